//! Arithmetic modulo any number that fits a word. This is shared with the other edr crates and is
//! not public API.

use num_bigint::{BigInt, Sign};

/// The low and the high word of `a·b + c + d`. This and the next two are in std from Rust 1.91 on.
#[inline]
pub fn carrying_mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
    (sum as u64, (sum >> 64) as u64)
}

/// `a + b + carry`, and whether that carries.
#[inline]
pub fn carrying_add(a: u64, b: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry.into());
    (sum, first | second)
}

/// `a − b − borrow`, and whether that borrows.
#[inline]
pub fn borrowing_sub(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow.into());
    (difference, first | second)
}

/// A modulus n > 1, with the reciprocal that spares its arithmetic any division. Residues are in
/// `0..n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordModulus {
    value: u64,
    /// `⌊(2¹²⁸ − 1) / d⌋ − 2⁶⁴`, where `d = value << shift` has its top bit set.
    reciprocal: u64,
    shift: u32,
}

/// A residue x in Shoup's form: `⌊x·2⁶⁴ / n⌋` gives the quotient of its product with any word to
/// within 1.
#[derive(Clone, Copy, Debug)]
pub struct Factor {
    pub(crate) value: u64,
    pub(crate) scaled: u64,
}

impl WordModulus {
    #[inline]
    pub const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        Self { value, reciprocal: (u128::MAX / (value << shift) as u128) as u64, shift }
    }

    #[inline]
    pub const fn get(self) -> u64 {
        self.value
    }

    /// The quotient and remainder of `x < n·2⁶⁴`, by Möller and Granlund's division.
    #[inline]
    pub fn div_rem(self, x: u128) -> (u64, u64) {
        let (x, d) = (x << (self.shift & 63), self.value << self.shift);
        let estimate = (self.reciprocal as u128 * (x >> 64)).wrapping_add(x);
        let mut q = ((estimate >> 64) as u64).wrapping_add(1);
        let mut r = (x as u64).wrapping_sub(q.wrapping_mul(d));
        let over = r > estimate as u64;
        (q, r) = (q.wrapping_sub(over as u64), r.wrapping_add(if over { d } else { 0 }));
        if r >= d {
            (q, r) = (q.wrapping_add(1), r - d);
        }
        (q, r >> self.shift)
    }

    /// The residue of `high·2⁶⁴ + low`, where `high` is one.
    #[inline]
    pub fn append(self, high: u64, low: u64) -> u64 {
        self.div_rem(u128::from(high) << 64 | u128::from(low)).1
    }

    /// `a·b + c`.
    #[inline]
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.div_rem(a as u128 * b as u128 + c as u128).1
    }

    #[inline]
    pub fn negated(self, x: u64) -> u64 {
        if x == 0 { 0 } else { self.value - x }
    }

    /// `start` plus the products of the pairs, reduced once.
    #[inline(always)]
    pub fn dot(self, start: u64, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut low, mut high) = (u128::from(start), 0_u64);
        for (a, b) in pairs {
            let (sum, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
            (low, high) = (sum, high + u64::from(carry));
        }
        let top = u128::from(high) << 64 | low >> 64;
        let top = if top < u128::from(self.value) { top as u64 } else { self.div_rem(top).1 };
        self.append(top, low as u64)
    }

    /// The residue of `x`.
    #[inline]
    pub fn reduce(self, x: &BigInt) -> u64 {
        let size = u64::try_from(x.magnitude()).ok().filter(|&word| word < self.value);
        let size = size.unwrap_or_else(|| self.reduce_magnitude(x));
        if x.sign() == Sign::Minus { self.negated(size) } else { size }
    }

    fn reduce_magnitude(self, x: &BigInt) -> u64 {
        let limbs = x.iter_u64_digits().rev();
        if limbs.len() < 8 || self.shift == 0 {
            return limbs.fold(0, |high, limb| self.append(high, limb));
        }
        // Horner's rule on two words, with the residues of 2⁶⁴ and 2¹²⁸, divides only at the end.
        let (base, square) = (self.append(1, 0) as u128, self.append(self.append(1, 0), 0) as u128);
        let step = |r: u128, limb| (r >> 64) * square + (r as u64 as u128) * base + limb as u128;
        let r = limbs.fold(0, step);
        self.append(self.append(0, (r >> 64) as u64), r as u64)
    }
}

/// For n < 2⁶³.
impl WordModulus {
    /// The residue of `x < 2n`.
    #[inline]
    pub fn fold(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.value))
    }

    /// The representative nearest zero.
    #[inline]
    pub fn centered(self, x: u64) -> i64 {
        x as i64 - if x > self.value / 2 { self.value as i64 } else { 0 }
    }

    /// The residue of `x`, which is under n in size.
    #[inline]
    pub fn positive(self, x: i64) -> u64 {
        (x + (self.value as i64 & (x >> 63))) as u64
    }

    /// The inverse of a unit.
    pub fn invert(self, a: u64) -> u64 {
        let (mut r, mut next_r, mut x, mut next_x) = (self.value, a, 0, 1);
        while next_r > 1 {
            let q = r / next_r;
            (r, next_r, x, next_x) = (next_r, r % next_r, next_x, x - q as i64 * next_x);
        }
        self.positive(next_x)
    }

    /// Prepares `value` for many products.
    #[inline]
    pub fn factor(self, value: u64) -> Factor {
        Factor { value, scaled: self.div_rem(u128::from(value) << 64).0 }
    }

    /// `sum + factor·x`, by Shoup's product.
    #[inline]
    pub fn add_product(self, sum: u64, factor: Factor, x: u64) -> u64 {
        let quotient = ((u128::from(factor.scaled) * u128::from(x)) >> 64) as u64;
        let product = factor.value.wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(self.value));
        self.fold(sum + self.fold(product))
    }
}
