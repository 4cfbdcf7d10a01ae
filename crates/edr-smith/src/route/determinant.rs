//! The determinant: by Krylov vectors for a sparse `c·(xI − A)`, and otherwise by the
//! [route of `edr-matrix`](edr_matrix::route::determinant), where a dense one meets them too.

use edr_matrix::{Result, View};

use crate::ElementaryDivisorRing;
use crate::engine::rings::Engine;

pub fn determinant<R: ElementaryDivisorRing>(matrix: View<'_, R>) -> Result<R> {
    if const { R::INTEGERS.is_none() }
        && let Some(pencil) = Engine::of().pencil
        && matrix.profile().is_sparse
    {
        let matrix = matrix.sparse()?;
        if let Some(factors) = pencil(&matrix)? {
            // It is cⁿ times the product of the factors.
            let unit = matrix
                .get(0, 0)
                .map_or_else(R::one, R::canonical_unit)
                .power(matrix.nrows() as u64);
            return Ok(
                edr_kernels::integer::unfactored::balanced_product(&factors).divide_exactly(&unit)
            );
        }
    }
    edr_matrix::route::determinant(matrix)
}
