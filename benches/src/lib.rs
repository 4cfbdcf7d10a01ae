//! The benchmark workloads. Each is the same on every run.

mod complexes;
mod dense;
mod research;
mod sparse;
mod structured;

pub use complexes::{Facets, boundary, chessboard, cliques, matching, torus};
pub use dense::{characteristic, hypercube, jaeger, low_rank, polynomial, random, uniform};
pub use research::{
    arrow, bordered, burst, cover, deficient, inclusion, khovanov, macaulay, ntru, pairs, plane,
    rack, star, sums,
};
pub use sparse::{band, bar, grid, regular, relations, trefethen};
pub use structured::{
    diagonal, gcds, graded, pascal, scalar, spike, triangular, unimodular, vandermonde,
};
