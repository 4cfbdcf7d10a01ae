//! The choice between plain and modular elimination over Z. This is shared with edr-smith and is
//! not public API.
//!
//! The modular methods are at their best on random input, and plain elimination where entries do
//! not grow. Which holds is not known beforehand, so plain elimination gets two tries: first under
//! the budget of what the modular method costs at best, cut short if the first rows show growth; and
//! again when that method has found out what it will really cost. Fraction-free elimination needs no try,
//! as its cost follows from the [`Sizes`].

pub(crate) mod fraction_free;
mod insertion;
pub mod schnorr_euchner;
mod sizes;

use edr_ring::BigInt;
pub use sizes::Sizes;

use crate::determinant::by_blocks;
use crate::modular::MaximalMinor;
use crate::reduction::kannan_bachem::Pivoting;
use crate::{Matrix, Result, bareiss, cost};

/// Up to this order and these mean bits, fraction-free elimination is quicker than finding a prime.
const SMALL: (usize, u64) = (10, 64);

/// Of lifting one solution over a matrix of this order and these mean bits, whose minors have
/// `minor_bits`, and reconstructing its denominator.
pub fn lifting_cost(order: f64, mean_bits: f64, minor_bits: f64) -> f64 {
    // The residual is as long as the longest entry of its column, and each of its digits is divided.
    let entry_bits = mean_bits.max(10.0 * minor_bits / (order * order).max(1.0));
    let (steps, digits) = (minor_bits / 11.0 + 2.0, entry_bits / 22.0 + 1.0);
    steps * (300.0 + order.min(400.0 + order / 4.0) * digits * (0.2 * order + 2.0))
        + 2.0 * cost::gcd(2.0 * minor_bits)
}

/// Of a square matrix.
pub(crate) fn determinant(matrix: &Matrix<BigInt>) -> Result<BigInt> {
    if matrix.nrows() <= SMALL.0 && matrix.entries().iter().all(|x| x.bits() <= SMALL.1) {
        return bareiss::determinant(matrix.clone());
    }
    let sizes = Sizes::new(matrix);
    let modular = sizes.modular_cost();
    if let Some(determinant) =
        plain_determinant(&sizes, modular, || sizes.first_try(Pivoting::Least, modular))?
    {
        return Ok(determinant);
    }
    crate::memory::estimate::determinant(matrix)?;
    nonsingular(matrix)?.map_or(Ok(BigInt::ZERO), |minor| minor.determinant().cloned())
}

/// The determinant by fraction-free elimination if that costs under `limit`, or else by insertion
/// if that keeps to `budget`.
fn plain_determinant(
    sizes: &Sizes,
    limit: f64,
    budget: impl FnOnce() -> Result<f64>,
) -> Result<Option<BigInt>> {
    if sizes.fraction_free_cost(limit) > limit {
        return sizes.determinant_by_insertion(budget()?);
    }
    Ok(Some(fraction_free::solve(sizes, &Matrix::zeros(0, sizes.matrix.nrows()))?.1))
}

/// The second try, on a matrix whose determinant would otherwise cost `budget`.
pub(crate) fn determinant_within(matrix: &Matrix<BigInt>, budget: f64) -> Result<Option<BigInt>> {
    // A block of nearly the same order would only repeat the work so far.
    match by_blocks(matrix, matrix.nrows() * 3 / 4)? {
        None => plain_determinant(&Sizes::new(matrix), budget, || Ok(budget)),
        product => Ok(product),
    }
}

/// A square matrix as its own maximal minor, if it is one.
pub(crate) fn nonsingular(matrix: &Matrix<BigInt>) -> Result<Option<MaximalMinor<'_>>> {
    Ok(Some(MaximalMinor::new(matrix)?).filter(|minor| minor.rank() == matrix.nrows()))
}
