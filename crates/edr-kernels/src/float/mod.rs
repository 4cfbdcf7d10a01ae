//! Residues modulo numbers under 2²³, held in `f64`, where sums of their products are exact up to 2⁵³.
//!
//! One vectorised, threaded product does nearly all the work: elimination is recursive over it, and
//! p-adic lifting repeats it. Big integers appear only at the edges.

pub mod cholesky;
pub mod cramer;
pub(crate) mod digits;
pub(crate) mod elimination;
pub(crate) mod gemm;
pub(crate) mod gemv;
mod lanes;
pub mod modulus;
pub mod primes;
pub mod schnorr_euchner;
pub mod valuations;
