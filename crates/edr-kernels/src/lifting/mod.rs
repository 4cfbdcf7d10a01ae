//! Dixon's p-adic lifting.
//!
//! To solve `x·A = t`, where some columns of A are a matrix B that is invertible modulo p: the next
//! digit of x is `t·B⁻¹ mod p`, and t becomes `(t − digit·A)/p`. After k steps `x·A ≡ t (mod pᵏ)` in
//! every column, and if the residual is zero then `x·A = t`. A [`dense`] and a [`sparse`] matrix each
//! have their own step, and share all that is done with the digits.

pub(crate) mod dense;
pub(crate) mod expansion;
pub(crate) mod forms;
mod panels;
pub(crate) mod reconstruction;
pub(crate) mod solver;
pub(crate) mod sparse;

use edr_ring::BigInt;

use crate::float::digits::from_digits;
use crate::float::modulus::Modulus;
use crate::memory::estimate::Forecast;
use crate::{Result, progress, threads};

/// The lifting of some right-hand sides.
pub(crate) trait Lifting {
    /// The next digit of every unknown, or an equation that contradicts those of B.
    fn step(&mut self) -> Result<&[f64], usize>;

    /// Whether the digits so far are an integer solution.
    fn is_exact(&self) -> bool;

    /// For a symmetric system, the products of a `digit` with the residual: see [`forms`].
    fn reflect(&self, _digit: &[f32]) -> Vec<i64> {
        unreachable!("the system is not mirrored")
    }
}

/// Some linear forms with coefficients of a byte, as their values on a digit of every unknown.
pub(crate) type Forms<'a> = &'a dyn Fn(&[f64]) -> Vec<i64>;

/// A number of steps whose power of `prime` is over `2^(bits + 1)`.
pub(crate) fn steps_for(bits: f64, prime: Modulus) -> usize {
    ((bits + 2.0) / prime.bits()).ceil() as usize
}

/// Why a lifting stopped.
#[derive(PartialEq)]
pub(crate) enum End {
    Exact,
    Limit,
    Contradiction(usize),
}

/// A lifting, and what is kept of its digits.
pub(crate) struct Digits<'a> {
    lifting: Box<dyn Lifting + 'a>,
    prime: Modulus,
    steps: usize,
    forms: Option<Forms<'a>>,
    /// For each step, a digit of every form.
    of_forms: Vec<Vec<i64>>,
    /// For each step a digit of every unknown, while those are kept.
    kept: Option<(Vec<Vec<f32>>, Forecast)>,
}

impl<'a> Digits<'a> {
    /// The digits of the unknowns are kept if there is a `forecast` of their memory.
    pub(crate) fn new(
        lifting: Box<dyn Lifting + 'a>,
        prime: Modulus,
        forms: Option<Forms<'a>>,
        forecast: Option<Forecast>,
    ) -> Self {
        Self {
            lifting,
            prime,
            steps: 0,
            forms,
            of_forms: Vec::new(),
            kept: forecast.map(|forecast| (Vec::new(), forecast)),
        }
    }

    /// Takes one of at most `total` steps, unless an equation rules it out.
    fn step(&mut self, total: usize) -> Result<Result<(), usize>> {
        progress::report("p-adic lifting", self.steps, total)?;
        let digit = match self.lifting.step() {
            Ok(digit) => digit,
            Err(equation) => return Ok(Err(equation)),
        };
        self.steps += 1;
        self.of_forms.extend(self.forms.map(|forms| forms(digit)));
        if let Some((digits, forecast)) = &mut self.kept {
            forecast.add(digit, self.prime.bits())?;
            digits.push(digit.iter().map(|&x| x as f32).collect());
        }
        Ok(Ok(()))
    }

    /// Lifts to an integer solution, in at most `limit` steps.
    pub(crate) fn finish(&mut self, limit: usize) -> Result<End> {
        while !self.lifting.is_exact() {
            if self.steps == limit {
                return Ok(End::Limit);
            }
            if let Err(equation) = self.step(limit)? {
                return Ok(End::Contradiction(equation));
            }
        }
        Ok(End::Exact)
    }

    /// The values of the forms.
    fn forms(&self) -> impl Iterator<Item = BigInt> {
        let value = |k: usize| {
            from_digits(&Vec::from_iter(self.of_forms.iter().map(|digit| digit[k])), self.prime)
        };
        (0..self.of_forms.first().map_or(0, Vec::len)).map(value)
    }

    /// For each unknown, the value of its first digits.
    fn entry(&self, steps: usize) -> impl Fn(usize) -> BigInt + Sync {
        let (digits, prime) =
            (&self.kept.as_ref().expect("the digits were kept").0[..steps], self.prime);
        move |at| match digits.iter().rposition(|digit| digit[at] != 0.0) {
            Some(top) => from_digits(
                &Vec::from_iter(digits[..=top].iter().map(|digit| digit[at] as i64)),
                prime,
            ),
            None => BigInt::ZERO,
        }
    }

    /// The values of all `count` unknowns.
    pub(crate) fn entries(&self, count: usize) -> Vec<BigInt> {
        threads::map(count, count * self.steps * (self.steps + 64) / 32, self.entry(self.steps))
    }
}
