//! Exact linear algebra over a ring that is chosen by name at run time.
//!
//! ```
//! use edr_dynamic::AnyMatrix;
//!
//! for (ring, determinant) in [("Z", -2), ("GF(7)", 5), ("Z/12", 10)] {
//!     let m = AnyMatrix::new(&ring.parse()?, (2, 2), None, &[1, 2, 3, 4])?;
//!     assert_eq!(m.determinant()?, determinant.into());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Ring`] comes from a name ([`NamedRing`]) or from the entries ([`Ring::infer`]). An
//! [`AnyMatrix`] over it comes from a file or from [`Entry`] values, and has the normal forms and the
//! linear algebra. [`AnyModule`], [`AnyLattice`] and [`AnyComplex`] have the modules, the row spaces
//! and the homology. None of them is generic, so their engines are compiled once, in this crate.
//!
//! For code that needs the element type itself, [`Ring::dispatch`] runs a [`Task`] over it, and gives
//! it an [`Algebra`]: the same operations, on dense and sparse [`Operand`]s alike. Z/n is not a domain,
//! and has a [`ZnAlgebra`] in place of that.

mod algebra;
mod any;
pub mod certificate;
pub mod coq;
mod diagonalization;
mod dispatch;
mod entry;
mod erased;
mod error;
mod fractions;
mod frobenius;
mod name;
mod operand;
mod ring;
mod zn;

pub use algebra::{Algebra, Algorithm, Element, Side};
pub use any::{AnyChain, AnyHomology, AnySpace};
pub use any::{
    AnyComplex, AnyFrobenius, AnyGenerators, AnyGroup, AnyInvariants, AnyLattice, AnyMatrix,
    AnyModule, AnyMorphism, AnyPrimary, AnySmith, AnySolutions, AnySubmodule, AnyWitness, Fault,
    ReadError,
};
pub use diagonalization::Diagonalization;
pub use dispatch::Task;
pub use edr_check;
pub use edr_fpmod;
pub use edr_homology;
pub use edr_io;
pub use edr_matrix::{self, Matrix, SparseMatrix};
pub use edr_ring;
pub use edr_smith::{self, Transforms};
pub use entry::Entry;
pub use error::{Error, Result};
pub use frobenius::FrobeniusForm;
pub use name::NamedRing;
pub use operand::Operand;
pub use ring::{Class, Ring};
pub use zn::ZnAlgebra;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
