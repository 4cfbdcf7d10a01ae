//! Substitution through a triangular system, in time that depends on the nonzeros it meets.

use std::ops::Range;

use num_traits::{AsPrimitive, Float};

use crate::float::gemm::prefetch;
use crate::float::modulus::vectorized;
use crate::permutation::sorted;
use crate::rows::Rows;
use crate::sparse::costs;
use crate::sparse::entry::{Entry, Word};
use crate::threads::Context;
use crate::{Error, Result, Route, parameters, progress, threads};

/// So many vectors of words go through together.
const LANES: usize = 16;

/// The value that an edge reads is asked for so many edges before, as it is seldom in the cache.
const AHEAD: usize = 24;

/// Pushes each row of `sources` through the acyclic graph `edges`: in order, every node adds its
/// value, times the weight, to each of its later neighbours. Returns the final values of the
/// nodes from `first_kept` on. Fails with [`Error::Overflow`] if a value does not fit `E`.
pub fn flow<E: Entry>(edges: &Rows<E>, sources: &Rows<E>, first_kept: usize) -> Result<Rows<E>> {
    flow_within(edges, sources, first_kept, usize::MAX)
}

/// As [`flow`], but fails with [`Error::TooLarge`] once the rows so far suggest over `most` entries.
#[inline(never)]
pub fn flow_within<E: Entry>(
    edges: &Rows<E>,
    sources: &Rows<E>,
    first_kept: usize,
    most: usize,
) -> Result<Rows<E>> {
    E::flow(&Flow { edges, sources, first_kept, most })
}

/// The arguments of [`flow_within`].
pub struct Flow<'a, E> {
    edges: &'a Rows<E>,
    sources: &'a Rows<E>,
    first_kept: usize,
    most: usize,
}

/// Appends the results for some of the sources.
type Worker<'a, E> = Box<dyn FnMut(Range<usize>, &mut Rows<E>) -> Result<()> + Send + 'a>;

impl<'a, E: Entry> Flow<'a, E> {
    pub(super) fn one_by_one(&self) -> Result<Rows<E>> {
        self.in_waves(&|| {
            let mut front = Front::new(self.edges.ncols);
            Box::new(move |mut rows, part| rows.try_for_each(|i| front.run(self, i, part)))
        })
    }

    fn too_large(&self) -> Error {
        Error::TooLarge { shape: (self.sources.nrows(), self.edges.ncols - self.first_kept) }
    }

    fn in_waves<'b>(&'b self, worker: &dyn Fn() -> Worker<'b, E>) -> Result<Rows<E>> {
        let (count, mut bytes) = (self.sources.nrows(), 0);
        let mut result = Rows::new(self.edges.ncols - self.first_kept);
        // A vector reaches few of the edges.
        let work = if count > LANES { self.edges.nnz() * count / 64 } else { 0 };
        let wave = (count / 64).clamp(2 * LANES, 1024).next_multiple_of(2 * LANES);
        let threads = if threads::worth_sharing(work) { rayon::current_num_threads() } else { 1 };
        let share = wave.div_ceil(threads).next_multiple_of(LANES);
        let mut workers: Vec<_> =
            (0..wave.div_ceil(share)).map(|_| (worker(), Ok(Rows::new(0)))).collect();
        let context = Context::current();
        for done in (0..count).step_by(wave) {
            let run = |k: usize, worker: &mut Worker<E>| {
                let (mut part, end) = (Rows::new(0), count.min(done + wave.min((k + 1) * share)));
                for first in (done + k * share..end).step_by(LANES) {
                    progress::report("eliminating", done, count)?;
                    worker(first..end.min(first + LANES), &mut part)?;
                }
                Ok(part)
            };
            threads::for_chunks(&mut workers, 1, work, |k, one| {
                one[0].1 = context.enter(|| run(k, &mut one[0].0))
            });
            let before = bytes;
            for (_, part) in &mut workers {
                let part = std::mem::replace(part, Ok(Rows::new(0)))?;
                bytes += costs::bytes(&part);
                result.append(part);
            }
            if costs::outgrows(before, bytes) || result.nnz() / result.nrows() > self.most / count {
                return Err(self.too_large());
            }
        }
        Ok(result)
    }
}

