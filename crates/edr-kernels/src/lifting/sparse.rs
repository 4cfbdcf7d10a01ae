//! The step of lifting on a sparse factorisation.
//!
//! After k steps, `d·t − x·M = pᵏ·residual` exactly, where x is the k digits so far. The next digit
//! is `residual·B⁻¹` modulo p. Entries of M, t and d of any length enter a digit at a time, so the
//! residual stays in machine words. An equation outside B that p fails to divide has no p-adic
//! solution in common with those of B; and if the residual reaches zero, x is an integer solution.

use std::ops::Range;

use edr_ring::BigInt;

use super::forms::Small;
use super::panels::Panels;
use super::solver::{LANES, Lanes, Solver, carry, subtract_row};
use crate::float::digits::push_digits;
use crate::float::modulus::{Modulus, vectorized};
use crate::lifting::Lifting;
use crate::lifting::forms::products;
use crate::lu::Minor;
use crate::permutation::places;
use crate::rows::Rows;
use crate::{Result, Side, memory, parameters};

const ZERO: Lanes = [0.0; LANES];

/// `x·M = t` or `M·x = t`, where x is zero outside B. Unknowns and equations are in pivot order.
pub(crate) struct System {
    pub(crate) prime: Modulus,
    pub(crate) solver: Solver,
    pub(crate) rank: usize,
    /// The equation of each index of a target.
    equations: Vec<u32>,
    /// The lowest digits of the entries, an equation a row.
    low: Rows<f32>,
    /// The other digits, each in the column of the past digit of x that it meets.
    high: High,
    /// The unknowns under long entries, each with the columns of its past digits, latest first.
    histories: Vec<(usize, Range<usize>)>,
    /// The most bits of an entry.
    pub(crate) entry_bits: u64,
}

enum High {
    /// An equation a row.
    Sparse(Rows<f32>),
    /// An equation a column.
    Dense(Panels),
}

impl High {
    fn new(
        (count, width): (usize, usize),
        digits: impl ExactSizeIterator<Item = (usize, usize, f32)> + Clone,
    ) -> Self {
        if digits.len() * parameters().panel_speedup <= count * width {
            return Self::Sparse(Rows::gather((count, width), digits));
        }
        let mut panels = Panels::zeros((width, count));
        digits.for_each(|(equation, column, x)| panels.set((column, equation), x));
        Self::Dense(panels)
    }
}

impl System {
    /// With only the equations of B, unless `whole`.
    pub(crate) fn new(minor: &Minor, side: Side, whole: bool) -> Result<Self> {
        let (prime, rank) = (minor.prime, minor.rank());
        let [unknowns, equations] = [side, side.opposite()]
            .map(|side| &minor.order[side as usize])
            .map(|order| places(order, order.len()));
        let count = if whole { equations.len() } else { rank };
        memory::require(minor.matrix.values.iter().map(|x| 2 * x.bits()).sum())?;
        let (mut low, mut high, mut digits) = (Vec::new(), Vec::new(), Vec::new());
        let mut ages = vec![0; rank];
        for (i, j, x) in minor.matrix.triplets() {
            let (i, j) = if side == Side::Left { (i, j) } else { (j, i) };
            let (unknown, equation) = (unknowns[i] as usize, equations[j] as usize);
            if unknown < rank && equation < count {
                digits.clear();
                push_digits(x, prime, &mut digits);
                low.extend(digits.first().map(|&digit| (equation, unknown, digit)));
                high.extend(
                    digits.iter().skip(1).enumerate().map(|(age, &x)| (equation, unknown, age, x)),
                );
                ages[unknown] = ages[unknown].max(digits.len().saturating_sub(1));
            }
        }
        let (mut starts, mut histories, mut width) = (Vec::new(), Vec::new(), 0);
        for (unknown, &age) in ages.iter().enumerate() {
            starts.push(width);
            histories.extend((age > 0).then_some((unknown, width..width + age)));
            width += age;
        }
        let high =
            high.iter().map(|&(equation, unknown, age, x)| (equation, starts[unknown] + age, x));
        Ok(Self {
            prime,
            solver: Solver::new(minor, side)?,
            rank,
            equations,
            low: Rows::gather((count, rank), low.into_iter()),
            high: High::new((count, width), high),
            histories,
            entry_bits: minor.matrix.values.iter().map(BigInt::bits).max().unwrap_or(0),
        })
    }

    /// Of one step.
    pub(crate) fn cost(&self) -> usize {
        let high = match &self.high {
            High::Sparse(entries) => entries.nnz(),
            High::Dense(panels) => panels.cost(),
        };
        self.solver.cost() + 15 * self.rank + self.low.nnz() + high
    }
}

pub(crate) struct SparseLifting<'a> {
    system: &'a System,
    /// The digits of the targets, an equation a row.
    targets: Rows<Lanes>,
    /// The digits of d.
    multiplier: Vec<f32>,
    /// The step from which `d·t` has no more digits.
    fed: usize,
    /// `[high, low]` stands for `p·high + low`. The digits still to come are not in it.
    residual: Vec<[Lanes; 2]>,
    past: Vec<Lanes>,
    /// The latest digit of each unknown.
    digit: Vec<Lanes>,
    /// Room for the solver.
    tail: Vec<[Lanes; 2]>,
    steps: usize,
}

