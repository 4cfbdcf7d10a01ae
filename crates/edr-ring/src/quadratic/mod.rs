//! The integers of the nine imaginary quadratic fields in which every ideal is principal.

mod ideal;
mod ring;

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};
pub use ring::QuadraticRing;
use ring::SCOPED;

use crate::multimodular::Scope;
use crate::specialize::Specialization;
use crate::{DvdRing, EuclideanDomain, IntegralDomain, Pid};

/// An integer `a + b·w` of the quadratic field of discriminant `D`, which is one of −3, −4, −7, −8,
/// −11, −19, −43, −67 and −163; a program that computes with another does not build. `w` is √D/2 for
/// an even `D`, and (1 + √D)/2 for an odd one. All are PIDs, and the first five are Euclidean.
///
/// ```
/// use edr_ring::{GcdDomain, QuadraticInteger};
///
/// let eisenstein = |a, b| QuadraticInteger::<-3>::new(a, b);
/// assert_eq!(eisenstein(7, 0).gcd(&eisenstein(1, 4)).to_string(), "2 + w");
/// ```
///
/// For `D` = −3 and −4, the canonical associate has `a > 0` and `b ≥ 0`. For the others its first
/// nonzero coordinate is positive.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct QuadraticInteger<const D: i64> {
    a: BigInt,
    b: BigInt,
    /// That of `D`, so that any thread can compute and print.
    ring: QuadraticRing,
}

/// An element of the ring of this thread's [`Scope`]. It is called Euclidean whatever that is, so the
/// caller must check.
pub type ScopedQuadratic = QuadraticInteger<SCOPED>;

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
    /// The ring.
    #[inline]
    pub fn ring() -> QuadraticRing {
        let fixed = const {
            let ring = QuadraticRing::of_discriminant(D);
            assert!(ring.is_some() || D == SCOPED, "the integers of this field are not a PID");
            ring
        };
        fixed.or_else(|| Scope::current().quadratic).expect("elements are used inside their scope")
    }

    /// `a + b·w`.
    pub fn new(a: impl Into<BigInt>, b: impl Into<BigInt>) -> Self {
        Self { a: a.into(), b: b.into(), ring: Self::ring() }
    }

    /// The same number, as a type for the same ring.
    #[doc(hidden)]
    pub fn recast<const E: i64>(&self) -> QuadraticInteger<E> {
        QuadraticInteger { a: self.a.clone(), b: self.b.clone(), ring: self.ring }
    }

    /// What the ring's name for its generator stands for.
    pub(crate) fn generator() -> Self {
        Self::new(-Self::ring().offset(), 1)
    }

    fn with(&self, a: impl Into<BigInt>, b: impl Into<BigInt>) -> Self {
        Self { a: a.into(), b: b.into(), ring: self.ring }
    }

    /// `(a, b)` for `a + b·w`.
    pub fn coordinates(&self) -> (&BigInt, &BigInt) {
        (&self.a, &self.b)
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        self.with(&self.a + &self.b * self.ring.trace_and_norm().0, -&self.b)
    }

    /// The square of the absolute value.
    pub fn field_norm(&self) -> BigInt {
        self.a.times(&(&self.a + &self.b * self.ring.trace_and_norm().0))
            + self.b.times(&self.b) * self.ring.trace_and_norm().1
    }

    /// An element close to `self / divisor ≠ 0`. Adding the divisor to `self` adds 1 to it.
    fn nearest_quotient(&self, divisor: &Self) -> Self {
        let (z, norm) = (self.times(&divisor.conjugate()), divisor.field_norm());
        let b = round(&z.b, &norm);
        // The real part that is left once b·w is taken away.
        let twice_real = z.a * 2 + (z.b - b.times(&norm)) * self.ring.trace_and_norm().0;
        self.with(round(&twice_real, &(norm * 2)), b)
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

    fn is_one(&self) -> bool {
        self.a.is_one() && self.b.is_zero()
    }
}

impl<const D: i64> IntegralDomain for QuadraticInteger<D> {
    fn plus(&self, other: &Self) -> Self {
        self.with(&self.a + &other.a, &self.b + &other.b)
    }

    fn minus(&self, other: &Self) -> Self {
        self.with(&self.a - &other.a, &self.b - &other.b)
    }

    fn times(&self, other: &Self) -> Self {
        let square = self.b.times(&other.b);
        self.with(
            self.a.times(&other.a) - &square * self.ring.trace_and_norm().1,
            self.a.times(&other.b) + self.b.times(&other.a) + square * self.ring.trace_and_norm().0,
        )
    }

    fn negated(&self) -> Self {
        self.with(-&self.a, -&self.b)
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
            return Some(self.with(self.a.divide(&divisor.a)?, self.b.divide(&divisor.a)?));
        }
        self.times(&divisor.conjugate()).divide(&self.with(divisor.field_norm(), 0))
    }

    fn is_unit(&self) -> bool {
        self.weight() <= 2 && self.field_norm().is_one()
    }

    fn canonical_unit(&self) -> Self {
        if self.ring.discriminant() < -4 || self.is_zero() {
            return self.with(if self.a.is_zero() { &self.b } else { &self.a }.canonical_unit(), 0);
        }
        // The units are the powers of w, and one of them turns `self` to between 1 and w.
        let trace = self.ring.trace_and_norm().0;
        let (mut turned, mut unit) = (self.clone(), self.with(1, 0));
        while !turned.a.is_positive() || turned.b.is_negative() {
            [turned, unit] = [turned, unit].map(|z| self.with(-&z.b, z.a + z.b * trace));
        }
        unit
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

/// The nearest quotient is off by at most 1/2 and √|D|/4 along the axes, which is under 1 in all.
macro_rules! euclidean {
    ($($D:expr),*) => {$(
        impl EuclideanDomain for QuadraticInteger<{ $D }> {
            type Norm = BigUint;

            #[inline]
            fn norm(&self) -> BigUint {
                self.field_norm().into_parts().1
            }

            #[inline]
            fn euclidean_div(&self, divisor: &Self) -> (Self, Self) {
                let remainder = self.residue(divisor);
                (self.minus(&remainder).divide_exactly(divisor), remainder)
            }
        }
    )*};
}

euclidean!(-3, -4, -7, -8, -11, SCOPED);

impl<const D: i64> fmt::Display for QuadraticInteger<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let constant = &self.a + &self.b * self.ring.offset();
        f.pad(&crate::text::sum_of_terms([(0, &constant), (1, &self.b)], self.ring.generator()))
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
