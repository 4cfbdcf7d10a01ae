//! The versions of Coq that a file can be written for.

use std::fmt::{self, Display, Formatter};
use std::process::{Command, Stdio};

/// A version of Coq, with the libraries that Debian ships beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Version {
    /// Coq 8.16, with CoqEAL 1.1 on MathComp 1, as in Debian 12.
    V8_16,
    /// Coq 8.20, with CoqEAL 2.1 on MathComp 2, as in Debian 13.
    V8_20,
}

impl Version {
    /// The one to write for the `coqc` on the path, which is run; with none, the newest.
    pub fn installed() -> Self {
        let output = Command::new("coqc").arg("--version").stdin(Stdio::null()).output();
        Self::for_coqc(&String::from_utf8_lossy(&output.map_or(Vec::new(), |output| output.stdout)))
    }

    /// The one for a `coqc --version` that has `printed` this: the older up to Coq 8.17.
    pub fn for_coqc(printed: &str) -> Self {
        let number = |word: &str| {
            let mut parts = word.split(['.', '+', '~']).map(str::parse::<u32>);
            parts.next()?.ok().zip(parts.next()?.ok())
        };
        match printed.split_whitespace().find_map(number) {
            Some(number) if number < (8, 18) => Self::V8_16,
            _ => Self::V8_20,
        }
    }
}

impl Display for Version {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::V8_16 => "8.16",
            Self::V8_20 => "8.20",
        })
    }
}
