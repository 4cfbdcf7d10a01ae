//! The errors of the libraries, and panics, as Python exceptions.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyRuntimeError, PyValueError};

/// An exception. Making one does not need the interpreter.
pub(crate) struct Failure(PyErr);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn value(message: impl ToString) -> Self {
        Self(PyValueError::new_err(message.to_string()))
    }

    pub(crate) fn memory(message: impl ToString) -> Self {
        Self(PyMemoryError::new_err(message.to_string()))
    }

    pub(crate) fn bug(message: &str) -> Self {
        Self(PyRuntimeError::new_err(format!("this is a bug in edr: {message}")))
    }
}

/// Runs `work`, with a panic as a `RuntimeError`.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        Err(Failure::bug(message.or(panic.downcast_ref().copied()).unwrap_or("a panic")))
    })
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<edr_matrix::Error> for Failure {
    fn from(error: edr_matrix::Error) -> Self {
        use edr_matrix::Error::{OutOfMemory, Overflow, TooLarge};
        match error {
            OutOfMemory(_) | TooLarge { .. } => Self::memory(error),
            Overflow => Self(PyOverflowError::new_err("the answer does not fit a machine word")),
            _ => Self::value(error),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::InvalidInput {
            return Self::value(error);
        }
        Self(error.into())
    }
}

impl From<edr_io::Error> for Failure {
    fn from(error: edr_io::Error) -> Self {
        use edr_io::ErrorKind::{Io, Memory, TooLargeForDense};
        match error.kind() {
            Io(cause) => io::Error::new(cause.kind(), error.to_string()).into(),
            Memory(_) | TooLargeForDense { .. } => Self::memory(error),
            _ => Self::value(error),
        }
    }
}

impl From<edr_dynamic::ReadError> for Failure {
    fn from(error: edr_dynamic::ReadError) -> Self {
        match error {
            edr_dynamic::ReadError::File(error) => error.into(),
            edr_dynamic::ReadError::Other(error) => error.into(),
            error => Self::value(error),
        }
    }
}

impl From<edr_dynamic::Error> for Failure {
    fn from(error: edr_dynamic::Error) -> Self {
        match error {
            edr_dynamic::Error::Matrix(error) => error.into(),
            error if error.may_be_transposed() => Self::value(format!(
                "{error}. A row of Dk is the boundary of a k-cell: if your maps are written as columns, transpose each, as in [d.T for d in maps]"
            )),
            error => Self::value(error),
        }
    }
}
