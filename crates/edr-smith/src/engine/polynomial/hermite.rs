//! The Hermite form, kernels and solutions over a field whose elements do not grow: by Popov
//! reduction, or by insertion if the degrees are [high](has_high_degree).

use std::ops::Range;

use edr_kernels::Route;
use edr_matrix::polynomial::{self, PolyMatrix, has_high_degree};
use edr_matrix::reduction::Reduction;
use edr_matrix::reduction::kannan_bachem::{self, Pivoting};
use edr_matrix::{Matrix, Result, progress};
use edr_ring::{DvdRing, EuclideanDomain, Field, Polynomial, Zero};

use crate::euclidean::ByNorm;

/// Brings the matrix to its Hermite form, and returns the rank.
fn echelon<K: Field>(r: &mut Reduction<Polynomial<K>>) -> Result<usize> {
    let (m, n) = r.current.shape();
    if let Some(_step) = Route::HighDegree.when(has_high_degree(&r.current), (m, n)) {
        kannan_bachem::reduce(r, 0, Pivoting::Leftmost, &ByNorm)?;
        return Ok(pivot_columns(&r.current).len());
    }
    // Where the rank falls as a column is left out, the row that vanishes has its pivot there.
    let rank = r.weak_popov(0..m, 0..n)?;
    (0..n).rev().try_fold(rank, |rows, last| r.weak_popov(0..rows, 0..last))?;
    reduce_rows(r, 0..rank, &pivot_columns(&r.current))?;
    Ok(rank)
}

/// In an echelon form with these pivot columns, makes the pivots of `rows` monic, and reduces
/// those rows by the ones below.
#[inline(never)]
pub(super) fn reduce_rows<K: Field>(
    r: &mut Reduction<Polynomial<K>>,
    rows: Range<usize>,
    pivots: &[usize],
) -> Result<()> {
    for i in rows.clone().rev() {
        progress::report("Hermite form", rows.end - 1 - i, rows.len())?;
        r.normalize(i, pivots[i]);
        for (k, &j) in pivots.iter().enumerate().skip(i + 1) {
            let (entry, pivot) = (&r.current[(i, j)], &r.current[(k, j)]);
            if entry.norm() >= pivot.norm() {
                r.add_row_multiple(i, &-entry.euclidean_div(pivot).0, k);
            }
        }
    }
    Ok(())
}

pub(crate) fn pivot_columns<R: Zero>(echelon: &Matrix<R>) -> Vec<usize> {
    echelon.rows().map_while(|row| row.iter().position(|x| !x.is_zero())).collect()
}

/// H, and if the `transform` is wanted, the U with `U·matrix = H` whose last rows are the Popov
/// basis of the kernel and whose others are reduced by them.
#[inline(never)]
pub(super) fn hermite<K: Field>(
    matrix: &PolyMatrix<K>,
    transform: bool,
) -> Result<(PolyMatrix<K>, Option<PolyMatrix<K>>)> {
    let m = matrix.nrows();
    let mut r = Reduction::beside(matrix.clone(), transform.then(|| Matrix::identity(m)));
    let rank = echelon(&mut r)?;
    r.normalize_kernel(rank..m, 0..rank)?;
    Ok((r.current, r.rows.forward))
}

/// The X that combines the nonzero rows of an `echelon` form into `target`, if there is one.
pub(crate) fn coordinates<R: DvdRing>(
    echelon: &Matrix<R>,
    target: &Matrix<R>,
) -> Option<Matrix<R>> {
    let (pivots, mut rest) = (pivot_columns(echelon), target.clone());
    let mut x = Matrix::zeros(target.nrows(), pivots.len());
    for i in 0..target.nrows() {
        for (k, (&j, row)) in pivots.iter().zip(echelon.rows()).enumerate() {
            x[(i, k)] = rest[(i, j)].divide(&row[j])?;
            let terms = rest.row_mut(i).iter_mut().zip(row).filter(|(_, term)| !term.is_zero());
            terms.for_each(|(entry, term)| entry.sub_product(&x[(i, k)], term));
        }
    }
    rest.is_zero().then_some(x)
}

/// The Popov basis of the left kernel, which has the least degrees.
#[inline(never)]
pub(super) fn left_kernel<K: Field>(matrix: &PolyMatrix<K>) -> Result<PolyMatrix<K>> {
    let (m, n) = matrix.shape();
    let mut r = Reduction::beside(matrix.clone(), Some(Matrix::identity(m)));
    let rank = if has_high_degree(matrix) { echelon(&mut r)? } else { r.weak_popov(0..m, 0..n)? };
    r.normalize_kernel(rank..m, 0..0)?;
    Ok(r.rows.forward.expect("it was given").block(rank.., ..))
}

/// The X with `X·matrix = target` that is reduced modulo the kernel, if there is any X.
#[inline(never)]
pub(super) fn solve_left<K: Field>(
    matrix: &PolyMatrix<K>,
    target: &PolyMatrix<K>,
) -> Result<Option<PolyMatrix<K>>> {
    if !has_high_degree(matrix) {
        return polynomial::solve_left(matrix, target);
    }
    let (h, u) = hermite(matrix, true)?;
    let (Some(y), Some(u)) = (coordinates(&h, target), u) else { return Ok(None) };
    let (x, kernel) = (y.try_mul(&u.block(..y.ncols(), ..))?, u.block(y.ncols().., ..));
    let (k, mut r) = (kernel.nrows(), Reduction::beside(kernel.vstack(&x)?, None));
    r.popov(0..k, k..k + x.nrows())?;
    Ok(Some(r.current.block(k.., ..)))
}
