//! LLL on the exact Gram matrix, with Gram–Schmidt data in floating point: Nguyen and Stehlé's L².
//!
//! Each row has its own power of two, so rows may differ in length by any amount. They are taken in
//! turn, which suits a basis whose rows grow: each is first rounded against those before it. One that
//! is then nearly dependent on them would take many exchanges, and [`reduce_roughly`] does those.

use edr_matrix::{BigInt, Matrix, Result, progress};
use edr_ring::{IntegralDomain, Zero};
use num_traits::FromPrimitive;

use super::leading_bits::{LEADING_BITS, reduce_roughly};
use super::to_float;

/// The bound on |μ|, and Lovász's constant. The margins over ½ and ¾ absorb the rounding.
const ETA: f64 = 0.5 + 1e-9;
const DELTA: f64 = 0.76;

/// A row is nearly dependent if its orthogonal part has under this share of its square.
const FLAT: f64 = 1e-7;

/// Visits to each row of the block after which rounding is taken to have caused a cycle.
const VISITS: usize = 2000;

/// The products of entries that the rows past the block may take: under a second.
const EFFORT: usize = 1 << 25;

/// LLL-reduces the first `block` of these independent rows. Each later row is size-reduced against
/// them, and against the later rows before it that are not nearly dependent, as far as [`EFFORT`] goes.
pub(super) fn reduce(basis: Matrix<BigInt>, block: usize) -> Result<Matrix<BigInt>> {
    let d = basis.nrows();
    reduce_with(basis, d, block, DELTA)
}

/// The same for the first `d` rows, with Lovász's constant `delta`. Each row after those is
/// size-reduced against them alone.
pub(super) fn reduce_with(
    mut basis: Matrix<BigInt>,
    d: usize,
    block: usize,
    delta: f64,
) -> Result<Matrix<BigInt>> {
    let n = basis.ncols();
    let (block, mut gram) = (block.min(d), Gram::default());
    // The rows before `fed` have been through `reduce_roughly`.
    let (mut k, mut fed) = (0, 1);
    for visit in 0..VISITS * block {
        if k == block {
            break;
        }
        let is_new = k == gram.rows.len();
        if is_new || visit % 1024 == 0 {
            progress::report("reducing the basis", gram.rows.len(), d)?;
        }
        if is_new {
            gram.push(&basis, k);
        }
        let share = gram.size_reduce(&mut basis, k);
        if is_new && k >= fed && share < FLAT {
            let bits = |i| basis.row(i).iter().map(BigInt::bits).fold(0, u64::max);
            let reach = (0..=k).map(bits).fold(0, u64::max) + LEADING_BITS;
            fed = (k..block).find(|&i| bits(i) > reach).unwrap_or(block);
            let rough = reduce_roughly(basis.block(..fed, ..))?.into_entries();
            basis.entries_mut().iter_mut().zip(rough).for_each(|(x, y)| *x = y);
            (k, gram) = (0, Gram::default());
        } else if k > 0 && gram.is_shorter(k, delta) {
            basis.swap_rows(k - 1, k);
            gram.exchange(k);
            k -= 1;
        } else {
            k += 1;
        }
    }
    let most = EFFORT / (d * n).max(1);
    for i in (k == block).then_some(block..d).into_iter().flatten() {
        progress::report("reducing the basis", i, d)?;
        let k = gram.rows.len();
        if k > most {
            break;
        }
        gram.push(&basis, i);
        if gram.size_reduce(&mut basis, k) < FLAT || k == most {
            gram.pop();
        }
    }
    for i in d..basis.nrows() {
        progress::report("shortening the solutions", i - d, basis.nrows() - d)?;
        gram.push(&basis, i);
        gram.size_reduce(&mut basis, gram.rows.len() - 1);
        gram.pop();
    }
    Ok(basis)
}

/// Some rows of a basis.
#[derive(Default)]
struct Gram {
    rows: Vec<usize>,
    /// Their inner products.
    products: Vec<Vec<BigInt>>,
    /// For each, as it was when last reduced.
    orthogonal: Vec<Orthogonal>,
}

/// The Gram–Schmidt data of a row, when it and those before it are each divided by a power of two.
#[derive(Default)]
struct Orthogonal {
    exponent: i64,
    mu: Vec<f64>,
    /// Of its part orthogonal to all rows before it, and to all but the last.
    square: f64,
    square_before: f64,
}

impl Gram {
    fn push(&mut self, basis: &Matrix<BigInt>, i: usize) {
        self.rows.push(i);
        let support = Vec::from_iter(basis.row(i).iter().enumerate().filter(|(_, x)| !x.is_zero()));
        let product = |&other: &usize| {
            let (mut sum, other) = (BigInt::ZERO, basis.row(other));
            support.iter().for_each(|&(j, x)| sum.add_product(x, &other[j]));
            sum
        };
        let new: Vec<BigInt> = self.rows.iter().map(product).collect();
        self.products.iter_mut().zip(&new).for_each(|(row, x)| row.push(x.clone()));
        self.products.push(new);
        self.orthogonal.push(Orthogonal::default());
    }

    fn pop(&mut self) {
        self.rows.pop();
        self.orthogonal.pop();
        self.products.pop();
        self.products.iter_mut().for_each(|row| drop(row.pop()));
    }

    fn exchange(&mut self, k: usize) {
        self.products.swap(k - 1, k);
        self.products.iter_mut().for_each(|row| row.swap(k - 1, k));
    }

