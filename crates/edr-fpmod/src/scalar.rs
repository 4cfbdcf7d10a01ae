//! Arithmetic that reports an overflow of `i64`, where the ring's own would panic.

use edr_matrix::{Error, Matrix, Result, widened};
use edr_ring::{DvdRing, IntegralDomain};

pub(crate) fn product<R: IntegralDomain>(a: &R, b: &R) -> Result<R> {
    match R::INTEGERS {
        Some(z) => (z.narrow)((z.widen)(a) * (z.widen)(b)).ok_or(Error::Overflow),
        None => Ok(a.times(b)),
    }
}

/// Each column modulo its order.
pub(crate) fn residues<R: DvdRing>(matrix: &Matrix<R>, orders: &[R]) -> Matrix<R> {
    Matrix::from_fn(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)].residue(&orders[j]))
}

/// The [`residues`] of `a·b`, which may fit where the product does not.
pub(crate) fn residues_of_product<R: DvdRing>(
    a: &Matrix<R>,
    b: &Matrix<R>,
    orders: &[R],
) -> Result<Matrix<R>> {
    widened!(R, |a, b, orders| a.try_mul(b).map(|product| residues(&product, orders)))
}
