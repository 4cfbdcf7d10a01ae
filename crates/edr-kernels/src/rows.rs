//! The working storage of sparse elimination: compressed rows, in no particular order of column.

use std::borrow::Borrow;
use std::ops::Range;

use crate::{Array, Error, Result, memory};

/// Stands for "no row" or "no column".
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Rows<E> {
    pub ncols: usize,
    pub starts: Vec<usize>,
    pub columns: Vec<u32>,
    pub values: Vec<E>,
}

impl<E> Rows<E> {
    pub fn new(ncols: usize) -> Self {
        Self::with_capacity(ncols, 0)
    }

    pub fn with_capacity(ncols: usize, nnz: usize) -> Self {
        let (columns, values) = (Vec::with_capacity(nnz), Vec::with_capacity(nnz));
        Self { ncols, starts: vec![0], columns, values }
    }

    pub fn nrows(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.nrows(), self.ncols)
    }

    pub fn nnz(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn span(&self, i: usize) -> Range<usize> {
        self.starts[i]..self.starts[i + 1]
    }

    #[inline]
    pub fn row(&self, i: usize) -> impl ExactSizeIterator<Item = (usize, &E)> + Clone {
        let span = self.span(i);
        self.columns[span.clone()].iter().map(|&j| j as usize).zip(&self.values[span])
    }

    pub fn triplets(&self) -> impl Iterator<Item = (usize, usize, &E)> + Clone {
        (0..self.nrows()).flat_map(move |i| self.row(i).map(move |(j, value)| (i, j, value)))
    }

    /// The entry at a position that holds one.
    pub fn at(&self, i: usize, j: usize) -> &E {
        self.row(i).find(|&(column, _)| column == j).expect("the position holds an entry").1
    }

    /// Adds an entry to the row being written.
    #[inline]
    pub fn push(&mut self, j: usize, value: E) {
        self.columns.push(j as u32);
        self.values.push(value);
    }

    pub fn end_row(&mut self) {
        self.starts.push(self.values.len());
    }

    /// Adds a row with these entries.
    pub fn push_row(&mut self, entries: impl IntoIterator<Item = (usize, E)>) {
        entries.into_iter().for_each(|(j, x)| self.push(j, x));
        self.end_row();
    }

    pub fn append(&mut self, mut below: Self) {
        let offset = self.nnz();
        self.starts.extend(below.starts[1..].iter().map(|start| offset + start));
        self.columns.append(&mut below.columns);
        self.values.append(&mut below.values);
    }

    /// The same pattern with other values.
    pub fn with_values<F>(self, values: Vec<F>) -> Rows<F> {
        Rows { ncols: self.ncols, starts: self.starts, columns: self.columns, values }
    }

    /// As [`map`](Self::map), in place if the two types are alike.
    pub fn convert<F>(mut self, f: impl FnMut(E) -> F) -> Rows<F> {
        let values = std::mem::take(&mut self.values).into_iter().map(f).collect();
        self.with_values(values)
    }

    /// The images of the entries, if each has one.
    pub fn try_map<F>(&self, f: impl FnMut(&E) -> Option<F>) -> Option<Rows<F>> {
        let values = self.values.iter().map(f).collect::<Option<_>>()?;
        Some(self.map(|_| ()).with_values(values))
    }

    /// The array with the `image` of each entry, and `zero` elsewhere.
    pub fn to_array<F: Clone>(&self, zero: F, image: impl Fn(&E) -> F) -> Result<Array<F>> {
        let (m, n) = self.shape();
        memory::check(memory::array::<F>(m, n)).map_err(|_| Error::TooLarge { shape: (m, n) })?;
        let mut array = Array::new(m, n, vec![zero; m * n]);
        self.triplets().for_each(|(i, j, x)| array[(i, j)] = image(x));
        Ok(array)
    }

    pub fn map<F>(&self, f: impl FnMut(&E) -> F) -> Rows<F> {
        let (starts, columns) = (self.starts.clone(), self.columns.clone());
        Rows { ncols: self.ncols, starts, columns, values: self.values.iter().map(f).collect() }
    }

    /// Renumbers the columns so that there are no more of them than entries, and returns their
    /// former numbers.
    pub fn shed_columns(&mut self) -> Vec<u32> {
        if self.ncols <= self.nnz() {
            return (0..self.ncols as u32).collect();
        }
        let mut used = self.columns.clone();
        used.sort_unstable();
        used.dedup();
        self.columns.iter_mut().for_each(|j| *j = used.partition_point(|c| c < j) as u32);
        self.ncols = used.len();
        used
    }

    /// Keeps the entries that pass all three tests, then the rows and columns that hold one.
    /// Returns the former numbers of those.
    pub fn retain(
        &mut self,
        row: impl Fn(usize) -> bool,
        col: impl Fn(usize) -> bool,
        value: impl Fn(&E) -> bool,
    ) -> [Vec<u32>; 2] {
        let passing: Vec<_> = (0..self.ncols).map(col).collect();
        let mut used = vec![false; self.ncols];
        let (mut rows, mut starts, mut end) = (Vec::new(), vec![0], 0);
        for i in (0..self.nrows()).filter(|&i| row(i)) {
            for k in self.span(i) {
                let j = self.columns[k];
                if passing[j as usize] && value(&self.values[k]) {
                    used[j as usize] = true;
                    self.columns[end] = j;
                    self.values.swap(end, k);
                    end += 1;
                }
            }
            if end > starts[rows.len()] {
                rows.push(i as u32);
                starts.push(end);
            }
        }
        self.starts = starts;
        self.columns.truncate(end);
        self.values.truncate(end);
        let cols: Vec<_> = (0..self.ncols as u32).filter(|&j| used[j as usize]).collect();
        if cols.len() < self.ncols {
            let mut places = vec![NONE; self.ncols];
            (0..).zip(&cols).for_each(|(place, &j)| places[j as usize] = place);
            self.columns.iter_mut().for_each(|j| *j = places[*j as usize]);
            self.ncols = cols.len();
        }
        [rows, cols]
    }
}

