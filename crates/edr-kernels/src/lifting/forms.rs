//! The same linear forms in each solution of a sparse lifting.
//!
//! If B is symmetric, the forms are the targets T themselves, and k steps give twice as many digits:
//! from `T − X·B = pᵏ·R` follows `T·B⁻¹·Tᵀ = X·Tᵀ + pᵏ·R·(T·B⁻¹)ᵀ`, and `T·B⁻¹ ≡ X` modulo pᵏ.

use super::solver::{LANES, Lanes};
use crate::float::modulus::vectorized;

/// An entry of each of several vectors of small integers.
pub(crate) type Small = [f32; LANES];

/// The inner product of each vector of `a` with each of `b`. The absolute values of any 2²⁰
/// terms must add up to under 2⁵³.
pub(crate) fn products(a: &[Small], b: &[Lanes]) -> [i64; LANES * LANES] {
    let mut totals = [0; LANES * LANES];
    for (a, b) in a.chunks(1 << 20).zip(b.chunks(1 << 20)) {
        let sums = vectorized(
            #[inline(always)]
            || {
                let mut sums = [[0.0; LANES]; LANES];
                for (a, b) in a.iter().zip(b) {
                    for (sum, &a) in sums.iter_mut().zip(a) {
                        (0..LANES).for_each(|lane| sum[lane] += f64::from(a) * b[lane]);
                    }
                }
                sums
            },
        );
        totals.iter_mut().zip(sums.as_flattened()).for_each(|(total, &sum)| *total += sum as i64);
    }
    totals
}
