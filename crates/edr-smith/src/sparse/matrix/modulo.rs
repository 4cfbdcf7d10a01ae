//! Invariant factors modulo a number that is never factored: a zero divisor splits it.

use edr_matrix::lu::local::unit_pivots;
use edr_matrix::{BigInt, Result};
use edr_ring::{GcdDomain, One};

use crate::integer::arithmetic::residues::coprime_part;
use crate::sparse::storage::rows::Rows;

/// The gcd with `modulus > 0` of each of the first `count` diagonal entries of the Smith form.
pub(super) fn factors(
    matrix: &Rows<BigInt>,
    modulus: &BigInt,
    count: usize,
) -> Result<Vec<BigInt>> {
    // The factors still to come are `scale` times those of `rest`, modulo `modulus`.
    let (mut found, mut scale, mut modulus) = (Vec::new(), BigInt::one(), modulus.clone());
    let mut rest: Option<Rows<BigInt>> = None;
    while !modulus.is_one() && found.len() < count {
        let (units, mut left) = unit_pivots(rest.as_ref().unwrap_or(matrix), &modulus)?;
        found.resize(found.len() + units, scale.clone());
        let content = BigInt::gcd_of([&modulus].into_iter().chain(&left.values));
        let splits = |x| Some(coprime_part(&modulus, x)).filter(|m| !m.is_one() && *m != modulus);
        // With no common divisor and no entry that splits the modulus, some entry is a unit.
        if content.is_one()
            && let Some(part) = left.values.iter().find_map(splits)
        {
            let count = count.saturating_sub(found.len());
            let [a, b] = [&modulus / &part, part].map(|part| factors(&left, &part, count));
            found.extend(a?.into_iter().zip(b?).map(|(a, b)| a * b * &scale));
        }
        left.values.iter_mut().for_each(|x| *x /= &content);
        (rest, modulus, scale) = (Some(left), modulus / &content, scale * content);
    }
    found.resize(count, scale);
    Ok(found)
}
