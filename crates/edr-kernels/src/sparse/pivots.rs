//! A large triangular set of pivots, found from the pattern alone and in linear time.
//!
//! A column with one entry, or a row with one entry among the open columns, gives a pivot. When
//! there is none, a column is set aside, to end up in the Schur complement. The rows with two open
//! entries make a graph on the columns, and closing one column closes its whole component, so the
//! column set aside is one of the largest component.

use std::collections::VecDeque;

use crate::parameters;
use crate::partition::Partition;
use crate::rows::Rows;
use crate::sparse::entry::Entry;

#[derive(Clone, Copy, Debug)]
pub struct Pivot {
    pub row: u32,
    pub col: u32,
}

/// The same pivots, as a triangular set of the transpose.
pub fn transposed(pivots: &[Pivot]) -> Vec<Pivot> {
    pivots.iter().rev().map(Pivot::transposed).collect()
}

impl<E: Entry> Rows<E> {
    /// A triangular set of pivots that are units.
    #[inline(never)]
    pub fn unit_pivots(&self) -> Vec<Pivot> {
        triangular(&self.map(E::is_invertible))
    }

    /// A triangular set of pivots, each of which divides its row and its column.
    #[inline(never)]
    pub fn dividing_pivots(&self) -> Vec<Pivot> {
        triangular(&divides_its_lines(self))
    }

    pub fn at_pivot(&self, pivot: &Pivot) -> &E {
        self.at(pivot.row as usize, pivot.col as usize)
    }
}

/// Whether so many pivots are worth a pass over a matrix of this shape.
pub fn is_worth(pivots: &[Pivot], (m, n): (usize, usize)) -> bool {
    pivots.len() * parameters().rounds > m.min(n)
}

/// The rows and the columns of a matrix of this shape that hold no pivot.
pub fn outside(pivots: &[Pivot], (m, n): (usize, usize)) -> [Vec<u32>; 2] {
    let mut free = [vec![true; m], vec![true; n]];
    pivots
        .iter()
        .for_each(|at| (free[0][at.row as usize], free[1][at.col as usize]) = (false, false));
    free.map(|free| (0..free.len() as u32).filter(|&k| free[k as usize]).collect())
}

impl Pivot {
    pub fn transposed(&self) -> Self {
        Self { row: self.col, col: self.row }
    }
}

/// Pivots among the entries marked `eligible`, in an order in which the row of each is zero under
/// the earlier ones. There is at least one, if any entry is marked.
fn triangular(eligible: &Rows<bool>) -> Vec<Pivot> {
    if !eligible.values.contains(&true) {
        return Vec::new();
    }
    let transpose = eligible.transpose();
    // Spare rows give more chances, and spare columns would all have to be set aside.
    if eligible.nrows() >= eligible.ncols {
        Search::new(eligible, &transpose).run()
    } else {
        transposed(&Search::new(&transpose, eligible).run())
    }
}

/// For each entry, whether it divides its row and its column.
fn divides_its_lines<E: Entry>(rows: &Rows<E>) -> Rows<bool> {
    let (mut by_row, mut by_column) = (vec![E::nil(); rows.nrows()], vec![E::nil(); rows.ncols]);
    rows.triplets().for_each(|(i, j, value)| {
        for gcd in [&mut by_row[i], &mut by_column[j]] {
            if !gcd.is_invertible() {
                *gcd = gcd.common_divisor(value);
            }
        }
    });
    let divides = |x: &E, gcd: &E| !gcd.is_invertible() && x.is_divisor_of(gcd);
    let eligible = |(i, j, x): (_, _, &E)| {
        x.is_invertible() || divides(x, &by_row[i]) && divides(x, &by_column[j])
    };
    rows.map(|_| ()).with_values(rows.triplets().map(eligible).collect())
}

struct Search<'a> {
    by_row: &'a Rows<bool>,
    by_column: &'a Rows<bool>,
    open: Vec<bool>,
    /// For each row, its entries in open columns; 0 once the row is of no more use.
    degrees: Vec<u32>,
    /// Rows by degree. A row stays in the queues of its former degrees.
    queues: Vec<VecDeque<u32>>,
    /// No queue below this one holds a row.
    lowest: usize,
    /// Rows of degree 2 that `components` has not seen yet.
    pairs: Vec<u32>,
    components: Partition,
    /// A column of each component, by the size of the component.
    by_size: Vec<Vec<u32>>,
    pivots: Vec<Pivot>,
}

