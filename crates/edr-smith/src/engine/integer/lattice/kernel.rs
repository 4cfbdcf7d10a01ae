//! A short basis of the left kernel.
//!
//! With the matrix as `[B; D]` and `Y = D·B⁻¹`, the kernel is the `(−w·Y, w)` with `w·Y` integral.
//! B takes the shortest rows, and a longer row is met by as few vectors as can be. The reduction then
//! adds one row at a time to a basis that is short already.

use edr_kernels::permutation::order_by;
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::DvdRing;

use super::congruences::Congruences;
use super::short_basis::ShortBasis;
use super::{interleave, lll};
use crate::engine::integer::group::subgroup::Subgroup;

/// Rows whose lengths differ by no more bits than this are alike.
const ALIKE: u64 = 16;

pub(crate) fn left_kernel(matrix: &Matrix<BigInt>) -> Result<Matrix<BigInt>> {
    let length = |row: &[BigInt]| row.iter().map(BigInt::bits).fold(ALIKE, u64::max);
    let order = order_by(matrix.nrows(), &|i| length(matrix.row(i)));
    let sorted = matrix.select_rows(&order);
    let minor = MaximalMinor::new(&sorted)?;
    let others = minor.others(Side::Left);
    let lengths: Vec<u64> = others.iter().map(|&i| length(sorted.row(i))).collect();
    let alike = lengths.partition_point(|&bits| bits <= lengths[0] + ALIKE);
    // In the triangular basis a coordinate brings in only later ones. So these go from the longest
    // row down to those that are alike, which alone are mixed in a block.
    let turned: Vec<usize> = (alike..others.len()).rev().chain(0..alike).collect();
    let rows: Vec<usize> = turned.iter().map(|&k| others[k]).collect();
    let (y, denominator) = minor.solve(Side::Left, &minor.vectors(Side::Left, &rows))?;
    let congruences =
        Congruences::take(&mut Subgroup::new(&y.transpose(), denominator.clone()), 0..y.nrows())?;
    let short = ShortBasis::within(&congruences, alike)?;
    let w = short.basis(&congruences)?;
    let x = w.try_mul(&y)?.map(|x| -x.divide_exactly(&denominator));
    let mut basis = interleave(&minor, Side::Left, x, w.select_columns(&inverse(&turned)));
    if alike < others.len() {
        let last =
            |i: usize| basis.row(i).iter().rposition(|x| x.bits() > 0).filter(|_| i >= short.len());
        basis =
            basis.select_rows(&order_by(basis.nrows(), &|i| last(i).map_or(0, |j| j as u64 + 1)));
    }
    let block = lll::block_for(congruences.index_bits()).max(short.len());
    let mut basis = lll::reduce(basis, block)?.select_columns(&inverse(&order));
    for i in 0..basis.nrows() {
        let sign = basis.row(i).iter().find(|x| x.bits() > 0).map(DvdRing::canonical_unit);
        basis.scale_row(i, &sign.expect("a basis vector is not zero"));
    }
    Ok(basis)
}

fn inverse(permutation: &[usize]) -> Vec<usize> {
    let mut places = vec![0; permutation.len()];
    permutation.iter().enumerate().for_each(|(place, &i)| places[i] = place);
    places
}
