//! The Hermite form H, and U with `U·M = H` if it is wanted.
//!
//! | matrix | method |
//! |---|---|
//! | large and sparse | insertion of sparse rows, while that is cheap |
//! | the same, over Z or GF(p) | the relations in the cokernel, if an elimination leaves little |
//! | any other | on each independent block, the ring's [engine](Engine::hermite), or else insertion |

use edr_kernels::Route;
use edr_matrix::reduction::Reduction;
use edr_matrix::reduction::kannan_bachem::{self, Pivoting, Steps};
use edr_matrix::{BigInt, Lend, Matrix, Narrow, Result, SparseMatrix, Stored, View, Widen};
use edr_ring::{EuclideanDomain, Pid};

use crate::ElementaryDivisorRing;
use crate::engine::blocks;
use crate::engine::rings::{Engine, HermiteParts};
use crate::engine::sparse::echelon;
use crate::euclidean::ByNorm;
use crate::pid::ByDivisibility;

type Parts<R> = (Stored<R>, Option<Stored<R>>);

/// The methods that need a Smith form.
struct BySmith<R> {
    cokernel_cost: fn(&SparseMatrix<R>) -> f64,
    from_cokernel: fn(&SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>>,
    /// U, from a matrix and the nonzero rows of its H.
    transform: fn(&SparseMatrix<R>, &SparseMatrix<R>) -> Result<SparseMatrix<R>>,
}

impl<R: ElementaryDivisorRing + EuclideanDomain> BySmith<R> {
    const METHODS: Option<Self> = Some(Self {
        cokernel_cost: echelon::cokernel_cost,
        from_cokernel: echelon::from_cokernel,
        transform: echelon::transform,
    });
}

pub fn hermite<R: ElementaryDivisorRing + EuclideanDomain>(
    matrix: View<'_, R>,
    transform: bool,
) -> Result<Parts<R>> {
    if const { R::INTEGERS.is_some() } {
        return in_any_domain(matrix, transform);
    }
    route(matrix, matrix.profile().is_eliminated(), transform, BySmith::METHODS)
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
        route(matrix.wide().lend(), is_eliminated, transform, BySmith::<BigInt>::METHODS)?
            .narrowed()
    })
}

/// The same without a Euclidean division, on which the sparse methods rely.
pub fn in_pid<R: Pid>(matrix: View<'_, R>, transform: bool) -> Result<Parts<R>> {
    if const { R::INTEGERS.is_some() } {
        return in_any_domain(matrix.wide().lend(), transform)?.narrowed();
    }
    let engine = Engine::of().hermite.unwrap_or(by_bezout_steps);
    let (h, u) = blocks::hermite(&*matrix.dense()?, transform, engine)?;
    Ok((Stored::Dense(h), u.map(Stored::Dense)))
}

#[inline(never)]
fn route<R: EuclideanDomain>(
    matrix: View<'_, R>,
    is_eliminated: bool,
    transform: bool,
    by_smith: Option<BySmith<R>>,
) -> Result<Parts<R>> {
    if is_eliminated {
        let (shape, matrix) = (matrix.shape(), matrix.sparse()?);
        // Over the other rings a Smith form lengthens the entries more than insertion does.
        let is_short = (R::INTEGERS.is_some() || !R::facts().grows) && Route::Cokernel.is_open();
        let cokernel = by_smith.as_ref().filter(|_| is_short);
        let otherwise = cokernel.map_or(f64::INFINITY, |methods| (methods.cokernel_cost)(&matrix));
        let mut h = Route::SparseInsertion
            .attempt(true, shape, || echelon::nonzero_rows(&matrix, otherwise))?;
        if let (None, Some(methods)) = (&h, cokernel) {
            h = Route::Cokernel.attempt(true, shape, || (methods.from_cokernel)(&matrix))?;
        }
        if let Some(h) = h {
            let u = by_smith
                .filter(|_| transform)
                .map(|methods| (methods.transform)(&matrix, &h))
                .transpose()?;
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
    insert(matrix, transform, &ByNorm)
}

pub(crate) fn by_bezout_steps<R: Pid>(
    matrix: &Matrix<R>,
    transform: bool,
) -> Result<HermiteParts<R>> {
    insert(matrix, transform, &ByDivisibility)
}

fn insert<R: Pid>(
    matrix: &Matrix<R>,
    transform: bool,
    steps: &impl Steps<R>,
) -> Result<HermiteParts<R>> {
    let _step = Route::Insertion.start(matrix.shape());
    let mut r =
        Reduction::beside(matrix.clone(), transform.then(|| Matrix::identity(matrix.nrows())));
    kannan_bachem::reduce(&mut r, 0, Pivoting::Leftmost, steps)?;
    Ok((r.current, r.rows.forward))
}
