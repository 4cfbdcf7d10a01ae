//! The list of the operations made on the rows of a matrix, or on its columns.

use edr_kernels::rows::Rows;
use edr_kernels::sparse::entry::{Entry, Word};
use edr_kernels::sparse::pivots::Pivot;
use edr_matrix::{Matrix, Result, memory};
use edr_ring::GcdDomain;

use super::block::{Block, Entries};

/// Invertible operations `E₁, E₂, …` on lines. Their product is the transform `T = …·E₂·E₁`: P for
/// the rows, and Qᵀ for the columns.
pub(crate) struct Log<R> {
    /// The number of lines.
    pub(super) lines: usize,
    /// `None` if T is not wanted.
    pub(super) steps: Option<Vec<Step<R>>>,
}

pub(super) enum Step<R> {
    /// `target` gains `factor` times `source`.
    Add {
        target: u32,
        source: u32,
        factor: R,
    },
    Scale {
        line: u32,
        unit: R,
    },
    Mix(Box<Mix<R>>),
}

/// The `lines` give way to `forward` times them. Of the two matrices, only those that will be
/// replayed need be known.
pub(super) struct Mix<R> {
    pub(super) lines: Vec<u32>,
    pub(super) forward: Option<Matrix<R>>,
    pub(super) inverse: Option<Matrix<R>>,
}

impl<R: GcdDomain> Log<R> {
    pub(crate) fn new(lines: usize, is_kept: bool) -> Self {
        Self { lines, steps: is_kept.then(Vec::new) }
    }

    pub(super) fn is_kept(&self) -> bool {
        self.steps.is_some()
    }

    pub(super) fn len(&self) -> usize {
        self.steps.as_ref().map_or(0, Vec::len)
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.steps.iter_mut().for_each(|steps| steps.truncate(len));
    }

    pub(super) fn push(&mut self, step: impl FnOnce() -> Step<R>) {
        if let Some(steps) = &mut self.steps {
            steps.push(step());
        }
    }

    /// Records that two lines gave way to `[a b; c d]` times them, where `a·d − b·c = 1`.
    pub(super) fn combine(&mut self, lines: [u32; 2], [[a, b], [c, d]]: [[R; 2]; 2]) {
        self.push(|| {
            let inverse = Matrix::from([[d.clone(), b.negated()], [c.negated(), a.clone()]]);
            let forward = Some(Matrix::from([[a, b], [c, d]]));
            Step::Mix(Box::new(Mix { lines: lines.to_vec(), forward, inverse: Some(inverse) }))
        });
    }

    /// Records the row operations that clear the columns of a triangular set of pivots.
    ///
    /// The last pivot goes first. A pivot's row is then zero under all the other pivots by the time
    /// it is used, so every factor is an entry of `block` over its pivot.
    pub(crate) fn clear_columns(&mut self, block: &Block<R>, pivots: &[Pivot]) -> Result<()> {
        if !self.is_kept() {
            return Ok(());
        }
        let (pivots, ids) = (pivots.iter().rev().map(Pivot::transposed), &block.row_ids);
        match &block.entries {
            Entries::Words(rows) => self.clear(&rows.transpose(), pivots, ids, Word::image),
            Entries::Ring(rows) => self.clear(&rows.transpose(), pivots, ids, R::clone),
        }
    }

    /// The same for the column operations that clear their rows.
    pub(super) fn clear_rows(&mut self, block: &Block<R>, pivots: &[Pivot]) -> Result<()> {
        let (pivots, ids) = (pivots.iter().copied(), &block.col_ids);
        match &block.entries {
            Entries::Words(rows) => self.clear(rows, pivots, ids, Word::image),
            Entries::Ring(rows) => self.clear(rows, pivots, ids, R::clone),
        }
    }

    fn clear<E: Entry>(
        &mut self,
        rows: &Rows<E>,
        pivots: impl Iterator<Item = Pivot> + Clone,
        ids: &[u32],
        image: fn(&E) -> R,
    ) -> Result<()> {
        let Some(steps) = &mut self.steps else { return Ok(()) };
        let count = pivots.clone().map(|pivot| rows.span(pivot.row as usize).len() - 1).sum();
        memory::require(memory::array::<Step<R>>(count, 1))?;
        steps.reserve(count);
        for Pivot { row, col } in pivots {
            let (divisor, source) = (rows.at(row as usize, col as usize), ids[col as usize]);
            for (j, x) in rows.row(row as usize).filter(|&(j, _)| j != col as usize) {
                let factor = image(&x.multiplier(divisor));
                steps.push(Step::Add { target: ids[j], source, factor });
            }
        }
        Ok(())
    }

    /// Undoes the additions, from step `first` on, that changed one of these `lines` (in order).
    pub(super) fn undo_on(&mut self, first: usize, lines: &[u32]) {
        let Some(steps) = &mut self.steps else { return };
        for k in (first..steps.len()).rev() {
            if let Step::Add { target, source, ref factor } = steps[k]
                && lines.binary_search(&target).is_ok()
            {
                steps.push(Step::Add { target, source, factor: factor.negated() });
            }
        }
    }
}
