//! One call: its matrices into a ring, an operation, and its answer out of the ring.

use std::path::PathBuf;

use edr_dynamic::{Algorithm, AnyMatrix, Error, NamedRing, ReadError, Side, Transforms};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::failure::{Failure, Result};
use crate::file::{File, choose};
use crate::handle::{Handle, Object};
use crate::ring::Ring;
use crate::table::{Table, Values};
use crate::words::TINY_SIDE;
use crate::{operations, worker};

#[derive(FromPyObject)]
pub(crate) enum Input {
    Table(Table),
    File(File),
    Handle(Handle),
}

impl Input {
    fn is_tiny(&self) -> bool {
        if let Self::Handle(handle) = self {
            return handle.is_tiny;
        }
        let Self::Table(Table { shape, places: None, values }) = self else { return false };
        shape.0.max(shape.1) <= TINY_SIDE && matches!(**values, Values::Words(_))
    }
}

pub(crate) struct Job {
    pub(crate) operation: String,
    /// With its own variable, or else the first one met.
    pub(crate) ring: NamedRing,
    pub(crate) inputs: Vec<Input>,
    /// The words that switch something on, such as `right` or `transforms`.
    flags: Vec<String>,
    /// The algorithm, the style, the version of Coq, a certificate, an exponent or an index, or for a
    /// class the count of each cyclic summand.
    pub(crate) choice: String,
    pub(crate) path: Option<PathBuf>,
}

pub(crate) enum Answer {
    Nothing,
    Truth(bool),
    Count(usize),
    Object(Object),
    Text(String),
    Table(Table),
    List(Vec<Answer>),
}

impl Answer {
    fn into_python(self, py: Python<'_>, is_tiny: bool) -> PyResult<Bound<'_, PyAny>> {
        match self {
            Self::Nothing => Ok(py.None().into_bound(py)),
            Self::Truth(truth) => truth.into_bound_py_any(py),
            Self::Object(object) => Handle { object, is_tiny }.into_bound_py_any(py),
            Self::Count(count) => count.into_bound_py_any(py),
            Self::Text(text) => text.into_bound_py_any(py),
            Self::Table(table) => table.into_bound_py_any(py),
            Self::List(all) => {
                let all = all.into_iter().map(|answer| answer.into_python(py, is_tiny));
                all.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
            }
        }
    }
}

/// Does `operation`, and gives its answer and the variable in which that is written.
#[pyfunction]
pub(crate) fn run<'py>(
    py: Python<'py>,
    operation: String,
    ring: &Ring,
    variable: Option<String>,
    inputs: Vec<Input>,
    options: (Vec<String>, String, Option<PathBuf>),
    progress: Option<&Bound<'py, PyAny>>,
) -> Result<(Bound<'py, PyAny>, Option<String>)> {
    use edr_dynamic::Ring::{Gf, Q, Z};
    let (flags, choice, path) = options;
    let is_small = !matches!(&*operation, "homology" | "certify" | "check")
        && inputs.iter().all(Input::is_tiny);
    let is_instant = is_small && matches!(ring.0.ring, Z | Q | Gf(_)) && choice.is_empty();
    let mut job = Job { operation, ring: ring.0.ring.clone().into(), inputs, flags, choice, path };
    (job.ring.variable, job.ring.fractions) = (variable, job.has("fractions"));
    let finish = move || Ok((operations::run(&mut job)?, job.ring.variable));
    let (answer, variable) = if is_instant {
        worker::here(finish)
    } else {
        worker::run(py, is_small, progress, finish)
    }?;
    Ok((answer.into_python(py, is_small)?, variable))
}

impl Job {
    pub(crate) fn has(&self, flag: &str) -> bool {
        self.flags.iter().any(|given| given == flag)
    }

    pub(crate) fn side(&self) -> Side {
        if self.has("right") { Side::Right } else { Side::Left }
    }

    pub(crate) fn transforms(&self) -> Transforms {
        let all = [
            ("transforms", Transforms::BOTH),
            ("p_inverse", Transforms::P_INVERSE),
            ("q_inverse", Transforms::Q_INVERSE),
        ];
        all.into_iter().filter(|one| self.has(one.0)).fold(Transforms::NONE, |sum, one| sum | one.1)
    }

    pub(crate) fn algorithm(&self) -> Result<Algorithm> {
        use Algorithm::{Auto, Euclidean, Kaplansky, Pid};
        let all =
            [("auto", Auto), ("euclidean", Euclidean), ("pid", Pid), ("kaplansky", Kaplansky)];
        match &*self.choice {
            "" => Ok(Auto),
            name => choose("algorithm", name, &all),
        }
    }

    /// Input `k`, stored as it is.
    pub(crate) fn matrix(&mut self, k: usize, fractions: bool) -> Result<AnyMatrix> {
        let ring = &self.ring.clone().with_fractions(fractions);
        let read = match &self.inputs[k] {
            Input::Handle(_) => return Err(Failure::bug("an object is no matrix")),
            Input::File(File(file)) => AnyMatrix::read(ring, file),
            Input::Table(Table { shape, places, values }) => {
                let places = places.as_deref().map(Vec::as_slice);
                match &**values {
                    Values::Words(words) => AnyMatrix::new(ring, *shape, places, words),
                    Values::Entries(entries) => AnyMatrix::new(ring, *shape, places, entries),
                }
            }
        };
        let matrix = read.map_err(|error| self.refusal(k, error))?;
        self.ring.variable.clone_from(&matrix.ring().variable);
        Ok(matrix)
    }

    /// Why input `k` is not in the ring, with its entries counted from 0.
    fn refusal(&self, k: usize, error: ReadError) -> Failure {
        let ((i, j), entry, ring, cause) = match error {
            ReadError::Entry { index, entry, ring, cause } => {
                (index, entry, ring, cause.to_string())
            }
            ReadError::Other(Error::NotAResidue { index, entry, ring }) => {
                (index, entry, ring.to_string(), "its denominator has no inverse".to_owned())
            }
            error => return error.into(),
        };
        let which =
            if self.inputs.len() > 1 { format!(" of matrix {}", k + 1) } else { String::new() };
        Failure::value(format!("entry [{i}, {j}]{which}: cannot read {entry} over {ring}: {cause}"))
    }
}
