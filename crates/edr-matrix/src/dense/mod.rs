//! The dense matrix: storage, constructors and access.

mod arithmetic;
mod blocks;
mod display;
mod elementary;
mod parse;

use std::fmt;
use std::ops::{Index, IndexMut};

use edr_kernels::Array;
use edr_ring::IntegralDomain;

use crate::{Error, Result};

/// A dense matrix, stored row by row. Either side may be zero.
///
/// ```
/// use edr_matrix::{BigInt, Matrix};
///
/// let mut m = Matrix::<i64>::from([[1, 2, 3], [4, 5, 6]]);
/// m[(0, 1)] = -20;
/// assert_eq!(m.to_string(), "[1 -20 3]\n[4   5 6]");
/// let big: Matrix<BigInt> = m.into();
/// assert_eq!(big.transpose().shape(), (3, 2));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix<R>(pub(crate) Array<R>);

impl<R: fmt::Debug> fmt::Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Array { nrows, ncols, entries } = &self.0;
        f.debug_struct("Matrix")
            .field("nrows", nrows)
            .field("ncols", ncols)
            .field("entries", entries)
            .finish()
    }
}

/// The way to the kernels and back.
#[doc(hidden)]
impl<R> Matrix<R> {
    pub fn from_array(array: Array<R>) -> Self {
        Self(array)
    }

    pub fn array(&self) -> &Array<R> {
        &self.0
    }

    pub fn array_mut(&mut self) -> &mut Array<R> {
        &mut self.0
    }

    /// As [`map`](Self::map), in place if the two types are alike.
    pub fn convert<S>(self, f: impl FnMut(R) -> S) -> Matrix<S> {
        Matrix(self.0.convert(f))
    }
}

impl<R> Matrix<R> {
    /// The matrix with these entries, row after row.
    pub fn from_vec(nrows: usize, ncols: usize, entries: Vec<R>) -> Result<Self> {
        if nrows.checked_mul(ncols) != Some(entries.len()) {
            return Err(Error::EntryCount { shape: (nrows, ncols), found: entries.len() });
        }
        Ok(Self(Array { nrows, ncols, entries }))
    }

    /// The matrix with these rows, which must be equally long. No rows give the 0×0 matrix.
    pub fn from_rows(rows: impl IntoIterator<Item = impl IntoIterator<Item = R>>) -> Result<Self> {
        let (mut nrows, mut ncols, mut entries) = (0, 0, Vec::new());
        for row in rows {
            entries.extend(row);
            let found = entries.len() - nrows * ncols;
            if nrows > 0 && found != ncols {
                return Err(Error::RaggedRow { row: nrows, expected: ncols, found });
            }
            (nrows, ncols) = (nrows + 1, found);
        }
        Ok(Self(Array { nrows, ncols, entries }))
    }

