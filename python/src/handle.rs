//! Objects that outlive a call, with what they have computed.

use edr_dynamic::{AnyHomology, AnyLattice, AnyModule, AnyMorphism, AnySpace, AnySubmodule};
use pyo3::prelude::*;

/// Opaque to Python, which only passes it back.
#[pyclass(frozen, from_py_object, module = "edr._edr")]
#[derive(Clone)]
pub(crate) struct Handle {
    pub(crate) object: Object,
    /// Whether all that it was made from is tiny.
    pub(crate) is_tiny: bool,
}

#[derive(Clone)]
pub(crate) enum Object {
    Module(AnyModule),
    Submodule(AnySubmodule),
    Morphism(AnyMorphism),
    Lattice(AnyLattice),
    Space(AnySpace),
    Homology(AnyHomology),
}
