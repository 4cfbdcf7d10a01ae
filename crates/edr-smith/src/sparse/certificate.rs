//! Checking a certificate whose transforms are sparse. As [`crate::verify`], it multiplies and
//! takes determinants, and calls no Smith algorithm.

use edr_kernels::parameters;
use edr_kernels::rows::Rows;
use edr_matrix::{Result, SparseMatrix, View, widened};

use crate::certificate::misfit;
use crate::{ElementaryDivisorRing, Verdict, Violation};

/// [`crate::verify`] for sparse matrices.
///
/// ```
/// use edr_smith::prelude::*;
///
/// let m = SparseMatrix::from_triplets(2, 2, [(0, 0, 2_i64), (1, 1, 3)])?;
/// let form = m.smith_with(Transforms::BOTH)?;
/// let (p, q) = (form.p.unwrap(), form.q.unwrap());
/// assert!(edr_smith::sparse::verify(&m, &p, &form.invariant_factors, &q)?.is_valid());
/// # Ok::<(), edr_smith::Error>(())
/// ```
///
/// # Errors
/// [`Cancelled`](crate::Error::Cancelled), or a lack of memory. A bad certificate is a [`Verdict`].
pub fn verify<R: ElementaryDivisorRing>(
    matrix: &SparseMatrix<R>,
    p: &SparseMatrix<R>,
    factors: &[R],
    q: &SparseMatrix<R>,
) -> Result<Verdict> {
    if let Some(violation) = misfit(matrix.shape(), p.shape(), factors, q.shape()) {
        return Ok(Verdict::Invalid(violation));
    }
    // The dense checker needs no determinant of long entries, which a dense engine's P has.
    let is_long = |t: &SparseMatrix<R>| t.nnz() * 2 >= t.nrows() * t.nrows();
    let side = p.nrows().max(q.nrows());
    if side <= parameters().modest_side || [p, q].iter().any(|t| t.nrows() == side && is_long(t)) {
        let [matrix, p, q] = [matrix, p, q].map(SparseMatrix::try_to_dense);
        return crate::verify(&matrix?, &p?, factors, &q?);
    }
    let violation: Option<Violation> =
        widened!(R, |matrix, p, factors, q| first_violation(matrix, p, factors, q))?;
    Ok(violation.map_or(Verdict::Valid, Verdict::Invalid))
}

#[inline(never)]
fn first_violation<R: ElementaryDivisorRing>(
    matrix: &SparseMatrix<R>,
    p: &SparseMatrix<R>,
    factors: &[R],
    q: &SparseMatrix<R>,
) -> Result<Option<Violation>> {
    let product = p.try_mul(matrix)?.try_mul(q)?;
    let stray = product.triplets().find(|&(i, j, x)| i != j || factors.get(i) != Some(x));
    let missing =
        (0..factors.len()).find(|&i| !factors[i].is_zero() && product.get(i, i).is_none());
    let places = stray.map(|(i, j, _)| (i, j)).into_iter().chain(missing.map(|i| (i, i)));
    Ok(match places.min() {
        Some((row, column)) => Some(Violation::Product { row, column }),
        None if !is_invertible(p)? => Some(Violation::PNotInvertible),
        None if !is_invertible(q)? => Some(Violation::QNotInvertible),
        None => None,
    })
}

/// An entry that is alone in its line is a factor of the determinant, whose other factor is the
/// minor without its row and its column. Little of a transform is left when those are gone.
fn is_invertible<R: ElementaryDivisorRing>(matrix: &SparseMatrix<R>) -> Result<bool> {
    // Row i is line i, and column j is line n + j.
    let n = matrix.nrows();
    let ends = matrix.triplets().flat_map(|(i, j, _)| [(i, n + j, ()), (n + j, i, ())]);
    let crossings = Rows::<()>::gather((2 * n, 2 * n), ends);
    let mut counts: Vec<_> = (0..2 * n).map(|line| crossings.span(line).len()).collect();
    let mut lone: Vec<_> = (0..2 * n).filter(|&line| counts[line] <= 1).collect();
    let mut is_gone = vec![false; 2 * n];
    while let Some(line) = lone.pop() {
        if is_gone[line] {
            continue;
        }
        let Some((other, ())) = crossings.row(line).find(|&(other, ())| !is_gone[other]) else {
            return Ok(false);
        };
        if !matrix.get(line.min(other), line.max(other) - n).is_some_and(R::is_unit) {
            return Ok(false);
        }
        (is_gone[line], is_gone[other]) = (true, true);
        for (crossed, ()) in crossings.row(other) {
            counts[crossed] -= 1;
            lone.extend((counts[crossed] == 1).then_some(crossed));
        }
    }
    let place = |count: &mut usize, &is_gone: &bool| {
        *count += usize::from(!is_gone);
        Some((!is_gone).then(|| *count - 1))
    };
    let places: Vec<_> = is_gone.iter().scan(0, place).collect();
    let side = places.iter().flatten().count() / 2;
    let rest = matrix
        .triplets()
        .filter_map(|(i, j, x)| Some((places[i]?, places[n + j]? - side, x.clone())));
    Ok(edr_matrix::route::determinant(View::Sparse(&SparseMatrix::from_triplets(
        side, side, rest,
    )?))?
    .is_unit())
}
