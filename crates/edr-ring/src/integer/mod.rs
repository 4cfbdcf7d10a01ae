//! Z, in each of its representations.

mod big;
mod lehmer;
mod word;

pub use lehmer::rational_reconstruction;
