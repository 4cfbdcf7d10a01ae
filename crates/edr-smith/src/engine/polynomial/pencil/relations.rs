//! The invariant factors of `xI − A` from a triangular matrix of relations, for a field whose
//! elements do not grow.
//!
//! The last pivot is alone in its column, so if it divides its row it splits off at no cost. That is
//! so for every row if each generator had the largest order left. A small field leaves a few rows
//! where it is not, and there Bézout steps shrink the pivot until it is.

use edr_matrix::polynomial::{characteristic_polynomial, relations};
use edr_matrix::{Matrix, Result, progress};
use edr_ring::{
    BezoutDomain, DvdRing, Egcd, EuclideanDomain, Field, IntegralDomain, Polynomial, Zero,
};

use super::{Chain, Need};

type Row<K> = Vec<Polynomial<K>>;

pub(super) fn chain<K: Field>(a: Matrix<K>, need: Need) -> Result<Chain<Polynomial<K>>> {
    if need == Need::Product {
        return characteristic_polynomial(a).map(Chain::cyclic);
    }
    let mut rows = relations(a)?;
    let (count, mut summands) = (rows.len(), Vec::new());
    while let Some(mut row) = rows.pop() {
        progress::report("invariant factors", summands.len(), count)?;
        let mut pivot = row.pop().expect("a row ends on the diagonal");
        while !row.iter().all(|entry| pivot.divides(entry)) {
            reduce(&mut row, &pivot, &rows);
            if let Some(j) = row.iter().rposition(|entry| !entry.is_zero()) {
                pivot = shrink(&pivot, &mut row, j, &mut rows);
            }
        }
        summands.push(Chain::cyclic(pivot));
    }
    Chain::sum(summands)
}

/// Reduces each entry of the last `row` by the pivot above it, and by its own.
fn reduce<K: Field>(row: &mut Row<K>, pivot: &Polynomial<K>, above: &[Row<K>]) {
    for (j, other) in above.iter().enumerate().rev() {
        let (quotient, remainder) = row[j].residue(pivot).euclidean_div(&other[j]);
        row[j] = remainder;
        if !quotient.is_zero() {
            row[..j].iter_mut().zip(other).for_each(|(x, y)| x.sub_product(&quotient, y));
        }
    }
}

/// Replaces the pivot by its gcd with `row[j]`, the last nonzero entry before it, and clears its
/// column again from the top down. `row` never reaches past the row it meets, so the matrix stays
/// triangular. Returns the new pivot, a proper divisor of the old.
fn shrink<K: Field>(
    pivot: &Polynomial<K>,
    row: &mut Row<K>,
    j: usize,
    above: &mut [Row<K>],
) -> Polynomial<K> {
    let columns = pivot.egcd(&std::mem::replace(&mut row[j], Polynomial::zero()));
    let mut pivot = columns.gcd;
    for other in &mut above[j..] {
        let entry = columns.y.times(&other[j]);
        other[j] = columns.a_cofactor.times(&other[j]);
        if entry.is_zero() {
            continue;
        }
        if let Some(quotient) = entry.divide(&pivot) {
            let pairs = other.iter_mut().zip(&*row).filter(|(_, y)| !y.is_zero());
            pairs.for_each(|(x, y)| x.sub_product(&quotient, y));
            continue;
        }
        let Egcd { gcd, x, y, a_cofactor, b_cofactor } = pivot.egcd(&entry);
        for (u, v) in row.iter_mut().zip(other) {
            (*u, *v) = (&x * &*u + &y * &*v, &a_cofactor * &*v - &b_cofactor * &*u);
        }
        pivot = gcd;
    }
    pivot
}
