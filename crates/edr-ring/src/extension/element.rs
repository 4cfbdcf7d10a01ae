//! An element of an extension, and its place in the hierarchy.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::arithmetic::{Arithmetic, Value, ZERO};
use super::rational::lowest_terms;
use super::{Adjoined, Extension};
use crate::multimodular::Scaled;
use crate::polynomial::factor::FiniteField;
use crate::specialize::Specialization;
use crate::text::sum_of_terms;
use crate::{Facts, Field, IntegralDomain};

/// An element of the finite field or the number field that `F` names: a polynomial in the generator,
/// of lower degree than the [`Extension`].
///
/// ```
/// use edr_ring::{Fq, IntegralDomain};
///
/// let a = Fq::<2, 3>::generator();
/// assert_eq!(a.power(4).to_string(), "a^2 + a");
/// assert_eq!("1/a".parse(), Ok(a.power(6)));
/// ```
///
/// `/` panics on a zero divisor, where [`Field::inverse`] gives `None`.
pub struct Algebraic<F> {
    /// That of `F`, so that any thread can compute and print.
    field: Extension,
    value: Value,
    name: PhantomData<fn() -> F>,
}

impl<F: Adjoined> Algebraic<F> {
    /// The root that was adjoined.
    pub fn generator() -> Self {
        Self::from_coefficients(&[BigInt::ZERO, BigInt::one()])
    }

    /// The value at the generator of the polynomial with these coefficients, from the constant term up.
    pub fn from_coefficients(coefficients: &[BigInt]) -> Self {
        let field = F::extension();
        Self::of(field, field.0.arithmetic.evaluate(field.characteristic(), coefficients))
    }

    /// The coefficients of 1, a, …, aᵏ⁻¹. In a finite field they are integers from 0 to p − 1.
    pub fn coefficients(&self) -> Vec<BigRational> {
        let mut all = match &self.value {
            Value::Rationals(x) => x.to_fractions(),
            x => self.arithmetic().digits(x).into_iter().map(|c| BigInt::from(c).into()).collect(),
        };
        all.resize(self.field.degree(), BigRational::zero());
        all
    }

    /// The word of an element of a field that has a [`Packing`](super::Packing).
    #[doc(hidden)]
    #[inline]
    pub fn packed(&self) -> u64 {
        if let Value::Packed(word) = self.value { word } else { unreachable!("it has a packing") }
    }

    /// The way back, in the `field` of `F`.
    #[doc(hidden)]
    #[inline]
    pub fn from_packed(field: Extension, word: u64) -> Self {
        Self::of(field, Value::Packed(word))
    }

    /// The element of a number field with these k coefficients, which need not be in lowest terms.
    #[doc(hidden)]
    pub fn from_scaled(coefficients: Scaled) -> Self {
        Self::of(F::extension(), lowest_terms(coefficients).into())
    }

    #[inline]
    fn of(field: Extension, value: Value) -> Self {
        Self { field, value, name: PhantomData }
    }

    #[inline]
    fn arithmetic(&self) -> &'static Arithmetic {
        &self.field.0.arithmetic
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.times(&divisor.inverse().expect("division by zero"))
    }
}

impl<F: Adjoined> Zero for Algebraic<F> {
    #[inline]
    fn zero() -> Self {
        Self::of(F::extension(), ZERO)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self.value, Value::Packed(0))
    }
}

impl<F: Adjoined> One for Algebraic<F> {
    fn one() -> Self {
        Self::from_integer(1)
    }

    fn is_one(&self) -> bool {
        short(self.field, &self.value) == Some(1)
    }
}

/// As [`IntegralDomain::to_short`].
fn short(field: Extension, x: &Value) -> Option<i32> {
    let residue = match x {
        Value::Packed(0) => return Some(0),
        Value::Packed(word) => Some(*word).filter(|&word| word < field.characteristic())?,
        Value::Residues(x) => x.leading_coefficient().filter(|_| x.degree() == Some(0))?.value(),
        Value::Rationals(x) => {
            let is_whole = x.denominator.is_one() && x.numerators[1..].iter().all(BigInt::is_zero);
            return x.numerators[0].to_short().filter(|_| is_whole);
        }
    };
    let p = field.characteristic();
    (residue as i64 - if residue > p / 2 { p as i64 } else { 0 }).try_into().ok()
}

