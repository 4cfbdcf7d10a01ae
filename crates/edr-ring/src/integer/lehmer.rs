//! Lehmer's gcd. The leading words of two numbers settle 30 or 60 bits of their Euclidean
//! quotients, which one pass over the limbs then applies; num-bigint's binary gcd makes a pass
//! for every bit or two.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{AsPrimitive, PrimInt, Zero};

/// Little-endian, with no leading zero.
type Limbs = Vec<u64>;

/// Past so many limbs, two leading words are used in place of one.
const DOUBLE_LIMBS: usize = 48;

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
    let mut euclid =
        Remainders::new(value.mod_floor(modulus).magnitude(), modulus.magnitude(), true);
    while bits(&euclid.r[1]) > numerator_bits {
        // A batch of steps takes off under 64 bits, so from here it cannot pass the goal.
        if bits(&euclid.r[1]) > numerator_bits + 64 { euclid.advance() } else { euclid.divide() }
    }
    let numerator = BigInt::from(number(&euclid.r[1]));
    let denominator = euclid.x.map_or(BigInt::zero(), |x| number(&x[1]).into());
    (if euclid.odd_steps { numerator } else { -numerator }, denominator)
}

/// Two consecutive remainders, and the magnitudes of their coefficients, whose signs alternate.
struct Remainders {
    r: [Limbs; 2],
    x: Option<[Limbs; 2]>,
    odd_steps: bool,
}

impl Remainders {
    fn new(a: &BigUint, b: &BigUint, extended: bool) -> Self {
        let odd_steps = a < b;
        let (mut r, mut x) = ([a.to_u64_digits(), b.to_u64_digits()], [vec![1], vec![]]);
        if odd_steps {
            r.reverse();
            x.reverse();
        }
        Self { r, x: extended.then_some(x), odd_steps }
    }

    fn finish(mut self) -> (BigUint, BigInt) {
        while !self.r[1].is_empty() {
            self.advance();
        }
        let x = self.x.map_or(BigInt::zero(), |x| number(&x[0]).into());
        (number(&self.r[0]), if self.odd_steps { -x } else { x })
    }

    fn advance(&mut self) {
        match leading_quotients(&self.r) {
            (_, 0) => self.divide(),
            (matrix, steps) => self.apply(matrix, steps % 2 == 1),
        }
    }

    fn divide(&mut self) {
        let (quotient, remainder) = number(&self.r[0]).div_rem(&number(&self.r[1]));
        self.r = [std::mem::take(&mut self.r[1]), remainder.to_u64_digits()];
        if let Some(x) = &mut self.x {
            let next = number(&x[0]) + quotient * number(&x[1]);
            *x = [std::mem::take(&mut x[1]), next.to_u64_digits()];
        }
        self.odd_steps ^= true;
    }

    fn apply(&mut self, [a, b, c, d]: [u64; 4], odd: bool) {
        let [a, b, c, d] = [a, b, c, d].map(u128::from);
        // Each of the two is a difference known to be non-negative; which way round alternates.
        let difference = |plus: u128, minus: u128| plus as i128 - minus as i128;
        if odd {
            combine(&mut self.r, |u, v| [difference(b * v, a * u), difference(c * u, d * v)]);
        } else {
            combine(&mut self.r, |u, v| [difference(a * u, b * v), difference(d * v, c * u)]);
        }
        if let Some(x) = &mut self.x {
            combine(x, |u, v| [(a * u + b * v) as i128, (c * u + d * v) as i128]);
        }
        self.odd_steps ^= odd;
    }
}

/// The magnitudes of the product of the steps that the leading bits settle, and their count.
/// They are under 2⁶², so sums of their products with limbs fit an `i128`.
fn leading_quotients([u, v]: &[Limbs; 2]) -> ([u64; 4], u32) {
    let head = |n: &Limbs, shift: usize| {
        let limb = |i: usize| u128::from(n.get(shift / 64 + i).copied().unwrap_or(0));
        (limb(1) << 64 | limb(0)) >> (shift % 64) | limb(2) << (127 - shift % 64) << 1
    };
    // Wide divisions are slow, and pay only by halving the passes over many limbs.
    if u.len() > DOUBLE_LIMBS {
        let shift = bits(u) as usize - 122;
        return settled(head(u, shift), head(v, shift), false);
    }
    let shift = bits(u).saturating_sub(62) as usize;
    settled(head(u, shift) as u64, head(v, shift) as u64, shift == 0)
}

/// Euclid's steps on the heads `u` and `v`: all of them if these are the `whole` numbers.
fn settled<T: PrimInt + AsPrimitive<u64>>(mut u: T, mut v: T, whole: bool) -> ([u64; 4], u32) {
    let ([mut a, mut b, mut c, mut d], mut steps) = ([T::one(), T::zero(), T::zero(), T::one()], 0);
    while !v.is_zero() {
        let q = u / v;
        let (r, e, f) = (u - q * v, a + q * c, b + q * d);
        // Jebelean's condition: the bits cut off cannot change this quotient.
        if !whole && (r < f || v - r < d + f) {
            break;
        }
        (u, v, a, b, c, d) = (v, r, c, d, e, f);
        steps += 1;
    }
    ([a, b, c, d].map(T::as_), steps)
}

/// Applies a linear map, given on a limb of each, to two numbers that stay non-negative.
#[inline(always)]
fn combine([u, v]: &mut [Limbs; 2], map: impl Fn(u128, u128) -> [i128; 2]) {
    let length = u.len().max(v.len()) + 1;
    u.resize(length, 0);
    v.resize(length, 0);
    let mut carries = [0; 2];
    for (u, v) in u.iter_mut().zip(v.iter_mut()) {
        let [x, y] = map((*u).into(), (*v).into());
        let sums = [x + carries[0], y + carries[1]];
        [*u, *v] = sums.map(|sum| sum as u64);
        carries = sums.map(|sum| sum >> 64);
    }
    for limbs in [u, v] {
        while limbs.pop_if(|top| *top == 0).is_some() {}
    }
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

fn number(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn natural() -> impl Strategy<Value = BigUint> {
        let limb = prop_oneof![4 => any::<u64>(), 1 => Just(0), 1 => Just(u64::MAX), 1 => 0..9_u64];
        prop_oneof![30 => 0..7_usize, 1 => 40..60_usize]
            .prop_flat_map(move |length| prop::collection::vec(limb.clone(), length))
            .prop_map(|limbs| number(&limbs))
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn reconstructs_a_fraction(n in natural(), d in natural(), negative: bool) {
            let (n, d) = (BigInt::from(n), BigInt::from(d * 3_u8 + 1_u8));
            let (n, g) = (if negative { -&n } else { n.clone() }, n.gcd(&d));
            let modulus = num_traits::pow(BigInt::from(3), ((n.bits() + d.bits()) * 2 / 3 + 2) as usize);
            let value = &n * d.modinv(&modulus).unwrap();
            prop_assert_eq!(rational_reconstruction(&value, &modulus, n.bits()), (n / &g, d / g));
        }

        #[test]
        fn agrees_with_euclid(a in natural(), b in natural(), common in natural()) {
            let (a, b) = (a * &common, b * &common);
            let expected = BigInt::from(a.clone()).extended_gcd(&b.clone().into());
            let (g, x) = gcd_and_coefficient(&a, &b);
            prop_assert_eq!(&g, expected.gcd.magnitude());
            prop_assert_eq!(gcd(&a, &b), g);
            prop_assert_eq!(x, expected.x);
        }
    }
}
