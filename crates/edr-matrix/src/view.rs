//! A matrix however it is stored. This is shared with the other edr crates and is not public API.

use std::borrow::Cow;

use edr_kernels::sparse::costs;
use edr_kernels::{Route, parameters};
use edr_ring::IntegralDomain;

use crate::{Error, Matrix, Result, SparseMatrix};

/// An argument of a route.
#[derive(Debug)]
pub enum View<'a, R> {
    Dense(&'a Matrix<R>),
    Sparse(&'a SparseMatrix<R>),
}

impl<R> Clone for View<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for View<'_, R> {}

/// A result, stored as the method that found it left it.
#[derive(Clone, Debug)]
pub enum Stored<R> {
    Dense(Matrix<R>),
    Sparse(SparseMatrix<R>),
}

/// What the choice between the dense and the sparse engines depends on, which is not the storage.
#[derive(Clone, Copy, Debug)]
pub struct Profile {
    pub shape: (usize, usize),
    /// Whether it is mostly zeros, and large enough for that to matter.
    pub is_sparse: bool,
}

impl Profile {
    #[inline]
    pub fn new(shape @ (m, n): (usize, usize), is_filled: impl FnOnce() -> bool) -> Self {
        let short = parameters().short_side;
        Self {
            shape,
            is_sparse: (m.min(n) >= short || m.max(n) > 4 * short)
                && Route::Sparse.is_open()
                && !is_filled(),
        }
    }

    /// Whether its vectors are found by sparse elimination, not by the dense engine.
    pub fn is_eliminated(self) -> bool {
        self.is_sparse && self.shape.0.max(self.shape.1) > parameters().small_side
    }

    /// Whether a square transform of this `side` would be large, and far larger than the matrix.
    pub fn dwarfed_by(self, side: usize) -> bool {
        side > parameters().modest_side.max(parameters().oblong * self.shape.0.min(self.shape.1))
            && Route::Sparse.is_open()
    }
}

impl<'a, R> View<'a, R> {
    pub fn shape(self) -> (usize, usize) {
        match self {
            Self::Dense(matrix) => matrix.shape(),
            Self::Sparse(matrix) => matrix.shape(),
        }
    }
}

impl<'a, R: IntegralDomain> View<'a, R> {
    /// A dense matrix is read only until it proves to be filled.
    #[inline]
    pub fn profile(self) -> Profile {
        Profile::new(self.shape(), || self.is_filled())
    }

    #[inline(never)]
    fn is_filled(self) -> bool {
        let (shape @ (m, n), mut nnz) = (self.shape(), 0);
        m.min(n) > 0
            && match self {
                Self::Sparse(matrix) => costs::is_filled(shape, matrix.nnz()),
                Self::Dense(matrix) => matrix.rows().any(|row| {
                    nnz += row.iter().filter(|entry| !entry.is_zero()).count();
                    costs::is_filled(shape, nnz)
                }),
            }
    }

    pub fn dense(self) -> Result<Cow<'a, Matrix<R>>> {
        match self {
            Self::Dense(matrix) => Ok(Cow::Borrowed(matrix)),
            Self::Sparse(matrix) => matrix.try_to_dense().map(Cow::Owned),
        }
    }

    pub fn sparse(self) -> Result<Cow<'a, SparseMatrix<R>>> {
        match self {
            Self::Dense(matrix) => SparseMatrix::from_dense(matrix).map(Cow::Owned),
            Self::Sparse(matrix) => Ok(Cow::Borrowed(matrix)),
        }
    }

    pub fn transpose(self) -> Stored<R> {
        match self {
            Self::Dense(matrix) => Stored::Dense(matrix.transpose()),
            Self::Sparse(matrix) => Stored::Sparse(matrix.transpose()),
        }
    }

    /// The images of the entries, under a map that takes 0 to 0.
    pub fn map<S: IntegralDomain>(self, f: impl FnMut(&R) -> S) -> Stored<S> {
        match self {
            Self::Dense(matrix) => Stored::Dense(matrix.map(f)),
            Self::Sparse(matrix) => Stored::Sparse(matrix.map(f)),
        }
    }
}

impl<R> Stored<R> {
    pub fn view(&self) -> View<'_, R> {
        match self {
            Self::Dense(matrix) => View::Dense(matrix),
            Self::Sparse(matrix) => View::Sparse(matrix),
        }
    }
}

impl<R: IntegralDomain> Stored<R> {
    pub fn into_dense(self) -> Result<Matrix<R>> {
        match self {
            Self::Dense(matrix) => Ok(matrix),
            Self::Sparse(matrix) => matrix.try_to_dense(),
        }
    }

    pub fn into_sparse(self) -> Result<SparseMatrix<R>> {
        match self {
            Self::Dense(matrix) => SparseMatrix::from_dense(&matrix),
            Self::Sparse(matrix) => Ok(matrix),
        }
    }
}

/// [`Error::ShapeMismatch`] unless two operands of these shapes fit the `operation`.
pub fn require(
    fits: bool,
    operation: &'static str,
    left: (usize, usize),
    right: (usize, usize),
) -> Result<()> {
    if fits { Ok(()) } else { Err(Error::ShapeMismatch { operation, left, right }) }
}
