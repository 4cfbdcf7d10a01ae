//! The invariant factors alone.

pub(super) mod bareiss;
pub(crate) mod compression;
pub(super) mod local;

use edr_kernels::residues::{dense_factors, padded};
use edr_matrix::{BigInt, Matrix, Result};

/// The gcd of `modulus` and each of the first `count` invariant factors.
fn factors_modulo(matrix: &Matrix<BigInt>, modulus: &BigInt, count: usize) -> Result<Vec<BigInt>> {
    let entries = |visit: &mut dyn FnMut(usize, usize, &BigInt)| {
        for (i, row) in matrix.rows().enumerate() {
            row.iter().enumerate().for_each(|(j, x)| visit(i, j, x));
        }
    };
    Ok(padded(dense_factors(modulus, matrix.shape(), &entries)?, modulus, count))
}
