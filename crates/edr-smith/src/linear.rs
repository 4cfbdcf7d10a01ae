//! Kernels and solutions read off a Smith form.

use edr_matrix::{Matrix, Result};

use crate::{ElementaryDivisorRing, Smith, Transforms};

/// The rows of P that meet the zero rows of D.
pub(crate) fn left_kernel<R: ElementaryDivisorRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    let smith = Smith::new(matrix.clone(), Transforms::P)?;
    Ok(smith.p()?.block(smith.rank().., ..))
}

/// `X·M = B` is `Y·D = B·Q` with `X = Y·P`.
pub(crate) fn solve_left<R: ElementaryDivisorRing>(
    matrix: &Matrix<R>,
    target: &Matrix<R>,
) -> Result<Option<Matrix<R>>> {
    let smith = Smith::new(matrix.clone(), Transforms::BOTH)?;
    let image = target.try_mul(smith.q()?)?;
    if !image.block(.., smith.rank()..).is_zero() {
        return Ok(None);
    }
    let quotients = image
        .rows()
        .flat_map(|row| row.iter().zip(smith.invariant_factors()).map(|(b, d)| b.divide(d)));
    let Some(y) = quotients.collect() else { return Ok(None) };
    Matrix::from_vec(target.nrows(), smith.rank(), y)?
        .try_mul(&smith.p()?.block(..smith.rank(), ..))
        .map(Some)
}
