//! Reading and writing elements.

mod error;
mod lexer;
mod parser;
mod print;
mod rings;
mod value;

pub use error::{ParseError, ParseErrorKind};
pub(crate) use print::sum_of_terms;

use crate::IntegralDomain;

/// The limits past which [`Notation`] refuses a text.
pub mod limits {
    /// The largest numerator or denominator of an exponent, that of `1e9` included.
    pub const EXPONENT: u32 = 1_000_000;
    /// The highest degree.
    pub const DEGREE: u32 = 100_000;
    /// The deepest nesting of brackets and exponents.
    pub const NESTING: usize = 100;
    /// The bytes that the terms of one product may take, beyond a multiple of the text's length.
    /// The time spent on a text is bounded too: `(x+1)^1000` is read, `(x+1)^10000` is not.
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
/// `+`, `-`, `*` (optional before a variable or a bracket), exact `/`, and `^` or `**`. Text past
/// the [`limits`] is an error.
pub trait Notation: IntegralDomain {
    /// The name of the ring, such as `Z` or `GF(7)[x]`.
    fn ring_name() -> String;

    /// Reads one of several elements that share a variable. The first variable met is stored in
    /// `variable`, and any other is an error. A ring with no variable leaves it alone.
    fn parse_in(text: &str, variable: &mut Option<String>) -> Result<Self, ParseError>;

    /// Reads an element, in any one variable.
    fn parse(text: &str) -> Result<Self, ParseError> {
        Self::parse_in(text, &mut None)
    }

    /// The element as `Display` writes it, with `variable` in the place of `x`.
    fn to_text(&self, variable: &str) -> String {
        let _ = variable;
        self.to_string()
    }
}
