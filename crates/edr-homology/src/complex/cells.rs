//! What every kind of space provides: cells, their sides, and a discrete gradient.

use edr_matrix::{Error, Result};
use edr_ring::IntegralDomain;

/// A cell, among those of its degree.
pub(super) type Cell = u64;

/// A chain or a cochain.
pub(super) type Sum<R> = Vec<(Cell, R)>;

/// What the gradient does with a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// It lies in the subcomplex of a pair, so it counts as zero.
    Dropped,
    Critical,
    /// It is paired with a coface, or else a face, on which it has the coefficient ±1. The other
    /// faces of the larger one, if they are paired upwards, have a higher rank.
    Paired {
        is_up: bool,
        partner: Cell,
        rank: u64,
    },
}

pub(super) trait Cells: Send + Sync {
    /// The critical cells, or all that are not dropped, in increasing order.
    fn list(&self, degree: usize, only_critical: bool) -> Result<Vec<Cell>>;

    /// Appends the boundary of a cell, or its coboundary, with any dropped cells.
    fn sides(&self, degree: usize, cell: Cell, is_up: bool, out: &mut Sum<i64>);

    fn fate(&self, degree: usize, cell: Cell) -> Fate;

    /// The numbers by which users know a cell, and the sign of the orientation that those give.
    fn name(&self, degree: usize, cell: Cell) -> (Vec<u32>, i64);

    /// The reverse of [`name`](Self::name), for any way of writing the cell.
    fn find(&self, degree: usize, name: &[u32]) -> Option<(Cell, i64)>;

    /// Appends the terms `(front, back, sign)` in degrees p and q of a diagonal approximation. On
    /// cocycles, `(a ∪ b)(cell) = Σ sign·a(front)·b(back)`.
    fn diagonal(&self, degrees: [usize; 2], cell: Cell, out: &mut Vec<(Cell, Cell, i64)>);
}

/// So many numbered cells in each degree, whose boundaries are kept elsewhere.
pub(super) struct Numbered(pub(super) Vec<usize>);

impl Cells for Numbered {
    fn list(&self, degree: usize, _: bool) -> Result<Vec<Cell>> {
        let count = self.0.get(degree).copied().unwrap_or(0);
        edr_matrix::memory::require(edr_matrix::memory::array::<Cell>(count, 1))?;
        Ok((0..count as Cell).collect())
    }

    fn sides(&self, _: usize, _: Cell, _: bool, _: &mut Sum<i64>) {}

    fn fate(&self, _: usize, _: Cell) -> Fate {
        Fate::Critical
    }

    fn name(&self, _: usize, cell: Cell) -> (Vec<u32>, i64) {
        (vec![cell as u32], 1)
    }

    fn find(&self, degree: usize, name: &[u32]) -> Option<(Cell, i64)> {
        let &[cell] = name else { return None };
        ((cell as usize) < *self.0.get(degree)?).then_some((cell.into(), 1))
    }

    fn diagonal(&self, _: [usize; 2], _: Cell, _: &mut Vec<(Cell, Cell, i64)>) {}
}

pub(super) fn sign(is_plus: bool) -> i64 {
    if is_plus { 1 } else { -1 }
}

/// The place of a cell in an increasing `list` that holds it.
pub(super) fn place(list: &[Cell], cell: Cell) -> usize {
    match list.get(cell as usize) {
        Some(&found) if found == cell => cell as usize,
        _ => list.partition_point(|&other| other < cell),
    }
}

/// `sum + x·y`, which never wraps.
#[inline]
pub(super) fn plus_product<R: IntegralDomain>(sum: &R, x: &R, y: &R) -> Result<R> {
    let Some(z) = R::INTEGERS else { return Ok(sum.plus(&x.times(y))) };
    match [sum, x, y].map(R::to_short) {
        [Some(sum), Some(x), Some(y)] => Ok(R::from_integer(sum as i64 + x as i64 * y as i64)),
        _ => (z.narrow)((z.widen)(sum) + (z.widen)(x) * (z.widen)(y)).ok_or(Error::Overflow),
    }
}

#[inline]
pub(super) fn times<R: IntegralDomain>(x: &R, n: i64) -> Result<R> {
    if n == 1 { Ok(x.clone()) } else { plus_product(&R::zero(), x, &R::from_integer(n)) }
}

/// The same sum in order, with each cell once and no zero.
pub(super) fn collected<R: IntegralDomain>(terms: Sum<R>) -> Result<Sum<R>> {
    // Sorting keys compiles one sort for all the rings.
    let mut keys: Vec<(Cell, usize)> = terms.iter().map(|term| term.0).zip(0..).collect();
    keys.sort_unstable();
    let (mut sum, one) = (Vec::new(), R::one());
    for run in keys.chunk_by(|a, b| a.0 == b.0) {
        let add = |total, &(_, k): &(_, usize)| plus_product(&total, &terms[k].1, &one);
        let total = run[1..].iter().try_fold(terms[run[0].1].1.clone(), add)?;
        sum.extend((!total.is_zero()).then_some((run[0].0, total)));
    }
    Ok(sum)
}
