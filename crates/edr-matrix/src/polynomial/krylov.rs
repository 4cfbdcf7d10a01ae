//! The characteristic matrix `xI − A`. Its cokernel is Kⁿ with x acting as A, so the work is done
//! on vectors over K.
//!
//! Danilevsky's method changes the basis, one vector a step, to orbits `v, v·A, v·A², …`. An orbit
//! ends when it falls into the span so far, which gives a relation among the generators v. That takes
//! n³ products, and fewer the more zeros there are.

use std::ops::Range;

use edr_kernels::Route;
use edr_ring::{Field, One, Polynomial};

use super::PolyMatrix;
use crate::rings::{Engine, Relations};
use crate::{Matrix, Result, progress};

/// The matrix `scale·(xI − A)`.
#[derive(Debug)]
pub struct Pencil<K> {
    pub scale: K,
    pub a: Matrix<K>,
}

impl<K: Field> Pencil<K> {
    pub fn recognize(matrix: &PolyMatrix<K>) -> Option<Self> {
        let n = matrix.order().ok()?;
        let scale = matrix.entries().first()?.coefficient(1);
        let factor = scale.inverse()?.negated();
        let fits = |(at, entry): (usize, &Polynomial<K>)| match entry.coefficients() {
            [] | [_] => at % (n + 1) != 0,
            [_, c] => at % (n + 1) == 0 && *c == scale,
            _ => false,
        };
        let a = || matrix.map(|entry| entry.coefficient(0).times(&factor));
        matrix.entries().iter().enumerate().all(fits).then(|| Self { a: a(), scale })
    }

    pub(super) fn determinant(self) -> Result<Polynomial<K>> {
        let unit = self.scale.power(self.a.nrows() as u64);
        Ok(characteristic_polynomial(self.a)?.scaled(&unit))
    }
}

/// `det(xI − a)`. Each orbit is taken modulo those before it, so their columns are let go.
#[inline(never)]
pub fn characteristic_polynomial<K: Field>(mut a: Matrix<K>) -> Result<Polynomial<K>> {
    if let Some(rows) = own_relations(&a)? {
        return Ok(rows.iter().filter_map(|row| row.last()).product());
    }
    let _step = Route::Krylov.start(a.shape());
    let (n, mut start, mut product, mut vector) = (a.nrows(), 0, Polynomial::one(), Vec::new());
    for t in 1..=n {
        progress::report("Krylov vectors", t, n)?;
        a.row(t - 1).clone_into(&mut vector);
        if !exchange(&mut a, start..t, &mut vector, &[]) {
            product *= order(&vector[start..t]);
            start = t;
        }
    }
    Ok(product)
}

/// Those of the field's [engine](Engine::relations), if it has some for `a`.
pub fn own_relations<K: Field>(a: &Matrix<K>) -> Result<Option<Relations<K>>> {
    Engine::of().relations.map_or(Ok(None), |relations| relations(a))
}

/// Of an orbit whose next vector has these coordinates in it.
pub fn order<K: Field>(coordinates: &[K]) -> Polynomial<K> {
    Polynomial::new(coordinates.iter().map(K::negated).chain([K::one()]).collect())
}

/// Makes `w` vector t of the basis, unless it lies in the span of the first t. These are the `known`
/// vectors, and before them those that count as 0.
///
/// Row i of `a` is the image of vector i. Before row `t` that is the next vector, and is not read,
/// except where an orbit `ends`; and there it has no entry past the diagonal. So only the later rows
/// change.
#[inline(never)]
pub fn exchange<K: Field>(
    a: &mut Matrix<K>,
    known: Range<usize>,
    w: &mut [K],
    ends: &[usize],
) -> bool {
    let (n, start, t) = (w.len(), known.start, known.end);
    let Some(place) = (t..n).find(|&j| !w[j].is_zero()) else { return false };
    if place != t {
        w.swap(t, place);
        a.swap_rows(t, place);
        (t..n).for_each(|i| a.row_mut(i).swap(t, place));
    }
    let is_nonzero = |x: &K| !x.is_zero();
    let first = known.clone().find(|&j| is_nonzero(&w[j])).unwrap_or(t);
    let support = &w[first..=w.iter().rposition(is_nonzero).unwrap_or(t)];
    let (inverse, mut image) = (w[t].canonical_unit(), vec![K::zero(); n]);
    for (i, weight) in w.iter().enumerate().skip(t) {
        let row = a.row_mut(i);
        if !row[t].is_zero() {
            let coordinate = row[t].times(&inverse);
            K::add_scaled(&mut row[first..], &coordinate.negated(), support);
            row[t] = coordinate;
        }
        if !weight.is_zero() {
            K::add_scaled(&mut image[start..], weight, &row[start..]);
        }
    }
    let mut ends = ends.iter().peekable();
    for (i, weight) in known.clone().zip(&w[known]) {
        match ends.next_if_eq(&&(i + 1)) {
            _ if weight.is_zero() => {}
            Some(&end) => K::add_scaled(&mut image[..end], weight, a.row(i)),
            None => image[i + 1] = image[i + 1].plus(weight),
        }
    }
    a.row_mut(t).swap_with_slice(&mut image);
    true
}
