//! The sparse matrix.

use edr_ring::IntegralDomain;

use crate::{Error, Matrix, Result};

/// A sparse matrix: for each row, its nonzero entries in order of column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseMatrix<R> {
    ncols: usize,
    starts: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<R>,
}

impl<R> SparseMatrix<R> {
    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.ncols
    }

    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        (self.nrows(), self.ncols)
    }

    /// The number of nonzero entries.
    pub fn nnz(&self) -> usize {
        self.values.len()
    }

    /// The nonzero entries of row `i` as `(column, value)`. Panics if there is no such row.
    pub fn row(&self, i: usize) -> impl ExactSizeIterator<Item = (usize, &R)> + Clone {
        let range = self.starts[i]..self.starts[i + 1];
        self.columns[range.clone()].iter().map(|&j| j as usize).zip(&self.values[range])
    }

    /// The nonzero entries as `(row, column, value)`, row after row.
    pub fn triplets(&self) -> impl Iterator<Item = (usize, usize, &R)> {
        (0..self.nrows()).flat_map(move |i| self.row(i).map(move |(j, value)| (i, j, value)))
    }
}

impl<R: IntegralDomain> SparseMatrix<R> {
    /// The matrix with these `(row, column, value)` entries, counting from 0, in any order.
    /// Values at one position are added.
    pub fn from_triplets(
        nrows: usize,
        ncols: usize,
        triplets: impl IntoIterator<Item = (usize, usize, R)>,
    ) -> Result<Self> {
        let mut triplets: Vec<_> = triplets.into_iter().collect();
        triplets.sort_by_key(|&(i, j, _)| (i, j));
        triplets.dedup_by(|next, kept| {
            let repeated = (next.0, next.1) == (kept.0, kept.1);
            if repeated {
                kept.2 = kept.2.plus(&next.2);
            }
            repeated
        });
        let mut matrix =
            Self { ncols, starts: vec![0; nrows + 1], columns: Vec::new(), values: Vec::new() };
        for (i, j, value) in triplets {
            let column = u32::try_from(j).ok().filter(|_| i < nrows && j < ncols);
            let column =
                column.ok_or(Error::OutOfRange { index: (i, j), shape: (nrows, ncols) })?;
            if !value.is_zero() {
                matrix.starts[i + 1] += 1;
                matrix.columns.push(column);
                matrix.values.push(value);
            }
        }
        (0..nrows).for_each(|i| matrix.starts[i + 1] += matrix.starts[i]);
        Ok(matrix)
    }

    /// The same matrix with its zeros written out.
    pub fn to_dense(&self) -> Matrix<R> {
        let mut dense = Matrix::zeros(self.nrows(), self.ncols);
        self.triplets().for_each(|(i, j, value)| dense[(i, j)] = value.clone());
        dense
    }
}
