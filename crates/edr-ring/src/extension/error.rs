use crate::{ModulusError, ParseError};

/// Why there is no such [`Extension`](crate::Extension).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExtensionError {
    /// The characteristic is no prime under 2⁶³.
    #[error(transparent)]
    Modulus(#[from] ModulusError),
    /// The text is no polynomial.
    #[error("its polynomial cannot be read: {0}")]
    Unreadable(#[from] ParseError),
    /// The degree is 0.
    #[error("the degree of an extension must be at least 1")]
    Constant,
    /// The degree is past the limit.
    #[error("the degree {degree} of the extension is past the limit of {limit}")]
    DegreeTooLarge {
        /// That of the polynomial.
        degree: usize,
        /// The highest that is taken.
        limit: usize,
    },
    /// The polynomial has a proper factor.
    #[error("the polynomial is reducible, with the factor {factor}, so the quotient is no field")]
    Reducible {
        /// One of them, which is monic.
        factor: String,
    },
    /// A bounded search neither found a factor over Q, nor showed that there is none.
    #[error("the polynomial could be neither factored nor proved irreducible in a bounded effort")]
    Undecided,
    /// The field is past [`CONWAY_LIMIT`](crate::Extension::CONWAY_LIMIT).
    #[error(
        "Conway polynomials are computed for up to 2^20 elements: give an irreducible polynomial f of degree {k}, as GF({p})[a]/(f)"
    )]
    NoConwayPolynomial {
        /// The characteristic.
        p: u64,
        /// The degree.
        k: u32,
    },
}
