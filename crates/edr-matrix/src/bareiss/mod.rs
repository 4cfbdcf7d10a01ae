//! Bareiss's fraction-free elimination: every entry stays a minor of the input, so each division is
//! exact. This is shared with edr-smith and is not public API.

mod two_adic;

use edr_ring::DvdRing;
use rayon::prelude::*;
pub(crate) use two_adic::LONG_BITS;

use crate::{Matrix, Result, cost, progress};

pub(crate) fn determinant<R: DvdRing>(mut m: Matrix<R>) -> Result<R> {
    triangularize(&mut m)
}

/// Makes the leading square of `m` upper triangular, but for what is left under the diagonal, and
/// gives its determinant. It stops early if that is 0.
pub(crate) fn triangularize<R: DvdRing>(m: &mut Matrix<R>) -> Result<R> {
    let n = m.nrows();
    let (mut previous, mut negate) = (R::one(), false);
    for k in 0..n {
        progress::report("fraction-free elimination", k, n)?;
        let candidates = (k..n).filter(|&i| !m[(i, k)].is_zero());
        let Some(i) = candidates.min_by_key(|&i| m[(i, k)].weight()) else { return Ok(R::zero()) };
        m.swap_rows(k, i);
        negate ^= i != k;
        step(m, k, k + 1, &previous);
        previous = m[(k, k)].clone();
    }
    Ok(if negate { previous.negated() } else { previous })
}

/// Updates the rows from `first` on, but for row `k`, to the right of pivot `k`, given the
/// `previous` pivot.
pub fn step<R: DvdRing>(m: &mut Matrix<R>, k: usize, first: usize, previous: &R) {
    if R::specialize::<two_adic::Step>().is_some_and(|step| step(m, k, first, previous)) {
        return;
    }
    update_rows(m, k, first, &|pivot_row, row| {
        let (factor, row) = row.split_first_mut().expect("column k is in the row");
        for (x, y) in row.iter_mut().zip(&pivot_row[1..]) {
            let mut entry = x.times(&pivot_row[0]);
            entry.sub_product(factor, y);
            *x = if previous.is_one() { entry } else { entry.divide_exactly(previous) };
        }
    });
}

/// From the pivot row and another, both from the column of the pivot on.
type Update<'a, R> = &'a (dyn Fn(&[R], &mut [R]) + Sync);

fn update_rows<R: DvdRing>(m: &mut Matrix<R>, k: usize, first: usize, update: Update<R>) {
    let (n, last) = (m.ncols(), &m.entries()[m.entries().len() - 1]);
    let each = cost::product(m[(k, k)].weight() as f64, last.weight() as f64);
    let is_shared = cost::is_shared::<R>(3.0 * each * ((m.nrows() - first) * (n - k - 1)) as f64);
    let (above, rest) = m.entries_mut().split_at_mut(k * n);
    let (pivot_row, below) = rest.split_at_mut(n);
    let update = |row: &mut [R]| update(&pivot_row[k..], &mut row[k..]);
    for rows in [&mut above[first.min(k) * n..], below] {
        if is_shared && rows.len() > n {
            rows.par_chunks_mut(n).for_each(update);
        } else {
            rows.chunks_mut(n).for_each(update);
        }
    }
}
