//! A sparse `c·(xI − A)`, which sparse elimination would fill with polynomials of high degree.

use edr_kernels::{Route, parameters};
use edr_matrix::{Result, SparseMatrix};
use edr_ring::{Field, Polynomial};

use super::{Chain, Need, Square, block_chain, with_units};

/// The invariant factors, if `matrix` is `c·(xI − A)` and suits the Krylov method.
#[inline(never)]
pub(crate) fn sparse_factors<K: Field>(
    matrix: &SparseMatrix<Polynomial<K>>,
) -> Result<Option<Vec<Polynomial<K>>>> {
    let n = matrix.nrows();
    let scale = |i| matrix.get(i, i)?.coefficients().get(1);
    let is_pencil = Route::Krylov.is_open()
        && matrix.ncols() == n
        && (0..n).all(|i| scale(i).is_some() && scale(i) == scale(0))
        && matrix.triplets().all(|(i, j, f)| f.degree() == Some(usize::from(i == j)));
    let Some(scale) = scale(0).filter(|_| is_pencil) else { return Ok(None) };
    let factor = scale.canonical_unit().negated();
    let entries = matrix.triplets().map(|(i, j, f)| (i, j, f.coefficient(0).times(&factor)));
    let blocks =
        Square { order: n, entries: entries.filter(|(.., c)| !c.is_zero()).collect() }.split();
    if blocks.iter().any(|(_, block)| block.order > parameters().krylov_order) {
        return Ok(None);
    }
    let chains = blocks.iter().map(|(_, block)| block_chain(block.map(|c| c), Need::Factors));
    Ok(Some(with_units(Chain::sum(chains.collect::<Result<_>>()?)?.factors().collect(), n)))
}
