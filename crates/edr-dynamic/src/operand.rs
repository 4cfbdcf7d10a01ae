//! A matrix in whichever storage its source had.

use std::borrow::Cow;

use edr_matrix::{Matrix, Result, SparseMatrix, Stored, View, memory};
use edr_ring::IntegralDomain;

/// The input of an operation of an [`Algebra`](crate::Algebra). Its storage decides that of the
/// result, and not the engine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operand<R> {
    /// Every entry.
    Dense(Matrix<R>),
    /// The nonzero entries.
    Sparse(SparseMatrix<R>),
}

impl<R: IntegralDomain> Operand<R> {
    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        self.view().shape()
    }

    /// The matrix with its zeros written out.
    ///
    /// # Errors
    /// [`TooLarge`](edr_matrix::Error::TooLarge) if they do not fit in memory.
    pub fn into_dense(self) -> Result<Matrix<R>> {
        match self {
            Self::Dense(matrix) => Ok(matrix),
            Self::Sparse(matrix) => matrix.try_to_dense(),
        }
    }

    /// The transpose, in the same storage.
    pub fn transpose(&self) -> Self {
        Self::of(self.view().transpose())
    }

    /// The images of the entries under `f`, which takes 0 to 0.
    pub(crate) fn map<S: IntegralDomain>(&self, f: &dyn Fn(&R) -> S) -> Operand<S> {
        Operand::of(self.view().map(f))
    }

    pub(crate) fn view(&self) -> View<'_, R> {
        match self {
            Self::Dense(matrix) => View::Dense(matrix),
            Self::Sparse(matrix) => View::Sparse(matrix),
        }
    }

    /// Through a trait object, so that it is compiled once for each ring.
    pub(crate) fn from_triplets(
        (rows, cols): (usize, usize),
        triplets: &mut dyn Iterator<Item = (usize, usize, R)>,
    ) -> Result<Self> {
        SparseMatrix::from_triplets(rows, cols, triplets).map(Self::Sparse)
    }

    pub(crate) fn of(stored: Stored<R>) -> Self {
        match stored {
            Stored::Dense(matrix) => matrix.into(),
            Stored::Sparse(matrix) => matrix.into(),
        }
    }

    /// The same entries, dense unless they are many and mostly zeros.
    pub(crate) fn compact(m: SparseMatrix<R>) -> Result<Self> {
        let is_sparse = m.nrows().saturating_mul(m.ncols()) > 4 * m.nnz().max(256);
        Ok(if is_sparse { m.into() } else { m.try_to_dense()?.into() })
    }

    /// A `result`, stored as this operand is. One that is too large to be dense stays sparse.
    pub(crate) fn like(&self, result: Stored<R>) -> Result<Self> {
        Ok(match (self, result) {
            (Self::Sparse(_), result) => result.into_sparse()?.into(),
            (_, Stored::Sparse(m)) => m.try_to_dense().map_or(Self::Sparse(m), Self::Dense),
            (_, Stored::Dense(m)) => m.into(),
        })
    }

    /// The entries that are stored, row after row.
    pub(crate) fn stored(&self) -> &[R] {
        match self {
            Self::Dense(matrix) => matrix.entries(),
            Self::Sparse(matrix) => matrix.nonzero_entries(),
        }
    }

    /// The entry that is stored at this place, if one is.
    pub(crate) fn get(&self, i: usize, j: usize) -> Option<&R> {
        match self {
            Self::Dense(matrix) => matrix.get(i, j),
            Self::Sparse(matrix) => matrix.get(i, j),
        }
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let (Self::Dense(a), Self::Dense(b)) = (self, other) else {
            return Ok(self.sparse()?.try_mul(&*other.sparse()?)?.into());
        };
        memory::require(memory::array::<R>(a.nrows(), b.ncols()))?;
        Ok(a.try_mul(b)?.into())
    }

    pub(crate) fn sparse(&self) -> Result<Cow<'_, SparseMatrix<R>>> {
        self.view().sparse()
    }

    /// The matrix for a dense engine, if `results` of these shapes fit in memory beside it.
    pub(crate) fn dense(&self, results: &[(usize, usize)]) -> Result<Cow<'_, Matrix<R>>> {
        let own = matches!(self, Self::Sparse(_)).then(|| self.shape());
        let bytes = results.iter().chain(&own).map(|&(rows, cols)| memory::array::<R>(rows, cols));
        memory::require(bytes.fold(0, u64::saturating_add))?;
        self.view().dense()
    }
}

impl<R> From<Matrix<R>> for Operand<R> {
    fn from(matrix: Matrix<R>) -> Self {
        Self::Dense(matrix)
    }
}

impl<R> From<SparseMatrix<R>> for Operand<R> {
    fn from(matrix: SparseMatrix<R>) -> Self {
        Self::Sparse(matrix)
    }
}
