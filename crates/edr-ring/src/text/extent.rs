//! How large the value of an expression is, found without computing it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::ParseErrorKind;
use super::parser::{Names, evaluate_beside};
use super::value::{Budget, Size, Value};

type Result<T> = std::result::Result<T, ParseErrorKind>;

/// Upper bounds for a sum of terms, if nothing cancels.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) degree: f64,
    /// The degree of all that it is divided by.
    pub(super) poles: f64,
    pub(super) terms: f64,
    /// The bits in all the coefficients.
    bits: f64,
    /// The bits in the sum of their magnitudes.
    height: f64,
}

impl Extent {
    /// The extent of `text`, or of 0 if it is no expression.
    pub(super) fn of(text: &str) -> Self {
        Self::beside(text, None)
    }

    /// The same, with a name that is no variable.
    pub(super) fn beside(text: &str, constant: Option<&'static str>) -> Self {
        evaluate_beside(text, Names::AnyOne(&mut None), constant).unwrap_or_default()
    }

    /// The bytes that the coefficients own, if they are integers. One of a word owns none.
    pub(super) fn digit_bytes(self) -> f64 {
        if self.height < 64.0 { 0.0 } else { self.bits / 8.0 + 32.0 * self.terms }
    }

    fn with_terms(degree: f64, terms: f64, height: f64) -> Self {
        let terms = terms.min(degree.ceil() + 1.0);
        Self { degree, poles: 0.0, terms, bits: terms * height, height }
    }
}

impl Value for Extent {
    fn integer(n: BigInt) -> Self {
        let height = n.to_f64().filter(|n| n.is_finite()).map(|n| n.abs().max(1.0).log2());
        Self::with_terms(0.0, 1.0, height.unwrap_or(n.bits() as f64))
    }

    fn variable() -> Self {
        Self::with_terms(1.0, 1.0, 0.0)
    }

    fn size(&self) -> Size {
        (0, 0)
    }

    fn negate(self) -> Self {
        self
    }

    fn add(self, other: Self, _: &mut Budget) -> Result<Self> {
        let (low, high) = (self.height.min(other.height), self.height.max(other.height));
        Ok(Self {
            degree: self.degree.max(other.degree),
            poles: self.poles.max(other.poles),
            terms: self.terms + other.terms,
            bits: self.bits + other.bits,
            height: high + (1.0 + (low - high).exp2()).log2(),
        })
    }

    fn product(&self, other: &Self) -> Result<Self> {
        let (degree, height) = (self.degree + other.degree, self.height + other.height);
        let product = Self::with_terms(degree, self.terms * other.terms, height);
        Ok(Self { poles: self.poles + other.poles, ..product })
    }

    fn quotient(self, divisor: &Self, _: &mut Budget) -> Result<Self> {
        let terms = if divisor.terms > 1.0 { f64::MAX } else { self.terms };
        let quotient = Self::with_terms(self.degree, terms, self.height + divisor.height);
        Ok(Self { poles: self.poles + divisor.degree + divisor.poles, ..quotient })
    }

    fn monomial_power(&self, exponent: &BigRational) -> Option<Result<Self>> {
        let n = exponent.to_f64().map_or(f64::MAX, |n| n.abs().min(f64::MAX));
        let is_monomial = self.terms <= 1.0 && self.height == 0.0;
        let (degree, poles) = match exponent.is_negative() {
            true => (self.poles * n, self.degree * n),
            false => (self.degree * n, self.poles * n),
        };
        is_monomial.then(|| Ok(Self { poles, ..Self::with_terms(degree, 1.0, 0.0) }))
    }
}
