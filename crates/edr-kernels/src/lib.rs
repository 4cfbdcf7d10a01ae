//! The tuned arithmetic under the other edr crates, on plain arrays.
//!
//! [`progress`], [`memory`], [`Error`] and [`Side`] are public API, which `edr-matrix` re-exports.
//! The hidden modules are shared with those crates, and may change in any release.

// Working state of the hidden modules, which nobody prints.
#![allow(missing_debug_implementations)]

#[doc(hidden)]
pub mod array;
#[doc(hidden)]
pub mod bits;
#[doc(hidden)]
pub mod cost;
mod error;
#[doc(hidden)]
pub mod extension;
#[doc(hidden)]
pub mod float;
#[doc(hidden)]
pub mod integer;
mod lifting;
#[doc(hidden)]
pub mod lu;
pub mod memory;
#[cfg(test)]
mod oracle;
#[doc(hidden)]
pub mod parameters;
#[doc(hidden)]
pub mod partition;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod permutation;
#[doc(hidden)]
pub mod prime;
pub mod progress;
#[doc(hidden)]
pub mod residues;
#[doc(hidden)]
pub mod route;
#[doc(hidden)]
pub mod rows;
mod side;
#[doc(hidden)]
pub mod sparse;
#[doc(hidden)]
pub mod threads;

pub use error::{Error, Result};
pub use side::Side;
#[doc(hidden)]
pub use {array::Array, parameters::parameters, route::Route};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
