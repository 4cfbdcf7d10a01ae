//! From the order of the numbers of the vertices to that of their labels.

use edr_matrix::{Error, Result};
use edr_ring::{DvdRing, IntegralDomain};

use crate::FlatGenerator;

/// Sorts a few vertices, and returns whether the permutation is even.
pub(crate) fn sort_with_sign<K: Ord>(vertices: &mut [u32], key: impl Fn(u32) -> K) -> bool {
    let mut is_even = true;
    for end in 1..vertices.len() {
        let mut k = end;
        while k > 0 && key(vertices[k - 1]) > key(vertices[k]) {
            vertices.swap(k - 1, k);
            (k, is_even) = (k - 1, !is_even);
        }
    }
    is_even
}

/// `−x`, which does not fit an integer type if `x` is its least value.
pub(crate) fn negated<R: IntegralDomain>(x: &R) -> Result<R> {
    match R::INTEGERS {
        Some(z) => (z.narrow)(-(z.widen)(x)).ok_or(Error::Overflow),
        None => Ok(x.negated()),
    }
}

/// The place of each label in their order, unless that is the order they are in.
pub(super) fn ranks<V: Ord>(labels: &[V]) -> Option<Vec<u32>> {
    if labels.is_sorted() {
        return None;
    }
    let mut order: Vec<_> = (0..labels.len() as u32).collect();
    order.sort_unstable_by_key(|&vertex| &labels[vertex as usize]);
    let mut ranks = vec![0; labels.len()];
    (0..).zip(order).for_each(|(rank, vertex)| ranks[vertex as usize] = rank);
    Some(ranks)
}

/// Orients and orders by `ranks` a chain of simplices with `size` vertices, which is so by number,
/// and makes its first coefficient canonical.
pub(super) fn orient<R: DvdRing>(
    FlatGenerator { cells, coefficients, .. }: &mut FlatGenerator<R>,
    size: usize,
    ranks: Option<&[u32]>,
) -> Result<()> {
    if let Some(ranks) = ranks {
        for (simplex, x) in cells.chunks_exact_mut(size).zip(&mut *coefficients) {
            if !sort_with_sign(simplex, |vertex| ranks[vertex as usize]) {
                *x = negated(x)?;
            }
        }
        let order = in_order(cells, size, ranks);
        *cells = order.iter().flat_map(|k| &cells[k * size..][..size]).copied().collect();
        *coefficients = order.iter().map(|&k| coefficients[k].clone()).collect();
    }
    let unit = coefficients.first().map_or_else(R::one, R::canonical_unit);
    if !unit.is_one() {
        for x in coefficients {
            *x = if R::INTEGERS.is_some() { negated(x)? } else { x.times(&unit) };
        }
    }
    Ok(())
}

fn in_order(cells: &[u32], size: usize, ranks: &[u32]) -> Vec<usize> {
    let keys: Vec<_> = cells.iter().map(|&vertex| ranks[vertex as usize]).collect();
    let mut order: Vec<_> = (0..cells.len() / size).collect();
    order.sort_unstable_by_key(|k| &keys[k * size..][..size]);
    order
}
