//! What is left of a matrix during elimination.

use edr_kernels::partition::{Summand, summands};
use edr_kernels::permutation::sorted;
use edr_kernels::rows::Rows;
use edr_kernels::sparse::entry::{Entry, Word};
use edr_kernels::sparse::pivots::{self, Pivot};
use edr_kernels::sparse::{costs, schur};
use edr_matrix::{BigInt, Error, Matrix, Result, SparseMatrix};
use edr_ring::{GcdDomain, IntegralDomain};
use num_traits::ToPrimitive;

/// A matrix with no zero row or column, which remembers the original number of each.
#[derive(Clone)]
pub(crate) struct Block<R> {
    pub(crate) row_ids: Vec<u32>,
    pub(crate) col_ids: Vec<u32>,
    pub(crate) entries: Entries<R>,
}

#[derive(Clone)]
pub(crate) enum Entries<R> {
    /// Small integers, which stand for their images in `R`. Elimination over Z is also one over
    /// `R`, so it goes on in words for as long as they suffice.
    Words(Rows<Word>),
    Ring(Rows<R>),
}

/// Evaluates the same expression on either kind of [`Entries`].
macro_rules! either {
    ($entries:expr, $rows:pat => $body:expr) => {
        match $entries {
            Entries::Words($rows) => $body,
            Entries::Ring($rows) => $body,
        }
    };
}

impl<R: GcdDomain> Default for Block<R> {
    fn default() -> Self {
        Self::whole(Entries::Words(Rows::new(0)))
    }
}

