//! A proven bound on a determinant that is nearly always tight to a bit or two.
//!
//! Hadamard's bound on a random n×n matrix B is 0.72·n bits too large, and each 22 of those cost
//! an elimination. But det B = det(T·B) for every unit triangular T, and the bound is tight on
//! orthogonal rows. So find T by Gram–Schmidt in floating point, where errors only make T less
//! good, and bound the rows of T·B with the rounding of that one product accounted for.

use edr_ring::BigInt;

use super::bounds::scaled;
use super::gemm::{Left, Packed};
use super::gemv::dot;
use super::modulus::vectorized;
use super::threads;
use crate::progress::Reporter;
use crate::{Matrix, Result};

const BASE_ROWS: usize = 8;

/// An upper bound on log₂|det| of the n×n matrix with these entries and no zero row.
pub(super) fn determinant_bits<'a>(
    n: usize,
    entry: impl Fn(usize, usize) -> &'a BigInt + Sync,
) -> Result<f64> {
    threads::in_pool(n * n * n, || {
        let shift = |i| (0..n).map(|j| entry(i, j).bits()).max().unwrap_or(0).saturating_sub(62);
        let shifts: Vec<u64> = threads::map(n, 32 * n * n, shift);
        // The rows of [B | I], which become those of [T·B | T].
        let mut rows = vec![0.0; 2 * n * n];
        threads::for_chunks(&mut rows, 2 * n, 32 * n * n, |i, row| {
            (0..n).for_each(|j| row[j] = scaled(entry(i, j), shifts[i]));
            row[n + i] = 1.0;
        });
        let b = Packed::new((n, n), 1.0, |i| &rows[2 * n * i..]);
        let norms: Vec<f64> =
            rows.chunks(2 * n).map(|row| dot(&row[..n], &row[..n]).sqrt()).collect();

        orthogonalize(&mut rows, n, 0, &Reporter::current())?;
        for (i, row) in rows.chunks_mut(2 * n).enumerate() {
            row[..n].fill(0.0);
            row[n + i..].fill(0.0);
            row[n + i] = 1.0;
        }
        b.add_product(Left::Within { column: n, clear: false }, &mut rows, 2 * n, 0, None);

        // Twice the relative error of a sum of n products, and of cutting the entries to 53 bits.
        let error = (n + 4) as f64 * f64::EPSILON;
        let row_bits = |(i, row): (usize, &[f64])| {
            let (product, t) = row.split_at(n);
            let slack: f64 = t.iter().zip(&norms).map(|(t, norm)| t.abs() * norm).sum();
            // Row i of T may be taken as that of I, which also answers for an infinity or a NaN.
            let norm = (dot(product, product).sqrt() + error * slack).min(norms[i]);
            norm.log2() + shifts[i] as f64 + 1e-6
        };
        Ok(rows.chunks(2 * n).enumerate().map(row_bits).sum())
    })
}

/// Makes the first `n` columns of these rows, the first of which is row `first`, orthogonal.
fn orthogonalize(rows: &mut [f64], n: usize, first: usize, reporter: &Reporter) -> Result<()> {
    let (stride, count) = (2 * n, rows.len() / (2 * n));
    if count <= BASE_ROWS {
        for i in 0..count {
            let (row, below) = rows[i * stride..].split_at_mut(stride);
            let weight = reciprocal_square(&row[..n]);
            for other in below.chunks_mut(stride) {
                let factor = dot(&other[..n], &row[..n]) * weight;
                vectorized(
                    #[inline(always)]
                    || {
                        other
                            .iter_mut()
                            .zip(&row[..n + first + count])
                            .for_each(|(x, y)| *x -= factor * y)
                    },
                );
            }
        }
        return reporter.report("bounding the determinant", first, n);
    }
    let half = (count / 2).next_multiple_of(BASE_ROWS);
    let (upper, lower) = rows.split_at_mut(half * stride);
    orthogonalize(upper, n, first, reporter)?;
    let weights: Vec<f64> = upper.chunks(stride).map(|row| reciprocal_square(&row[..n])).collect();
    let mut factors = Matrix::from_fn(count - half, half, |_, _| 0.0);
    let duals = Packed::from_columns((n, half), |l| (&upper[l * stride..], weights[l]));
    duals.add_product(Left::Apart(lower, stride), factors.entries_mut(), half, 0, None);
    drop(duals);
    let basis = Packed::new((half, n + first + half), -1.0, |l| &upper[l * stride..]);
    basis.add_product(Left::Apart(factors.entries(), half), lower, stride, 0, None);
    drop((basis, factors));
    orthogonalize(lower, n, first + half, reporter)
}

fn reciprocal_square(row: &[f64]) -> f64 {
    Some(dot(row, row).recip()).filter(|x| x.is_finite()).unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::determinant::bareiss;

    fn excess_bits(m: &Matrix<BigInt>) -> f64 {
        let determinant = bareiss(m.clone()).unwrap();
        let shift = determinant.bits().saturating_sub(60);
        let exact = scaled(&determinant, shift).abs().log2() + shift as f64;
        determinant_bits(m.nrows(), |i, j| &m[(i, j)]).unwrap() - exact
    }

    #[test]
    fn is_tight_on_random_matrices() {
        let mut rng = fastrand::Rng::with_seed(1);
        for shift in [0, 70] {
            let m =
                Matrix::from_fn(40, 40, |_, _| (BigInt::from(rng.i8(..)) << shift) + rng.i8(..));
            assert!((0.0..0.01).contains(&excess_bits(&m)));
        }
    }

    #[test]
    fn holds_when_rounding_swamps_the_determinant() {
        let mut rng = fastrand::Rng::with_seed(2);
        for shift in [20, 45, 52, 55, 64, 300] {
            let near_rank_one =
                |i: usize, j: usize| (BigInt::from((i + 1) * (j + 3)) << shift) + rng.i8(..);
            assert!(excess_bits(&Matrix::from_fn(20, 20, near_rank_one)) >= 0.0);
        }
    }
}
