//! Lifting with many right-hand sides, to integer solutions and to the proof of the rank.

use std::ops::Range;

use edr_ring::{BigInt, One};

use super::bounds::most_bits;
use super::digits::from_digits;
use super::lifting::{Lifting, System};
use super::{MaximalMinor, Side, threads};
use crate::memory::estimate::Forecast;
use crate::progress::Reporter;
use crate::{Error, Matrix, Result};

/// Right-hand sides lifted together; each batch stops as soon as it is done.
const BATCH: usize = 48;

/// Why a batch ends the whole job.
enum Stop {
    Unsolvable,
    Failed(Error),
}

impl MaximalMinor<'_> {
    /// The solution of `x·B = t` or `B·x = t` for each row t of `targets`, as the rows of a matrix,
    /// or `None` if one of them is not integral.
    pub fn solve_integral(
        &self,
        side: Side,
        targets: &Matrix<BigInt>,
    ) -> Result<Option<Matrix<BigInt>>> {
        self.check_width(targets)?;
        let (count, r) = targets.shape();
        if count == 0 || r == 0 {
            return Ok(Some(targets.clone()));
        }
        let system = self.system(side, r, count);
        // With room for the residual of an integer solution to drain.
        let limit =
            self.steps_for(self.numerator_bits(most_bits(targets)) + self.entry_bits as f64) + 3;
        let batches = in_batches(&system, count, limit, |rows, report| {
            let mut lifting = Lifting::new(&system, rows.len(), &BigInt::one(), |i, j| {
                &targets[(rows.start + i, j)]
            });
            let mut digits: Vec<Vec<f32>> = Vec::new();
            let mut forecast = Forecast::new(rows.clone(), count);
            while !lifting.is_exact() {
                report(lifting.steps)?;
                let digit =
                    lifting.step().filter(|_| digits.len() < limit).ok_or(Stop::Unsolvable)?;
                forecast.add(digit, self.prime.bits()).map_err(Stop::Failed)?;
                digits.push(digit.iter().map(|&x| x as f32).collect());
            }
            let mut column = Vec::new();
            let entries = (0..rows.len() * r).map(|at| {
                column.clear();
                column.extend(digits.iter().map(|digit| digit[at] as i64));
                from_digits(&column, self.prime)
            });
            Ok(entries.collect::<Vec<_>>())
        })?;
        batches
            .map(|batches| Matrix::from_vec(count, r, batches.into_iter().flatten().collect()))
            .transpose()
    }

    /// Whether the rows of B span the other rows over Q (or the columns, if fewer are left).
    ///
    /// Lifting `d·row` ends with no residual if d clears the denominators. If it does not, each
    /// step still shows that p divides once more every minor that borders B, and past a bound on
    /// those minors they are zero.
    pub(super) fn is_maximal(&self) -> Result<bool> {
        let r = self.rank();
        let side = if self.others(Side::Left).len() <= self.others(Side::Right).len() {
            Side::Left
        } else {
            Side::Right
        };
        let (count, width) = (self.others(side).len(), r + self.others(side.opposite()).len());
        if count == 0 || r == 0 {
            return Ok(count == 0 || self.entry_bits == 0);
        }
        // Each step divides the whole residual, which on few rows of long entries is most of its cost.
        if self.mean_bits > 32.0 * r as f64 {
            let (y, denominator) = self.solve(side, &self.vectors(side, self.others(side)))?;
            let rest = |first: usize, rows| {
                Matrix::from_fn(rows, width - r, |i, j| self.entry(side, first + i, r + j).clone())
            };
            return Ok(y.try_mul(&rest(0, r))? == rest(r, count) * denominator);
        }
        let scale = self.likely_denominator(side)?;
        let system = self.system(side, width, count);
        let limit = self.steps_for(
            self.minor_bits() + 2.0 * (self.entry_bits as f64 + (r as f64 + 1.0).log2()),
        );
        let batches = in_batches(&system, count, limit, |rows, report| {
            let mut lifting = Lifting::new(&system, rows.len(), &scale, |i, j| {
                self.entry(side, r + rows.start + i, j)
            });
            while !lifting.is_exact() && lifting.steps < limit {
                report(lifting.steps)?;
                lifting.step().ok_or(Stop::Unsolvable)?;
            }
            Ok(())
        })?;
        Ok(batches.is_some())
    }
}

/// The results of `job` on batches of `count` rows, or `None` if one is unsolvable. `job` also
/// gets a function to call with each step number.
fn in_batches<T: Send>(
    system: &System,
    count: usize,
    limit: usize,
    job: impl Fn(Range<usize>, &dyn Fn(usize) -> Result<(), Stop>) -> Result<T, Stop> + Sync,
) -> Result<Option<Vec<T>>> {
    let work = (count * system.step_work()).saturating_mul(limit);
    let batches = count.div_ceil(BATCH);
    let reporter = Reporter::current();
    let finished = std::sync::atomic::AtomicUsize::new(0);
    let run = |index: usize| {
        let report = |step| {
            let done = finished.load(std::sync::atomic::Ordering::Relaxed);
            let (done, total) = if batches == 1 { (step, limit) } else { (done, batches) };
            reporter.report("p-adic lifting", done, total).map_err(Stop::Failed)
        };
        let result = job(index * BATCH..count.min((index + 1) * BATCH), &report);
        finished.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        result
    };
    match threads::in_pool(work, || threads::map(batches, work, run)) {
        Ok(results) => Ok(Some(results)),
        Err(Stop::Unsolvable) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}
