//! The active submatrix of a right-looking elimination: the choice of a pivot, and one step.

use super::arithmetic::Arithmetic;
use super::queue::Queue;
use crate::permutation::order_by;
use crate::rows::{NONE, Rows};

/// Marks a column whose entry the row in hand has just lost.
const CANCELLED: u32 = NONE - 1;

/// The nonzero entries of a row, in any order.
pub(crate) type Line<V> = Vec<(u32, V)>;

#[inline]
pub(crate) fn place<V>(line: &Line<V>, j: usize) -> Option<usize> {
    line.iter().position(|entry| entry.0 == j as u32)
}

/// The Schur complement of the pivots so far.
pub(crate) struct Active<'a, A: Arithmetic> {
    arithmetic: &'a A,
    pub(crate) lines: Vec<Line<A::Value>>,
    /// For each column, the rows with an entry there, and some that have lost it.
    holders: Vec<Vec<u32>>,
    rows: Queue,
    columns: Queue,
    pub(crate) nnz: usize,
    /// The pivot row during a step, and zero between steps.
    pub(crate) scattered: Vec<A::Value>,
    /// For each column of the pivot row, the last row found to hold it.
    seen: Vec<u32>,
}

impl<'a, A: Arithmetic> Active<'a, A> {
    pub(crate) fn new(lines: Vec<Line<A::Value>>, n: usize, arithmetic: &'a A) -> Self {
        let mut holders = vec![Vec::new(); n];
        for (i, line) in (0..).zip(&lines) {
            line.iter().for_each(|(j, _)| holders[*j as usize].push(i));
        }
        Self {
            arithmetic,
            rows: Queue::new(lines.iter().map(|line| line.len() as u32).collect()),
            columns: Queue::new(holders.iter().map(|rows| rows.len() as u32).collect()),
            nnz: lines.iter().map(Vec::len).sum(),
            scattered: vec![A::Value::default(); n],
            seen: vec![NONE; n],
            lines,
            holders,
        }
    }

    /// A line with no pivot is retired: modulo a prime power it never gains one.
    pub(crate) fn choose(&mut self) -> Option<(usize, usize)> {
        let by_column = loop {
            let j = self.columns.shortest()?;
            self.holders[j].retain(|&i| self.rows.count(i as usize) > 0);
            let places = self.holders[j].iter().map(|&i| (i as usize, j));
            match self.best(places) {
                Some(best) => break best,
                None => self.columns.retire(j),
            }
        };
        while let Some(i) = self.rows.shortest().filter(|_| self.cost(by_column).0 > 0) {
            let places = self.lines[i].iter().map(|(j, _)| (i, *j as usize));
            match self.best(places) {
                Some(best) if self.cost(best) < self.cost(by_column) => return Some(best),
                Some(_) => break,
                None => self.rows.retire(i),
            }
        }
        Some(by_column)
    }

    #[inline]
    fn cost(&self, (i, j): (usize, usize)) -> (u64, bool) {
        (u64::from(self.rows.count(i) - 1) * u64::from(self.columns.count(j) - 1), i != j)
    }

    /// The cheapest of these places that holds a pivot. Nearly always that is the cheapest of all.
    fn best(&self, places: impl Iterator<Item = (usize, usize)> + Clone) -> Option<(usize, usize)> {
        let holds_pivot = |&(i, j): &(usize, usize)| {
            let line = &self.lines[i];
            place(line, j).is_some_and(|at| self.arithmetic.is_pivot(&line[at].1, i == j))
        };
        places.clone().min_by_key(|&at| self.cost(at)).filter(holds_pivot).or_else(|| {
            let (places, key) =
                (Vec::from_iter(places), |(fill, is_off)| 2 * fill + u64::from(is_off));
            order_by(places.len(), &|k| key(self.cost(places[k])))
                .into_iter()
                .skip(1)
                .map(|k| places[k])
                .find(holds_pivot)
        })
    }

    /// Whether this step costs more than one on an array.
    pub(crate) fn suits_dense(&self, i: usize, j: usize, speedup: u64) -> bool {
        let (m, n) = (self.rows.live(), self.columns.live());
        let scanned = u128::from(self.rows.count(i)) + (self.nnz / m) as u128;
        u128::from(self.columns.count(j) - 1) * scanned * u128::from(speedup)
            > m as u128 * n as u128
    }

    /// Takes from each row its entry in the pivot's column, times `down`, times the pivot's `row`.
    pub(crate) fn clear_column(
        &mut self,
        (pivot_row, column): (usize, usize),
        row: &Line<A::Value>,
        down: &A::Factor,
        mut lower: Option<&mut Rows<A::Value>>,
    ) {
        let Self { arithmetic, lines, holders, rows, columns, nnz, scattered, seen } = self;
        let zero = A::Value::default();
        let mut counts: Vec<_> = row.iter().map(|(j, _)| columns.count(*j as usize) - 1).collect();
        row.iter()
            .for_each(|(j, x)| (scattered[*j as usize], seen[*j as usize]) = (x.clone(), NONE));
        *nnz -= row.len() + 1;
        rows.set(pivot_row, 0);
        columns.set(column, 0);
        for i in std::mem::take(&mut holders[column]) {
            let line = &mut lines[i as usize];
            let Some(at) = place(line, column) else { continue };
            *nnz -= line.len();
            let multiplier = arithmetic.times(down, &line.swap_remove(at).1);
            let (factor, mut cancelled) = (arithmetic.negated(&multiplier), false);
            lower.iter_mut().for_each(|lower| lower.push(i as usize, multiplier.clone()));
            for (j, x) in line.iter_mut().filter(|_| !row.is_empty()) {
                arithmetic.add_product(x, &factor, &scattered[*j as usize]);
                seen[*j as usize] = i;
                cancelled |= *x == zero;
            }
            if cancelled {
                line.extract_if(.., |(_, x)| *x == zero)
                    .for_each(|(j, _)| seen[j as usize] = CANCELLED);
            }
            for ((j, x), count) in row.iter().zip(&mut counts) {
                let last = seen[*j as usize];
                if last == i {
                    continue;
                }
                if last == CANCELLED {
                    (seen[*j as usize], *count) = (NONE, *count - 1);
                } else if let Some(fill) = Some(arithmetic.times(&factor, x)).filter(|x| *x != zero)
                {
                    line.push((*j, fill));
                    holders[*j as usize].push(i);
                    *count += 1;
                }
            }
            *nnz += line.len();
            rows.set(i as usize, line.len() as u32);
        }
        lower.into_iter().for_each(Rows::end_row);
        for ((j, _), count) in row.iter().zip(counts) {
            scattered[*j as usize] = zero.clone();
            columns.set(*j as usize, count);
        }
    }
}
