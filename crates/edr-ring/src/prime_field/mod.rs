//! The prime fields GF(p).

mod marker;
mod modulus;
mod vectors;

use std::fmt;
use std::marker::PhantomData;

pub use marker::{Modulus, Prime, RuntimePrime};
pub use modulus::{ModulusError, PrimeModulus, is_prime};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::polynomial::kronecker::{self, Substitution};
use crate::specialize::Specialization;
use crate::{Field, IntegralDomain};

/// An element of GF(p), for the prime that `M` names: a constant, as in [`Fp`], or one chosen at
/// run time, by `edr_matrix::with_prime` or once for the process by [`RuntimePrime`].
///
/// ```
/// use edr_ring::Fp;
///
/// let a = Fp::<7>::from(-2);
/// assert_eq!((a * a + a).value(), 2);
/// assert_eq!("1/2".parse(), Ok(Fp::<7>::new(1) / Fp::new(2)));
/// assert_eq!((1..7).map(Fp::<7>::new).sum::<Fp<7>>().value(), 0);
/// ```
///
/// `/` panics on a zero divisor, where [`Field::inverse`] gives `None`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Gf<M>(u64, PhantomData<M>);

/// GF(P) for a constant prime.
pub type Fp<const P: u64> = Gf<Prime<P>>;

impl<M: Modulus> Gf<M> {
    /// The class of `n`.
    pub fn new(n: u64) -> Self {
        Self::reduced(M::modulus().word().div_rem(n.into()).1)
    }

    /// The representative in `0..p`.
    pub fn value(self) -> u64 {
        self.0
    }

    /// The prime p.
    pub fn characteristic() -> u64 {
        M::modulus().get()
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.times(&divisor.inverse().expect("division by zero"))
    }

    /// The element with this representative, which must be under p. It does not ask for p, so any
    /// thread may call it.
    #[doc(hidden)]
    #[inline]
    pub fn reduced(residue: u64) -> Self {
        Self(residue, PhantomData)
    }
}

impl<M: Modulus> From<i64> for Gf<M> {
    fn from(n: i64) -> Self {
        let magnitude = Self::new(n.unsigned_abs());
        if n < 0 { -magnitude } else { magnitude }
    }
}

impl<M: Modulus> From<&BigInt> for Gf<M> {
    fn from(n: &BigInt) -> Self {
        Self::reduced(M::modulus().word().reduce(n))
    }
}

impl<M: Modulus> Zero for Gf<M> {
    fn zero() -> Self {
        Self::reduced(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<M: Modulus> One for Gf<M> {
    fn one() -> Self {
        Self::reduced(1)
    }
}

impl<M: Modulus> IntegralDomain for Gf<M> {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self::reduced(M::modulus().word().fold(self.0 + other.0))
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        let p = M::modulus().word();
        Self::reduced(p.fold(self.0 + (p.get() - other.0)))
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self::reduced(M::modulus().word().mul_add(self.0, other.0, 0))
    }

    #[inline]
    fn negated(&self) -> Self {
        Self::zero().minus(self)
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        self.0 = M::modulus().word().mul_add(a.0, b.0, self.0);
    }

    fn from_integer(n: i64) -> Self {
        n.into()
    }

    fn from_long(n: BigInt) -> Self {
        (&n).into()
    }

    fn to_short(&self) -> Option<i32> {
        M::modulus().word().centered(self.0).try_into().ok()
    }

    fn weight(&self) -> u64 {
        (self.0 != 0).into()
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::prime_field()
    }
}

impl<M: Modulus> Field for Gf<M> {
    fn inverse(&self) -> Option<Self> {
        (self.0 != 0).then(|| Self::reduced(M::modulus().word().invert(self.0)))
    }

    #[inline]
    fn add_scaled(target: &mut [Self], factor: &Self, source: &[Self]) {
        factor.scaled_adder()(target, source);
    }

    #[inline]
    fn scaled_adder(&self) -> impl Fn(&mut [Self], &[Self]) {
        let (p, factor) = (M::modulus().word(), M::modulus().word().factor(self.0));
        move |target, source| vectors::add_scaled(target, factor, source, p)
    }

    #[inline]
    fn substitution() -> Option<Substitution<Self>> {
        Some(kronecker::product)
    }
}

impl<M> fmt::Display for Gf<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<M> fmt::Debug for Gf<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

crate::macros::operators!([M: Modulus] Gf<M>);
crate::macros::operators!([M: Modulus] Gf<M>, Div div, DivAssign div_assign, quotient);
crate::macros::field_hierarchy!([M: Modulus] Gf<M>);
crate::macros::as_text!([M: Modulus] Gf<M>);
