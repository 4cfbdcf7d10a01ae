//! A ring, read from its name.

use edr_dynamic::NamedRing;
use pyo3::prelude::*;

use crate::failure::{Failure, Result};

#[pyclass(frozen, module = "edr._edr")]
pub(crate) struct Ring(pub(crate) NamedRing);

#[pymethods]
impl Ring {
    #[new]
    fn new(name: &str) -> Result<Self> {
        let refusal = |cause| Failure::value(format!("cannot use the ring {name:?}: {cause}"));
        name.parse().map(Self).map_err(refusal)
    }

    /// The name, written in this variable.
    fn name(&self, variable: &str) -> String {
        self.0.ring.name(variable)
    }

    /// The variable in the name that was read, unless that is `x`.
    #[getter]
    fn variable(&self) -> Option<&str> {
        self.0.variable.as_deref()
    }

    #[getter]
    fn has_variable(&self) -> bool {
        self.0.ring.has_variable()
    }

    /// The name in its entries that is a number: the generator of an extension or a quadratic ring.
    #[getter]
    fn generator(&self) -> Option<&'static str> {
        let quadratic = self.0.ring.quadratic().map(|ring| ring.generator());
        self.0.ring.extension().map(|field| field.generator()).or(quadratic)
    }

    /// The d of the integers of Q(√d), or 0.
    #[getter]
    fn radicand(&self) -> i64 {
        self.0.ring.quadratic().map_or(0, |ring| ring.radicand())
    }

    /// The name of the extension that it is or is over. This and the next three are empty without one.
    #[getter]
    fn field(&self) -> String {
        self.0.ring.extension().map_or_else(String::new, |field| field.to_string())
    }

    /// The name of the polynomials over that.
    #[getter]
    fn polynomials(&self) -> String {
        self.0.ring.extension().map_or_else(String::new, |field| field.polynomials_name("x"))
    }

    /// That of which its generator is a root.
    #[getter]
    fn polynomial(&self) -> &'static str {
        self.0.ring.extension().map_or("", |field| field.polynomial())
    }

    #[getter]
    fn characteristic(&self) -> u64 {
        self.0.ring.extension().map_or(0, |field| field.characteristic())
    }
}
