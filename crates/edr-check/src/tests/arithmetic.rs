//! The arithmetic, against its definitions.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;

use crate::diagonal::Diagonal;
use crate::matrix::{Matrix, integer};
use crate::modular::{Prime, has_independent_rows};

fn matrix(rows: &[Vec<BigInt>], width: usize) -> Matrix {
    let terms = rows.iter().map(|row| row.iter().cloned().enumerate().collect());
    Matrix::from_terms(width, terms.collect())
}

#[test]
fn products_are_exact_at_every_density_and_at_the_edges_of_words() {
    let mut rng = Rng::with_seed(1);
    for bits in [1, 47, 48, 63, 64, 96, 200, 700] {
        for one_in in [1, 2, 30] {
            let [m, k, n] = [(); 3].map(|()| rng.usize(..40));
            let mut entry = || {
                let magnitude = (BigInt::from(1) << bits) - rng.u8(..2);
                magnitude * [1, -1, -1][rng.usize(..3)] * u8::from(rng.usize(..one_in) == 0)
            };
            let mut random =
                |m, n| Vec::from_iter((0..m).map(|_| Vec::from_iter((0..n).map(|_| entry()))));
            let (a, b) = (random(m, k), random(k, n));
            let dot = |u: &[BigInt], j: usize| u.iter().zip(&b).map(|(x, v)| x * &v[j]).sum();
            let expected: Vec<_> = a.iter().map(|u| (0..n).map(|j| dot(u, j)).collect()).collect();
            let found = matrix(&a, k).times(&matrix(&b, n), &|_| true).unwrap();
            assert_eq!(found.rows, matrix(&expected, n).rows, "{bits} bits, one in {one_in}");
        }
    }
}

#[test]
fn a_long_elimination_does_not_overflow() {
    // Each of the n steps on the last row adds the largest product there is to its last entry.
    let (n, prime) = (4500, Prime::new((1 << 26) - 5).unwrap());
    for (last, is_independent) in [(-(n as i64), false), (0, true)] {
        let mut terms: Vec<_> = (0..n).map(|j| vec![(j, 1.into()), (n, (-1).into())]).collect();
        terms.push((0..n).map(|j| (j, 1.into())).chain([(n, last.into())]).collect());
        let found = has_independent_rows(&Matrix::from_terms(n + 1, terms), prime, &|_| true);
        assert_eq!(found, Ok(is_independent));
    }
}

#[test]
fn a_diagonal_has_the_factors_that_exchanges_of_gcd_and_lcm_leave() {
    let mut rng = Rng::with_seed(2);
    for count in 0..60 {
        let mut entries: Vec<BigInt> = (0..count).map(|_| rng.u8(1..=36).into()).collect();
        let mut diagonal = Diagonal::default();
        entries.iter().for_each(|entry| diagonal.push(entry.clone()));
        for (i, j) in (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j))) {
            (entries[i], entries[j]) = entries[i].gcd_lcm(&entries[j]);
        }
        let expected = entries.iter().map(BigInt::to_string).filter(|factor| factor != "1");
        assert_eq!((diagonal.rank, diagonal.torsion()), (count, expected.collect()));
    }
}

#[test]
fn long_integers_are_read_by_halves() {
    let x = -num_traits::pow(BigInt::from(7), 50_001);
    assert_eq!(integer(&x.to_string()), Ok(x));
}
