//! Building sparse matrices, and converting them.

use std::convert::Infallible;

use edr_kernels::rows::Rows;
use edr_ring::IntegralDomain;

use crate::{Error, Matrix, Result, SparseMatrix, memory};

impl<R: IntegralDomain> SparseMatrix<R> {
    /// The zero matrix.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if a side is over 2³² − 1.
    pub fn zeros(nrows: usize, ncols: usize) -> Result<Self> {
        match u32::try_from(nrows.max(ncols)) {
            Ok(_) => Ok(Self::empty(nrows, ncols)),
            Err(_) => Err(Error::TooLarge { shape: (nrows, ncols) }),
        }
    }

    /// The identity matrix.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if `n` is over 2³² − 1, and [`Error::OutOfMemory`].
    pub fn identity(n: usize) -> Result<Self> {
        Self::zeros(n, n)?;
        memory::require(memory::array::<(R, [u64; 2])>(n, 1))?;
        Self::from_triplets(n, n, (0..n).map(|i| (i, i, R::one())))
    }

    /// Adds a row below the others, given its terms in order of column.
    #[doc(hidden)]
    #[inline(never)]
    pub fn push_row(&mut self, terms: Vec<(usize, R)>) -> Result<()> {
        debug_assert!(terms.is_sorted_by(|a, b| a.0 < b.0), "the terms are in order");
        if self.values.len() + terms.len() > self.values.capacity() {
            // Doubling would ask for far more than the answer needs.
            let more = terms.len() + self.values.len() / 4;
            let heap = terms.first().map_or(0, |(_, x)| x.weight() / 64 * 8);
            memory::require(memory::array::<(R, u32)>(more, 1) + heap * more as u64)?;
            self.columns.reserve_exact(more);
            self.values.reserve_exact(more);
        }
        terms.into_iter().for_each(|(j, value)| self.push(self.nrows, j, value));
        self.nrows += 1;
        Ok(())
    }

    /// With zero rows below, to make `nrows` in all.
    #[doc(hidden)]
    pub fn with_rows(self, nrows: usize) -> Self {
        Self { nrows: nrows.max(self.nrows), ..self }
    }

    /// All the rows, with the `image` of each entry, in the storage of the kernels.
    #[doc(hidden)]
    pub fn to_rows<E: Clone>(&self, image: fn(&R) -> E) -> Rows<E> {
        let (occupied, mut rows) = self.occupied_rows(image);
        let ends = std::mem::replace(&mut rows.starts, vec![0; self.nrows + 1]);
        occupied.iter().zip(&ends[1..]).for_each(|(&i, &end)| rows.starts[i as usize + 1] = end);
        (0..self.nrows).for_each(|i| rows.starts[i + 1] = rows.starts[i + 1].max(rows.starts[i]));
        rows
    }

    /// Likewise the rows that hold an entry, and their numbers.
    #[doc(hidden)]
    pub fn occupied_rows<E>(&self, image: impl FnMut(&R) -> E) -> (Vec<u32>, Rows<E>) {
        let (starts, columns, values) =
            (self.starts.clone(), self.columns.clone(), self.values.iter().map(image).collect());
        (self.occupied.clone(), Rows { ncols: self.ncols, starts, columns, values })
    }

    /// The same pattern with other values, none of which is zero.
    #[doc(hidden)]
    pub fn with_values<S>(
        self,
        f: impl FnOnce(Vec<R>) -> Result<Vec<S>>,
    ) -> Result<SparseMatrix<S>> {
        let Self { nrows, ncols, occupied, starts, columns, values } = self;
        Ok(SparseMatrix { nrows, ncols, occupied, starts, columns, values: f(values)? })
    }

