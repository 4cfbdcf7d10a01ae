//! Residues modulo any n, as little-endian limbs: as many as n − 1 has, or none for zero.

use edr_ring::long::number;
use edr_ring::word::{borrowing_sub, carrying_add, carrying_mul_add};
use edr_ring::{BigInt, DvdRing, IntegralDomain};
use num_bigint::Sign;

use super::arithmetic::{Arithmetic, Residue};
use crate::integer::fixed_width::{load, negate};

/// Up to so many limbs, the loops are unrolled and the sums are on the stack.
const UNROLLED: usize = 8;

/// From so many limbs on, the products of `BigInt` beat the schoolbook's.
const KARATSUBA: usize = 96;

type Value = Box<[u64]>;

fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

fn value(limbs: &[u64]) -> Value {
    if trimmed(limbs).is_empty() { Value::default() } else { limbs.into() }
}

impl Residue for Value {
    #[inline]
    fn is_zero(&self) -> bool {
        self.is_empty()
    }

    fn is_one(&self) -> bool {
        trimmed(self) == [1]
    }

    fn lift(&self) -> BigInt {
        number(self).into()
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (mut rest, mut quotient) = ([self, &[0][..]].concat(), vec![0; self.len()]);
        divide(&mut rest, trimmed(divisor), |place, digit| quotient[place] = digit);
        (value(&quotient), value(&rest[..self.len()]))
    }
}

/// Knuth's long division of `rest`, whose top limb is zero, down to the remainder. `digit` is given
/// each limb of the quotient that may not be zero, with its place.
#[inline(always)]
fn divide(rest: &mut [u64], divisor: &[u64], mut digit: impl FnMut(usize, u64)) {
    let (width, shift) = (divisor.len(), divisor[divisor.len() - 1].leading_zeros());
    // Limb k of the number times 2^shift.
    let shifted = |x: &[u64], k: usize| {
        let below = k.checked_sub(1).map_or(0, |k| x[k]);
        ((u128::from(x[k]) << 64 | u128::from(below)) << shift >> 64) as u64
    };
    let top = u128::from(shifted(divisor, width - 1));
    for place in (0..rest.len().saturating_sub(width)).rev() {
        let window = &mut rest[place..=place + width];
        let head =
            u128::from(shifted(window, width)) << 64 | u128::from(shifted(window, width - 1));
        if head < top {
            continue;
        }
        // It is never too small, and at most 2 too large.
        let mut guess = u64::try_from(head / top).unwrap_or(u64::MAX);
        let (mut carry, mut is_negative) = (0, false);
        for (x, &d) in window.iter_mut().zip(divisor) {
            let low;
            (low, carry) = carrying_mul_add(guess, d, 0, carry);
            (*x, is_negative) = borrowing_sub(*x, low, is_negative);
        }
        (window[width], is_negative) = borrowing_sub(window[width], carry, is_negative);
        while is_negative {
            guess -= 1;
            is_negative = !add(window, divisor);
        }
        digit(place, guess);
    }
}

/// Adds `x` to `sum`, which is no shorter, and says whether that overflows.
#[inline(always)]
fn add(sum: &mut [u64], x: &[u64]) -> bool {
    let mut carry = false;
    for (k, limb) in sum.iter_mut().enumerate() {
        (*limb, carry) = carrying_add(*limb, x.get(k).copied().unwrap_or(0), carry);
    }
    carry
}

/// Adds the products of the limbs of `a` with those of `b` in reverse.
#[inline(always)]
fn add_column(column: &mut (u128, u64), a: &[u64], b: &[u64]) {
    let (mut low, mut high) = *column;
    for (&a, &b) in a.iter().zip(b.iter().rev()) {
        let over;
        (low, over) = low.overflowing_add(u128::from(a) * u128::from(b));
        high = high.wrapping_add(over.into());
    }
    *column = (low, high);
}

pub struct InLimbs<'a> {
    modulus: &'a BigInt,
    divisor: Vec<u64>,
    width: usize,
}

impl<'a> InLimbs<'a> {
    pub fn new(modulus: &'a BigInt) -> Self {
        let width = (modulus - 1_u8).iter_u64_digits().len();
        Self { modulus, divisor: modulus.iter_u64_digits().collect(), width }
    }

    fn unrolled<const W: usize>(&self, sum: &mut Value, a: &[Value], b: &[Value]) {
        let (mut total, mut columns) = ([0; 2 * UNROLLED + 2], [[(0, 0); W]; 2]);
        self.schoolbook(sum, (a, b), &mut total[..2 * W + 2], columns.as_flattened_mut());
    }

