//! An exact check that a Schur complement vanishes on many vectors with long entries.
//!
//! The vectors go through the triangular system many at a time and one digit at a time, in machine
//! words, and the carries are passed along only at the end.

use edr_ring::BigInt;
use num_traits::Signed;
use rayon::prelude::*;

use crate::progress::Reporter;
use crate::rows::Rows;
use crate::sparse::entry::Word;
use crate::sparse::schur::Triangle;
use crate::{Array, Result};

const LANES: usize = 16;

/// The vectors checked between two looks at the verdict.
const WAVE: usize = 32 * LANES;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([i64; LANES]);

const ZERO: Lanes = Lanes([0; LANES]);

/// Vector k has row k of `numerators` on the `basic` columns, and `−denominator` on `free[k]`.
pub struct Kernel {
    pub basic: Vec<usize>,
    pub free: Vec<usize>,
    pub numerators: Array<BigInt>,
    pub denominator: BigInt,
}

/// Whether the complement is proven to vanish on `kernel`.
pub fn annihilates(triangle: &Triangle<Word>, kernel: &Kernel) -> Result<bool> {
    let norms = |rows: &Rows<Word>| {
        (0..rows.nrows())
            .map(|i| rows.row(i).map(|(_, x)| u64::from(x.0.unsigned_abs())).sum::<u64>())
            .max()
    };
    let norm = norms(&triangle.edges).max(norms(&triangle.sources)).unwrap_or(1);
    // No sum, even with its carry, overflows while every value has at most this many bits.
    let room = norm.leading_zeros().saturating_sub(2);
    let (arch, reporter, total) = (pulp::Arch::new(), Reporter::current(), kernel.free.len());
    let mut width = room;
    for wave in (0..total).step_by(WAVE) {
        reporter.report("proving the rank", wave, total)?;
        loop {
            let batches = (wave..total.min(wave + WAVE)).into_par_iter().step_by(LANES);
            let values = || vec![ZERO; triangle.edges.ncols];
            let verdicts = batches.map_init(values, |values, first| {
                arch.dispatch(Batch { triangle, kernel, first, width, room, values })
            });
            match verdicts.collect::<Option<Vec<_>>>() {
                Some(verdicts) if verdicts.contains(&false) => return Ok(false),
                Some(_) => break,
                None if width > 4 => width -= 4,
                None => return Ok(false),
            }
        }
    }
    Ok(true)
}

/// The check of the vectors from `first` on, in digits of `width` bits.
struct Batch<'a> {
    triangle: &'a Triangle<Word>,
    kernel: &'a Kernel,
    first: usize,
    width: u32,
    room: u32,
    values: &'a mut [Lanes],
}

impl pulp::WithSimd for Batch<'_> {
    /// `None` if a value outgrows `room`.
    type Output = Option<bool>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Option<bool> {
        let Self { triangle, kernel, first, width, room, values } = self;
        let Triangle { edges, sources } = triangle;
        let (vectors, pivots) = (first..kernel.free.len().min(first + LANES), edges.nrows());
        let entries = vectors.clone().flat_map(|k| kernel.numerators.row(k));
        let bits = entries.map(BigInt::bits).fold(kernel.denominator.bits(), u64::max);
        let mut carries = vec![ZERO; sources.nrows()];
        let mut remainders = 0;
        for shift in (0..bits).step_by(width as usize) {
            values[pivots..].fill(ZERO);
            for (lane, k) in vectors.clone().enumerate() {
                values[pivots + kernel.free[k]].0[lane] = -digit(&kernel.denominator, shift, width);
                for (&j, x) in kernel.basic.iter().zip(kernel.numerators.row(k)) {
                    values[pivots + j].0[lane] = digit(x, shift, width);
                }
            }
            for node in (0..pivots).rev() {
                values[node] = add_row(ZERO, edges, node, values);
                if values[node].0.iter().fold(0, |all, x| all | x.unsigned_abs()) >> room != 0 {
                    return None;
                }
            }
            for (i, carry) in carries.iter_mut().enumerate() {
                *carry = add_row(*carry, sources, i, values);
                for x in &mut carry.0 {
                    remainders |= *x & ((1 << width) - 1);
                    *x >>= width;
                }
            }
        }
        Some(remainders == 0 && carries.iter().all(|carry| carry.0 == ZERO.0))
    }
}

#[inline(always)]
fn add_row(mut sum: Lanes, rows: &Rows<Word>, i: usize, values: &[Lanes]) -> Lanes {
    for (node, weight) in rows.row(i) {
        for (sum, x) in sum.0.iter_mut().zip(&values[node].0) {
            *sum += i64::from(weight.0) * x;
        }
    }
    sum
}

/// The `width` bits of `x` from `shift` up, with its sign.
fn digit(x: &BigInt, shift: u64, width: u32) -> i64 {
    let mut limbs = x.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
    let window = limbs.next().unwrap_or(0) | limbs.next().unwrap_or(0) << 64;
    let digit = (window >> (shift % 64)) as i64 & ((1 << width) - 1);
    if x.is_negative() { -digit } else { digit }
}

#[cfg(test)]
mod tests {
    use edr_ring::BigInt;

    use super::*;
    use crate::Array;
    use crate::rows::Rows;
    use crate::sparse::entry::Word;
    use crate::sparse::schur::Triangle;

    #[test]
    fn every_digit_and_carry_counts() {
        // The one row is 5·(3·x₀ − x₁), by way of one pivot.
        let rows = |entries: &[(usize, i32)]| {
            Rows::gather((1, 3), entries.iter().map(|&(j, x)| (0, j, Word(x))))
        };
        let triangle = Triangle { edges: rows(&[(1, 3), (2, -1)]), sources: rows(&[(0, 5)]) };
        let holds = |numerator: BigInt, denominator| {
            let numerators = Array::new(1, 1, vec![numerator]);
            annihilates(
                &triangle,
                &Kernel { basic: vec![0], free: vec![1], numerators, denominator },
            )
            .unwrap()
        };
        let x = BigInt::from(7).pow(90);
        assert!(holds(-&x, 3 * &x));
        assert!(!holds(x.clone(), 3 * &x));
        assert!((0..400).all(|bit| !holds(-&x, 3 * &x + (BigInt::from(1) << bit))));
    }
}
