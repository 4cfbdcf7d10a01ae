//! Keeping entries small, which the paper does not try.
//!
//! Rows join a triangular form one at a time, and after each the entries above the diagonal are
//! replaced by their residues (the order of Kannan and Bachem). The rows so far are then in
//! Hermite form, so their size depends on the module they span and not on the steps taken. Most
//! of the diagonal ends as 1, and a pivot that is 1 causes no growth.

use edr_matrix::{Result, progress};
use edr_ring::DvdRing;

use super::pivoting::Method;
use crate::reduction::Reduction;

/// Makes the block of rows and columns `k..` upper triangular.
pub(super) fn reduce<R: DvdRing>(
    r: &mut Reduction<R>,
    k: usize,
    method: &impl Method<R>,
) -> Result<()> {
    let (nrows, ncols) = r.current.shape();
    let mut end = k;
    for i in k..nrows {
        progress::report("echelon form", i, nrows)?;
        let mut changed = false;
        for t in k..end {
            let (pivot, entry) = (&r.current[(t, t)], &r.current[(i, t)]);
            match entry.divide(pivot) {
                Some(quotient) => r.add_row_multiple(i, &quotient.negated(), t),
                None => {
                    r.combine_rows(t, i, &method.eliminate(pivot, entry)?);
                    changed = true;
                }
            }
        }
        let nonzero = (end..ncols).filter(|&j| !r.current[(i, j)].is_zero());
        if let Some(j) = nonzero.min_by_key(|&j| method.size(&r.current[(i, j)])) {
            r.swap_rows(end, i);
            r.swap_columns(end, j);
            (end, changed) = (end + 1, true);
        }
        if changed {
            take_residues(r, k, end, method);
        }
    }
    Ok(())
}

/// From the bottom up, so that only rows already reduced are subtracted.
fn take_residues<R: DvdRing>(r: &mut Reduction<R>, k: usize, end: usize, method: &impl Method<R>) {
    for i in (k..end).rev() {
        r.scale_row(i, &r.current[(i, i)].canonical_unit());
        for t in i + 1..end {
            let (pivot, entry) = (&r.current[(t, t)], &r.current[(i, t)]);
            if !entry.is_zero() {
                r.add_row_multiple(i, &method.quotient(entry, pivot).negated(), t);
            }
        }
    }
}
