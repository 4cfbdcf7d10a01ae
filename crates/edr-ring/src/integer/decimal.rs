//! Decimal conversion by halving: a number is its high digits times a power of ten, plus its low.

use std::hint::select_unpredictable;

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::division::Divisor;
use super::limbs::number;
use super::product::product;
use crate::word::carrying_mul_add;

/// The most digits that are converted a word at a time.
const BLOCK: usize = 2400;

/// The digits of a word.
const WORD: usize = 19;
const RADIX: u64 = 10_u64.pow(WORD as u32);

/// For a number of `digits` digits, the `(e, 5ᵉ)` at which it is cut, with e doubling. A shift
/// supplies the 2ᵉ, which keeps the products shorter.
fn cuts(digits: usize) -> Vec<(usize, BigInt)> {
    let levels = digits.div_ceil(BLOCK).next_power_of_two().ilog2() as usize;
    let first = digits.div_ceil(1 << levels);
    let mut cuts = vec![(first, BigInt::from(5).pow(first as u32))];
    while let Some((e, power)) = cuts.last().filter(|_| cuts.len() < levels) {
        cuts.push((2 * e, product(power, power)));
    }
    cuts
}

/// The value of ASCII digits.
pub fn from_decimal(digits: &[u8]) -> BigUint {
    fn join(digits: &[u8], cuts: &[(usize, BigInt)]) -> BigInt {
        let Some(((e, power), cuts)) = cuts.split_last() else { return horner(digits).into() };
        let (high, low) = digits.split_at(digits.len().saturating_sub(*e));
        (product(&join(high, cuts), power) << *e) + join(low, cuts)
    }
    debug_assert!(digits.iter().all(u8::is_ascii_digit));
    match digits.len() {
        0..=WORD => word(digits).into(),
        length if length <= 2 * BLOCK => horner(digits),
        length => join(digits, &cuts(length)).into_parts().1,
    }
}

fn word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0'))
}

fn horner(digits: &[u8]) -> BigUint {
    let mut limbs = Vec::<u64>::with_capacity(digits.len() / WORD + 1);
    for digits in digits.rchunks(WORD).rev() {
        let mut carry = word(digits);
        for limb in &mut limbs {
            (*limb, carry) = carrying_mul_add(*limb, RADIX, 0, carry);
        }
        limbs.push(carry);
    }
    number(&limbs)
}

/// Divides `high·2⁶⁴ + low`, with `high < RADIX`, by Möller and Granlund's method.
#[inline(always)]
fn divide_by_radix(high: u64, low: u64) -> (u64, u64) {
    const RECIPROCAL: u128 = (u128::MAX / RADIX as u128) as u64 as u128;
    let estimate = RECIPROCAL * u128::from(high) + (u128::from(high) << 64 | u128::from(low));
    let q = ((estimate >> 64) as u64).wrapping_add(1);
    let r = low.wrapping_sub(q.wrapping_mul(RADIX));
    let over = r > estimate as u64;
    let (q, r) =
        (q.wrapping_sub(over.into()), select_unpredictable(over, r.wrapping_add(RADIX), r));
    if r >= RADIX { (q + 1, r - RADIX) } else { (q, r) }
}

/// Writes `n` at the end of `text`, which is zeros. Each pass divides four times, as the divisions
/// of one pass wait on each other and those of different ones do not.
fn write_words(n: &BigInt, text: &mut [u8]) {
    let (mut limbs, mut places) = (n.magnitude().to_u64_digits(), text.rchunks_mut(WORD));
    while !limbs.is_empty() {
        let mut words = [0; 4];
        for limb in limbs.iter_mut().rev() {
            words.iter_mut().for_each(|word| (*limb, *word) = divide_by_radix(*word, *limb));
        }
        while limbs.pop_if(|top| *top == 0).is_some() {}
        for (mut word, place) in words.into_iter().zip(&mut places) {
            for digit in place.iter_mut().rev() {
                (word, *digit) = (word / 10, b'0' + (word % 10) as u8);
            }
        }
    }
}

/// What `Display` writes.
pub fn to_decimal(n: &BigInt) -> String {
    fn split(n: BigInt, cuts: &[(usize, Divisor)], text: &mut [u8]) {
        let Some(((e, power), cuts)) = cuts.split_last() else { return write_words(&n, text) };
        let shifted = &n >> *e;
        let ((high, middle), (left, right)) =
            (power.div_rem(&shifted), text.split_at_mut(text.len().saturating_sub(*e)));
        split(high, cuts, left);
        split(n - ((shifted - middle) << *e), cuts, right);
    }
    if let Ok(word) = i64::try_from(n) {
        return word.to_string();
    }
    // log₁₀ 2 is a little under 0.30103.
    let digits = (n.bits() * 30103 / 100_000) as usize + 1;
    let mut text = vec![b'0'; digits + 1];
    if digits <= 2 * BLOCK {
        write_words(n, &mut text);
    } else {
        let cuts: Vec<_> =
            cuts(digits).iter().map(|(e, power)| (*e, Divisor::new(power))).collect();
        split(n.abs(), &cuts, &mut text);
    }
    let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
    text.splice(..zeros, n.is_negative().then_some(b'-'));
    String::from_utf8(text).expect("ASCII")
}
