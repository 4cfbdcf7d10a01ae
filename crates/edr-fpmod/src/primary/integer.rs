//! Factoring integers, by trial division, roots, Pollard's ρ and [elliptic curves](super::ecm); and
//! proving primes.
//!
//! Below 2⁶⁴ a fixed set of Miller–Rabin bases is a proof. Above, let F be a factored part of n − 1.
//! If for each prime q of F some a has `aⁿ⁻¹ ≡ 1` and `gcd(a^((n−1)/q) − 1, n) = 1`, then every prime
//! factor of n is 1 modulo F (Pocklington). So n is prime if F² ≥ n. If only F³ ≥ n, a composite n is
//! `(aF + 1)(bF + 1)` with `ab < F` and `a + b < F`; its digits in base F are then `ab`, `a + b` and 1,
//! and `(a + b)² − 4ab` is a square (Brillhart, Lehmer and Selfridge).

use std::cmp::Ordering;

use edr_matrix::{BigInt, Narrow, Widen};
use edr_ring::{GcdDomain, IntegralDomain, One, Zero, is_prime};

use super::{Effort, Factor, coprime_base, ecm, without};
use crate::Result;

/// Some seconds, which find most factors of up to 18 digits.
const EFFORT: u64 = 12_000_000_000;

/// Trial division goes up to 2 to this power.
const TRIAL_BITS: u32 = 14;

fn factor_any<R: IntegralDomain>(numbers: &[R]) -> Result<Vec<(R, bool)>> {
    Ok(factor(numbers.wide())?.narrowed()?)
}

