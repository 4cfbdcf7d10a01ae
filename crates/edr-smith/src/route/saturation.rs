//! A basis of the vectors that have a nonzero multiple in the row space.
//!
//! | matrix | method |
//! |---|---|
//! | small or filled | its column Hermite form |
//! | of full column rank | the identity |
//! | any other | a logged elimination; over Z, a kernel modulo the last factor if that leaves much |

use edr_matrix::{Narrow, Result, SparseMatrix, Stored, View, Widen, widened};

use crate::ElementaryDivisorRing;
use crate::engine::saturation::dense;
use crate::engine::sparse::elimination::Elimination;
use crate::engine::sparse::{self};

pub fn saturation<R: ElementaryDivisorRing>(matrix: View<'_, R>) -> Result<Stored<R>> {
    super::or_dense(matrix, matrix.profile().is_eliminated(), |is_eliminated| {
        widened!(R, |matrix| route(matrix, is_eliminated))
    })
}

#[inline(never)]
fn route<R: ElementaryDivisorRing>(matrix: View<'_, R>, is_eliminated: bool) -> Result<Stored<R>> {
    if !is_eliminated {
        return dense(&*matrix.dense()?).map(Stored::Dense);
    }
    let ((m, n), matrix) = (matrix.shape(), matrix.sparse()?);
    Ok(Stored::Sparse(if m >= n && super::rank(View::Sparse(&matrix))? == n {
        SparseMatrix::identity(n)?
    } else if const { R::INTEGERS.is_some() } {
        sparse::saturation::over_integers(&matrix.wide())?.narrowed()?
    } else {
        Elimination::of(&matrix, [false, true])?.saturation()?.into_matrix()?
    }))
}
