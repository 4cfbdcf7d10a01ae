//! Matrices, through the public API.

mod minors;
mod serde;
