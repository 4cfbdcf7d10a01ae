//! Chains of simplices, by the numbers of their vertices.

use std::collections::BTreeMap;

use edr_matrix::{Error, Result};
use edr_ring::IntegralDomain;

use super::orient::sort_with_sign;

/// The nonzero coefficient of each simplex, whose vertices are in increasing order.
pub(super) type Chain<R> = BTreeMap<Vec<u32>, R>;

/// Adds `x` times the simplex with these `vertices`, or subtracts it. They may be in any order, and
/// a simplex that repeats one is zero.
pub(super) fn add<R: IntegralDomain>(
    sum: &mut Chain<R>,
    mut vertices: Vec<u32>,
    x: &R,
    is_plus: bool,
) -> Result<()> {
    let is_plus = sort_with_sign(&mut vertices, |v| v) == is_plus;
    if vertices.windows(2).any(|pair| pair[0] == pair[1]) {
        return Ok(());
    }
    let old = sum.remove(&vertices).unwrap_or_else(R::zero);
    let total = match (R::INTEGERS, is_plus) {
        (Some(z), true) => (z.narrow)((z.widen)(&old) + (z.widen)(x)).ok_or(Error::Overflow)?,
        (Some(z), false) => (z.narrow)((z.widen)(&old) - (z.widen)(x)).ok_or(Error::Overflow)?,
        (None, true) => old.plus(x),
        (None, false) => old.minus(x),
    };
    sum.extend((!total.is_zero()).then_some((vertices, total)));
    Ok(())
}

/// `simplex` without its vertex at place `i`.
pub(super) fn side(simplex: &[u32], i: usize) -> Vec<u32> {
    [&simplex[..i], &simplex[i + 1..]].concat()
}

/// A simplex on which the boundary of `chain` is not zero.
pub(super) fn open_side<R: IntegralDomain>(chain: &Chain<R>) -> Result<Option<Vec<u32>>> {
    let mut boundary = Chain::new();
    for (simplex, x) in chain.iter().filter(|(simplex, _)| simplex.len() > 1) {
        (0..simplex.len()).try_for_each(|i| add(&mut boundary, side(simplex, i), x, i % 2 == 0))?;
    }
    Ok(boundary.into_keys().next())
}
