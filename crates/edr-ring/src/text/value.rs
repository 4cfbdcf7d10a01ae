//! What expressions evaluate to, and what that may cost.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Notation, ParseErrorKind, limits};
use crate::puiseux::Terms;
use crate::{DvdRing, Field, IntegralDomain, Polynomial, QuadraticInteger};

type Result<T> = std::result::Result<T, ParseErrorKind>;

/// The work an expression may still do, in products of words. Each operation pays in advance.
pub(super) struct Budget {
    work: u64,
    bytes: u64,
}

/// A count of terms, and of the words in their coefficients.
pub(super) type Size = (u64, u64);

impl Budget {
    const TERM_WORK: u64 = 512;

    /// About a second, and enough on top for whatever the text spells out in full.
    pub(super) fn for_text(length: usize) -> Self {
        let length = length as u64;
        let spelled_out = length.saturating_mul(4 * Self::TERM_WORK + length / 64);
        Self { work: spelled_out.saturating_add(1 << 30), bytes: limits::EXPANSION + 128 * length }
    }

    fn spend(&mut self, work: f64, words: f64) -> Result<()> {
        if work > self.work as f64 || 8.0 * words > self.bytes as f64 {
            return Err(ParseErrorKind::TooLarge);
        }
        self.work = self.work.saturating_sub(work as u64);
        Ok(())
    }

    /// For every term of one with every term of the other, in quadratic time.
    pub(super) fn pay(&mut self, a: Size, b: Size) -> Result<()> {
        let [ta, wa, tb, wb] = [a.0, a.1, b.0, b.1].map(|n| n as f64);
        self.spend(ta * tb * Self::TERM_WORK as f64 + wa * wb, ta * wb + tb * wa + 16.0 * ta * tb)
    }

    /// For a product by Karatsuba's method, both of the lists of terms and of their coefficients.
    fn pay_dense(&mut self, a: Size, b: Size) -> Result<()> {
        let karatsuba =
            |a: f64, b: f64| a.max(b) * a.min(b).min(48.0 * (a.min(b) / 48.0).powf(0.585));
        let [ta, wa, tb, wb] = [a.0, a.1, b.0, b.1].map(|n| n as f64);
        let (wa, wb) = (wa / ta.max(1.0), wb / tb.max(1.0));
        let work =
            (ta + tb) * Self::TERM_WORK as f64 + karatsuba(ta, tb) * (32.0 + karatsuba(wa, wb));
        self.spend(work, (ta + tb) * (wa + wb + 16.0))
    }
}

pub(super) fn size_of(element: &impl IntegralDomain) -> Size {
    (1, 1 + element.weight() / 64)
}

pub(super) trait Value: Sized {
    fn integer(n: BigInt) -> Self;
    fn variable() -> Self;
    fn size(&self) -> Size;
    fn negate(self) -> Self;
    fn add(self, other: Self, budget: &mut Budget) -> Result<Self>;
    /// The product, already paid for.
    fn product(&self, other: &Self) -> Result<Self>;
    fn quotient(self, divisor: &Self, budget: &mut Budget) -> Result<Self>;

    /// The name of the generator of the coefficients, if they have one.
    fn constant_name() -> Option<&'static str> {
        None
    }

    /// That generator, or what is no smaller.
    fn constant() -> Self {
        Self::integer(BigInt::one())
    }

    /// The power, where it needs no multiplying out.
    fn monomial_power(&self, _exponent: &BigRational) -> Option<Result<Self>> {
        None
    }

    fn paid_negate(self, budget: &mut Budget) -> Result<Self> {
        budget.pay(self.size(), (1, 1)).map(|()| self.negate())
    }

    fn multiply(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        budget.pay_dense(self.size(), other.size())?;
        self.product(other)
    }

    fn raise(&self, exponent: &BigRational, budget: &mut Budget) -> Result<Self> {
        if let Some(power) = self.monomial_power(exponent) {
            return power;
        }
        let n = small(exponent.numer())?;
        if !exponent.is_integer() {
            return Err(ParseErrorKind::NotInRing);
        }
        let mut power = Self::integer(BigInt::one());
        for bit in (0..u32::BITS - n.leading_zeros()).rev() {
            power = power.multiply(&power, budget)?;
            if n >> bit & 1 == 1 {
                power = power.multiply(self, budget)?;
            }
        }
        if *exponent.numer() < BigInt::ZERO {
            return Self::integer(BigInt::one()).quotient(&power, budget);
        }
        Ok(power)
    }
}

fn small(n: &BigInt) -> Result<u32> {
    let magnitude = u32::try_from(n.magnitude()).ok();
    magnitude.filter(|&n| n <= limits::EXPONENT).ok_or(ParseErrorKind::ExponentTooLarge)
}

/// A power in GF(pᵏ), whose units are often written as those of a generator, past the usual limit.
pub(super) fn finite_power<K: Field>(base: &K, exponent: &BigRational) -> Option<K> {
    let is_finite = base.generator_name().is_some() && !K::facts().grows;
    let exponent =
        u64::try_from(exponent.numer()).ok().filter(|_| is_finite && exponent.is_integer());
    exponent.map(|exponent| base.power(exponent))
}

