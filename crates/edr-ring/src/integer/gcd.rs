//! Euclid's algorithm in subquadratic time: the half-gcd, above Lehmer's batches.
//!
//! Say that (u, v) is *above* s if v ≥ 2ˢ and u − v ≥ 2ˢ. Everything rests on one lemma. Let the
//! leading h bits of two numbers, with k more cut off, be taken by steps of Euclid's algorithm to a
//! pair above t ≥ h/2 + 1. The entries of the product of the steps are under 2^(h−t) ≤ 2^(t−2), so
//! the bits cut off move v and u − v by less than 2^(k+t−1). The same steps therefore take the
//! whole numbers to a pair above k + t − 1; and as that pair has u > v > 0, they are the steps of
//! Euclid's algorithm on the whole numbers. No step is ever taken back, and every result is the
//! one that the plain algorithm gives.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::division::div_rem;
use super::lehmer::Batch;
use super::limbs::{bits, number};
use super::product::{is_long, matrix_product, product};
use crate::DvdRing;

pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (large, small) = if a < b { (b, a) } else { (a, b) };
    match u64::try_from(small) {
        Ok(0) => large.clone(),
        Ok(word) => (large % word).iter_u64_digits().next().unwrap_or(0).gcd(&word).into(),
        Err(_) => Remainders::new(a, b, false).finish().0,
    }
}

/// The gcd `g`, and the `x` of Euclid's algorithm, for which `x·a ≡ g (mod b)`.
pub(super) fn gcd_and_coefficient(a: &BigUint, b: &BigUint) -> (BigUint, BigInt) {
    Remainders::new(a, b, true).finish()
}

/// The fraction `(numerator, denominator)` congruent to `value` modulo `modulus > 0` that
/// Euclid's algorithm finds first with a numerator of at most `numerator_bits` bits. The
/// denominator is positive.
///
/// If `value` is congruent to a fraction with such a numerator, and a denominator that is coprime
/// to the modulus and under `modulus / 2^(numerator_bits + 1)`, this is it, in lowest terms.
///
/// ```
/// let [value, modulus] = [667, 1000].map(edr_ring::BigInt::from);
/// assert_eq!(edr_ring::rational_reconstruction(&value, &modulus, 4), (1.into(), 3.into()));
/// ```
pub fn rational_reconstruction(
    value: &BigInt,
    modulus: &BigInt,
    numerator_bits: u64,
) -> (BigInt, BigInt) {
    let mut euclid = Remainders::new(value.residue(modulus).magnitude(), modulus.magnitude(), true);
    euclid.descend(numerator_bits);
    while bits(&euclid.r[1]) > numerator_bits {
        euclid.advance(Some(numerator_bits));
    }
    let numerator = BigInt::from(number(&euclid.r[1]));
    (if euclid.odd_steps { numerator } else { -numerator }, number(&euclid.x[0][1]).into())
}

/// Two consecutive remainders, and the magnitudes of their coefficients, whose signs alternate.
struct Remainders {
    r: [Vec<u64>; 2],
    /// The coefficients of none, one or both of the numbers that it began with.
    x: Vec<[Vec<u64>; 2]>,
    odd_steps: bool,
}

fn integer(limbs: &[u64]) -> BigInt {
    number(limbs).into()
}

fn limbs(n: &BigInt) -> Vec<u64> {
    n.magnitude().to_u64_digits()
}

impl Remainders {
    fn new(a: &BigUint, b: &BigUint, extended: bool) -> Self {
        let odd_steps = a < b;
        let mut r = [a.to_u64_digits(), b.to_u64_digits()];
        let mut x = if extended { vec![[vec![1], vec![]]] } else { Vec::new() };
        if odd_steps {
            r.reverse();
            x.iter_mut().for_each(|x| x.reverse());
        }
        Self { r, x, odd_steps }
    }

