//! A plain two-dimensional array.

use std::ops::{Index, IndexMut, Range};

use crate::threads;

/// Entries row after row. A method panics on an index out of range.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Array<T> {
    pub nrows: usize,
    pub ncols: usize,
    pub entries: Vec<T>,
}

impl<T> Array<T> {
    pub fn new(nrows: usize, ncols: usize, entries: Vec<T>) -> Self {
        assert_eq!(nrows * ncols, entries.len());
        Self { nrows, ncols, entries }
    }

    pub fn from_fn(nrows: usize, ncols: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let count = nrows.checked_mul(ncols).expect("the number of entries fits a usize");
        let mut entries = Vec::with_capacity(count);
        for i in 0..nrows {
            entries.extend((0..ncols).map(|j| entry(i, j)));
        }
        Self { nrows, ncols, entries }
    }

    /// The array whose rows `fill` writes over default values, in parallel, at so much work an entry.
    pub fn tabulate(
        (m, n): (usize, usize),
        each: usize,
        fill: impl Fn(usize, &mut [T]) + Sync,
    ) -> Self
    where
        T: Clone + Default + Send,
    {
        let mut entries = vec![T::default(); m * n];
        threads::for_chunks(&mut entries, n, (m * n).saturating_mul(each), fill);
        Self::new(m, n, entries)
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.nrows, self.ncols)
    }

    #[inline]
    pub fn row(&self, i: usize) -> &[T] {
        assert!(i < self.nrows, "row {i} of a matrix with {} rows", self.nrows);
        &self.entries[i * self.ncols..][..self.ncols]
    }

    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [T] {
        assert!(i < self.nrows, "row {i} of a matrix with {} rows", self.nrows);
        &mut self.entries[i * self.ncols..][..self.ncols]
    }

    #[inline]
    pub fn two_rows_mut(&mut self, i: usize, k: usize) -> [&mut [T]; 2] {
        assert!(i.max(k) < self.nrows, "rows {i} and {k} of a matrix with {} rows", self.nrows);
        let n = self.ncols;
        self.entries
            .get_disjoint_mut([i * n..(i + 1) * n, k * n..(k + 1) * n])
            .expect("two different rows")
    }

    pub fn swap_rows(&mut self, i: usize, k: usize) {
        if i != k {
            let [a, b] = self.two_rows_mut(i, k);
            a.swap_with_slice(b);
        }
    }

    /// Calls `update`, which takes so much `work` in all, with row `k` and each other row from `first`
    /// on, both from column `k` on.
    pub fn update_rows(
        &mut self,
        k: usize,
        first: usize,
        work: usize,
        update: &(dyn Fn(&[T], &mut [T]) + Sync),
    ) where
        T: Send + Sync,
    {
        let n = self.ncols;
        let (above, rest) = self.entries.split_at_mut(k * n);
        let (pivot_row, below) = rest.split_at_mut(n);
        for rows in [&mut above[first.min(k) * n..], below] {
            threads::for_chunks(rows, n, work, |_, row| update(&pivot_row[k..], &mut row[k..]));
        }
    }

    /// Moves the entries, in place if the array is square, and a cache line at a time.
    pub fn into_transpose(mut self, zero: impl Fn() -> T) -> Self {
        const BAND: usize = 16;
        let (m, n) = self.shape();
        if m.min(n) <= 1 {
            return Self::new(n, m, self.entries);
        }
        let mut other = (m != n).then(|| Self::from_fn(n, m, |_, _| zero()));
        for first in (0..n).step_by(BAND) {
            for i in 0..m {
                match &mut other {
                    Some(other) => (first..n.min(first + BAND)).for_each(|j| {
                        std::mem::swap(&mut other.entries[j * m + i], &mut self.entries[i * n + j])
                    }),
                    None => (first..i.min(first + BAND))
                        .for_each(|j| self.entries.swap(i * n + j, j * n + i)),
                }
            }
        }
        other.unwrap_or(self)
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        (0..self.nrows).map(|i| self.row(i))
    }

    pub fn map<S>(&self, f: impl FnMut(&T) -> S) -> Array<S> {
        Array::new(self.nrows, self.ncols, self.entries.iter().map(f).collect())
    }

    /// As [`map`](Self::map), in place if the two types are alike.
    pub fn convert<S>(self, f: impl FnMut(T) -> S) -> Array<S> {
        Array::new(self.nrows, self.ncols, self.entries.into_iter().map(f).collect())
    }
}

impl<T: Clone> Array<T> {
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.ncols, self.nrows, |i, j| self.entries[j * self.ncols + i].clone())
    }

    pub fn block(&self, rows: Range<usize>, cols: Range<usize>) -> Self {
        Self::from_fn(rows.len(), cols.len(), |i, j| self[(rows.start + i, cols.start + j)].clone())
    }
}

impl<T> Index<(usize, usize)> for Array<T> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T> IndexMut<(usize, usize)> for Array<T> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.row_mut(i)[j]
    }
}
