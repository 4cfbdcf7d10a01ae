//! The commands, generic over the ring. Each reads its matrices, calls a library and fills in a
//! [`Report`]; all layout is elsewhere, so that little is compiled once for each ring.

mod homology;
mod linear;
mod modules;
mod normal_forms;
mod similarity;
mod verify;

use edr_ring::{EuclideanDomain, Field, Kaplansky, Notation, Pid};
use edr_smith::{ElementaryDivisorRing, Matrix, SmithForm, Transforms, euclidean, kaplansky, pid};

use crate::args::{Algorithm, Command};
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::report::Report;

/// What every ring of the command line has.
pub(crate) trait Element: Notation + ElementaryDivisorRing + Kaplansky {}

impl<R: Notation + ElementaryDivisorRing + Kaplansky> Element for R {}

type SmithAlgorithm<R> = fn(&Matrix<R>, Transforms) -> edr_smith::Result<SmithForm<R>>;

/// What only some rings have.
pub(crate) struct Abilities<R> {
    pid: Option<SmithAlgorithm<R>>,
    euclidean: Option<SmithAlgorithm<R>>,
    hermite: Option<fn(&Job, bool) -> Result<Report>>,
    similarity: Option<fn(&Job) -> Result<Report>>,
}

impl<R: Element> Abilities<R> {
    pub(crate) fn kaplansky() -> Self {
        Self { pid: None, euclidean: None, hermite: None, similarity: None }
    }

    pub(crate) fn pid() -> Self
    where
        R: Pid,
    {
        Self { pid: Some(pid::smith), ..Self::kaplansky() }
    }

    pub(crate) fn euclidean() -> Self
    where
        R: EuclideanDomain,
    {
        let hermite = normal_forms::hermite::<R>;
        Self { euclidean: Some(euclidean::smith), hermite: Some(hermite), ..Self::pid() }
    }

    pub(crate) fn field() -> Self
    where
        R: Field + EuclideanDomain,
    {
        Self { similarity: Some(similarity::run::<R>), ..Self::euclidean() }
    }

    pub(crate) fn run(&self, job: &Job) -> Result<Report> {
        let lacks = |what: &str, kind: &str| {
            Failure::new(format!("{what} needs {kind}, and {} is not one", job.ring_name()))
        };
        match &job.cli.command {
            Command::Smith { transforms, algorithm, .. } => {
                let algorithm = match algorithm {
                    Algorithm::Auto => None,
                    Algorithm::Kaplansky => Some(kaplansky::smith as SmithAlgorithm<R>),
                    Algorithm::Pid => Some(
                        self.pid
                            .ok_or_else(|| lacks("--algorithm pid", "a principal ideal domain"))?,
                    ),
                    Algorithm::Euclidean => Some(
                        self.euclidean
                            .ok_or_else(|| lacks("--algorithm euclidean", "a Euclidean domain"))?,
                    ),
                };
                normal_forms::smith(job, algorithm, *transforms || job.wants_part(&["P", "Q"]))
            }
            Command::Verify { .. } => verify::run::<R>(job),
            Command::Hermite { transforms, .. } => {
                let hermite =
                    self.hermite.ok_or_else(|| lacks("the Hermite form", "a Euclidean domain"))?;
                hermite(job, *transforms || job.wants_part(&["U"]))
            }
            Command::Det(_) => linear::det::<R>(job),
            Command::Kernel { side, .. } => linear::kernel::<R>(job, *side),
            Command::Solve { side, .. } => linear::solve::<R>(job, *side),
            Command::Convert(_) => linear::convert::<R>(job),
            Command::Module(_) => modules::module::<R>(job),
            Command::Iso { no_maps, .. } => modules::iso::<R>(job, !no_maps),
            Command::Hom(_) | Command::Tensor(_) | Command::Ext(_) | Command::Tor(_) => {
                modules::functor::<R>(job)
            }
            Command::Frobenius { .. } | Command::Similar(_) => {
                self.similarity.ok_or_else(|| lacks("this command", "a field, Q or GF(p)"))?(job)
            }
            Command::Homology(arguments) => homology::run::<R>(job, arguments),
            Command::Completions { .. } => unreachable!("completions need no ring"),
        }
    }
}

/// The side of the square matrix in `file`.
fn order(file: &edr_io::MatrixFile) -> Result<usize> {
    match file.shape() {
        (rows, cols) if rows == cols => Ok(rows),
        (rows, cols) => {
            Err(Failure::new(format!("{}: the matrix is {rows}×{cols}, not square", file.name())))
        }
    }
}
