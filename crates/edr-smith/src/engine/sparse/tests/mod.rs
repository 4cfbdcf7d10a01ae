//! Parts of the sparse engine, called directly.

mod diagonals;
mod lu;
