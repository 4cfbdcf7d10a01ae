//! How generic code reaches an algorithm written for one family of rings, with no cast. This is
//! shared with the other edr crates and is not public API.
//!
//! A crate describes its table of engines for a ring R as a [`Specialization`].
//! `IntegralDomain::specialize` of each ring calls the method for its own family, where R is a
//! known type. The choice is made when the program is compiled.

use crate::{
    Adjoined, Algebraic, BigInt, BigRational, Field, Gf, Laurent, Modulus, Polynomial, Puiseux,
    QuadraticInteger, ZPlusXQx,
};

/// Something that a few families of rings have a version of. Every method declines by default.
pub trait Specialization {
    /// The version for the ring `R`.
    type For<R: 'static>: Copy + 'static;

    /// For Z as `BigInt`.
    fn integers() -> Option<Self::For<BigInt>> {
        None
    }

    /// For Q.
    fn rationals() -> Option<Self::For<BigRational>> {
        None
    }

    /// For GF(p).
    fn prime_field<M: Modulus>() -> Option<Self::For<Gf<M>>> {
        None
    }

    /// For a finite field or a number field.
    fn extension<F: Adjoined>() -> Option<Self::For<Algebraic<F>>> {
        None
    }

    /// For `K[x]`.
    fn polynomials<K: Field>() -> Option<Self::For<Polynomial<K>>> {
        None
    }

    /// For `K[x, 1/x]`.
    fn laurent_polynomials<K: Field>() -> Option<Self::For<Laurent<K>>> {
        None
    }

    /// For `Q[x^Q]`.
    fn puiseux() -> Option<Self::For<Puiseux>> {
        None
    }

    /// For `Z + xQ[x]`.
    fn z_plus_xqx() -> Option<Self::For<ZPlusXQx>> {
        None
    }

    /// For the imaginary quadratic PIDs.
    fn quadratic_integers<const D: i64>() -> Option<Self::For<QuadraticInteger<D>>> {
        None
    }
}
