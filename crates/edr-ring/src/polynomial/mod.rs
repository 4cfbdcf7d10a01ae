//! Polynomials in one variable over a field.

pub mod factor;
pub(crate) mod kronecker;
mod long;
mod product;
pub(crate) mod rational;
mod ring;

use std::fmt;

use crate::Field;

/// A polynomial over the field `K`, stored densely. The canonical associate is monic.
///
/// ```
/// use edr_ring::{BigRational, GcdDomain, Polynomial};
///
/// let f: Polynomial<BigRational> = "2x^2 - 1/2".parse()?;
/// let g = "(2x + 1)^2".parse()?;
/// assert_eq!(f.gcd(&g).to_string(), "x + 1/2");
/// # Ok::<(), edr_ring::ParseError>(())
/// ```
///
/// Over GF(p), products, divisions and gcds take subquadratic time. Over Q, products and divisions
/// run on integers and gcds are multi-modular.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial<K> {
    /// From the constant term up; the last is not 0.
    coefficients: Vec<K>,
}

impl<K: Field> Polynomial<K> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(coefficients: Vec<K>) -> Self {
        let mut polynomial = Self { coefficients };
        polynomial.trim();
        polynomial
    }

    /// The polynomial with these integer coefficients, from the constant term up.
    pub fn from_integers(coefficients: &[i64]) -> Self {
        Self::new(coefficients.iter().map(|&n| K::from_integer(n)).collect())
    }

    /// The constant `c`.
    pub fn constant(c: K) -> Self {
        Self::new(vec![c])
    }

    /// The variable.
    pub fn x() -> Self {
        Self::monomial(K::one(), 1)
    }

    /// `c·xᵈᵉᵍʳᵉᵉ`.
    pub fn monomial(c: K, degree: usize) -> Self {
        Self::new(std::iter::repeat_n(K::zero(), degree).chain([c]).collect())
    }

    /// The coefficients from the constant term to the leading one; none for 0.
    pub fn coefficients(&self) -> &[K] {
        &self.coefficients
    }

    /// The coefficient of `xᵈᵉᵍʳᵉᵉ`.
    pub fn coefficient(&self, degree: usize) -> K {
        self.coefficients.get(degree).map_or_else(K::zero, K::clone)
    }

    /// The degree, or `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The leading coefficient, or `None` for 0.
    pub fn leading_coefficient(&self) -> Option<&K> {
        self.coefficients.last()
    }

    /// The value at `point`.
    pub fn evaluate(&self, point: &K) -> K {
        self.coefficients.iter().rev().fold(K::zero(), |value, c| value.times(point).plus(c))
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Self::new(terms.map(|(c, degree)| c.times(&K::from_integer(degree))).collect())
    }

    /// Every coefficient times `factor`.
    pub fn scaled(&self, factor: &K) -> Self {
        Self::new(self.coefficients.iter().map(|c| c.times(factor)).collect())
    }

    /// Adds `factor·xˢʰⁱᶠᵗ·other` to `self`.
    #[inline]
    pub fn add_shifted(&mut self, factor: &K, shift: usize, other: &Self) {
        Self::add_shifted_to_each(
            std::slice::from_mut(self),
            factor,
            shift,
            std::slice::from_ref(other),
        );
    }

    /// [`add_shifted`](Self::add_shifted), for each pair of two rows.
    #[doc(hidden)]
    #[inline]
    pub fn add_shifted_to_each(sums: &mut [Self], factor: &K, shift: usize, others: &[Self]) {
        let add = factor.scaled_adder();
        for (sum, other) in sums.iter_mut().zip(others) {
            let Some(degree) = other.degree() else { continue };
            if sum.coefficients.len() <= degree + shift {
                sum.coefficients.resize(degree + shift + 1, K::zero());
            }
            add(&mut sum.coefficients[shift..], &other.coefficients);
            sum.trim();
        }
    }

    #[inline]
    fn trim(&mut self) {
        while self.coefficients.pop_if(|c| c.is_zero()).is_some() {}
    }

    pub(crate) fn written_in(&self, variable: &str) -> String {
        let generator = self.leading_coefficient().and_then(K::generator_name);
        crate::text::sum_over(generator, self.coefficients.iter().enumerate().rev(), variable)
    }
}

impl<K: Field> From<K> for Polynomial<K> {
    fn from(c: K) -> Self {
        Self::constant(c)
    }
}

impl<K: Field> fmt::Display for Polynomial<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written_in("x"))
    }
}

impl<K: fmt::Display + num_traits::Zero> fmt::Debug for Polynomial<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&crate::text::sum_of_terms(self.coefficients.iter().enumerate().rev(), "x"))
    }
}

crate::macros::operators!([K: Field] Polynomial<K>);
crate::macros::as_text!([K: Field + crate::Notation] Polynomial<K>, with a variable);
