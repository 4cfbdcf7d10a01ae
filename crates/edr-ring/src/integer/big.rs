//! Z as `num_bigint::BigInt`.

use num_bigint::{BigInt, BigUint};
use num_traits::{Euclid, One, Signed, Zero};

use super::division::{div_rem, is_short};
use super::product::product;
use super::{fused, gcd};
use crate::specialize::Specialization;
use crate::{
    BezoutDomain, DvdRing, Egcd, EuclideanDomain, GcdDomain, Integers, IntegralDomain, Pid,
};

impl IntegralDomain for BigInt {
    const INTEGERS: Option<Integers<Self>> = Some(Integers { widen: Clone::clone, narrow: Some });

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        product(self, other)
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        fused::add_product(self, a, b, false);
    }

    #[inline]
    fn sub_product(&mut self, a: &Self, b: &Self) {
        fused::add_product(self, a, b, true);
    }

    fn from_integer(n: i64) -> Self {
        n.into()
    }

    fn from_long(n: BigInt) -> Self {
        n
    }

    #[inline]
    fn to_short(&self) -> Option<i32> {
        self.try_into().ok()
    }

    #[inline]
    fn weight(&self) -> u64 {
        self.bits()
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::integers()
    }
}

impl DvdRing for BigInt {
    fn divide(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return self.is_zero().then(Self::zero);
        }
        let (quotient, remainder) = div_rem(self, divisor);
        remainder.is_zero().then_some(quotient)
    }

    fn canonical_unit(&self) -> Self {
        Self::from(if self.is_negative() { -1 } else { 1 })
    }

    fn canonical(&self) -> Self {
        self.abs()
    }

    fn residue(&self, modulus: &Self) -> Self {
        if modulus.is_zero() {
            self.clone()
        } else if self.magnitude() >= modulus.magnitude() {
            if is_short(self, modulus) {
                self.rem_euclid(modulus)
            } else {
                self.euclidean_div(modulus).1
            }
        } else if self.is_negative() {
            self + modulus.abs()
        } else {
            self.clone()
        }
    }

    fn is_unit(&self) -> bool {
        self.magnitude().is_one()
    }
}

impl GcdDomain for BigInt {
    fn gcd(&self, other: &Self) -> Self {
        gcd::gcd(self.magnitude(), other.magnitude()).into()
    }
}

/// `[g, x, y]` with `g = x·a + y·b` the gcd.
fn extended_gcd(a: &BigInt, b: &BigInt) -> [BigInt; 3] {
    if b.is_zero() {
        return [a.abs(), a.canonical_unit(), BigInt::zero()];
    }
    let (gcd, x) = gcd::gcd_and_coefficient(a.magnitude(), b.magnitude());
    let (gcd, x) = (BigInt::from(gcd), if a.is_negative() { -x } else { x });
    let y = div_rem(&(&gcd - product(&x, a)), b).0;
    [gcd, x, y]
}

impl BezoutDomain for BigInt {
    fn bezout(&self, other: &Self) -> (Self, Self) {
        let [_, x, y] = extended_gcd(self, other);
        (x, y)
    }

    // The default multiplies out the gcd, which is at hand.
    fn egcd(&self, other: &Self) -> Egcd<Self> {
        let [gcd, x, y] = extended_gcd(self, other);
        let (a_cofactor, b_cofactor) = if gcd.is_zero() {
            (Self::one(), Self::zero())
        } else if gcd.is_one() {
            (self.clone(), other.clone())
        } else {
            (div_rem(self, &gcd).0, div_rem(other, &gcd).0)
        };
        Egcd { gcd, x, y, a_cofactor, b_cofactor }
    }
}

impl Pid for BigInt {}

crate::arrows::pid_conditions!([] BigInt);

impl EuclideanDomain for BigInt {
    type Norm = BigUint;

    fn norm(&self) -> BigUint {
        self.magnitude().clone()
    }

    fn euclidean_div(&self, divisor: &Self) -> (Self, Self) {
        if divisor.is_zero() {
            return (Self::zero(), self.clone());
        }
        let (q, r) = div_rem(self, divisor);
        if r.is_negative() { (q - divisor.signum(), r + divisor.abs()) } else { (q, r) }
    }
}
