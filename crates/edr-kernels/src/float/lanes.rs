//! Arithmetic modulo several primes at once, one in each lane of a vector.

use std::array::from_fn;

use edr_ring::BigInt;
use num_bigint::Sign;
use pulp::Simd;

use super::modulus::{MODULUS_LIMIT, Modulus, ROUNDER};

/// Two of the widest vectors, so that one's products fill the other's waits.
pub(crate) const LANES: usize = 16;

/// The bits of a digit, and the products of one with a residue that add up to 2⁵².
pub(crate) const DIGIT_BITS: u64 = 24;
const TERMS: usize = 64;

/// An integer for each prime.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [f64; LANES]);

impl Lanes {
    pub(crate) const ZERO: Self = Self::all(0.0);
    pub(crate) const ONE: Self = Self::all(1.0);

    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(true, |all, &x| all & (x == 0.0))
    }

    #[inline(always)]
    const fn all(x: f64) -> Self {
        Self([x; LANES])
    }
}

/// The digits of `x`, lowest first, each with its sign.
pub(crate) fn digits(x: &BigInt) -> Vec<f64> {
    let sign = if x.sign() == Sign::Minus { -1.0 } else { 1.0 };
    let digit = |bytes: &[u8]| bytes.iter().rfold(0, |digit, &byte| digit << 8 | u32::from(byte));
    let bytes = if x.sign() == Sign::NoSign { Vec::new() } else { x.magnitude().to_bytes_le() };
    bytes.chunks(DIGIT_BITS as usize / 8).map(|bytes| sign * f64::from(digit(bytes))).collect()
}

pub(crate) struct Moduli<S> {
    simd: S,
    negated: Lanes,
    reciprocals: Lanes,
    /// Each prime less 2.
    exponents: [u64; LANES],
    /// The residues of the first powers of the base of the digits.
    powers: [Lanes; TERMS + 1],
}

impl<S: Simd> Moduli<S> {
    /// The last of the `primes` fills any lanes that are left.
    #[inline(always)]
    pub(crate) fn new(simd: S, primes: &[Modulus]) -> Self {
        let values: [u32; LANES] = from_fn(|l| primes[l.min(primes.len() - 1)].value());
        let mut this = Self {
            simd,
            negated: Lanes(values.map(|p| -f64::from(p))),
            reciprocals: Lanes(values.map(|p| 1.0 / f64::from(p))),
            exponents: values.map(|p| u64::from(p) - 2),
            powers: [Lanes::ONE; TERMS + 1],
        };
        this.powers[1] = this.reduce(&Lanes::all((1 << DIGIT_BITS).into()));
        for k in 2..=TERMS {
            this.powers[k] = this.times(&this.powers[k / 2], &this.powers[k - k / 2]);
        }
        this
    }

    /// `a·b + c`, unreduced. Left to itself, the compiler would vectorise across the callers' loops.
    #[inline(always)]
    pub(crate) fn mul_add(&self, a: &Lanes, b: &Lanes, c: &Lanes) -> Lanes {
        let mut sum = *c;
        let (a, b) = (S::as_simd_f64s(&a.0).0, S::as_simd_f64s(&b.0).0);
        for (k, sum) in S::as_mut_simd_f64s(&mut sum.0).0.iter_mut().enumerate() {
            *sum = self.simd.mul_add_e_f64s(a[k], b[k], *sum);
        }
        sum
    }

    #[inline(always)]
    pub(crate) fn negate(&self, x: &Lanes) -> Lanes {
        self.mul_add(x, &Lanes::all(-1.0), &Lanes::ZERO)
    }

    /// As [`Modulus::reduce`].
    #[inline(always)]
    pub(crate) fn reduce(&self, x: &Lanes) -> Lanes {
        let shifted = self.mul_add(x, &self.reciprocals, &Lanes::all(ROUNDER));
        let quotient = self.mul_add(&shifted, &Lanes::ONE, &Lanes::all(-ROUNDER));
        self.mul_add(&quotient, &self.negated, x)
    }

    #[inline(always)]
    pub(crate) fn times(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.reduce(&self.mul_add(a, b, &Lanes::ZERO))
    }

    /// The power p − 2, which is the inverse of all but 0.
    #[inline(always)]
    pub(crate) fn inverse(&self, x: &Lanes) -> Lanes {
        let (mut power, mut square) = (Lanes::ONE, *x);
        for bit in 0..MODULUS_LIMIT.ilog2() {
            let mut factor = square;
            for (factor, exponent) in factor.0.iter_mut().zip(&self.exponents) {
                *factor = if exponent & 1 << bit == 0 { 1.0 } else { *factor };
            }
            (power, square) = (self.times(&power, &factor), self.times(&square, &square));
        }
        power
    }

    /// Of the integer with these [`digits`].
    #[inline(always)]
    pub(crate) fn residue(&self, digits: &[f64]) -> Lanes {
        let mut residue = Lanes::ZERO;
        for digits in digits.chunks(TERMS).rev() {
            // Four sums, so that no product waits for the one before.
            let (mut sums, (fours, rest)) = ([Lanes::ZERO; 4], digits.as_chunks::<4>());
            for (four, powers) in fours.iter().zip(self.powers.as_chunks::<4>().0) {
                for k in 0..4 {
                    sums[k] = self.mul_add(&Lanes::all(four[k]), &powers[k], &sums[k]);
                }
            }
            for (&digit, power) in rest.iter().zip(&self.powers[4 * fours.len()..]) {
                sums[0] = self.mul_add(&Lanes::all(digit), power, &sums[0]);
            }
            let low = self.mul_add(&sums[0], &Lanes::ONE, &sums[1]);
            let high = self.mul_add(&sums[2], &Lanes::ONE, &sums[3]);
            let sum = self.mul_add(&low, &Lanes::ONE, &high);
            residue = self.reduce(&self.mul_add(&residue, &self.powers[TERMS], &sum));
        }
        residue
    }
}
