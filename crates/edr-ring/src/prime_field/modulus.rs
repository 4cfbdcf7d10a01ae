//! Primes that fit a word.

use crate::word::WordModulus;

/// Why a number cannot be the modulus of [`Gf`](crate::Gf).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModulusError {
    /// The number is not a prime.
    #[error("{0} is not a prime")]
    NotPrime(u64),
    /// The number is 2⁶³ or more.
    #[error("{0} is too large: the modulus must be under 2^63")]
    TooLarge(u64),
    /// [`RuntimePrime`](crate::RuntimePrime), or the task that is running, already has this other prime.
    #[error("the modulus is already set to {0}")]
    AlreadySet(u64),
}

/// A prime under 2⁶³, checked, with the reciprocal that spares its arithmetic any division.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeModulus(WordModulus);

impl PrimeModulus {
    /// The modulus `p`, if it is a prime under 2⁶³.
    pub const fn new(p: u64) -> Result<Self, ModulusError> {
        if p >> 63 != 0 {
            return Err(ModulusError::TooLarge(p));
        }
        if !is_prime(p) {
            return Err(ModulusError::NotPrime(p));
        }
        Ok(Self(WordModulus::new(p)))
    }

    /// The prime.
    #[inline]
    pub const fn get(self) -> u64 {
        self.0.get()
    }

    /// Its arithmetic.
    #[doc(hidden)]
    #[inline]
    pub const fn word(self) -> WordModulus {
        self.0
    }
}

/// Whether `n` is a prime. The answer is certain: no composite under 2⁶⁴ is a strong probable
/// prime to the first twelve prime bases.
///
/// ```
/// assert!(edr_ring::is_prime((1 << 61) - 1) && !edr_ring::is_prime(3_215_031_751));
/// ```
pub const fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let mut i = 0;
    while i < BASES.len() {
        if n < 2 || n.is_multiple_of(BASES[i]) {
            return n == BASES[i];
        }
        i += 1;
    }
    while i > 0 && is_strong_probable_prime(n, BASES[i - 1]) {
        i -= 1;
    }
    i == 0
}

/// For an odd `n`. Residues are in Montgomery's form, times 2⁶⁴, so no product divides.
const fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    const fn times(a: u64, b: u64, n: u64, inverse: u64) -> u64 {
        let product = a as u128 * b as u128;
        let multiple = (product as u64).wrapping_mul(inverse) as u128 * n as u128;
        let (difference, negative) =
            ((product >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        difference.wrapping_add(if negative { n } else { 0 })
    }
    // Newton's iteration for 1/n modulo 2⁶⁴.
    let mut inverse = n;
    while n.wrapping_mul(inverse) != 1 {
        inverse = inverse.wrapping_mul(2_u64.wrapping_sub(n.wrapping_mul(inverse)));
    }
    let (one, mut base) = (n.wrapping_neg() % n, (((base as u128) << 64) % n as u128) as u64);
    let mut twos = (n - 1).trailing_zeros();
    let (mut exponent, mut power) = ((n - 1) >> twos, one);
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = times(power, base, n, inverse);
        }
        (base, exponent) = (times(base, base, n, inverse), exponent >> 1);
    }
    if power == one {
        return true;
    }
    while twos > 1 && power != n - one {
        (power, twos) = (times(power, power, n, inverse), twos - 1);
    }
    power == n - one
}