impl Flow<'_, Word> {
    /// In lanes, if a sample of the vectors each reach much of the graph.
    pub(super) fn in_words(&self) -> Result<Rows<Word>> {
        let (count, (every, reach)) = (self.sources.nrows(), parameters().in_lanes);
        let size = (count / every).min(64);
        if size == 0 {
            return self.one_by_one();
        }
        let (mut front, mut sample) = (Front::new(self.edges.ncols), Rows::new(0));
        let fits = (0..size)
            .all(|k| front.run(self, (2 * k + 1) * count / (2 * size), &mut sample).is_ok());
        if fits && size >= 16 && sample.nnz() / size / 2 > self.most / count {
            return Err(self.too_large());
        }
        let is_wide =
            !fits || front.reached * reach >= size * (self.edges.nnz() + self.edges.ncols);
        let Some(_step) = Route::Lanes.when(is_wide, (count, self.edges.ncols)) else {
            return self.one_by_one();
        };
        let incoming = self.edges.transpose();
        let norm = |j| incoming.row(j).map(|(_, x)| f64::from(x.0).abs()).sum();
        let norm = (0..incoming.nrows()).map(norm).fold(1.0, f64::max);
        self.in_waves(&|| {
            // Memory sets the pace, so single precision is used for as long as it is exact.
            let mut single = Some(WideFront::<f32>::new(&incoming, norm));
            let mut double = WideFront::<f64>::new(&incoming, norm);
            Box::new(move |rows, part| {
                single.take_if(|front| front.run(self, rows.clone(), part).is_err());
                if single.is_some() { Ok(()) } else { double.run(self, rows, part) }
            })
        })
    }
}

/// The values of the nodes, and a two-level bit set of those that may be nonzero.
struct Front<E> {
    values: Vec<E>,
    marks: Vec<u64>,
    summary: Vec<u64>,
    /// The nodes and edges so far.
    reached: usize,
}

impl<E: Entry> Front<E> {
    fn new(nodes: usize) -> Self {
        let (marks, summary) = (vec![0; nodes.div_ceil(64)], vec![0; nodes.div_ceil(4096)]);
        Self { values: vec![E::nil(); nodes], marks, summary, reached: 0 }
    }

    #[inline]
    fn mark(&mut self, node: usize) {
        self.marks[node / 64] |= 1 << (node % 64);
        self.summary[node / 4096] |= 1 << (node / 64 % 64);
    }

