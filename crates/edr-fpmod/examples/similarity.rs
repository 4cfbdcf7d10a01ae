//! Similarity over Q: `cargo run -p edr-fpmod --example similarity`.

use edr_fpmod::edr_ring::BigRational;
use edr_fpmod::similarity::{Frobenius, conjugator};
use edr_fpmod::{Matrix, Result};

fn rational(rows: [[i64; 4]; 4]) -> Matrix<BigRational> {
    Matrix::from(rows).map(|&n| BigRational::from_integer(n.into()))
}

fn main() -> Result<()> {
    let a = rational([[2, 1, 0, 0], [0, 2, 0, 0], [0, 0, 2, 1], [0, 0, 0, 2]]);
    let b = rational([[3, -1, 0, 0], [1, 1, 0, 0], [3, -3, 4, -1], [6, -6, 4, 0]]);
    let c = rational([[2, 1, 0, 0], [0, 2, 0, 0], [0, 0, 2, 0], [0, 0, 0, 2]]);

    // All three share their characteristic and minimal polynomials.
    for (name, matrix) in [("A", &a), ("B", &b), ("C", &c)] {
        let factors = Frobenius::new(matrix)?.invariant_factors().to_vec();
        println!("The invariant factors of {name} are {factors:?}.");
    }
    for (name, other) in [("B", &b), ("C", &c)] {
        match conjugator(&a, other)? {
            Some(s) => println!("S·A = {name}·S for S =\n{s}"),
            None => println!("A is not similar to {name}."),
        }
    }
    Ok(())
}
