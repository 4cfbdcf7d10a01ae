//! From a [`SparseMatrix`] to the storage of elimination and back, with no room for empty lines.

use edr_kernels::permutation::sorted;
use edr_kernels::rows::Rows;
use edr_matrix::{Result, SparseMatrix, memory};
use edr_ring::IntegralDomain;

/// The rows and the columns that are kept of a matrix of this shape, ascending.
pub(super) struct Compact {
    shape: (usize, usize),
    pub(super) ids: [Vec<u32>; 2],
}

impl Compact {
    pub(super) fn new<R: IntegralDomain, E>(
        matrix: &SparseMatrix<R>,
        value: fn(&R) -> E,
    ) -> (Self, Rows<E>) {
        let (occupied, mut rows) = matrix.occupied_rows(value);
        (Self { shape: matrix.shape(), ids: [occupied, rows.shed_columns()] }, rows)
    }

    /// The numbers of the nonzero rows of `targets`, and those rows; unless one has an entry under a column
    /// that was dropped.
    pub(super) fn targets<R: IntegralDomain, E>(
        &self,
        targets: &SparseMatrix<R>,
        value: fn(&R) -> E,
    ) -> Option<(Vec<u32>, Rows<E>)> {
        let (occupied, rows) = targets.occupied_rows(value);
        let columns = rows
            .columns
            .iter()
            .map(|j| self.ids[1].binary_search(j).ok().map(|place| place as u32))
            .collect::<Option<_>>()?;
        Some((occupied, Rows { ncols: self.ids[1].len(), columns, ..rows }))
    }

    /// The solutions for `count` targets, from those for the `occupied` ones.
    pub(super) fn solutions<R: IntegralDomain>(
        &self,
        count: usize,
        occupied: &[u32],
        vectors: impl Iterator<Item = Vec<(u32, R)>>,
    ) -> Result<SparseMatrix<R>> {
        let mut solutions = SparseMatrix::zeros(count, self.shape.0)?;
        occupied.iter().zip(vectors).for_each(|(&i, x)| self.push(&mut solutions, i, x));
        Ok(solutions)
    }

    /// The left kernel: a unit vector for each empty row, and one of `vectors` for each row that is
    /// among the ascending `others`.
    pub(super) fn kernel<R: IntegralDomain>(
        &self,
        others: &[u32],
        mut vectors: impl Iterator<Item = Vec<(u32, R)>>,
    ) -> Result<SparseMatrix<R>> {
        let count = self.shape.0 - self.ids[0].len() + others.len();
        memory::require(memory::array::<([u64; 2], R)>(count, 2))?;
        let mut kernel = SparseMatrix::zeros(count, self.shape.0)?;
        let (mut place, mut others, mut k) = (0, others.iter().peekable(), 0);
        for i in 0..self.shape.0 {
            if self.ids[0].get(place) != Some(&(i as u32)) {
                kernel.push(k as usize, i, R::one());
                k += 1;
                continue;
            }
            if others.next_if_eq(&&(place as u32)).is_some() {
                self.push(&mut kernel, k, vectors.next().expect("a vector for each row"));
                k += 1;
            }
            place += 1;
        }
        Ok(kernel)
    }

    fn push<R: IntegralDomain>(&self, to: &mut SparseMatrix<R>, i: u32, row: Vec<(u32, R)>) {
        sorted(row, |entry| entry.0 as usize)
            .into_iter()
            .for_each(|(j, x)| to.push(i as usize, self.ids[0][j as usize] as usize, x));
    }
}
