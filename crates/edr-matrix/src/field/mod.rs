//! Linear algebra over a field. It all follows from the reduced echelon form and the product,
//! which GF(p) and Q each have their own way to. This is shared with edr-smith and is not public
//! API.

mod elimination;
pub(crate) mod prime;
pub mod rational;

#[cfg(test)]
mod tests;

pub use edr_kernels::permutation::others;
pub use edr_kernels::prime::echelon::{Goal, Profile};
use edr_kernels::prime::system::BAND;
pub use edr_kernels::prime::system::System;
use edr_ring::Field;

use crate::modular::Side;
use crate::rings::Engine;
use crate::{Matrix, Result, memory, progress};

/// See [`edr_kernels::prime::echelon::Echelon`].
pub type Echelon<K> = edr_kernels::prime::echelon::Echelon<Matrix<K>>;

/// So much of the reduced echelon form as the `goal` asks for.
pub fn echelon<K: Field>(system: &System<'_, K>, goal: Goal) -> Result<Echelon<K>> {
    Engine::of().echelon.unwrap_or(elimination::echelon)(system, goal)
}

/// The rank profile.
#[inline(never)]
pub fn profile<K: Field>(matrix: &Matrix<K>) -> Result<Profile> {
    Ok(echelon(&System::new(Side::Right, matrix.array()), Goal::Profile)?.profile)
}

/// An X with `X·matrix = target` (left) or `matrix·X = target` (right), if there is one, for shapes
/// that match. It is zero in the unknowns outside the rank profile.
#[inline(never)]
pub fn solve<K: Field>(
    side: Side,
    matrix: &Matrix<K>,
    target: &Matrix<K>,
) -> Result<Option<Matrix<K>>> {
    let system = System::with_targets(side, &matrix.0, &target.0);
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
pub fn divide<K: Field>(target: &Matrix<K>, square: &Matrix<K>) -> Result<Matrix<K>> {
    if target.is_zero() {
        return Ok(target.clone());
    }
    Ok(solve(Side::Left, square, target)?.expect("the divisor is nonsingular"))
}

/// `scalar·M⁻¹`, if the square matrix M is nonsingular.
#[inline(never)]
pub(crate) fn scaled_inverse<K: Field>(
    matrix: &Matrix<K>,
    scalar: &K,
) -> Result<Option<Matrix<K>>> {
    let Echelon { profile, inverse, .. } =
        echelon(&System::new(Side::Right, matrix.array()), Goal::InverseIfRegular)?;
    let scaled = || if scalar.is_one() { inverse } else { inverse * scalar.clone() };
    Ok((profile.rows.len() == matrix.nrows()).then(scaled))
}

/// Of a square matrix.
pub fn inverse<K: Field>(matrix: &Matrix<K>) -> Result<Matrix<K>> {
    scaled_inverse(matrix, &K::one())?.ok_or(crate::Error::NotInvertible)
}

/// `a · b`, for shapes that match.
pub fn product<K: Field>(a: &Matrix<K>, b: &Matrix<K>) -> Result<Matrix<K>> {
    Engine::of().product.unwrap_or(product_by_rows)(a, b)
}

/// The product that skips the zeros of `a`.
fn product_by_rows<K: Field>(a: &Matrix<K>, b: &Matrix<K>) -> Result<Matrix<K>> {
    let mut product = zeros(a.nrows(), b.ncols())?;
    for (i, row) in a.rows().enumerate() {
        progress::report("multiplying", i, a.nrows())?;
        add_image(product.row_mut(i), row, b);
    }
    Ok(product)
}

/// `vector · matrix`, added to `sum`.
pub fn add_image<K: Field>(sum: &mut [K], vector: &[K], matrix: &Matrix<K>) {
    for (c, row) in vector.iter().zip(matrix.rows()).filter(|(c, _)| !c.is_zero()) {
        K::add_scaled(sum, c, row);
    }
}

/// The zero matrix, if there is memory for it.
pub fn zeros<K: Field>(nrows: usize, ncols: usize) -> Result<Matrix<K>> {
    memory::require(memory::array::<K>(nrows, ncols))?;
    Ok(Engine::of().zeros.unwrap_or(Matrix::zeros)(nrows, ncols))
}

/// A basis of the kernel: for each unknown outside the rank profile, the solution that is 1 there
/// and 0 at the others.
#[inline(never)]
pub fn kernel<K: Field>(system: &System<'_, K>) -> Result<Matrix<K>> {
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
