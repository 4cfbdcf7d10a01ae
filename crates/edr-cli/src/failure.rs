//! What ends a run with status 2.

use edr_dynamic::ReadError;
use std::fmt;

use edr_io::ErrorKind;
use edr_matrix::memory::{Bytes, array, available};
use edr_ring::ParseErrorKind;

/// The last hint after any refusal for memory.
pub(crate) const OVERRIDE: &str = "--max-memory sets how much memory edr may take";

/// An error, with what to try next if the command line can help.
#[derive(Debug)]
pub(crate) struct Failure {
    message: String,
    hint: Option<&'static str>,
    is_memory: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), hint: None, is_memory: false }
    }

    pub(crate) fn hint(self, hint: &'static str) -> Self {
        Self { hint: Some(hint), ..self }
    }

    /// Adds a cheaper way, if the work is too large for memory and has no hint yet.
    pub(crate) fn or_cheaper(self, hint: &'static str) -> Self {
        if self.is_memory && self.hint.is_none() { self.hint(hint) } else { self }
    }

    /// Whether the work is too large for memory.
    pub(crate) fn is_memory(&self) -> bool {
        self.is_memory
    }
}

impl From<edr_io::Error> for Failure {
    fn from(error: edr_io::Error) -> Self {
        Self { hint: hint(error.kind()), ..Self::new(error.to_string()) }
    }
}

impl From<edr_matrix::Error> for Failure {
    fn from(error: edr_matrix::Error) -> Self {
        use edr_matrix::Error::{OutOfMemory, TooLarge};
        let message = match error {
            OutOfMemory(shortage) => format!("the computation is too large: {shortage}"),
            TooLarge { shape: (rows, cols) } => {
                let (words, available) = (Bytes(array::<u64>(rows, cols)), Bytes(available()));
                format!("{error}: it is {words} at one word an entry, and {available} is available")
            }
            _ => return Self::new(error.to_string()),
        };
        Self { is_memory: true, ..Self::new(message) }
    }
}

impl From<edr_dynamic::Error> for Failure {
    fn from(error: edr_dynamic::Error) -> Self {
        match error {
            edr_dynamic::Error::Matrix(error) => error.into(),
            error if error.may_be_transposed() => Self::new(error.to_string()).hint(
                "a row of Dk is the boundary of a k-cell; maps written as columns need --transpose, and no others",
            ),
            error => Self::new(error.to_string()),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::File(error) => error.into(),
            ReadError::Other(error) => error.into(),
            error => Self::new(error.to_string()),
        }
    }
}

fn hint(kind: &ErrorKind) -> Option<&'static str> {
    Some(match kind {
        ErrorKind::Entry { cause: ParseErrorKind::NotInRing, ring, entry } => match &**ring {
            "Z" => "it is not an integer; with --ring Q it is read as an exact fraction",
            "Q[x]" if entry.contains("^(") && !entry.contains("^(-") => {
                "fractional exponents need --ring 'Q[x^Q]'"
            }
            _ if ring.ends_with("[x]") && !ring.starts_with('Z') => {
                "negative powers need --ring 'Q[x,1/x]' or 'GF(p)[x,1/x]'; for rational functions, smith and hermite have --fractions"
            }
            _ if ring.ends_with("1/x]") => {
                "for rational functions, smith and hermite have --fractions"
            }
            _ => return None,
        },
        ErrorKind::Entry { cause: ParseErrorKind::UnexpectedVariable(_), ring, .. }
            if ring.starts_with("O(") =>
        {
            "the generator of O(d) is written `w`"
        }
        ErrorKind::Entry { cause: ParseErrorKind::UnexpectedVariable(_), ring, .. }
            if edr_ring::Extension::known_as(ring).is_some() =>
        {
            "the generator is `a` in GF(q), and has the letter of its polynomial in K[t]/(f); polynomials over the field need --ring 'GF(4)[x]' or '(Q[a]/(a^2-2))[x]'"
        }
        ErrorKind::Entry { cause: ParseErrorKind::UnexpectedVariable(_), .. } => {
            "polynomials need --ring 'Q[x]' or --ring 'GF(p)[x]'"
        }
        ErrorKind::NotANumber(entry) if entry.starts_with("`Mod") => {
            "in PARI, print lift(M), and give the modulus with --ring 'GF(p)'"
        }
        ErrorKind::TwoVariables(..) | ErrorKind::NotANumber(_) => {
            "if this is a header or a row label, say so with --labels top, left or both"
        }
        ErrorKind::Ellipsis => "with NumPy, use numpy.savetxt or print(m.tolist())",
        ErrorKind::TooLargeForDense { .. } => {
            "smith without --transforms, module, iso --no-maps and homology keep a file sparse"
        }
        _ => return None,
    })
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.hint.map_or(Ok(()), |hint| write!(f, "\nhint: {hint}"))?;
        if self.is_memory { write!(f, "\nhint: {OVERRIDE}") } else { Ok(()) }
    }
}
