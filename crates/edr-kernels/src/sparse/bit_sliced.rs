//! The rank of a Schur complement over GF(2), which is never written down.
//!
//! Its rows go through the pivots 512 at a time, one in each bit of a vector register, and then
//! through an echelon basis of the earlier rows. What is left of them joins the basis.

use crate::float::modulus::vectorized;
use crate::rows::Rows;
use crate::sparse::pivots::{Pivot, transposed};
use crate::{Result, memory, progress};
const WORDS: usize = 8;

/// An entry of each of 512 rows.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Slice([u64; WORDS]);

impl Slice {
    #[inline(always)]
    fn add(&mut self, other: Self) {
        (0..WORDS).for_each(|word| self.0[word] ^= other.0[word]);
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }
}

/// The rank of the [complement](super::schur::complement) in the matrix with ones on this pattern.
pub fn rank(pattern: &Rows<()>, pivots: &[Pivot], rows: &[u32], cols: &[u32]) -> Result<usize> {
    if rows.len() > cols.len() {
        let pivots = transposed(pivots);
        return rank(&pattern.transpose(), &pivots, cols, rows);
    }
    // Each vector of the basis is a bit set, with the place of its first 1.
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    for (done, rows_in_hand) in rows.chunks(64 * WORDS).enumerate() {
        progress::report("eliminating", done * 64 * WORDS, rows.len())?;
        memory::require(memory::array::<Slice>(pattern.ncols + 2 * cols.len(), 1))?;
        vectorized(
            #[inline(always)]
            || {
                let mut values = vec![Slice::default(); pattern.ncols];
                for (bit, &i) in rows_in_hand.iter().enumerate() {
                    pattern
                        .row(i as usize)
                        .for_each(|(j, ())| values[j].0[bit / 64] ^= 1 << (bit % 64));
                }
                for pivot in pivots {
                    let factor = values[pivot.col as usize];
                    if !factor.is_zero() {
                        for (j, ()) in pattern.row(pivot.row as usize) {
                            values[j].add(factor);
                        }
                    }
                }
                extend(&mut basis, cols.iter().map(|&j| values[j as usize]).collect());
            },
        );
    }
    Ok(basis.len())
}

#[inline(always)]
fn extend(basis: &mut Vec<(usize, Vec<u64>)>, mut values: Vec<Slice>) {
    for (first, vector) in basis.iter() {
        clear(&mut values, *first, vector);
    }
    for first in 0..values.len() {
        let Some(word) = values[first].0.iter().position(|&word| word != 0) else { continue };
        let (shift, mut vector) =
            (values[first].0[word].trailing_zeros(), vec![0; values.len().div_ceil(64)]);
        for (j, value) in values.iter().enumerate().skip(first) {
            vector[j / 64] |= (value.0[word] >> shift & 1) << (j % 64);
        }
        clear(&mut values, first, &vector);
        basis.push((first, vector));
    }
}

/// Adds `vector` to the rows that have a 1 at its `first`.
#[inline(always)]
fn clear(values: &mut [Slice], first: usize, vector: &[u64]) {
    let factor = values[first];
    if factor.is_zero() {
        return;
    }
    for (values, mut bits) in values.chunks_mut(64).zip(vector.iter().copied()).skip(first / 64) {
        while bits != 0 {
            values[bits.trailing_zeros() as usize].add(factor);
            bits &= bits - 1;
        }
    }
}