    /// Comba's order: the products of limbs with one weight are summed in three words of their own,
    /// and nothing is carried from these `columns` until the end.
    #[inline(always)]
    fn schoolbook(
        &self,
        sum: &mut Value,
        (a, b): (&[Value], &[Value]),
        total: &mut [u64],
        columns: &mut [(u128, u64)],
    ) {
        let (width, mut is_changed) = (columns.len() / 2, false);
        for (a, b) in a.iter().zip(b).filter(|(a, b)| a.len() == width && b.len() == width) {
            is_changed = true;
            for k in 0..width {
                add_column(&mut columns[k], &a[..=k], &b[..=k]);
                add_column(&mut columns[width + k], &a[k + 1..], &b[k + 1..]);
            }
        }
        if !is_changed {
            return;
        }
        let mut carry = 0_u128;
        for (k, limb) in total.iter_mut().enumerate() {
            let (low, high) = columns.get(k).copied().unwrap_or_default();
            let (low, over) = low.overflowing_add(carry + u128::from(*sum.get(k).unwrap_or(&0)));
            (*limb, carry) = (low as u64, u128::from(high + u64::from(over)) << 64 | low >> 64);
        }
        divide(total, &self.divisor, |_, _| ());
        match &total[..width] {
            rest if sum.is_empty() || trimmed(rest).is_empty() => *sum = value(rest),
            rest => sum.copy_from_slice(rest),
        }
    }
}

impl Arithmetic for InLimbs<'_> {
    type Value = Value;

    fn modulus(&self) -> &BigInt {
        self.modulus
    }

    fn cost(&self) -> usize {
        16 + 8 * self.width * self.width
    }

    fn heap(&self) -> u64 {
        16 + 8 * self.width as u64
    }

    fn residue(&self, x: &BigInt) -> Value {
        if x.sign() == Sign::NoSign {
            return Value::default();
        } else if x.magnitude() >= self.modulus.magnitude() {
            return self.residue(&x.residue(self.modulus));
        }
        let mut limbs = vec![0; self.width];
        load(&mut limbs, x);
        if x.sign() == Sign::Minus {
            add(&mut limbs, &self.divisor);
        }
        limbs.into()
    }

    fn negated(&self, x: &Value) -> Value {
        let mut limbs = x.clone();
        negate(&mut limbs);
        add(&mut limbs, &self.divisor);
        limbs
    }

    fn add_dot(&self, sum: &mut Value, a: &[Value], b: &[Value]) {
        match self.width {
            2 => self.unrolled::<2>(sum, a, b),
            3 => self.unrolled::<3>(sum, a, b),
            4 => self.unrolled::<4>(sum, a, b),
            5 => self.unrolled::<5>(sum, a, b),
            6 => self.unrolled::<6>(sum, a, b),
            7 => self.unrolled::<7>(sum, a, b),
            UNROLLED => self.unrolled::<UNROLLED>(sum, a, b),
            width @ ..KARATSUBA => {
                self.schoolbook(
                    sum,
                    (a, b),
                    &mut vec![0; 2 * width + 2],
                    &mut vec![(0, 0); 2 * width],
                );
            }
            _ => {
                let mut total = sum.lift();
                a.iter().zip(b).for_each(|(a, b)| total.add_product(&a.lift(), &b.lift()));
                *sum = self.residue(&total);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use edr_ring::BigInt;

    use super::*;

    #[test]
    fn every_width_agrees_with_big_integers_at_the_edges_of_limbs() {
        let sizes = [65, 127, 128, 192, 200, 320, 384, 448, 512, 513, 64 * KARATSUBA];
        for (bits, offset) in sizes.into_iter().flat_map(|bits| [-1, 0, 1].map(|k| (bits, k))) {
            let n: BigInt = (BigInt::from(1) << bits) + offset;
            let ring = InLimbs::new(&n);
            let values = [0.into(), 1.into(), u64::MAX.into(), &n / 3, &n >> 1, &n >> 64, &n - 1];
            for (x, y) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
                let (a, b, mut sum) = (ring.residue(x), ring.residue(y), ring.residue(&-x));
                assert_eq!(sum, ring.negated(&a));
                ring.add_dot(&mut sum, &vec![a.clone(); 5], &vec![b.clone(); 5]);
                assert_eq!(sum, ring.residue(&(x * y * 5 - x)));
                if !b.is_zero() {
                    assert_eq!(a.div_rem(&b), (ring.residue(&(x / y)), ring.residue(&(x % y))));
                }
            }
        }
    }
}
