//! The choice of a method for a product: num-bigint's for short factors, transforms for long ones.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::limbs::length;
use super::ntt::{self, Convolution, MAX_LENGTH, MAX_TERMS, MIN_LENGTH, Operand};

/// Under so many limbs in a factor, no CPU gains by a transform. With AVX-512, the two methods
/// take 5.3 and 4.6 µs at 94 limbs, and 9.6 and 11.9 µs at 157.
const SHORT: usize = 104;

/// Whether transforms pay on factors of at least `limbs` limbs. With one lane, the CPU may lack a
/// fused multiply-add.
#[inline]
pub(super) fn is_long(limbs: usize) -> bool {
    limbs >= SHORT && limbs >= [1 << 15, 4 * SHORT, 2 * SHORT, SHORT][ntt::lanes().ilog2() as usize]
}

#[inline]
pub(super) fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if length(a) < SHORT || length(b) < SHORT { a * b } else { long_product(a, b) }
}

fn long_product(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = if length(a) < length(b) { (b, a) } else { (a, b) };
    if !is_long(length(b)) {
        return a * b;
    }
    if length(b) > MAX_TERMS {
        let half = length(b) / 2 * 64;
        let high = b >> half;
        return (product(a, &high) << half) + product(a, &(b - (high << half)));
    }
    by_transforms(&[a], &[b], 1).swap_remove(0)
}

/// The product of a matrix with rows of `inner` entries by one with `inner` rows, row after row.
/// It is fastest with the longer entries on the left.
pub fn matrix_product(left: &[&BigInt], right: &[&BigInt], inner: usize) -> Vec<BigInt> {
    let (cols, shorter) = (right.len() / inner, longest(left).min(longest(right)));
    // Shared transforms pay sooner.
    if is_long(shorter * inner.min(2)) && longest(right) * inner <= MAX_TERMS {
        return by_transforms(left, right, inner);
    }
    let entry = |row: &[&BigInt], j: usize| -> BigInt {
        row.iter().zip(right.chunks(cols)).map(|(a, other)| product(a, other[j])).sum()
    };
    left.chunks(inner).flat_map(|row| (0..cols).map(move |j| entry(row, j))).collect()
}

fn longest(entries: &[&BigInt]) -> usize {
    entries.iter().map(|x| length(x)).max().unwrap_or(0)
}

fn limbs_of(entries: &[&BigInt]) -> Vec<(Vec<u64>, bool)> {
    entries.iter().map(|x| (x.magnitude().to_u64_digits(), x.is_negative())).collect()
}

fn operands(entries: &[(Vec<u64>, bool)]) -> Vec<Operand<'_>> {
    entries.iter().map(|(limbs, negative)| (&limbs[..], *negative)).collect()
}

/// Each row on the left is cut into pieces that fill the length of transform that costs least.
fn by_transforms(left: &[&BigInt], right: &[&BigInt], inner: usize) -> Vec<BigInt> {
    let (cols, width) = (right.len() / inner, longest(right).max(1));
    let lengths: Vec<usize> = left.chunks(inner).map(longest).collect();
    let cost = |&n: &usize| {
        let pieces: usize = lengths.iter().map(|length| length.div_ceil(n + 1 - width)).sum();
        (pieces * (inner + cols) + right.len()) as u64 * n as u64 * u64::from(n.ilog2() + 8)
    };
    let sizes = (0..5).map(|i| (width.next_power_of_two() << i).clamp(MIN_LENGTH, MAX_LENGTH));
    let n = sizes.min_by_key(cost).expect("five sizes");
    let step = n + 1 - width;

    let (left, right) = (limbs_of(left), limbs_of(right));
    let mut pieces: Vec<Operand> = Vec::new();
    for (row, &length) in left.chunks(inner).zip(&lengths) {
        for start in (0..length).step_by(step) {
            pieces.extend(row.iter().map(|(limbs, negative)| {
                (&limbs[start.min(limbs.len())..limbs.len().min(start + step)], *negative)
            }));
        }
    }
    let mut parts = Convolution { left: &pieces, right: &operands(&right), inner, length: n }.run();
    let (mut products, mut first) = (Vec::new(), 0);
    for length in lengths {
        let count = length.div_ceil(step);
        for j in 0..cols {
            let column = (first..first + count).map(|i| std::mem::take(&mut parts[i * cols + j]));
            products.push(overlap(&mut column.collect::<Vec<_>>(), 64 * step));
        }
        first += count;
    }
    products
}

/// Σ `parts[i]`·2^(i·`shift`).
fn overlap(parts: &mut [BigInt], shift: usize) -> BigInt {
    match parts {
        [] => BigInt::zero(),
        [part] => std::mem::take(part),
        _ => {
            let (low, high) = parts.split_at_mut(parts.len() / 2);
            (overlap(high, shift) << (low.len() * shift)) + overlap(low, shift)
        }
    }
}

/// `c − a·b`, which is known to be under 2^`bits` in size. None of the three is negative. The
/// product is then needed only modulo a number 2ᵏ − 1 of about that size.
pub(super) fn short_difference(c: &BigInt, a: &BigInt, b: &BigInt, bits: u64) -> BigInt {
    let n = ((bits + 2).div_ceil(64) as usize).next_power_of_two().max(MIN_LENGTH);
    if !is_long(length(a).min(length(b))) || n >= length(a) + length(b) || n > MAX_TERMS {
        return c - product(a, b);
    }
    let k = 64 * n as u64;
    let modulus = (BigInt::one() << k) - 1;
    let fold = |mut x: BigInt| {
        while x.bits() > k || x.is_negative() {
            x = (&x >> k) + (x & &modulus);
        }
        x
    };
    let factors = limbs_of(&[&fold(a.clone()), &fold(b.clone())]);
    let factors = operands(&factors);
    let product = Convolution { left: &factors[..1], right: &factors[1..], inner: 1, length: n };
    let difference = fold(c - product.run().swap_remove(0));
    if difference.bits() == k { difference - modulus } else { difference }
}
