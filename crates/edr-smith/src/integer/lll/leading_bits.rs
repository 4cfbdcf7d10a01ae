//! LLL on leading bits, as Lehmer's gcd is Euclid's on them: reduce `[top bits | I]` in floating
//! point, apply the transform that the right half has recorded, and repeat.

use edr_matrix::{BigInt, Matrix, Result, progress};
use num_traits::ToPrimitive;

use crate::integer::residues::most_bits;

/// Leaves a double enough precision for Gram–Schmidt on a block.
const LEADING_BITS: u64 = 30;

/// Integers under this size stay exact through a row operation.
const EXACT: f64 = (1_u64 << 51) as f64;

/// Another basis of the same lattice, close to LLL-reduced.
pub(in crate::integer) fn reduce_roughly(mut basis: Matrix<BigInt>) -> Result<Matrix<BigInt>> {
    let (d, n) = basis.shape();
    let total = most_bits(&basis);
    loop {
        let before = most_bits(&basis);
        progress::report(
            "reducing the basis",
            total.saturating_sub(before) as usize,
            total as usize,
        )?;
        let shift = before.saturating_sub(LEADING_BITS);
        let mut rows = Matrix::from_fn(d, n + d, |i, j| match basis.get(i, j) {
            Some(x) => (x >> shift).to_f64().expect("a BigInt always has a nearest f64"),
            None => f64::from(j == n + i),
        });
        reduce(&mut rows);
        basis =
            Matrix::from_fn(d, d, |i, j| BigInt::from(rows[(i, n + j)] as i64)).try_mul(&basis)?;
        if shift == 0 || most_bits(&basis) + 2 > before {
            return Ok(basis);
        }
    }
}

/// Schnorr and Euchner's LLL. It stops early if precision runs out.
fn reduce(rows: &mut Matrix<f64>) {
    let d = rows.nrows();
    let (mut orthogonal, mut squares, mut mu) =
        (rows.clone(), vec![0.0; d], Matrix::from_fn(d, d, |_, _| 0.0));
    let mut k = 0;
    for _ in 0..64 * LEADING_BITS as usize * d {
        if k == d {
            return;
        }
        orthogonal.row_mut(k).copy_from_slice(rows.row(k));
        for j in 0..k {
            let [star, other] = orthogonal.two_rows_mut(k, j);
            mu[(k, j)] = dot(star, other) / squares[j];
            subtract(star, mu[(k, j)], other);
        }
        squares[k] = dot(orthogonal.row(k), orthogonal.row(k));
        let mut largest = 0.0_f64;
        for j in (0..k).rev() {
            if mu[(k, j)].abs() > 0.51 {
                let q = mu[(k, j)].round();
                let [row, other] = rows.two_rows_mut(k, j);
                if !row
                    .iter()
                    .zip(&*other)
                    .fold(true, |all, (x, y)| all & (x.abs() + (q * y).abs() < EXACT))
                {
                    return;
                }
                subtract(row, q, other);
                let [row, other] = mu.two_rows_mut(k, j);
                subtract(row, q, &other[..j]);
                row[j] -= q;
                largest = largest.max(q.abs());
            }
        }
        if largest > 1024.0 {
            // So much cancelled that the orthogonal part must be found again.
        } else if k > 0 && squares[k] < (0.9 - mu[(k, k - 1)].powi(2)) * squares[k - 1] {
            rows.swap_rows(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Four sums, as one would wait on each addition.
    let mut sums = [0.0; 4];
    for (a, b) in a.chunks(4).zip(b.chunks(4)) {
        sums.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (a, b))| *sum += a * b);
    }
    sums.iter().sum()
}

fn subtract(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(x, y)| *x -= factor * y);
}
