//! Residues modulo an n up to 2⁶⁴, in machine words. The sums are written to be vectorised.

use edr_ring::BigInt;
use edr_ring::word::WordModulus;

use super::arithmetic::{Arithmetic, Residue};

impl Residue for u64 {
    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline(always)]
    fn is_one(&self) -> bool {
        *self == 1
    }

    #[inline(always)]
    fn lift(&self) -> BigInt {
        (*self).into()
    }

    #[inline(always)]
    fn div_rem(&self, divisor: &u64) -> (u64, u64) {
        (self / divisor, self % divisor)
    }
}

pub struct InWords<'a> {
    modulus: &'a BigInt,
    /// n − 1 if n is a power of two, and then `word` is not used.
    mask: Option<u64>,
    word: WordModulus,
}

impl<'a> InWords<'a> {
    pub fn new(modulus: &'a BigInt) -> Option<Self> {
        let n = u128::try_from(modulus).ok().filter(|&n| n <= 1 << 64)?;
        let mask = n.is_power_of_two().then(|| (n - 1) as u64);
        Some(Self { modulus, mask, word: WordModulus::new(n.try_into().unwrap_or(u64::MAX)) })
    }
}

impl Arithmetic for InWords<'_> {
    type Value = u64;

    fn modulus(&self) -> &BigInt {
        self.modulus
    }

    fn cost(&self) -> usize {
        if self.mask.is_none() && self.word.get() >> 32 != 0 { 4 } else { 1 }
    }

    fn heap(&self) -> u64 {
        0
    }

    #[inline]
    fn residue(&self, x: &BigInt) -> u64 {
        let Some(mask) = self.mask else { return self.word.reduce(x) };
        let low = x.iter_u64_digits().next().unwrap_or(0);
        mask & if x.sign() == num_bigint::Sign::Minus { low.wrapping_neg() } else { low }
    }

    #[inline(always)]
    fn negated(&self, x: &u64) -> u64 {
        self.mask.map_or_else(|| self.word.negated(*x), |mask| x.wrapping_neg() & mask)
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u64, &a: &u64, &b: &u64) {
        *sum = match self.mask {
            Some(mask) => sum.wrapping_add(a.wrapping_mul(b)) & mask,
            None => self.word.mul_add(a, b, *sum),
        };
    }

    fn canonical(&self, x: &u64) -> BigInt {
        if self.mask.is_some() {
            1 << x.trailing_zeros()
        } else {
            num_integer::gcd(*x, self.word.get())
        }
        .into()
    }

    #[inline(always)]
    fn add_dot(&self, sum: &mut u64, a: &[u64], b: &[u64]) {
        const LOW: u64 = u32::MAX as u64;
        let terms = a.iter().copied().zip(b.iter().copied());
        *sum = match self.mask {
            Some(mask) => {
                terms.fold(*sum, |sum, (a, b)| sum.wrapping_add(a.wrapping_mul(b))) & mask
            }
            None if self.word.get() <= LOW => {
                // The sum of the high halves tells how often the whole has wrapped.
                let (mut whole, mut high) = (*sum, 0_u64);
                for product in terms.map(|(a, b)| (a & LOW).wrapping_mul(b & LOW)) {
                    (whole, high) = (whole.wrapping_add(product), high.wrapping_add(product >> 32));
                }
                self.word
                    .div_rem((u128::from(high) << 32) + u128::from(whole.wrapping_sub(high << 32)))
                    .1
            }
            None => self.word.dot(*sum, terms),
        };
    }
}
