//! The tuned engines, among which the [routes](crate::route) choose. This is not public API.
//!
//! The dense engine of a ring is its [`ElementaryDivisorRing`](crate::ElementaryDivisorRing) methods,
//! and its line in the table of [`rings`]. An engine calls other engines, and no route but those over
//! Z, so that the routes and the sparse engine are compiled only for the types that users call them with.

pub(crate) mod blocks;
pub(crate) mod chain;
pub(crate) mod estimate;
pub(crate) mod field;
pub(crate) mod integer;
mod laurent;
pub(crate) mod polynomial;
mod puiseux;
mod quadratic;
pub mod rings;
pub(crate) mod saturation;
pub(crate) mod sparse;
mod z_plus_xqx;

/// What a compact certificate is written from.
pub mod witness {
    pub use super::integer::Massager;
    pub use super::sparse::script::{Level, Rest, Script, cancel_and_reduce};
}
