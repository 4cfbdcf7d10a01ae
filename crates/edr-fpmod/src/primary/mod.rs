//! The primary decomposition: each torsion factor as a product of powers of primes.

mod ecm;
mod integer;
mod polynomial;

use std::cmp::Ordering;

use edr_matrix::progress;
use edr_ring::GcdDomain;

use crate::scalar::product;
use crate::{Invariants, Result};

/// A ring whose elements can be factored, as far as a bounded effort goes: Z and `GF(q)[x]`.
pub trait Factor: GcdDomain {
    /// Coprime canonical elements of which each of the `numbers` is a product of powers, each with
    /// whether it is proved to be prime. The numbers are canonical and not 0.
    fn coprime_factors(numbers: &[Self]) -> Result<Vec<(Self, bool)>>;

    /// The order in which factors are listed.
    fn compare(&self, other: &Self) -> Ordering;
}

/// The torsion of a module as the sum of the `R/q`, for the q of both lists. From
/// [`Invariants::primary`]. Each list ascends, and has each element once, with its multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Primary<R> {
    /// Powers of elements that are proved to be prime.
    pub elementary_divisors: Vec<(R, usize)>,
    /// Powers of elements that were neither split nor proved to be prime.
    pub unfactored: Vec<(R, usize)>,
}

impl<R: Factor> Invariants<R> {
    /// The elementary divisors of the torsion. The effort is bounded, at some seconds, by a count of
    /// operations, so the answer is the same on every machine.
    ///
    /// ```
    /// use edr_fpmod::Invariants;
    ///
    /// let primary = Invariants::<i64>::of_cyclic_sum(&[2, 6, 12])?.primary()?;
    /// assert_eq!(primary.elementary_divisors, [(2, 2), (3, 2), (4, 1)]);
    /// # Ok::<(), edr_fpmod::Error>(())
    /// ```
    pub fn primary(&self) -> Result<Primary<R>> {
        let factors = Vec::from_iter(self.torsion_runs().iter().map(|run| run.0.clone()));
        let (mut elementary_divisors, mut unfactored) = (Vec::new(), Vec::new());
        for (base, is_prime) in R::coprime_factors(&factors)? {
            let list: &mut Vec<(R, usize)> =
                if is_prime { &mut elementary_divisors } else { &mut unfactored };
            for (factor, count) in self.torsion_runs() {
                let power = factor.divide_exactly(&without(factor, &base)?);
                match list.last_mut() {
                    Some((last, total)) if *last == power => *total += count,
                    _ if power.is_unit() => {}
                    _ => list.push((power, *count)),
                }
            }
        }
        for list in [&mut elementary_divisors, &mut unfactored] {
            list.sort_by(|a, b| a.0.compare(&b.0));
        }
        Ok(Primary { elementary_divisors, unfactored })
    }
}

/// `x` divided by the highest power of `base` that divides it.
fn without<R: GcdDomain>(x: &R, base: &R) -> Result<R> {
    let Some(quotient) = x.divide(base) else { return Ok(x.clone()) };
    // Squaring makes the number of divisions logarithmic in the exponent.
    let rest = match quotient.divide(base) {
        Some(_) => without(&quotient, &product(base, base)?)?,
        None => return Ok(quotient),
    };
    Ok(rest.divide(base).unwrap_or(rest))
}

/// Coprime non-units of which each of the `numbers` is a product of powers, the lightest last.
fn coprime_base<R: GcdDomain>(mut numbers: Vec<R>) -> Result<Vec<R>> {
    let mut base = Vec::<R>::new();
    while let Some(x) = numbers.pop() {
        progress::report("factoring", 0, 1)?;
        if x.is_unit() {
            continue;
        }
        match base.iter().map(|y| y.gcd(&x)).enumerate().find(|(_, gcd)| !gcd.is_unit()) {
            Some((k, gcd)) => {
                numbers.extend([without(&base.swap_remove(k), &gcd)?, without(&x, &gcd)?, gcd]);
            }
            None => base.push(x),
        }
    }
    base.sort_by_key(|x| std::cmp::Reverse(x.weight()));
    Ok(base)
}

/// What is left of an allowance of work, in estimated nanoseconds.
struct Effort(u64);

impl Effort {
    /// Takes `cost`, if so much is left.
    fn spend(&mut self, cost: u64) -> Result<bool> {
        progress::report("factoring", 0, 1)?;
        Ok(self.0.checked_sub(cost).map(|left| self.0 = left).is_some())
    }

    /// Lets `work` use half of what is left.
    fn with_half<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (kept, mut half) = (self.0 / 2, Self(self.0 - self.0 / 2));
        let result = work(&mut half);
        self.0 = kept + half.0;
        result
    }
}
