//! Echelon forms: the determinant, and the Howell form.
//!
//! An echelon form has Howell's property if, for each j, the rows that start with j zeros span all
//! the vectors of the row space that do. A combination of a pivot row and those below vanishes in
//! the column of the pivot g just when that row is taken a multiple of n/g times. So it is enough to
//! put n/g times each pivot row back among the rows still to be eliminated.

use edr_ring::{BezoutDomain, BigInt, DvdRing, One, Zero};

use super::arithmetic::{Arithmetic, Residue};
use super::combination::Combination;
use super::tableau::Tableau;
use crate::{Result, Route, progress};

/// Of a square matrix.
pub fn determinant<A: Arithmetic>(mut tableau: Tableau<A>) -> Result<BigInt> {
    let (n, side, one) = (tableau.ring.modulus(), tableau.height(), BigInt::one());
    let _step = Route::Residues.start((side, side));
    let (mut product, mut scale) = (one.clone(), one.clone());
    for k in 0..side {
        progress::report("pivots", k, side)?;
        tableau.settle_column(k);
        if (k + 1..side).all(|i| tableau.row(i)[k].is_zero()) {
            product = product * tableau.row(k)[k].lift() % n;
        } else {
            let rows = tableau.combination(k, k, &one);
            let pivot = tableau.pivot(k, k, rows).expect("the column is not zero");
            product = product * if pivot.swapped { -pivot.divisor } else { pivot.divisor } % n;
            scale = scale * pivot.unit % n;
        }
        if product.is_zero() {
            break;
        }
    }
    Ok((product * scale.bezout(n).0).residue(n))
}

/// Brings the first `cols` columns to their Howell form, and gives its height, which is at least theirs.
/// Any others must be the identity, and become the transform.
pub fn howell<A: Arithmetic>(tableau: &mut Tableau<A>, cols: usize) -> Result<usize> {
    let (ring, m, one) = (tableau.ring, tableau.height(), BigInt::one());
    let _step = Route::Residues.start((m, cols));
    let mut pivots = Vec::new();
    for j in 0..cols {
        progress::report("pivots", j, cols)?;
        let top = pivots.len();
        let rows = tableau.combination(top, j, &one);
        let Some(pivot) = tableau.pivot(top, j, rows) else { continue };
        pivots.push((top, j, pivot.divisor.is_one()));
        if !pivot.divisor.is_one() {
            let annihilator = ring.residue(&(ring.modulus() / pivot.divisor));
            let row: Vec<_> =
                tableau.row(top).iter().map(|x| ring.times(x, &annihilator)).collect();
            if !row[j..cols].iter().all(Residue::is_zero) {
                tableau.push(row);
            }
        }
    }
    // A column with a unit is cleared for good, and from the last one up the rows used are shortest.
    // The others must go from left to right, as each changes those after it.
    let (units, others): (Vec<_>, Vec<_>) = pivots.iter().partition(|(.., is_unit)| *is_unit);
    for (done, &(i, j, _)) in units.into_iter().rev().chain(others).enumerate() {
        progress::report("reducing above the pivots", done, pivots.len())?;
        tableau.reduce(i, j, 0..i);
    }
    tableau.settle();
    let height = m.max(pivots.len());
    if tableau.width() > cols && height == m && tableau.height() > m {
        make_invertible(tableau, m, cols)?;
    }
    Ok(height)
}

/// Makes the first `m` rows of the transform, which starts at column `first`, an invertible matrix
/// by adding multiples of the others to them. Those are in the kernel, so H does not change.
///
/// All the rows together span (Z/n)ᵐ. The quotient by the first i is free of rank m − i, so the
/// m − i − 1 rows between row i and the extra ones do not span it modulo any prime. Hence row i and
/// the extra ones have the content 1 there, and so has one combination of them.
fn make_invertible<A: Arithmetic>(tableau: &mut Tableau<A>, m: usize, first: usize) -> Result<()> {
    let (ring, all, one) = (tableau.ring, tableau.height(), BigInt::one());
    let mut columns = Tableau::zeros(ring, m, all)?;
    for j in 0..all {
        (0..m).for_each(|i| columns.set(i, j, tableau.row(j)[first + i].clone()));
    }
    for i in 0..m {
        progress::report("completing the transform", i, m)?;
        let mut sum = Combination::of(ring.modulus(), i, columns.combination(i, i, &one).content);
        for extra in m..all {
            if sum.content.is_one() {
                break;
            }
            sum.add(extra, &columns.combination(i, extra, &one).content);
        }
        debug_assert!(sum.content.is_one(), "the rows span everything");
        for (extra, c) in sum.terms {
            columns.add_column(i, &ring.residue(&c), extra);
            tableau.add_row(i, &ring.residue(&c), extra);
        }
        let rows = columns.combination(i, i, &one);
        columns.pivot(i, i, rows);
    }
    Ok(())
}
