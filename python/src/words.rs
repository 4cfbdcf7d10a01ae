//! Small matrices of machine words, where a job would cost more than its answer.

use edr_dynamic::{Matrix, Transforms};
use edr_matrix::{BigInt, Error, memory};
use edr_smith::ElementaryDivisorRing;
use edr_smith::hermite::HermiteExt;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyInt, PyList};
use rayon::prelude::*;

use crate::failure::{Failure, Result};
use crate::table::{Table, Values};
use crate::worker;

/// On a dense matrix of words with no longer side, the engines take milliseconds at most.
pub(crate) const TINY_SIDE: usize = 10;

pub(crate) fn from_bytes(bytes: &[u8]) -> Result<Vec<i64>> {
    memory::require(bytes.len() as u64)?;
    Ok(bytes.as_chunks().0.iter().map(|&word| i64::from_le_bytes(word)).collect())
}

pub(crate) fn to_bytes(
    py: Python<'_>,
    count: usize,
    words: impl Iterator<Item = i64>,
) -> Result<Bound<'_, PyByteArray>> {
    memory::require(memory::array::<i64>(count, 1))?;
    Ok(PyByteArray::new_with(py, 8 * count, |bytes| {
        let slots = bytes.as_chunks_mut().0.iter_mut();
        slots.zip(words).for_each(|(slot, word)| *slot = word.to_le_bytes());
        Ok(())
    })?)
}

fn tiny_matrix(rows: &Bound<'_, PyAny>) -> Option<Matrix<i64>> {
    let rows = rows.cast_exact::<PyList>().ok().filter(|rows| rows.len() <= TINY_SIDE)?;
    let (mut words, mut width) = (Vec::with_capacity(rows.len().pow(2)), None);
    for row in rows {
        let row = row.cast_exact::<PyList>().ok()?;
        if *width.get_or_insert(row.len()) != row.len() || row.len() > TINY_SIDE {
            return None;
        }
        for entry in row {
            words.push(entry.cast_exact::<PyInt>().ok()?.extract().ok()?);
        }
    }
    Matrix::from_vec(rows.len(), width?, words).ok()
}

fn table(m: Matrix<i64>) -> Table {
    Table::of(m.shape(), None, Values::Words(m.into_entries()))
}

/// The answer over Z, if `rows` is a tiny list of lists of words, and the answer is in words too.
#[pyfunction]
pub(crate) fn tiny<'py>(
    operation: &str,
    rows: &Bound<'py, PyAny>,
) -> Result<Option<Bound<'py, PyAny>>> {
    let (py, Some(m)) = (rows.py(), tiny_matrix(rows)) else { return Ok(None) };
    worker::here(|| {
        let factors = || i64::smith_form(&m, Transforms::NONE).map(|form| form.invariant_factors);
        let answer = match operation {
            "invariant_factors" => factors().map(|factors| factors.into_bound_py_any(py)),
            "rank" => factors().map(|factors| factors.len().into_bound_py_any(py)),
            "det" => m.determinant().map(|det| det.into_bound_py_any(py)),
            "hermite" => (m.map(|&n| BigInt::from(n)).hermite())
                .and_then(|form| form.into_parts().0.narrow())
                .map(|h| table(h).into_bound_py_any(py)),
            _ => i64::smith_form(&m, Transforms::BOTH).map(|form| {
                let (p, q) = (form.p.map(table), form.q.map(table));
                (table(m), form.invariant_factors, p, q).into_bound_py_any(py)
            }),
        };
        Ok(answer.ok().transpose()?)
    })
}

/// D, P and Q, one after another, for each of `count` matrices. Messages number them from `first`.
#[pyfunction]
pub(crate) fn smith_many<'py>(
    py: Python<'py>,
    bytes: &[u8],
    shape: (usize, usize, usize),
    first: usize,
) -> Result<Bound<'py, PyByteArray>> {
    let (count, m, n) = shape;
    let (words, size) = (from_bytes(bytes)?, m * n + m * m + n * n);
    memory::require(memory::array::<i64>(count, size))?;
    let one = move |k: usize, out: &mut [i64]| {
        let matrix = Matrix::from_vec(m, n, words[k * m * n..][..m * n].to_vec())?;
        let form = i64::smith_form(&matrix, Transforms::BOTH)?;
        form.invariant_factors.iter().enumerate().for_each(|(i, &d)| out[i * n + i] = d);
        let (p, q) = out[m * n..].split_at_mut(m * m);
        p.copy_from_slice(form.p.as_ref().map_or(&[], Matrix::entries));
        q.copy_from_slice(form.q.as_ref().map_or(&[], Matrix::entries));
        Ok(())
    };
    let all = worker::run(py, false, None, move || {
        let (mut all, reporter) =
            (vec![0; count * size], edr_matrix::progress::Reporter::current());
        let each = all.par_chunks_mut(size.max(1)).enumerate();
        let failed = each.find_map_first(|(k, out)| {
            let done =
                if m.max(n) > TINY_SIDE { reporter.scope(|| one(k, out)) } else { one(k, out) };
            done.err().map(|error| (first + k, error))
        });
        match failed {
            None => Ok(all),
            Some((k, Error::Overflow)) => Err(Failure::from(PyOverflowError::new_err(format!(
                "the Smith form of matrix {k} does not fit int64: use edr.smith for it"
            )))),
            Some((_, error)) => Err(error.into()),
        }
    })?;
    to_bytes(py, all.len(), all.into_iter())
}
