//! The field of fractions of a ring with gcds.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::{DvdRing, Field, GcdDomain, IntegralDomain};

/// A quotient of two elements of `R`, in lowest terms and with a canonical denominator: a rational
/// number over Z, and a rational function over `K[x]`.
///
/// ```
/// use edr_ring::{BigRational, Fraction, Notation, Polynomial};
///
/// let f: Fraction<Polynomial<BigRational>> = "1/(s + 1) - 1/(2s + 4)".parse()?;
/// assert_eq!(f.to_text("s"), "(1/2*s + 3/2)/(s^2 + 3*s + 2)");
/// assert_eq!(Fraction::new(4_i64, -6).unwrap().to_string(), "-2/3");
/// # Ok::<(), edr_ring::ParseError>(())
/// ```
///
/// It is written `a/b` if both are whole numbers, `a` if b is 1, and otherwise `(a)/(b)`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fraction<R> {
    numerator: R,
    denominator: R,
}

impl<R: GcdDomain> Fraction<R> {
    /// `numerator / denominator`, or `None` if the denominator is 0.
    pub fn new(numerator: R, denominator: R) -> Option<Self> {
        if denominator.is_zero() || denominator.is_one() {
            return denominator.is_one().then(|| numerator.into());
        }
        let common = numerator.gcd(&denominator);
        Some(Self::of_coprime(cancel(numerator, &common), cancel(denominator, &common)))
    }

    fn of_coprime(numerator: R, denominator: R) -> Self {
        match denominator.canonical_unit() {
            unit if unit.is_one() => Self { numerator, denominator },
            unit => {
                Self { numerator: numerator.times(&unit), denominator: denominator.times(&unit) }
            }
        }
    }

    /// The numerator.
    pub fn numerator(&self) -> &R {
        &self.numerator
    }

    /// The denominator, which is 1 exactly if the fraction lies in `R`.
    pub fn denominator(&self) -> &R {
        &self.denominator
    }

    pub(crate) fn written_by(&self, text: impl Fn(&R) -> String) -> String {
        if self.denominator.is_one() {
            return text(&self.numerator);
        }
        let (a, b) = (text(&self.numerator), text(&self.denominator));
        let is_whole = |n: &str| n.bytes().all(|byte| byte.is_ascii_digit());
        match is_whole(a.strip_prefix('-').unwrap_or(&a)) && is_whole(&b) {
            true => format!("{a}/{b}"),
            false => format!("({a})/({b})"),
        }
    }
}

fn cancel<R: DvdRing>(x: R, divisor: &R) -> R {
    if divisor.is_one() { x } else { x.divide_exactly(divisor) }
}

impl<R: GcdDomain> From<R> for Fraction<R> {
    fn from(numerator: R) -> Self {
        Self { numerator, denominator: R::one() }
    }
}

impl Fraction<BigInt> {
    /// The same rational number.
    pub fn from_rational(rational: BigRational) -> Self {
        let (numerator, denominator) = rational.into_raw();
        Self::new(numerator, denominator).expect("a denominator is not 0")
    }

    /// The same rational number.
    pub fn into_rational(self) -> BigRational {
        BigRational::new_raw(self.numerator, self.denominator)
    }
}

impl<R: GcdDomain> Zero for Fraction<R> {
    fn zero() -> Self {
        R::zero().into()
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

impl<R: GcdDomain> One for Fraction<R> {
    fn one() -> Self {
        R::one().into()
    }
}

impl<R: GcdDomain> IntegralDomain for Fraction<R> {
    fn plus(&self, other: &Self) -> Self {
        let common = self.denominator.gcd(&other.denominator);
        let [b, d] = [self, other].map(|x| cancel(x.denominator.clone(), &common));
        let numerator = self.numerator.times(&d).plus(&other.numerator.times(&b));
        // Only a divisor of both denominators can cancel from the sum.
        let common = numerator.gcd(&common);
        let denominator = b.times(&cancel(other.denominator.clone(), &common));
        Self::of_coprime(cancel(numerator, &common), denominator)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn times(&self, other: &Self) -> Self {
        let crossed = |above: &Self, below: &Self| {
            let common = above.numerator.gcd(&below.denominator);
            [&above.numerator, &below.denominator].map(|x| cancel(x.clone(), &common))
        };
        let ([a, d], [c, b]) = (crossed(self, other), crossed(other, self));
        Self::of_coprime(a.times(&c), b.times(&d))
    }

    fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), denominator: self.denominator.clone() }
    }

    fn from_integer(n: i64) -> Self {
        R::from_integer(n).into()
    }

    fn from_long(n: BigInt) -> Self {
        R::from_long(n).into()
    }

    fn weight(&self) -> u64 {
        self.numerator.weight() + self.denominator.weight()
    }
}

impl<R: GcdDomain> Field for Fraction<R> {
    fn inverse(&self) -> Option<Self> {
        let Self { numerator, denominator } = self.clone();
        (!numerator.is_zero()).then(|| Self::of_coprime(denominator, numerator))
    }
}

impl<R: GcdDomain> fmt::Display for Fraction<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written_by(R::to_string))
    }
}

impl<R: fmt::Debug> fmt::Debug for Fraction<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?})/({:?})", self.numerator, self.denominator)
    }
}

crate::macros::operators!([R: GcdDomain] Fraction<R>);
crate::macros::field_hierarchy!([R: GcdDomain] Fraction<R>);
crate::macros::as_text!([R: GcdDomain + crate::Notation] Fraction<R>, with a variable);
