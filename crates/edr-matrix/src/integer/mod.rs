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

use edr_kernels::integer::bounds::most_bits;
pub use edr_kernels::integer::sizes::Sizes;
use edr_kernels::rows::Rows;
use edr_kernels::{Side, parameters};
use edr_ring::BigInt;
pub use insertion::{echelon, first_try};

use crate::modular::MaximalMinor;
use crate::reduction::kannan_bachem::Pivoting;
use crate::route::by_blocks;
use crate::{Matrix, Result, SparseMatrix, View, bareiss};

/// Of a square matrix.
pub(crate) fn determinant(matrix: &Matrix<BigInt>) -> Result<BigInt> {
    if matrix.nrows() <= parameters().lifting_order
        && matrix.entries().iter().all(|x| x.bits() <= 64)
    {
        return bareiss::determinant(matrix);
    }
    let sizes = Sizes::new(&matrix.0);
    let modular = sizes.modular_cost();
    if let Some(determinant) =
        plain_determinant(&sizes, modular, || first_try(&sizes, Pivoting::Least, modular))?
    {
        return Ok(determinant);
    }
    crate::memory::estimate::determinant(&matrix.0)?;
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
        return insertion::determinant(sizes, budget()?);
    }
    Ok(Some(fraction_free::solve(sizes, &Matrix::zeros(0, sizes.matrix.nrows))?.1))
}

/// The second try, on a matrix whose determinant would otherwise cost `budget`.
pub(crate) fn determinant_within(matrix: &Matrix<BigInt>, budget: f64) -> Result<Option<BigInt>> {
    // A block of nearly the same order would only repeat the work so far.
    match by_blocks(View::Dense(matrix), matrix.nrows() * 3 / 4)? {
        None => plain_determinant(&Sizes::new(&matrix.0), budget, || Ok(budget)),
        product => Ok(product),
    }
}

/// A square matrix as its own maximal minor, if it is one.
pub(crate) fn nonsingular(matrix: &Matrix<BigInt>) -> Result<Option<MaximalMinor<'_>>> {
    Ok(Some(MaximalMinor::new(matrix)?).filter(|minor| minor.rank() == matrix.nrows()))
}

/// Of a square matrix with an entry for each row at the least.
pub(crate) fn sparse_determinant(matrix: &SparseMatrix<BigInt>) -> Result<BigInt> {
    rows_determinant(matrix.to_rows(BigInt::clone))
}

pub(crate) fn rows_determinant(rows: Rows<BigInt>) -> Result<BigInt> {
    edr_kernels::sparse::determinant::determinant(rows, |rest| determinant(&Matrix(rest)))
}

pub(crate) fn scaled_inverse(
    matrix: &Matrix<BigInt>,
    scalar: &BigInt,
) -> Result<Option<Matrix<BigInt>>> {
    let Some(minor) = nonsingular(matrix)? else { return Ok(None) };
    minor.solve_integral(Side::Left, &(Matrix::identity(minor.rank()) * scalar.clone()))
}

pub(crate) fn product(a: &Matrix<BigInt>, b: &Matrix<BigInt>) -> Result<Matrix<BigInt>> {
    let is_small =
        a.entries().len() * b.ncols() < parameters().small_product && most_bits(&a.0) < 1 << 12;
    Ok(if is_small {
        a.classical_product(b)
    } else {
        Matrix(edr_kernels::integer::product::product(&a.0, &b.0))
    })
}
