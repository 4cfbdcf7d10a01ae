//! The invariant factors of `xI − A` from a triangular matrix of relations, for any field
//! but Q.
//!
//! The last pivot is alone in its column, so if it divides its row it splits off at no cost. That is
//! so for every row if each generator had the largest order left. A small field leaves a few rows
//! where it is not, and there Bézout steps shrink the pivot until it is.

use edr_kernels::Route;
use edr_matrix::polynomial::krylov::{characteristic_polynomial, exchange, order, own_relations};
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
    let mut rows = own_relations(&a)?.map_or_else(|| relations(a), Ok)?;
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

/// The rows, up to the diagonal, of a lower triangular matrix with the cokernel of `xI − a`. Its
/// diagonal is monic, and nearly always divides the rows.
///
/// The generators are unit vectors, which cost nothing and keep `a` sparse, as long as each order
/// divides its row and the order before. From then on they are random, and so most often of the
/// largest order left.
#[inline(never)]
fn relations<K: Field>(mut a: Matrix<K>) -> Result<Vec<Vec<Polynomial<K>>>> {
    let _step = Route::Krylov.start(a.shape());
    let (n, mut rng) = (a.nrows(), fastrand::Rng::with_seed(0));
    let (mut ends, mut rows) = (Vec::new(), Vec::<Vec<Polynomial<K>>>::new());
    let (mut vector, mut at_random) = (Vec::with_capacity(n), false);
    for t in 1..=n {
        progress::report("Krylov vectors", t, n)?;
        a.row(t - 1).clone_into(&mut vector);
        if exchange(&mut a, 0..t, &mut vector, &ends) {
            continue;
        }
        ends.push(t);
        let starts = [0].into_iter().chain(ends.iter().copied());
        let part = |(start, &end): (usize, &usize)| match &vector[start..end] {
            part if end == t => order(part),
            part if part.iter().all(K::is_zero) => Polynomial::zero(),
            part => Polynomial::new(part.iter().map(K::negated).collect()),
        };
        let row: Vec<Polynomial<K>> = starts.zip(&ends).map(part).collect();
        if t < n {
            let (order, previous) = (&row[rows.len()], rows.last().and_then(|row| row.last()));
            at_random = at_random || !row.iter().chain(previous).all(|f| order.divides(f));
            if at_random {
                vector[..t].fill(K::zero());
                vector[t..].fill_with(|| K::from_integer(rng.i64(..)));
                exchange(&mut a, 0..t, &mut vector, &ends);
            }
        }
        rows.push(row);
    }
    Ok(rows)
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
