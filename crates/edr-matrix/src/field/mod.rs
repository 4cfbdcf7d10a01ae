//! Linear algebra over a field. It all follows from the reduced echelon form and the product,
//! which GF(p), Q and their extensions each have their own way to. This is shared with edr-smith and is not public
//! API.

mod elimination;
pub(crate) mod extension;
pub(crate) mod prime;
pub mod rational;

#[cfg(test)]
mod tests;

pub use edr_kernels::permutation::others;
pub use edr_kernels::prime::echelon::{Goal, Profile};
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

/// Of a square matrix.
pub fn inverse<K: Field>(matrix: &Matrix<K>) -> Result<Matrix<K>> {
    scaled_inverse(matrix, &K::one())?.ok_or(crate::Error::NotInvertible)
}
