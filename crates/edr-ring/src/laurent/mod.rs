//! Laurent polynomials in one variable over a field.

mod ring;

use std::fmt;

use num_traits::{One, Zero};

use crate::{Field, Polynomial};

/// A polynomial in x and 1/x over the field `K`. The units are the monomials `c·xⁿ`, and the
/// canonical associate is a monic polynomial whose constant term is not 0.
///
/// ```
/// use edr_ring::{BigRational, DvdRing, Laurent};
///
/// let f: Laurent<BigRational> = "2t - 2 + 2/t".parse()?;
/// assert_eq!((f.valuation(), f.degree()), (Some(-1), Some(1)));
/// assert_eq!(f.to_string(), "2*x - 2 + 2*x^-1");
/// assert_eq!(f.canonical().to_string(), "x^2 - x + 1");
/// # Ok::<(), edr_ring::ParseError>(())
/// ```
///
/// The terms from the lowest to the highest are stored densely. An operation panics if an exponent
/// does not fit `i64`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Laurent<K> {
    /// The lowest exponent, and 0 for 0.
    shift: i64,
    /// The element divided by `xˢʰⁱᶠᵗ`.
    body: Polynomial<K>,
}

fn sum(a: i64, b: i64) -> i64 {
    a.checked_add(b).filter(|&sum| sum != i64::MIN).expect("an exponent fits 64 bits")
}

impl<K: Field> Laurent<K> {
    /// `xˢʰⁱᶠᵗ·polynomial`.
    pub fn new(polynomial: Polynomial<K>, shift: i64) -> Self {
        match polynomial.coefficients().iter().position(|c| !c.is_zero()) {
            None => Self { shift: 0, body: polynomial },
            Some(0) => Self { shift: sum(shift, 0), body: polynomial },
            Some(zeros) => Self {
                shift: sum(shift, zeros as i64),
                body: Polynomial::new(polynomial.coefficients()[zeros..].to_vec()),
            },
        }
    }

    /// The variable.
    pub fn x() -> Self {
        Self::one().shifted(1)
    }

    /// The lowest exponent, or `None` for 0.
    pub fn valuation(&self) -> Option<i64> {
        (!self.is_zero()).then_some(self.shift)
    }

    /// The highest exponent, or `None` for 0.
    pub fn degree(&self) -> Option<i64> {
        self.body.degree().map(|span| sum(self.shift, span as i64))
    }

    /// The coefficients from the lowest term to the highest; none for 0.
    pub fn coefficients(&self) -> &[K] {
        self.body.coefficients()
    }

    /// `xⁿ·self`.
    pub fn shifted(mut self, n: i64) -> Self {
        if !self.is_zero() {
            self.shift = sum(self.shift, n);
        }
        self
    }

    /// `xⁿ·self` as a polynomial, unless it has a negative exponent.
    pub fn to_polynomial(&self, n: i64) -> Option<Polynomial<K>> {
        let Some(lowest) = self.valuation() else { return Some(Polynomial::zero()) };
        let zeros = std::iter::repeat_n(K::zero(), usize::try_from(sum(lowest, n)).ok()?);
        Some(Polynomial::new(zeros.chain(self.coefficients().iter().cloned()).collect()))
    }

    pub(crate) fn written_in(&self, variable: &str) -> String {
        let terms = self.coefficients().iter().enumerate().rev();
        let generator = self.coefficients().last().and_then(K::generator_name);
        crate::text::sum_over(
            generator,
            terms.map(|(k, c)| (sum(self.shift, k as i64), c)),
            variable,
        )
    }
}

impl<K: Field> From<Polynomial<K>> for Laurent<K> {
    fn from(polynomial: Polynomial<K>) -> Self {
        Self::new(polynomial, 0)
    }
}

impl<K: Field> fmt::Display for Laurent<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written_in("x"))
    }
}

impl<K: Field> fmt::Debug for Laurent<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

crate::macros::operators!([K: Field] Laurent<K>);
crate::macros::as_text!([K: Field + crate::Notation] Laurent<K>, with a variable);
