//! Q as `num_rational::BigRational`. The named methods cancel before they multiply, with a fast
//! gcd; the operators of num-rational reduce afterwards, with the binary one.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::polynomial::rational::{ARITHMETIC, Arithmetic};
use crate::specialize::Specialization;
use crate::{DvdRing, Facts, Field, GcdDomain, IntegralDomain, Polynomial};

/// `numerator / denominator` in lowest terms. The denominator is not 0.
pub(crate) fn fraction(numerator: &BigInt, denominator: &BigInt) -> BigRational {
    let common = numerator.gcd(denominator) * denominator.canonical_unit();
    BigRational::new_raw(cancel(numerator, &common), cancel(denominator, &common))
}

fn cancel(n: &BigInt, divisor: &BigInt) -> BigInt {
    if divisor.is_one() { n.clone() } else { n.divide_exactly(divisor) }
}

/// The non-negative generator of the subgroup of Q that `a` and `b` generate.
pub(crate) fn common_measure(a: &BigRational, b: &BigRational) -> BigRational {
    BigRational::new_raw(a.numer().gcd(b.numer()), a.denom().lcm(b.denom()))
}

fn sum(x: &BigRational, y: &BigRational, add: fn(&BigInt, &BigInt) -> BigInt) -> BigRational {
    let (a, b, c, d) = (x.numer(), x.denom(), y.numer(), y.denom());
    if b == d {
        return if b.is_one() { add(a, c).into() } else { fraction(&add(a, c), b) };
    }
    // Only a divisor of gcd(b, d) can cancel from the sum.
    let common = b.gcd(d);
    let b = cancel(b, &common);
    let numerator = add(&a.times(&cancel(d, &common)), &c.times(&b));
    let common = numerator.gcd(&common);
    BigRational::new_raw(cancel(&numerator, &common), b.times(&cancel(d, &common)))
}

impl IntegralDomain for BigRational {
    fn plus(&self, other: &Self) -> Self {
        sum(self, other, BigInt::plus)
    }

    fn minus(&self, other: &Self) -> Self {
        sum(self, other, BigInt::minus)
    }

    fn times(&self, other: &Self) -> Self {
        let (a, b, c, d) = (self.numer(), self.denom(), other.numer(), other.denom());
        if b.is_one() && d.is_one() {
            return a.times(c).into();
        }
        let (g, h) = (a.gcd(d), c.gcd(b));
        Self::new_raw(cancel(a, &g).times(&cancel(c, &h)), cancel(b, &h).times(&cancel(d, &g)))
    }

    fn from_integer(n: i64) -> Self {
        BigInt::from(n).into()
    }

    fn from_long(n: BigInt) -> Self {
        n.into()
    }

    fn to_short(&self) -> Option<i32> {
        self.numer().to_short().filter(|_| self.is_integer())
    }

    fn facts() -> Facts {
        Facts { grows: true, holds_rationals: true }
    }

    fn weight(&self) -> u64 {
        self.numer().bits() + self.denom().bits() - 1
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::rationals()
    }
}

impl Field for BigRational {
    const IS_RATIONALS: bool = true;

    fn inverse(&self) -> Option<Self> {
        let (a, b) = (self.numer(), self.denom());
        (!a.is_zero()).then(|| Self::new_raw(if a.is_negative() { -b } else { b.clone() }, a.abs()))
    }

    #[inline]
    fn polynomial_arithmetic() -> Option<Arithmetic<Polynomial<Self>>> {
        Some(ARITHMETIC)
    }
}

crate::macros::field_hierarchy!([] BigRational);
