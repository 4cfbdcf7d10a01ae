//! The determinant.
//!
//! | matrix | method |
//! |---|---|
//! | block triangular in some order of its lines | the product over the blocks |
//! | sparse, over Z, Q or GF(p) | sparse elimination |
//! | any other | the ring's [engine](crate::rings), or else fraction-free elimination |

use edr_kernels::bits::{Bits, pack};
use edr_kernels::integer::unfactored::balanced_product;
use edr_kernels::pattern::{self, Lines, Triangular};
use edr_kernels::{Route, parameters};
use edr_ring::DvdRing;

use crate::integer::nonsingular;
use crate::rings::Engine;
use crate::{Error, Matrix, Result, View, bareiss, widened};

impl<R: DvdRing> Matrix<R> {
    /// The determinant, which is 1 for the 0×0 matrix. Each ring of `edr_ring` has a tuned method, and
    /// others use fraction-free elimination. A large matrix of mostly zeros is treated as sparse.
    ///
    /// # Errors
    /// [`Error::NotSquare`], and [`Error::Overflow`] if the determinant does not fit `R`.
    pub fn determinant(&self) -> Result<R> {
        determinant(View::Dense(self))
    }

    /// Whether the matrix is square with a unit for its determinant. Over Z this is far faster
    /// than the determinant when the entries are large.
    pub fn is_unimodular(&self) -> Result<bool> {
        match self.widen() {
            _ if !self.is_square() => Ok(false),
            Some(wide)
                if self.nrows() > parameters().lifting_order
                    && !View::Dense(self).profile().is_sparse =>
            {
                nonsingular(&wide)?.map_or(Ok(false), |minor| minor.is_unimodular())
            }
            Some(wide) => Ok(wide.determinant()?.is_unit()),
            None => Ok(self.determinant()?.is_unit()),
        }
    }
}

pub fn determinant<R: DvdRing>(matrix: View<'_, R>) -> Result<R> {
    let (rows, cols) = matrix.shape();
    if rows != cols {
        return Err(Error::NotSquare { rows, cols });
    }
    widened!(R, |matrix| route(matrix))
}

#[inline(never)]
fn route<R: DvdRing>(matrix: View<'_, R>) -> Result<R> {
    let shape = matrix.shape();
    if matches!(matrix, View::Sparse(sparse) if sparse.nnz() < shape.0) {
        return Ok(R::zero());
    }
    if let Some(product) = by_blocks(matrix, usize::MAX)? {
        return Ok(product);
    }
    if let Some(sparse) = Engine::of().sparse_determinant
        && let Some(_step) = Route::Sparse.when(matrix.profile().is_sparse, shape)
    {
        return sparse(&*matrix.sparse()?);
    }
    dense_determinant(&*matrix.dense()?)
}

/// By the dense engine alone.
#[inline(never)]
pub fn dense_determinant<R: DvdRing>(matrix: &Matrix<R>) -> Result<R> {
    Engine::of().determinant.unwrap_or(bareiss::determinant)(matrix)
}

/// The determinant, if the matrix is block triangular in some order of its lines, with no block over
/// the `largest` order.
pub(crate) fn by_blocks<R: DvdRing>(matrix: View<'_, R>, largest: usize) -> Result<Option<R>> {
    let (shape @ (n, _), (least, most)) = (matrix.shape(), parameters().triangular_orders);
    if n < least || !Route::Triangular.is_open() || n > most && matrix.profile().is_sparse {
        return Ok(None);
    }
    let nonzero = Bits::from_rows(shape, &|i, words| match matrix {
        View::Dense(matrix) => pack([matrix.row(i), &[]], words, |x| u64::from(!x.is_zero())),
        View::Sparse(matrix) => matrix.row(i).for_each(|(j, _)| words[j / 64] |= 1 << (j % 64)),
    });
    let (blocks, odd) = match pattern::triangular(&nonzero) {
        Triangular::Singular => return Ok(Some(R::zero())),
        Triangular::Blocks { blocks, odd }
            if blocks.iter().all(|block| block.rows.len() <= largest) =>
        {
            (blocks, odd)
        }
        _ => return Ok(None),
    };
    let _step = Route::Triangular.start(shape);
    let minor = |block: &Lines| match matrix {
        View::Dense(matrix) => route(View::Dense(&matrix.submatrix(&block.rows, &block.columns))),
        View::Sparse(matrix) => route(View::Sparse(&matrix.submatrix(&block.rows, &block.columns))),
    };
    let product = balanced_product(&blocks.iter().map(minor).collect::<Result<Vec<R>>>()?);
    Ok(Some(if odd { product.negated() } else { product }))
}
