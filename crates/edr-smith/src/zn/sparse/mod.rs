//! The engine for matrices that are mostly zeros. Each function is that of the [`dense`] engine, to
//! which it leaves the others.

mod accumulator;
mod rest;
mod units;

use edr_kernels::sparse::costs;
use edr_kernels::{Route, parameters, residues};
use edr_matrix::{BigInt, Result, SparseMatrix};
use edr_ring::DvdRing;
use units::Elimination;

use super::storage::{Stored, View};
use super::{Summands, Wanted, dense};
use crate::engine::sparse::echelon;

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

/// The Howell form is the Hermite form of the lattice of M and `n·I`, less the rows with the pivot n.
pub(super) fn howell(n: &BigInt, matrix: View) -> Result<Stored> {
    let shape @ (m, width) = matrix.shape();
    let by_insertion = || {
        let (mut lattice, residues) = (Sparse::zeros(0, width)?, matrix.map(|x| x.residue(n))?);
        let (_, mut rows) = residues.occupied_rows(BigInt::clone);
        let columns = rows.shed_columns();
        columns.iter().try_for_each(|&j| lattice.push_row(vec![(j as usize, n.clone())]))?;
        // A row is added to all the later ones that start where it does, so let it be short and end late.
        let mut order = Vec::from_iter(0..rows.nrows());
        order.sort_by_cached_key(|&i| (rows.span(i).len(), rows.row(i).map(|(j, _)| !j).min()));
        for i in order {
            lattice
                .push_row(rows.row(i).map(|(j, x)| (columns[j] as usize, x.clone())).collect())?;
        }
        let in_array = costs::residue_array_cost(rows.shape(), n.bits());
        let Some(form) = echelon::nonzero_rows(&lattice, in_array)? else { return Ok(None) };
        let mut h = Sparse::zeros(0, width)?;
        for row in (0..form.nrows()).map(|i| form.row(i)) {
            if row.clone().next().is_some_and(|(_, pivot)| pivot != n) {
                h.push_row(row.map(|(j, x)| (j, x.clone())).collect())?;
            }
        }
        let height = h.nrows().max(m);
        Ok(Some(Stored::Sparse(h.with_rows(height))))
    };
    match Route::SparseInsertion.attempt(!is_filled(matrix), shape, by_insertion)? {
        Some(h) => Ok(h),
        None => Ok(dense::howell(n, matrix, false)?.0),
    }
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
