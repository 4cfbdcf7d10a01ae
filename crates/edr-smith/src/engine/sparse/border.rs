//! Thinning a bordered matrix. If all but a few long rows lie in a few columns, a basis of their span
//! takes their place: with `P·A·Q = D`, the nonzero rows of `D·Q⁻¹`.

use edr_kernels::rows::Rows;
use edr_kernels::sparse::costs;
use edr_kernels::{Route, parameters};
use edr_matrix::{Matrix, Result};

use super::block::{Block, Entries};
use crate::{ElementaryDivisorRing, Transforms};

/// A block with the same invariant factors and far fewer lines, if `block` or its transpose is so bordered.
pub(super) fn thinned<R: ElementaryDivisorRing>(block: &Block<R>) -> Result<Option<Block<R>>> {
    let pattern = block.pattern();
    let transposed = || Some((true, narrow_rows(&pattern.transpose())?));
    let found = narrow_rows(&pattern).map(|rows| (false, rows)).or_else(transposed);
    let Some((is_transposed, [short, long])) = found else { return Ok(None) };
    Route::Border.attempt(true, block.shape(), || {
        let rows = block.clone().into_ring();
        let rows = if is_transposed { rows.transpose() } else { rows };
        let (mut narrow, mut rest) = (rows.select(&short), rows.select(&long));
        let [_, columns] = narrow.retain(|_| true, |_| true, |_| true);
        let dense = Matrix::from_array(narrow.to_array(R::zero(), R::clone)?);
        let form = R::smith_form(&dense, Transforms::Q_INVERSE)?;
        let basis = form.q_inverse.expect("it was asked for");
        for (factor, row) in form.invariant_factors.iter().zip(basis.rows()) {
            rest.push_row(columns.iter().zip(row).map(|(&j, x)| (j as usize, factor.times(x))));
        }
        Ok(Some(Block::whole(Entries::Ring(rest)).trim()))
    })
}

/// The rows that lie in a few columns and fill them, and the few others.
fn narrow_rows(pattern: &Rows<()>) -> Option<[Vec<u32>; 2]> {
    let (m, n) = pattern.shape();
    let few = m.min(n) / parameters().border;
    let (short, long): (Vec<_>, Vec<_>) =
        (0..m as u32).partition(|&i| pattern.span(i as usize).len() <= few);
    let (mut is_met, mut nnz) = (vec![false; n], 0);
    for (j, _) in short.iter().flat_map(|&i| pattern.row(i as usize)) {
        (is_met[j], nnz) = (true, nnz + 1);
    }
    let width = is_met.into_iter().filter(|&is| is).count();
    let is_narrow = width <= few && short.len() > parameters().oblong * width;
    (is_narrow && width > 0 && costs::is_filled((short.len(), width), nnz)).then_some([short, long])
}
