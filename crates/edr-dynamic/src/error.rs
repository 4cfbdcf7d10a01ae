use edr_smith::zn::Zn;

use crate::ring::{Class, Ring};

/// Why a ring could not be chosen, or gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The name is not that of a [`Ring`], though it may be that of a ring such as `Z[sqrt(2)]`.
    #[error(
        "it is not supported: the rings are Z, Z/n, Q, GF(p), GF(p^k), Q[a]/(f), GF(p)[a]/(f), K[x] over these fields, Q[x,1/x], GF(p)[x,1/x], Z[i], Z[omega], Z[w] with w = (1+√−19)/2, O(d) for the nine imaginary quadratic PIDs, Q[x^Q] and Z+xQ[x]"
    )]
    UnknownRing,
    /// The name is that of a ring such as `Z[x]` or `Q[x,y]`.
    #[error(
        "not every matrix over this ring has a Smith form: polynomials must be in one variable over Q or GF(p), or over an extension of one"
    )]
    NoSmithForm,
    /// The order of a finite field is not a number that fits 64 bits, nor a power of such a prime.
    #[error("the order must be a prime under 2^63, as in GF(7), or a power of one, as in GF(2^8)")]
    UnreadableModulus,
    /// The modulus cannot be that of a prime field.
    #[error(transparent)]
    Modulus(#[from] edr_ring::ModulusError),
    /// The polynomial or the order gives no field.
    #[error(transparent)]
    Extension(#[from] edr_ring::ExtensionError),
    /// The variable of the polynomials over this field has the name of its generator.
    #[error("`{}` is the generator of {}: give the variable another name", .0.generator(), .0)]
    GeneratorAsVariable(edr_ring::Extension),
    /// The d of `O(d)` is not one of the nine, for this reason.
    #[error("{0}; O(d) takes d = -1, -2, -3, -7, -11, -19, -43, -67 and -163")]
    NoQuadraticRing(String),
    /// Two inputs are written in different variables.
    #[error("two different variables: {} is in `{}`, and {} is in `{}`", .first.0, .first.1, .second.0, .second.1)]
    TwoVariables {
        /// The name of one input, and its variable.
        first: (String, String),
        /// The name of the other, and its variable.
        second: (String, String),
    },
    /// The ring has too little structure for the operation.
    #[error("{operation} needs {needs}, and {ring} is not one")]
    Unsupported {
        /// What was asked for.
        operation: &'static str,
        /// The class of the rings that have it.
        needs: Class,
        /// The ring that was given.
        ring: Ring,
    },
    /// The n of Z/n is not an integer over 1.
    #[error("the modulus of Z/n must be an integer that is at least 2, as in Z/12 or Z/2^64")]
    UnreadableZn,
    /// This operation was asked of Z/n, which is not one of the domains.
    #[error("{0} is not available over {1}: it needs one of the rings that are domains")]
    NotADomain(&'static str, Zn),
    /// A fraction stands for no element of Z/n.
    #[error("row {}, column {}: {entry} is not in {ring}, as its denominator has no inverse", .index.0 + 1, .index.1 + 1)]
    NotAResidue {
        /// Its row and column, counting from 0.
        index: (usize, usize),
        /// The fraction.
        entry: String,
        /// The ring.
        ring: Zn,
    },
    /// The primary decomposition was asked for over this ring, whose elements are not factored.
    #[error(
        "the primary decomposition is available over Z, Z/n, the fields and GF(q)[x], and not over {0}"
    )]
    NoFactoring(Ring),
    /// A Coq proof was asked for over this ring, which is not Z.
    #[error("Coq proofs are written for matrices over Z only, and this one is over {0}")]
    NoCoqChecker(Ring),
    /// A compact certificate was asked for over this ring, or its fractions.
    #[error("compact certificates are for entries in Z only, and these are in {0}")]
    NoCertificate(String),
    /// What a compact certificate was asked for is no matrix or complex.
    #[error(transparent)]
    NotCertifiable(edr_check::Fault),
    /// Coq would not finish checking the proof.
    #[error("the proof is too large for Coq: {0}")]
    TooLargeForCoq(#[from] crate::coq::Excess),
    /// A computation on matrices failed.
    #[error(transparent)]
    Matrix(#[from] edr_matrix::Error),
    /// Two operands are over different rings.
    #[error("one operand is over {0}, and the other over {1}")]
    DifferentRings(Ring, Ring),
    /// An operand has its entries in the field of fractions where it must not, or the reverse.
    #[error("this operation is not available over fractions, or not for all of its operands")]
    Fractions,
    /// A complex was refused, or an operation on modules failed, for another cause than
    /// [`Matrix`](Self::Matrix).
    #[error(transparent)]
    Homology(edr_homology::Error),
}

impl Error {
    /// Whether boundary maps were refused in a way that writing them as columns would explain.
    pub fn may_be_transposed(&self) -> bool {
        use edr_homology::Error::{NotAComplex, NotAugmented, ShapeMismatch};
        matches!(
            self,
            Self::Homology(ShapeMismatch { .. } | NotAComplex { .. } | NotAugmented { .. })
        )
    }
}

impl From<edr_homology::Error> for Error {
    fn from(error: edr_homology::Error) -> Self {
        match error {
            edr_homology::Error::Matrix(error) => Self::Matrix(error),
            error => Self::Homology(error),
        }
    }
}

impl From<edr_fpmod::Error> for Error {
    fn from(error: edr_fpmod::Error) -> Self {
        edr_homology::Error::from(error).into()
    }
}

/// The result of choosing a ring, or of computing in it.
pub type Result<T, E = Error> = std::result::Result<T, E>;
