//! Matrices, through the public API.

mod dense;
mod engines;
mod minors;
mod modular;
mod serde;
