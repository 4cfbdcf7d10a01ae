//! One trait a file, from the weakest to the strongest.

mod bezout;
mod dvd;
mod euclidean;
mod gcd;
mod integral;

pub use bezout::{BezoutDomain, Egcd, Pid};
pub use dvd::DvdRing;
pub use euclidean::EuclideanDomain;
pub use gcd::GcdDomain;
pub use integral::{Integers, IntegralDomain};
