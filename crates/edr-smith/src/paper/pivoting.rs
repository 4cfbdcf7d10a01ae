//! The paper's `Smith`, the recursion that its algorithms have in common, and the steps of
//! `improve_pivot`. Where the paper passes to a submatrix, we work in place on the *block* of
//! rows and columns `k..`.

use edr_kernels::Route;
use edr_matrix::reduction::kannan_bachem::{self, Pivoting, Steps};
use edr_matrix::reduction::{Reduction, bezout};
use edr_matrix::{Matrix, Result, progress};
use edr_ring::{BezoutDomain, DvdRing};

use crate::{SmithForm, Transforms};

/// Improving a pivot can triple the length of the entries. A block with no more pivots than
/// this can afford that; a larger one is first put in echelon form, which the paper does not do.
const FEW_PIVOTS: usize = 3;

/// What sets one algorithm apart from the others.
pub(super) trait Method<R: DvdRing>: Steps<R> {
    /// Makes the corner of the block divide all of it.
    fn improve_pivot(&self, r: &mut Reduction<R>, k: usize) -> Result<()>;
}

/// The Smith form, one pivot at a time.
pub(super) fn smith<R: DvdRing>(
    matrix: &Matrix<R>,
    wanted: Transforms,
    method: &dyn Method<R>,
) -> Result<SmithForm<R>> {
    resume(wanted.start(matrix.clone()), wanted, method)
}

/// As [`smith`], from a reduction that records the `wanted` transforms.
#[inline(never)]
pub(super) fn resume<R: DvdRing>(
    mut r: Reduction<R>,
    wanted: Transforms,
    method: &dyn Method<R>,
) -> Result<SmithForm<R>> {
    let side = r.current.nrows().min(r.current.ncols());
    let (_step, mut product) = (Route::Paper.start(r.current.shape()), R::one());
    for k in 0..side {
        progress::report("pivots", k, side)?;
        if !find_pivot(&mut r, k, method) {
            break;
        }
        if side - k > FEW_PIVOTS && !pivot_divides_block(&r.current, k) {
            kannan_bachem::reduce(&mut r, k, Pivoting::Least, method)?;
            find_pivot(&mut r, k, method);
        }
        if !pivot_divides_block(&r.current, k) {
            method.improve_pivot(&mut r, k)?;
        }
        product = product.times(&split_off_pivot(&mut r, k));
        r.current[(k, k)] = product.clone();
    }
    Ok(wanted.finish(r))
}

/// Moves the smallest nonzero entry of the block to its corner, if there is one.
fn find_pivot<R: DvdRing>(r: &mut Reduction<R>, k: usize, method: &dyn Method<R>) -> bool {
    let nonzero = block(&r.current, k, k).filter(|&at| !r.current[at].is_zero());
    let Some((i, j)) = nonzero.min_by(|&a, &b| method.compare(&r.current[a], &r.current[b])) else {
        return false;
    };
    r.swap_rows(k, i);
    r.swap_columns(k, j);
    true
}

fn pivot_divides_block<R: DvdRing>(m: &Matrix<R>, k: usize) -> bool {
    m[(k, k)].is_unit() || block(m, k, k).all(|at| m[(k, k)].divides(&m[at]))
}

/// Clears the row and column of a pivot that divides its block, and divides the rest by it.
fn split_off_pivot<R: DvdRing>(r: &mut Reduction<R>, k: usize) -> R {
    r.normalize(k, k);
    let pivot = r.current[(k, k)].clone();
    for i in k + 1..r.current.nrows() {
        r.add_row_multiple(i, &r.current[(i, k)].divide_exactly(&pivot).negated(), k);
    }
    for j in k + 1..r.current.ncols() {
        r.add_column_multiple(j, &r.current[(k, j)].divide_exactly(&pivot).negated(), k);
    }
    if !pivot.is_one() {
        for at in block(&r.current, k + 1, k + 1) {
            r.current[at] = r.current[at].divide_exactly(&pivot);
        }
    }
    pivot
}

/// The positions from row `top` and column `left` on.
pub(super) fn block<R>(
    m: &Matrix<R>,
    top: usize,
    left: usize,
) -> impl Iterator<Item = (usize, usize)> + use<R> {
    let (nrows, ncols) = m.shape();
    (top..nrows).flat_map(move |i| (left..ncols).map(move |j| (i, j)))
}

/// The positions under the pivot.
pub(super) fn below<R>(m: &Matrix<R>, k: usize) -> impl Iterator<Item = (usize, usize)> + use<R> {
    (k + 1..m.nrows()).map(move |i| (i, k))
}

/// Replaces the pivot by its gcd with the entry below it in row `i`.
pub(super) fn bezout_step_on_rows<R: BezoutDomain>(r: &mut Reduction<R>, k: usize, i: usize) {
    r.combine_rows(k, i, &bezout(&r.current[(k, k)], &r.current[(i, k)]));
}

/// Replaces the pivot by its gcd with the entry beside it in column `j`.
pub(super) fn bezout_step_on_columns<R: BezoutDomain>(r: &mut Reduction<R>, k: usize, j: usize) {
    r.combine_columns(k, j, &bezout(&r.current[(k, k)], &r.current[(k, j)]));
}

/// Makes every entry under a pivot that divides them equal to it, so that any row can go on top.
pub(super) fn level_column<R: DvdRing>(r: &mut Reduction<R>, k: usize) {
    for i in k + 1..r.current.nrows() {
        let quotient = r.current[(i, k)].divide_exactly(&r.current[(k, k)]);
        r.add_row_multiple(i, &R::one().minus(&quotient), k);
    }
}