impl<R: GcdDomain> Block<R> {
    /// The image of `matrix` under the ring map `embed`.
    #[inline(never)]
    pub(crate) fn new<S: IntegralDomain>(
        matrix: &SparseMatrix<S>,
        embed: &dyn Fn(&S) -> R,
    ) -> Self {
        let (row_ids, mut pattern) = matrix.occupied_rows(|_| ());
        let col_ids = pattern.shed_columns();
        let values = || matrix.nonzero_entries().iter();
        // Where 1 = −1 the signs are lost, and with them the cancellation that keeps words small.
        let words = (!S::from_integer(2).is_zero()).then(|| values().map(Word::of).collect());
        let entries = match words.flatten() {
            Some(words) => Entries::Words(pattern.with_values(words)),
            None => Entries::Ring(pattern.with_values(values().map(embed).collect())),
        };
        Self { row_ids, col_ids, entries }.trim()
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.row_ids.len(), self.col_ids.len())
    }

    pub(crate) fn nnz(&self) -> usize {
        either!(&self.entries, rows => rows.nnz())
    }

    pub(crate) fn pattern(&self) -> Rows<()> {
        either!(&self.entries, rows => rows.map(|_| ()))
    }

    pub(crate) fn is_words(&self) -> bool {
        matches!(self.entries, Entries::Words(_))
    }

    /// Whether its words stand for something else than themselves.
    pub(crate) fn is_lifted(&self) -> bool {
        self.is_words() && R::INTEGERS.is_none()
    }

    /// Whether so many pivots are worth a pass over the block.
    pub(crate) fn is_worth(&self, pivots: &[Pivot]) -> bool {
        pivots::is_worth(pivots, self.shape())
    }

    /// A bound on the rank: the pivots' rows, their columns, and the rows with an entry outside both.
    pub(crate) fn rank_bound(&self, pivots: &[Pivot]) -> usize {
        let [rows, cols] = self.outside(pivots);
        let is_outside = |j: usize| cols.binary_search(&(j as u32)).is_ok();
        let outside = either!(&self.entries, entries => {
            rows.iter().filter(|&&i| entries.row(i as usize).any(|(j, _)| is_outside(j))).count()
        });
        2 * pivots.len() + outside
    }

    pub(crate) fn is_filled(&self) -> bool {
        costs::is_filled(self.shape(), self.nnz())
    }

    /// See [`costs::dense_cost`].
    pub(crate) fn dense_cost(&self) -> f64 {
        either!(&self.entries, rows => rows.dense_cost())
    }

    /// The same rows and columns, zero or not, with their entries in `R`.
    pub(crate) fn widen(&self) -> Self {
        let (row_ids, col_ids) = (self.row_ids.clone(), self.col_ids.clone());
        Self { row_ids, col_ids, entries: Entries::Ring(self.clone().into_ring()) }
    }

    /// Drops the entries, rows and columns that are zero.
    #[inline(never)]
    pub(crate) fn trim(self) -> Self {
        self.restrict(|_| true, |_| true)
    }

    /// Keeps the rows and columns whose original numbers pass, unless they are then zero.
    pub(crate) fn restrict(mut self, row: impl Fn(u32) -> bool, col: impl Fn(u32) -> bool) -> Self {
        let [rows, cols] = either!(&mut self.entries, rows => {
            rows.retain(|i| row(self.row_ids[i]), |j| col(self.col_ids[j]), |value| !value.is_nil())
        });
        Self {
            row_ids: select(&self.row_ids, &rows),
            col_ids: select(&self.col_ids, &cols),
            ..self
        }
    }

    /// A triangular set of pivots that are units.
    pub(crate) fn unit_pivots(&self) -> Vec<Pivot> {
        either!(&self.entries, rows => rows.unit_pivots())
    }

    /// A triangular set of pivots, each of which divides its row and its column.
    pub(crate) fn dividing_pivots(&self) -> Vec<Pivot> {
        either!(&self.entries, rows => rows.dividing_pivots())
    }

    pub(crate) fn at(&self, pivot: &Pivot) -> R {
        match &self.entries {
            Entries::Words(rows) => rows.at_pivot(pivot).image(),
            Entries::Ring(rows) => rows.at_pivot(pivot).clone(),
        }
    }

    /// Row `i`, by the original numbers of the columns.
    pub(crate) fn row(&self, i: usize) -> Vec<(usize, R)> {
        let id = |j: usize| self.col_ids[j] as usize;
        let row: Vec<_> = match &self.entries {
            Entries::Words(rows) => rows.row(i).map(|(j, x)| (id(j), x.image())).collect(),
            Entries::Ring(rows) => rows.row(i).map(|(j, x)| (id(j), x.clone())).collect(),
        };
        sorted(row, |entry| entry.0)
    }

    /// The rows and the columns that hold no pivot.
    pub(crate) fn outside(&self, pivots: &[Pivot]) -> [Vec<u32>; 2] {
        pivots::outside(pivots, self.shape())
    }

    /// The Schur complement of a triangular set of pivots on these lines, in words if they suffice.
    pub(crate) fn complement(&self, pivots: &[Pivot], lines: &[Vec<u32>; 2]) -> Result<Self> {
        match self.complement_on(pivots, lines, usize::MAX) {
            Err(Error::Overflow) => self.widen().complement_on(pivots, lines, usize::MAX),
            rest => rest,
        }
    }

    /// See [`schur::complement`].
    #[inline(never)]
    pub(crate) fn complement_on(
        &self,
        pivots: &[Pivot],
        [rows, cols]: &[Vec<u32>; 2],
        most: usize,
    ) -> Result<Self> {
        let entries = match &self.entries {
            Entries::Words(m) => Entries::Words(schur::complement(m, pivots, rows, cols, most)?),
            Entries::Ring(m) => Entries::Ring(schur::complement(m, pivots, rows, cols, most)?),
        };
        let (row_ids, col_ids) = (select(&self.row_ids, rows), select(&self.col_ids, cols));
        Ok(Self { row_ids, col_ids, entries }.trim())
    }

    /// The entries, roughly, if they are integers.
    pub(crate) fn to_floats(&self) -> Option<Rows<f64>> {
        match &self.entries {
            Entries::Words(words) => Some(words.map(|x| x.0.into())),
            Entries::Ring(rows) => {
                R::INTEGERS.map(|z| rows.map(|x| (z.widen)(x).to_f64().unwrap_or(f64::INFINITY)))
            }
        }
    }

    /// The block of integers whose image this is, if it is in words.
    pub(crate) fn over_integers(&self) -> Option<Block<BigInt>> {
        let Entries::Words(words) = &self.entries else { return None };
        let (row_ids, col_ids) = (self.row_ids.clone(), self.col_ids.clone());
        Some(Block { row_ids, col_ids, entries: Entries::Words(words.clone()) })
    }

    /// The blocks of which this is the direct sum, if there are several, and at `most` so many.
    pub(crate) fn split(&self, most: usize) -> Option<Vec<Self>> {
        match &self.entries {
            Entries::Words(rows) => Some(self.parts(summands(rows, most)?, Entries::Words)),
            Entries::Ring(rows) => Some(self.parts(summands(rows, most)?, Entries::Ring)),
        }
    }

    fn parts<E>(&self, parts: Vec<Summand<E>>, entries: fn(Rows<E>) -> Entries<R>) -> Vec<Self> {
        let block = |(part, [rows, cols]): Summand<E>| Self {
            row_ids: select(&self.row_ids, &rows),
            col_ids: select(&self.col_ids, &cols),
            entries: entries(part),
        };
        parts.into_iter().map(block).collect()
    }

    pub(crate) fn whole(entries: Entries<R>) -> Self {
        let (m, n) = either!(&entries, rows => rows.shape());
        Self { row_ids: (0..m as u32).collect(), col_ids: (0..n as u32).collect(), entries }
    }

    /// The entries in `R`, where some may be zero.
    pub(crate) fn into_ring(self) -> Rows<R> {
        match self.entries {
            Entries::Words(words) => words.map(Word::image),
            Entries::Ring(rows) => rows,
        }
    }

    pub(crate) fn to_dense(&self) -> Result<Matrix<R>> {
        Ok(Matrix::from_array(match &self.entries {
            Entries::Words(rows) => rows.to_array(R::zero(), Word::image)?,
            Entries::Ring(rows) => rows.to_array(R::zero(), R::clone)?,
        }))
    }
}

impl Block<BigInt> {
    pub(crate) fn of_integers(rows: Rows<BigInt>) -> Self {
        Self::whole(rows.try_map(Word::of).map_or(Entries::Ring(rows), Entries::Words)).trim()
    }
}

pub(super) fn select(ids: &[u32], places: &[u32]) -> Vec<u32> {
    places.iter().map(|&place| ids[place as usize]).collect()
}
