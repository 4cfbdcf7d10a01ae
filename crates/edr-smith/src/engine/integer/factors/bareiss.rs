//! The invariant factors of a matrix with a short side, by Bareiss's elimination.
//!
//! After k − 1 steps the entries left are minors of order k, so their gcd is a multiple of the
//! product of the first k factors, and elimination modulo it finds them. For a nonsingular matrix
//! take the minors one short of the determinant, whose gcd is small.

use edr_kernels::integer::bounds::most_bits;
use edr_kernels::integer::short_minors;
use edr_kernels::{Route, parameters};
use edr_matrix::{BigInt, Matrix, Result, bareiss};
use edr_ring::{DvdRing, GcdDomain, IntegralDomain, One};

use super::factors_modulo;

pub(crate) fn invariant_factors(matrix: &Matrix<BigInt>) -> Result<Vec<BigInt>> {
    Ok(from_submatrix(matrix, matrix, u64::MAX)?.expect("it is the whole matrix"))
}

/// The factors of `matrix` from the minors of `head`, a submatrix with its lines in any order; or
/// `None` if that is smaller and not of full rank, so that its rank may be too low, or if the gcd
/// of the last minors has over so many bits.
pub(crate) fn from_submatrix(
    matrix: &Matrix<BigInt>,
    head: &Matrix<BigInt>,
    gcd_bits: u64,
) -> Result<Option<Vec<BigInt>>> {
    let (bits, side) = (most_bits(head.array()), head.nrows().min(head.ncols()));
    debug_assert_eq!(side, matrix.nrows().min(matrix.ncols()));
    // The inverse at each step pays only over many entries.
    let is_short =
        bits * side as u64 <= parameters().fixed_width_bits.min(128 * (side * side) as u64);
    let (rank, last, before) = match Route::FixedWidth.when(is_short, head.shape()) {
        Some(_step) => short_minors::last_minors(head.array(), bits),
        None => last_minors(head.clone())?,
    };
    let (multiple, determinant) = match before {
        Some(before) => (before, Some(last)),
        None => (last, None),
    };
    if rank < side && head.shape() != matrix.shape() || multiple.bits() > gcd_bits {
        return Ok(None);
    }
    let mut factors = factors_modulo(matrix, &multiple, rank - usize::from(determinant.is_some()))?;
    factors.extend(determinant.map(|d| d.divide_exactly(&factors.iter().product())));
    Ok(Some(factors))
}

/// As [`short_minors::last_minors`], but that the last gcd may be a short multiple.
fn last_minors(mut m: Matrix<BigInt>) -> Result<(usize, BigInt, Option<BigInt>)> {
    let (nrows, ncols) = m.shape();
    let rank = bareiss::eliminate(&mut m, ncols, false)?.places.len();
    let Some(k) = rank.checked_sub(1) else { return Ok((0, BigInt::one(), None)) };
    // The last minors make a matrix of rank 1, of which a row and a column are left.
    let last = match (BigInt::gcd_of(&m.row(k)[k..]), BigInt::gcd_of(m.column(k).skip(k))) {
        (row, column) if row.is_associate(&m[(k, k)]) => column,
        (row, column) => row.times(&column).divide_exactly(&m[(k, k)]).canonical(),
    };
    let before = |j: usize| {
        let gcd = BigInt::gcd_of([&m[(j, j)], &m[(j, k)], &m[(k, j)]]);
        if gcd.bits() < 64 {
            return gcd;
        }
        // The last step wrote the determinant over the fourth.
        let mut fourth = m[(k, k)].times(&bareiss::last_pivot(&m, j));
        fourth.add_product(&m[(j, k)], &m[(k, j)]);
        gcd.gcd(&fourth.divide_exactly(&m[(j, j)]))
    };
    Ok((
        rank,
        last,
        (nrows == rank && ncols == rank).then(|| k.checked_sub(1).map_or_else(BigInt::one, before)),
    ))
}
