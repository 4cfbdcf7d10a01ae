use super::limits;

/// Why a text is not an element of a ring, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind} (at offset {offset})")]
pub struct ParseError {
    /// The bytes of text before the fault.
    pub offset: usize,
    /// The cause.
    pub kind: ParseErrorKind,
}

/// The cause of a [`ParseError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The text ends where an operand should come.
    #[error("a number, a variable or a bracket is missing")]
    UnexpectedEnd,
    /// A character that cannot come here.
    #[error("unexpected {0:?}")]
    UnexpectedCharacter(char),
    /// A bracket that is never closed.
    #[error("this bracket is never closed")]
    UnclosedBracket,
    /// A decimal with a fractional part, which may have been rounded.
    #[error("a decimal must be a whole number: write a fraction such as 1/2")]
    NotWhole,
    /// A variable that the ring does not have.
    #[error("the ring has no variable `{0}`")]
    UnexpectedVariable(String),
    /// A second variable.
    #[error("only one variable is allowed, but `{found}` follows `{first}`")]
    SecondVariable {
        /// The variable in use.
        first: String,
        /// The other one.
        found: String,
    },
    /// A division by 0, or by a multiple of the characteristic.
    #[error("division by zero")]
    DivisionByZero,
    /// A value outside the ring, such as 1/2 in Z or 1/x in a polynomial ring.
    #[error("the value is not an element of the ring")]
    NotInRing,
    /// An integer that the element type cannot hold.
    #[error("the number does not fit the element type: use BigInt")]
    Overflow,
    /// An exponent past [`limits::EXPONENT`].
    #[error("the exponent is past the limit of {}", limits::EXPONENT)]
    ExponentTooLarge,
    /// A degree past [`limits::DEGREE`].
    #[error("the degree is past the limit of {}", limits::DEGREE)]
    DegreeTooLarge,
    /// Nesting past [`limits::NESTING`].
    #[error("the nesting is past the limit of {} levels", limits::NESTING)]
    TooDeep,
    /// An expansion past [`limits::EXPANSION`].
    #[error("the expression is past the limit on the work of expanding one: write it out")]
    TooLarge,
    /// A name followed by a bracket that does not use it, as in `sqrt(2)`.
    #[error("`{0}` is followed by a bracket, like a function: if it is the variable, write `*`")]
    Call(String),
    /// A word such as `nan`, `None` or `inf`, which programs write where they have no number.
    #[error("`{0}` stands for a missing or inexact value, not for a variable")]
    MissingValue(String),
    /// A number that runs into a name, as in `0x1F`, `3x3` or `1e3x`.
    #[error("this may be one number or a product: write it in decimal, or with `*`")]
    Glued,
    /// An ω in `Z[w]`.
    #[error(
        "ω usually stands for a cube root of 1, which is not in the ring: its w is (1+√−19)/2, and is written `w`"
    )]
    Omega,
}

impl ParseErrorKind {
    pub(super) fn at(self, offset: usize) -> ParseError {
        ParseError { offset, kind: self }
    }
}
