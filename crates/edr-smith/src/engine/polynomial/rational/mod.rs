//! `Q[x]`: the engines over GF(p) run modulo many primes, and their results are lifted and proved.

mod hermite;
mod invariants;
mod transforms;

use edr_matrix::polynomial::rational::{Qx, lift_rows, lift_solution};
use edr_matrix::{Matrix, Result};
pub(super) use hermite::hermite;
pub(super) use invariants::invariant_factors;
pub(crate) use transforms::adjusted_smith;
pub(super) use transforms::smith;

pub(super) fn solve_left(matrix: &Matrix<Qx>, target: &Matrix<Qx>) -> Result<Option<Matrix<Qx>>> {
    // More rows span the same module exactly when they change no invariant factor.
    let solvable = invariant_factors(matrix)? == invariant_factors(&matrix.vstack(target)?)?;
    solvable.then(|| lift_solution(matrix, target, super::hermite::solve_left)).transpose()
}

/// Modulo a prime the rank is no higher, so there are enough rows. They span the whole kernel: a
/// common factor of their maximal minors would divide the monic one of the pivots, and so would
/// keep its degree modulo a prime, where there is none.
pub(super) fn left_kernel(matrix: &Matrix<Qx>) -> Result<Matrix<Qx>> {
    lift_rows(matrix, matrix.nrows(), &|image| super::hermite::left_kernel(image).map(Some))
}
