//! Bareiss's step on long integers, with no division.
//!
//! Let the previous pivot be 2ᵗ·d with d odd, and let `(p·x − f·y)/d` be under 2ᴺ⁻¹ in size. That
//! quotient is the signed residue modulo 2ᴺ of `(p·d⁻¹)·x − (f·d⁻¹)·y`. So a row is one product of a
//! 1×2 by a 2×n matrix, which takes three transforms an entry in the place of fifteen or more.

use edr_ring::long::matrix_product;
use edr_ring::{BigInt, IntegralDomain, One};

use crate::{Array, Route, parameters};

/// Updates the rows from `first` on, but for row `k`, to the right of pivot `k`, given the `previous`
/// pivot; and says so, if the entries suit it.
pub fn step(m: &mut Array<BigInt>, k: usize, first: usize, previous: &BigInt) -> bool {
    let (pivot, (nrows, ncols)) = (m[(k, k)].bits(), m.shape());
    // The inverse costs more than it saves on an entry or two.
    if pivot < parameters().two_adic_bits || (nrows - first) * (ncols - k - 1) < 3 {
        return false;
    }
    let lengths = || (first.min(k)..nrows).flat_map(|i| m.row(i)[k..].iter().map(BigInt::bits));
    let longest = lengths().fold(0, u64::max);
    // Every entry is charged as the longest.
    if 2 * pivot < longest || 3 * lengths().sum::<u64>() < lengths().count() as u64 * longest {
        return false;
    }
    let Some(_step) = Route::TwoAdic.when(true, (nrows - first, ncols - k)) else { return false };
    let twos = previous.trailing_zeros().expect("a pivot is not 0");
    let odd = previous >> twos;
    let ring = Residues::new((2 * longest + 3).saturating_sub(odd.bits()).max(1));
    // A short d is quicker to divide by than its inverse is to multiply by.
    let inverse = (3 * odd.bits() > pivot).then(|| ring.inverse(&odd));
    let scaled = |x: &BigInt| inverse.as_ref().map_or(x.clone(), |d| ring.signed(x.times(d)));
    let pivot = scaled(&m[(k, k)]);
    m.update_rows(k, first, usize::MAX, &|pivot_row, row| {
        let both: Vec<&BigInt> = row[1..].iter().chain(&pivot_row[1..]).collect();
        let sums = matrix_product(&[&pivot, &-scaled(&row[0])], &both, 2);
        for (x, sum) in row[1..].iter_mut().zip(sums) {
            *x = if inverse.is_some() { ring.signed(sum) } else { sum / &odd } >> twos;
        }
    });
    true
}

/// The integers modulo 2 to the power `bits`.
struct Residues {
    bits: u64,
    mask: BigInt,
}

impl Residues {
    fn new(bits: u64) -> Self {
        Self { bits, mask: (BigInt::one() << bits) - 1 }
    }

    /// The representative nearest 0.
    fn signed(&self, x: BigInt) -> BigInt {
        let low = x & &self.mask;
        if low.bit(self.bits - 1) { low - &self.mask - 1 } else { low }
    }

    /// By Newton's iteration. An odd number is its own inverse to three bits.
    fn inverse(&self, odd: &BigInt) -> BigInt {
        let odd = odd & &self.mask;
        if self.bits <= 3 {
            return odd;
        }
        let x = Self::new(self.bits.div_ceil(2)).inverse(&odd);
        x.times(&((2 - odd.times(&x)) & &self.mask)) & &self.mask
    }
}
