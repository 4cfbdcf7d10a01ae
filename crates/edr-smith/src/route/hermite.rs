//! The Hermite form H, and U with `U·M = H` if it is wanted.
//!
//! | matrix | method |
//! |---|---|
//! | large and sparse | insertion of sparse rows, until the dense engine would do better |
//! | any other | on each independent block, the ring's [engine](Engine::hermite), or else insertion |

use edr_kernels::Route;
use edr_matrix::reduction::Reduction;
use edr_matrix::reduction::kannan_bachem::{self, Pivoting};
use edr_matrix::{BigInt, Lend, Matrix, Narrow, Result, SparseMatrix, Stored, View, Widen};
use edr_ring::EuclideanDomain;

use crate::ElementaryDivisorRing;
use crate::engine::blocks;
use crate::engine::rings::{Engine, HermiteParts};
use crate::engine::sparse::echelon;
use crate::euclidean::ByNorm;

type Parts<R> = (Stored<R>, Option<Stored<R>>);
/// U, from a sparse matrix and the nonzero rows of its H.
type Completion<R> = fn(&SparseMatrix<R>, &SparseMatrix<R>) -> Result<SparseMatrix<R>>;

pub fn hermite<R: ElementaryDivisorRing + EuclideanDomain>(
    matrix: View<'_, R>,
    transform: bool,
) -> Result<Parts<R>> {
    if const { R::INTEGERS.is_some() } {
        return in_any_domain(matrix, transform);
    }
    route(matrix, matrix.profile().is_eliminated(), transform, Some(echelon::transform))
}

/// The same for a ring that need not have a Smith form, without which there is no sparse U.
pub(crate) fn in_any_domain<R: EuclideanDomain>(
    matrix: View<'_, R>,
    transform: bool,
) -> Result<Parts<R>> {
    let is_eliminated = matrix.profile().is_eliminated();
    if const { R::INTEGERS.is_none() } {
        return route(matrix, is_eliminated && !transform, transform, None);
    }
    super::or_dense(matrix, is_eliminated, |is_eliminated| {
        route(matrix.wide().lend(), is_eliminated, transform, Some(echelon::transform::<BigInt>))?
            .narrowed()
    })
}

#[inline(never)]
fn route<R: EuclideanDomain>(
    matrix: View<'_, R>,
    is_eliminated: bool,
    transform: bool,
    complete: Option<Completion<R>>,
) -> Result<Parts<R>> {
    if let Some(step) = Route::SparseInsertion.when(is_eliminated, matrix.shape()) {
        let matrix = matrix.sparse()?;
        if let Some(h) = step.ends(echelon::nonzero_rows(&matrix)?) {
            let u =
                complete.filter(|_| transform).map(|complete| complete(&matrix, &h)).transpose()?;
            return Ok((Stored::Sparse(h.with_rows(matrix.nrows())), u.map(Stored::Sparse)));
        }
    }
    let (h, u) = dense(&*matrix.dense()?, transform)?;
    Ok((Stored::Dense(h), u.map(Stored::Dense)))
}

/// By the dense engine alone.
pub(crate) fn dense<R: EuclideanDomain>(
    matrix: &Matrix<R>,
    transform: bool,
) -> Result<HermiteParts<R>> {
    blocks::hermite(matrix, transform, Engine::of().hermite.unwrap_or(by_insertion))
}

pub(crate) fn by_insertion<R: EuclideanDomain>(
    matrix: &Matrix<R>,
    transform: bool,
) -> Result<HermiteParts<R>> {
    let _step = Route::Insertion.start(matrix.shape());
    let mut r =
        Reduction::beside(matrix.clone(), transform.then(|| Matrix::identity(matrix.nrows())));
    kannan_bachem::reduce(&mut r, 0, Pivoting::Leftmost, &ByNorm)?;
    Ok((r.current, r.rows.forward))
}
