//! Lists of vectors. They are sparse, so that a module with many generators needs no square array.

use std::ops::Range;

use edr_matrix::{Matrix, Result, SparseMatrix, widened};
use edr_ring::{DvdRing, IntegralDomain};

/// One vector a row.
pub(crate) type Rows<R> = SparseMatrix<R>;

/// Through a trait object, so that it is compiled once for each ring.
#[inline(never)]
pub(crate) fn collect<R: IntegralDomain>(
    (nrows, ncols): (usize, usize),
    entries: &mut dyn Iterator<Item = (usize, usize, R)>,
) -> Result<Rows<R>> {
    Rows::from_triplets(nrows, ncols, entries)
}

/// The square matrix with `scalar` down its diagonal.
pub(crate) fn scalar<R: IntegralDomain>(side: usize, scalar: &R) -> Result<Rows<R>> {
    Rows::identity(side)?.try_scale(scalar)
}

/// `a·b`, on arrays if neither is mostly zeros.
#[inline(never)]
pub(crate) fn product<R: IntegralDomain>(a: &Rows<R>, b: &Rows<R>) -> Result<Rows<R>> {
    let is_filled = |m: &Rows<R>| m.nrows().saturating_mul(m.ncols()) / 4 < m.nnz();
    if a.nrows() > 4 && is_filled(a) && is_filled(b) {
        let (a, b): (Matrix<R>, _) = (a.try_to_dense()?, b.try_to_dense()?);
        edr_matrix::memory::require(edr_matrix::memory::array::<[R; 2]>(a.nrows(), b.ncols()))?;
        return Rows::from_dense(&a.try_mul(&b)?);
    }
    a.try_mul(b)
}

/// Each column modulo its order.
pub(crate) fn residues<R: DvdRing>(rows: &Rows<R>, orders: &[R]) -> Result<Rows<R>> {
    collect(rows.shape(), &mut rows.triplets().map(|(i, j, x)| (i, j, x.residue(&orders[j]))))
}

/// The [`residues`] of `a·b`, which may fit where the product does not.
pub(crate) fn residues_of_product<R: DvdRing>(
    a: &Rows<R>,
    b: &Rows<R>,
    orders: &[R],
) -> Result<Rows<R>> {
    widened!(R, |a, b, orders| residues(&product(a, b)?, orders))
}

/// The part in these rows and columns.
#[inline(never)]
pub(crate) fn block<R: IntegralDomain>(
    all: &Rows<R>,
    rows: Range<usize>,
    cols: Range<usize>,
) -> Result<Rows<R>> {
    let inside = |i: usize| {
        let (i, terms) = (i - rows.start, all.row(i).filter(|(j, _)| cols.contains(j)));
        terms.map(move |(j, x)| (i, j, x))
    };
    let mut entries = rows.clone().flat_map(inside).map(|(i, j, x)| (i, j - cols.start, x.clone()));
    collect((rows.len(), cols.len()), &mut entries)
}

/// The first `count` columns.
pub(crate) fn left<R: IntegralDomain>(rows: &Rows<R>, count: usize) -> Result<Rows<R>> {
    block(rows, 0..rows.nrows(), 0..count)
}

/// The rows that are not zero in `test`, which has as many.
#[inline(never)]
pub(crate) fn nonzero_in<R: IntegralDomain>(rows: &Rows<R>, test: &Rows<R>) -> Result<Rows<R>> {
    let mut kept = Vec::from_iter(test.triplets().map(|(i, ..)| i));
    kept.dedup();
    let moved = |(k, &i): (usize, &usize)| rows.row(i).map(move |(j, x)| (k, j, x.clone()));
    collect((kept.len(), rows.ncols()), &mut kept.iter().enumerate().flat_map(moved))
}

/// The rows that are not zero.
pub(crate) fn nonzero<R: IntegralDomain>(rows: &Rows<R>) -> Result<Rows<R>> {
    nonzero_in(rows, rows)
}
