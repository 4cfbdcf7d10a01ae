//! The ring `Z + xQ[x]`.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::rational::common_measure;
use crate::specialize::Specialization;
use crate::{
    Adequate, BezoutDomain, DvdRing, EuclideanDomain, GcdDomain, IntegralDomain, Kaplansky,
    Polynomial, arrows,
};

type Qx = Polynomial<BigRational>;

/// A polynomial over Q whose constant term is an integer. These form an elementary divisor ring
/// that is not adequate: every odd number divides x, so x has no greatest divisor coprime to 2.
/// The canonical associate has a positive leading coefficient.
///
/// ```
/// use edr_ring::{DvdRing, ZPlusXQx};
///
/// let (two, x): (ZPlusXQx, ZPlusXQx) = ("2".parse()?, "x".parse()?);
/// assert_eq!(x.divide(&two), Some("x/2".parse()?));
/// assert_eq!(ZPlusXQx::try_gdco(&two, &x), None);
/// # Ok::<(), edr_ring::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ZPlusXQx(Qx);

impl ZPlusXQx {
    /// The polynomial as an element, if its constant term is an integer.
    pub fn new(polynomial: Polynomial<BigRational>) -> Option<Self> {
        polynomial.coefficient(0).is_integer().then_some(Self(polynomial))
    }

    /// The element as a polynomial over Q.
    pub fn as_polynomial(&self) -> &Polynomial<BigRational> {
        &self.0
    }

    /// The constant term.
    pub fn constant_term(&self) -> BigInt {
        self.0.coefficient(0).into_raw().0
    }

    /// The canonical greatest divisor of `b` that is coprime to `a` (0 if `b` is 0), if there is
    /// one. There is whenever the constant term of `b` is not 0.
    pub fn try_gdco(a: &Self, b: &Self) -> Option<Self> {
        let lowest = |f: &Qx| f.coefficients().iter().find(|c| !c.is_zero()).cloned();
        let Some(lowest_of_b) = lowest(&b.0) else { return Some(Self::zero()) };
        let (a0, b0) = (a.constant_term(), b.constant_term());
        let scalar = match () {
            () if a0.is_zero() => BigRational::one(),
            () if a0.is_unit() => lowest_of_b,
            () if b0.is_zero() => return None,
            () => BigInt::gdco(&a0, &b0).into(),
        };
        let part = Qx::gdco(&a.0, &b.0);
        Some(Self(part.scaled(&scalar.divide_exactly(&lowest(&part)?))).canonical())
    }

    /// The gcd in `Q[x]`, scaled so that the constant terms of the cofactors are coprime integers.
    fn gcd_and_cofactors(&self, other: &Self) -> [Qx; 3] {
        let gcd = self.0.gcd(&other.0);
        let [a, b] = [self, other].map(|f| f.0.divide_exactly(&gcd));
        let scalar = common_measure(&a.coefficient(0), &b.coefficient(0));
        let inverse = scalar.canonical_unit();
        [gcd.scaled(&scalar), a.scaled(&inverse), b.scaled(&inverse)]
    }
}

impl Zero for ZPlusXQx {
    fn zero() -> Self {
        Self(Qx::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for ZPlusXQx {
    fn one() -> Self {
        Self(Qx::one())
    }
}

impl IntegralDomain for ZPlusXQx {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }

    fn minus(&self, other: &Self) -> Self {
        Self(self.0.minus(&other.0))
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.times(&other.0))
    }

    fn negated(&self) -> Self {
        Self(self.0.negated())
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        self.0.add_product(&a.0, &b.0);
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        self.0.sub_product(&a.0, &b.0);
    }

    fn inner_products(left: &[Self], right: &[Self], length: usize) -> Option<Vec<Self>> {
        let [left, right] =
            [left, right].map(|side| Vec::from_iter(side.iter().map(|f| f.0.clone())));
        Some(Qx::inner_products(&left, &right, length)?.into_iter().map(Self).collect())
    }

    fn from_integer(n: i64) -> Self {
        Self(Qx::from_integer(n))
    }

    fn to_short(&self) -> Option<i32> {
        self.0.to_short()
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::z_plus_xqx()
    }

    fn weight(&self) -> u64 {
        self.0.weight()
    }
}

impl DvdRing for ZPlusXQx {
    fn divide(&self, divisor: &Self) -> Option<Self> {
        Self::new(self.0.divide(&divisor.0)?)
    }

    fn canonical_unit(&self) -> Self {
        let negative = self.0.leading_coefficient().is_some_and(Signed::is_negative);
        Self::from_integer(if negative { -1 } else { 1 })
    }

    // Of the quotient in Q[x], only the fractional part of the constant term cannot be taken off.
    fn residue(&self, modulus: &Self) -> Self {
        let modulus = modulus.canonical().0;
        let (quotient, remainder) = self.0.euclidean_div(&modulus);
        let (n, d) = quotient.coefficient(0).into_raw();
        Self(remainder + modulus.scaled(&BigRational::new_raw(n.residue(&d), d)))
    }
}

impl GcdDomain for ZPlusXQx {
    fn gcd(&self, other: &Self) -> Self {
        let [gcd, ..] = self.gcd_and_cofactors(other);
        Self(gcd)
    }
}

impl BezoutDomain for ZPlusXQx {
    fn bezout(&self, other: &Self) -> (Self, Self) {
        if self.divides(other) {
            return (Self::one(), Self::zero());
        }
        let [_, a, b] = self.gcd_and_cofactors(other);
        let (s, t) = a.bezout(&b);
        let (s0, t0) = (s.coefficient(0), t.coefficient(0));
        if s0.is_integer() && t0.is_integer() {
            return (Self(s), Self(t));
        }
        // Slide along (b, −a) until the constant terms are the integer coefficients u and v.
        let e = a.coefficient(0).numer().egcd(b.coefficient(0).numer());
        let k = t0.times(&e.x.into()).minus(&s0.times(&e.y.into()));
        (Self(s + b.scaled(&k)), Self(t - a.scaled(&k)))
    }
}

impl Kaplansky for ZPlusXQx {
    fn kaplansky(a: &Self, b: &Self, c: &Self) -> (Self, Self) {
        let gdco = |c: &Self, a: &Self| Self::try_gdco(c, a).unwrap_or_else(Self::one);
        if a.is_zero() || !a.constant_term().is_zero() {
            return arrows::kaplansky_from_gdco(a, b, c, gdco);
        }
        // The condition asks for a combination of the rows (a, b) and (0, c) with coprime entries.
        // Now gcd(b, c) has a constant term, and a Bézout step on the second column puts it in
        // the place of a.
        let e = b.egcd(c);
        let (upper, lower) = (e.x.times(a), e.b_cofactor.times(a).negated());
        let (p, q) = arrows::kaplansky_from_gdco(&e.gcd, &upper, &lower, gdco);
        (p.times(&e.x) - q.times(&e.b_cofactor), p.times(&e.y) + q.times(&e.a_cofactor))
    }
}

impl fmt::Display for ZPlusXQx {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for ZPlusXQx {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

crate::macros::operators!([] ZPlusXQx);
crate::macros::as_text!([] ZPlusXQx, with a variable);
