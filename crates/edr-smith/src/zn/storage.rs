//! Dense and sparse matrices behind one type, so that the engines are compiled once.

use edr_matrix::{BigInt, Matrix, Result, SparseMatrix, View as Source};
use edr_ring::{DvdRing, Zero};

/// A result.
pub(super) type Stored = edr_matrix::Stored<BigInt>;

/// `Matrix<BigInt>` or `SparseMatrix<BigInt>`. The matrices in a result are stored as the input is.
pub trait Storage: Sealed {}

impl Storage for Matrix<BigInt> {}
impl Storage for SparseMatrix<BigInt> {}

pub trait Sealed: Sized {
    fn view(matrix: &Self) -> View<'_>;
    fn from_stored(stored: Stored) -> Result<Self>;
}

impl Sealed for Matrix<BigInt> {
    fn view(matrix: &Self) -> View<'_> {
        View { source: Source::Dense(matrix), is_transposed: false }
    }

    fn from_stored(stored: Stored) -> Result<Self> {
        stored.into_dense()
    }
}

impl Sealed for SparseMatrix<BigInt> {
    fn view(matrix: &Self) -> View<'_> {
        View { source: Source::Sparse(matrix), is_transposed: false }
    }

    fn from_stored(stored: Stored) -> Result<Self> {
        stored.into_sparse()
    }
}

/// What the engines do with their results.
pub(super) trait Outcome {
    fn as_input(&self) -> View<'_>;

    fn stored<M: Storage>(self) -> Result<M>;
}

impl Outcome for Stored {
    fn as_input(&self) -> View<'_> {
        View { source: self.view(), is_transposed: false }
    }

    fn stored<M: Storage>(self) -> Result<M> {
        M::from_stored(self)
    }
}

/// An input, or its transpose. What an engine finds for a transpose it gives back transposed.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    source: Source<'a, BigInt>,
    pub(super) is_transposed: bool,
}

impl View<'_> {
    pub(super) fn transposed(self) -> Self {
        Self { is_transposed: !self.is_transposed, ..self }
    }

    pub(super) fn is_sparse(self) -> bool {
        matches!(self.source, Source::Sparse(_))
    }

    pub(super) fn shape(self) -> (usize, usize) {
        let (m, n) = self.source.shape();
        if self.is_transposed { (n, m) } else { (m, n) }
    }

    pub(super) fn nnz(self) -> usize {
        match self.source {
            Source::Dense(matrix) => matrix.entries().iter().filter(|x| !x.is_zero()).count(),
            Source::Sparse(matrix) => matrix.nnz(),
        }
    }

    /// Visits each nonzero entry with its row and its column.
    pub(super) fn visit(self, mut visit: impl FnMut(usize, usize, &BigInt)) {
        let mut visit = |i, j, x| if self.is_transposed { visit(j, i, x) } else { visit(i, j, x) };
        match self.source {
            Source::Dense(matrix) => {
                for (i, row) in matrix.rows().enumerate() {
                    let entries = row.iter().enumerate().filter(|(_, x)| !x.is_zero());
                    entries.for_each(|(j, x)| visit(i, j, x));
                }
            }
            Source::Sparse(matrix) => matrix.triplets().for_each(|(i, j, x)| visit(i, j, x)),
        }
    }

    /// The matrix, which is not transposed, with its entries in `0..n`.
    pub(super) fn residues(self, n: &BigInt) -> Stored {
        self.source.map(|x| x.residue(n))
    }

    /// The product over Z of two that are not transposed, on arrays if neither is mostly zeros.
    pub(super) fn times(self, other: Self) -> Result<Stored> {
        let is_full = |view: Self| view.shape().0.saturating_mul(view.shape().1) <= 8 * view.nnz();
        Ok(match (self.source, other.source) {
            (Source::Dense(a), Source::Dense(b)) => Stored::Dense(a.try_mul(b)?),
            (Source::Sparse(a), Source::Sparse(b)) if is_full(self) && is_full(other) => {
                Stored::Dense(a.try_to_dense()?.try_mul(&b.try_to_dense()?)?)
            }
            (Source::Sparse(a), Source::Sparse(b)) => Stored::Sparse(a.try_mul(b)?),
            _ => Stored::Sparse(self.map(BigInt::clone)?.try_mul(&other.map(BigInt::clone)?)?),
        })
    }

    /// A sparse copy, with each entry mapped.
    pub(super) fn map(self, f: impl Fn(&BigInt) -> BigInt) -> Result<SparseMatrix<BigInt>> {
        let matrix = self.source.sparse()?.map(f);
        Ok(if self.is_transposed { matrix.transpose() } else { matrix })
    }
}
