//! The determinant over any ring with exact division.

use edr_ring::DvdRing;

use crate::bareiss;
use crate::engine::{INTEGER_ORDER, Square};
use crate::integer::{self, nonsingular};
use crate::pattern::{self, Triangular};
use crate::{Error, Matrix, Result};

impl<R: DvdRing> Matrix<R> {
    /// The determinant, which is 1 for the 0×0 matrix. Z, Q, GF(p) and `K[x]` have tuned methods,
    /// and other rings use fraction-free elimination.
    ///
    /// # Errors
    /// [`Error::NotSquare`], and [`Error::Overflow`] if the determinant does not fit `R`.
    pub fn determinant(&self) -> Result<R> {
        self.order()?;
        match (self.widen(), R::INTEGERS) {
            (Some(wide), Some(z)) => {
                let determinant = by_blocks(&wide, usize::MAX)?
                    .map_or_else(|| integer::determinant(&wide), Ok)?;
                (z.narrow)(determinant).ok_or(Error::Overflow)
            }
            _ => by_blocks(self, usize::MAX)?.map_or_else(|| determinant(self), Ok),
        }
    }

    /// Whether the matrix is square with a unit for its determinant. Over Z this is far faster
    /// than the determinant when the entries are large.
    pub fn is_unimodular(&self) -> Result<bool> {
        match self.widen() {
            _ if !self.is_square() => Ok(false),
            Some(wide) if self.nrows() > INTEGER_ORDER => {
                nonsingular(&wide)?.map_or(Ok(false), |minor| minor.is_unimodular())
            }
            Some(wide) => Ok(wide.determinant()?.is_unit()),
            None => Ok(self.determinant()?.is_unit()),
        }
    }
}

fn determinant<R: DvdRing>(matrix: &Matrix<R>) -> Result<R> {
    match Square::for_order(matrix.nrows()) {
        Some(tuned) => (tuned.determinant)(matrix),
        None => bareiss::determinant(matrix.clone()),
    }
}

/// The determinant, if the matrix is block triangular in some order of its lines, with no block over
/// the `largest` order.
pub(crate) fn by_blocks<R: DvdRing>(matrix: &Matrix<R>, largest: usize) -> Result<Option<R>> {
    // Elimination of so few rows gains as much from their zeros.
    if matrix.nrows() <= 4 {
        return Ok(None);
    }
    let (blocks, odd) = match pattern::triangular(matrix) {
        Triangular::Irreducible => return Ok(None),
        Triangular::Singular => return Ok(Some(R::zero())),
        Triangular::Blocks { blocks, odd } => (blocks, odd),
    };
    if blocks.iter().any(|block| block.rows.len() > largest) {
        return Ok(None);
    }
    let minors = blocks.iter().map(|block| matrix.minor(&block.rows, &block.columns));
    let product = product(&minors.collect::<Result<Vec<R>>>()?);
    Ok(Some(if odd { product.negated() } else { product }))
}

/// By halves, so that the long products are balanced.
fn product<R: DvdRing>(factors: &[R]) -> R {
    match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.first().map_or_else(R::one, R::clone),
        (low, high) => product(low).times(&product(high)),
    }
}
