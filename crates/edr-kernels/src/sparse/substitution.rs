//! Substitution through a triangular system, in time that depends on the nonzeros it meets.

use crate::rows::Rows;
use crate::sparse::costs;
use crate::sparse::entry::Entry;
use crate::threads::Context;
use crate::{Error, Result, progress, threads};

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
    const BATCH: usize = 16;
    let count = sources.nrows();
    let mut result = Rows::new(edges.ncols - first_kept);
    let mut bytes = 0;
    // A vector reaches few of the edges.
    let work = if count > BATCH { edges.nnz() * count / 64 } else { 0 };
    let threads = if threads::worth_sharing(work) { rayon::current_num_threads() } else { 1 };
    let mut fronts: Vec<_> =
        (0..threads).map(|_| (Front::new(edges.ncols), Ok(Rows::new(0)))).collect();
    let context = Context::current();
    let wave = (count / 64).clamp(BATCH * threads, 256 * threads).next_multiple_of(threads);
    for done in (0..count).step_by(wave) {
        let share = (count - done).min(wave).div_ceil(threads);
        let run = |k: usize, front: &mut Front<E>| {
            let mut part = Rows::new(0);
            for i in (done + k * share..count).take(share) {
                progress::report("eliminating", done, count)?;
                front.run(edges, sources.row(i), first_kept, &mut part)?;
            }
            Ok(part)
        };
        threads::for_chunks(&mut fronts, 1, work, |k, one| {
            one[0].1 = context.enter(|| run(k, &mut one[0].0))
        });
        let before = bytes;
        for (_, part) in &mut fronts {
            let part = std::mem::replace(part, Ok(Rows::new(0)))?;
            bytes += costs::bytes(&part);
            result.append(part);
        }
        if costs::outgrows(before, bytes) || result.nnz() / result.nrows() > most / count {
            return Err(Error::TooLarge { shape: (count, result.ncols) });
        }
    }
    Ok(result)
}

/// The values of the nodes, and a two-level bit set of those that may be nonzero.
struct Front<E> {
    values: Vec<E>,
    marks: Vec<u64>,
    summary: Vec<u64>,
}

impl<E: Entry> Front<E> {
    fn new(nodes: usize) -> Self {
        let (marks, summary) = (vec![0; nodes.div_ceil(64)], vec![0; nodes.div_ceil(4096)]);
        Self { values: vec![E::nil(); nodes], marks, summary }
    }

    #[inline]
    fn mark(&mut self, node: usize) {
        self.marks[node / 64] |= 1 << (node % 64);
        self.summary[node / 4096] |= 1 << (node / 64 % 64);
    }

    fn run<'a>(
        &mut self,
        edges: &Rows<E>,
        source: impl Iterator<Item = (usize, &'a E)>,
        first_kept: usize,
        result: &mut Rows<E>,
    ) -> Result<()>
    where
        E: 'a,
    {
        for (node, value) in source {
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