    fn finish(mut self) -> (BigUint, BigInt) {
        while !self.r[1].is_empty() {
            if !self.halve(0) {
                self.advance(None);
            }
        }
        let x = self.x.first().map_or(BigInt::zero(), |x| integer(&x[0]));
        (number(&self.r[0]), if self.odd_steps { -x } else { x })
    }

    /// Takes at least one step. Only a single step may end in a pair that is not above `floor`.
    fn advance(&mut self, floor: Option<u64>) {
        match Batch::leading(&self.r, floor) {
            Some(batch) => self.apply(batch),
            None => drop(self.divide(None)),
        }
    }

    /// Takes steps that stay above `floor`, until it is within a word.
    fn descend(&mut self, floor: u64) {
        while bits(&self.r[1]) > floor + 32 {
            if self.halve(floor) {
                continue;
            }
            match Batch::leading(&self.r, Some(floor)) {
                Some(batch) => self.apply(batch),
                None if self.divide(Some(floor)) => {}
                None => return,
            }
        }
    }

    fn apply(&mut self, batch: Batch) {
        batch.apply_to_remainders(&mut self.r);
        self.x.iter_mut().for_each(|x| batch.apply_to_coefficients(x));
        self.odd_steps ^= batch.odd;
    }

    /// Takes one step, unless that would not stay above `floor`.
    fn divide(&mut self, floor: Option<u64>) -> bool {
        let divisor = integer(&self.r[1]);
        let (quotient, remainder) = div_rem(&integer(&self.r[0]), &divisor);
        if floor.is_some_and(|s| remainder.bits() <= s || (divisor - &remainder).bits() <= s) {
            return false;
        }
        self.r = [std::mem::take(&mut self.r[1]), limbs(&remainder)];
        for x in &mut self.x {
            let next = integer(&x[0]) + product(&quotient, &integer(&x[1]));
            *x = [std::mem::take(&mut x[1]), limbs(&next)];
        }
        self.odd_steps ^= true;
        true
    }

    /// Takes the steps, above `floor`, that halve a leading part of the numbers. Declines if there
    /// are none, or too few to repay long products.
    fn halve(&mut self, floor: u64) -> bool {
        let length = self.r[0].len();
        let room = length.saturating_sub(floor.div_ceil(64) as usize + 1);
        // The limbs to remove: all there is room for, if that leaves a fifth of them unseen.
        let removed = if 5 * room <= 2 * length { room } else { length / 4 + 1 };
        let cut = length.saturating_sub(2 * removed);
        if !is_long(removed) || self.r[1].len() <= length - removed {
            return false;
        }
        let mut leading = Self {
            r: self.r.each_ref().map(|r| r[cut..].to_vec()),
            x: vec![[vec![1], vec![]], [vec![], vec![1]]],
            odd_steps: false,
        };
        leading.descend(bits(&leading.r[0]).div_ceil(2) + 1);
        if leading.x[1][0].is_empty() {
            return false;
        }
        // With signs (+, −), remainders and coefficients are all taken by one positive matrix.
        let steps: Vec<BigInt> = leading.x.as_flattened().iter().map(|x| integer(x)).collect();
        let mut rows = vec![integer(&self.r[0][..cut]), -integer(&self.r[1][..cut])];
        rows.extend(self.x.as_flattened().iter().map(|x| integer(x)));
        let [rows, steps] = [&rows, &steps].map(|entries| entries.iter().collect::<Vec<_>>());
        let products = matrix_product(&rows, &steps, 2);
        for (i, low) in products[..2].iter().enumerate() {
            let high = integer(&leading.r[i]) << (64 * cut);
            let minus = leading.odd_steps ^ (i == 1);
            self.r[i] = limbs(&if minus { high - low } else { high + low });
        }
        for (x, product) in self.x.as_flattened_mut().iter_mut().zip(&products[2..]) {
            *x = limbs(product);
        }
        self.odd_steps ^= leading.odd_steps;
        true
    }
}
