//! From p-adic digits to fractions, with no more digits than their size needs.
//!
//! The lifting pauses now and then. At each pause, rational reconstruction of a few linear forms in
//! the solution x of `x·A = t` may suggest a denominator d. One of three things proves it:
//!
//! 1. The precision pᵏ has passed the bounds of Cramer's rule, so the fractions are the forms.
//! 2. The residues y of `d·x` are so small that `y·A ≡ d·t (mod pᵏ)` must be an equality.
//! 3. A second lifting, of `d·t`, ends with no residual.
//!
//! The second needs every digit of x. They are kept for as long as it is the cheaper of the last two.

use std::sync::OnceLock;

use edr_ring::{BigInt, DvdRing, GcdDomain, IntegralDomain, One, rational_reconstruction};

use super::{Digits, End, Forms, Lifting, steps_for};
use crate::float::digits::power;
use crate::float::gemv::dot;
use crate::float::modulus::Modulus;
use crate::integer::unfactored::centered;
use crate::memory::estimate::Forecast;
use crate::{Array, Result, Route, cost, memory, parameters, threads};

/// So many random forms all miss a prime q of the denominator once in q^this times.
pub const COMBINATIONS: usize = 4;

/// lcm(1, …, 16): what a denominator found at random may well lack.
pub const LIKELY_MISSED: u32 = 720_720;

/// A wrong fraction passes for a small one about once in 2^this times.
const MARGIN_BITS: u64 = 24;

/// Numerators and their denominator, which divides that of x; or an equation that has no solution.
pub(crate) type Outcome = Result<(Vec<BigInt>, BigInt), usize>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    Solution,
    Forms,
}

/// A system `x·A = t`, however A is held.
pub(crate) struct Problem<'a> {
    pub(crate) prime: Modulus,
    /// The lifting of a multiple of t.
    pub(crate) start: &'a dyn Fn(&BigInt) -> Box<dyn Lifting + 'a>,
    pub(crate) unknowns: usize,
    pub(crate) step_cost: usize,
    /// The bits of the sum of the sizes of an equation's coefficients.
    pub(crate) equation_bits: u64,
    pub(crate) target_bits: u64,
    /// By how many bits the numerator of a form is expected to pass its denominator.
    pub(crate) excess: u64,
    /// Bounds on the bits of those two, if they are worth having after so many steps.
    pub(crate) cramer: &'a dyn Fn(usize) -> Result<Option<[u64; 2]>>,
    pub(crate) forms: Forms<'a>,
    /// Whether the digits of the forms can be [doubled](super::forms).
    pub(crate) is_mirrored: bool,
}