macro_rules! integers {
    ($($(#[$attribute:meta])* $Type:ty),*) => {$(
        $(#[$attribute])*
        impl Factor for $Type {
            fn coprime_factors(numbers: &[Self]) -> Result<Vec<(Self, bool)>> {
                factor_any(numbers)
            }

            fn compare(&self, other: &Self) -> Ordering {
                self.cmp(other)
            }
        }
    )*};
}

integers!(
    i64,
    BigInt,
    #[cfg(feature = "rug")]
    edr_ring::rug::Integer
);

fn factor(numbers: Vec<BigInt>) -> Result<Vec<(BigInt, bool)>> {
    Factoring::new(numbers)?.finish(&mut Effort(EFFORT))
}

/// Coprime numbers: those that are done with, each with whether it is prime, and the rest.
struct Factoring {
    done: Vec<(BigInt, bool)>,
    waiting: Vec<BigInt>,
}

impl Factoring {
    fn new(mut numbers: Vec<BigInt>) -> Result<Self> {
        let mut done = Vec::new();
        for p in (2..1 << TRIAL_BITS).filter(|&p| is_prime(p)) {
            numbers.retain(|n| !n.is_one());
            if numbers.is_empty() {
                break;
            } else if numbers.iter().any(|n| (n % p).is_zero()) {
                let p = BigInt::from(p);
                numbers = numbers.iter().map(|n| without(n, &p)).collect::<Result<_>>()?;
                done.push((p, true));
            }
        }
        Ok(Self { done, waiting: coprime_base(numbers)? })
    }

    fn finish(mut self, effort: &mut Effort) -> Result<Vec<(BigInt, bool)>> {
        while effort.with_half(|half| self.step(half))? {}
        Ok(self.done)
    }

    /// Deals with the least number that waits, if there is one.
    fn step(&mut self, effort: &mut Effort) -> Result<bool> {
        let Some(n) = self.waiting.pop() else { return Ok(false) };
        // A word is always factored, in milliseconds.
        let (word, mut unlimited) = (u64::try_from(&n).ok(), Effort(u64::MAX));
        let effort = if word.is_some() { &mut unlimited } else { effort };
        if word.is_some_and(is_prime) {
            self.done.push((n, true));
        } else if let Some(root) = root(&n, effort)? {
            self.waiting.push(root);
        } else if word.is_none() && may_be_prime(&n, effort)? {
            let is_proved = prove(&n, effort)?;
            self.done.push((n, is_proved));
        } else if let Some(divisor) = divisor(&n, effort)? {
            self.waiting.extend(coprime_base(vec![&n / &divisor, divisor])?);
            self.waiting.sort_by(|a, b| b.cmp(a));
        } else {
            self.done.push((n, false));
        }
        Ok(true)
    }
}

/// The cost of a product modulo `n`.
pub(super) fn product_cost(n: &BigInt) -> u64 {
    let limbs = n.bits() / 64 + 1;
    200 + 20 * limbs + 3 * limbs * limbs
}

/// `baseᵉ` modulo `n`, if there is effort for it.
fn power(base: u32, e: &BigInt, n: &BigInt, effort: &mut Effort) -> Result<Option<BigInt>> {
    let is_allowed = effort.spend(product_cost(n).saturating_mul(e.bits()))?;
    Ok(is_allowed.then(|| BigInt::from(base).modpow(e, n)))
}

/// A root of `n`, which has no small factor.
fn root(n: &BigInt, effort: &mut Effort) -> Result<Option<BigInt>> {
    for k in (2..=n.bits() as u32 / TRIAL_BITS).filter(|&k| is_prime(k.into())) {
        if !effort.spend(32 * product_cost(n))? {
            break;
        }
        let root = n.nth_root(k);
        if root.pow(k) == *n {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// Miller and Rabin's test, which only chooses between trying to split `n` and to prove it.
fn may_be_prime(n: &BigInt, effort: &mut Effort) -> Result<bool> {
    let last: BigInt = n - 1;
    let twos = last.trailing_zeros().unwrap_or(0);
    for base in [3, 2, 43, 1009] {
        let Some(x) = power(base, &(&last >> twos), n, effort)? else { return Ok(false) };
        let squares = std::iter::successors(Some(x.clone()), |x| Some(x * x % n));
        if !x.is_one() && !squares.take(twos as usize).any(|x| x == last) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether `n` is proved to be prime, as the header says.
fn prove(n: &BigInt, effort: &mut Effort) -> Result<bool> {
    let last: BigInt = n - 1;
    let (mut factoring, mut part, mut used) =
        (Factoring::new(vec![last.clone()])?, BigInt::one(), 0);
    while part.pow(3) < *n {
        let Some((q, is_prime)) = factoring.done.get(used) else {
            if factoring.step(effort)? {
                continue;
            }
            return Ok(false);
        };
        used += 1;
        if *is_prime && has_witness(n, q, effort)? {
            part *= &last / without(&last, q)?;
        }
    }
    let (high, low) = (&last / &part / &part, &last / &part % &part);
    let discriminant: BigInt = &low * &low - 4 * &high;
    Ok(high.is_zero() || discriminant < BigInt::ZERO || discriminant.sqrt().pow(2) != discriminant)
}

/// Whether some small a meets Pocklington's condition for the prime `q` of n − 1.
fn has_witness(n: &BigInt, q: &BigInt, effort: &mut Effort) -> Result<bool> {
    for a in (2..1000_u32).filter(|&a| is_prime(a.into())) {
        let Some(x) = power(a, &((n - 1) / q), n, effort)? else { break };
        if !x.is_one() {
            return Ok(x.modpow(q, n).is_one() && (x - 1_u8).gcd(n).is_one());
        }
    }
    Ok(false)
}

/// A proper divisor of `n`, which is composite and no power.
fn divisor(n: &BigInt, effort: &mut Effort) -> Result<Option<BigInt>> {
    // Curves tend to find all the factors of a short number at once, which is of no use.
    let tries = if n.bits() <= 64 { u32::MAX } else { 1 };
    for c in 1..=tries {
        if let Some(divisor) = rho(n, c, if tries > 1 { 1 << 20 } else { 1 << 14 }, effort)? {
            return Ok(Some(divisor));
        }
    }
    ecm::divisor(n, effort)
}

/// Pollard's ρ on `x² + c` with Brent's cycle search, for at most so many `steps`.
fn rho(n: &BigInt, c: u32, steps: u32, effort: &mut Effort) -> Result<Option<BigInt>> {
    const BATCH: u32 = 32;
    let (mut x, mut saved, mut differences) = (BigInt::from(2), BigInt::from(2), Vec::new());
    for step in 1..=steps {
        x = (&x * &x + c) % n;
        differences.push(&x - &saved);
        if step.is_power_of_two() {
            saved = x.clone();
        }
        if step % BATCH == 0 {
            if !effort.spend(3 * u64::from(BATCH) * product_cost(n))? {
                break;
            }
            if !differences.iter().fold(BigInt::one(), |all, d| all * d % n).gcd(n).is_one() {
                return Ok(differences.iter().map(|d| d.gcd(n)).find(|g| !g.is_one() && g != n));
            }
            differences.clear();
        }
    }
    Ok(None)
}
