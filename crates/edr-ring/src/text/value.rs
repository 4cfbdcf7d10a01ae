//! What expressions evaluate to, and what that may cost.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Notation, ParseErrorKind, limits};
use crate::puiseux::Terms;
use crate::{DvdRing, Field, IntegralDomain, QuadraticInteger};

type Result<T> = std::result::Result<T, ParseErrorKind>;

/// The work an expression may still do, in products of words. Each operation pays in advance.
pub(super) struct Budget {
    work: u64,
    bytes: u64,
}

/// A count of terms, and of the words in their coefficients.
type Size = (u64, u64);

impl Budget {
    const TERM_WORK: u64 = 512;

    /// About a second, and enough on top for whatever the text spells out in full.
    pub(super) fn for_text(length: usize) -> Self {
        let length = length as u64;
        let spelled_out = length.saturating_mul(4 * Self::TERM_WORK + length / 64);
        Self { work: spelled_out.saturating_add(1 << 28), bytes: limits::EXPANSION + 128 * length }
    }

    fn pay(&mut self, (terms_a, words_a): Size, (terms_b, words_b): Size) -> Result<()> {
        let [ta, wa, tb, wb] = [terms_a, words_a, terms_b, words_b].map(u128::from);
        let work = ta * tb * Self::TERM_WORK as u128 + wa * wb;
        if work > u128::from(self.work)
            || 8 * (ta * wb + tb * wa + 16 * ta * tb) > u128::from(self.bytes)
        {
            return Err(ParseErrorKind::TooLarge);
        }
        self.work -= work as u64;
        Ok(())
    }
}

fn size_of(element: &impl IntegralDomain) -> Size {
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

    /// The power, where it needs no multiplying out.
    fn monomial_power(&self, _exponent: &BigRational) -> Option<Result<Self>> {
        None
    }

    fn paid_negate(self, budget: &mut Budget) -> Result<Self> {
        budget.pay(self.size(), (1, 1)).map(|()| self.negate())
    }

    fn multiply(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        budget.pay(self.size(), other.size())?;
        self.product(other)
    }

    fn raise(&self, exponent: &BigRational, budget: &mut Budget) -> Result<Self> {
        let n = small(exponent.numer())?;
        small(exponent.denom())?;
        if let Some(power) = self.monomial_power(exponent) {
            return power;
        }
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

fn check_degree(exponent: &BigRational) -> Result<()> {
    small(exponent.denom())?;
    if *exponent.numer() > exponent.denom() * limits::DEGREE {
        return Err(ParseErrorKind::DegreeTooLarge);
    }
    small(exponent.numer()).map(drop)
}

/// The image of `n` in a field.
fn embed<K: Field>(n: BigInt) -> K {
    if let Ok(word) = i64::try_from(&n) {
        return K::from_integer(word);
    }
    let mut rational = Some(BigRational::from(n.clone()));
    if let Some(same) = (&mut rational as &mut dyn std::any::Any).downcast_mut::<Option<K>>() {
        return same.take().unwrap_or_else(K::zero);
    }
    let (radix, sign) = (K::from_integer(1 << 32), if n < BigInt::ZERO { -1 } else { 1 });
    let digits = n.iter_u32_digits().rev().map(|digit| K::from_integer(sign * i64::from(digit)));
    digits.fold(K::zero(), |sum, digit| sum.times(&radix).plus(&digit))
}

impl<K: Field + Notation> Value for Terms<K> {
    fn integer(n: BigInt) -> Self {
        Self::new([(BigRational::zero(), embed(n))])
    }

    fn variable() -> Self {
        Self::new([(BigRational::one(), K::one())])
    }

    fn size(&self) -> Size {
        (self.0.len() as u64, self.0.values().map(|c| size_of(c).1).sum())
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
        let product = self.times(other);
        product.0.keys().try_for_each(check_degree)?;
        Ok(product)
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
            check_degree(&shift)?;
            self.add_multiple(&shift, &factor.negated(), divisor);
            quotient.add_term(shift, factor);
        }
        Ok(quotient)
    }

    fn monomial_power(&self, exponent: &BigRational) -> Option<Result<Self>> {
        let (degree, _) =
            self.0.first_key_value().filter(|(_, c)| self.0.len() == 1 && c.is_one())?;
        let degree = degree.times(exponent);
        if *degree.numer() < BigInt::ZERO {
            return Some(Err(ParseErrorKind::NotInRing));
        }
        Some(check_degree(&degree).map(|()| Self::new([(degree, K::one())])))
    }
}

impl<const D: i64> Value for QuadraticInteger<D> {
    fn integer(n: BigInt) -> Self {
        Self::new(n, 0)
    }

    fn variable() -> Self {
        Self::new(0, 1)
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
