//! Integers to and from their balanced digits in a word-size base.

use edr_ring::{BigInt, EuclideanDomain, IntegralDomain};
use num_bigint::Sign;

use super::modulus::{Modulus, small_value};

/// Up to so many digits, Horner's rule beats splitting in halves.
const HORNER_DIGITS: usize = 512;

/// Appends the digits of `x`, lowest first. Zero has none.
pub(crate) fn push_digits(x: &BigInt, base: Modulus, digits: &mut Vec<f32>) {
    let count = (x.bits() as f64 / base.bits()) as usize;
    if count > HORNER_DIGITS / 4 {
        // The nearest remainder has half of the digits, or a 1 more that goes to the quotient.
        let (end, divisor) = (digits.len() + count / 2, power(base, count / 2));
        let half = &divisor >> 1_u8;
        let (high, low) = (x + &half).euclidean_div(&divisor);
        push_digits(&(low - half), base, digits);
        let carry = digits.drain(end.min(digits.len())..).next().unwrap_or(0.0);
        digits.resize(end, 0.0);
        return push_digits(&(high + carry as i64), base, digits);
    }
    let mut carry = small_value(x).unwrap_or(0.0);
    if small_value(x).is_none() {
        let sign = if x.sign() == Sign::Minus { -1.0 } else { 1.0 };
        let square = u128::from(base.value()).pow(2);
        let mut limbs: Vec<u64> = x.iter_u64_digits().collect();
        while !limbs.is_empty() {
            let mut remainder = 0;
            for limb in limbs.iter_mut().rev() {
                let dividend = remainder << 64 | u128::from(*limb);
                *limb = (dividend / square) as u64;
                remainder = dividend - u128::from(*limb) * square;
            }
            limbs.pop_if(|top| *top == 0);
            carry += sign * remainder as u64 as f64;
            for _ in 0..2 {
                let (quotient, digit) = base.div_rem(carry);
                digits.push(digit as f32);
                carry = quotient;
            }
        }
        while carry == 0.0 && digits.pop_if(|digit| *digit == 0.0).is_some() {}
    }
    while carry != 0.0 {
        let (quotient, digit) = base.div_rem(carry);
        digits.push(digit as f32);
        carry = quotient;
    }
}

/// The integer with these digits, lowest first. They may be of any size and sign.
pub(crate) fn from_digits(digits: &[i64], base: Modulus) -> BigInt {
    if digits.len() > HORNER_DIGITS {
        let (low, high) = digits.split_at(digits.len() / 2);
        return from_digits(high, base).times(&power(base, low.len())) + from_digits(low, base);
    }
    let base = i128::from(base.value());
    let square = (base * base) as u64;
    // In two's complement: `top` is the sign extension, 0 or −1.
    let (mut limbs, mut top) = (Vec::<u64>::with_capacity(digits.len() * 3 / 8 + 2), 0_i128);
    for pair in digits.chunks(2).rev() {
        let mut carry = i128::from(pair[0]) + base * i128::from(pair.get(1).copied().unwrap_or(0));
        for limb in &mut limbs {
            carry += (u128::from(*limb) * u128::from(square)) as i128;
            *limb = carry as u64;
            carry >>= 64;
        }
        top = carry + top * i128::from(square);
        while top != 0 && top != -1 {
            limbs.push(top as u64);
            top >>= 64;
        }
    }
    from_twos_complement(&limbs, top < 0)
}

/// The sum of `sums[l]·2^(64·l)`, which must fit as many limbs.
pub(crate) fn from_sums(sums: &[i128]) -> BigInt {
    let mut carry = 0;
    let limb = |sum: &i128| {
        carry = (carry >> 64) + sum;
        carry as u64
    };
    from_twos_complement(&sums.iter().map(limb).collect::<Vec<_>>(), carry < 0)
}

/// The integer with these limbs, less 2^(64·len) if it is `negative`.
fn from_twos_complement(limbs: &[u64], negative: bool) -> BigInt {
    let flip = if negative { u64::MAX } else { 0 };
    let halves = limbs.iter().flat_map(|limb| [(limb ^ flip) as u32, ((limb ^ flip) >> 32) as u32]);
    let value = match limbs {
        [] => BigInt::ZERO,
        [limb] => (limb ^ flip).into(),
        _ => BigInt::new(Sign::Plus, halves.collect()),
    };
    if negative { !value } else { value }
}

/// `base` to the power `exponent`.
pub(crate) fn power(base: Modulus, exponent: usize) -> BigInt {
    BigInt::from(base.value()).power(exponent as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_small_and_give_the_number_back() {
        let base = Modulus::new(8388593);
        let magnitudes =
            [0, 1, 22, 52, 53, 64, 128, 1000, 40_000].map(|bits| BigInt::from(1) << bits);
        let near = magnitudes.into_iter().chain([power(base, 7), power(base, 8) / 2]);
        for x in near.flat_map(|x| [&x - 1, -&x, &x + 1, 1 - x]) {
            let mut digits = Vec::new();
            push_digits(&x, base, &mut digits);
            assert!(
                digits.iter().all(|digit| digit.abs() <= 4194298.0) && digits.last() != Some(&0.0)
            );
            assert_eq!(from_digits(&digits.iter().map(|&d| d as i64).collect::<Vec<_>>(), base), x);
        }
    }
}
