//! Matrices, through the public API.

mod minors;
