//! Smith and Hermite normal forms, and linear algebra over elementary divisor rings.
//!
//! ```
//! use edr_smith::prelude::*;
//!
//! let m = Matrix::<i64>::from([[2, 8, -4], [4, 22, 4], [-2, -2, 28]]);
//! let smith = m.smith()?;
//! assert_eq!(smith.invariant_factors(), [2, 6, 12]);
//! assert_eq!(smith.p()? * &m * smith.q()?, smith.diagonal());
//! # Ok::<(), edr_smith::Error>(())
//! ```
//!
//! [`SmithExt`] gives a matrix its Smith form, rank, kernels, image and solutions, on the best
//! engine of its [`ElementaryDivisorRing`]. [`verify`] checks a certificate from any source.
//! [`hermite`] adds the Hermite form, and [`sparse`] the factors of large sparse matrices. The
//! [`prelude`] imports them all, with the rings. [`fractions`] has the forms of rational lattices and
//! transfer matrices, and [`saturation`] the largest lattice in the span of some rows.
//!
//! [`euclidean`], [`pid`] and [`kaplansky`] are the generic algorithms of Cano, Cohen, Dénès,
//! Mörtberg and Siles, *Formalized Linear Algebra over Elementary Divisor Rings in Coq* ("the
//! paper"); a new ring names one of them.

mod certificate;
mod decomposition;
mod elementary_divisor_ring;
#[doc(hidden)]
pub mod engine;
mod extension;

mod form;
pub mod fractions;
pub mod hermite;

mod linear;
mod paper;
pub mod polynomial;
pub mod prelude;

#[doc(hidden)]
pub mod route;
mod runs;
#[cfg(feature = "serde")]
mod serde;
pub mod sparse;

pub mod zn;

pub use certificate::{Verdict, Violation, verify};
pub use decomposition::Smith;
pub use edr_matrix::{self, BigInt, Error, Matrix, Result, SparseMatrix};
pub use edr_ring;
pub use elementary_divisor_ring::ElementaryDivisorRing;
pub use extension::SmithExt;
pub use form::{SmithForm, Transforms};
pub use linear::{Cokernel, Equivalence, Solutions, saturation};
pub use paper::{converse, euclidean, kaplansky, pid};
#[doc(hidden)]
pub use runs::{Runs, write_module, write_runs};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
