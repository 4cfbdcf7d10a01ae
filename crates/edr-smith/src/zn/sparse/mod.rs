//! The engine for matrices that are mostly zeros. Each function is that of the [`dense`] engine, to
//! which it leaves the others.

mod accumulator;
mod rest;
mod units;

use edr_kernels::{parameters, residues};
use edr_matrix::{BigInt, Result, SparseMatrix};
use units::Elimination;

use super::storage::{Stored, View};
use super::{Summands, Wanted, dense};

type Sparse = SparseMatrix<BigInt>;

fn is_filled(matrix: View) -> bool {
    residues::is_filled(matrix.shape(), matrix.nnz())
}

/// Whether the dense engine would write down a Q that is far larger than the matrix.
fn is_wide(matrix: View) -> bool {
    let (m, n) = matrix.shape();
    matrix.is_sparse() && n > parameters().residue_array.1 * (m + 4)
}

pub(super) fn factors(n: &BigInt, matrix: View) -> Result<Vec<BigInt>> {
    if is_filled(matrix) {
        return residues::dense_factors(n, matrix.shape(), &|visit| matrix.visit(visit));
    }
    let (_, mut rows) = matrix.map(BigInt::clone)?.occupied_rows(BigInt::clone);
    rows.shed_columns();
    residues::factors(n, &rows)
}

pub(super) fn determinant(n: &BigInt, matrix: View) -> Result<BigInt> {
    if is_filled(matrix) {
        return dense::determinant(n, matrix);
    }
    Elimination::new(n, matrix, false)?.determinant()
}

pub(super) fn kernel(n: &BigInt, matrix: View) -> Result<Stored> {
    if is_filled(matrix) && !is_wide(matrix) {
        return dense::kernel(n, matrix);
    }
    Elimination::new(n, matrix, true)?.kernel()
}

pub(super) fn solve(n: &BigInt, matrix: View, targets: View) -> Result<Option<Stored>> {
    if is_filled(matrix) {
        return dense::solve(n, matrix, targets);
    }
    Elimination::new(n, matrix, true)?.solve(targets)
}

pub(super) fn summands(n: &BigInt, matrix: View, wanted: Wanted) -> Result<Summands> {
    if is_filled(matrix) && !is_wide(matrix) {
        return dense::summands(n, matrix, wanted);
    }
    Elimination::new(n, matrix, wanted.units || wanted.projection)?.summands(wanted)
}
