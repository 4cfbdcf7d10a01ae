//! The benchmark workloads. Each is the same on every run.

mod complexes;
mod dense;

pub use complexes::{Facets, boundary, chessboard, matching, torus};
pub use dense::{characteristic, hypercube, jaeger, low_rank, polynomial, random, uniform};
