//! One trait a file, from the weakest to the strongest.

mod bezout;
mod dvd;
mod euclidean;
mod field;
mod gcd;
mod integral;
mod kaplansky;

pub use bezout::{BezoutDomain, Egcd, EgcdMany, Pid};
pub use dvd::DvdRing;
pub use euclidean::EuclideanDomain;
pub use field::Field;
pub(crate) use field::add_scaled;
pub use gcd::GcdDomain;
pub use integral::{Facts, Integers, IntegralDomain};
pub use kaplansky::{Adequate, Kaplansky, KrullDimOne};
