//! Finitely presented modules over elementary divisor rings: their classification, explicit
//! isomorphisms, kernels and cokernels, Hom, ⊗, Ext¹ and Tor₁.
//!
//! ```
//! use edr_fpmod::prelude::*;
//!
//! let group = Module::<i64>::new(Matrix::from([[2, 0], [0, 3]]));
//! let isomorphism = group.isomorphism(&Module::cyclic(6))?.expect("Z/2 ⊕ Z/3 is Z/6");
//! let image = isomorphism.forward().apply(&group.element([1, 1])?)?;
//! assert_eq!(image.annihilator()?, 6);
//! assert!(isomorphism.forward().then(isomorphism.backward())?.is_identity()?);
//! # Ok::<(), edr_fpmod::Error>(())
//! ```
//!
//! Vectors are rows: a [`Module`] is given by its relation rows, a [`Morphism`] by a row for each
//! generator of its source, and maps compose from left to right.
//!
//! Over `i64` nothing wraps. The invariants are right whenever they fit; other results are an
//! overflow error if a change of basis on the way does not fit. `BigInt` has no such limit.

mod direct_sum;
mod element;
mod error;
mod finite;
mod functors;
mod invariants;
mod isomorphism;
mod lattice;
mod module;
mod morphism;
mod operators;
pub mod prelude;
mod primary;
mod quotient;
mod rows;
mod scalar;
#[cfg(feature = "serde")]
mod serde;
pub mod similarity;
mod submodule;

pub use direct_sum::DirectSum;
pub use edr_matrix::{self, BigInt, Matrix, SparseMatrix};
pub use edr_ring;
pub use edr_smith::{self, ElementaryDivisorRing};
pub use element::Element;
pub use error::{Error, Result};
pub use finite::Residues;
pub use functors::{Hom, Tensor};
pub use invariants::{Difference, Invariants};
pub use isomorphism::{Comparison, Isomorphism};
pub use lattice::{Lattice, complete_basis};
pub use module::{Module, Witness};
pub use morphism::{Homology, Morphism};
pub use primary::{Factor, Primary};
pub use quotient::Quotient;
pub use submodule::Submodule;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
