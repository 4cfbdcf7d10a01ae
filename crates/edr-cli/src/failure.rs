//! What ends a run with status 2.

use std::fmt;

use edr_io::ErrorKind;
use edr_ring::ParseErrorKind;

/// An error, with what to try next if the command line can help.
#[derive(Debug)]
pub(crate) struct Failure {
    message: String,
    hint: Option<&'static str>,
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), hint: None }
    }

    pub(crate) fn hint(self, hint: &'static str) -> Self {
        Self { hint: Some(hint), ..self }
    }
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        let kind = (&error as &dyn std::any::Any).downcast_ref().map(edr_io::Error::kind);
        Self { message: error.to_string(), hint: kind.and_then(hint) }
    }
}

fn hint(kind: &ErrorKind) -> Option<&'static str> {
    Some(match kind {
        ErrorKind::Entry { cause: ParseErrorKind::NotInRing, ring, entry } => match &**ring {
            "Z" => "it is not an integer; with --ring Q it is read as an exact fraction",
            "Q[x]" if entry.contains("^(") => "fractional exponents need --ring 'Q[x^Q]'",
            _ => return None,
        },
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
        self.hint.map_or(Ok(()), |hint| write!(f, "\nhint: {hint}"))
    }
}
