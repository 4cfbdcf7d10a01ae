//! Products over GF(2) by the method of the four Russians.
//!
//! To add to many rows a combination each of the same 64, tabulate all 256 combinations of every
//! eight of those. A row then takes eight additions, not 32.

use std::cell::Cell;
use std::ops::Range;

use crate::bits::{Bits, STRIP_WORDS, Strip, ones};
use crate::float::gemm::prefetch;
use crate::float::modulus::vectorized;
use crate::{Result, progress, threads};

/// A strip is asked for so many rows before it is needed.
const AHEAD: usize = 8;

thread_local! {
    /// Room for the tables, whose entries 0 stay 0. Clearing it would take as long as filling it.
    static TABLES: Cell<Vec<[Strip; 256]>> = const { Cell::new(Vec::new()) };
}

impl Bits {
    pub fn times(&self, other: &Self) -> Result<Self> {
        let (m, k) = self.shape;
        let mut product = Self::zeros((m, other.shape.1));
        threads::in_pool(m * k / 8 * other.stride, || {
            for word in 0..k.div_ceil(64) {
                progress::report("multiplying", 64 * word, k)?;
                let selectors: Vec<_> = (0..m).map(|i| self.row(i)[word]).collect();
                product.add_combinations(&selectors, (other, 64 * word), 0..other.stride);
            }
            Ok(product)
        })
    }

    /// Adds to each row, within these `strips`, row `first + b` of `source` for every bit b of its
    /// selector.
    pub(super) fn add_combinations(
        &mut self,
        selectors: &[u64],
        source: (&Self, usize),
        strips: Range<usize>,
    ) {
        let Some(start) = selectors.iter().position(|&bits| bits != 0) else { return };
        let (selectors, stride) = (&selectors[start..], self.stride);
        let work = 12 * selectors.len() * strips.len();
        // Each thread makes its own tables, which stay in its own cache.
        let parts = if threads::worth_sharing(work) { rayon::current_num_threads() } else { 1 };
        let part = selectors.len().div_ceil(parts);
        threads::for_chunks(&mut self.strips[start * stride..], part * stride, work, |k, rows| {
            let selectors = &selectors[(k * part).min(selectors.len())..];
            vectorized(
                #[inline(always)]
                || add_to(rows, &selectors[..part.min(selectors.len())], source, strips.clone()),
            );
        });
    }
}

/// The `rows` are as long as those of the `source`.
#[inline(always)]
fn add_to(
    rows: &mut [Strip],
    selectors: &[u64],
    (source, first): (&Bits, usize),
    strips: Range<usize>,
) {
    let additions: usize = selectors.iter().map(|bits| bits.count_ones() as usize).sum();
    let (direct, stride) = (additions < 8 * (256 + selectors.len()), source.stride);
    let mut tables = TABLES.take();
    if !direct {
        tables.resize(8, [[0; STRIP_WORDS]; 256]);
    }
    for s in strips {
        let term = |b: usize| &source.strips[(first + b) * stride + s];
        if direct {
            for (i, &bits) in selectors.iter().enumerate().filter(|(_, bits)| **bits != 0) {
                let mut sum = rows[i * stride + s];
                ones(bits).for_each(|b| sum = plus(&sum, term(b)));
                rows[i * stride + s] = sum;
            }
            continue;
        }
        for b in 0..64.min(source.shape.0 - first) {
            let ((known, new), term) = (tables[b / 8].split_at_mut(1 << (b % 8)), *term(b));
            new.iter_mut().zip(known).for_each(|(new, known)| *new = plus(known, &term));
        }
        for (i, bits) in selectors.iter().enumerate().filter(|(_, bits)| **bits != 0) {
            if let Some(later) = rows.get((i + AHEAD) * stride + s) {
                prefetch(later);
            }
            let mut sum = rows[i * stride + s];
            for (table, byte) in tables[..8].iter().zip(bits.to_le_bytes()) {
                sum = plus(&sum, &table[usize::from(byte)]);
            }
            rows[i * stride + s] = sum;
        }
    }
    TABLES.set(tables);
}

#[inline(always)]
fn plus(a: &Strip, b: &Strip) -> Strip {
    let mut sum = *a;
    sum.iter_mut().zip(b).for_each(|(x, y)| *x ^= y);
    sum
}
