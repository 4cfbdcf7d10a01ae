//! What elimination needs of an entry, for a machine word and for any ring.

use edr_ring::{BigInt, GcdDomain, IntegralDomain};

use super::substitution::Flow;
use crate::Result;
use crate::rows::Rows;

pub trait Entry: Clone + Send + Sync {
    fn nil() -> Self;

    fn is_nil(&self) -> bool;

    fn is_invertible(&self) -> bool;

    fn is_divisor_of(&self, multiple: &Self) -> bool;

    fn common_divisor(&self, other: &Self) -> Self;

    /// `−self / pivot`, where the division is exact.
    fn multiplier(&self, pivot: &Self) -> Self;

    /// Adds `a · b`. If the sum does not fit, returns false and leaves any value.
    fn accumulate(&mut self, a: &Self, b: &Self) -> bool;

    /// See [`IntegralDomain::weight`].
    fn bits(&self) -> u64;

    /// Whether entries own memory, and lengthen.
    fn grows() -> bool {
        false
    }

    /// Runs a substitution in the way that suits the type.
    fn flow(flow: &Flow<Self>) -> Result<Rows<Self>> {
        flow.one_by_one()
    }
}

/// A small integer. It is never `i32::MIN`, so negation cannot overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word(pub i32);

impl Word {
    /// The small integer whose image `value` is, if one is easy to find.
    pub fn of<R: IntegralDomain>(value: &R) -> Option<Self> {
        // A field of fixed-size elements gains from words only in a boundary map.
        let most = if R::facts().grows || R::INTEGERS.is_some() { i32::MAX as u32 } else { 3 };
        value.to_short().filter(|n| n.unsigned_abs() <= most).map(Self)
    }

    pub fn image<R: IntegralDomain>(&self) -> R {
        R::from_integer(self.0.into())
    }
}

impl From<Word> for BigInt {
    fn from(word: Word) -> Self {
        word.0.into()
    }
}

impl Entry for Word {
    fn flow(flow: &Flow<Self>) -> Result<Rows<Self>> {
        flow.in_words()
    }

    #[inline]
    fn nil() -> Self {
        Self(0)
    }

    #[inline]
    fn is_nil(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    fn is_invertible(&self) -> bool {
        self.0.abs() == 1
    }

    #[inline]
    fn is_divisor_of(&self, multiple: &Self) -> bool {
        multiple.0.unsigned_abs().is_multiple_of(self.0.unsigned_abs())
    }

    #[inline]
    fn common_divisor(&self, other: &Self) -> Self {
        Self(num_integer::gcd(self.0, other.0))
    }

    #[inline]
    fn multiplier(&self, pivot: &Self) -> Self {
        Self(if pivot.is_invertible() { -self.0 * pivot.0 } else { -self.0 / pivot.0 })
    }

    #[inline]
    fn accumulate(&mut self, a: &Self, b: &Self) -> bool {
        let sum = i64::from(self.0) + i64::from(a.0) * i64::from(b.0);
        self.0 = sum as i32;
        sum.unsigned_abs() <= i32::MAX as u64
    }

    #[inline]
    fn bits(&self) -> u64 {
        (u32::BITS - self.0.unsigned_abs().leading_zeros()).into()
    }
}

impl<R: GcdDomain> Entry for R {
    fn nil() -> Self {
        R::zero()
    }

    fn is_nil(&self) -> bool {
        self.is_zero()
    }

    fn is_invertible(&self) -> bool {
        self.is_unit()
    }

    fn is_divisor_of(&self, multiple: &Self) -> bool {
        self.divides(multiple)
    }

    fn common_divisor(&self, other: &Self) -> Self {
        self.gcd(other)
    }

    fn multiplier(&self, pivot: &Self) -> Self {
        self.divide_exactly(pivot).negated()
    }

    fn accumulate(&mut self, a: &Self, b: &Self) -> bool {
        self.add_product(a, b);
        true
    }

    fn bits(&self) -> u64 {
        self.weight()
    }

    fn grows() -> bool {
        R::facts().grows
    }
}
