//! The matrix to eliminate, read in place from the caller's.

use std::ops::Range;

use crate::{Array, Result, Side, memory, threads};

/// So many rows of a transpose are written together, to read whole cache lines.
pub const BAND: usize = 16;

/// The augmented matrix of `M·X = B` or `X·M = B`, with an equation a row: `[M | B]` for the right
/// side and `[Mᵀ | Bᵀ]` for the left.
#[derive(Debug)]
pub struct System<'a, K> {
    pub side: Side,
    matrix: &'a Array<K>,
    targets: Option<&'a Array<K>>,
}

impl<'a, K: Sync> System<'a, K> {
    /// With no B.
    pub fn new(side: Side, matrix: &'a Array<K>) -> Self {
        Self { side, matrix, targets: None }
    }

    pub fn with_targets(side: Side, matrix: &'a Array<K>, targets: &'a Array<K>) -> Self {
        Self { side, matrix, targets: Some(targets) }
    }

    fn oriented(&self, (i, j): (usize, usize)) -> (usize, usize) {
        if self.side == Side::Left { (j, i) } else { (i, j) }
    }

    pub fn shape(&self) -> (usize, usize) {
        let (equations, unknowns) = self.oriented(self.matrix.shape());
        (equations, unknowns + self.targets.map_or(0, |b| self.oriented(b.shape()).1))
    }

    /// The number of columns that come from M.
    pub fn unknowns(&self) -> usize {
        self.oriented(self.matrix.shape()).1
    }

    /// The columns whose echelon form is asked for: those of B, if there is one.
    pub fn wanted(&self) -> Range<usize> {
        self.targets.map_or(0, |_| self.unknowns())..self.shape().1
    }

    pub fn entry(&self, i: usize, j: usize) -> &'a K {
        match (self.targets, j.checked_sub(self.unknowns())) {
            (Some(targets), Some(j)) => &targets[self.oriented((i, j))],
            _ => &self.matrix[self.oriented((i, j))],
        }
    }

    /// The number and the length of the [lines](Self::line).
    pub fn lines(&self) -> (usize, usize) {
        self.oriented(self.shape())
    }

    /// A row (right side) or a column (left), in the two pieces that lie together in memory.
    pub fn line(&self, i: usize) -> [&'a [K]; 2] {
        match (self.targets, self.side, i.checked_sub(self.matrix.nrows)) {
            (Some(targets), Side::Right, _) => [self.matrix.row(i), targets.row(i)],
            (Some(targets), Side::Left, Some(i)) => [targets.row(i), &[]],
            _ => [self.matrix.row(i), &[]],
        }
    }

    /// The images of the entries. `f` may run on other threads, where a thread's prime is unknown.
    pub fn map<T: Clone + Send>(&self, zero: T, f: impl Fn(&K) -> T + Sync) -> Result<Array<T>> {
        let (m, n) = self.shape();
        memory::require(memory::array::<T>(m, n))?;
        let mut entries = vec![zero; m * n];
        threads::for_chunks(&mut entries, BAND * n, m * n, |index, band| {
            if self.side == Side::Left {
                for j in 0..n {
                    let column = &self.line(j)[0][index * BAND..];
                    band[j..].iter_mut().step_by(n).zip(column).for_each(|(y, x)| *y = f(x));
                }
                return;
            }
            for (i, row) in band.chunks_mut(n).enumerate() {
                let [head, tail] = self.line(index * BAND + i);
                row.iter_mut().zip(head).for_each(|(y, x)| *y = f(x));
                row[head.len()..].iter_mut().zip(tail).for_each(|(y, x)| *y = f(x));
            }
        });
        Ok(Array::new(m, n, entries))
    }
}
