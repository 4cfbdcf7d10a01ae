//! Unit pivots in a matrix of words that has filled in, held as a tall array.
//!
//! Entries grow with the product of the sizes of the pivot's row and column, so each pass takes
//! the lightest rows, reduces them against one another, and applies them to the rest together.

use crate::float::modulus::vectorized;
use crate::permutation::sorted;
use crate::rows::Rows;
use crate::sparse::costs;
use crate::sparse::entry::Word;
use crate::sparse::pivots::Pivot;
use crate::{Result, Route, parameters, progress, threads};

/// Takes unit pivots until there are none, the next could overflow, or (if `limit_growth`) the growth
/// of the entries outweighs the gain for the dense engine. Returns their number and their Schur
/// complement, which is made tall.
pub fn eliminate(matrix: &Rows<Word>, limit_growth: bool) -> Result<(usize, Rows<Word>)> {
    recorded(matrix, limit_growth).map(|(pivots, rest, _)| (pivots.len(), rest))
}

/// The same with the pivots, in order, and with the former numbers of the rows and the columns of
/// the complement. For a wide matrix, all three are those of its transpose.
#[allow(clippy::type_complexity)]
pub fn recorded(
    matrix: &Rows<Word>,
    limit_growth: bool,
) -> Result<(Vec<Pivot>, Rows<Word>, [Vec<u32>; 2])> {
    let (_step, mut array) = (Route::UnitArray.start(matrix.shape()), Tall::new(matrix));
    let (total, mut least_cost) = (array.width, f64::INFINITY);
    let (mut pivots, mut columns) = (Vec::new(), Vec::from_iter(0..total as u32));
    loop {
        progress::report("dense pivots", total - array.width, total)?;
        let cost = array.dense_cost();
        least_cost = least_cost.min(cost);
        if limit_growth && cost > parameters().growth * least_cost {
            break;
        }
        let batch = array.choose((array.width / 16).clamp(1, 64));
        if batch.is_empty() {
            break;
        }
        pivots.extend(batch.iter().map(|at| Pivot { row: at.line.id, col: columns[at.column] }));
        array.apply(&batch).into_iter().for_each(|j| _ = columns.swap_remove(j));
    }
    let rows = array.lines.iter().map(|line| line.id).collect();
    let mut rest = Rows::new(array.width);
    for line in array.lines {
        let entries = line.entries.into_iter().enumerate().filter(|&(_, x)| x != 0);
        entries.for_each(|(j, x)| rest.push(j, Word(x)));
        rest.end_row();
    }
    Ok((pivots, rest, [rows, columns]))
}

struct Tall {
    /// The nonzero rows.
    lines: Vec<Line>,
    width: usize,
}

#[derive(Clone, Default)]
struct Line {
    id: u32,
    entries: Vec<i32>,
    /// The sum of the absolute values.
    norm: u64,
    largest: u64,
    has_unit: bool,
}

/// A pivot row: 1 or −1 in its column, and 0 in the other columns of its batch.
struct PivotRow {
    line: Line,
    column: usize,
    /// The nonzero entries, if they are few.
    support: Option<Vec<(usize, i32)>>,
}

impl Line {
    #[inline(always)]
    fn measure(&mut self) {
        let (mut norm, mut largest, mut least) = (0, 0, u32::MAX);
        for x in &self.entries {
            let x = x.unsigned_abs();
            norm += u64::from(x);
            largest = largest.max(x);
            least = least.min(x.wrapping_sub(1));
        }
        (self.norm, self.largest, self.has_unit) = (norm, largest.into(), least == 0);
    }

    /// Clears the column of `step`. The caller has checked that nothing overflows.
    #[inline(always)]
    fn clear(&mut self, step: &PivotRow) {
        let factor = self.entries[step.column] * step.line.entries[step.column];
        match &step.support {
            _ if factor == 0 => {}
            Some(support) => support.iter().for_each(|&(j, x)| self.entries[j] -= factor * x),
            None => {
                for (entry, x) in self.entries.iter_mut().zip(&step.line.entries) {
                    *entry -= factor * x;
                }
            }
        }
    }
}

