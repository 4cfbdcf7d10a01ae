//! Solutions and kernels over a field, from the reduced echelon form.

use edr_kernels::Side;
use edr_kernels::prime::system::BAND;
use edr_matrix::field::{Echelon, Goal, System, echelon, others, zeros};
use edr_matrix::{Matrix, Result};
use edr_ring::Field;

/// An X with `X·matrix = target` (left) or `matrix·X = target` (right), if there is one, for shapes
/// that match. It is zero in the unknowns outside the rank profile.
#[inline(never)]
pub(crate) fn solve<K: Field>(
    side: Side,
    matrix: &Matrix<K>,
    target: &Matrix<K>,
) -> Result<Option<Matrix<K>>> {
    let system = System::with_targets(side, matrix.array(), target.array());
    let unknowns = system.unknowns();
    let Echelon { profile, rest, .. } = echelon(&system, Goal::Rest)?;
    if profile.columns.last().is_some_and(|&j| j >= unknowns) {
        return Ok(None);
    }
    let mut x = rest;
    if x.nrows() < unknowns {
        let mut spread = zeros(unknowns, x.ncols())?;
        for (k, &j) in profile.columns.iter().enumerate() {
            spread.row_mut(j).swap_with_slice(x.row_mut(k));
        }
        x = spread;
    }
    Ok(Some(if side == Side::Left { x.into_transpose() } else { x }))
}

/// `target · square⁻¹`, for a nonsingular `square`.
pub(crate) fn divide<K: Field>(target: &Matrix<K>, square: &Matrix<K>) -> Result<Matrix<K>> {
    if target.is_zero() {
        return Ok(target.clone());
    }
    Ok(solve(Side::Left, square, target)?.expect("the divisor is nonsingular"))
}

/// A basis of the kernel: for each unknown outside the rank profile, the solution that is 1 there
/// and 0 at the others.
#[inline(never)]
pub(crate) fn kernel<K: Field>(system: &System<'_, K>) -> Result<Matrix<K>> {
    let Echelon { profile, rest, .. } = echelon(system, Goal::Rest)?;
    let pivots = &profile.columns;
    let n = pivots.len() + rest.ncols();
    let mut basis = zeros(rest.ncols(), n)?;
    for (index, free) in others(pivots, 0..n).chunks(BAND).enumerate() {
        let first = index * BAND;
        for (row, &j) in rest.rows().zip(pivots) {
            let nonzero = (first..first + free.len()).filter(|&i| !row[i].is_zero());
            nonzero.for_each(|i| basis[(i, j)] = row[i].negated());
        }
        free.iter().enumerate().for_each(|(i, &j)| basis[(first + i, j)] = K::one());
    }
    Ok(basis)
}
