//! Matrices as text, for a person or for the next program.

mod atomic;
mod entries;
mod generators;
mod styles;
mod systems;

use std::io;
use std::sync::Arc;

pub use atomic::{check_writable, write_atomically};
use edr_matrix::{Matrix, SparseMatrix};
use edr_ring::Notation;
use entries::{Entries, listed};

/// A matrix with its entries as text, which is made in parallel if there is much of it.
/// [`write`](Self::write) lays it out.
///
/// ```
/// use edr_io::{Matrix, MatrixText, Style};
///
/// let text = MatrixText::new(&Matrix::<i64>::from([[1, -20], [300, 4]]), "x");
/// let mut out = Vec::new();
/// text.write(&mut out, Style::Aligned)?;
/// assert_eq!(out, b"[  1 -20]\n[300   4]\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixText {
    shape: (usize, usize),
    ring: String,
    /// The positions of the stored entries, in order, unless all are stored.
    positions: Option<Vec<(usize, usize)>>,
    entries: Entries,
}

impl MatrixText {
    /// The text of `matrix`, with polynomials written in `variable`.
    pub fn new<R: Notation>(matrix: &Matrix<R>, variable: &str) -> Self {
        Self { shape: matrix.shape(), ..Self::from_row(matrix.entries(), variable) }
    }

    /// As [`new`](Self::new), but [`write`](Self::write) makes the text a batch at a time, so a
    /// large matrix is not held twice, and reports its progress. Only [`row`](Self::row) makes all
    /// of it.
    ///
    /// ```
    /// use edr_io::{Matrix, MatrixText, Style};
    ///
    /// let mut out = Vec::new();
    /// let m = Matrix::<i64>::from([[1, 2], [3, 4]]);
    /// MatrixText::streaming(m.into(), "x").write(&mut out, Style::Csv)?;
    /// assert_eq!(out, b"1,2\n3,4\n");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn streaming<R: Notation>(matrix: Arc<Matrix<R>>, variable: &str) -> Self {
        let (shape, count) = (matrix.shape(), matrix.entries().len());
        let elements = Arc::new(listed(matrix, |matrix| matrix.entries()));
        let entries = Entries::shared(elements, count, variable);
        Self { shape, ring: R::ring_name(), positions: None, entries }
    }

    /// As [`new`](Self::new), without writing out the zeros until a style asks for them.
    pub fn from_sparse<R: Notation>(matrix: &SparseMatrix<R>, variable: &str) -> Self {
        let row = Self::from_row(matrix.nonzero_entries(), variable);
        Self { shape: matrix.shape(), positions: positions(matrix), ..row }
    }

    /// As [`streaming`](Self::streaming), for a sparse matrix.
    pub fn streaming_sparse<R: Notation>(matrix: Arc<SparseMatrix<R>>, variable: &str) -> Self {
        let (shape, count, positions) = (matrix.shape(), matrix.nnz(), positions(&matrix));
        let elements = Arc::new(listed(matrix, |matrix| matrix.nonzero_entries()));
        let entries = Entries::shared(elements, count, variable);
        Self { shape, ring: R::ring_name(), positions, entries }
    }

    /// The text of the matrix with the one row `elements`.
    pub fn from_row<R: Notation>(elements: &[R], variable: &str) -> Self {
        let entries = Entries::held(&listed(elements, |all| all), elements.len(), variable);
        Self { shape: (1, elements.len()), ring: R::ring_name(), positions: None, entries }
    }

    /// The same entries down the diagonal of a `rows`×`cols` matrix. Panics if they do not fit.
    pub fn into_diagonal(self, rows: usize, cols: usize) -> Self {
        let count = self.entries.count;
        assert!(count <= rows.min(cols), "{count} entries on the diagonal of {rows}×{cols}");
        Self { shape: (rows, cols), positions: Some((0..count).map(|k| (k, k)).collect()), ..self }
    }

    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The entries of row `i`. Panics if there is no such row.
    pub fn row(&self, i: usize) -> impl ExactSizeIterator<Item = &str> {
        assert!(i < self.shape.0, "row {i} of a matrix with {} rows", self.shape.0);
        let positions = self.positions.as_deref();
        let mut next = positions.map_or(i * self.shape.1, |all| all.partition_point(|p| p.0 < i));
        (0..self.shape.1).map(move |j| {
            if positions.is_some_and(|all| all.get(next) != Some(&(i, j))) {
                return "0";
            }
            next += 1;
            self.entries.get(next - 1)
        })
    }

    /// Visits the stored entries as `(row, column, text)`, row after row.
    fn stored(
        &self,
        mut visit: impl FnMut(usize, usize, &str) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut next = (0, 0);
        self.entries.visit(&|k| k, &mut |k, text| {
            let (i, j) = self.positions.as_ref().map_or(next, |all| all[k]);
            next = if j + 1 < self.shape.1 { (i, j + 1) } else { (i + 1, 0) };
            visit(i, j, text)
        })
    }

    /// As [`stored`](Self::stored), with the zeros that are not.
    fn all(&self, mut visit: impl FnMut(usize, usize, &str) -> io::Result<()>) -> io::Result<()> {
        if self.positions.is_none() {
            return self.stored(visit);
        }
        let (rows, cols) = self.shape;
        let mut rest = (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j)));
        self.stored(|i, j, x| {
            let mut zeros = rest.by_ref().take_while(|&place| place != (i, j));
            zeros.try_for_each(|(i, j)| visit(i, j, "0"))?;
            visit(i, j, x)
        })?;
        rest.try_for_each(|(i, j)| visit(i, j, "0"))
    }
}

fn positions<R: Notation>(matrix: &SparseMatrix<R>) -> Option<Vec<(usize, usize)>> {
    Some(matrix.triplets().map(|(i, j, _)| (i, j)).collect())
}
