//! Exact solutions over Q, and projections of them.

use std::ops::Range;

use edr_ring::{BigInt, GcdDomain, IntegralDomain, One, Zero};

use super::minor::Minor;
use crate::integer::unfactored::content;
use crate::lifting::forms::{Small, products};
use crate::lifting::reconstruction::{Outcome, Problem, Wanted};
use crate::lifting::solver::LANES;
use crate::lifting::sparse::{SparseLifting, System};
use crate::lifting::steps_for;
use crate::rows::Rows;
use crate::{Result, Route, Side, parameters, threads};

/// A matrix over Q, in lowest terms.
#[derive(Clone, Debug)]
pub struct Fractions {
    pub numerators: Rows<BigInt>,
    pub denominator: BigInt,
}

impl Fractions {
    pub fn common_denominator(parts: &[Self]) -> BigInt {
        parts.iter().fold(BigInt::one(), |d, part| d.lcm(&part.denominator))
    }

    /// The nonzero numerators of each row.
    pub fn into_vectors(self) -> impl Iterator<Item = Vec<(u32, BigInt)>> {
        let Rows { starts, columns, values, .. } = self.numerators;
        let mut entries = columns.into_iter().zip(values);
        (1..starts.len()).map(move |i| entries.by_ref().take(starts[i] - starts[i - 1]).collect())
    }

    /// From the numerators of so many solutions, [`LANES`] for each of these `indices` in a row of this
    /// `width`.
    fn new(
        (mut entries, denominator): (Vec<BigInt>, BigInt),
        count: usize,
        indices: &[u32],
        width: usize,
    ) -> Self {
        let mut numerators = Rows::new(width);
        for lane in 0..count {
            let row = indices
                .iter()
                .zip(entries.iter_mut().skip(lane).step_by(LANES))
                .filter(|(_, x)| !x.is_zero());
            row.for_each(|(&j, x)| numerators.push(j as usize, std::mem::take(x)));
            numerators.end_row();
        }
        Self { numerators, denominator }
    }
}

