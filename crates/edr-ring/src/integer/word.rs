//! Z as `i64`. An operation whose result does not fit panics; none wraps.

use num_bigint::BigInt;

use crate::{
    Adequate, BezoutDomain, DvdRing, Egcd, EuclideanDomain, GcdDomain, Integers, IntegralDomain,
    Kaplansky, KrullDimOne, Pid,
};

#[inline]
#[track_caller]
fn fit(value: i128) -> i64 {
    i64::try_from(value).expect("i64 overflow in a ring operation: use BigInt")
}

/// For results that fit though the way to them may not.
#[track_caller]
fn narrow(value: &BigInt) -> i64 {
    fit(i128::try_from(value).unwrap_or(i128::MAX))
}

impl IntegralDomain for i64 {
    const INTEGERS: Option<Integers<Self>> =
        Some(Integers { widen: |&n| BigInt::from(n), narrow: |n| i64::try_from(n).ok() });

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        fit(*self as i128 + *other as i128)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        fit(*self as i128 - *other as i128)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        fit(*self as i128 * *other as i128)
    }

    #[inline]
    fn negated(&self) -> Self {
        fit(-(*self as i128))
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self = fit(*self as i128 + *a as i128 * *b as i128);
    }

    #[inline]
    fn sub_product(&mut self, a: &Self, b: &Self) {
        *self = fit(*self as i128 - *a as i128 * *b as i128);
    }

    fn from_integer(n: i64) -> Self {
        n
    }

    fn weight(&self) -> u64 {
        (u64::BITS - self.unsigned_abs().leading_zeros()).into()
    }
}

impl DvdRing for i64 {
    fn divide(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.euclidean_div(divisor).0)
    }

    fn canonical_unit(&self) -> Self {
        if *self < 0 { -1 } else { 1 }
    }

    fn residue(&self, modulus: &Self) -> Self {
        if *modulus == 0 { *self } else { self.wrapping_rem_euclid(*modulus) }
    }

    fn divides(&self, multiple: &Self) -> bool {
        multiple.unsigned_abs().is_multiple_of(self.unsigned_abs())
    }

    #[inline]
    fn is_unit(&self) -> bool {
        self.unsigned_abs() == 1
    }
}

impl GcdDomain for i64 {
    fn gcd(&self, other: &Self) -> Self {
        fit(num_integer::gcd(self.unsigned_abs(), other.unsigned_abs()).into())
    }

    fn is_coprime(&self, other: &Self) -> bool {
        num_integer::gcd(self.unsigned_abs(), other.unsigned_abs()) == 1
    }

    fn gcd_of<'a>(elements: impl IntoIterator<Item = &'a Self>) -> Self {
        fit(elements.into_iter().fold(0, |gcd, n| num_integer::gcd(gcd, n.unsigned_abs())).into())
    }
}

/// `[g, x, y]` with `g = x·a + y·b` the non-negative gcd.
fn extended_gcd(a: i64, b: i64) -> [i128; 3] {
    let (mut r, mut next_r) = (a.unsigned_abs(), b.unsigned_abs());
    let (mut u, mut v) = ([a.canonical_unit() as i128, 0], [0, b.canonical_unit() as i128]);
    while let Some(q) = r.checked_div(next_r) {
        (r, next_r) = (next_r, r - q * next_r);
        (u, v) = (v, [u[0] - q as i128 * v[0], u[1] - q as i128 * v[1]]);
    }
    [r.into(), u[0], u[1]]
}

impl BezoutDomain for i64 {
    fn bezout(&self, other: &Self) -> (Self, Self) {
        let [_, x, y] = extended_gcd(*self, *other);
        (fit(x), fit(y))
    }

    // The default multiplies out x·a, which can overflow though every result fits.
    fn egcd(&self, other: &Self) -> Egcd<Self> {
        let [gcd, x, y] = extended_gcd(*self, *other).map(fit);
        let (a_cofactor, b_cofactor) = if gcd == 0 { (1, 0) } else { (self / gcd, other / gcd) };
        Egcd { gcd, x, y, a_cofactor, b_cofactor }
    }
}

impl Pid for i64 {}

impl KrullDimOne for i64 {
    fn krull_witness(a: &Self, u: &Self) -> Option<(u64, Self)> {
        BigInt::krull_witness(&(*a).into(), &(*u).into()).map(|(n, v)| (n, narrow(&v)))
    }
}

impl Adequate for i64 {
    fn gdco(a: &Self, b: &Self) -> Self {
        narrow(&BigInt::gdco(&(*a).into(), &(*b).into()))
    }
}

impl Kaplansky for i64 {
    fn kaplansky(a: &Self, b: &Self, c: &Self) -> (Self, Self) {
        let (p, q) = BigInt::kaplansky(&(*a).into(), &(*b).into(), &(*c).into());
        (narrow(&p), narrow(&q))
    }
}

impl EuclideanDomain for i64 {
    type Norm = u64;

    fn norm(&self) -> u64 {
        self.unsigned_abs()
    }

    fn euclidean_div(&self, divisor: &Self) -> (Self, Self) {
        match *divisor {
            0 => (0, *self),
            -1 => (self.negated(), 0),
            d => (self.div_euclid(d), self.rem_euclid(d)),
        }
    }
}
