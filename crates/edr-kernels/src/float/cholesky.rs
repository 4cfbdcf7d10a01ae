//! A proven bound on a determinant that is nearly always tight to a bit or two.
//!
//! Hadamard's bound on a random n×n matrix B is 0.72·n bits too large, and each 22 of those cost
//! an elimination. So scale the rows of B by powers of two to lengths of at most 1, form
//! `G = B·Bᵀ`, and factor `G + c·I` as `Rᵀ·R` in floating point. In any order of summation, the
//! roundings of the entries, of the product and of the factorisation change each entry by at most
//! `(2n + 12)·u` times the lengths of its two rows, for the unit roundoff u. That is a matrix of norm
//! at most `n·(2n + 12)·u`, and c is twice as much. So `Rᵀ·R − G` is positive semidefinite, and
//! `|det B| ≤ det R`.

use edr_ring::BigInt;

use super::gemm::{Left, Packed};
use super::gemv::dot;
use super::modulus::vectorized;
use crate::integer::bounds::scaled;
use crate::progress::Reporter;
use crate::{Array, Result, cost, threads};

const BASE_ROWS: usize = 8;

/// Smaller entries of R become 0, far inside the margin of c: subnormal numbers are slow.
const NEGLIGIBLE: f64 = 1e-100;

/// Writes a row with these entries in floating point, and gives log₂ of what it was divided by.
pub(crate) fn rounded<'a>(entry: impl Fn(usize) -> &'a BigInt, out: &mut [f64]) -> u64 {
    let shift = (0..out.len()).map(|j| entry(j).bits()).max().unwrap_or(0).saturating_sub(62);
    out.iter_mut().enumerate().for_each(|(j, x)| *x = scaled(entry(j), shift));
    shift
}

/// An upper bound on log₂|det| of the n×n matrix with no zero row, whose rows are written as by
/// [`rounded`].
pub(crate) fn determinant_bits(
    n: usize,
    write: impl Fn(usize, &mut [f64]) -> u64 + Sync,
) -> Result<f64> {
    threads::in_pool(cost::multiply_adds(n * n * n), || {
        // Each row is followed by log₂ of what it was divided by.
        let mut rows = vec![0.0; n * (n + 1)];
        threads::for_chunks(&mut rows, n + 1, n * n, |i, row| {
            let shift = write(i, &mut row[..n]);
            let exponent = (dot(row, row).log2() / 2.0 + 1e-6).ceil() as i32;
            let factor = 0.5_f64.powi(exponent);
            row.iter_mut().for_each(|x| *x *= factor);
            row[n] = shift as f64 + f64::from(exponent);
        });
        // The upper triangle, in bands of columns.
        let (mut gram, band) = (vec![0.0; n * n], (n / 8).next_multiple_of(24).max(96));
        for (start, end) in (0..n).step_by(band).map(|start| (start, n.min(start + band))) {
            let columns =
                Packed::from_columns((n, end - start), |j| (&rows[(start + j) * (n + 1)..], 1.0));
            columns.add_product(Left::Apart(&rows, n + 1), &mut gram[..end * n], n, start, None);
        }
        let c = (n * (2 * n + 12)) as f64 * f64::EPSILON;
        gram.iter_mut().step_by(n + 1).for_each(|x| *x += c);
        factor(&mut gram, n, 0, &Reporter::current())?;
        let scales = rows.chunks(n + 1).map(|row| row[n]);
        let bits: f64 =
            gram.iter().step_by(n + 1).zip(scales).map(|(r, scale)| r.log2() + scale + 1e-6).sum();
        Ok(if bits.is_finite() { bits } else { f64::INFINITY })
    })
}

/// Turns these rows, the first of which is row `first`, into those of R, from the diagonal on.
pub(crate) fn factor(rows: &mut [f64], n: usize, first: usize, reporter: &Reporter) -> Result<()> {
    let count = rows.len() / n;
    if count <= BASE_ROWS {
        vectorized(
            #[inline(always)]
            || {
                for i in 0..count {
                    let (row, below) = rows[i * n + first + i..].split_at_mut(n - first - i);
                    let scale = row[0].sqrt().recip();
                    row.iter_mut()
                        .for_each(|x| *x = if x.abs() < NEGLIGIBLE { 0.0 } else { *x * scale });
                    for (k, other) in (1..).zip(below.chunks_mut(n)) {
                        let factor = row[k];
                        other[first + i + k..]
                            .iter_mut()
                            .zip(&row[k..])
                            .for_each(|(x, y)| *x -= factor * y);
                    }
                }
            },
        );
        return reporter.report("bounding the determinant", first, n);
    }
    let half = (count / 2).next_multiple_of(BASE_ROWS);
    let ((upper, lower), next) = (rows.split_at_mut(half * n), first + half);
    factor(upper, n, first, reporter)?;
    let above = Array::from_fn(count - half, half, |i, l| upper[l * n + next + i]);
    let right = Packed::new((half, n - next), -1.0, |l| &upper[l * n + next..]);
    right.add_product(Left::Apart(above.entries.as_slice(), half), lower, n, next, None);
    drop((above, right));
    factor(lower, n, next, reporter)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::bounds::scaled;

    fn slack_bits(m: &Array<BigInt>) -> f64 {
        let determinant = crate::oracle::determinant(m);
        let shift = determinant.bits().saturating_sub(60);
        let exact = scaled(&determinant, shift).abs().log2() + shift as f64;
        determinant_bits(m.nrows, |i, out| rounded(|j| &m[(i, j)], out)).unwrap() - exact
    }

    #[test]
    fn is_tight_on_random_matrices() {
        let mut rng = fastrand::Rng::with_seed(1);
        for shift in [0, 70] {
            let m = Array::from_fn(40, 40, |_, _| (BigInt::from(rng.i8(..)) << shift) + rng.i8(..));
            assert!((0.0..0.01).contains(&slack_bits(&m)));
        }
    }

    #[test]
    fn holds_when_rounding_swamps_the_determinant() {
        let mut rng = fastrand::Rng::with_seed(2);
        for shift in [20, 45, 52, 55, 64, 300] {
            let near_rank_one =
                |i: usize, j: usize| (BigInt::from((i + 1) * (j + 3)) << shift) + rng.i8(..);
            assert!(slack_bits(&Array::from_fn(20, 20, near_rank_one)) >= 0.0);
        }
    }
}
