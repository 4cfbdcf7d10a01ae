//! The divisibility hierarchy, and rings that inhabit it.
//!
//! ```
//! use edr_ring::{BezoutDomain, BigInt, GcdDomain};
//!
//! let (a, b) = (BigInt::from(12), BigInt::from(-18));
//! let e = a.egcd(&b);
//! assert_eq!(e.gcd, a.gcd(&b));
//! assert_eq!(e.x * a + e.y * b, BigInt::from(6));
//! ```
//!
//! The traits run from [`IntegralDomain`] to [`Field`], and [`arrows`] has the implications between
//! them. Every ring below reads and prints its elements through [`Notation`].
//!
//! | Ring | Type |
//! |---|---|
//! | Z | [`BigInt`], `i64`, and `rug::Integer` with the feature `rug` |
//! | Q | [`BigRational`] |
//! | GF(p) | [`Fp`], [`Gf`] |
//! | GF(pᵏ), and the other simple extensions of GF(p) and Q | [`Fq`], [`Algebraic`] |
//! | `K[x]` | [`Polynomial`] |
//! | `K[x, 1/x]` | [`Laurent`] |
//! | `Z[i]`, `Z[(1+√−19)/2]`, and the other imaginary quadratic PIDs | [`Gaussian`], [`Quadratic19`], [`QuadraticInteger`] |
//! | polynomials over Q with rational exponents | [`Puiseux`] |
//! | `Z + xQ[x]` | [`ZPlusXQx`] |
//! | the field of fractions of any of these | [`Fraction`] |
//!
//! The feature `laws` adds checks that a ring of your own can run, and `serde` adds serialisation.

pub mod arrows;
mod extension;
mod fraction;
mod hierarchy;
mod integer;
mod laurent;
#[cfg(feature = "laws")]
pub mod laws;
/// Arithmetic on long integers that the other edr crates share. It is not public API.
#[doc(hidden)]
pub mod long {
    pub use crate::integer::{Divisor, from_decimal, matrix_product, number, to_decimal};
}
mod macros;
#[doc(hidden)]
pub mod multimodular;
mod polynomial;
mod prime_field;
mod puiseux;
mod quadratic;
mod rational;
#[doc(hidden)]
pub mod specialize;
mod text;
#[doc(hidden)]
pub mod word;
mod z_plus_xqx;

pub use extension::{Adjoined, Algebraic, Conway, Extension, ExtensionError, Fq};
#[doc(hidden)]
pub use extension::{Packing, ScopedExtension};
pub use fraction::Fraction;
#[doc(hidden)]
pub use hierarchy::Facts;
pub use hierarchy::{
    Adequate, BezoutDomain, DvdRing, Egcd, EgcdMany, EuclideanDomain, Field, GcdDomain, Integers,
    IntegralDomain, Kaplansky, KrullDimOne, Pid,
};
pub use integer::rational_reconstruction;
pub use laurent::Laurent;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use num_traits::{One, Zero};
pub use polynomial::Polynomial;
#[doc(hidden)]
pub use polynomial::factor;
pub use prime_field::{Fp, Gf, Modulus, ModulusError, Prime, PrimeModulus, RuntimePrime, is_prime};
pub use puiseux::Puiseux;
#[doc(hidden)]
pub use puiseux::Step;
#[doc(hidden)]
pub use quadratic::ScopedQuadratic;
pub use quadratic::{Gaussian, Quadratic19, QuadraticInteger, QuadraticRing};
#[cfg(feature = "rug")]
pub use rug;
pub use text::{Notation, ParseError, ParseErrorKind, limits};
pub use z_plus_xqx::ZPlusXQx;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