    /// Whether rows k − 1 and k break Lovász's condition.
    fn is_shorter(&self, k: usize, delta: f64) -> bool {
        let [first, second] = [&self.orthogonal[k - 1], &self.orthogonal[k]];
        scaled(second.square_before, 2 * (second.exponent - first.exponent)) < delta * first.square
    }

    /// By Cholesky's rule. Also gives the square of the row.
    fn orthogonalize(&self, k: usize) -> (Orthogonal, f64) {
        let exponent = self.products[k][k].bits() as i64 / 2;
        let (mut mu, mut parts) = (Vec::with_capacity(k), Vec::<f64>::with_capacity(k));
        let whole = leading(&self.products[k][k], 2 * exponent);
        let (mut square, mut square_before) = (whole, whole);
        for (product, other) in self.products[k].iter().zip(&self.orthogonal[..k]) {
            let known: f64 = other.mu.iter().zip(&parts).map(|(mu, part)| mu * part).sum();
            let part = leading(product, exponent + other.exponent) - known;
            (square_before, square) = (square, square - part * part / other.square);
            parts.push(part);
            mu.push(part / other.square);
        }
        (Orthogonal { exponent, mu, square, square_before }, whole)
    }

    /// Babai's rounding of row k, some forty bits a pass, on the products alone until the end. Gives
    /// the share of its square that is orthogonal to the rows before it.
    fn size_reduce(&mut self, basis: &mut Matrix<BigInt>, k: usize) -> f64 {
        let mut totals = vec![BigInt::ZERO; k];
        let mut passes = self.products[k][k].bits() / 8 + 4;
        let (row, whole) = loop {
            let (row, whole) = self.orthogonalize(k);
            let quotients = if passes > 0 { self.quotients(&row) } else { Vec::new() };
            if quotients.is_empty() {
                break (row, whole);
            }
            passes -= 1;
            // The quotients of a pass end in many zeros, which are left out of the products.
            let shift = quotients.iter().map(|&(_, _, shift)| shift).fold(i64::MAX, i64::min);
            let quotients =
                Vec::from_iter(quotients.into_iter().map(|(j, q, own)| (j, q << (own - shift))));
            let (before, rest) = self.products.split_at_mut(k);
            let (own, mut loss) = (&mut rest[0], BigInt::ZERO);
            // |b − c|² is |b|² less the sum of the old and the new ⟨b, c⟩.
            quotients.iter().for_each(|(j, q)| loss.add_product(q, &own[*j]));
            for (i, sum) in combination(&quotients, before).into_iter().enumerate() {
                if i != k {
                    own[i] -= sum << shift;
                }
            }
            quotients.iter().for_each(|(j, q)| loss.add_product(q, &own[*j]));
            own[k] -= loss << shift;
            quotients.into_iter().for_each(|(j, q)| totals[j] -= q << shift);
        };
        if !totals.iter().all(Zero::is_zero) {
            for (&j, total) in self.rows.iter().zip(&totals).filter(|(_, total)| !total.is_zero()) {
                basis.add_row_multiple(self.rows[k], total, j);
            }
            (0..self.rows.len()).for_each(|i| self.products[i][k] = self.products[k][i].clone());
        }
        let share = row.square / whole;
        self.orthogonal[k] = row;
        share
    }

    /// The multiples of earlier rows to subtract from one with this data, each with an exponent of 2.
    fn quotients(&self, row: &Orthogonal) -> Vec<(usize, BigInt, i64)> {
        let (mut mu, mut quotients) = (row.mu.clone(), Vec::new());
        for (j, other) in self.orthogonal[..mu.len()].iter().enumerate().rev() {
            let gap = row.exponent - other.exponent;
            if !mu[j].is_finite() || scaled(mu[j], gap).abs() <= ETA {
                continue;
            }
            // Only the leading bits of a long quotient are known.
            let shift = (gap + (mu[j].to_bits() >> 52 & 0x7ff) as i64 - 1023 - 52).max(0);
            let q = scaled(mu[j], gap - shift).round();
            let factor = scaled(q, shift - gap);
            mu.iter_mut().zip(&other.mu).for_each(|(x, y)| *x -= factor * y);
            quotients.extend(BigInt::from_f64(q).map(|q| (j, q, shift)));
        }
        quotients
    }
}

/// The sum of these multiples of some `rows`, of which there is one at the least.
fn combination(multiples: &[(usize, BigInt)], rows: &[Vec<BigInt>]) -> Vec<BigInt> {
    let (mut short, mut long) = (vec![0_i128; rows[0].len()], vec![BigInt::ZERO; rows[0].len()]);
    for (j, q) in multiples {
        let word = i64::try_from(q).ok();
        for ((short, long), x) in short.iter_mut().zip(&mut long).zip(&rows[*j]) {
            let product =
                word.zip(i64::try_from(x).ok()).map(|(q, x)| i128::from(q) * i128::from(x));
            match product.and_then(|product| short.checked_add(product)) {
                Some(sum) => *short = sum,
                None => long.add_product(q, x),
            }
        }
    }
    long.into_iter().zip(short).map(|(long, short)| long + short).collect()
}

/// `x·2^exponent`.
fn scaled(x: f64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52);
    x * power(exponent / 2) * power(exponent - exponent / 2)
}

/// About `x / 2^exponent`.
fn leading(x: &BigInt, exponent: i64) -> f64 {
    match x.bits() as i64 - 64 {
        ..900 => scaled(to_float(x), -exponent),
        shift => scaled(to_float(&(x >> shift)), shift - exponent),
    }
}
