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

pub mod arrows;
mod hierarchy;
mod integer;

pub use hierarchy::{
    Adequate, BezoutDomain, DvdRing, Egcd, EgcdMany, EuclideanDomain, Field, GcdDomain, Integers,
    IntegralDomain, Kaplansky, KrullDimOne, Pid,
};
pub use integer::rational_reconstruction;
pub use num_bigint::BigInt;
pub use num_traits::{One, Zero};