    /// The submatrix on these rows, and on these ascending columns.
    pub(crate) fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        let mut part = Self::empty(rows.len(), columns.len());
        for (i, &row) in rows.iter().enumerate() {
            let inside =
                self.row(row).filter_map(|(j, x)| Some((columns.binary_search(&j).ok()?, x)));
            inside.for_each(|(j, x)| part.push(i, j, x.clone()));
        }
        part
    }

    /// The matrix with these `(row, column, value)` entries, counting from 0, in any order; it is
    /// fastest in order of row, then column. Values at one position are added.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] for a position outside the matrix, [`Error::Overflow`] if a sum does
    /// not fit `R`, and [`Error::TooLarge`] if a side is over 2³² − 1.
    pub fn from_triplets(
        nrows: usize,
        ncols: usize,
        triplets: impl IntoIterator<Item = (usize, usize, R)>,
    ) -> Result<Self> {
        let mut matrix = Self::zeros(nrows, ncols)?;
        let mut last = None;
        let mut strays = Vec::new();
        for (i, j, value) in triplets {
            if i >= nrows || j >= ncols {
                return Err(Error::OutOfRange { index: (i, j), shape: (nrows, ncols) });
            }
            if last < Some((i, j)) {
                last = Some((i, j));
                matrix.push(i, j, value);
            } else {
                strays.push((i, j, value));
            }
        }
        if strays.is_empty() { Ok(matrix) } else { matrix.with_strays(&strays) }
    }

    /// Apart from its caller, which is compiled for every iterator.
    #[inline(never)]
    fn with_strays(&self, strays: &[(usize, usize, R)]) -> Result<Self> {
        let strays = strays.iter().map(|(i, j, value)| (*i, *j, value));
        Self::collect(self.nrows, self.ncols, self.triplets().chain(strays))
    }

    /// As [`from_triplets`](Self::from_triplets), for positions that are in range.
    fn collect<'a>(
        nrows: usize,
        ncols: usize,
        triplets: impl Iterator<Item = (usize, usize, &'a R)>,
    ) -> Result<Self> {
        // Sorting keys, not triplets, compiles one sort for all the rings.
        let (mut keys, values): (Vec<_>, Vec<_>) = triplets
            .enumerate()
            .map(|(k, (i, j, value))| (((i as u64) << 32 | j as u64, k), value))
            .unzip();
        keys.sort_unstable();
        let mut matrix = Self::empty(nrows, ncols);
        for terms in keys.chunk_by(|a, b| a.0 == b.0) {
            let value = match terms {
                [(_, k)] => values[*k].clone(),
                _ => sum(terms.iter().map(|&(_, k)| values[k]))?,
            };
            matrix.push((terms[0].0 >> 32) as usize, terms[0].0 as u32 as usize, value);
        }
        Ok(matrix)
    }

    /// The nonzero entries of `dense`.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if a side is over 2³² − 1.
    #[inline(never)]
    pub fn from_dense(dense: &Matrix<R>) -> Result<Self> {
        let mut matrix = Self::zeros(dense.nrows(), dense.ncols())?;
        for (i, row) in dense.rows().enumerate() {
            for (j, value) in row.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
                matrix.push(i, j, value.clone());
            }
        }
        Ok(matrix)
    }

    /// The same matrix with its zeros written out, however much memory that takes.
    #[inline(never)]
    pub fn to_dense(&self) -> Matrix<R> {
        let mut dense = Matrix::zeros(self.nrows, self.ncols);
        self.triplets().for_each(|(i, j, value)| dense[(i, j)] = value.clone());
        dense
    }

    /// As [`to_dense`](Self::to_dense), within a limit.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the entries would not fit in [memory].
    pub fn try_to_dense(&self) -> Result<Matrix<R>> {
        if memory::check(memory::array::<R>(self.nrows, self.ncols)).is_err() {
            return Err(Error::TooLarge { shape: self.shape() });
        }
        Ok(self.to_dense())
    }

    /// The transpose.
    #[inline(never)]
    pub fn transpose(&self) -> Self {
        if self.ncols <= self.nnz() {
            let swapped = self.triplets().map(|(i, j, value)| (j, i, value));
            let Rows { mut starts, columns, values, .. } =
                Rows::<R>::gather((self.ncols, self.nrows), swapped);
            let is_occupied = |&j: &u32| starts[j as usize] < starts[j as usize + 1];
            let occupied = (0..self.ncols as u32).filter(is_occupied).collect();
            starts.dedup();
            return Self {
                nrows: self.ncols,
                ncols: self.nrows,
                occupied,
                starts,
                columns,
                values,
            };
        }
        Self::collect(self.ncols, self.nrows, self.triplets().map(|(i, j, value)| (j, i, value)))
            .expect("no position is repeated, so there is no sum")
    }

    /// The matrix of the images of the nonzero entries. Images that are zero are dropped.
    pub fn map<S: IntegralDomain>(&self, mut f: impl FnMut(&R) -> S) -> SparseMatrix<S> {
        let Ok(image) = self.try_map(|value| Ok::<_, Infallible>(f(value)));
        image
    }

    /// As [`map`](Self::map), stopping at the first error.
    pub fn try_map<S: IntegralDomain, E>(
        &self,
        mut f: impl FnMut(&R) -> Result<S, E>,
    ) -> Result<SparseMatrix<S>, E> {
        let mut image = SparseMatrix::empty(self.nrows, self.ncols);
        image.columns.reserve_exact(self.nnz());
        image.values.reserve_exact(self.nnz());
        for (i, j, value) in self.triplets() {
            image.push(i, j, f(value)?);
        }
        Ok(image)
    }

    pub(super) fn empty(nrows: usize, ncols: usize) -> Self {
        Self { nrows, ncols, occupied: vec![], starts: vec![0], columns: vec![], values: vec![] }
    }

    /// Appends an entry, which must come after all the others.
    #[doc(hidden)]
    pub fn push(&mut self, i: usize, j: usize, value: R) {
        if value.is_zero() {
            return;
        }
        if self.occupied.last() != Some(&(i as u32)) {
            self.occupied.push(i as u32);
            self.starts.push(0);
        }
        self.columns.push(j as u32);
        self.values.push(value);
        self.starts[self.occupied.len()] = self.values.len();
    }
}

/// The sum of the values, whose partial sums need not fit `R`.
fn sum<'a, R: IntegralDomain>(values: impl Iterator<Item = &'a R>) -> Result<R> {
    match R::INTEGERS {
        Some(z) => (z.narrow)(values.map(z.widen).sum()).ok_or(Error::Overflow),
        None => Ok(values.fold(R::zero(), |sum, value| sum.plus(value))),
    }
}
