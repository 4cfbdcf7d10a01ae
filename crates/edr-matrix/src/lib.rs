//! Exact dense and sparse matrices over the rings of [`edr_ring`].
//!
//! ```
//! use edr_matrix::Matrix;
//!
//! let m = Matrix::<i64>::from([[1, 2], [3, 4]]);
//! assert_eq!(&m * &m, Matrix::from([[7, 10], [15, 22]]));
//! ```

#[doc(hidden)]
pub mod bareiss;
mod bezout;
mod bits;
#[doc(hidden)]
pub mod cost;
mod dense;
mod determinant;
mod engine;
mod error;
#[doc(hidden)]
pub mod field;
#[doc(hidden)]
pub mod integer;
pub mod memory;
mod minors;
pub mod modular;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod polynomial;
mod prime;
pub mod progress;
#[doc(hidden)]
pub mod reduction;
#[cfg(feature = "serde")]
mod serde;
mod sparse;

pub use dense::Matrix;
pub use edr_ring::{self, BigInt};
pub use error::{Error, Result};
pub use minors::Minor;
pub use prime::{PrimeTask, with_prime};
pub use sparse::SparseMatrix;
#[doc(hidden)]
pub use sparse::lu;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
