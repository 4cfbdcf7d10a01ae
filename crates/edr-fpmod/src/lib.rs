//! Finitely presented modules over elementary divisor rings.

pub use edr_matrix::{self, BigInt, Matrix, SparseMatrix};
pub use edr_ring;
pub use edr_smith::{self, ElementaryDivisorRing};
