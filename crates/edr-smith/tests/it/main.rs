//! Normal forms and linear algebra, through the public API.

mod certificate;
mod hermite;
mod linear;
mod paper;
mod polynomial;
mod serde;
mod sparse;
