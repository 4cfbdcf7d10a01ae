//! Natural numbers as slices of words: little-endian, with no leading zero.

use num_bigint::{BigInt, BigUint};

pub(super) fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

/// The number with these limbs, which may end in zeros.
pub fn number(limbs: &[u64]) -> BigUint {
    match *limbs {
        [] => BigUint::ZERO,
        [limb] => limb.into(),
        _ => BigUint::from_slice(
            limbs.iter().map(|&x| [x as u32, (x >> 32) as u32]).collect::<Vec<_>>().as_flattened(),
        ),
    }
}

#[inline]
pub(super) fn length(n: &BigInt) -> usize {
    n.iter_u64_digits().len()
}
