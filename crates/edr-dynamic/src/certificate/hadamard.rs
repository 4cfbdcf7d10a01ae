//! A lower triangular integer matrix T that makes the rows of B so nearly orthogonal that Hadamard's
//! bound on `T·B` is under twice its determinant.
//!
//! T is the Gram–Schmidt transform, found in floating point and rounded. If B is ill-conditioned, a
//! pass gains only 15 to 20 bits of its condition number, and is repeated on the exact product.

use edr_kernels::float::cholesky;
use edr_matrix::{BigInt, Matrix, Result, memory, progress};
use edr_ring::IntegralDomain;
use num_traits::{FromPrimitive, ToPrimitive};

/// log₂ of the most by which the bound may be over. The checker allows 1; the rest is for rounding.
const SLACK: f64 = 0.9;

/// T, for a `b` with this absolute `determinant`; unless it takes so many passes, for so few rows,
/// that whole transforms are cheaper.
pub(super) fn orthogonalizer(
    mut b: Matrix<BigInt>,
    determinant: &BigInt,
) -> Result<Option<Matrix<BigInt>>> {
    let n = b.nrows();
    let (mut t, passes) = (None::<Matrix<BigInt>>, 16 + 4 * n);
    for pass in 0..passes {
        progress::report("orthogonalising", pass, passes)?;
        let lengths: f64 = b.rows().map(|row| log2(&squared_length(row)) / 2.0).sum();
        let scale: f64 = t.iter().flat_map(|t| (0..n).map(|i| log2(&t[(i, i)]))).sum();
        if lengths < log2(determinant) + scale + SLACK {
            return Ok(Some(t.unwrap_or_else(|| Matrix::identity(n))));
        }
        memory::require(memory::array::<BigInt>(n, 4 * n))?;
        let Some(step) = rounded_step(&b)? else { break };
        b = step.try_mul(&b)?;
        t = Some(if let Some(t) = t { step.try_mul(&t)? } else { step });
    }
    Ok(None)
}

/// One pass. Rounding to δ moves a row of length 1 by about δ·√(n/12), and so adds some (δ·n)²/48
/// to the logarithm of the bound.
fn rounded_step(b: &Matrix<BigInt>) -> Result<Option<Matrix<BigInt>>> {
    let (n, (floats, exponents)) = (b.nrows(), cholesky::orthogonalizer(b.array())?);
    let (mut step, mut longest) = (Matrix::zeros(n, n), 0);
    for i in 0..n {
        longest = exponents[i].max(longest);
        for j in 0..=i {
            let shift = u64::from(n.ilog2()) + 4 + longest - exponents[j];
            let kept = shift.min(52);
            let entry = BigInt::from_f64((floats[(i, j)] * (1_u64 << kept) as f64).round());
            let Some(entry) = entry else { return Ok(None) };
            step[(i, j)] = entry << (shift - kept);
        }
    }
    Ok(Some(step))
}

fn squared_length(row: &[BigInt]) -> BigInt {
    let mut sum = BigInt::ZERO;
    row.iter().for_each(|x| sum.add_product(x, x));
    sum
}

/// Of a positive `x`.
fn log2(x: &BigInt) -> f64 {
    let shift = x.bits().saturating_sub(64);
    (x >> shift).to_f64().expect("a BigInt always has a nearest f64").log2() + shift as f64
}
