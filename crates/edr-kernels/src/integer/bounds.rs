//! Hadamard's bound, rounded up.

use edr_ring::BigInt;
use num_traits::ToPrimitive;

use crate::float::modulus::small_value;
use crate::{Array, cost, threads};

/// The most bits of any entry.
pub fn most_bits(matrix: &Array<BigInt>) -> u64 {
    let most = |entries: &[BigInt]| entries.iter().map(BigInt::bits).max().unwrap_or(0);
    let work = 16 * matrix.entries.len();
    if !threads::worth_sharing(cost::multiply_adds(work)) {
        return most(matrix.entries.as_slice());
    }
    threads::map(matrix.nrows, cost::multiply_adds(work), |i| most(matrix.row(i)))
        .into_iter()
        .max()
        .unwrap_or(0)
}

/// `x / 2^shift`, for a quotient under 2⁶⁴. The error is under 1, plus one rounding.
#[inline]
pub(crate) fn scaled(x: &BigInt, shift: u64) -> f64 {
    let quotient = || (x >> shift).to_f64().expect("a BigInt always has a nearest f64");
    small_value(x).filter(|_| shift == 0).unwrap_or_else(quotient)
}

/// A sum of squares, as `sum · 4^shift`, never under the true one by more than rounding.
#[derive(Clone, Copy, Default)]
pub(crate) struct Squares {
    sum: f64,
    shift: u64,
}

impl Squares {
    #[inline(always)]
    pub(crate) fn add(&mut self, x: &BigInt) {
        match (self.shift, small_value(x)) {
            (0, Some(x)) => self.sum += x * x,
            _ => *self = self.with_long(x),
        }
    }

    #[inline(never)]
    fn with_long(self, x: &BigInt) -> Self {
        let shift = x.bits().saturating_sub(60).max(self.shift);
        let shrink = 0.25_f64.powi((shift - self.shift).min(400) as i32);
        Self { sum: self.sum * shrink + (scaled(x, shift).abs() + 1.0).powi(2), shift }
    }

    /// log₂ of the norm; the margin is far over the rounding in a sum of under 2³⁰ terms.
    pub(crate) fn norm_bits(&self) -> f64 {
        self.sum.max(1.0).log2() / 2.0 + self.shift as f64 + 1e-6
    }
}

/// Upper bounds on log₂ of the products of the row norms and of the column norms of an n×n
/// matrix. Each bounds the determinant and every minor.
pub(crate) fn hadamard_bits<'a>(n: usize, entry: impl Fn(usize, usize) -> &'a BigInt) -> [f64; 2] {
    let mut columns = vec![Squares::default(); n];
    let mut by_rows = 0.0;
    for i in 0..n {
        let mut row = Squares::default();
        for (j, column) in columns.iter_mut().enumerate() {
            let x = entry(i, j);
            row.add(x);
            column.add(x);
        }
        by_rows += row.norm_bits();
    }
    [by_rows, columns.iter().map(Squares::norm_bits).sum()]
}
