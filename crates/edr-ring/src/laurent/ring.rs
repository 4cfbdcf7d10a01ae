//! `K[x, 1/x]` is a Euclidean domain. Every element is a unit times a polynomial that x does not
//! divide, so products, exact quotients and gcds are those of the polynomials.

use num_traits::{One, Zero};

use super::{Laurent, sum};
use crate::specialize::Specialization;
use crate::{
    BezoutDomain, BigInt, DvdRing, EuclideanDomain, Facts, Field, GcdDomain, IntegralDomain, Pid,
    Polynomial, arrows,
};

/// A matrix product is taken in `K[x]` if that writes at most so many coefficients for each one.
const SPREAD: usize = 8;

impl<K: Field> Laurent<K> {
    /// Adds `factor·other`.
    fn add_scaled(&mut self, factor: &K, other: &Self) {
        let Some(lowest) = other.valuation() else { return };
        let shift = self.valuation().map_or(lowest, |own| own.min(lowest));
        let mut body = match self.shift == shift {
            true => std::mem::replace(&mut self.body, Polynomial::zero()),
            false => self.to_polynomial(-shift).expect("no exponent is lower"),
        };
        body.add_shifted(factor, sum(lowest, -shift) as usize, &other.body);
        *self = Self::new(body, shift);
    }

    /// The lowest exponent in `elements`, and they over that power of x, unless that spreads them.
    fn aligned(elements: &[Self]) -> Option<(i64, Vec<Polynomial<K>>)> {
        let lowest = elements.iter().filter_map(Self::valuation).min()?;
        let highest = elements.iter().filter_map(Self::degree).max()?;
        let longest = elements.iter().map(Self::norm).max()?;
        if highest.abs_diff(lowest) > (SPREAD * longest) as u64 {
            return None;
        }
        Some((lowest, elements.iter().map(|f| f.to_polynomial(-lowest)).collect::<Option<_>>()?))
    }

    /// The q with only negative exponents for which `self − q·divisor` has none. The constant term
    /// of `divisor` is not 0, so this is a division from the low end: that of the reversals.
    fn polar_quotient(&self, divisor: &Polynomial<K>) -> Self {
        let Ok(length @ 1..) = usize::try_from(-self.shift) else { return Self::zero() };
        let reversed = |f: &Polynomial<K>, length: usize| {
            Polynomial::new((0..length).rev().map(|k| f.coefficient(k)).collect())
        };
        let dividend = reversed(&self.body, length + divisor.norm() - 1);
        let (quotient, _) = dividend.euclidean_div(&reversed(divisor, divisor.norm()));
        Self::new(reversed(&quotient, length), self.shift)
    }
}

impl<K: Field> Zero for Laurent<K> {
    fn zero() -> Self {
        Self { shift: 0, body: Polynomial::zero() }
    }

    fn is_zero(&self) -> bool {
        self.body.is_zero()
    }
}

impl<K: Field> One for Laurent<K> {
    fn one() -> Self {
        Self { shift: 0, body: Polynomial::one() }
    }

    fn is_one(&self) -> bool {
        self.shift == 0 && self.body.is_one()
    }
}

impl<K: Field> IntegralDomain for Laurent<K> {
    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_scaled(&K::one(), other);
        sum
    }

    fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add_scaled(&K::one().negated(), other);
        difference
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(self.body.times(&other.body), sum(self.shift, other.shift))
    }

    fn negated(&self) -> Self {
        Self { shift: self.shift, body: self.body.negated() }
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        self.add_scaled(&K::one(), &a.times(b));
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        self.add_scaled(&K::one().negated(), &a.times(b));
    }

    fn inner_products(left: &[Self], right: &[Self], length: usize) -> Option<Vec<Self>> {
        let ((m, left), (n, right)) = (Self::aligned(left)?, Self::aligned(right)?);
        let products = Polynomial::inner_products(&left, &right, length)?;
        Some(products.into_iter().map(|f| Self::new(f, sum(m, n))).collect())
    }

    fn from_integer(n: i64) -> Self {
        Polynomial::from_integer(n).into()
    }

    fn from_long(n: BigInt) -> Self {
        Polynomial::from_long(n).into()
    }

    fn to_short(&self) -> Option<i32> {
        self.body.to_short().filter(|_| self.shift == 0)
    }

    fn facts() -> Facts {
        Polynomial::<K>::facts()
    }

    fn weight(&self) -> u64 {
        self.body.weight()
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::laurent_polynomials()
    }
}

impl<K: Field> DvdRing for Laurent<K> {
    fn divide(&self, divisor: &Self) -> Option<Self> {
        Some(Self::new(self.body.divide(&divisor.body)?, sum(self.shift, -divisor.shift)))
    }

    fn canonical_unit(&self) -> Self {
        Self { shift: -self.shift, body: self.body.canonical_unit() }
    }

    fn residue(&self, modulus: &Self) -> Self {
        self.euclidean_div(modulus).1
    }

    fn divides(&self, multiple: &Self) -> bool {
        self.body.divides(&multiple.body)
    }

    fn is_unit(&self) -> bool {
        self.body.is_unit()
    }
}

impl<K: Field> GcdDomain for Laurent<K> {
    fn gcd(&self, other: &Self) -> Self {
        self.body.gcd(&other.body).into()
    }
}

impl<K: Field> BezoutDomain for Laurent<K> {
    fn bezout(&self, other: &Self) -> (Self, Self) {
        let (x, y) = self.body.bezout(&other.body);
        (Self::new(x, -self.shift), Self::new(y, -other.shift))
    }
}

impl<K: Field> Pid for Laurent<K> {}

impl<K: Field> EuclideanDomain for Laurent<K> {
    type Norm = usize;

    /// One more than the highest exponent less the lowest, and 0 for 0.
    fn norm(&self) -> usize {
        self.body.norm()
    }

    /// The remainder is the polynomial in the class of `self` whose degree is lower than that of
    /// the canonical associate of `divisor`.
    fn euclidean_div(&self, divisor: &Self) -> (Self, Self) {
        if divisor.is_zero() {
            return (Self::zero(), self.clone());
        }
        // Otherwise every power of x between the terms and the constant one is written down.
        if (self.shift != 0 || divisor.is_unit())
            && let Some(quotient) = self.divide(divisor)
        {
            return (quotient, Self::zero());
        }
        let (polar, mut rest) = (self.polar_quotient(&divisor.body), self.clone());
        rest.sub_product(&polar, &divisor.body.clone().into());
        let rest = rest.to_polynomial(0).expect("the negative powers are cancelled");
        let (quotient, remainder) = rest.euclidean_div(&divisor.body);
        (polar.plus(&quotient.into()).shifted(-divisor.shift), remainder.into())
    }
}

arrows::pid_conditions!([K: Field] Laurent<K>);
