//! A proven bound on a determinant that is nearly always tight to a bit or two.
//!
//! Hadamard's bound on a random n×n matrix B is 0.72·n bits too large, and each 22 of those cost
//! an elimination. So scale the rows of B by powers of two to lengths of at most 1, form
//! `G = B·Bᵀ`, and factor `G + c·I` as `Rᵀ·R` in floating point. In any order of summation, the
//! roundings of the entries, of the product and of the factorisation change each entry by at most
//! `(2n + 12)·u` times the lengths of its two rows, for the unit roundoff u. That is a matrix of norm
//! at most `(2n + 12)·u·trace G`, and c is twice as much. So `Rᵀ·R − G` is at least `c/3·I`, and
//! `|det B| ≤ det R`.
//!
//! That is loose at each singular value under √c. If those are many, solve `Rᵀ·X = B + Δ` as well, where
//! the roundings make `‖Δ‖ ≤ (n + 8)·u·‖R‖·‖X‖ + 2u·‖B‖` in the Frobenius norm. Then `det B` is
//! `det R·det(X + E)` with `‖E‖² ≤ η² = 3·‖Δ‖²/c`, and X is far better conditioned. Factor its Gram matrix
//! likewise, as `Sᵀ·S` with the shift c′. For any ε > 0, `(X + E)·(X + E)ᵀ` is at most
//! `(1 + ε)·(Sᵀ·S + E·Eᵀ/ε)`, whose determinant is at most `det S²·exp(n·ε + 3η²/(ε·c′))`. The best ε gives
//! `|det(X + E)| ≤ det S·exp(η·√(3n/c′))`, which is a prime or two.

use edr_ring::BigInt;

use super::gemm::{Left, Packed};
use super::gemv::dot;
use super::modulus::vectorized;
use crate::integer::bounds::scaled;
use crate::progress::Reporter;
use crate::sparse::costs::has_room;
use crate::{Array, Result, Route, cost, parameters, threads};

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
        let rows = normalized(n, &write);
        let scales: f64 = rows.chunks(n + 1).map(|row| row[n]).sum();
        // For random signs z, `c·‖R⁻ᵀ·z‖²` about counts the singular values under √c.
        let sign = |i: usize| if fastrand::Rng::with_seed(i as u64).bool() { 1.0 } else { -1.0 };
        let probe = Factored::new(&rows, (n, n + 1), 1, &|i, out| out[0] = sign(i))?;
        let is_loose = probe.shift * probe.squares() > parameters().small_singular_values;
        let mut bits = probe.bits();
        drop(probe);
        if let Some(_step) =
            Route::SecondCholesky.when(is_loose && has_room::<[f64; 3]>((n, n)), (n, n))
        {
            bits = bits.min(in_two_steps(rows, n)?);
        }
        Ok(if bits.is_finite() { bits + scales } else { f64::INFINITY })
    })
}

/// The rows, scaled to lengths of at most 1. Each is followed by log₂ of what it was divided by.
fn normalized(n: usize, write: impl Fn(usize, &mut [f64]) -> u64 + Sync) -> Vec<f64> {
    let mut rows = vec![0.0; n * (n + 1)];
    threads::for_chunks(&mut rows, n + 1, n * n, |i, row| {
        let shift = write(i, &mut row[..n]);
        let exponent = (dot(row, row).log2() / 2.0 + 1e-6).ceil() as i32;
        let factor = 0.5_f64.powi(exponent);
        row.iter_mut().for_each(|x| *x *= factor);
        row[n] = shift as f64 + f64::from(exponent);
    });
    rows
}

/// A step of Cholesky's QR on a square `matrix` with no zero row: the lower triangular `R⁻ᵀ`, and
/// exponents e such that it takes the rows over 2^e to nearly orthonormal ones. That fails at the
/// singular values under √c, which it only multiplies by about 1/√c.
pub fn orthogonalizer(matrix: &Array<BigInt>) -> Result<(Array<f64>, Vec<u64>)> {
    let n = matrix.nrows;
    threads::in_pool(cost::multiply_adds(n * n * n), || {
        let rows = normalized(n, |i, out| rounded(|j| &matrix[(i, j)], out));
        let both = Factored::new(&rows, (n, n + 1), n, &|i, out| out[i] = 1.0)?.entries;
        let exponents = rows.chunks(n + 1).map(|row| row[n] as u64).collect();
        Ok((Array::from_fn(n, n, |i, j| both[(2 * i + 1) * n + j]), exponents))
    })
}

