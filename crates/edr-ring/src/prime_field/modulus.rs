//! Arithmetic modulo a prime that fits a word.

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
pub struct PrimeModulus {
    prime: u64,
    /// `⌊(2¹²⁸ − 1) / d⌋ − 2⁶⁴`, where `d = prime << shift` has its top bit set.
    reciprocal: u64,
    shift: u32,
}

impl PrimeModulus {
    /// The modulus `p`, if it is a prime under 2⁶³.
    pub const fn new(p: u64) -> Result<Self, ModulusError> {
        if p >> 63 != 0 {
            return Err(ModulusError::TooLarge(p));
        }
        if !is_prime(p) {
            return Err(ModulusError::NotPrime(p));
        }
        let shift = p.leading_zeros();
        Ok(Self { prime: p, reciprocal: (u128::MAX / (p << shift) as u128) as u64, shift })
    }

    /// The prime.
    #[inline]
    pub const fn get(self) -> u64 {
        self.prime
    }

    /// The quotient and remainder of `n < p·2⁶⁴`, by Möller and Granlund's division.
    #[doc(hidden)]
    #[inline]
    pub fn div_rem(self, n: u128) -> (u64, u64) {
        let (n, d) = (n << (self.shift & 63), self.prime << self.shift);
        let estimate = (self.reciprocal as u128 * (n >> 64)).wrapping_add(n);
        let mut q = ((estimate >> 64) as u64).wrapping_add(1);
        let mut r = (n as u64).wrapping_sub(q.wrapping_mul(d));
        let over = r > estimate as u64;
        (q, r) = (q.wrapping_sub(over as u64), r.wrapping_add(if over { d } else { 0 }));
        if r >= d {
            (q, r) = (q.wrapping_add(1), r - d);
        }
        (q, r >> self.shift)
    }

    /// The residue of `n < 2p`.
    #[inline]
    pub(crate) fn fold(self, n: u64) -> u64 {
        n.min(n.wrapping_sub(self.prime))
    }

    /// `a·b + c`, for residues.
    #[doc(hidden)]
    #[inline]
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.div_rem(a as u128 * b as u128 + c as u128).1
    }

    /// The inverse of a nonzero residue.
    #[doc(hidden)]
    pub fn invert(self, a: u64) -> u64 {
        let (mut r, mut next_r, mut x, mut next_x) = (self.prime, a, 0, 1);
        while next_r > 1 {
            let q = r / next_r;
            (r, next_r, x, next_x) = (next_r, r % next_r, next_x, x - q as i64 * next_x);
        }
        next_x.rem_euclid(self.prime as i64) as u64
    }

    /// The residue of `n`.
    pub(crate) fn reduce(self, n: &num_bigint::BigInt) -> u64 {
        let limbs = n.iter_u64_digits().rev();
        let append = |r: u64, limb: u64| self.div_rem((r as u128) << 64 | limb as u128).1;
        let r = if limbs.len() < 8 {
            limbs.fold(0, append)
        } else {
            // Horner's rule on two words, with the residues of 2⁶⁴ and 2¹²⁸, divides only at the end.
            let (base, square) = (append(1, 0) as u128, append(append(1, 0), 0) as u128);
            let step =
                |r: u128, limb| (r >> 64) * square + (r as u64 as u128) * base + limb as u128;
            let r = limbs.fold(0, step);
            append(append(0, (r >> 64) as u64), r as u64)
        };
        if n.sign() == num_bigint::Sign::Minus { self.fold(self.prime - r) } else { r }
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
