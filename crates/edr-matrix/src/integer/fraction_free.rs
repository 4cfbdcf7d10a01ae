//! A nonsingular integer system by Bareiss's elimination and back substitution.

use edr_kernels::permutation::is_odd;
use edr_kernels::{cost, threads};
use edr_ring::{BigInt, DvdRing, IntegralDomain};

use super::Sizes;
use crate::{Matrix, Result, bareiss};

/// For each row t of `targets`, det B times the solution of `B·x = t`; and det B.
pub(crate) fn solve(b: &Sizes, targets: &Matrix<BigInt>) -> Result<(Matrix<BigInt>, BigInt)> {
    let ((count, r), [rows, columns]) = (targets.shape(), b.shortest_lines());
    let mut upper = Matrix::from_fn(r, r + count, |i, j| match columns.get(j) {
        Some(&j) => b.matrix[(rows[i], j)].clone(),
        None => targets[(j - r, rows[i])].clone(),
    });
    let pivots = bareiss::eliminate(&mut upper, r, false)?;
    if pivots.places.len() < r {
        return Ok((Matrix::zeros(0, r), BigInt::ZERO));
    }
    let is_odd = is_odd(rows.iter().copied()) != is_odd(columns.iter().copied());
    let determinant: BigInt = pivots.minor(&upper) * if is_odd { -1 } else { 1 };
    let each = 2000 + 8 * (determinant.bits() as usize / 64).pow(2);
    let mut solutions = Matrix::zeros(count, r);
    threads::for_chunks(
        solutions.entries_mut(),
        r,
        cost::multiply_adds(each.saturating_mul(r * r * count)),
        |t, x| {
            for (k, row) in upper.rows().enumerate().rev() {
                x[columns[k]] = if k + 1 == r {
                    if row[k] == determinant { row[r + t].clone() } else { -&row[r + t] }
                } else {
                    let mut sum = row[r + t].times(&determinant);
                    (k + 1..r).for_each(|j| sum.sub_product(&row[j], &x[columns[j]]));
                    sum.divide_exactly(&row[k])
                };
            }
        },
    );
    Ok((solutions, determinant))
}
