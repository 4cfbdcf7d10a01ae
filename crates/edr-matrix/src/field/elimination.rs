//! Gauss–Jordan elimination over any field, recursive on the rows so that the field's
//! [product](super::product) does nearly all the work.
//!
//! Reduce the upper half, clear its pivot columns from the lower half, reduce that, and clear its
//! pivot columns from the upper half. Each row in turn takes its leftmost nonzero entry as a pivot,
//! so the pivots lie in the first independent rows and columns. To invert, a cleared column is
//! reused for the coefficients of its pivot's row. An n×n matrix takes n³/3 products, or n³ to
//! invert.

use std::ops::Range;

use edr_kernels::Route;
use edr_kernels::permutation::is_odd;
use edr_kernels::prime::echelon::Pivot;
use edr_ring::Field;

use super::{Echelon, Goal, System, product};
use crate::{Matrix, Result, progress};

/// So many rows are eliminated one by one.
const BASE_ROWS: usize = if cfg!(test) { 3 } else { 16 };

#[inline(never)]
pub(super) fn echelon<K: Field>(system: &System<'_, K>, goal: Goal) -> Result<Echelon<K>> {
    let mut tableau = Matrix(system.map(K::zero(), K::clone)?);
    let pivots = Elimination::run(&mut tableau, goal)?.pivots;
    let submatrix = |rows: &[usize], columns: &[usize]| Ok(tableau.submatrix(rows, columns));
    Echelon::read(pivots, (goal, system.wanted()), |j| j, submatrix)
}

pub(super) fn determinant<K: Field>(matrix: &Matrix<K>) -> Result<K> {
    let Elimination { pivots, scale, .. } = Elimination::run(&mut matrix.clone(), Goal::Profile)?;
    if pivots.len() < matrix.nrows() {
        return Ok(K::zero());
    }
    Ok(if is_odd(pivots.iter().map(|pivot| pivot.column)) { scale.negated() } else { scale })
}

struct Elimination<K> {
    shape: (usize, usize),
    inverts: bool,
    /// By ascending row.
    pivots: Vec<Pivot>,
    has_pivot: Vec<bool>,
    /// The product of the pivots.
    scale: K,
}

impl<K: Field> Elimination<K> {
    fn run(tableau: &mut Matrix<K>, goal: Goal) -> Result<Self> {
        let shape @ (m, n) = tableau.shape();
        let _step = Route::GaussJordan.start(shape);
        let (pivots, has_pivot) = (Vec::with_capacity(m.min(n)), vec![false; n]);
        let mut state = Self { shape, inverts: goal.inverts(), pivots, has_pivot, scale: K::one() };
        state.reduce(tableau.entries_mut(), 0, goal != Goal::Profile)?;
        Ok(state)
    }

    fn is_done(&self) -> bool {
        self.pivots.len() == self.shape.1
    }

    /// Finds the pivots of `block`, which starts at row `first` and is clear of all earlier ones.
    /// They are cleared from the rows above them too if the block is to be `reduced`.
    fn reduce(&mut self, block: &mut [K], first: usize, reduced: bool) -> Result<()> {
        let ((m, n), before) = (self.shape, self.pivots.len());
        if self.is_done() {
            return Ok(());
        }
        if block.len() <= BASE_ROWS * n {
            self.reduce_by_rows(block, first, reduced);
            return progress::report("pivots", first, m);
        }
        let half = (block.len() / n / 2).next_multiple_of(BASE_ROWS);
        let (upper, lower) = block.split_at_mut(half * n);
        self.reduce(upper, first, true)?;
        let middle = self.pivots.len();
        if !self.is_done() {
            self.clear(before..middle, upper, first, lower)?;
            self.reduce(lower, first + half, reduced)?;
            if reduced {
                self.clear(middle..self.pivots.len(), lower, first + half, upper)?;
            }
        }
        Ok(())
    }

    /// Clears from `target` the columns of the latest `pivots`, whose rows are in `source`.
    fn clear(
        &self,
        pivots: Range<usize>,
        source: &[K],
        first: usize,
        target: &mut [K],
    ) -> Result<()> {
        let (n, pivots) = (self.shape.1, &self.pivots[pivots]);
        let factors = Matrix::from_fn(target.len() / n, pivots.len(), |i, k| {
            std::mem::replace(&mut target[i * n + pivots[k].column], K::zero())
        });
        if factors.is_zero() {
            return Ok(());
        }
        let entry = |k: usize, j: usize| &source[(pivots[k].row - first) * n + j];
        let is_used = |j| (0..pivots.len()).any(|k| !entry(k, j).is_zero());
        let columns: Vec<usize> =
            (0..n).filter(|&j| (self.inverts || !self.has_pivot[j]) && is_used(j)).collect();
        let rows =
            Matrix::from_fn(pivots.len(), columns.len(), |k, j| entry(k, columns[j]).clone());
        for (row, update) in target.chunks_mut(n).zip(product(&factors, &rows)?.rows()) {
            columns.iter().zip(update).for_each(|(&j, x)| row[j] = row[j].minus(x));
        }
        Ok(())
    }

    fn reduce_by_rows(&mut self, block: &mut [K], first: usize, reduced: bool) {
        let n = self.shape.1;
        for i in 0..block.len() / n {
            let (above, rest) = block.split_at_mut(i * n);
            let (row, below) = rest.split_at_mut(n);
            let Some(j) = (0..n).find(|&j| !self.has_pivot[j] && !row[j].is_zero()) else {
                continue;
            };
            self.has_pivot[j] = true;
            self.pivots.push(Pivot { row: first + i, column: j, slot: j });
            let pivot = std::mem::replace(&mut row[j], K::one());
            self.scale = self.scale.times(&pivot);
            if !reduced && below.is_empty() {
                return;
            }
            let start = if self.inverts { 0 } else { j + 1 };
            let end = row.iter().rposition(|x| !x.is_zero()).map_or(n, |last| last + 1);
            let (row, inverse) = (&mut row[start..end], pivot.canonical_unit());
            row.iter_mut().for_each(|x| *x = x.times(&inverse));
            for other in above.chunks_mut(n).filter(|_| reduced).chain(below.chunks_mut(n)) {
                if !other[j].is_zero() {
                    let factor = std::mem::replace(&mut other[j], K::zero()).negated();
                    K::add_scaled(&mut other[start..], &factor, row);
                }
            }
        }
    }
}
