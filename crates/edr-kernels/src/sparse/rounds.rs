//! Rounds of pivots on a matrix of integers.

use edr_ring::BigInt;

use super::entry::{Entry, Word};
use super::pivots::{Pivot, is_worth, outside};
use super::{costs, schur};
use crate::rows::Rows;
use crate::{Error, Result, Route};

/// The Schur complement without its zero lines, unless it has over `most` entries or one overflows.
fn trimmed<E: Entry>(matrix: &Rows<E>, pivots: &[Pivot], most: usize) -> Result<Option<Rows<E>>> {
    let [rows, columns] = outside(pivots, matrix.shape());
    match schur::complement(matrix, pivots, &rows, &columns, most) {
        Err(Error::Overflow) => Ok(None),
        Err(Error::TooLarge { .. }) if most < usize::MAX => Ok(None),
        rest => Ok(Some(without_zeros(rest?))),
    }
}

fn without_zeros<E: Entry>(mut matrix: Rows<E>) -> Rows<E> {
    matrix.retain(|_| true, |_| true, |x| !x.is_nil());
    matrix
}

/// The Schur complement without its zero lines, computed in words if they suffice.
pub fn complement(matrix: &Rows<BigInt>, pivots: &[Pivot]) -> Result<Rows<BigInt>> {
    let _step = Route::Round.start(matrix.shape());
    match matrix
        .try_map(Word::of)
        .map(|words| trimmed(&words, pivots, usize::MAX))
        .transpose()?
        .flatten()
    {
        Some(words) => Ok(words.map(Word::image)),
        None => Ok(trimmed(matrix, pivots, usize::MAX)?.expect("an integer does not overflow")),
    }
}

/// Takes pivots ±1 while words suffice, and the complement is no larger or has lost many lines.
/// Returns their number and that complement, without its zero lines. They suit any quotient of Z.
pub fn unit_rounds(matrix: Rows<BigInt>) -> Result<(usize, Rows<BigInt>)> {
    let Some(words) = matrix.try_map(Word::of) else { return Ok((0, without_zeros(matrix))) };
    let (mut block, mut units) = (without_zeros(words), 0);
    let side = |block: &Rows<Word>| block.nrows().min(block.ncols);
    while !block.is_filled() {
        let pivots = block.unit_pivots();
        let pays = |rest: &Rows<Word>| {
            let lost = side(&block) - pivots.len() - side(rest);
            rest.nnz() <= block.nnz() || costs::is_deficient(lost, side(rest))
        };
        let round = || Ok(trimmed(&block, &pivots, 2 * costs::written(block.nnz()))?.filter(pays));
        let Some(rest) =
            Route::Round.attempt(is_worth(&pivots, block.shape()), block.shape(), round)?
        else {
            break;
        };
        (block, units) = (rest, units + pivots.len());
    }
    Ok((units, block.map(Word::image)))
}
