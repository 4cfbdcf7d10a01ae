//! The Morse complex of a discrete gradient (Forman), and the maps between it and the cells.
//!
//! A chain z *flows*: while it has a cell that is paired with a coface, a multiple of the boundary
//! of that coface takes the cell's place. In order of rank, each cell moves once. The multiples add
//! up to a chain h(z), and the critical cells that are left to π(z). With `ι(m) = m − h(∂m)`, the
//! critical cells form a complex with the boundary `π∂`, π and ι are chain maps, `πι = 1`, and
//! `1 − ιπ = ∂h + h∂`. Cochains flow the other way, by the transposes of these maps.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use edr_matrix::progress::{self, Reporter};
use edr_matrix::{Error, Result, SparseMatrix, memory};
use edr_ring::IntegralDomain;
use rayon::prelude::*;

use super::cells::{Cell, Cells, Fate, Sum, collected, place, plus_product, times};

/// The critical cells that one task takes.
const BATCH: usize = 256;

#[derive(Clone)]
pub(super) struct Morse {
    pub(super) cells: Arc<dyn Cells>,
    /// If not, the gradient is ignored, and every cell is critical.
    pub(super) is_paired: bool,
}

/// The degree of the boundary or the coboundary. There is nothing under 0.
pub(super) fn next(degree: usize, is_up: bool) -> Option<usize> {
    if is_up { degree.checked_add(1) } else { degree.checked_sub(1) }
}

impl Morse {
    pub(super) fn critical(&self, degree: usize) -> Result<Vec<Cell>> {
        self.cells.list(degree, self.is_paired)
    }

    /// The boundary or the coboundary, with its terms not yet collected.
    pub(super) fn sides<R: IntegralDomain>(
        &self,
        degree: usize,
        chain: &[(Cell, R)],
        is_up: bool,
    ) -> Result<Sum<R>> {
        let (mut all, mut sides) = (Vec::new(), Vec::new());
        for (cell, x) in chain {
            self.cells.sides(degree, *cell, is_up, &mut sides);
            for (side, n) in sides.drain(..) {
                all.push((side, times(x, n)?));
            }
        }
        Ok(all)
    }

    /// π and h of a chain, or of a cochain if `is_dual`.
    #[inline(never)]
    pub(super) fn flow<R: IntegralDomain>(
        &self,
        degree: usize,
        mut chain: Sum<R>,
        is_dual: bool,
    ) -> Result<[Sum<R>; 2]> {
        let (mut critical, mut moved, mut sides) = (Vec::new(), Vec::new(), Vec::new());
        // The rank, the cell, its partner, and the place of one term among the values.
        let (mut queue, mut values, one) = (BinaryHeap::new(), Vec::new(), R::one());
        loop {
            for (cell, x) in chain.drain(..) {
                match self.cells.fate(degree, cell) {
                    Fate::Dropped => {}
                    Fate::Paired { is_up, partner, rank } if self.is_paired => {
                        if is_up != is_dual {
                            let rank = if is_dual { !rank } else { rank };
                            queue.push(Reverse(Waiting {
                                key: (rank, cell),
                                partner,
                                value: values.len(),
                            }));
                            values.push(x);
                        }
                    }
                    _ => critical.push((cell, x)),
                }
            }
            let Some(Reverse(Waiting { key, partner, value })) = queue.pop() else { break };
            let mut x = values[value].clone();
            while let Some(Reverse(same)) = queue.peek().filter(|other| other.0.key == key) {
                x = plus_product(&x, &values[same.value], &one)?;
                queue.pop();
            }
            if x.is_zero() {
                continue;
            }
            sides.clear();
            self.cells.sides(
                if is_dual { degree - 1 } else { degree + 1 },
                partner,
                is_dual,
                &mut sides,
            );
            let own = sides.iter().position(|side| side.0 == key.1).expect("they are paired");
            let x = times(&x, sides.swap_remove(own).1)?;
            for &(side, n) in &sides {
                chain.push((side, times(&x, -n)?));
            }
            moved.push((partner, x));
            if moved.len() % (1 << 18) == 0 {
                progress::report("following the gradient", moved.len(), moved.len() + queue.len())?;
                memory::require(memory::array::<(Cell, R)>(values.len(), 1))?;
            }
        }
        Ok([collected(critical)?, moved])
    }

    /// ι of a sum of critical cells, with its terms in no order.
    pub(super) fn lift<R: IntegralDomain>(
        &self,
        degree: usize,
        mut chain: Sum<R>,
        is_dual: bool,
    ) -> Result<Sum<R>> {
        if let Some(next) = next(degree, is_dual).filter(|_| self.is_paired) {
            let [_, moved] = self.flow(next, self.sides(degree, &chain, is_dual)?, is_dual)?;
            for (cell, x) in moved {
                chain.push((cell, times(&x, -1)?));
            }
        }
        Ok(chain)
    }

    /// The names of these cells in order, each with its sign and its place among them.
    pub(super) fn names(
        &self,
        degree: usize,
        cells: &mut dyn ExactSizeIterator<Item = Cell>,
    ) -> Result<Vec<(Vec<u32>, i64, usize)>> {
        memory::require(memory::array::<[u64; 20]>(cells.len(), 1))?;
        let named = cells.map(|cell| self.cells.name(degree, cell)).zip(0..);
        let mut names = Vec::from_iter(named.map(|((name, sign), k)| (name, sign, k)));
        names.sort_unstable();
        Ok(names)
    }

    /// The boundary map from the critical cells `above`, of this `degree`, to those `below`. It is
    /// an overflow too if more cells than the `budget` move.
    pub(super) fn map(
        &self,
        degree: usize,
        [above, below]: [&[Cell]; 2],
        is_dual: bool,
        budget: usize,
    ) -> Result<SparseMatrix<i64>> {
        let _step = super::step("Morse boundary", (above.len(), below.len()));
        let (from, to, degree) =
            if is_dual { (below, above, degree - 1) } else { (above, below, degree) };
        let mut map = SparseMatrix::zeros(0, to.len())?;
        let (reporter, work) = (Reporter::current(), AtomicUsize::new(0));
        let row = |&cell: &Cell| {
            let (mut sides, next) = (Vec::new(), next(degree, is_dual).expect("it has sides"));
            self.cells.sides(degree, cell, is_dual, &mut sides);
            let [image, moved] = self.flow(next, sides, is_dual)?;
            if budget < usize::MAX
                && work.fetch_add(moved.len(), Relaxed).saturating_add(moved.len()) > budget
            {
                return Err(Error::Overflow);
            }
            Ok(image.into_iter().map(|(cell, x)| (place(to, cell), x)).collect())
        };
        for cells in from.chunks(64 * BATCH) {
            reporter.report("finding the Morse complex", map.nrows(), from.len())?;
            let batch = |cells: &[Cell]| {
                reporter.scope(|| cells.iter().map(row).collect::<Result<Vec<_>>>())
            };
            let batches = match cells.len() > BATCH {
                true => cells.par_chunks(BATCH).map(batch).collect(),
                false => vec![batch(cells)],
            };
            for rows in batches {
                rows?.into_iter().try_for_each(|row| map.push_row(row))?;
            }
        }
        Ok(if is_dual { map.transpose() } else { map })
    }
}

/// A term that is yet to move. Its key is the rank and the cell.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    key: (u64, Cell),
    partner: Cell,
    value: usize,
}
