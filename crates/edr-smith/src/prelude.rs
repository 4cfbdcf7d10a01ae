//! The types and traits that most programs need: `use edr_smith::prelude::*;`.
//!
//! `Error` and `Result` are left out, so that they hide no others.

pub use edr_matrix::progress::{self, Progress};
pub use edr_matrix::{Matrix, PrimeTask, SparseMatrix, with_prime};
pub use edr_ring::{
    Adequate, BezoutDomain, BigInt, BigRational, DvdRing, EuclideanDomain, Field, Fp, Fq, Gaussian,
    GcdDomain, Gf, IntegralDomain, Kaplansky, KrullDimOne, Laurent, Modulus, Notation, One, Pid,
    Polynomial, Puiseux, Quadratic19, RuntimePrime, ZPlusXQx, Zero,
};

pub use crate::hermite::{Hermite, HermiteExt};
pub use crate::sparse::SparseSmithExt;
pub use crate::{ElementaryDivisorRing, Smith, SmithExt, Transforms};
