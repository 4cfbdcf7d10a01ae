//! Reads the files of a command, and settles their ring and variable.

use std::path::{Path, PathBuf};

use edr_io::{FacetFile, MatrixFile, MatrixText, Notation, Note, Source};
use edr_matrix::Matrix;

use crate::args::{Cli, Command};
use crate::certificate::Certificate;
use crate::failure::{Failure, Result};
use crate::ring::{Ring, RingChoice};
use crate::{progress, tell};

/// A command with everything it reads.
#[derive(Debug)]
pub(crate) struct Job<'a> {
    pub(crate) cli: &'a Cli,
    pub(crate) files: Vec<MatrixFile>,
    pub(crate) facets: Option<FacetFile>,
    pub(crate) certificate: Option<Certificate>,
    pub(crate) ring: RingChoice,
    /// The variable in which results are written.
    pub(crate) variable: String,
}

impl<'a> Job<'a> {
    pub(crate) fn read(cli: &'a Cli) -> Result<Self> {
        let options = cli.common.read_options();
        let mut reader = Reader::default();
        let mut files = Vec::new();
        for path in cli.command.matrices() {
            files.push(MatrixFile::read(&reader.open(path)?, options)?);
        }
        files.iter().for_each(|file| show(file.notes()));
        let (mut facets, mut certificate) = (None, None);
        match &cli.command {
            Command::Verify { certificate: path, .. } => {
                certificate = Some(Certificate::read(&reader.open(path)?)?);
            }
            Command::Homology(homology) if let Some(path) = &homology.facets => {
                show(facets.insert(FacetFile::read(&reader.open(path)?, options)?).notes());
            }
            _ => {}
        }
        let named = cli.common.ring.as_ref().or(certificate.as_ref().map(|c| &c.ring));
        let ring = named.cloned().unwrap_or_else(|| infer_ring(&cli.command, &files).into());
        let variable = variable(&ring, &files)?;
        Ok(Self { cli, files, facets, certificate, ring, variable })
    }

    /// The name of the ring, for a person.
    pub(crate) fn ring_name(&self) -> String {
        self.ring.ring.name(&self.variable)
    }

    pub(crate) fn matrix<R: Notation>(&self, matrix: &Matrix<R>) -> MatrixText {
        MatrixText::new(matrix, &self.variable)
    }

    pub(crate) fn list<R: Notation>(&self, elements: &[R]) -> MatrixText {
        MatrixText::from_row(elements, &self.variable)
    }

    /// Checks that a result with `rows`×`cols` entries is within the limit for some input.
    pub(crate) fn check_size(&self, rows: usize, cols: usize) -> edr_io::Result<()> {
        let verdicts = self.files.iter().map(|file| file.check_dense(rows, cols));
        verdicts.reduce(edr_io::Result::or).unwrap_or(Ok(()))
    }

    /// Whether `--part` asks for one of these matrices.
    pub(crate) fn wants_part(&self, names: &[&str]) -> bool {
        let part = self.cli.common.part.as_ref();
        part.is_some_and(|part| names.iter().any(|name| name.eq_ignore_ascii_case(part)))
    }
}

#[derive(Default)]
struct Reader {
    has_read_stdin: bool,
}

impl Reader {
    fn open(&mut self, path: &PathBuf) -> Result<Source> {
        let source = if path != Path::new("-") {
            Source::open(path)?
        } else if std::mem::replace(&mut self.has_read_stdin, true) {
            return Err(Failure::new("only one file can be standard input"));
        } else {
            Source::from_reader("standard input", std::io::stdin().lock())?
        };
        progress::start_clock(source.text().len());
        Ok(source)
    }
}

fn show(notes: &[Note]) {
    notes.iter().for_each(|note| tell("note", note));
}

/// The smallest of Z, Q and Q[x] that the entries and the command call for.
fn infer_ring(command: &Command, files: &[MatrixFile]) -> Ring {
    let ring = if files.iter().any(|file| file.variable().is_some()) {
        Ring::Qx
    } else if files.iter().any(MatrixFile::has_fraction)
        || matches!(command, Command::Frobenius { .. } | Command::Similar(_))
    {
        Ring::Q
    } else {
        Ring::Z
    };
    for file in files {
        let (name, over) = (file.name(), ring.name(file.variable().unwrap_or("x")));
        let is_other = |declared: &&str| {
            !declared.parse::<RingChoice>().is_ok_and(|declared| declared.ring == ring)
        };
        if let Some(declared) = file.declared_ring().filter(is_other) {
            let advice = "choose the ring with --ring";
            tell(
                "note",
                &format!("{name} names the ring {declared}, but is read over {over}: {advice}"),
            );
        } else if let Some(i @ ("i" | "I" | "j" | "im")) = file.variable() {
            let advice = "for Gaussian integers, use --ring 'Z[i]'";
            tell("note", &format!("{name}: {i} is read as a variable; {advice}"));
        }
    }
    ring
}

/// The one variable that the ring's name and the files use.
fn variable(ring: &RingChoice, files: &[MatrixFile]) -> Result<String> {
    let named = ring.variable.as_deref().map(|variable| ("the ring", variable));
    let used = files.iter().filter_map(|file| Some((file.name(), file.variable()?)));
    let mut uses = named.into_iter().chain(used).filter(|_| ring.ring.has_variable());
    let Some((first, variable)) = uses.next() else { return Ok("x".to_owned()) };
    match uses.find(|&(_, other)| other != variable) {
        None => Ok(variable.to_owned()),
        Some((second, other)) => Err(Failure::new(format!(
            "two different variables: {first} is in `{variable}`, and {second} is in `{other}`"
        ))),
    }
}