/// The polynomial that `terms` is, if its degree is at most `limit`.
pub(super) fn polynomial<K: Field>(terms: Terms<K>, limit: u64) -> Result<Polynomial<K>> {
    if !terms.0.keys().all(BigRational::is_integer) {
        return Err(ParseErrorKind::NotInRing);
    }
    let degree = |exponent: &BigRational| {
        let degree = usize::try_from(exponent.numer()).ok();
        degree.filter(|&degree| degree as u64 <= limit).ok_or(ParseErrorKind::DegreeTooLarge)
    };
    let length = terms.0.keys().next_back().map_or(Ok(0), |top| degree(top).map(|top| top + 1))?;
    let mut coefficients = vec![K::zero(); length];
    for (exponent, c) in terms.0 {
        coefficients[degree(&exponent)?] = c;
    }
    Ok(Polynomial::new(coefficients))
}

/// The polynomial that `terms` is, if a fair share of its coefficients is not 0.
fn dense<K: Field>(terms: &Terms<K>) -> Option<Polynomial<K>> {
    polynomial(terms.clone(), 4 * terms.0.len() as u64).ok()
}

impl<K: Field + Notation> Value for Terms<K> {
    fn integer(n: BigInt) -> Self {
        Self::new([(BigRational::zero(), K::from_long(n))])
    }

    fn variable() -> Self {
        Self::new([(BigRational::one(), K::one())])
    }

    fn constant_name() -> Option<&'static str> {
        K::named_constant().map(|(name, _)| name)
    }

    fn constant() -> Self {
        Self::new(K::named_constant().map(|(_, value)| (BigRational::zero(), value())))
    }

    fn size(&self) -> Size {
        (self.0.len() as u64, self.0.iter().map(|(e, c)| size_of(c).1 + e.weight() / 64).sum())
    }

    fn negate(self) -> Self {
        self.negated()
    }

    fn add(self, other: Self, budget: &mut Budget) -> Result<Self> {
        let (mut sum, terms) =
            if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        for (exponent, c) in terms.0 {
            budget.pay(sum.0.get(&exponent).map_or((1, 1), size_of), size_of(&c))?;
            sum.add_term(exponent, c);
        }
        Ok(sum)
    }

    fn product(&self, other: &Self) -> Result<Self> {
        Ok(self.times(other))
    }

    fn multiply(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        let sizes = (self.size(), other.size());
        if self.0.len().min(other.0.len()) > 1
            && let (Some(a), Some(b)) = (dense(self), dense(other))
        {
            budget.pay_dense(sizes.0, sizes.1)?;
            let exponents = (0..).map(|k| BigInt::from(k).into());
            return Ok(Self::new(exponents.zip(a.times(&b).coefficients().iter().cloned())));
        }
        match sizes {
            ((1, _), (1, _)) => budget.pay_dense(sizes.0, sizes.1)?,
            _ => budget.pay(sizes.0, sizes.1)?,
        }
        self.product(other)
    }

    fn quotient(mut self, divisor: &Self, budget: &mut Budget) -> Result<Self> {
        let (_, leading) = divisor.0.last_key_value().ok_or(ParseErrorKind::DivisionByZero)?;
        let (mut quotient, size) = (Self::new([]), divisor.size());
        while let Some((_, top)) = self.0.last_key_value() {
            // Twice a product, and the quotient's terms pile up: they pay for their room too.
            let words = size_of(top).1 + size_of(leading).1;
            budget.pay((2, words), (size.0, size.1 + 64))?;
            let (shift, factor) =
                self.leading_quotient(divisor).ok_or(ParseErrorKind::NotInRing)?;
            self.add_multiple(&shift, &factor.negated(), divisor);
            quotient.add_term(shift, factor);
        }
        Ok(quotient)
    }

    fn monomial_power(&self, exponent: &BigRational) -> Option<Result<Self>> {
        if let Some(c) = self.0.get(&BigRational::zero()).filter(|_| self.0.len() == 1)
            && let Some(power) = finite_power(c, exponent)
        {
            return Some(Ok(Self::new([(BigRational::zero(), power)])));
        }
        let (degree, _) =
            self.0.first_key_value().filter(|(_, c)| self.0.len() == 1 && c.is_one())?;
        let degree = degree.times(exponent);
        if *degree.numer() < BigInt::ZERO {
            return Some(Err(ParseErrorKind::NotInRing));
        }
        Some(Ok(Self::new([(degree, K::one())])))
    }
}

impl<const D: i64> Value for QuadraticInteger<D> {
    fn integer(n: BigInt) -> Self {
        Self::new(n, 0)
    }

    fn variable() -> Self {
        Self::generator()
    }

    fn size(&self) -> Size {
        (1, 2 * size_of(self).1)
    }

    fn negate(self) -> Self {
        self.negated()
    }

    fn add(self, other: Self, budget: &mut Budget) -> Result<Self> {
        budget.pay(self.size().max(other.size()), (1, 1)).map(|()| self.plus(&other))
    }

    fn product(&self, other: &Self) -> Result<Self> {
        Ok(self.times(other))
    }

    fn quotient(self, divisor: &Self, budget: &mut Budget) -> Result<Self> {
        if divisor.is_zero() {
            return Err(ParseErrorKind::DivisionByZero);
        }
        budget.pay(self.size().max(divisor.size()), divisor.size())?;
        self.divide(divisor).ok_or(ParseErrorKind::NotInRing)
    }
}
