//! `K[x]` is a Euclidean domain.

use std::slice::from_ref;

use num_traits::{One, Zero};

use super::long::NEWTON_LENGTH;
use super::rational::Arithmetic;
use super::{Polynomial, product};
use crate::specialize::Specialization;
use crate::{
    BezoutDomain, BigInt, DvdRing, EuclideanDomain, Facts, Field, GcdDomain, IntegralDomain, Pid,
    arrows,
};

/// Shorter polynomials gain nothing from the methods for long ones.
const LONG: usize = 64;

impl<K: Field> Polynomial<K> {
    /// Whether both are long, and their field has a fast product.
    #[inline]
    fn are_long(&self, other: &Self) -> bool {
        K::substitution().is_some() && self.norm().min(other.norm()) >= LONG
    }

    /// The arithmetic on integer coefficients, if `K` is Q and neither operand is constant.
    #[inline]
    fn over_q(&self, other: &Self) -> Option<Arithmetic<Self>> {
        K::polynomial_arithmetic().filter(|_| self.norm().min(other.norm()) >= 2)
    }

    fn zip_with(&self, other: &Self, operation: impl Fn(&K, &K) -> K) -> Self {
        let mut result = self.coefficients.clone();
        result.resize(result.len().max(other.coefficients.len()), K::zero());
        for (a, b) in result.iter_mut().zip(&other.coefficients).filter(|(_, b)| !b.is_zero()) {
            *a = operation(a, b);
        }
        Self::new(result)
    }
}

impl<K: Field> Zero for Polynomial<K> {
    fn zero() -> Self {
        Self { coefficients: Vec::new() }
    }

    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }
}

impl<K: Field> One for Polynomial<K> {
    fn one() -> Self {
        Self::constant(K::one())
    }

    fn is_one(&self) -> bool {
        matches!(self.coefficients(), [c] if c.is_one())
    }
}

impl<K: Field> IntegralDomain for Polynomial<K> {
    fn plus(&self, other: &Self) -> Self {
        self.zip_with(other, K::plus)
    }

    fn minus(&self, other: &Self) -> Self {
        self.zip_with(other, K::minus)
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::zero();
        product.add_product(self, other);
        product
    }

    fn negated(&self) -> Self {
        Self { coefficients: self.coefficients.iter().map(K::negated).collect() }
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        let (Some(m), Some(n)) = (a.degree(), b.degree()) else { return };
        if let Some(q) = a.over_q(b) {
            *self = (q.add_product)(self, a, b);
            return;
        }
        if a.are_long(b)
            && let Some(product) = Self::inner_products(from_ref(a), from_ref(b), 1)
        {
            return self.add_shifted(&K::one(), 0, &product[0]);
        }
        if self.coefficients.len() <= m + n {
            self.coefficients.resize(m + n + 1, K::zero());
        }
        product::add_product(
            &mut self.coefficients,
            &a.coefficients,
            &b.coefficients,
            K::add_scaled,
        );
        self.trim();
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        self.add_product(&a.negated(), b);
    }

    fn inner_products(left: &[Self], right: &[Self], length: usize) -> Option<Vec<Self>> {
        if let Some(q) = K::polynomial_arithmetic() {
            return (q.inner_products)(left, right, length);
        }
        let [left, right] =
            [left, right].map(|side| Vec::from_iter(side.iter().map(Self::coefficients)));
        K::substitution()?(&left, &right, length)
    }

    fn from_integer(n: i64) -> Self {
        Self::constant(K::from_integer(n))
    }

    fn from_long(n: BigInt) -> Self {
        Self::constant(K::from_long(n))
    }

    fn to_short(&self) -> Option<i32> {
        self.leading_coefficient().filter(|_| self.is_unit())?.to_short()
    }

    fn facts() -> Facts {
        Facts { grows: true, ..K::facts() }
    }

    fn weight(&self) -> u64 {
        self.coefficients.iter().map(|c| 64 + c.weight()).sum()
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::polynomials()
    }
}

impl<K: Field> DvdRing for Polynomial<K> {
    fn divide(&self, divisor: &Self) -> Option<Self> {
        if let Some(q) = self.over_q(divisor) {
            return (q.divide)(self, divisor);
        }
        let (quotient, remainder) = self.euclidean_div(divisor);
        remainder.is_zero().then_some(quotient)
    }

    fn canonical_unit(&self) -> Self {
        self.leading_coefficient().map_or_else(Self::one, |c| Self::constant(c.canonical_unit()))
    }

    fn residue(&self, modulus: &Self) -> Self {
        match self.over_q(modulus) {
            Some(q) if self.norm() >= modulus.norm() => (q.residue)(self, modulus),
            _ => self.euclidean_div(modulus).1,
        }
    }

    fn divides(&self, multiple: &Self) -> bool {
        self.is_unit() || multiple.is_zero() || multiple.divide(self).is_some()
    }

    fn is_unit(&self) -> bool {
        self.coefficients.len() == 1
    }
}

impl<K: Field> GcdDomain for Polynomial<K> {
    fn gcd(&self, other: &Self) -> Self {
        if self.is_unit() || other.is_unit() {
            return Self::one();
        }
        if self.are_long(other) {
            return self.half_gcd(other, false).0;
        }
        self.over_q(other)
            .map_or_else(|| arrows::gcd_from_euclidean(self, other), |q| (q.gcd)(self, other))
    }
}

impl<K: Field> BezoutDomain for Polynomial<K> {
    fn bezout(&self, other: &Self) -> (Self, Self) {
        if self.are_long(other)
            && let (gcd, Some(x)) = self.half_gcd(other, true)
        {
            let y = gcd.minus(&x.times(self)).divide_exactly(other);
            return (x, y);
        }
        self.over_q(other)
            .map_or_else(|| arrows::bezout_from_euclidean(self, other), |q| (q.bezout)(self, other))
    }
}

impl<K: Field> Pid for Polynomial<K> {}

impl<K: Field> EuclideanDomain for Polynomial<K> {
    type Norm = usize;

    /// One more than the degree, and 0 for 0.
    fn norm(&self) -> usize {
        self.coefficients.len()
    }

    fn euclidean_div(&self, divisor: &Self) -> (Self, Self) {
        let split = divisor.coefficients.split_last().filter(|_| self.norm() >= divisor.norm());
        let Some((leading, lower)) = split else { return (Self::zero(), self.clone()) };
        if let Some(q) = self.over_q(divisor) {
            return (q.euclidean_div)(self, divisor);
        }
        if self.are_long(divisor) && lower.len().min(self.norm() - lower.len()) >= NEWTON_LENGTH {
            return self.newton_div(divisor);
        }
        let inverse = leading.canonical_unit();
        // Each coefficient of the quotient takes the place of the term it cancels.
        let mut remainder = self.coefficients.clone();
        for top in (lower.len()..remainder.len()).rev() {
            if !remainder[top].is_zero() {
                let q = remainder[top].times(&inverse);
                K::add_scaled(&mut remainder[top - lower.len()..top], &q.negated(), lower);
                remainder[top] = q;
            }
        }
        (Self::new(remainder.split_off(lower.len())), Self::new(remainder))
    }
}

arrows::pid_conditions!([K: Field] Polynomial<K>);
