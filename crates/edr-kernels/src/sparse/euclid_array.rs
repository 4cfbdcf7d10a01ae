//! Diagonalising an array of machine words by Euclid's algorithm, with a list of the steps.
//!
//! What the sparse rounds leave of a boundary map is filled in, oblong, and of low rank. Its dense
//! transforms would be large and square, while the steps are as many as its lines times its rank.
//! Entries grow by the product of the sizes of the pivot's row and column, so that product chooses
//! the pivot. On a matrix with a large determinant they soon overflow, and the attempt is dropped.

use crate::float::modulus::vectorized;
use crate::rows::Rows;
use crate::sparse::entry::Word;
use crate::{Result, memory, progress};
/// So many of the lightest rows compete for a pivot.
const CANDIDATES: usize = 64;

/// About so many rows give the sizes of the columns.
const SAMPLE: usize = 256;

/// No row's sum of absolute values passes this.
const ROOM: u128 = 1 << 60;

#[derive(Default)]
pub struct Diagonal {
    /// `(row, column, value)`.
    pub pivots: Vec<(usize, usize, i64)>,
    /// For the rows and for the columns, `(target, source, factor)`.
    pub steps: [Vec<(u32, u32, i64)>; 2],
}

struct Remaining {
    rows: Vec<Vec<i64>>,
    /// The sum of the absolute values of each row.
    norms: Vec<u64>,
    /// The rows that are not zero, and hold no pivot.
    active: Vec<usize>,
    found: Diagonal,
}

/// `None` if an entry outgrows a word.
pub fn diagonalize(matrix: &Rows<Word>) -> Result<Option<Diagonal>> {
    memory::require(memory::array::<i64>(matrix.nrows(), matrix.ncols))?;
    let mut rows = vec![vec![0; matrix.ncols]; matrix.nrows()];
    matrix.triplets().for_each(|(i, j, x)| rows[i][j] = x.0.into());
    let (norms, active) = (rows.iter().map(|row| norm(row)).collect(), (0..rows.len()).collect());
    let total = rows.len().min(rows.first().map_or(0, Vec::len));
    let mut array = Remaining { rows, norms, active, found: Diagonal::default() };
    while let Some(mut pivot) = array.choose() {
        progress::report("dense pivots", array.found.pivots.len(), total)?;
        // Each turn makes the pivot smaller.
        loop {
            let (i, j) = pivot;
            let Some(rest) = array.reduce_column(i, j) else { return Ok(None) };
            match rest.map(|i| (i, j)).or_else(|| array.reduce_row(i, j).map(|j| (i, j))) {
                Some(next) => pivot = next,
                None => break,
            }
        }
        array.found.pivots.push((pivot.0, pivot.1, array.rows[pivot.0][pivot.1]));
        array.norms[pivot.0] = 0;
    }
    Ok(Some(array.found))
}

#[inline(always)]
fn norm(row: &[i64]) -> u64 {
    row.iter().map(|x| x.unsigned_abs()).sum()
}

/// The nearest integer to `x / pivot`.
fn quotient(x: i64, pivot: i64) -> i64 {
    if pivot.abs() == 1 {
        return x * pivot;
    }
    (2 * x * pivot.signum() + pivot.abs()).div_euclid(2 * pivot.abs())
}

impl Remaining {
    fn choose(&mut self) -> Option<(usize, usize)> {
        let Self { rows, norms, active, .. } = self;
        active.retain(|&i| norms[i] > 0);
        let mut weights = vec![1_u64; rows[*active.first()?].len()];
        for &i in active.iter().step_by(active.len() / SAMPLE + 1) {
            let sums = weights.iter_mut().zip(&rows[i]);
            sums.for_each(|(sum, x)| *sum = sum.saturating_add(x.unsigned_abs()));
        }
        let mut lightest: Vec<_> = active.iter().map(|&i| (norms[i], i)).collect();
        if lightest.len() > CANDIDATES {
            lightest.select_nth_unstable(CANDIDATES);
            lightest.truncate(CANDIDATES);
        }
        let best_of = |(norm, i): (u64, usize)| {
            let entries = rows[i].iter().zip(&weights).enumerate().filter(|(_, (x, _))| **x != 0);
            let (size, weight, j) = entries.map(|(j, (x, &w))| (x.unsigned_abs(), w, j)).min()?;
            Some((u128::from(norm) * u128::from(weight) * u128::from(size.min(2)), i, j))
        };
        lightest.into_iter().filter_map(best_of).min().map(|(_, i, j)| (i, j))
    }

    /// Reduces column `j` modulo its entry in row `i`, and returns the best row with a remainder,
    /// if there is one. `None` is an overflow.
    fn reduce_column(&mut self, i: usize, j: usize) -> Option<Option<usize>> {
        let Self { rows, norms, active, found } = self;
        let source = rows[i].clone();
        let mut best = None;
        for &t in active.iter().filter(|&&t| t != i) {
            let q = if rows[t][j] == 0 { continue } else { quotient(rows[t][j], source[j]) };
            if u128::from(q.unsigned_abs()) * u128::from(norms[i]) + u128::from(norms[t]) > ROOM {
                return None;
            }
            let row = &mut rows[t];
            if q != 0 {
                norms[t] = vectorized(
                    #[inline(always)]
                    || {
                        row.iter_mut().zip(&source).for_each(|(x, y)| *x -= q * y);
                        norm(row)
                    },
                );
                found.steps[0].push((t as u32, i as u32, -q));
            }
            let score = (u128::from(norms[t]) * u128::from(row[j].unsigned_abs()), t);
            if row[j] != 0 && best.is_none_or(|best| score < best) {
                best = Some(score);
            }
        }
        Some(best.map(|(_, t)| t))
    }

    /// Reduces row `i` modulo its entry in column `j`, which is alone there, and returns the column
    /// of the least remainder, if there is one.
    fn reduce_row(&mut self, i: usize, j: usize) -> Option<usize> {
        let (pivot, row) = (self.rows[i][j], &mut self.rows[i]);
        for (k, x) in row.iter_mut().enumerate().filter(|(k, x)| *k != j && **x != 0) {
            let q = quotient(*x, pivot);
            *x -= q * pivot;
            self.found.steps[1].extend((q != 0).then_some((k as u32, j as u32, -q)));
        }
        self.norms[i] = norm(row);
        (0..row.len()).filter(|&k| k != j && row[k] != 0).min_by_key(|&k| row[k].unsigned_abs())
    }
}
