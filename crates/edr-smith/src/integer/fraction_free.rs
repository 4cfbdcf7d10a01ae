//! The invariant factors of a matrix with a short side, by Bareiss's elimination.
//!
//! After k − 1 steps the entries left are minors of order k, so their gcd is a multiple of the
//! product of the first k factors, and elimination modulo it finds them. For a nonsingular matrix
//! take the minors one short of the determinant, whose gcd is small.

use edr_matrix::{BigInt, Matrix, Result, progress};
use edr_ring::{GcdDomain, One, Zero};

use super::subgroup::factors_modulo;

pub(super) fn invariant_factors(matrix: &Matrix<BigInt>) -> Result<Vec<BigInt>> {
    // The blocks of minors of the last two orders that are not all zero.
    let (mut before, mut last) = (Matrix::identity(1), Matrix::identity(1));
    let (mut block, mut previous, mut rank) = (matrix.clone(), BigInt::one(), 0);
    while let Some(at) = block.entries().iter().position(|x| !x.is_zero()) {
        progress::report("fraction-free elimination", rank, matrix.nrows().min(matrix.ncols()))?;
        block.swap_rows(0, at / block.ncols());
        block.swap_columns(0, at % block.ncols());
        let next = Matrix::from_fn(block.nrows() - 1, block.ncols() - 1, |i, j| {
            cross(
                [&block[(0, 0)], &block[(i + 1, j + 1)]],
                [&block[(i + 1, 0)], &block[(0, j + 1)]],
                &previous,
            )
        });
        previous = block[(0, 0)].clone();
        before = std::mem::replace(&mut last, std::mem::replace(&mut block, next));
        rank += 1;
    }
    if rank == 0 || matrix.shape() != (rank, rank) {
        return factors_modulo(matrix, &BigInt::gcd_of(last.entries()), rank);
    }
    let mut factors = factors_modulo(matrix, &BigInt::gcd_of(before.entries()), rank - 1)?;
    factors.push(BigInt::gcd_of(last.entries()) / factors.iter().product::<BigInt>());
    Ok(factors)
}

/// `(a·b − c·d) / divisor`, which is exact.
fn cross([a, b]: [&BigInt; 2], [c, d]: [&BigInt; 2], divisor: &BigInt) -> BigInt {
    match [a, b, c, d, divisor]
        .map(|x| i64::try_from(x).ok().filter(|&x| x != i64::MIN).map(i128::from))
    {
        [Some(a), Some(b), Some(c), Some(d), Some(divisor)] => ((a * b - c * d) / divisor).into(),
        _ if divisor.is_one() => a * b - c * d,
        _ => (a * b - c * d) / divisor,
    }
}
