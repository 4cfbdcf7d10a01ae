//! The sparse matrix: storage and access.

mod arithmetic;
mod construct;

mod product;

/// A sparse matrix: for each row, its nonzero entries in order of column. Its memory depends on
/// the number of those entries alone. Either side may be zero, and at most 2³² − 1.
///
/// ```
/// use edr_matrix::{Matrix, SparseMatrix};
///
/// let m = SparseMatrix::from_triplets(2, 3, [(1, 2, 5_i64), (0, 0, 1), (1, 2, 2)])?;
/// assert_eq!(m.nnz(), 2);
/// assert_eq!(m.to_dense(), Matrix::from([[1, 0, 0], [0, 0, 7]]));
/// # Ok::<(), edr_matrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SparseMatrix<R> {
    nrows: usize,
    ncols: usize,
    /// The rows that hold an entry, in order.
    occupied: Vec<u32>,
    /// Where each of those rows starts, and where the last one ends.
    starts: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<R>,
}

impl<R> SparseMatrix<R> {
    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.nrows
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.ncols
    }

    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        (self.nrows, self.ncols)
    }

    /// The number of nonzero entries.
    pub fn nnz(&self) -> usize {
        self.values.len()
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.values.is_empty()
    }

    /// The entry in row `i` and column `j`, if there is one and it is not zero.
    pub fn get(&self, i: usize, j: usize) -> Option<&R> {
        let range = self.span(i);
        let offset = self.columns[range.clone()].binary_search(&u32::try_from(j).ok()?).ok()?;
        Some(&self.values[range.start + offset])
    }

    /// The nonzero entries of row `i` as `(column, value)`. Panics if there is no such row.
    pub fn row(&self, i: usize) -> impl ExactSizeIterator<Item = (usize, &R)> + Clone {
        assert!(i < self.nrows, "row {i} of a matrix with {} rows", self.nrows);
        self.entries(self.span(i))
    }

    /// The nonzero entries as `(row, column, value)`, row after row.
    pub fn triplets(&self) -> impl Iterator<Item = (usize, usize, &R)> + Clone {
        self.spans().flat_map(|(i, span)| self.entries(span).map(move |(j, value)| (i, j, value)))
    }

    /// The nonzero entries, in the order of [`triplets`](Self::triplets).
    #[doc(hidden)]
    pub fn nonzero_entries(&self) -> &[R] {
        &self.values
    }

    /// The rows that hold an entry, each with its place in `columns` and `values`.
    fn spans(&self) -> impl Iterator<Item = (usize, std::ops::Range<usize>)> + Clone {
        self.occupied.iter().zip(self.starts.windows(2)).map(|(&i, s)| (i as usize, s[0]..s[1]))
    }

    fn span(&self, i: usize) -> std::ops::Range<usize> {
        let place = match self.occupied.get(i) {
            Some(&row) if row as usize == i => Ok(i),
            _ => self.occupied.binary_search_by_key(&i, |&row| row as usize),
        };
        place.map_or(0..0, |k| self.starts[k]..self.starts[k + 1])
    }

    fn entries(
        &self,
        span: std::ops::Range<usize>,
    ) -> impl ExactSizeIterator<Item = (usize, &R)> + Clone {
        self.columns[span.clone()].iter().map(|&j| j as usize).zip(&self.values[span])
    }
}
