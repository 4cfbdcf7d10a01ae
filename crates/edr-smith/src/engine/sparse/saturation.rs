//! The saturation of the row space of a sparse matrix.
//!
//! That of `P·M·Q` is the sum of those of the pivots and the blocks of a
//! [recorded elimination](super::elimination), and Q⁻¹ takes it to that of M.
//!
//! Over Z, when elimination leaves a large block, we keep the rows of M instead. Let A be a maximal
//! set of independent ones, and d its last invariant factor. Then d kills the saturation modulo the
//! rows of A, so the saturation is `x·A/d` for the x with `x·A ≡ 0 (mod d)`. A triangular basis of
//! those x has the Howell form of the kernel modulo d, and d times a unit vector for each column
//! without a pivot. So each row of that form replaces one row of A.

use edr_kernels::lu::Minor;
use edr_kernels::{Route, parameters};
use edr_matrix::modular::Side;
use edr_matrix::{BigInt, Result, SparseMatrix};

use super::elimination::Elimination;
use crate::sparse::SparseSmithExt;
use crate::zn::Zn;

pub(crate) fn over_integers(matrix: &SparseMatrix<BigInt>) -> Result<SparseMatrix<BigInt>> {
    let elimination = Elimination::of(matrix, [false, true])?;
    // The more rows A leaves out, the longer d is.
    let enough =
        if matrix.nrows() <= matrix.ncols() { parameters().trivial } else { parameters().cheap };
    let basis = Route::SparseCongruences.attempt(
        elimination.dense_cost() > enough,
        matrix.shape(),
        || by_congruences(matrix),
    )?;
    basis.map_or_else(|| elimination.saturation()?.into_matrix(), Ok)
}

/// The basis, unless d is too long or the prime that chooses A hides a part of the rank.
fn by_congruences(matrix: &SparseMatrix<BigInt>) -> Result<Option<SparseMatrix<BigInt>>> {
    let rows = matrix.to_rows(BigInt::clone);
    let minor = Minor::new(&rows, 0)?;
    if minor.rank() < matrix.nrows() && minor.rank() < matrix.rank()? {
        return Ok(None);
    }
    let terms = |m: &SparseMatrix<BigInt>, i| m.row(i).map(|(j, x)| (j, x.clone())).collect();
    let is_kept = |&i: &usize| minor.others(Side::Left).binary_search(&(i as u32)).is_err();
    let mut a = SparseMatrix::zeros(0, matrix.ncols())?;
    (0..matrix.nrows()).filter(is_kept).try_for_each(|i| a.push_row(terms(matrix, i)))?;
    let Some(ring) = a.invariant_factors()?.pop().and_then(Zn::new) else { return Ok(Some(a)) };
    if ring.modulus().bits() > parameters().saturation_bits {
        return Ok(None);
    }
    let howell = ring.howell(&ring.left_kernel(&a)?)?;
    let quotients = howell.try_mul(&a)?.map(|x| x / ring.modulus());
    let pivots = (0..howell.nrows()).map_while(|k| Some((k, howell.row(k).next()?.0)));
    let (mut pivots, mut basis) = (pivots.peekable(), SparseMatrix::zeros(0, a.ncols())?);
    for i in 0..a.nrows() {
        let replaced = pivots.next_if(|&(_, pivot)| pivot == i);
        basis.push_row(replaced.map_or_else(|| terms(&a, i), |(k, _)| terms(&quotients, k)))?;
    }
    Ok(Some(basis))
}

#[cfg(test)]
mod tests {
    use edr_ring::One;

    use super::*;

    #[test]
    fn congruences_give_a_basis_of_a_summand_that_holds_the_rows() {
        for seed in 0..60 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (m, n) = (rng.usize(1..70), rng.usize(1..70));
            let term = |k| (k / 3, rng.usize(..n), BigInt::from(rng.i64(-4..=4)));
            let matrix = SparseMatrix::from_triplets(m, n, (0..3 * m).map(term)).unwrap();
            let basis = by_congruences(&matrix).unwrap().unwrap();
            assert_eq!(basis.nrows(), matrix.rank().unwrap());
            assert_eq!(basis.invariant_factors().unwrap(), vec![BigInt::one(); basis.nrows()]);
            assert!(basis.solve_left(&matrix).unwrap().is_some());
        }
    }
}