impl Tall {
    fn new(matrix: &Rows<Word>) -> Self {
        let transposed = matrix.nrows() < matrix.ncols;
        let (m, n) = (matrix.nrows().max(matrix.ncols), matrix.nrows().min(matrix.ncols));
        let line = |id| Line { id, entries: vec![0; n], ..Line::default() };
        let mut lines: Vec<_> = (0..m as u32).map(line).collect();
        matrix.triplets().for_each(|(i, j, value)| {
            let (i, j) = if transposed { (j, i) } else { (i, j) };
            lines[i].entries[j] = value.0;
        });
        lines.iter_mut().for_each(Line::measure);
        Self { lines, width: n }
    }

    fn dense_cost(&self) -> f64 {
        let bits = self.lines.iter().map(|line| u64::from(line.largest.ilog2()) + 1).sum();
        costs::dense_cost((self.lines.len(), self.width), bits)
    }

    /// At most `size` light rows that can be applied to all the others without overflow.
    fn choose(&self, size: usize) -> Vec<PivotRow> {
        let mut candidates =
            sorted(self.lines.iter().filter(|line| line.has_unit), |line| line.norm as usize);
        candidates.truncate(4 * size);
        let heaviest =
            candidates.get(size).or(candidates.last()).map_or(0, |line| line.norm * 3 / 2);
        let mut weights = vec![0; self.width];
        for line in self.lines.iter().step_by(self.lines.len() / 512 + 1) {
            weights
                .iter_mut()
                .zip(&line.entries)
                .for_each(|(w, x)| *w += u64::from(x.unsigned_abs()));
        }
        let largest = self.lines.iter().map(|line| line.largest).max().unwrap_or(1);
        // The batch multiplies the largest entry by at most `growth`.
        let (room, mut growth) = (i32::MAX as u64 / largest, 1);
        let mut batch: Vec<PivotRow> = Vec::new();
        for candidate in candidates {
            let mut line = candidate.clone();
            batch.iter().for_each(|step| line.clear(step));
            line.measure();
            let units = (0..line.entries.len()).filter(|&j| line.entries[j].abs() == 1);
            let Some(column) = units.min_by_key(|&j| weights[j]) else { continue };
            let above: u64 =
                batch.iter().map(|step| u64::from(step.line.entries[column].unsigned_abs())).sum();
            if line.norm > heaviest || growth + (1 + above) * line.largest > room {
                continue;
            }
            let step = PivotRow { line, column, support: None };
            for earlier in batch.iter_mut().filter(|earlier| earlier.line.entries[column] != 0) {
                earlier.line.clear(&step);
                earlier.line.measure();
            }
            batch.push(step);
            growth = 1 + batch.iter().map(|step| step.line.largest).sum::<u64>();
            if batch.len() == size {
                break;
            }
        }
        for step in &mut batch {
            let support = step.line.entries.iter().copied().enumerate().filter(|&(_, x)| x != 0);
            step.support = Some(support.collect::<Vec<_>>()).filter(|s| s.len() * 12 < self.width);
        }
        batch
    }

    /// Clears and drops the columns of `batch`. Its rows vanish, and go with the other zero rows.
    /// Returns the columns, in the order in which the last one took the place of each.
    fn apply(&mut self, batch: &[PivotRow]) -> Vec<usize> {
        let mut dropped: Vec<_> = batch.iter().map(|step| step.column).collect();
        dropped.sort_unstable();
        dropped.reverse();
        let update = |lines: &mut [Line]| {
            vectorized(
                #[inline(always)]
                || {
                    for line in lines {
                        let changes = dropped.iter().any(|&j| line.entries[j] != 0);
                        if changes {
                            for step in batch {
                                line.clear(step);
                            }
                        }
                        dropped.iter().for_each(|&j| _ = line.entries.swap_remove(j));
                        if changes {
                            line.measure();
                        }
                    }
                },
            )
        };
        let work = self.lines.len() * self.width / 8;
        threads::for_chunks(&mut self.lines, 64, work, |_, lines| update(lines));
        self.width -= dropped.len();
        self.lines.retain(|line| line.norm > 0);
        dropped
    }
}
