//! Reading a certificate: a whole Smith decomposition, or a compact one.

use std::collections::BTreeMap;

use edr_dynamic::NamedRing;
use edr_dynamic::edr_check::{self, Claim};
use edr_io::{MatrixFile, Options, Source};

use crate::args::generator;
use crate::failure::{Failure, Result};

/// The version written, and that written over fractions. A certificate has a higher one only if an
/// older edr would misread it.
pub(crate) const VERSION: usize = 1;
pub(crate) const FRACTIONS_VERSION: usize = 2;
pub(crate) const VERSION_KEY: &str = "format_version";

const HINT: &str =
    "a certificate is written by --certificate, or by `edr smith FILE --transforms --json`";

#[derive(Debug)]
pub(crate) enum Stored {
    /// Versions 1 and 2.
    Transforms(Box<Certificate>),
    /// Version 3.
    Compact(edr_check::Certificate),
}

impl Stored {
    pub(crate) fn read(source: &Source) -> Result<Self> {
        let members = source.members().map_err(|error| Failure::from(error).hint(HINT))?;
        let version = members.get(VERSION_KEY).and_then(|version| version.text().parse().ok());
        if version != Some(edr_check::FORMAT_VERSION) {
            return Ok(Self::Transforms(Certificate::read(source, &members)?.into()));
        }
        // A pivot of six characters takes two words, and an empty string three.
        edr_matrix::memory::require(4 * source.text().len() as u64)?;
        serde_json::from_str(source.text()).map(Self::Compact).map_err(|error| {
            let cause: String = error.to_string().escape_debug().take(300).collect();
            Failure::new(format!("{}: its format version is 3, but: {cause}", source.name()))
        })
    }

    /// Whether its input may be a space.
    pub(crate) fn is_of_homology(&self) -> bool {
        matches!(self, Self::Compact(it) if !matches!(it.claim, Claim::Smith { .. }))
    }

    /// Whether its input may be several files.
    pub(crate) fn is_of_chains(&self) -> bool {
        matches!(self, Self::Compact(it) if matches!(it.claim, Claim::ChainHomology(_)))
    }

    pub(crate) fn transforms(&self) -> Option<&Certificate> {
        if let Self::Transforms(certificate) = self { Some(certificate) } else { None }
    }
}

/// What a certificate with transforms claims, none of it checked yet.
#[derive(Debug)]
pub(crate) struct Certificate {
    pub(crate) ring: NamedRing,
    /// Whether M and D are over the ring's field of fractions.
    pub(crate) fractions: bool,
    pub(crate) shape: (usize, usize),
    pub(crate) rank: usize,
    pub(crate) invariant_factors: MatrixFile,
    pub(crate) p: MatrixFile,
    pub(crate) q: MatrixFile,
}

impl Certificate {
    fn read(source: &Source, members: &BTreeMap<String, Source>) -> Result<Self> {
        let fail = |cause: String| Failure::new(format!("{}: {cause}", source.name()));
        let member = |key| {
            members.get(key).ok_or_else(|| fail(format!("the key `{key}` is missing")).hint(HINT))
        };
        let count = |key| -> Result<usize> {
            member(key)?.text().parse().map_err(|_| fail(format!("`{key}` is not a count")))
        };
        let version = if members.contains_key(VERSION_KEY) { count(VERSION_KEY)? } else { 1 };
        if !(VERSION..=FRACTIONS_VERSION).contains(&version) {
            let known =
                format!("this edr reads versions {VERSION} to {}", edr_check::FORMAT_VERSION);
            return Err(fail(format!("its format version is {version}, and {known}")));
        }
        let fractions = members.get("fractions").and_then(|flag| flag.text().parse().ok());
        if version == FRACTIONS_VERSION && fractions.is_none() {
            let cause =
                format!("its format version is {version}, but `fractions` is not true or false");
            return Err(fail(cause));
        }
        let ring: String = serde_json::from_str(member("ring")?.text())
            .map_err(|_| fail("`ring` is not a string".to_owned()))?;
        let ring =
            ring.parse().map_err(|cause| fail(format!("the ring {ring:?} is unknown: {cause}")))?;
        let mut options = Options::default();
        (options.any_variable, options.generator) = (true, generator(&ring));
        let list = |key| match member(key)? {
            list if list.text().starts_with('[') => Ok(MatrixFile::read(list, options)?),
            _ => Err(fail(format!("`{key}` is not an array"))),
        };
        Ok(Self {
            ring,
            fractions: fractions.unwrap_or(false),
            shape: (count("rows")?, count("cols")?),
            rank: count("rank")?,
            invariant_factors: list("invariant_factors")?,
            p: list("p")?,
            q: list("q")?,
        })
    }
}
