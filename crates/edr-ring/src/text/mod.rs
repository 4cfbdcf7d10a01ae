//! Reading and writing elements.

mod error;
mod extension;
mod extent;
mod lexer;
mod parser;
mod print;
mod quotients;
mod rings;
mod value;

pub use error::{ParseError, ParseErrorKind};
pub(crate) use print::{adjoin, apart_from, sum_of_terms, sum_over};

use crate::IntegralDomain;

/// The limits past which [`Notation`] refuses a text.
pub mod limits {
    /// The largest exponent of a number or a sum, that of `1e9` included. A power of the variable
    /// has no such limit.
    pub const EXPONENT: u32 = 1_000_000;
    /// The highest degree of a polynomial, unless [`parse_within`](super::Notation::parse_within)
    /// grants the memory for more.
    pub const DEGREE: u32 = 2_000_000;
    /// The deepest nesting of brackets and exponents.
    pub const NESTING: usize = 100;
    /// The bytes that the terms of one product may take, beyond a multiple of the text's length.
    /// The work on a text is bounded too, at about 2³⁰ products of words: `10^1000000` and
    /// `(x+1)^4000` are read, and `(x+1)^10000` is not.
    pub const EXPANSION: u64 = 1 << 27;
}

/// A ring whose elements are read from text and written back.
///
/// ```
/// use edr_ring::{BigInt, BigRational, Notation, Polynomial};
///
/// assert_eq!(BigInt::parse("−2.50e+01")?, BigInt::from(-25));
///
/// let mut variable = None;
/// let f = Polynomial::<BigRational>::parse_in("(t + 1)**2 / 2 - t", &mut variable)?;
/// assert_eq!(variable.as_deref(), Some("t"));
/// assert_eq!(f.to_text("t"), "1/2*t^2 + 1/2");
/// # Ok::<(), edr_ring::ParseError>(())
/// ```
///
/// Every ring of this crate reads the same expressions: whole numbers, one variable, brackets,
/// `+`, `-`, `*` (optional before a variable or a bracket), exact `/`, and `^` or `**`. A call
/// such as `sqrt(2)` is an error, and so are `nan`, `0x10` and text past the [`limits`].
pub trait Notation: IntegralDomain {
    /// The name of the ring, such as `Z` or `GF(7)[x]`.
    fn ring_name() -> String;

    /// Reads one of several elements that share a variable. The first variable met is stored in
    /// `variable`, and any other is an error. A ring with no variable leaves it alone.
    fn parse_in(text: &str, variable: &mut Option<String>) -> Result<Self, ParseError>;

    /// Reads an element, in any one variable. The entries of a matrix must share theirs: read them
    /// with `edr_matrix::Matrix::parse_rows`.
    fn parse(text: &str) -> Result<Self, ParseError> {
        Self::parse_in(text, &mut None)
    }

    /// The element as `Display` writes it, with `variable` in the place of `x`.
    fn to_text(&self, variable: &str) -> String {
        let _ = variable;
        self.to_string()
    }

    /// An estimate of the bytes that the element read from `text` owns, beyond the size of its
    /// type. It is found without computing the element, as `x^100000` is short but large.
    fn memory_for(text: &str) -> u64 {
        if Self::facts().grows { 32 + text.len() as u64 } else { 0 }
    }

    /// As [`parse_in`](Self::parse_in), for a caller who has found room for `bytes`. A polynomial
    /// that fits in them may be past [`limits::DEGREE`].
    fn parse_within(
        text: &str,
        variable: &mut Option<String>,
        bytes: u64,
    ) -> Result<Self, ParseError> {
        let _ = bytes;
        Self::parse_in(text, variable)
    }

    /// As [`parse_within`](Self::parse_within), a numerator and a nonzero denominator. The default
    /// reads an element, or two as `(a)/(b)` or `a/b`.
    #[doc(hidden)]
    fn parse_quotient(
        text: &str,
        variable: &mut Option<String>,
        bytes: u64,
    ) -> Result<[Self; 2], ParseError> {
        rings::quotient(text, &mut |part| Self::parse_within(part, variable, bytes))
    }

    /// The constant that a field's elements are written in, and its name.
    #[doc(hidden)]
    #[allow(clippy::type_complexity)]
    fn named_constant() -> Option<(&'static str, fn() -> Self)> {
        None
    }

    /// Appends [`to_text`](Self::to_text) to `out`. A ring may save the string in between.
    #[doc(hidden)]
    fn append_text(&self, variable: &str, out: &mut String) {
        out.push_str(&self.to_text(variable));
    }

    /// The image of `n`, for millions of entries of unpredictable sign.
    #[doc(hidden)]
    #[inline]
    fn from_short(n: i32) -> Self {
        Self::from_integer(n.into())
    }
}
