//! Matrices as text, for a person or for the next program.

mod atomic;
mod styles;

use std::any::Any;

pub use atomic::write_atomically;
use edr_matrix::{BigInt, Matrix, SparseMatrix};
use edr_ring::Notation;
use rayon::prelude::*;
pub use styles::Style;

/// A matrix whose entries have been turned into text, once each and in parallel if there is much
/// of it. [`write`](Self::write) lays them out.
///
/// ```
/// use edr_io::{Matrix, MatrixText, Style};
///
/// let text = MatrixText::new(&Matrix::<i64>::from([[1, -20], [300, 4]]), "x");
/// let mut out = Vec::new();
/// text.write(&mut out, Style::Aligned)?;
/// assert_eq!(out, b"[  1 -20]\n[300   4]\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixText {
    shape: (usize, usize),
    ring: String,
    variable: String,
    /// The positions of the stored entries, in order, unless all are stored.
    positions: Option<Vec<(usize, usize)>>,
    /// The stored entries, 2^`shift` to a block.
    blocks: Vec<Block>,
    shift: u32,
}

#[derive(Clone, Debug)]
struct Block {
    text: String,
    /// Where each entry starts, and where the last one ends.
    bounds: Vec<usize>,
}

impl MatrixText {
    /// The text of `matrix`, with polynomials written in `variable`.
    pub fn new<R: Notation>(matrix: &Matrix<R>, variable: &str) -> Self {
        let entries = matrix.entries();
        Self::build(matrix.shape(), None, entries.len(), &|k| &entries[k], variable)
    }

    /// As [`new`](Self::new), without writing out the zeros until a style asks for them.
    pub fn from_sparse<R: Notation>(matrix: &SparseMatrix<R>, variable: &str) -> Self {
        let (positions, values): (_, Vec<&R>) =
            matrix.triplets().map(|(i, j, x)| ((i, j), x)).unzip();
        Self::build(matrix.shape(), Some(positions), values.len(), &|k| values[k], variable)
    }

    /// The text of the matrix with the one row `elements`.
    pub fn from_row<R: Notation>(elements: &[R], variable: &str) -> Self {
        Self::build((1, elements.len()), None, elements.len(), &|k| &elements[k], variable)
    }

    /// The same entries down the diagonal of a `rows`×`cols` matrix. Panics if they do not fit.
    pub fn into_diagonal(self, rows: usize, cols: usize) -> Self {
        let count = self.stored().count();
        assert!(count <= rows.min(cols), "{count} entries on the diagonal of {rows}×{cols}");
        Self { shape: (rows, cols), positions: Some((0..count).map(|k| (k, k)).collect()), ..self }
    }

    fn build<'a, R: Notation>(
        shape: (usize, usize),
        positions: Option<Vec<(usize, usize)>>,
        count: usize,
        entry: &(dyn Fn(usize) -> &'a R + Sync),
        variable: &str,
    ) -> Self {
        const PARALLEL_BITS: u64 = 1 << 21;
        let mut bits = (0..count).scan(0, |bits, k| {
            *bits += 64 + entry(k).weight();
            Some(*bits)
        });
        let parallel = bits.any(|bits| bits > PARALLEL_BITS);
        let (blocks, shift) = blocks(count, parallel, &|k, out| append(entry(k), variable, out));
        Self {
            shape,
            ring: R::ring_name(),
            variable: variable.to_owned(),
            positions,
            blocks,
            shift,
        }
    }

    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The entries of row `i`. Panics if there is no such row.
    pub fn row(&self, i: usize) -> impl ExactSizeIterator<Item = &str> {
        assert!(i < self.shape.0, "row {i} of a matrix with {} rows", self.shape.0);
        let positions = self.positions.as_deref();
        let mut next = positions.map_or(i * self.shape.1, |all| all.partition_point(|p| p.0 < i));
        (0..self.shape.1).map(move |j| {
            if positions.is_some_and(|all| all.get(next) != Some(&(i, j))) {
                return "0";
            }
            next += 1;
            self.entry(next - 1)
        })
    }

    fn entry(&self, k: usize) -> &str {
        let (block, k) = (&self.blocks[k >> self.shift], k & ((1 << self.shift) - 1));
        &block.text[block.bounds[k]..block.bounds[k + 1]]
    }

    /// The stored entries as `(row, column, text)`, row after row.
    fn stored(&self) -> impl Iterator<Item = (usize, usize, &str)> {
        let (rows, cols) = self.shape;
        (0..self.positions.as_ref().map_or(rows * cols, Vec::len)).map(move |k| {
            let (i, j) = self.positions.as_ref().map_or_else(|| (k / cols, k % cols), |all| all[k]);
            (i, j, self.entry(k))
        })
    }
}

fn blocks(
    count: usize,
    parallel: bool,
    append: &(dyn Fn(usize, &mut String) + Sync),
) -> (Vec<Block>, u32) {
    let size = if parallel { count.div_ceil(256) } else { count }.next_power_of_two();
    let block = |b: usize| {
        let (mut text, mut bounds) = (String::new(), vec![0]);
        for k in b * size..count.min((b + 1) * size) {
            append(k, &mut text);
            bounds.push(text.len());
        }
        Block { text, bounds }
    };
    let all = 0..count.div_ceil(size);
    let blocks =
        if parallel { all.into_par_iter().map(block).collect() } else { all.map(block).collect() };
    (blocks, size.ilog2())
}

fn append<R: Notation>(element: &R, variable: &str, out: &mut String) {
    match (element as &dyn Any).downcast_ref::<BigInt>().map(i64::try_from) {
        Some(Ok(n)) => out.push_str(itoa::Buffer::new().format(n)),
        _ => out.push_str(&element.to_text(variable)),
    }
}