impl<F: Adjoined> IntegralDomain for Algebraic<F> {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self::of(self.field, self.arithmetic().plus(&self.value, &other.value))
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self::of(self.field, self.arithmetic().times(&self.value, &other.value))
    }

    #[inline]
    fn negated(&self) -> Self {
        Self::of(self.field, self.arithmetic().negated(&self.value))
    }

    fn from_integer(n: i64) -> Self {
        Self::from_long(n.into())
    }

    fn from_long(n: BigInt) -> Self {
        Self::from_coefficients(&[n])
    }

    fn to_short(&self) -> Option<i32> {
        short(self.field, &self.value)
    }

    fn facts() -> Facts {
        let is_infinite = F::extension().characteristic() == 0;
        Facts { grows: is_infinite, holds_rationals: is_infinite }
    }

    fn weight(&self) -> u64 {
        match &self.value {
            Value::Packed(word) => (*word).min(2),
            Value::Residues(x) => x.weight(),
            Value::Rationals(x) => {
                x.numerators.iter().map(BigInt::bits).sum::<u64>() + x.denominator.bits() - 1
            }
        }
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::extension()
    }
}

impl<F: Adjoined> Field for Algebraic<F> {
    fn inverse(&self) -> Option<Self> {
        self.arithmetic().inverse(&self.value).map(|inverse| Self::of(self.field, inverse))
    }

    fn add_scaled(target: &mut [Self], factor: &Self, source: &[Self]) {
        let (Some(packing), &Value::Packed(by)) = (factor.field.packing(), &factor.value) else {
            return crate::hierarchy::add_scaled(target, factor, source);
        };
        for (sum, term) in target.iter_mut().zip(source) {
            if let (Value::Packed(sum), Value::Packed(term)) = (&mut sum.value, &term.value) {
                *sum = packing.plus(*sum, packing.times(by, *term));
            }
        }
    }

    fn generator_name(&self) -> Option<&'static str> {
        Some(self.field.generator())
    }
}

/// Only for a characteristic that is not 0.
impl<F: Adjoined> FiniteField for Algebraic<F> {
    fn order() -> (u64, usize) {
        (F::extension().characteristic(), F::extension().degree())
    }

    fn product_cost() -> u64 {
        let k = F::extension().degree() as u64;
        if F::extension().packing().is_some() { 8 * k } else { 1000 + 3 * k * k }
    }

    fn from_digits(digit: &mut dyn FnMut() -> u64) -> Self {
        Self::from_coefficients(&Vec::from_iter((0..Self::order().1).map(|_| digit().into())))
    }
}

// Deriving these would ask the same of `F`.
impl<F> Clone for Algebraic<F> {
    #[inline]
    fn clone(&self) -> Self {
        Self { field: self.field, value: self.value.clone(), name: PhantomData }
    }
}

impl<F> PartialEq for Algebraic<F> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<F> Eq for Algebraic<F> {}

impl<F> Hash for Algebraic<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

fn written(field: Extension, x: &Value) -> String {
    match x {
        Value::Rationals(x) => {
            sum_of_terms(x.to_fractions().iter().enumerate().rev(), field.generator())
        }
        x => sum_of_terms(field.0.arithmetic.digits(x).iter().enumerate().rev(), field.generator()),
    }
}

impl<F> fmt::Display for Algebraic<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&written(self.field, &self.value))
    }
}

impl<F> fmt::Debug for Algebraic<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

crate::macros::operators!([F: Adjoined] Algebraic<F>);
crate::macros::operators!([F: Adjoined] Algebraic<F>, Div div, DivAssign div_assign, quotient);
crate::macros::field_hierarchy!([F: Adjoined] Algebraic<F>);
crate::macros::as_text!([F: Adjoined] Algebraic<F>);
