//! Systems over a [`Minor`], by [lifting](crate::lifting).

use std::ops::Range;

use edr_ring::{BigInt, One};

use super::bounds::most_bits;
use super::minor::Minor;
use crate::lifting::dense::{DenseLifting, System};
use crate::lifting::reconstruction::{Problem, Wanted, combinations};
use crate::lifting::{Digits, End, steps_for};
use crate::memory::estimate::Forecast;
use crate::{Array, Error, Result, Side, threads};

/// Right-hand sides lifted together; each batch stops as soon as it is done.
const BATCH: usize = 48;

impl Minor<'_> {
    /// A bound on log₂ of `det B · x` for a right-hand side with entries of `bits` bits.
    pub fn numerator_bits(&self, bits: u64) -> f64 {
        self.minor_bits() + bits as f64 + (self.rank() as f64).log2()
    }

    pub(super) fn steps_for(&self, bits: f64) -> usize {
        steps_for(bits, self.prime)
    }

    /// The solutions for the rows of `targets`, one after another, and their least denominator. Unless
    /// they are wanted `whole`, a few random combinations of their entries stand for them.
    pub fn lift(
        &self,
        side: Side,
        targets: &Array<BigInt>,
        whole: bool,
    ) -> Result<(Vec<BigInt>, BigInt)> {
        let ((count, r), target_bits) = (targets.shape(), most_bits(targets));
        if target_bits == 0 {
            return Ok((targets.entries.clone(), BigInt::one()));
        }
        let numerator = self.numerator_bits(target_bits) + ((count * r) as f64).log2() + 8.0;
        let cramer = [numerator, self.minor_bits()].map(|bits| bits.ceil() as u64);
        let work =
            (count * r * r / 32).saturating_mul(self.steps_for(numerator + self.minor_bits()));
        threads::in_pool(work, || {
            let system = self.system(side, r, count);
            let problem = Problem {
                prime: self.prime,
                start: &|d| Box::new(DenseLifting::new(&system, count, d, |i, j| &targets[(i, j)])),
                unknowns: count * r,
                step_cost: system.step_cost(count),
                equation_bits: self.entry_bits + u64::from(r.ilog2()) + 1,
                target_bits,
                excess: cramer[0] - cramer[1],
                cramer: &|_| Ok(Some(cramer)),
                forms: &combinations(count * r),
                is_mirrored: false,
            };
            let wanted = if whole { Wanted::Solution } else { Wanted::Forms };
            Ok(problem.reconstruct(wanted)?.expect("B is invertible modulo p"))
        })
    }

    /// The solution for each row of `targets`, or `None` if one of them is not integral.
    pub fn solve_integral(
        &self,
        side: Side,
        targets: &Array<BigInt>,
    ) -> Result<Option<Array<BigInt>>> {
        let (count, r) = targets.shape();
        if count == 0 || r == 0 {
            return Ok(Some(targets.clone()));
        }
        let system = self.system(side, r, count);
        // With room for the residual of an integer solution to drain.
        let limit =
            self.steps_for(self.numerator_bits(most_bits(targets)) + self.entry_bits as f64) + 3;
        let batches = in_batches(&system, count, limit, &|rows| {
            let lifting = DenseLifting::new(&system, rows.len(), &BigInt::one(), |i, j| {
                &targets[(rows.start + i, j)]
            });
            let mut x = Digits::new(
                Box::new(lifting),
                self.prime,
                None,
                Some(Forecast::new(rows.clone(), count)),
            );
            Ok((x.finish(limit)? == End::Exact).then(|| x.entries(rows.len() * r)))
        })?;
        Ok(batches.map(|batches| Array::new(count, r, batches.into_iter().flatten().collect())))
    }

    /// Whether the rows (left) or columns of B span the others over Q. It is quickest if `scale`
    /// clears the denominators.
    ///
    /// Lifting `scale·row` then ends with no residual. If it does not, each step still shows that p
    /// divides once more every minor that borders B, and past a bound on those minors they are zero.
    pub fn spans(&self, side: Side, scale: &BigInt) -> Result<bool> {
        let (r, count) = (self.rank(), self.others(side).len());
        let system = self.system(side, r + self.others(side.opposite()).len(), count);
        let limit = self.steps_for(
            self.minor_bits() + 2.0 * (self.entry_bits as f64 + (r as f64 + 1.0).log2()),
        );
        let batches = in_batches(&system, count, limit, &|rows| {
            let lifting = DenseLifting::new(&system, rows.len(), scale, |i, j| {
                self.entry(side, r + rows.start + i, j)
            });
            let end = Digits::new(Box::new(lifting), self.prime, None, None).finish(limit)?;
            Ok(matches!(end, End::Exact | End::Limit).then(Vec::new))
        })?;
        Ok(batches.is_some())
    }
}

type Job<'a> = &'a (dyn Fn(Range<usize>) -> Result<Option<Vec<BigInt>>> + Sync);

/// The results of `job` on batches of `count` rows, unless one has none.
fn in_batches(
    system: &System,
    count: usize,
    steps: usize,
    job: Job,
) -> Result<Option<Vec<Vec<BigInt>>>> {
    let (each, batches) =
        (system.step_cost(count.min(BATCH)).saturating_mul(steps), count.div_ceil(BATCH));
    // As an error, it stops the other batches.
    let batch = |k: usize| job(k * BATCH..count.min((k + 1) * BATCH))?.ok_or(Error::NotInvertible);
    match threads::in_pool(each.saturating_mul(batches), || {
        threads::jobs("p-adic lifting", batches, each, &batch)
    }) {
        Err(Error::NotInvertible) => Ok(None),
        results => results.map(Some),
    }
}
