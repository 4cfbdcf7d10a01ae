//! Sparse elimination modulo primes.
//!
//! Elimination over Z lengthens the entries. Modulo a prime it only fills the matrix in, and
//! Markowitz's rule keeps that small until a dense tail is left, for the dense kernels. Over GF(p)
//! that is the whole job. Over Z, p-adic lifting on the factors of a [`Minor`] gives exact solutions,
//! from the original short entries. Vectors are rows.

mod active;
pub(crate) mod arithmetic;
mod bound;
mod cholesky;
mod composite;
mod costs;
mod determinant;
pub mod local;
pub mod markowitz;
mod minor;
mod queue;
mod rational;

pub use composite::UnitPivots;
pub use costs::Costs;
pub use minor::Minor;
pub use rational::Fractions;
