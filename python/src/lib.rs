//! The compiled part of the Python package: values in, library calls, values out.
//!
//! A [`table`] holds a matrix without its ring. A [`job`] reads its tables in a ring and does one of
//! the [`operations`] on a [`worker`]. All that a user sees is written in Python.

mod certificate;
mod entry;
mod failure;
mod file;
mod handle;
mod homology;
mod job;
mod objects;
mod operations;
mod recipe;
mod ring;
mod spaces;
mod table;
mod words;
mod worker;

use pyo3::prelude::*;

#[pymodule(gil_used = true)]
mod _edr {
    use edr_matrix::{BigInt, memory};
    use edr_ring::Notation;
    use pyo3::exceptions::PyValueError;
    use pyo3::prelude::*;

    use crate::failure::Result;
    #[pymodule_export]
    use crate::{
        file::{File, read_facets},
        handle::Handle,
        job::run,
        recipe::{new_space, read_space},
        ring::Ring,
        table::Table,
        words::{smith_many, tiny},
        worker::{forked, set_threads},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// `str(n)`, with no limit on the digits.
    #[pyfunction]
    fn decimal(n: BigInt) -> String {
        n.to_text("")
    }

    /// `int(text)`, with no limit on the digits.
    #[pyfunction]
    fn integer(text: &str) -> PyResult<BigInt> {
        BigInt::parse(text).map_err(|error| PyValueError::new_err(error.to_string()))
    }

    #[pyfunction]
    fn write_module(ring: &str, free_rank: usize, torsion: Vec<(String, usize)>) -> String {
        // The torsion over Z/n is written as quotients of Z.
        let over = if ring.starts_with("Z/") { "Z" } else { ring };
        edr_smith::write_runs(ring, free_rank, over, &torsion)
    }

    /// Raises `MemoryError` unless so many bytes are available.
    #[pyfunction]
    fn require(bytes: f64) -> Result<()> {
        Ok(memory::require(bytes as u64)?)
    }

    #[pyfunction]
    fn set_max_memory(bytes: Option<u64>) {
        memory::set_limit(bytes);
    }
}
