//! What the engines will take. An estimate errs low, so that what fits is not refused.

use std::ops::Range;

use edr_ring::{BigInt, IntegralDomain, Zero};

use super::{array, check, require};
use crate::{Array, Result};

/// Checks the `bytes(rows, columns, rank)` of a method whose memory grows with the rank, which it
/// takes to be as high as the zero rows and columns allow.
#[inline]
pub fn by_rank<R: Zero>(matrix: &Array<R>, bytes: impl Fn(f64, f64, f64) -> f64) -> Result<()> {
    let (m, n) = matrix.shape();
    let check = |rank: usize| require(bytes(m as f64, n as f64, rank as f64) as u64);
    check(m.min(n)).or_else(|_| check(occupied_side(matrix)))
}

fn occupied_side<R: Zero>(matrix: &Array<R>) -> usize {
    let (mut rows, mut columns) = (0, vec![false; matrix.ncols]);
    for row in matrix.rows().filter(|row| !row.iter().all(R::is_zero)) {
        rows += 1;
        columns.iter_mut().zip(row).for_each(|(occupied, x)| *occupied |= !x.is_zero());
    }
    columns.into_iter().filter(|&occupied| occupied).count().min(rows)
}

/// The residues in `f64`, and the inverse of a maximal minor in `f32`.
#[inline]
pub fn maximal_minor(matrix: &Array<BigInt>) -> Result<()> {
    by_rank(matrix, |m, n, r| 8.0 * m * n + 4.0 * r * r)
}

/// A maximal minor and its determinant, whose Cholesky bound holds two arrays of `f64` beside the
/// inverse.
#[inline]
pub fn determinant(matrix: &Array<BigInt>) -> Result<()> {
    by_rank(matrix, |m, n, r| (8.0 * m * n + 4.0 * r * r).max(20.0 * r * r))
}

/// A lifting over `Q[x]` whose modulus grows by `more` bits to `bits`: the new images, and then the
/// numerators, which are half as long.
#[inline]
pub fn images(coefficients: usize, more: u64, bits: u64) -> Result<()> {
    require((coefficients as u64).saturating_mul(more / 8 + bits / 16))
}

/// The product `a·b`, unless its terms cancel.
#[inline]
pub fn product<R: IntegralDomain>(a: &Array<R>, b: &Array<R>) -> Result<()> {
    let (m, n) = (a.nrows, b.ncols);
    let with = |bits: f64| array::<R>(m, n).saturating_add((bits / 8.0) as u64);
    if !std::mem::needs_drop::<R>() {
        return require(with(0.0));
    }
    let most = |factor: &Array<R>| factor.entries.iter().map(R::weight).max().unwrap_or(0) as f64;
    if check(with(m as f64 * n as f64 * (most(a) + most(b)))).is_ok() {
        return Ok(());
    }
    let [a, b] = [a, b].map(|factor| factor.map(R::weight));
    require(with(bits_by_rows(&a, &b).max(bits_by_rows(&b.transpose(), &a.transpose()))))
}

/// From the bits of each entry. A row of `a·b` is a sum of multiples of rows of `b`, and as long as any.
fn bits_by_rows(a: &Array<u64>, b: &Array<u64>) -> f64 {
    let lines = Vec::from_iter(b.rows().map(|row| totals(row.iter().copied())));
    let longest = |row: &[u64]| {
        let terms = row.iter().zip(&lines).filter(|&(&x, _)| x > 0);
        terms.map(|(&x, [count, bits])| x as f64 * count + bits).fold(0.0, f64::max)
    };
    a.rows().map(longest).sum()
}

/// The number of nonzero entries, and their bits.
fn totals(bits: impl Iterator<Item = u64>) -> [f64; 2] {
    bits.fold([0.0; 2], |[count, sum], x| [count + x.min(1) as f64, sum + x as f64])
}

/// The product of each of `a` with each of `b`.
#[inline]
pub fn all_products<R: IntegralDomain>(a: &[R], b: &[R]) -> Result<()> {
    let owned = |entries: &[R]| {
        totals(entries.iter().filter(|_| std::mem::needs_drop::<R>()).map(R::weight))
    };
    let ([k, a_bits], [l, b_bits]) = (owned(a), owned(b));
    require(array::<R>(a.len(), b.len()).saturating_add(((l * a_bits + k * b_bits) / 8.0) as u64))
}

/// Foresees the size of the integer solutions of many systems from the p-adic digits of one batch,
/// long before they are all there. Nonzero digits alone count, as solutions may be sparse.
pub(crate) struct Forecast {
    /// The number that this one stands for.
    batches: u64,
    digits: u64,
    /// The number of digits at which to look again.
    next: u64,
}

impl Forecast {
    /// For these `rows` of `count`. Only the first batch knows that the others are still to come.
    pub(crate) fn new(rows: Range<usize>, count: usize) -> Self {
        let batches = if rows.start == 0 { count / rows.len().max(1) } else { 1 };
        Self { batches: batches as u64, digits: 0, next: 1 << 16 }
    }

    /// Adds one digit of each solution, modulo a prime of so many `bits`.
    pub(crate) fn add(&mut self, digits: &[f64], bits: f64) -> Result<()> {
        self.digits += digits.iter().filter(|&&digit| digit != 0.0).count() as u64;
        if self.digits < self.next {
            return Ok(());
        }
        self.next = self.digits + self.digits / 8;
        require((self.digits as f64 * self.batches as f64 * bits / 8.0) as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_batch_stands_for_all_by_its_nonzero_digits() {
        let add = |rows, digit| Forecast::new(rows, usize::MAX >> 1).add(&[digit; 1 << 16], 20.0);
        assert!(matches!(add(0..1, 5.0), Err(crate::Error::OutOfMemory(_))));
        assert_eq!((add(0..1, 0.0), add(1..2, 5.0)), (Ok(()), Ok(())));
    }

    #[test]
    fn zero_rows_and_columns_add_no_rank() {
        let bytes = |_, _, rank: f64| (rank - 1.0) * 1e18;
        assert_eq!(by_rank(&Array::new(2, 2, vec![1, 0, 2, 0]), bytes), Ok(()));
        assert!(by_rank(&Array::new(2, 2, vec![1, 0, 0, 2]), bytes).is_err());
    }
}