impl Problem<'_> {
    pub(crate) fn reconstruct(&self, wanted: Wanted) -> Result<Outcome> {
        // The forms may lack a factor of the denominator for good. The digits would show it.
        let first = self.search(wanted, !Route::SecondLifting.is_open())?;
        first.map_or_else(|| Ok(self.search(wanted, true)?.expect("the digits were kept")), Ok)
    }

    fn steps_for(&self, bits: u64) -> usize {
        steps_for(bits as f64, self.prime)
    }

    /// `None` if a second lifting fails to give the solution. There is none if it `keeps_all` digits.
    fn search(&self, wanted: Wanted, keeps_all: bool) -> Result<Option<Outcome>> {
        let mut x = Digits::new(
            (self.start)(&BigInt::one()),
            self.prime,
            Some(self.forms),
            Some(Forecast::new(0..1, 1)),
        );
        let mut pause = self.steps_for(self.excess + 2 * MARGIN_BITS);
        loop {
            let cramer = (self.cramer)(pause)?;
            let enough = cramer.map_or(usize::MAX, |[above, below]| self.steps_for(above + below));
            if let Err(equation) = self.lift(&mut x, pause, enough, keeps_all)? {
                return Ok(Some(Err(equation)));
            }
            let steps = x.of_forms.len();
            pause = self.next_pause(steps);
            let modulus = power(self.prime, steps);
            let half = ((modulus.bits() - 1).saturating_sub(self.excess + MARGIN_BITS)) / 2;
            let limits = cramer.filter(|_| steps >= enough).unwrap_or([half + self.excess, half]);
            let Some((d, bits)) = common_denominator(x.forms(), &modulus, limits) else {
                assert!(steps < enough, "Cramer's rule bounds the fractions");
                continue;
            };
            let forms = |d: BigInt| {
                (x.forms().map(|value| centered(&value.times(&d), &modulus)).collect(), d)
            };
            if steps >= enough && wanted == Wanted::Forms {
                return Ok(Some(Ok(forms(d))));
            }
            if x.kept.is_some() {
                let Some(solution) = self.by_size(&x, (d, bits), &modulus, limits) else {
                    continue;
                };
                return Ok(Some(Ok(if wanted == Wanted::Forms {
                    forms(solution.1)
                } else {
                    solution
                })));
            }
            let outcome = self.by_lifting_again(d, bits, wanted)?;
            if outcome.is_some() || wanted == Wanted::Solution {
                return Ok(outcome);
            }
        }
    }

    /// Lifts `x` to the `pause`; or to `enough` digits of the forms, if that is cheaper than a proof.
    fn lift(
        &self,
        x: &mut Digits,
        pause: usize,
        enough: usize,
        keeps_all: bool,
    ) -> Result<Result<(), usize>> {
        loop {
            if !keeps_all
                && x.steps.is_multiple_of(8)
                && x.kept.is_some()
                && !self.is_worth_keeping(x.steps)
            {
                x.kept = None;
            }
            let is_mirrored = self.is_mirrored && x.kept.is_some();
            let needed = if is_mirrored { enough.div_ceil(2) } else { enough };
            let is_near = pause
                >= if x.kept.is_some() && !is_mirrored { needed / 5 * 4 } else { needed / 3 * 2 };
            let end = if is_near { pause.max(needed) } else { pause };
            if x.steps >= end {
                if let Some(_step) =
                    Route::Mirror.when((needed..enough).contains(&x.steps), (1, self.unknowns))
                {
                    let digits = x.kept.take().expect("it is mirrored").0;
                    x.of_forms.extend(digits.iter().map(|digit| x.lifting.reflect(digit)));
                }
                return Ok(Ok(()));
            }
            if let Err(equation) =
                x.step(if enough == usize::MAX { end } else { end.max(needed) })?
            {
                return Ok(Err(equation));
            }
        }
    }

    /// The pauses are spaced so that reconstruction takes a small share of the time.
    fn next_pause(&self, steps: usize) -> usize {
        let attempt = cost::gcd(steps as f64 * self.prime.bits()) as usize;
        steps + (16 * attempt / self.step_cost.max(1)).min(steps / 2).max(steps / 8 + 2)
    }

    /// Whether so many digits fit, and multiplying them out would beat lifting half as many again.
    fn is_worth_keeping(&self, steps: usize) -> bool {
        let bytes = memory::array::<f32>(steps, self.unknowns);
        let is_cheaper = self.unknowns * steps / 8 <= self.step_cost;
        (is_cheaper || self.is_mirrored)
            && bytes <= parameters().kept_digits
            && (!steps.is_multiple_of(64) || memory::check(bytes).is_ok())
    }

    /// The solution by the second proof, given a denominator and the bits of the forms over it.
    fn by_size(
        &self,
        x: &Digits,
        (mut d, mut bits): (BigInt, u64),
        modulus: &BigInt,
        limits: [u64; 2],
    ) -> Option<(Vec<BigInt>, BigInt)> {
        let mut witnesses = Vec::new();
        loop {
            // Neither side of an equation may reach the modulus, and nor may a form.
            let (most, of_a_form) = (bits + 8, 9 + u64::from(self.unknowns.max(1).ilog2()));
            let steps = self.steps_for(
                (most + self.equation_bits.max(of_a_form)).max(d.bits() + self.target_bits),
            );
            if steps > x.steps {
                return None;
            }
            let (entry, lower, long) = (x.entry(steps), power(self.prime, steps), OnceLock::new());
            let numerators =
                threads::map(self.unknowns, self.unknowns * (125 + steps * steps / 2), |at| {
                    let y = if long.get().is_some() {
                        BigInt::ZERO
                    } else {
                        centered(&entry(at).times(&d), &lower)
                    };
                    if y.bits() > most {
                        long.get_or_init(|| at);
                    }
                    y
                });
            let Some(at) = long.into_inner() else { return Some(lowest_terms(numerators, d)) };
            // That entry has a new denominator or a longer numerator: learn from it.
            witnesses.push(x.entry(x.steps)(at));
            (d, bits) =
                common_denominator(x.forms().chain(witnesses.iter().cloned()), modulus, limits)?;
        }
    }

    /// What is `wanted` by the third proof, given a denominator and the bits of the forms over it.
    fn by_lifting_again(&self, d: BigInt, bits: u64, wanted: Wanted) -> Result<Option<Outcome>> {
        let (step, d) = (Route::SecondLifting.start((1, self.unknowns)), d * LIKELY_MISSED);
        let limit = self.steps_for(bits.max(d.bits() + self.excess) + 64 + 2 * self.equation_bits);
        let (forms, forecast) = if wanted == Wanted::Forms {
            (Some(self.forms), None)
        } else {
            (None, Some(Forecast::new(0..1, 1)))
        };
        let mut x = Digits::new((self.start)(&d), self.prime, forms, forecast);
        // A zero solution takes no step, and would leave the forms with no digit.
        x.of_forms.extend(
            forms.filter(|_| x.lifting.is_exact()).map(|forms| forms(&vec![0.0; self.unknowns])),
        );
        Ok(step.ends(match x.finish(limit)? {
            End::Limit => None,
            End::Contradiction(equation) => Some(Err(equation)),
            End::Exact if wanted == Wanted::Forms => Some(Ok(lowest_terms(x.forms().collect(), d))),
            End::Exact => Some(Ok(lowest_terms(x.entries(self.unknowns), d))),
        }))
    }
}

