//! Two's-complement integers in slices of little-endian limbs. They spare an inner loop the
//! allocations of `BigInt`.

use edr_ring::BigInt;
use edr_ring::word::carrying_mul_add;

/// Sets `out` to `x`, modulo its length.
#[inline(always)]
pub(crate) fn load(out: &mut [u64], x: &BigInt) {
    let mut digits = x.iter_u64_digits();
    out.fill_with(|| digits.next().unwrap_or(0));
    if x.sign() == num_bigint::Sign::Minus {
        negate(out);
    }
}

/// The limb that would follow: all ones if the number is negative.
#[inline(always)]
fn extension(x: &[u64]) -> u64 {
    (x[x.len() - 1] as i64 >> 63) as u64
}

/// The least b with `−2ᵇ ≤ x < 2ᵇ`.
pub(crate) fn bits(x: &[u64]) -> usize {
    let sign = extension(x);
    let top = x.iter().rposition(|&limb| limb != sign);
    top.map_or(0, |top| 64 * (top + 1) - (x[top] ^ sign).leading_zeros() as usize)
}

/// Sets `out` to `x >> shift`, extended or cut to its length.
#[inline(always)]
pub(crate) fn shift_right(out: &mut [u64], x: &[u64], shift: usize) {
    let sign = extension(x);
    let limb = |l: usize| u128::from(x.get(l + shift / 64).copied().unwrap_or(sign));
    for (l, out) in out.iter_mut().enumerate() {
        *out = ((limb(l + 1) << 64 | limb(l)) >> (shift % 64)) as u64;
    }
}

#[inline(always)]
pub(crate) fn negate(x: &mut [u64]) {
    let mut carry = true;
    x.iter_mut().for_each(|limb| (*limb, carry) = (!*limb).overflowing_add(carry.into()));
}

/// Adds `a·b` to `out`, modulo its length.
#[inline(always)]
pub(crate) fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    for (l, &a) in a.iter().enumerate() {
        let mut carry = 0;
        out[l..]
            .iter_mut()
            .zip(b)
            .for_each(|(out, &b)| (*out, carry) = carrying_mul_add(a, b, *out, carry));
    }
}

/// Sets `out` to the inverse of `odd` modulo its length, a limb at a time.
#[inline(always)]
pub(crate) fn invert(out: &mut [u64], odd: &[u64], rest: &mut [u64]) {
    // An odd number is its own inverse to three bits, and Newton's step doubles them.
    let low =
        (0..5).fold(odd[0], |x, _| x.wrapping_mul(2_u64.wrapping_sub(x.wrapping_mul(odd[0]))));
    rest.fill(u64::MAX);
    for l in 0..out.len() {
        out[l] = rest[l].wrapping_mul(low).wrapping_neg();
        add_product(&mut rest[l..], &out[l..=l], odd);
    }
}
