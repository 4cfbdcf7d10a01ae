//! The rows of a result, computed as they are asked for.

use std::fmt;

use edr_kernels::rows::Rows;
use edr_matrix::{Error, Result, SparseMatrix, memory, progress};
use edr_ring::IntegralDomain;

/// Sparse vectors of one length, each as its nonzero terms in order.
pub struct Vectors<R> {
    shape: (usize, usize),
    rows: Box<dyn Iterator<Item = Result<Vec<(usize, R)>>>>,
}

impl<R: IntegralDomain> Vectors<R> {
    pub(crate) fn new(
        shape: (usize, usize),
        rows: impl Iterator<Item = Result<Vec<(usize, R)>>> + 'static,
    ) -> Self {
        Self { shape, rows: Box::new(rows) }
    }

    /// The images of the entries, none of which is zero. One that has none is an overflow.
    pub(crate) fn convert<S: IntegralDomain>(self, image: fn(R) -> Option<S>) -> Vectors<S> {
        let convert = move |row: Result<Vec<(usize, R)>>| {
            let terms = row?.into_iter().map(|(j, x)| Some((j, image(x)?)));
            terms.collect::<Option<_>>().ok_or(Error::Overflow)
        };
        Vectors::new(self.shape, self.rows.map(convert))
    }

    #[inline(never)]
    pub(crate) fn into_matrix(self) -> Result<SparseMatrix<R>> {
        let mut matrix = SparseMatrix::zeros(0, self.shape.1)?;
        let mut bytes = 0;
        for (done, row) in self.rows.enumerate() {
            if done % 64 == 0 {
                progress::report("forming vectors", done, self.shape.0)?;
            }
            let (row, before) = (row?, bytes);
            bytes += row.iter().map(|(_, x)| size_of::<R>() as u64 + x.weight() / 8).sum::<u64>();
            if before >> 25 != bytes >> 25 {
                // A quarter of the pace so far, as the first rows are often the longest.
                let rest = bytes as f64 * (self.shape.0 - done) as f64 / (done + 1) as f64;
                memory::require((rest as u64 / 4).min(4 * bytes).max(1 << 25))?;
            }
            matrix.push_row(row)?;
        }
        Ok(matrix)
    }

    pub(crate) fn into_rows(self) -> Result<Rows<R>> {
        let mut rows = Rows::new(self.shape.1);
        for row in self.rows {
            rows.push_row(row?);
        }
        Ok(rows)
    }
}

impl<R> Iterator for Vectors<R> {
    type Item = Result<Vec<(usize, R)>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.rows.next()
    }
}

impl<R> fmt::Debug for Vectors<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Vectors").field("shape", &self.shape).finish_non_exhaustive()
    }
}
