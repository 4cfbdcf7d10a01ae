//! Reading the elements of a finite field or a number field.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::extent::Extent;
use super::parser::{Names, evaluate};
use super::value::{Budget, Size, Value, finite_power, size_of};
use super::{Notation, ParseError, ParseErrorKind};
use crate::{Adjoined, Algebraic, DvdRing, IntegralDomain};

type Result<T> = std::result::Result<T, ParseErrorKind>;

impl<F: Adjoined> Value for Algebraic<F> {
    fn integer(n: BigInt) -> Self {
        Self::from_long(n)
    }

    fn variable() -> Self {
        unreachable!("the only name is that of the constant")
    }

    fn constant_name() -> Option<&'static str> {
        Some(F::extension().generator())
    }

    fn constant() -> Self {
        Self::generator()
    }

    fn size(&self) -> Size {
        size_of(self)
    }

    fn negate(self) -> Self {
        self.negated()
    }

    fn add(self, other: Self, budget: &mut Budget) -> Result<Self> {
        budget.pay(self.size(), other.size()).map(|()| self.plus(&other))
    }

    fn product(&self, other: &Self) -> Result<Self> {
        Ok(self.times(other))
    }

    fn multiply(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        budget.pay(self.size(), other.size()).map(|()| self.times(other))
    }

    fn quotient(self, divisor: &Self, budget: &mut Budget) -> Result<Self> {
        // In a number field each of the k coefficients of an inverse is k times as long.
        let k = if Self::facts().grows { F::extension().degree() as u64 } else { 1 };
        let inverse = (1, divisor.size().1 * k);
        budget.pay(self.size().max(inverse), inverse)?;
        let inverse = divisor.unit_inverse().ok_or(ParseErrorKind::DivisionByZero)?;
        Ok(self.times(&inverse))
    }

    fn monomial_power(&self, exponent: &BigRational) -> Option<Result<Self>> {
        finite_power(self, exponent).map(Ok)
    }
}

impl<F: Adjoined> Notation for Algebraic<F> {
    fn ring_name() -> String {
        F::extension().to_string()
    }

    fn parse_in(text: &str, _: &mut Option<String>) -> std::result::Result<Self, ParseError> {
        evaluate(text, Names::NONE)
    }

    fn memory_for(text: &str) -> u64 {
        let (field, k) = (F::extension(), F::extension().degree() as u64);
        match field.characteristic() {
            _ if field.packing().is_some() => 0,
            0 => {
                let extent = Extent::of(text);
                96 + 32 * k
                    + (extent.digit_bytes() + extent.degree.min(1e6) * k as f64 / 8.0) as u64
            }
            _ => 64 + 8 * k,
        }
    }

    fn named_constant() -> Option<(&'static str, fn() -> Self)> {
        Some((F::extension().generator(), Self::generator))
    }
}
