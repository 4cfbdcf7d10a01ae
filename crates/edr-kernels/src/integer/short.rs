//! A copy in `f32` of a matrix whose entries are all residues already. It is an eighth of the size,
//! and the passes over a large matrix are as slow as memory.

use edr_ring::BigInt;

use crate::Array;
use crate::float::modulus::small_value;

/// The most bits of an entry. Twice that is under every prime that lifting draws for it.
const SHORT_BITS: u64 = 18;

/// The copy, and the most bits of an entry; if they are all short.
pub(crate) fn copy(matrix: &Array<BigInt>) -> Option<(Array<f32>, u64)> {
    let (m, n) = matrix.shape();
    if matrix.entries.iter().take(n).any(|x| x.bits() > SHORT_BITS) {
        return None;
    }
    let copy = Array::tabulate((m, n), 1, |i, out: &mut [f32]| {
        let entries = matrix.row(i).iter().map(|x| small_value(x).unwrap_or(f64::INFINITY) as f32);
        out.iter_mut().zip(entries).for_each(|(out, x)| *out = x);
    });
    // The bits of positive floats are ordered as they are.
    let largest =
        f32::from_bits(copy.entries.iter().fold(0, |most, x| x.abs().to_bits().max(most)));
    let bits = u64::from(u64::BITS - (largest as u64).leading_zeros());
    (bits <= SHORT_BITS).then_some((copy, bits))
}

/// As [`hadamard_bits`](super::bounds::hadamard_bits), for the submatrix on these lines.
pub(crate) fn hadamard_bits(matrix: &Array<f32>, rows: &[usize], columns: &[usize]) -> [f64; 2] {
    let (mut by_rows, mut squares) = (0.0, vec![0.0; columns.len()]);
    let bits = |sum: f64| sum.max(1.0).log2() / 2.0 + 1e-6;
    let mut row = squares.clone();
    for &i in rows {
        row.iter_mut().zip(columns).for_each(|(x, &j)| *x = matrix.row(i)[j].into());
        squares.iter_mut().zip(&row).for_each(|(sum, x)| *sum += x * x);
        by_rows += bits(crate::float::gemv::dot(&row, &row));
    }
    [by_rows, squares.into_iter().map(bits).sum()]
}
