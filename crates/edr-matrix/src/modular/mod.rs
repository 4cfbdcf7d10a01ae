//! Exact integer linear algebra on word-size modular kernels.
//!
//! Residues modulo numbers under 2²³ are held in `f64`, where sums of their products are exact up
//! to 2⁵³. One vectorised, threaded product does nearly all the work: elimination is recursive
//! over it, and p-adic lifting repeats it. Big integers appear only at the edges.
//!
//! [`MaximalMinor`] is the way in. It finds the rank profile and proves it, then gives the
//! determinant of the minor and exact solutions of systems over it.

mod block_lifting;
pub(crate) mod bounds;
pub(crate) mod chinese;
pub(crate) mod cholesky;
pub(crate) mod cramer;
mod determinant;
pub(crate) mod digits;
mod direct;
pub(crate) mod elimination;
mod expansion;
pub(crate) mod gemm;
mod gemv;
mod integral;
mod lanes;
mod lifting;
mod local;
mod minor;
pub(crate) mod modulus;
mod order_basis;
pub(crate) mod primes;
mod product;
pub(crate) mod rational;
mod short;
pub(crate) mod threads;

#[doc(hidden)]
pub use bounds::most_bits;
#[doc(hidden)]
pub use local::Valuations;
pub use minor::{MaximalMinor, Side};
#[doc(hidden)]
pub use primes::small_prime_factors;
pub(crate) use product::product;
