//! Matrices of bits, 64 entries a word.

use crate::float::modulus::vectorized;
use crate::threads;

/// The words of a strip: a cache line, and few enough that tables of them stay in the second level.
pub(crate) const STRIP_WORDS: usize = 8;

pub(crate) type Strip = [u64; STRIP_WORDS];

/// Entry j of a row is bit `j % 64` of its word `j / 64`. Bits past the last column are 0.
pub struct Bits {
    pub(crate) shape: (usize, usize),
    /// The strips of a row.
    pub(crate) stride: usize,
    pub(crate) strips: Vec<Strip>,
}

impl Bits {
    pub(crate) fn zeros(shape @ (m, n): (usize, usize)) -> Self {
        let stride = n.div_ceil(64 * STRIP_WORDS);
        Self { shape, stride, strips: vec![[0; STRIP_WORDS]; m * stride] }
    }

    /// `fill` sets the bits of each row.
    pub fn from_rows(shape: (usize, usize), fill: &(dyn Fn(usize, &mut [u64]) + Sync)) -> Self {
        let mut bits = Self::zeros(shape);
        threads::for_chunks(&mut bits.strips, bits.stride, shape.0 * shape.1 / 2, |i, row| {
            fill(i, row.as_flattened_mut());
        });
        bits
    }

    #[inline]
    pub(crate) fn row(&self, i: usize) -> &[u64] {
        self.strips[i * self.stride..][..self.stride].as_flattened()
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [u64] {
        self.strips[i * self.stride..][..self.stride].as_flattened_mut()
    }

    pub fn transpose(&self) -> Self {
        let (m, n) = self.shape;
        let mut transpose = Self::zeros((n, m));
        for top in (0..m).step_by(64) {
            for left in (0..n).step_by(64) {
                let mut block = [0; 64];
                block.iter_mut().zip(top..m).for_each(|(word, i)| *word = self.row(i)[left / 64]);
                transpose_block(&mut block);
                block
                    .iter()
                    .zip(left..n)
                    .for_each(|(&word, j)| transpose.row_mut(j)[top / 64] = word);
            }
        }
        transpose
    }
}

/// Sets `words`, which are 0, to the `bit` of each entry of `head` and then of `tail`.
#[inline]
pub fn pack<T>([head, tail]: [&[T]; 2], words: &mut [u64], bit: impl Fn(&T) -> u64) {
    let (whole, part) = head.as_chunks::<64>();
    vectorized(
        #[inline(always)]
        || {
            for (word, entries) in words.iter_mut().zip(whole) {
                *word = (0..64).fold(0, |word, j| word | bit(&entries[j]) << j);
            }
        },
    );
    for (j, x) in (64 * whole.len()..).zip(part.iter().chain(tail)) {
        words[j / 64] |= bit(x) << (j % 64);
    }
}

/// The places of the bits that are set, ascending.
#[inline(always)]
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

/// Exchanges the off-diagonal quarters of ever smaller blocks.
fn transpose_block(block: &mut [u64; 64]) {
    let mut mask = u64::MAX;
    for half in [32, 16, 8, 4, 2, 1] {
        mask ^= mask << half;
        for rows in block.chunks_exact_mut(2 * half) {
            let (upper, lower) = rows.split_at_mut(half);
            for (a, b) in upper.iter_mut().zip(lower) {
                let difference = (*a >> half ^ *b) & mask;
                *a ^= difference << half;
                *b ^= difference;
            }
        }
    }
}