    fn run(&mut self, flow: &Flow<E>, i: usize, result: &mut Rows<E>) -> Result<()> {
        let Flow { edges, sources, first_kept, .. } = *flow;
        for (node, value) in sources.row(i) {
            self.values[node] = value.clone();
            self.mark(node);
        }
        let mut fits = true;
        for group in 0..self.summary.len() {
            while self.summary[group] != 0 {
                let word = group * 64 + self.summary[group].trailing_zeros() as usize;
                while self.marks[word] != 0 {
                    let node = word * 64 + self.marks[word].trailing_zeros() as usize;
                    self.marks[word] &= self.marks[word] - 1;
                    if self.values[node].is_nil() {
                        continue;
                    }
                    let value = std::mem::replace(&mut self.values[node], E::nil());
                    if node < edges.nrows() {
                        self.reached += 1 + edges.span(node).len();
                        for (next, weight) in edges.row(node) {
                            fits &= self.values[next].accumulate(&value, weight);
                            self.mark(next);
                        }
                    }
                    if node >= first_kept {
                        result.push(node - first_kept, value);
                    }
                }
                self.summary[group] &= self.summary[group] - 1;
            }
        }
        result.end_row();
        if fits { Ok(()) } else { Err(Error::Overflow) }
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes<F>([F; LANES]);

/// Several vectors of words, in floating point. Each node in turn gathers from the earlier ones.
struct WideFront<'a, F> {
    incoming: &'a Rows<Word>,
    /// While no first value and no node passes this, every sum is an integer that `F` holds.
    limit: F,
    /// Of the nodes that have edges.
    values: Vec<Lanes<F>>,
    /// The nonzero nodes that are kept.
    kept: Vec<(usize, [i32; LANES])>,
}

impl<'a, F: Float + AsPrimitive<i32>> WideFront<'a, F>
where
    i32: AsPrimitive<F>,
{
    /// `norm` bounds the sum of the absolute weights that lead to a node.
    fn new(incoming: &'a Rows<Word>, norm: f64) -> Self {
        let limit = F::from(norm + 1.0).map_or(F::zero(), |norm| (F::epsilon() * norm).recip());
        Self { incoming, limit, values: Vec::new(), kept: Vec::new() }
    }

    /// Appends nothing if it fails.
    fn run(
        &mut self,
        flow: &Flow<Word>,
        rows: Range<usize>,
        result: &mut Rows<Word>,
    ) -> Result<()> {
        let given = rows
            .clone()
            .enumerate()
            .flat_map(|(lane, i)| flow.sources.row(i).map(move |(node, x)| (node, lane, x.0)));
        let given = sorted(given, |entry| entry.0);
        self.values.resize(flow.edges.nrows(), Lanes([F::zero(); LANES]));
        self.kept.clear();
        vectorized(
            #[inline(always)]
            || self.sweep(&given, flow.first_kept),
        )?;
        for lane in 0..rows.len() {
            let entries = self.kept.iter().filter(|(_, x)| x[lane] != 0);
            result.push_row(entries.map(|(j, x)| (*j, Word(x[lane]))));
        }
        Ok(())
    }

    /// `given` has the node, the lane and the size of each first value, in order.
    #[inline(always)]
    fn sweep(&mut self, mut given: &[(usize, usize, i32)], first_kept: usize) -> Result<()> {
        let Rows { columns, values: weights, .. } = self.incoming;
        let larger = |most: F, x: F| if x > most { x } else { most };
        for node in 0..self.incoming.nrows() {
            let mut sum = [F::zero(); LANES];
            if given.first().is_some_and(|entry| entry.0 == node) {
                let mut first = [F::zero(); LANES];
                while let Some((&(_, lane, x), rest)) =
                    given.split_first().filter(|(entry, _)| entry.0 == node)
                {
                    (first[lane], given) = (x.as_(), rest);
                }
                if first.iter().any(|x| x.abs() > self.limit) {
                    return Err(Error::Overflow);
                }
                sum = first;
            }
            for edge in self.incoming.span(node) {
                if let Some(&later) = columns.get(edge + AHEAD) {
                    prefetch(&self.values[later as usize].0);
                }
                let (value, weight) =
                    (&self.values[columns[edge] as usize].0, weights[edge].0.as_());
                for lane in 0..LANES {
                    sum[lane] = sum[lane] + weight * value[lane];
                }
            }

            let mut largest = [F::zero(); LANES / 4];
            for lane in 0..LANES {
                largest[lane % (LANES / 4)] = larger(largest[lane % (LANES / 4)], sum[lane].abs());
            }
            let largest = largest.into_iter().fold(F::zero(), larger);
            if largest > self.limit || node >= first_kept && largest > i32::MAX.as_() {
                return Err(Error::Overflow);
            }
            if let Some(value) = self.values.get_mut(node) {
                value.0 = sum;
            }
            if largest > F::zero() && node >= first_kept {
                self.kept.push((node - first_kept, sum.map(F::as_)));
            }
        }
        Ok(())
    }
}
