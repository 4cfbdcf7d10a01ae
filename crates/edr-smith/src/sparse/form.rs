//! The normal forms of a sparse matrix, with sparse transforms.

use edr_matrix::SparseMatrix;

/// `P·M·Q = D`, from [`SparseSmithExt::smith_with`](super::SparseSmithExt::smith_with), with the
/// transforms that were asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SparseSmithForm<R> {
    /// The nonzero diagonal entries of D: canonical, each dividing the next.
    pub invariant_factors: Vec<R>,
    /// The row transform.
    pub p: Option<SparseMatrix<R>>,
    /// The column transform.
    pub q: Option<SparseMatrix<R>>,
    /// The inverse of the row transform.
    pub p_inverse: Option<SparseMatrix<R>>,
    /// The inverse of the column transform.
    pub q_inverse: Option<SparseMatrix<R>>,
}

/// The row Hermite form H of a sparse matrix M, as defined for [`Hermite`](crate::hermite::Hermite).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseHermite<R> {
    pub(super) h: SparseMatrix<R>,
    pub(super) u: Option<SparseMatrix<R>>,
}

impl<R> SparseHermite<R> {
    /// H.
    pub fn h(&self) -> &SparseMatrix<R> {
        &self.h
    }

    /// An invertible U with `U·M = H`, if it was asked for.
    pub fn u(&self) -> Option<&SparseMatrix<R>> {
        self.u.as_ref()
    }

    /// The column of the pivot of each nonzero row of H.
    pub fn pivot_columns(&self) -> Vec<usize> {
        (0..self.h.nrows()).map_while(|i| self.h.row(i).next().map(|(j, _)| j)).collect()
    }

    /// The rank of M.
    pub fn rank(&self) -> usize {
        self.pivot_columns().len()
    }

    /// Gives up H and U.
    pub fn into_parts(self) -> (SparseMatrix<R>, Option<SparseMatrix<R>>) {
        (self.h, self.u)
    }
}
