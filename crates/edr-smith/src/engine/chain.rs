//! Invariant factors as runs of equal ones, and those of a direct sum.
//!
//! At each irreducible the exponents of a chain are a sorted list. So with c₁, c₂, … from the
//! largest down, adding m summands `R/f` gives `lcm(cᵢ, gcd(cᵢ₋ₘ, f))`, where c is 0 before the
//! chain and 1 after it. Polynomials of degree n make under √(2n) runs.

use edr_matrix::{Result, progress};
use edr_ring::GcdDomain;

/// The non-unit invariant factors of a torsion module.
pub(crate) struct Chain<R> {
    /// Each canonical factor and how often it comes, from the largest down.
    pub(crate) runs: Vec<(R, usize)>,
}

impl<R: GcdDomain> Chain<R> {
    /// Of `R/order`.
    pub(crate) fn cyclic(order: R) -> Self {
        Self { runs: if order.is_unit() { Vec::new() } else { vec![(order, 1)] } }
    }

    /// Of the direct sum.
    pub(crate) fn sum(mut summands: Vec<Self>) -> Result<Self> {
        if summands.len() == 1 {
            return Ok(summands.remove(0));
        }
        let mut distinct: Vec<(R, usize)> = Vec::new();
        for (order, count) in summands.into_iter().flat_map(|summand| summand.runs) {
            match distinct.iter_mut().rfind(|(known, _)| *known == order) {
                Some((_, total)) => *total += count,
                None => distinct.push((order, count)),
            }
        }
        let mut sum = Self { runs: Vec::new() };
        for (done, (order, count)) in distinct.iter().enumerate() {
            progress::report("invariant factors", done, distinct.len())?;
            sum = sum.with(order, *count);
        }
        Ok(sum)
    }

    /// With so many more summands of this canonical `order`.
    pub(crate) fn with(self, order: &R, count: usize) -> Self {
        let mut ends = Vec::new();
        self.runs.iter().for_each(|(_, length)| ends.push(ends.last().unwrap_or(&0) + length));
        // The gcd with each run, and then with 1.
        let mut common = vec![order.clone()];
        for (factor, _) in &self.runs {
            common.push(factor.gcd(&common[common.len() - 1]));
        }
        let run = |i: usize| ends.partition_point(|&end| end <= i);
        let mut cuts: Vec<usize> = [0].iter().chain(&ends).flat_map(|&i| [i, i + count]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut runs: Vec<(R, usize)> = Vec::new();
        for (&from, &to) in cuts.iter().zip(&cuts[1..]) {
            let shifted = &common[from.checked_sub(count).map_or(0, |i| run(i) + 1)];
            let factor = match self.runs.get(run(from)) {
                Some((factor, _)) => {
                    factor.times(&shifted.divide_exactly(&common[run(from) + 1])).canonical()
                }
                None => shifted.clone(),
            };
            match runs.last_mut() {
                _ if factor.is_unit() => break,
                Some((last, length)) if *last == factor => *length += to - from,
                _ => runs.push((factor, to - from)),
            }
        }
        Self { runs }
    }

    /// From the smallest up.
    pub(crate) fn factors(self) -> impl Iterator<Item = R> {
        self.runs.into_iter().rev().flat_map(|(factor, count)| std::iter::repeat_n(factor, count))
    }

    /// The largest, or 1.
    pub(crate) fn last(self) -> R {
        self.runs.into_iter().next().map_or_else(R::one, |(factor, _)| factor)
    }
}