/// A few random forms in so many unknowns.
pub(crate) fn combinations(unknowns: usize) -> impl Fn(&[f64]) -> Vec<i64> {
    let mut rng = fastrand::Rng::with_seed(1);
    let weights = Array::from_fn(COMBINATIONS, unknowns, |_, _| rng.u8(..));
    move |digit| {
        // Sums of 2²⁰ terms of 30 bits are exact in any order.
        let sum = |row: &[u8]| {
            row.chunks(1 << 20).zip(digit.chunks(1 << 20)).map(|(a, b)| dot(a, b) as i64).sum()
        };
        weights.rows().map(sum).collect()
    }
}

/// The common denominator of the fractions congruent to `values`, and the bits of their longest
/// numerator over it, unless these pass the `[numerator, denominator]` limits.
fn common_denominator(
    values: impl Iterator<Item = BigInt>,
    modulus: &BigInt,
    limits: [u64; 2],
) -> Option<(BigInt, u64)> {
    let (mut denominator, mut bits) = (BigInt::one(), 0);
    for value in values {
        let (numerator, factor) =
            rational_reconstruction(&value.times(&denominator), modulus, limits[0]);
        if !factor.is_one() {
            bits += if bits > 0 { factor.bits() } else { 0 };
            denominator *= factor;
        }
        bits = bits.max(numerator.bits());
        if denominator.bits() > limits[1] {
            return None;
        }
    }
    Some((denominator, bits))
}

/// The same fractions over their least denominator.
pub fn lowest_terms(mut numerators: Vec<BigInt>, denominator: BigInt) -> (Vec<BigInt>, BigInt) {
    let common = BigInt::gcd_of([&denominator].into_iter().chain(&numerators));
    if !common.is_one() {
        numerators.iter_mut().for_each(|numerator| *numerator = numerator.divide_exactly(&common));
    }
    (numerators, denominator.divide_exactly(&common))
}