impl<'a> Search<'a> {
    fn new(by_row: &'a Rows<bool>, by_column: &'a Rows<bool>) -> Self {
        let degree = |i| match by_row.values[by_row.span(i)].contains(&true) {
            true => by_row.span(i).len() as u32,
            false => 0,
        };
        let degrees: Vec<_> = (0..by_row.nrows()).map(degree).collect();
        let longest = degrees.iter().max().map_or(0, |&degree| degree as usize);
        Self {
            by_row,
            by_column,
            open: vec![true; by_row.ncols],
            degrees,
            queues: vec![VecDeque::new(); longest + 2],
            lowest: 1,
            pairs: Vec::new(),
            components: Partition::new(by_row.ncols),
            by_size: Vec::new(),
            pivots: Vec::new(),
        }
    }

    fn run(mut self) -> Vec<Pivot> {
        self.take_lone_entries();
        let lone = self.pivots.len();
        for i in 0..self.degrees.len() {
            self.enqueue(i);
        }
        while let Some(i) = self.shortest_row() {
            if self.degrees[i] == 2
                && let Some(j) = self.largest_component()
            {
                self.close(j);
            } else {
                self.take_row(i);
            }
        }
        self.pivots[lone..].reverse();
        self.pivots
    }

    /// Takes the pivots that are alone in their column, once the rows of earlier ones are gone.
    fn take_lone_entries(&mut self) {
        let (by_row, by_column) = (self.by_row, self.by_column);
        let mut counts: Vec<_> =
            (0..by_row.ncols).map(|j| by_column.span(j).len() as u32).collect();
        let mut taken = vec![false; by_row.nrows()];
        let mut queue: VecDeque<_> = (0..by_row.ncols).filter(|&j| counts[j] == 1).collect();
        while let Some(j) = queue.pop_front() {
            if let Some((i, true)) = by_column.row(j).find(|&(i, _)| !taken[i]) {
                self.pivots.push(Pivot { row: i as u32, col: j as u32 });
                (taken[i], self.degrees[i], self.open[j]) = (true, 0, false);
                for (j, _) in by_row.row(i) {
                    counts[j] -= 1;
                    if counts[j] == 1 {
                        queue.push_back(j);
                    }
                }
            }
        }
    }

    /// The open columns in which row `i` has an eligible entry.
    fn candidates(&self, i: usize) -> impl Iterator<Item = usize> {
        self.by_row.row(i).filter(|&(j, &eligible)| eligible && self.open[j]).map(|(j, _)| j)
    }

    fn enqueue(&mut self, i: usize) {
        let degree = self.degrees[i] as usize;
        if degree > 0 {
            self.queues[degree].push_back(i as u32);
            self.lowest = self.lowest.min(degree);
        }
        if degree == 2 {
            self.pairs.push(i as u32);
        }
    }

    /// A row of the least degree, which stays in its queue.
    fn shortest_row(&mut self) -> Option<usize> {
        loop {
            let queue = self.queues.get_mut(self.lowest)?;
            match queue.front() {
                None => self.lowest += 1,
                Some(&i) if self.degrees[i as usize] as usize == self.lowest => {
                    return Some(i as usize);
                }
                Some(_) => drop(queue.pop_front()),
            }
        }
    }

    /// A column of the largest component that is still open.
    fn largest_component(&mut self) -> Option<usize> {
        while let Some(i) = self.pairs.pop() {
            if self.degrees[i as usize] != 2 {
                continue;
            }
            let ends = {
                let mut ends = self.candidates(i as usize);
                ends.next().zip(ends.next())
            };
            if let Some((root, size)) = ends.and_then(|(j, k)| self.components.join(j, k)) {
                let size = size.min(255);
                self.by_size.resize_with(self.by_size.len().max(size + 1), Vec::new);
                self.by_size[size].push(root as u32);
            }
        }
        loop {
            match self.by_size.last_mut()?.pop() {
                None => drop(self.by_size.pop()),
                Some(j) if self.open[j as usize] => return Some(j as usize),
                Some(_) => {}
            }
        }
    }

    /// Takes a pivot in row `i`, if it has one, and sets its other open columns aside.
    fn take_row(&mut self, i: usize) {
        self.degrees[i] = 0;
        let Some(col) = self.candidates(i).min_by_key(|&j| self.by_column.span(j).len()) else {
            return;
        };
        self.pivots.push(Pivot { row: i as u32, col: col as u32 });
        for (j, _) in self.by_row.row(i) {
            if self.open[j] {
                self.close(j);
            }
        }
    }

    fn close(&mut self, j: usize) {
        self.open[j] = false;
        for (i, _) in self.by_column.row(j) {
            if self.degrees[i] > 0 {
                self.degrees[i] -= 1;
                self.enqueue(i);
            }
        }
    }
}