/// The second bound of the header, for n rows that each have one more place.
fn in_two_steps(rows: Vec<f64>, n: usize) -> Result<f64> {
    let row = |i, out: &mut [f64]| out.copy_from_slice(&rows[i * (n + 1)..][..n]);
    let first = Factored::new(&rows, (n, n + 1), n, &row)?;
    drop(rows);
    let second = Factored::new(&first.entries[n..], (n, 2 * n), 0, &|_, _| ())?;
    // With a margin for the roundings of these sums, and for the shift in ‖R‖.
    let delta =
        0.51 * f64::EPSILON * first.trace.sqrt() * ((n + 8) as f64 * first.squares().sqrt() + 2.0);
    let eta = delta * (3.0 / first.shift).sqrt();
    let slack = eta * (3.0 * n as f64 / second.shift).sqrt() * std::f64::consts::LOG2_E;
    Ok(first.bits() + second.bits() + slack)
}

/// `[R | R⁻ᵀ·Y]`, where `Rᵀ·R` is the Gram matrix of some rows, and a shift.
struct Factored {
    entries: Vec<f64>,
    shape: (usize, usize),
    trace: f64,
    shift: f64,
}

impl Factored {
    /// Of n `rows` that lie a `stride` apart. Y has this `width`, and `beside` writes a row of it.
    fn new(
        rows: &[f64],
        (n, stride): (usize, usize),
        width: usize,
        beside: &dyn Fn(usize, &mut [f64]),
    ) -> Result<Self> {
        // The upper triangle, in bands of columns.
        let (width, band) = (n + width, (n / 8).next_multiple_of(24).max(96));
        let mut entries = vec![0.0; n * width];
        for (start, end) in (0..n).step_by(band).map(|start| (start, n.min(start + band))) {
            let columns =
                Packed::from_columns((n, end - start), |j| (&rows[(start + j) * stride..], 1.0));
            columns.add_product(
                Left::Apart(rows, stride),
                &mut entries[..end * width],
                width,
                start,
                None,
            );
        }
        let trace: f64 = entries.iter().step_by(width + 1).sum();
        let shift = (2 * n + 12) as f64 * f64::EPSILON * trace;
        for (i, row) in entries.chunks_mut(width).enumerate() {
            row[i] += shift;
            beside(i, &mut row[n..]);
        }
        factor(&mut entries, width, 0, &Reporter::current())?;
        Ok(Self { entries, shape: (n, width), trace, shift })
    }

    /// A little over log₂ of det R.
    fn bits(&self) -> f64 {
        self.entries.iter().step_by(self.shape.1 + 1).map(|r| r.log2() + 1e-6).sum()
    }

    /// Of the entries of `R⁻ᵀ·Y`.
    fn squares(&self) -> f64 {
        let (n, width) = self.shape;
        self.entries.chunks(width).map(|row| dot(&row[n..], &row[n..])).sum()
    }
}

/// Turns these rows of length n, the first of which is row `first`, into those of R, from the diagonal on.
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
    use crate::parameters::Parameters;
    use crate::route::Routes;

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
    fn two_steps_are_tight_where_one_is_not() {
        let mut rng = fastrand::Rng::with_seed(3);
        let common: Vec<_> = (0..120).map(|_| rng.i32(..)).collect();
        let m = Array::from_fn(120, 120, |i, j| BigInt::from(common[j]) * (i % 7 + 1) + rng.i8(..));
        assert!((0.0..cost::PRIME_BITS).contains(&slack_bits(&m)));
        const ONE_STEP: Parameters =
            Parameters { closed: Routes::NONE.with(Route::SecondCholesky), ..Parameters::TUNED };
        assert!(ONE_STEP.scope(|| slack_bits(&m)) > 10.0 * cost::PRIME_BITS);
    }

    #[test]
    fn holds_when_rounding_swamps_the_determinant() {
        let mut rng = fastrand::Rng::with_seed(2);
        for shift in [20, 45, 52, 55, 64, 300] {
            let near_rank_one =
                |i: usize, j: usize| (BigInt::from((i + 1) * (j + 3)) << shift) + rng.i8(..);
            assert!(slack_bits(&Array::from_fn(70, 70, near_rank_one)) >= 0.0);
        }
    }
}
