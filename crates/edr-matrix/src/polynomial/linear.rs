//! Determinants, kernels and solutions over a field whose elements do not grow: by one Popov
//! reduction, or by whole products if the degrees are high.

use edr_ring::{Field, IntegralDomain, Polynomial, Zero};

use super::hermite::{coordinates, has_high_degree, hermite};
use super::{Pencil, PolyMatrix};
use crate::bareiss;
use crate::reduction::Reduction;
use crate::{Matrix, Result};

/// Of a square matrix.
pub(super) fn determinant<K: Field>(matrix: &PolyMatrix<K>) -> Result<Polynomial<K>> {
    if has_high_degree(matrix) {
        return bareiss::determinant(matrix.clone());
    }
    if let Some(pencil) = Pencil::recognize(matrix) {
        return pencil.determinant();
    }
    let (n, mut r) = (matrix.nrows(), Reduction::beside(matrix.clone(), None));
    if r.weak_popov(0..n, 0..n)? < n {
        return Ok(Polynomial::zero());
    }
    r.triangularize(0..n)?;
    let unit = Polynomial::from_integer(if r.odd { -1 } else { 1 });
    Ok((0..n).fold(unit, |product, i| product * &r.current[(i, i)]))
}

/// The Popov basis of the left kernel, which has the least degrees.
pub(super) fn left_kernel<K: Field>(matrix: &PolyMatrix<K>) -> Result<PolyMatrix<K>> {
    let (m, n) = matrix.shape();
    let mut r = Reduction::beside(matrix.clone(), Some(Matrix::identity(m)));
    let rank = if has_high_degree(matrix) { r.hermite()? } else { r.weak_popov(0..m, 0..n)? };
    r.normalize_kernel(rank..m, 0..0)?;
    Ok(r.rows.forward.expect("it was given").block(rank.., ..))
}

/// The X with `X·matrix = target` that is reduced modulo the kernel, if there is any X.
pub fn solve_left<K: Field>(
    matrix: &PolyMatrix<K>,
    target: &PolyMatrix<K>,
) -> Result<Option<PolyMatrix<K>>> {
    let ((m, n), all) = (matrix.shape(), matrix.nrows() + target.nrows());
    if has_high_degree(matrix) {
        return solve_by_hermite(matrix, target);
    }
    let identity = Matrix::identity(m).vstack(&Matrix::zeros(target.nrows(), m))?;
    let mut r = Reduction::beside(matrix.vstack(&-target)?, Some(identity));
    let rank = r.weak_popov(0..m, 0..n)?;
    r.popov(0..rank, m..all)?;
    if !r.current.block(m.., ..).is_zero() {
        return Ok(None);
    }
    r.normalize_kernel(rank..m, m..all)?;
    Ok(r.rows.forward.map(|x| x.block(m.., ..)))
}

fn solve_by_hermite<K: Field>(
    matrix: &PolyMatrix<K>,
    target: &PolyMatrix<K>,
) -> Result<Option<PolyMatrix<K>>> {
    let (h, u) = hermite(matrix, true)?;
    let (Some(y), Some(u)) = (coordinates(&h, target), u) else { return Ok(None) };
    let (x, kernel) = (y.try_mul(&u.block(..y.ncols(), ..))?, u.block(y.ncols().., ..));
    let (k, mut r) = (kernel.nrows(), Reduction::beside(kernel.vstack(&x)?, None));
    r.popov(0..k, k..k + x.nrows())?;
    Ok(Some(r.current.block(k.., ..)))
}
