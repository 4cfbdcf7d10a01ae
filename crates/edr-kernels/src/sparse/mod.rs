//! Elimination of sparse integer matrices.
//!
//! A round finds a large triangular set of [`pivots`] from the pattern, and takes their [`schur`]
//! complement, in words while they suffice. Where the complement would fill in, [`lifting`] on the
//! matrix itself may give its diagonal. What has filled in is eliminated in an array.

pub mod basis;
pub mod bit_sliced;
pub mod costs;
pub mod determinant;
pub mod divisors;
pub mod entry;
pub mod euclid_array;
pub mod forecast;

pub mod lifting;
pub mod pivots;
pub mod rounds;
pub mod schur;
pub mod substitution;
pub mod unit_array;