impl<E: Clone> Rows<E> {
    /// The rows with these entries, which may come in any order.
    pub fn gather(
        (nrows, ncols): (usize, usize),
        triplets: impl Iterator<Item = (usize, usize, impl Borrow<E>)> + Clone,
    ) -> Self {
        // Row i is counted two places up, so that its cursor ends as the start of the next.
        let mut starts = vec![0; nrows + 2];
        triplets.clone().for_each(|(i, _, _)| starts[i + 2] += 1);
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        let nnz = starts[nrows + 1];
        let mut columns = vec![0; nnz];
        let mut values =
            triplets.clone().next().map_or(vec![], |(_, _, any)| vec![any.borrow().clone(); nnz]);
        triplets.for_each(|(i, j, value)| {
            let cursor = &mut starts[i + 1];
            (columns[*cursor], values[*cursor]) = (j as u32, value.borrow().clone());
            *cursor += 1;
        });
        starts.pop();
        Self { ncols, starts, columns, values }
    }

    pub fn is_symmetric(&self) -> bool
    where
        E: PartialEq,
    {
        // Each transposition puts the rows in order of column.
        let once = self.transpose();
        let twice = once.transpose();
        (once.starts, once.columns, once.values) == (twice.starts, twice.columns, twice.values)
    }

    /// These rows, in this order.
    pub fn select(&self, rows: &[u32]) -> Self {
        let mut selected = Self::new(self.ncols);
        for &i in rows {
            selected.push_row(self.row(i as usize).map(|(j, value)| (j, value.clone())));
        }
        selected
    }

    pub fn transpose(&self) -> Self {
        Self::gather((self.ncols, self.nrows()), self.triplets().map(|(i, j, value)| (j, i, value)))
    }
}
