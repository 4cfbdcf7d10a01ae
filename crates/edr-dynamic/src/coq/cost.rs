//! What a file would cost Coq, so that none is written which it would not finish.
//!
//! The rates were measured with Coq 8.16.1 on square, tall, wide, sparse and rank-deficient
//! matrices with short and long entries. They decide only what is refused.

use std::f64::consts::LOG10_2;
use std::ops::Add;

use edr_matrix::memory::Bytes;
use edr_matrix::{BigInt, SparseMatrix};

use super::Form;
use super::file::{LIMB, words};

const MOST_SECONDS: u64 = 300;
const MOST_BYTES: u64 = 4 << 30;
/// Coq recurses on the items of a list and on the bits of a numeral. A stack of 8 MiB overflows at
/// about twice each of these.
const LONGEST_LIST: usize = 20_000;
const MOST_DIGITS: u64 = 5000;

/// Loading the libraries, and proving the checker.
const START: Cost = Cost { seconds: 3.5, bytes: 0.55e9 };
/// Reading one item of a list.
const ITEM: Cost = Cost { seconds: 55e-6, bytes: 1800.0 };
/// Reading one bit of a decimal numeral, which becomes a constructor;
const BIT: Cost = Cost { seconds: 20e-6, bytes: 300.0 };
/// and converting it from decimal, for each pair of its bits.
const BIT_PAIR: Cost = Cost { seconds: 0.14e-6, bytes: 0.0 };
/// Unpacking and keeping an entry of a transform, zero or not, or one of its bits.
const CELL: Cost = Cost { seconds: 0.2e-6, bytes: 26.0 };
/// Passing an entry or a bit in a product.
const STEP: Cost = Cost { seconds: 32e-9, bytes: 0.0 };

/// Why Coq would not finish. Times are estimates, for one core of a recent machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Excess {
    /// It would take at least about this many seconds.
    #[error("it would take {} minutes or more, and the limit is {}", .0.div_ceil(60), MOST_SECONDS / 60)]
    Seconds(u64),
    /// It would take at least about this many bytes of memory.
    #[error("it would take {} of memory or more, and the limit is {}", Bytes(*.0), Bytes(MOST_BYTES))]
    Bytes(u64),
    /// An entry or a factor has about this many digits.
    #[error("an entry or a factor has about {0} digits, and the limit is {MOST_DIGITS}")]
    Digits(u64),
    /// A list in the file would have this many items.
    #[error("it would hold a list of {0} items, and the limit is {LONGEST_LIST}")]
    List(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Cost {
    seconds: f64,
    bytes: f64,
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { seconds: self.seconds + other.seconds, bytes: self.bytes + other.bytes }
    }
}

impl Cost {
    fn times(self, count: f64) -> Self {
        Self { seconds: self.seconds * count, bytes: self.bytes * count }
    }
}

/// Refuses a file with a Smith form at each of these `costs`.
pub(super) fn check(mut costs: impl Iterator<Item = Result<Cost, Excess>>) -> Result<(), Excess> {
    match costs.try_fold(START, |sum, cost| Ok(sum + cost?))? {
        Cost { seconds, .. } if seconds as u64 > MOST_SECONDS => {
            Err(Excess::Seconds(seconds as u64))
        }
        Cost { bytes, .. } if bytes as u64 > MOST_BYTES => Err(Excess::Bytes(bytes as u64)),
        _ => Ok(()),
    }
}

/// From the matrix and its factors. Transforms as long as the last factor can take the engine far
/// longer than the factors did, so they are foreseen: one of them is as full as the matrix.
pub(super) fn of_claim(matrix: &SparseMatrix<BigInt>, factors: &[BigInt]) -> Result<Cost, Excess> {
    let entries = matrix.nnz().min(factors.len().saturating_pow(2)) as f64;
    let limbs = factors.last().map_or(0, |last| last.bits() / LIMB) as f64;
    let (m, n) = matrix.shape();
    // The rows of an invertible matrix are on average at least half as wide as it is.
    let cells = (m as f64).powi(2) + (n as f64).powi(2);
    Ok(claim(matrix, factors)? + ITEM.times(entries * limbs) + CELL.times(cells))
}

/// From the transforms too.
pub(super) fn of_form(Form { matrix, factors, transforms }: &Form) -> Result<Cost, Excess> {
    let mut cost = claim(matrix, factors)?;
    for transform in transforms {
        for i in 0..transform.nrows() {
            let items = list(words(transform, i).len())?;
            let bits: u64 = transform.row(i).map(|(_, entry)| entry.bits()).sum();
            cost = cost + items + CELL.times(width(transform, i) + bits as f64);
        }
    }
    let [p, p_inverse, q, q_inverse] = transforms;
    let steps = product(p, p_inverse) + product(q, q_inverse) + product(matrix, q);
    Ok(cost + STEP.times(steps))
}

/// Reading the decimal matrix and factors, and making the identity matrices of that shape.
fn claim(matrix: &SparseMatrix<BigInt>, factors: &[BigInt]) -> Result<Cost, Excess> {
    let (m, n) = (matrix.nrows() as f64, matrix.ncols() as f64);
    let rows = list(matrix.nrows())? + list(matrix.ncols())?.times(m);
    let mut cost = rows + CELL.times((m * m + n * n) / 2.0);
    for number in matrix.triplets().map(|(_, _, entry)| entry).chain(factors) {
        let bits = number.bits() as f64;
        let digits = (bits * LOG10_2) as u64;
        if digits > MOST_DIGITS {
            return Err(Excess::Digits(digits));
        }
        cost = cost + BIT.times(bits) + BIT_PAIR.times(bits * bits);
    }
    Ok(cost)
}

fn list(items: usize) -> Result<Cost, Excess> {
    if items > LONGEST_LIST { Err(Excess::List(items)) } else { Ok(ITEM.times(items as f64)) }
}

/// The entries of row `i`, up to the last that is not zero.
fn width(matrix: &SparseMatrix<BigInt>, i: usize) -> f64 {
    matrix.row(i).last().map_or(0.0, |(j, _)| (j + 1) as f64)
}

/// The steps of `is_product a b`. Each nonzero c in column k of `a` walks row k of `b`, and
/// multiplies an entry x by adding c once for each bit of x that is set.
fn product(a: &SparseMatrix<BigInt>, b: &SparseMatrix<BigInt>) -> f64 {
    let row = |k| {
        let sum = |f: fn(&BigInt) -> u64| b.row(k).map(|(_, x)| f(x)).sum::<u64>() as f64;
        (width(b, k) + 2.0 * sum(BigInt::bits), sum(|x| x.magnitude().count_ones()))
    };
    let rows: Vec<(f64, f64)> = (0..b.nrows()).map(row).collect();
    a.triplets().map(|(_, k, c)| rows[k].0 + rows[k].1 * c.bits() as f64).sum()
}
