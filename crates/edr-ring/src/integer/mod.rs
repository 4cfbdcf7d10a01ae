//! Z, in each of its representations.

mod big;
#[cfg(feature = "rug")]
mod gmp;
mod lehmer;
mod word;

pub use lehmer::rational_reconstruction;
