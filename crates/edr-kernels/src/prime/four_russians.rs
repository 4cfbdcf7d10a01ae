//! Products over GF(2) by the method of the four Russians.
//!
//! To add to many rows a combination each of the same 64, tabulate all 256 combinations of every
//! eight of those. A row then takes eight additions, not 32.

use std::ops::Range;

use crate::bits::{Bits, STRIP_WORDS, Strip, ones};
use crate::float::modulus::vectorized;
use crate::{Result, progress};

impl Bits {
    pub fn times(&self, other: &Self) -> Result<Self> {
        let (m, k) = self.shape;
        let (mut product, mut tables) = (Self::zeros((m, other.shape.1)), Tables::default());
        for word in 0..k.div_ceil(64) {
            progress::report("multiplying", 64 * word, k)?;
            let selectors: Vec<_> = (0..m).map(|i| (i, self.row(i)[word])).collect();
            product.add_combinations(&selectors, (other, 64 * word), 0..other.stride, &mut tables);
        }
        Ok(product)
    }

    /// For each row and selector: adds to the row, within these `strips`, row `first + b` of
    /// `source` for every bit b of the selector.
    pub(super) fn add_combinations(
        &mut self,
        selectors: &[(usize, u64)],
        (source, first): (&Self, usize),
        strips: Range<usize>,
        Tables(tables): &mut Tables,
    ) {
        let additions: usize = selectors.iter().map(|(_, bits)| bits.count_ones() as usize).sum();
        let direct = additions < 8 * (256 + selectors.len());
        if !direct {
            tables.resize(8, [[0; STRIP_WORDS]; 256]);
        }
        vectorized(
            #[inline(always)]
            || {
                for s in strips {
                    let term = |b: usize| &source.strips[(first + b) * source.stride + s];
                    if direct {
                        for &(i, bits) in selectors {
                            let mut sum = self.strips[i * self.stride + s];
                            ones(bits).for_each(|b| sum = plus(&sum, term(b)));
                            self.strips[i * self.stride + s] = sum;
                        }
                        continue;
                    }
                    for b in 0..64.min(source.shape.0 - first) {
                        let (known, new) = tables[b / 8].split_at_mut(1 << (b % 8));
                        let term = *term(b);
                        new.iter_mut()
                            .zip(known)
                            .for_each(|(new, known)| *new = plus(known, &term));
                    }
                    for &(i, bits) in selectors {
                        let mut sum = self.strips[i * self.stride + s];
                        for (table, byte) in tables[..8].iter().zip(bits.to_le_bytes()) {
                            sum = plus(&sum, &table[usize::from(byte)]);
                        }
                        self.strips[i * self.stride + s] = sum;
                    }
                }
            },
        );
    }
}

/// Room for the tables, whose entries 0 stay 0.
#[derive(Default)]
pub(super) struct Tables(Vec<[Strip; 256]>);

#[inline(always)]
fn plus(a: &Strip, b: &Strip) -> Strip {
    let mut sum = *a;
    sum.iter_mut().zip(b).for_each(|(x, y)| *x ^= y);
    sum
}
