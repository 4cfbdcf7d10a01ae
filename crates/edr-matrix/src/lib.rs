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
mod dense;
#[doc(hidden)]
pub mod field;
#[doc(hidden)]
pub mod integer;
mod minors;
pub mod modular;
#[doc(hidden)]
pub mod polynomial;
mod prime;
mod quadratic;
#[doc(hidden)]
pub mod reduction;
#[doc(hidden)]
pub mod rings;
#[doc(hidden)]
pub mod route;
#[cfg(feature = "serde")]
mod serde;
mod sparse;
#[doc(hidden)]
pub mod view;
#[doc(hidden)]
pub mod wide;

pub use dense::Matrix;
#[doc(inline)]
pub use edr_kernels::{Error, Result, memory, progress};
pub use edr_ring::{self, BigInt};
pub use minors::Minor;
pub use prime::{PrimeTask, with_prime};
pub use sparse::SparseMatrix;
#[doc(hidden)]
pub use {
    prime::in_own_pool,
    view::{Profile, Stored, View, require},
    wide::{Lend, Narrow, Widen},
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