    /// The matrix whose entry in row `i` and column `j` is `entry(i, j)`, called row by row.
    pub fn from_fn(nrows: usize, ncols: usize, entry: impl FnMut(usize, usize) -> R) -> Self {
        Self(Array::from_fn(nrows, ncols, entry))
    }

    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.0.nrows
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.0.ncols
    }

    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        (self.0.nrows, self.0.ncols)
    }

    /// Whether there are as many rows as columns.
    pub fn is_square(&self) -> bool {
        self.0.nrows == self.0.ncols
    }

    /// The side of a square matrix, or [`Error::NotSquare`].
    pub fn order(&self) -> Result<usize> {
        let (rows, cols) = self.shape();
        if rows == cols { Ok(rows) } else { Err(Error::NotSquare { rows, cols }) }
    }

    /// The entry in row `i` and column `j`, if there is one.
    pub fn get(&self, i: usize, j: usize) -> Option<&R> {
        (i < self.0.nrows && j < self.0.ncols).then(|| &self[(i, j)])
    }

    /// Row `i`. Panics if there is none.
    #[inline]
    pub fn row(&self, i: usize) -> &[R] {
        self.0.row(i)
    }

    /// Row `i`, to change. Panics if there is none.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [R] {
        self.0.row_mut(i)
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[R]> + DoubleEndedIterator + Clone {
        (0..self.0.nrows).map(|i| self.row(i))
    }

    /// The entries of column `j`, from the top. Panics if there is none.
    pub fn column(
        &self,
        j: usize,
    ) -> impl ExactSizeIterator<Item = &R> + DoubleEndedIterator + Clone {
        assert!(j < self.0.ncols, "column {j} of a matrix with {} columns", self.0.ncols);
        self.rows().map(move |row| &row[j])
    }

    /// All entries, row after row.
    pub fn entries(&self) -> &[R] {
        &self.0.entries
    }

    /// All entries, row after row, to change.
    pub fn entries_mut(&mut self) -> &mut [R] {
        &mut self.0.entries
    }

    /// Gives up the entries, row after row.
    pub fn into_entries(self) -> Vec<R> {
        self.0.entries
    }

    /// A copy of the rows, from the top.
    pub fn to_rows(&self) -> Vec<Vec<R>>
    where
        R: Clone,
    {
        self.rows().map(<[R]>::to_vec).collect()
    }

    /// The matrix of the images of the entries.
    pub fn map<S>(&self, f: impl FnMut(&R) -> S) -> Matrix<S> {
        Matrix(self.0.map(f))
    }

    /// As [`map`](Self::map), stopping at the first error.
    pub fn try_map<S, E>(&self, mut f: impl FnMut(&R) -> Result<S, E>) -> Result<Matrix<S>, E> {
        let mut entries = Vec::with_capacity(self.0.entries.len());
        for entry in &self.0.entries {
            entries.push(f(entry)?);
        }
        Ok(Matrix(Array { nrows: self.0.nrows, ncols: self.0.ncols, entries }))
    }
}

impl<R: IntegralDomain> Matrix<R> {
    /// The zero matrix.
    pub fn zeros(nrows: usize, ncols: usize) -> Self {
        Self::from_fn(nrows, ncols, |_, _| R::zero())
    }

    /// The identity matrix of side `n`.
    pub fn identity(n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { R::one() } else { R::zero() })
    }

    /// The matrix with `diagonal` down its diagonal, cut to fit or padded with zeros.
    pub fn from_diagonal(nrows: usize, ncols: usize, diagonal: &[R]) -> Self {
        Self::from_fn(nrows, ncols, |i, j| {
            diagonal.get(i).filter(|_| i == j).map_or_else(R::zero, R::clone)
        })
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.0.entries.iter().all(R::is_zero)
    }

    /// Whether this is an identity matrix.
    pub fn is_identity(&self) -> bool {
        let is_unit_vector = |(i, row): (usize, &[R])| {
            row.iter().enumerate().all(|(j, x)| if i == j { x.is_one() } else { x.is_zero() })
        };
        self.is_square() && self.rows().enumerate().all(is_unit_vector)
    }
}

impl<R, const M: usize, const N: usize> From<[[R; N]; M]> for Matrix<R> {
    fn from(rows: [[R; N]; M]) -> Self {
        let mut entries = Vec::with_capacity(M * N);
        rows.into_iter().for_each(|row| entries.extend(row));
        Self(Array { nrows: M, ncols: N, entries })
    }
}

impl<R> TryFrom<Vec<Vec<R>>> for Matrix<R> {
    type Error = Error;

    fn try_from(rows: Vec<Vec<R>>) -> Result<Self> {
        Self::from_rows(rows)
    }
}

impl<R> Index<(usize, usize)> for Matrix<R> {
    type Output = R;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &R {
        &self.row(i)[j]
    }
}

impl<R> IndexMut<(usize, usize)> for Matrix<R> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut R {
        &mut self.row_mut(i)[j]
    }
}