impl<'a> SparseLifting<'a> {
    /// For `d` times these rows of `targets`, at most [`LANES`] of them.
    pub(crate) fn new(
        system: &'a System,
        targets: &Rows<BigInt>,
        rows: Range<usize>,
        d: &BigInt,
    ) -> Self {
        let count = system.low.nrows();
        let (mut terms, mut digits, mut multiplier) = (Vec::new(), Vec::new(), Vec::new());
        push_digits(d, system.prime, &mut multiplier);
        for (lane, i) in rows.enumerate() {
            for (j, x) in targets.row(i).filter(|&(j, _)| (system.equations[j] as usize) < count) {
                digits.clear();
                push_digits(x, system.prime, &mut digits);
                let equation = system.equations[j] as usize;
                terms.extend(
                    digits.iter().enumerate().map(|(power, &x)| (equation, power, lane, x)),
                );
            }
        }
        terms.sort_unstable_by_key(|term| (term.0, term.1));
        let merged = terms.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(|terms| {
            let mut lanes = ZERO;
            terms.iter().for_each(|&(_, _, lane, x)| lanes[lane] = x.into());
            (terms[0].0, terms[0].1, lanes)
        });
        let length = terms.iter().map(|term| term.1 + 1).max().unwrap_or(0);
        Self {
            system,
            targets: Rows::gather((count, length), merged),
            fed: (length + multiplier.len()).saturating_sub(1),
            multiplier,
            residual: vec![[ZERO; 2]; count],
            past: vec![ZERO; system.histories.last().map_or(0, |(_, columns)| columns.end)],
            digit: vec![ZERO; system.rank],
            tail: Vec::new(),
            steps: 0,
        }
    }

    /// The targets, if they have at most 8 bits and the system is symmetric, with entries so small
    /// that the absolute values of a residual add up to under 2³⁰.
    pub(crate) fn symmetric_targets(&self) -> Option<Vec<Small>> {
        let (System { low, rank, histories, .. }, targets) = (self.system, &self.targets);
        let total: f64 = low.values.iter().map(|&x| f64::from(x.abs()) + 1.0).sum();
        let is_small = histories.is_empty()
            && total < f64::from(1 << 30)
            && targets.ncols == 1
            && targets.values.as_flattened().iter().all(|x| x.abs() <= 128.0);
        let target = |k| targets.row(k).next().map_or(ZERO, |(_, x)| *x).map(|x| x as f32);
        (is_small && low.is_symmetric()).then(|| (0..*rank).map(target).collect())
    }

    /// Adds the terms of `d·t` and of the long entries that belong to this power of p.
    #[inline(always)]
    fn feed(&mut self) {
        let prime = self.system.prime;
        for equation in 0..if self.steps < self.fed { self.residual.len() } else { 0 } {
            let [high, low] = &mut self.residual[equation];
            for (power, digit) in self.targets.row(equation) {
                if let Some(&d) = self.multiplier.get(self.steps.wrapping_sub(power)) {
                    (0..LANES).for_each(|lane| low[lane] += f64::from(d) * digit[lane]);
                    carry(high, low, prime);
                }
            }
        }
        match &self.system.high {
            High::Dense(panels) => panels.subtract_product(&self.past, &mut self.residual, prime),
            High::Sparse(entries) if entries.nnz() == 0 => {}
            High::Sparse(entries) => {
                for (equation, [high, low]) in self.residual.iter_mut().enumerate() {
                    let quotient;
                    (quotient, *low) = subtract_row(*low, entries, equation, &self.past, prime);
                    (0..LANES).for_each(|lane| high[lane] += quotient[lane]);
                }
            }
        }
    }

    /// Takes the new digit off the residual, and divides that by p.
    #[inline(always)]
    fn advance(&mut self) -> Result<(), usize> {
        let System { prime, rank, low: entries, histories, .. } = self.system;
        for (equation, [high, low]) in self.residual.iter_mut().enumerate() {
            let (quotient, remainder) = subtract_row(*low, entries, equation, &self.digit, *prime);
            debug_assert!(equation >= *rank || remainder == ZERO);
            if equation >= *rank && remainder != ZERO {
                return Err(equation);
            }
            (0..LANES).for_each(|lane| low[lane] = high[lane] + quotient[lane]);
            *high = ZERO;
        }
        for (unknown, columns) in histories {
            self.past.copy_within(columns.start..columns.end - 1, columns.start + 1);
            self.past[columns.start] = self.digit[*unknown];
        }
        self.steps += 1;
        Ok(())
    }
}

/// Digits come unknown after unknown, each across the [`LANES`].
impl Lifting for SparseLifting<'_> {
    fn step(&mut self) -> Result<&[f64], usize> {
        vectorized(
            #[inline(always)]
            || {
                self.feed();
                self.digit.iter_mut().zip(&self.residual).for_each(|(x, [_, low])| *x = *low);
                self.system.solver.solve(&mut self.digit, &mut self.tail);
                self.advance()
            },
        )?;
        Ok(self.digit.as_flattened())
    }

    fn is_exact(&self) -> bool {
        self.steps >= self.fed
            && self.residual.as_flattened().iter().chain(&self.past).all(|x| *x == ZERO)
    }

    fn reflect(&self, digit: &[f32]) -> Vec<i64> {
        products(digit.as_chunks().0, &Vec::from_iter(self.residual.iter().map(|[_, low]| *low)))
            .to_vec()
    }
}
