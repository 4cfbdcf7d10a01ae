//! Matrices, through the public API.

mod dense;
mod minors;
mod modular;
mod serde;
