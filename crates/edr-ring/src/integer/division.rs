//! Division by Barrett's method, with a reciprocal from Newton's iteration.
//!
//! The reciprocal only proposes a quotient, which is off by at most 1. The remainder is
//! exact, and the quotient is corrected by it.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::limbs::length;
use super::product::{is_long, product, short_difference};

/// A reciprocal of fewer bits comes from a plain division.
const NEWTON_BITS: u64 = 4000;

/// Bits of a reciprocal beyond those of the quotients that it gives.
const GUARD: u64 = 8;

/// The quotient rounded towards 0, and its remainder. The divisor is not 0.
#[inline]
pub(super) fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    if let (Ok(a), Ok(b)) = (i64::try_from(a), i64::try_from(b))
        && let Some(quotient) = a.checked_div(b)
    {
        return (quotient.into(), (a % b).into());
    } else if is_short(a, b) {
        return a.div_rem(b);
    }
    // Two rounds with half the precision cost less than one.
    let quotient_bits = a.bits() - b.bits() + 1;
    let rounds = (2 * quotient_bits / b.bits()).min(2).max(quotient_bits.div_ceil(b.bits()));
    let (q, r) = Divisor::with_step(b.abs(), quotient_bits.div_ceil(rounds)).div_rem(a);
    (if b.is_negative() { -q } else { q }, r)
}

/// Whether num-bigint divides `a` by `b` faster.
#[inline]
pub(super) fn is_short(a: &BigInt, b: &BigInt) -> bool {
    !is_long(length(b).min(length(a).saturating_sub(length(b))) / 2)
}

/// `n`·2^`shift`, rounded down.
fn shifted(n: &BigInt, shift: i64) -> BigInt {
    if shift < 0 { n >> -shift } else { n << shift }
}

/// 2^(k + `precision`)/d to within 3, where d has k bits.
fn reciprocal(d: &BigInt, precision: u64) -> BigInt {
    let k = precision + GUARD;
    let d = shifted(d, k as i64 - d.bits() as i64);
    if precision < NEWTON_BITS {
        return (BigInt::one() << (k + precision)) / d;
    }
    // With x = (1 − ε)/d, the step gives x + x·ε = (1 − ε²)/d.
    let half = precision / 2 + GUARD;
    let x = reciprocal(&d, half);
    let error = short_difference(&(BigInt::one() << (k + half)), &d, &x, k + 2);
    let correction = product(&x, &(error >> half)) >> (half + GUARD);
    (x << (precision - half)) + correction
}

/// A positive number, prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Divisor {
    value: BigInt,
    /// The bits of a quotient that one round finds.
    step: u64,
    /// To `step + GUARD` bits, if the value is long enough to gain by it.
    reciprocal: Option<BigInt>,
}

impl Divisor {
    /// Prepares to divide by the magnitude of `value`, which is not 0.
    pub fn new(value: &BigInt) -> Self {
        Self::with_step(value.abs(), value.bits() + 1)
    }

    fn with_step(value: BigInt, step: u64) -> Self {
        let reciprocal = is_long(length(&value)).then(|| reciprocal(&value, step + GUARD));
        Self { value, step, reciprocal }
    }

    /// The divisor.
    pub fn value(&self) -> &BigInt {
        &self.value
    }

    /// The least non-negative residue of `n`.
    pub fn residue(&self, n: &BigInt) -> BigInt {
        let remainder = self.div_rem(n).1;
        if remainder.is_negative() { remainder + &self.value } else { remainder }
    }

    /// The quotient rounded towards 0, and its remainder.
    pub fn div_rem(&self, n: &BigInt) -> (BigInt, BigInt) {
        let long = length(n) > length(&self.value) + 16;
        let Some(reciprocal) = self.reciprocal.as_ref().filter(|_| long) else {
            return n.div_rem(&self.value);
        };
        let (q, r) = self.divide(n.abs(), reciprocal);
        if n.sign() == Sign::Minus { (-q, -r) } else { (q, r) }
    }

    fn divide(&self, n: BigInt, reciprocal: &BigInt) -> (BigInt, BigInt) {
        let (d, k) = (&self.value, self.value.bits());
        let Some(excess) = n.bits().checked_sub(k) else { return (BigInt::zero(), n) };
        if excess > self.step {
            let low_bits = excess.div_ceil(self.step) / 2 * self.step;
            let high = &n >> low_bits;
            let low = n - (&high << low_bits);
            let (upper, carried) = self.divide(high, reciprocal);
            let (lower, remainder) = self.divide((carried << low_bits) + low, reciprocal);
            return ((upper << low_bits) + lower, remainder);
        }
        // Each of the two factors is off by under 2⁻⁶ of a unit of the quotient.
        let leading = reciprocal >> (self.step - excess);
        let mut q = product(&(&n >> (k - GUARD)), &leading) >> (excess + 2 * GUARD);
        let mut r = short_difference(&n, &q, d, k + 1);
        if r.is_negative() {
            (q, r) = (q - 1, r + d);
        } else if r >= *d {
            (q, r) = (q + 1, r - d);
        }
        assert!(!r.is_negative() && r < *d, "the estimate is off by at most 1");
        (q, r)
    }
}
