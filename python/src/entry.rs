//! How an entry crosses to Python, where it is an `int`, a pair of them or a `str`.

use edr_dynamic::Entry;
use edr_ring::{BigInt, BigRational, One};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};

pub(crate) fn from_python(value: &Bound<'_, PyAny>) -> PyResult<Entry> {
    if value.is_instance_of::<PyInt>() {
        value.extract().map(Entry::Word).or_else(|_| value.extract().map(Entry::Long))
    } else if let Ok(text) = value.cast::<PyString>() {
        Ok(Entry::Text(text.to_string_lossy().into()))
    } else {
        match value.extract::<(BigInt, BigInt)>()? {
            (n, d) if d.is_one() => Ok(i64::try_from(&n).map_or(Entry::Long(n), Entry::Word)),
            (n, d) => Ok(Entry::Ratio(Box::new(BigRational::new_raw(n, d)))),
        }
    }
}

pub(crate) fn to_python<'py>(entry: &Entry, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
    match entry {
        Entry::Word(n) => n.into_bound_py_any(py),
        Entry::Long(n) => n.into_bound_py_any(py),
        Entry::Ratio(x) => (x.numer(), x.denom()).into_bound_py_any(py),
        Entry::Text(text) => text.into_bound_py_any(py),
        other => other.to_string().into_bound_py_any(py),
    }
}
