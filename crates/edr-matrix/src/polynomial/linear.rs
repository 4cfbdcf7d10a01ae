//! Determinants and solutions over a field whose elements do not grow.
//!
//! Popov reduction cancels a term at a time: about n³d² operations for order n and degree d.
//! Elimination takes n³ products of degree n·d, each in nearly linear time. So it is the faster on few
//! rows of high degree.

use edr_kernels::{Route, parameters};
use edr_ring::{Field, IntegralDomain, Polynomial, Zero};

use super::{Pencil, PolyMatrix};
use crate::reduction::Reduction;
use crate::{Matrix, Result, bareiss};

/// Whether the degrees are so high, for the number of entries, that whole products beat cancelling
/// terms. Each row cancels its terms against the degrees of the others.
pub fn has_high_degree<K: Field>(matrix: &PolyMatrix<K>) -> bool {
    let degree = |row: &[Polynomial<K>]| row.iter().filter_map(Polynomial::degree).max();
    let mut degrees: Vec<usize> = matrix.rows().filter_map(degree).collect();
    degrees.sort_unstable();
    let degrees = Vec::from_iter(degrees.into_iter().rev().map(|d| d as f64));
    let highest = &degrees[..degrees.len().min(matrix.ncols())];
    let (all, minor): (f64, f64) = (degrees.iter().sum(), highest.iter().sum());
    let cancelled = all * minor - highest.iter().map(|d| d * d).sum::<f64>();
    let entries = matrix.entries().iter().filter(|f| !f.is_zero()).count();
    Route::HighDegree.is_open() && cancelled > parameters().degree_per_row * entries as f64 * minor
}

/// Of a square matrix.
#[inline(never)]
pub(super) fn determinant<K: Field>(matrix: &PolyMatrix<K>) -> Result<Polynomial<K>> {
    if let Some(_step) = Route::HighDegree.when(has_high_degree(matrix), matrix.shape()) {
        return bareiss::determinant(matrix);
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

/// The X with `X·matrix = target` that is reduced modulo the kernel, if there is any X.
#[inline(never)]
pub fn solve_left<K: Field>(
    matrix: &PolyMatrix<K>,
    target: &PolyMatrix<K>,
) -> Result<Option<PolyMatrix<K>>> {
    let ((m, n), all) = (matrix.shape(), matrix.nrows() + target.nrows());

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
