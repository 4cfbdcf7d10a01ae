//! Kernels and solutions, which need one row reduction and no Smith form.

use edr_matrix::{Matrix, Result};
use edr_ring::Field;

use super::tracked::Tracked;
use crate::polynomial::PolyMatrix;

/// The Popov basis of the left kernel, which has the least degrees.
pub(in crate::polynomial) fn left_kernel<K: Field>(
    matrix: &PolyMatrix<K>,
) -> Result<PolyMatrix<K>> {
    let (m, n) = matrix.shape();
    let mut t = Tracked::beside(matrix.clone(), Matrix::identity(m));
    let rank = t.weak_popov(0..m, 0..n)?;
    t.normalise_kernel(rank..m, 0..0)?;
    Ok(t.rows_beside(rank))
}

/// The X with `X·matrix = target` that is reduced modulo the kernel, if there is any X.
pub(in crate::polynomial) fn solve_left<K: Field>(
    matrix: &PolyMatrix<K>,
    target: &PolyMatrix<K>,
) -> Result<Option<PolyMatrix<K>>> {
    let ((m, n), all) = (matrix.shape(), matrix.nrows() + target.nrows());
    let identity = Matrix::identity(m).vstack(&Matrix::zeros(target.nrows(), m))?;
    let mut t = Tracked::beside(matrix.vstack(&-target)?, identity);
    let rank = t.weak_popov(0..m, 0..n)?;
    t.popov(0..rank, m..all)?;
    if !t.current.block(m.., ..).is_zero() {
        return Ok(None);
    }
    t.normalise_kernel(rank..m, m..all)?;
    Ok(Some(t.rows_beside(m)))
}
