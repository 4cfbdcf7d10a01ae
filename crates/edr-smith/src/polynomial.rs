//! Matrices over `K[x]`.
//!
//! A matrix `c·(xI − A)` goes to a Krylov method, and any other to an elimination that keeps
//! degrees low. Over Q both run modulo primes, and what is lifted from them is proved.

pub use crate::engine::polynomial::pencil::characteristic_matrix;
#[doc(hidden)]
pub use crate::engine::polynomial::pencil::{
    characteristic_polynomial, frobenius_basis, frobenius_factors, minimal_polynomial,
};
