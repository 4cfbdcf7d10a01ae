//! The values of expressions in which the variable, or any nonzero element, may be a divisor.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::value::{Budget, Size, Value, polynomial};
use super::{Notation, ParseErrorKind};
use crate::puiseux::Terms;
use crate::{DvdRing, Field, IntegralDomain, Laurent, QuadraticInteger};

type Result<T> = std::result::Result<T, ParseErrorKind>;

/// Terms whose exponents may be negative.
#[derive(Clone)]
pub(super) struct Poles<K>(Terms<K>);

fn shifted<K: Field>(terms: Terms<K>, shift: &BigRational) -> Terms<K> {
    if shift.is_zero() {
        return terms;
    }
    Terms(terms.0.into_iter().map(|(exponent, c)| (exponent.plus(shift), c)).collect())
}

impl<K: Field + Notation> Poles<K> {
    fn lowest(&self) -> BigRational {
        self.0.0.keys().next().map_or_else(BigRational::zero, Clone::clone)
    }

    /// The lowest exponent, and the terms over that power of the variable.
    fn split(self) -> (BigRational, Terms<K>) {
        let lowest = self.lowest();
        let terms = shifted(self.0, &lowest.negated());
        (lowest, terms)
    }

    /// The Laurent polynomial that this is, if no exponent is past `limit` either way.
    pub(super) fn laurent(self, limit: u64) -> Result<Laurent<K>> {
        let exponents = || self.0.0.keys();
        if !exponents().all(BigRational::is_integer) {
            return Err(ParseErrorKind::NotInRing);
        }
        let limit = limit.min(1 << 60);
        if exponents().any(|exponent| exponent.numer().abs() > limit.into()) {
            return Err(ParseErrorKind::DegreeTooLarge);
        }
        let (lowest, terms) = self.split();
        let shift = lowest.numer().try_into().expect("it is within the limit");
        Ok(Laurent::new(polynomial(terms, 2 * limit)?, shift))
    }
}

impl<K: Field + Notation> Value for Poles<K> {
    fn integer(n: BigInt) -> Self {
        Self(Terms::integer(n))
    }

    fn variable() -> Self {
        Self(Terms::variable())
    }

    fn constant_name() -> Option<&'static str> {
        Terms::<K>::constant_name()
    }

    fn constant() -> Self {
        Self(Terms::constant())
    }

    fn size(&self) -> Size {
        self.0.size()
    }

    fn negate(self) -> Self {
        Self(self.0.negate())
    }

    fn add(self, other: Self, budget: &mut Budget) -> Result<Self> {
        self.0.add(other.0, budget).map(Self)
    }

    fn product(&self, other: &Self) -> Result<Self> {
        self.0.product(&other.0).map(Self)
    }

    fn multiply(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        if self.is_unit() || other.is_unit() {
            return self.0.multiply(&other.0, budget).map(Self);
        }
        let ((m, a), (n, b)) = (self.clone().split(), other.clone().split());
        Ok(Self(shifted(a.multiply(&b, budget)?, &m.plus(&n))))
    }

    fn quotient(self, divisor: &Self, budget: &mut Budget) -> Result<Self> {
        let ((m, a), (n, b)) = (self.split(), divisor.clone().split());
        Ok(Self(shifted(a.quotient(&b, budget)?, &m.minus(&n))))
    }

    fn monomial_power(&self, exponent: &BigRational) -> Option<Result<Self>> {
        let is_power = self.is_unit() && self.0.0.values().all(K::is_one);
        is_power.then(|| Ok(Self(Terms::new([(self.lowest().times(exponent), K::one())]))))
    }
}

/// What stands above and below the bar of a [`Ratio`].
pub(super) trait Part: Value + Clone {
    fn is_nothing(&self) -> bool;
    fn is_unit(&self) -> bool;
}

impl<K: Field + Notation> Part for Poles<K> {
    fn is_nothing(&self) -> bool {
        self.0.0.is_empty()
    }

    fn is_unit(&self) -> bool {
        self.0.0.len() == 1
    }
}

impl<const D: i64> Part for QuadraticInteger<D> {
    fn is_nothing(&self) -> bool {
        self.is_zero()
    }

    fn is_unit(&self) -> bool {
        DvdRing::is_unit(self)
    }
}

/// A quotient that is not reduced. It has a denominator only once it is divided by what is no unit,
/// so a polynomial costs no more to read than in its own ring.
pub(super) struct Ratio<V>(V, Option<V>);

/// `value` times a denominator.
fn scaled<V: Part>(value: V, by: Option<&V>, budget: &mut Budget) -> Result<V> {
    match by {
        Some(by) => value.multiply(by, budget),
        None => Ok(value),
    }
}

fn below<V: Part>(a: Option<V>, b: Option<&V>, budget: &mut Budget) -> Result<Option<V>> {
    match a {
        Some(a) => scaled(a, b, budget).map(Some),
        None => Ok(b.cloned()),
    }
}

impl<V: Part> Ratio<V> {
    pub(super) fn parts(self) -> [V; 2] {
        [self.0, self.1.unwrap_or_else(|| V::integer(BigInt::one()))]
    }
}

impl<K: Field + Notation> Ratio<Poles<K>> {
    /// The numerator and the denominator, with 0 for the lowest exponent in the two.
    pub(super) fn without_poles(self) -> [Terms<K>; 2] {
        let [above, below] = self.parts();
        let shift = above.lowest().min(below.lowest()).negated();
        [above, below].map(|part| shifted(part.0, &shift))
    }
}

impl<V: Part> Value for Ratio<V> {
    fn integer(n: BigInt) -> Self {
        Self(V::integer(n), None)
    }

    fn variable() -> Self {
        Self(V::variable(), None)
    }

    fn constant_name() -> Option<&'static str> {
        V::constant_name()
    }

    fn constant() -> Self {
        Self(V::constant(), None)
    }

    fn size(&self) -> Size {
        self.0.size()
    }

    fn negate(self) -> Self {
        Self(self.0.negate(), self.1)
    }

    fn add(self, other: Self, budget: &mut Budget) -> Result<Self> {
        let a = scaled(self.0, other.1.as_ref(), budget)?;
        let b = scaled(other.0, self.1.as_ref(), budget)?;
        Ok(Self(a.add(b, budget)?, below(self.1, other.1.as_ref(), budget)?))
    }

    fn product(&self, _: &Self) -> Result<Self> {
        unreachable!("each part pays for its own product")
    }

    fn multiply(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        let above = self.0.multiply(&other.0, budget)?;
        Ok(Self(above, below(self.1.clone(), other.1.as_ref(), budget)?))
    }

    fn quotient(self, Self(divisor, its_own): &Self, budget: &mut Budget) -> Result<Self> {
        let above = scaled(self.0, its_own.as_ref(), budget)?;
        match divisor {
            _ if divisor.is_nothing() => Err(ParseErrorKind::DivisionByZero),
            _ if divisor.is_unit() => Ok(Self(above.quotient(divisor, budget)?, self.1)),
            _ => Ok(Self(above, below(self.1, Some(divisor), budget)?)),
        }
    }

    fn monomial_power(&self, exponent: &BigRational) -> Option<Result<Self>> {
        let power = self.1.is_none().then(|| self.0.monomial_power(exponent))??;
        Some(power.map(|power| Self(power, None)))
    }
}
