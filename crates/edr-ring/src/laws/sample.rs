//! Random elements of each ring.

use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{
    Adjoined, Algebraic, DvdRing, Field, Fraction, GcdDomain, Gf, IntegralDomain, Laurent, Modulus,
    Polynomial, Puiseux, QuadraticInteger, ZPlusXQx,
};

/// A ring that can draw random elements for the [laws](super).
pub trait Sample: IntegralDomain {
    /// Mostly small elements, with 0 and units among them. The laws multiply up to eight together.
    fn strategy() -> BoxedStrategy<Self>;
}

impl Sample for i64 {
    fn strategy() -> BoxedStrategy<Self> {
        prop_oneof![-3..=3_i64, -60..=60_i64].boxed()
    }
}

impl Sample for BigInt {
    fn strategy() -> BoxedStrategy<Self> {
        let large = (any::<i64>(), any::<i128>()).prop_map(|(a, b)| Self::from(a) * b);
        prop_oneof![4 => i64::strategy().prop_map_into(), 1 => large].boxed()
    }
}

#[cfg(feature = "rug")]
impl Sample for rug::Integer {
    fn strategy() -> BoxedStrategy<Self> {
        BigInt::strategy().prop_filter_map("fits", |n| (Self::INTEGERS?.narrow)(n)).boxed()
    }
}

impl Sample for BigRational {
    fn strategy() -> BoxedStrategy<Self> {
        let large = BigInt::strategy().prop_map(|n| BigInt::from(n.magnitude() + 1_u8));
        let denominator = prop_oneof![4 => (1..=3).prop_map_into(), 1 => large];
        (BigInt::strategy(), denominator).prop_map(|(n, d)| Self::new(n, d)).boxed()
    }
}

impl<M: Modulus> Sample for Gf<M> {
    fn strategy() -> BoxedStrategy<Self> {
        prop_oneof![-2..=2_i64, any::<i64>()].prop_map_into().boxed()
    }
}

impl<F: Adjoined> Sample for Algebraic<F> {
    fn strategy() -> BoxedStrategy<Self> {
        let whole = || {
            let coefficients = vec(BigInt::strategy(), 0..=F::extension().degree() + 1);
            coefficients.prop_map(|all| Self::from_coefficients(&all))
        };
        let quotient = |(x, n): (Self, i64)| x.divide(&Self::from_integer(n)).unwrap_or(x);
        (whole(), 1..=3_i64).prop_map(quotient).boxed()
    }
}

impl<K: Field + Sample> Sample for Polynomial<K> {
    fn strategy() -> BoxedStrategy<Self> {
        let small = vec(-2..=2_i64, 0..4).prop_map(|c| Self::from_integers(&c));
        prop_oneof![2 => small, 1 => vec(K::strategy(), 0..4).prop_map(Self::new)].boxed()
    }
}

impl<K: Field + Sample> Sample for Laurent<K> {
    fn strategy() -> BoxedStrategy<Self> {
        (Polynomial::strategy(), -4..=3_i64).prop_map(|(f, shift)| Self::new(f, shift)).boxed()
    }
}

impl<R: GcdDomain + Sample> Sample for Fraction<R> {
    fn strategy() -> BoxedStrategy<Self> {
        let quotient = |(a, b): (R, R)| Self::new(a.clone(), b).unwrap_or_else(|| a.into());
        (R::strategy(), R::strategy()).prop_map(quotient).boxed()
    }
}

impl<const D: i64> Sample for QuadraticInteger<D> {
    fn strategy() -> BoxedStrategy<Self> {
        let small = (-2..=2, -1..=1).prop_map(|(a, b)| Self::new(a, b));
        let any = (BigInt::strategy(), BigInt::strategy()).prop_map(|(a, b)| Self::new(a, b));
        prop_oneof![small, any].boxed()
    }
}

impl Sample for Puiseux {
    fn strategy() -> BoxedStrategy<Self> {
        let fraction = |(n, d): (i32, i32)| BigRational::new(n.into(), d.into());
        let term = ((0..=2, 1..=3).prop_map(fraction), (-3..=3, 1..=2).prop_map(fraction));
        vec(term, 0..4).prop_filter_map("no negative exponent", Self::from_terms).boxed()
    }
}

impl Sample for ZPlusXQx {
    fn strategy() -> BoxedStrategy<Self> {
        let parts = (prop_oneof![1 => Just(0), 2 => -12..=12_i64], Polynomial::strategy());
        let element = |(n, f): (i64, Polynomial<BigRational>)| {
            Self::new(Polynomial::from_integer(n) + Polynomial::x() * f)
        };
        parts.prop_filter_map("an integer constant term", element).boxed()
    }
}
