//! Exact products of matrices, in two ways that differ only in speed.

use num_bigint::{BigInt, Sign};
use num_traits::{ToPrimitive, Zero};

use crate::Watch;
use crate::fault::{Result, afford};
use crate::matrix::{Matrix, Row, bytes};

/// The bits of a digit. A sum of up to 2³⁰ products of two digits fits an `i128`.
const DIGIT: usize = 48;

impl Matrix {
    pub(crate) fn times(&self, other: &Self, watch: Watch) -> Result<Self> {
        assert_eq!(self.width, other.height());
        let most_digits = |m: &Self| m.rows.iter().map(digit_count).max().unwrap_or(0) as u128;
        let passes = most_digits(self) * most_digits(other);
        let terms: u128 = self.entries().map(|(_, k, _)| other.rows[k].len() as u128).sum();
        let sides = [self.height(), self.width, other.width].map(|side| side as u128);
        let all = sides.into_iter().fold(passes, u128::saturating_mul);
        // A term of a sparse product costs as much as about so many products of digits.
        let is_dense = all < terms * if passes == 1 { 8 } else { 100 } && self.width < 1 << 30;

        let mut product = Self { width: other.width, rows: Vec::new() };
        let mut push = |row: Row| afford(watch, 1, bytes(&row)).map(|()| product.rows.push(row));
        if is_dense {
            let columns = other.transpose().rows.into_iter().map(|v| Digits::new(&v, watch));
            let columns = columns.collect::<Result<Vec<_>>>()?;
            for row in &self.rows {
                let row = Digits::new(row, watch)?;
                let entries = columns.iter().map(|column| row.dot(column)).enumerate();
                push(entries.filter(|(_, x)| !x.is_zero()).collect())?;
            }
        } else {
            let mut total = Accumulator::new(other.width);
            for row in &self.rows {
                row.iter().for_each(|(k, c)| total.add_multiple(c, &other.rows[*k]));
                push(total.take_row())?;
            }
        }
        Ok(product)
    }
}

/// A sum of multiples of rows. Entry j is `short[j] + long[j]`.
pub(crate) struct Accumulator {
    short: Vec<i128>,
    long: Vec<BigInt>,
    is_touched: Vec<bool>,
    /// The places that may not be zero, each once, in the order in which they were first added to.
    pub(crate) touched: Vec<usize>,
}

impl Accumulator {
    pub(crate) fn new(width: usize) -> Self {
        let (short, long) = (vec![0; width], vec![BigInt::ZERO; width]);
        Self { short, long, is_touched: vec![false; width], touched: Vec::new() }
    }

    pub(crate) fn add_multiple(&mut self, c: &BigInt, row: &Row) {
        let short_c = c.to_i64().map(i128::from);
        for &(j, ref x) in row {
            if !std::mem::replace(&mut self.is_touched[j], true) {
                self.touched.push(j);
            }
            let product = short_c.zip(x.to_i64()).map(|(c, x)| c * i128::from(x));
            match product.and_then(|product| product.checked_add(self.short[j])) {
                Some(sum) => self.short[j] = sum,
                None => self.long[j] += c * x,
            }
        }
    }

    /// Entry j, which becomes zero.
    pub(crate) fn take(&mut self, j: usize) -> BigInt {
        let short = BigInt::from(std::mem::take(&mut self.short[j]));
        if self.long[j].is_zero() { short } else { short + std::mem::take(&mut self.long[j]) }
    }

    /// The whole sum, which becomes zero.
    pub(crate) fn take_row(&mut self) -> Row {
        let mut row = Row::new();
        while let Some(j) = self.touched.pop() {
            self.is_touched[j] = false;
            row.extend(Some((j, self.take(j))).filter(|(_, x)| !x.is_zero()));
        }
        row.sort_unstable_by_key(|entry| entry.0);
        row.shrink_to_fit();
        row
    }
}

/// The vector `Σ 2^(48·p)·self.0[p]`, up to its last nonzero entry.
struct Digits(Vec<Vec<i64>>);

fn digit_count(row: &Row) -> usize {
    row.iter().map(|(_, x)| x.bits().div_ceil(DIGIT as u64) as usize).max().unwrap_or(0)
}

impl Digits {
    fn new(row: &Row, watch: Watch) -> Result<Self> {
        let (length, count) = (row.last().map_or(0, |(j, _)| j + 1), digit_count(row));
        afford(watch, length, 8 * count)?;
        let mut digits = vec![vec![0; length]; count];
        for (j, x) in row {
            let (sign, bytes) = x.to_bytes_le();
            for (p, bytes) in bytes.chunks(DIGIT / 8).enumerate() {
                let digit = bytes.iter().rfold(0, |high, &byte| high << 8 | i64::from(byte));
                digits[p][*j] = if sign == Sign::Minus { -digit } else { digit };
            }
        }
        Ok(Self(digits))
    }

    fn dot(&self, other: &Self) -> BigInt {
        let mut total = BigInt::ZERO;
        for (p, u) in self.0.iter().enumerate() {
            for (q, v) in other.0.iter().enumerate() {
                let mut sum = 0;
                for (&x, &y) in u.iter().zip(v) {
                    sum += i128::from(x) * i128::from(y);
                }
                total += BigInt::from(sum) << (DIGIT * (p + q));
            }
        }
        total
    }
}
