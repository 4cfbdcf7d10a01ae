//! A short basis of the left kernel.
//!
//! With the matrix as `[B; D]` and `Y = D·B⁻¹`, the kernel is the `(−w·Y, w)` with `w·Y` integral.
//! The Hermite basis of those w holds the whole denominator of Y in a few columns. Reducing a
//! block of rows that covers those columns spreads it over the block, and the other rows are
//! rounded against the block.

use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::DvdRing;

use super::congruences::{Congruences, Reduced};
use super::lattice::interleave;
use super::lll;
use super::residues::centered;
use super::subgroup::Subgroup;

pub(super) fn left_kernel(matrix: &Matrix<BigInt>) -> Result<Matrix<BigInt>> {
    let minor = MaximalMinor::new(matrix)?;
    let (y, denominator) =
        minor.solve(Side::Left, &minor.vectors(Side::Left, minor.others(Side::Left)))?;
    let congruences =
        Congruences::take(&mut Subgroup::new(&y.transpose(), denominator.clone()), 0..y.nrows())?;
    let w = shorten(congruences.basis(Reduced::Centered), congruences.coordinates())?;
    let x = w.try_mul(&y)?.map(|x| -x.divide_exactly(&denominator));
    let mut basis = lll::reduce(interleave(&minor, Side::Left, x, w))?;
    for i in 0..basis.nrows() {
        let sign = basis.row(i).iter().find(|x| x.bits() > 0).map(DvdRing::canonical_unit);
        basis.scale_row(i, &sign.expect("a basis vector is not zero"));
    }
    Ok(basis)
}

/// `basis` is triangular, and is the identity outside the columns of `block`.
fn shorten(basis: Matrix<BigInt>, mut block: Vec<usize>) -> Result<Matrix<BigInt>> {
    if block.is_empty() || block.len() > lll::BLOCK {
        return Ok(basis);
    }
    let d = basis.nrows();
    let mut rest: Vec<usize> = (0..d).filter(|i| !block.contains(i)).collect();
    block.extend(rest.split_off(d - d.min(lll::BLOCK)));
    let short = lll::reduce_roughly(basis.submatrix(&block, &block))?;
    let long = basis.submatrix(&rest, &block);
    let (coordinates, denominator) = MaximalMinor::new(&short)?.solve(Side::Left, &long)?;
    let nearest = coordinates.map(|x| (x - centered(x, &denominator)) / &denominator);
    let reduced = short.vstack(&long.try_sub(&nearest.try_mul(&short)?)?)?;

    let mut basis = Matrix::zeros(d, d);
    for (i, row) in reduced.rows().enumerate() {
        block.iter().zip(row).for_each(|(&j, x)| basis[(i, j)] = x.clone());
    }
    rest.iter().enumerate().for_each(|(i, &j)| basis[(block.len() + i, j)] = 1.into());
    Ok(basis)
}
