//! `sum ± a·b` with no allocation for short numbers, which is the inner loop of plain elimination.

use num_bigint::{BigInt, Sign};

use super::product::product;
use crate::word::{carrying_add, carrying_mul_add};

/// Adds `a·b` to `sum`, or subtracts it if `negate`.
#[inline]
pub(super) fn add_product(sum: &mut BigInt, a: &BigInt, b: &BigInt, negate: bool) {
    let word = |x: &BigInt| i64::try_from(x).ok();
    let in_words = || {
        let (product, sum) = (word(a)?.checked_mul(word(b)?)?, word(sum)?);
        if negate { sum.checked_sub(product) } else { sum.checked_add(product) }
    };
    match in_words() {
        Some(result) => *sum = result.into(),
        None => in_limbs(sum, a, b, negate),
    }
}

fn in_limbs(sum: &mut BigInt, a: &BigInt, b: &BigInt, negate: bool) {
    let sign = if negate { -(a.sign() * b.sign()) } else { a.sign() * b.sign() };
    let (short, long) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
    match (short.bits() + long.bits()).max(sum.bits()) / 64 {
        _ if sign == Sign::NoSign => {}
        0..2 => on_stack::<2>(sum, short, long, sign),
        _ if short.bits() == 1 && sign == long.sign() => *sum += long,
        _ if short.bits() == 1 => *sum -= long,
        2..4 => on_stack::<4>(sum, short, long, sign),
        4..7 => on_stack::<7>(sum, short, long, sign),
        7..12 => on_stack::<12>(sum, short, long, sign),
        _ if negate => *sum -= product(a, b),
        _ => *sum += product(a, b),
    }
}

/// Adds the product with this `sign`. It and `sum` leave a bit of `N` limbs spare.
fn on_stack<const N: usize>(sum: &mut BigInt, short: &BigInt, long: &BigInt, sign: Sign) {
    let load = |x: &BigInt| {
        let mut digits = x.iter_u64_digits();
        [(); N].map(|()| digits.next().unwrap_or(0))
    };
    // By Horner's rule, as every index is then a constant.
    let (factor, mut limbs) = (load(long), [0; N]);
    for digit in short.iter_u64_digits().rev() {
        let (mut lower, mut carry) = (0, 0);
        for (limb, x) in limbs.iter_mut().zip(factor) {
            let shifted = std::mem::replace(&mut lower, *limb);
            (*limb, carry) = carrying_mul_add(digit, x, shifted, carry);
        }
    }
    let is_opposed = sum.sign() != sign;
    let has_carried = add(&mut limbs, load(sum), is_opposed);
    let is_negative = is_opposed && !has_carried;
    if is_negative {
        let difference = std::mem::replace(&mut limbs, [0; N]);
        add(&mut limbs, difference, true);
    }
    let sign = if is_negative { -sign } else { sign };
    match limbs.iter().rposition(|&x| x != 0) {
        None | Some(0) => *sum = BigInt::from_biguint(sign, limbs[0].into()),
        Some(top) => {
            let halves = limbs.map(|x| [x as u32, (x >> 32) as u32]);
            sum.assign_from_slice(sign, halves[..=top].as_flattened());
        }
    }
}

/// Adds `term`, or its two's complement, and gives the carry.
#[inline(always)]
fn add<const N: usize>(limbs: &mut [u64; N], term: [u64; N], complement: bool) -> bool {
    let (mask, mut carry) = (u64::from(complement).wrapping_neg(), complement);
    for (limb, x) in limbs.iter_mut().zip(term) {
        (*limb, carry) = carrying_add(*limb, x ^ mask, carry);
    }
    carry
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_operators_at_the_edges_of_limbs() {
        let powers: [BigInt; 12] = [0, 1, 31, 63, 64, 127, 128, 255, 320, 384, 447, 767]
            .map(|bits| BigInt::from(1) << bits);
        let values: Vec<BigInt> =
            powers.iter().flat_map(|x| [x - 1, -x, 1 - x, x.clone()]).collect();
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            for start in values.iter().cloned().chain([a * b, -a * b]) {
                let (mut sum, mut difference) = (start.clone(), start.clone());
                add_product(&mut sum, a, b, false);
                add_product(&mut difference, a, b, true);
                assert_eq!((sum, difference), (&start + a * b, &start - a * b));
            }
        }
    }
}
