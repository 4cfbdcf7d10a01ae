//! Matrices, through the public API.

mod dense;
mod engines;
mod memory;
mod minors;
mod modular;
mod serde;