impl Minor<'_> {
    /// The rows (left) or columns outside B as combinations of those in B, a few in each part. That
    /// proves B to be maximal, and `None` proves that it is not.
    pub fn dependencies(&self, side: Side) -> Result<Option<Vec<Fractions>>> {
        Ok(self.solve(side, &self.other_lines(side))?.ok())
    }

    /// Whether one row outside B is proven to depend on those in B.
    pub fn has_dependent_row(&self) -> Result<bool> {
        let Some(&row) = self.others(Side::Left).first() else { return Ok(false) };
        Ok(self.solve(Side::Left, &self.matrix.select(&[row]))?.is_ok())
    }

    /// The solutions on the whole matrix that are zero outside B, a few in each part; or the index
    /// of an equation that rules one out.
    pub fn solve(&self, side: Side, targets: &Rows<BigInt>) -> Result<Result<Vec<Fractions>, u32>> {
        let [unknowns, equations] = [side, side.opposite()].map(|side| &self.order[side as usize]);
        let parts = self.in_batches(
            side,
            targets,
            (true, None),
            (&unknowns[..self.rank()], unknowns.len()),
        )?;
        Ok(parts.into_iter().map(|part| part.map_err(|k| equations[k])).collect())
    }

    /// The exponent of a group of rational vectors x, modulo Z, that are zero outside B and whose products with the
    /// matrix are integral. They are multiples of the solutions over B for the `targets`.
    pub fn torsion_order(&self, side: Side, targets: &Rows<BigInt>) -> Result<BigInt> {
        let unknowns = &self.order[side as usize];
        let parts = self.in_batches(
            side,
            targets,
            (false, None),
            (&unknowns[..self.rank()], unknowns.len()),
        )?;
        let transpose = (side == Side::Right).then(|| self.matrix.transpose());
        let (lines, mut exponent) = (transpose.as_ref().unwrap_or(self.matrix), BigInt::one());
        for Fractions { numerators, denominator } in parts.into_iter().flatten() {
            for k in 0..numerators.nrows() {
                let mut sums = vec![BigInt::ZERO; lines.ncols];
                for (i, x) in numerators.row(k) {
                    lines.row(i).for_each(|(j, y)| sums[j].add_product(x, y));
                }
                // The least multiple of x whose product is integral has the denominator `common`.
                let common = content(&denominator, &sums);
                exponent =
                    exponent.lcm(&(&common / content(&common, numerators.row(k).map(|(_, x)| x))));
            }
        }
        Ok(exponent)
    }

    /// `T·B⁻¹·C` (left) or `T·B⁻ᵀ·C` (right), a few rows in each part. T is `targets`, cut down to
    /// B, and C is an integer matrix with so many columns, the same in each part: a random one, or Tᵀ.
    pub fn projections(
        &self,
        side: Side,
        targets: &Rows<BigInt>,
        forms: usize,
    ) -> Result<Vec<Fractions>> {
        let parts = self.in_batches(
            side,
            targets,
            (false, Some(forms)),
            (&Vec::from_iter(0..forms as u32), forms),
        )?;
        Ok(parts.into_iter().map(|part| part.expect("B is nonsingular")).collect())
    }

    /// The solutions over B or on the `whole` matrix, or so many `forms` in them, at these
    /// `indices` of rows of this `width`.
    fn in_batches(
        &self,
        side: Side,
        targets: &Rows<BigInt>,
        (whole, forms): (bool, Option<usize>),
        (indices, width): (&[u32], usize),
    ) -> Result<Vec<Result<Fractions, usize>>> {
        let count = targets.nrows();
        if count == 0 {
            return Ok(Vec::new());
        }
        let _step = Route::Lifting.start((count, self.rank()));
        let system = System::new(self, side, whole)?;
        let batch = |k: usize| {
            let rows = k * LANES..count.min((k + 1) * LANES);
            let outcome = self.lift(&system, targets, rows.clone(), forms)?;
            Ok(outcome.map(|found| Fractions::new(found, rows.len(), indices, width)))
        };
        let each = 64 * system.cost();
        threads::in_pool(each, || {
            threads::jobs("p-adic lifting", count.div_ceil(LANES), each, &batch)
        })
    }

    /// One batch: these `rows` of `targets`.
    fn lift(
        &self,
        system: &System,
        targets: &Rows<BigInt>,
        rows: Range<usize>,
        forms: Option<usize>,
    ) -> Result<Outcome> {
        let (r, prime) = (self.rank(), self.prime);
        let start = |d: &BigInt| SparseLifting::new(system, targets, rows.clone(), d);
        let target_bits =
            rows.clone().flat_map(|i| targets.row(i)).map(|(_, x)| x.bits()).max().unwrap_or(0);
        let sum_bits = u64::from(r.max(1).ilog2() + 1);
        let excess = target_bits + 8 + 2 * sum_bits;
        // A short solution is found sooner than the determinant is bounded.
        let cramer = |steps: usize| {
            let least = steps_for(excess.max(system.entry_bits) as f64, prime);
            let is_long = forms.is_some() && steps > least + parameters().first_steps;
            let bound = is_long.then(|| self.bound()).transpose()?;
            Ok(bound.map(|bound| {
                [bound.cofactors + excess as f64, bound.determinant]
                    .map(|bits| bits.ceil() as u64 + 1)
            }))
        };
        let is_square = forms == Some(LANES) && targets.nrows() == LANES && Route::Mirror.is_open();
        let own = is_square.then(|| start(&BigInt::one()).symmetric_targets()).flatten();
        let (is_mirrored, mut rng) = (own.is_some(), fastrand::Rng::with_seed(0));
        let random = |_| (0..r).map(|_| [(); LANES].map(|()| rng.i8(..).into())).collect();
        let weights: Vec<Vec<Small>> = own.map_or_else(
            || (0..forms.unwrap_or(1).div_ceil(LANES)).map(random).collect(),
            |own| vec![own],
        );
        let problem = Problem {
            prime,
            start: &|d| Box::new(start(d)),
            unknowns: LANES * r,
            step_cost: system.cost(),
            equation_bits: system.entry_bits + sum_bits,
            target_bits,
            excess,
            cramer: &cramer,
            forms: &|digit| {
                weights.iter().flat_map(|weights| products(weights, digit.as_chunks().0)).collect()
            },
            is_mirrored,
        };
        problem.reconstruct(if forms.is_some() { Wanted::Forms } else { Wanted::Solution })
    }
}
