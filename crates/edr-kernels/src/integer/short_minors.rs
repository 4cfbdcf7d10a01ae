//! Bareiss's step on fixed-length integers, with no division and no allocation for an entry.
//!
//! The quotient `(p·x − a·b)/d` is exact and of a known size. So with `d = 2ᵗ·o` it can be found
//! modulo a power of two, as `(p/o)·x − (a/o)·b` shifted right by t: two low-half products.

use edr_ring::{BigInt, GcdDomain, One};

use super::fixed_width::{add_product, bits, invert, load, negate, shift_right};
use crate::Array;

/// The rank r of a matrix with entries of at most so many `bits`, and the gcd of the minors of order r
/// that border the pivots. If it is nonsingular, also that of order r − 1.
pub fn last_minors(matrix: &Array<BigInt>, bits: u64) -> (usize, BigInt, Option<BigInt>) {
    let (mut minors, mut before, mut last, mut rank) = (Minors::new(matrix, bits), None, None, 0);
    while let Some(next) = minors.next(last.as_ref()) {
        before = last.replace(std::mem::replace(&mut minors, next));
        rank += 1;
    }
    let gcd = |minors: Option<Minors>| minors.map_or_else(BigInt::one, |minors| minors.gcd());
    (rank, gcd(last), (rank > 0 && matrix.shape() == (rank, rank)).then(|| gcd(before)))
}

/// A matrix of two's-complement integers, each of `width` little-endian limbs.
struct Minors {
    rows: usize,
    cols: usize,
    width: usize,
    data: Vec<u64>,
}

impl Minors {
    /// No entry has more than `bits` bits.
    fn new(matrix: &Array<BigInt>, bits: u64) -> Self {
        let width = bits as usize / 64 + 1;
        let mut data = vec![0; matrix.entries.len() * width];
        data.chunks_mut(width).zip(&matrix.entries).for_each(|(limbs, x)| load(limbs, x));
        Self { rows: matrix.nrows, cols: matrix.ncols, width, data }
    }

    fn entry(&self, i: usize, j: usize) -> &[u64] {
        &self.data[(i * self.cols + j) * self.width..][..self.width]
    }

    /// Moves entry number `at` to the corner.
    fn pivot_on(&mut self, at: usize) {
        let (row, column, stride) = (at / self.cols, at % self.cols, self.cols * self.width);
        (0..stride).for_each(|l| self.data.swap(l, row * stride + l));
        for row in self.data.chunks_mut(stride) {
            (0..self.width).for_each(|l| row.swap(l, column * self.width + l));
        }
    }

    /// The next block, in `width` limbs. Inlined, so that constant widths unroll.
    #[inline(always)]
    fn step(&self, divisor: &[u64], twos: usize, width: usize) -> Self {
        let (rows, cols) = (self.rows - 1, self.cols - 1);
        let mut data = vec![0; (rows * cols + cols + 4) * width];
        let (entries, scratch) = data.split_at_mut(rows * cols * width);
        let (pivot_row, scratch) = scratch.split_at_mut(cols * width);
        let (inverse, scratch) = scratch.split_at_mut(width);
        let (pivot, scratch) = scratch.split_at_mut(width);
        let (factor, x) = scratch.split_at_mut(width);

        shift_right(x, divisor, twos);
        invert(inverse, x, factor);
        shift_right(x, self.entry(0, 0), 0);
        add_product(pivot, x, inverse);
        pivot_row
            .chunks_mut(width)
            .enumerate()
            .for_each(|(j, b)| shift_right(b, self.entry(0, j + 1), 0));
        for (i, row) in entries.chunks_mut((cols * width).max(1)).enumerate() {
            shift_right(x, self.entry(i + 1, 0), 0);
            negate(x);
            factor.fill(0);
            add_product(factor, x, inverse);
            for (j, (out, b)) in
                row.chunks_exact_mut(width).zip(pivot_row.chunks_exact(width)).enumerate()
            {
                shift_right(x, self.entry(i + 1, j + 1), 0);
                add_product(out, pivot, x);
                add_product(out, factor, b);
                x.copy_from_slice(out);
                shift_right(out, x, twos);
            }
        }
        data.truncate(rows * cols * width);
        Self { rows, cols, width, data }
    }
}

impl Minors {
    /// Pivots on a nonzero entry, if there is one, and gives the minors of the next order. `before` is
    /// what these came from.
    fn next(&mut self, before: Option<&Self>) -> Option<Self> {
        let at = self.data.iter().position(|&limb| limb != 0)? / self.width;
        self.pivot_on(at);
        let divisor = before.map_or(&[1][..], |before| before.entry(0, 0));
        let zeros = divisor.iter().take_while(|&&limb| limb == 0).count();
        let twos = 64 * zeros + divisor[zeros].trailing_zeros() as usize;
        let largest = self.data.chunks(self.width).map(bits).max().unwrap_or(0);
        // The cross product is at most 2^(2·largest + 1), and the divisor over 2^(bits − 1).
        Some(match (2 * largest + 3 + twos).saturating_sub(bits(divisor)) / 64 + 1 {
            1 => self.step(divisor, twos, 1),
            2 => self.step(divisor, twos, 2),
            3 => self.step(divisor, twos, 3),
            width => self.step(divisor, twos, width),
        })
    }

    fn gcd(&self) -> BigInt {
        let mut gcd = BigInt::ZERO;
        for limbs in self.data.chunks(self.width) {
            if !gcd.is_one() {
                let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
                gcd = gcd.gcd(&BigInt::from_signed_bytes_le(&bytes));
            }
        }
        gcd
    }
}
