//! Shrinking a chain complex as a whole, without changing its homology.
//!
//! A unit entry of a boundary map pairs a cell with one of its faces. Both leave the complex: the
//! map becomes its Schur complement, and each neighbouring map just loses a row or a column.

use edr_kernels::sparse::pivots::Pivot;
use edr_kernels::{Route, parameters};
use edr_matrix::Result;
use edr_ring::GcdDomain;

use super::block::Block;
use super::log::Log;

pub(crate) struct Cancellation<R> {
    /// Map k goes from degree k + 1 to degree k.
    pub(crate) maps: Vec<Block<R>>,
    /// The number of pairs that each map has lost.
    pub(crate) pairs: Vec<usize>,
    /// For each degree, the cells that have left.
    pub(crate) gone: Vec<Cells>,
    /// For each map, the operations on its rows. Empty if they are not wanted.
    pub(crate) logs: Vec<Log<R>>,
}

type Record<'a, R> = &'a mut dyn FnMut(&[Block<R>], &[(usize, Vec<Pivot>)]);

/// A set of cells, whose memory depends on the highest of them.
#[derive(Clone, Default)]
pub(crate) struct Cells(Vec<u64>);

impl Cells {
    pub(crate) fn contains(&self, cell: u32) -> bool {
        self.0.get(cell as usize / 64).is_some_and(|word| word >> (cell % 64) & 1 == 1)
    }

    fn insert(&mut self, cell: u32) {
        self.0.resize(self.0.len().max(cell as usize / 64 + 1), 0);
        self.0[cell as usize / 64] |= 1 << (cell % 64);
    }
}

impl<R: GcdDomain> Cancellation<R> {
    #[inline(never)]
    pub(crate) fn run(maps: Vec<Block<R>>, logs: Vec<Log<R>>) -> Result<Self> {
        Self::recorded(maps, logs, &mut |_, _| ())
    }

    /// `record` is shown the maps at each sweep, and the pivots that some of them are about to lose.
    pub(crate) fn recorded(
        maps: Vec<Block<R>>,
        logs: Vec<Log<R>>,
        record: Record<R>,
    ) -> Result<Self> {
        let count = maps.len();
        let mut this =
            Self { maps, pairs: vec![0; count], gone: vec![Cells::default(); count + 1], logs };
        let cells =
            this.maps.iter().fold((0, 0), |(m, n), map| (m + map.shape().0, n + map.shape().1));
        let step = Route::Cancellation.when(true, cells);
        while step.is_some() && this.sweep(record)? {}
        Ok(this)
    }

    /// Cancels a triangular set of pairs in each map where that pays. All are chosen before any
    /// complement is computed, so none is computed on cells that are about to leave.
    fn sweep(&mut self, record: Record<R>) -> Result<bool> {
        let mut plans = Vec::new();
        for k in 0..self.maps.len() {
            self.restrict(k);
            let map = &self.maps[k];
            let pivots = if map.is_filled() && map.nnz() > parameters().cancelled_entries {
                Vec::new()
            } else {
                map.unit_pivots()
            };
            if map.is_worth(&pivots) {
                self.remove(k, &pivots);
                plans.push((k, pivots));
            }
        }
        record(&self.maps, &plans);
        plans.iter().try_for_each(|(k, pivots)| self.eliminate(*k, pivots))?;
        Ok(!plans.is_empty())
    }

    fn remove(&mut self, k: usize, pivots: &[Pivot]) {
        self.pairs[k] += pivots.len();
        for pivot in pivots {
            self.gone[k + 1].insert(self.maps[k].row_ids[pivot.row as usize]);
            self.gone[k].insert(self.maps[k].col_ids[pivot.col as usize]);
        }
    }

    fn eliminate(&mut self, k: usize, pivots: &[Pivot]) -> Result<()> {
        let (map, gone) = (&self.maps[k], &self.gone);
        if let Some(log) = self.logs.get_mut(k) {
            log.clear_columns(map, pivots)?;
        }
        let mut lines = map.outside(pivots);
        lines[0].retain(|&i| !gone[k + 1].contains(map.row_ids[i as usize]));
        lines[1].retain(|&j| !gone[k].contains(map.col_ids[j as usize]));
        self.maps[k] = map.complement(pivots, &lines)?;
        Ok(())
    }

    fn restrict(&mut self, k: usize) {
        let (map, gone) = (std::mem::take(&mut self.maps[k]), &self.gone);
        self.maps[k] = map.restrict(|i| !gone[k + 1].contains(i), |j| !gone[k].contains(j));
    }
}
