//! The integers of two imaginary quadratic fields: `Z[i]` and `Z[(1+√−19)/2]`.

mod ideal;

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use crate::specialize::Specialization;
use crate::{DvdRing, EuclideanDomain, IntegralDomain, Pid};

/// An integer `a + b·w` of the quadratic field of discriminant `D`. There are two, [`Gaussian`]
/// and [`Quadratic19`]; a program that computes with another `D` does not build.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct QuadraticInteger<const D: i64> {
    a: BigInt,
    b: BigInt,
}

/// `Z[i]`, a Euclidean domain. The canonical associate `a + b·i` has `a > 0` and `b ≥ 0`.
///
/// ```
/// use edr_ring::{Gaussian, GcdDomain};
///
/// assert_eq!(Gaussian::new(5, 0).gcd(&Gaussian::new(1, 3)).to_string(), "2 + i");
/// ```
pub type Gaussian = QuadraticInteger<-4>;

/// `Z[w]` for `w = (1+√−19)/2`, so that `w² = w − 5`: a principal ideal domain that is not
/// Euclidean. In the canonical associate `a + b·w`, the first nonzero coordinate is positive.
///
/// ```
/// use edr_ring::{GcdDomain, Quadratic19};
///
/// let w = Quadratic19::new(0, 1);
/// assert_eq!((&w * &w).to_string(), "-5 + w");
/// assert!(w.is_coprime(&Quadratic19::new(2, 0)));
/// ```
pub type Quadratic19 = QuadraticInteger<-19>;

impl<const D: i64> QuadraticInteger<D> {
    /// `w² = TRACE·w − NORM`.
    const TRACE: i64 = {
        assert!(D == -4 || D == -19, "the discriminant must be -4 or -19");
        D & 1
    };
    const NORM: i64 = (Self::TRACE - D) / 4;

    /// The names that `w` is read under; it is printed under the first.
    pub(crate) const NAMES: &[&str] = if D == -4 { &["i", "I", "j", "im"] } else { &["w"] };

    /// `a + b·w`, where `w` is `i` or `(1+√−19)/2`.
    pub fn new(a: impl Into<BigInt>, b: impl Into<BigInt>) -> Self {
        Self { a: a.into(), b: b.into() }
    }

    /// `(a, b)` for `a + b·w`.
    pub fn coordinates(&self) -> (&BigInt, &BigInt) {
        (&self.a, &self.b)
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        Self { a: &self.a + &self.b * Self::TRACE, b: -&self.b }
    }

    /// The square of the absolute value.
    pub fn field_norm(&self) -> BigInt {
        self.a.times(&(&self.a + &self.b * Self::TRACE)) + self.b.times(&self.b) * Self::NORM
    }

    /// An element close to `self / divisor ≠ 0`. Adding the divisor to `self` adds 1 to it.
    fn nearest_quotient(&self, divisor: &Self) -> Self {
        let (z, norm) = (self.times(&divisor.conjugate()), divisor.field_norm());
        let b = round(&z.b, &norm);
        // The real part that is left once b·w is taken away.
        let twice_real = z.a * 2 + (z.b - b.times(&norm)) * Self::TRACE;
        Self { a: round(&twice_real, &(norm * 2)), b }
    }
}

/// `⌊n/d + ½⌋` for `d > 0`.
fn round(n: &BigInt, d: &BigInt) -> BigInt {
    (n * 2_u8 + d).euclidean_div(&(d * 2_u8)).0
}

impl<const D: i64> Zero for QuadraticInteger<D> {
    fn zero() -> Self {
        Self::new(0, 0)
    }

    fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }
}

impl<const D: i64> One for QuadraticInteger<D> {
    fn one() -> Self {
        Self::new(1, 0)
    }
}

impl<const D: i64> IntegralDomain for QuadraticInteger<D> {
    fn plus(&self, other: &Self) -> Self {
        Self { a: &self.a + &other.a, b: &self.b + &other.b }
    }

    fn minus(&self, other: &Self) -> Self {
        Self { a: &self.a - &other.a, b: &self.b - &other.b }
    }

    fn times(&self, other: &Self) -> Self {
        let square = self.b.times(&other.b);
        Self {
            a: self.a.times(&other.a) - &square * Self::NORM,
            b: self.a.times(&other.b) + self.b.times(&other.a) + square * Self::TRACE,
        }
    }

    fn negated(&self) -> Self {
        Self { a: -&self.a, b: -&self.b }
    }

    fn from_integer(n: i64) -> Self {
        Self::new(n, 0)
    }

    fn from_long(n: BigInt) -> Self {
        Self::new(n, 0)
    }

    fn to_short(&self) -> Option<i32> {
        self.a.to_short().filter(|_| self.b.is_zero())
    }

    fn weight(&self) -> u64 {
        self.a.bits().max(self.b.bits()) + self.a.bits().min(self.b.bits()).min(1)
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::quadratic_integers()
    }
}

impl<const D: i64> DvdRing for QuadraticInteger<D> {
    fn divide(&self, divisor: &Self) -> Option<Self> {
        if divisor.b.is_zero() {
            return Some(Self { a: self.a.divide(&divisor.a)?, b: self.b.divide(&divisor.a)? });
        }
        self.times(&divisor.conjugate()).divide(&Self::new(divisor.field_norm(), 0))
    }

    fn is_unit(&self) -> bool {
        self.weight() <= 2 && self.field_norm().is_one()
    }

    fn canonical_unit(&self) -> Self {
        let (a, b) = (&self.a, &self.b);
        if D == -4 && b.is_positive() && !a.is_positive() {
            Self::new(0, -1)
        } else if D == -4 && b.is_negative() && !a.is_negative() {
            Self::new(0, 1)
        } else {
            Self::new(if a.is_zero() { b } else { a }.canonical_unit(), 0)
        }
    }

    fn residue(&self, modulus: &Self) -> Self {
        if modulus.is_zero() {
            return self.clone();
        }
        let modulus = modulus.canonical();
        self.minus(&self.nearest_quotient(&modulus).times(&modulus))
    }
}

impl<const D: i64> Pid for QuadraticInteger<D> {}

impl EuclideanDomain for Gaussian {
    type Norm = BigUint;

    fn norm(&self) -> BigUint {
        self.field_norm().into_parts().1
    }

    fn euclidean_div(&self, divisor: &Self) -> (Self, Self) {
        let remainder = self.residue(divisor);
        (self.minus(&remainder).divide_exactly(divisor), remainder)
    }
}

impl<const D: i64> fmt::Display for QuadraticInteger<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&crate::text::sum_of_terms([(0, &self.a), (1, &self.b)], Self::NAMES[0]))
    }
}

impl<const D: i64> fmt::Debug for QuadraticInteger<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

crate::macros::operators!([const D: i64] QuadraticInteger<D>);
crate::macros::as_text!([const D: i64] QuadraticInteger<D>);
crate::arrows::pid_conditions!([const D: i64] QuadraticInteger<D>);
