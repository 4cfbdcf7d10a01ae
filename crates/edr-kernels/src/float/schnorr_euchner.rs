//! Schnorr and Euchner's LLL, on integers held exactly in `f64`.

use super::modulus::vectorized;
use crate::{Array, Result, progress};

/// Integers under this size stay exact through a row operation.
const EXACT: f64 = (1_u64 << 51) as f64;

/// Visits to each row after which rounding is taken to have caused a cycle.
const VISITS: usize = 2000;

/// Size-reduces every row, and exchanges rows among the first `block`. Stops
/// early if precision runs out.
pub fn reduce(rows: &mut Array<f64>, block: usize) -> Result<()> {
    vectorized(
        #[inline(always)]
        || run(rows, block),
    )
}

#[inline(always)]
fn run(rows: &mut Array<f64>, block: usize) -> Result<()> {
    let d = rows.nrows;
    let (mut orthogonal, mut squares, mut mu) =
        (rows.clone(), vec![0.0; d], Array::from_fn(d, d, |_, _| 0.0));
    let mut k = 0;
    for _ in 0..VISITS * block + 4 * d {
        if k == d {
            break;
        } else if k >= block {
            progress::report("reducing the basis", k, d)?;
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
            if mu[(k, j)].abs() > 0.5 + 1e-9 {
                let q = mu[(k, j)].round();
                let [row, other] = rows.two_rows_mut(k, j);
                if !row
                    .iter()
                    .zip(&*other)
                    .fold(true, |all, (x, y)| all & (x.abs() + (q * y).abs() < EXACT))
                {
                    return Ok(());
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
        } else if (1..block).contains(&k)
            && squares[k] < (0.8 - mu[(k, k - 1)].powi(2)) * squares[k - 1]
        {
            rows.swap_rows(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
    Ok(())
}

/// The order of the additions is fixed, so every CPU gives the same basis.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    a.iter().zip(b).for_each(|(a, b)| (0..8).for_each(|j| sums[j] += a[j] * b[j]));
    let halves: [f64; 4] = std::array::from_fn(|j| sums[j] + sums[j + 4]);
    let sum = (halves[0] + halves[2]) + (halves[1] + halves[3]);
    a_rest.iter().zip(b_rest).fold(sum, |sum, (a, b)| sum + a * b)
}

#[inline(always)]
fn subtract(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(x, y)| *x -= factor * y);
}
