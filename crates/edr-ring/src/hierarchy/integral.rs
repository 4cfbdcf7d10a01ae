use std::fmt::{Debug, Display};
use std::ops::{Neg, Sub};

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::specialize::Specialization;

/// A commutative ring with 1 ≠ 0, decidable equality and no zero divisors.
///
/// ```
/// use edr_ring::IntegralDomain;
///
/// fn discriminant<R: IntegralDomain>(b: &R, c: &R) -> R {
///     b.times(b).minus(&c.times(&R::from_integer(4)))
/// }
/// assert_eq!(discriminant(&3_i64, &1), 5);
/// ```
///
/// Generic code calls the named methods, not the operators: they borrow their operands, and on
/// `i64` they panic on overflow in every build, where `+` and `*` would wrap. Every method has a
/// default in terms of the operators, so a new ring needs only `impl IntegralDomain for T {}`.
pub trait IntegralDomain:
    Clone
    + Eq
    + Debug
    + Display
    + Zero
    + One
    + Sub<Output = Self>
    + Neg<Output = Self>
    + Send
    + Sync
    + 'static
{
    /// Set by a type that stands for Z. Its matrices then get the integer engines, which widen
    /// as needed, so only an answer that does not fit the type is an overflow.
    const INTEGERS: Option<Integers<Self>> = None;

    /// `self + other`.
    fn plus(&self, other: &Self) -> Self {
        self.clone() + other.clone()
    }

    /// `self − other`.
    fn minus(&self, other: &Self) -> Self {
        self.clone() - other.clone()
    }

    /// `self · other`.
    fn times(&self, other: &Self) -> Self {
        self.clone() * other.clone()
    }

    /// `−self`.
    fn negated(&self) -> Self {
        -self.clone()
    }

    /// Adds `a · b` to `self`.
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self = self.plus(&a.times(b));
    }

    /// Subtracts `a · b` from `self`.
    fn sub_product(&mut self, a: &Self, b: &Self) {
        *self = self.minus(&a.times(b));
    }

    /// The entries of a matrix product, row after row, for a ring with a faster way than
    /// [`add_product`](Self::add_product). `left` holds rows of `length` entries, and `right`
    /// holds `length` rows. The default declines.
    fn inner_products(left: &[Self], right: &[Self], length: usize) -> Option<Vec<Self>> {
        let _ = (left, right, length);
        None
    }

    /// `self` to the power `exponent`, with 0⁰ = 1.
    fn power(&self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::one(), |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// The image of `n` under the one ring map from Z.
    fn from_integer(n: i64) -> Self {
        let step = if n < 0 { Self::one().negated() } else { Self::one() };
        let n = n.unsigned_abs();
        (0..u64::BITS - n.leading_zeros()).rev().fold(Self::zero(), |sum, bit| {
            let double = sum.plus(&sum);
            if n >> bit & 1 == 1 { double.plus(&step) } else { double }
        })
    }

    /// Roughly the bits it takes to write `self`. Eliminations prefer light pivots; the weight
    /// affects their speed and their transforms, never a normal form.
    fn weight(&self) -> u64 {
        0
    }

    /// The image of `n` under the one ring map from Z.
    #[doc(hidden)]
    fn from_long(n: BigInt) -> Self {
        if let Ok(word) = i64::try_from(&n) {
            return Self::from_integer(word);
        }
        let (radix, sign) = (Self::from_integer(1 << 32), if n < BigInt::ZERO { -1 } else { 1 });
        let digits = n.iter_u32_digits().rev().map(|d| Self::from_integer(sign * i64::from(d)));
        digits.fold(Self::zero(), |sum, digit| sum.times(&radix).plus(&digit))
    }

    /// A short integer whose image this is, if one is easy to find.
    #[doc(hidden)]
    #[inline]
    fn to_short(&self) -> Option<i32> {
        match Self::INTEGERS {
            Some(z) => (z.widen)(self).try_into().ok(),
            None => {
                [1, -1, 2, -2, 3, -3].into_iter().find(|&n| Self::from_integer(n.into()) == *self)
            }
        }
    }

    /// What the engines need to know of the ring.
    #[doc(hidden)]
    #[inline]
    fn facts() -> Facts {
        Facts { grows: std::mem::needs_drop::<Self>(), holds_rationals: false }
    }

    /// The version of `S` for this ring's family, if it has one.
    #[doc(hidden)]
    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        None
    }
}

/// The conversions of a type that stands for Z: see [`IntegralDomain::INTEGERS`].
#[derive(Debug)]
pub struct Integers<R> {
    /// The value as a `BigInt`.
    pub widen: fn(&R) -> BigInt,
    /// The element with this value, or `None` if the type cannot hold it.
    pub narrow: fn(BigInt) -> Option<R>,
}

/// What the engines need to know of a ring. It changes their speed, and no normal form.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// Elements own memory, and lengthen as they are computed with.
    pub grows: bool,
    /// Every integer but 0 is a unit.
    pub holds_rationals: bool,
}
