//! Normal forms and linear algebra, through the public API.

mod certificate;
mod decomposition;
mod fields;
mod frobenius;
mod hermite;
mod lattices;
mod linear;
mod paper;
mod polynomial;
mod primes;
mod rings;
mod routes;
mod serde;
mod sparse;
mod sparse_modular;
mod sparse_vectors;
mod structure;
mod unlucky;
mod zn;
