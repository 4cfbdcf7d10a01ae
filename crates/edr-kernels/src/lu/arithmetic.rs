//! What elimination needs of its entries, and two kinds of residue that have it.

use std::cell::RefCell;

use edr_ring::word::{Factor, WordModulus};
use edr_ring::{BezoutDomain, BigInt, DvdRing, GcdDomain, IntegralDomain, One};
use num_bigint::Sign;

pub(crate) trait Arithmetic {
    /// The default is zero.
    type Value: Clone + Default + PartialEq;
    /// A value made ready to multiply many others.
    type Factor;

    fn is_pivot(&self, x: &Self::Value, on_diagonal: bool) -> bool;

    /// The factors for the column and for the row of a pivot. Their product is its inverse.
    fn scales(&self, pivot: &Self::Value) -> [Self::Factor; 2];

    fn negated(&self, x: &Self::Value) -> Self::Factor;

    fn add_product(&self, sum: &mut Self::Value, factor: &Self::Factor, x: &Self::Value);

    #[inline]
    fn times(&self, factor: &Self::Factor, x: &Self::Value) -> Self::Value {
        let mut product = Self::Value::default();
        self.add_product(&mut product, factor, x);
        product
    }
}

/// Residues in words, modulo a number under 2⁶³.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words {
    pub(crate) modulus: WordModulus,
    pub(crate) is_field: bool,
}

impl Arithmetic for Words {
    type Value = u64;
    type Factor = Factor;

    #[inline]
    fn is_pivot(&self, &x: &u64, _: bool) -> bool {
        let n = self.modulus.get();
        self.is_field || x == 1 || x + 1 == n || (x | n) % 2 == 1 && num_integer::gcd(x, n) == 1
    }

    fn scales(&self, pivot: &u64) -> [Factor; 2] {
        [self.modulus.invert(*pivot), 1].map(|x| self.modulus.factor(x))
    }

    #[inline]
    fn negated(&self, x: &u64) -> Factor {
        self.modulus.factor(self.modulus.negated(*x))
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, factor: &Factor, x: &u64) {
        *sum = self.modulus.add_product(*sum, *factor, *x);
    }
}

/// Residues modulo any number over 1, smaller than it and of either sign.
pub(crate) struct Residues<'a> {
    modulus: &'a BigInt,
    /// The last gcd of the modulus and a zero divisor. It mostly divides the next, and spares a gcd.
    shared: RefCell<BigInt>,
}

impl<'a> Residues<'a> {
    pub(crate) fn new(modulus: &'a BigInt) -> Self {
        Self { modulus, shared: modulus.clone().into() }
    }
}

impl Arithmetic for Residues<'_> {
    type Value = BigInt;
    type Factor = BigInt;

    fn is_pivot(&self, x: &BigInt, _: bool) -> bool {
        if self.shared.borrow().divides(x) {
            return false;
        }
        let gcd = x.gcd(self.modulus);
        let is_unit = gcd.is_one();
        if !is_unit {
            self.shared.replace(gcd);
        }
        is_unit
    }

    fn scales(&self, pivot: &BigInt) -> [BigInt; 2] {
        [pivot.residue(self.modulus).bezout(self.modulus).0, BigInt::one()]
    }

    fn negated(&self, x: &BigInt) -> BigInt {
        -x
    }

    fn add_product(&self, sum: &mut BigInt, factor: &BigInt, x: &BigInt) {
        if x.sign() != Sign::NoSign {
            sum.add_product(factor, x);
            *sum %= self.modulus;
        }
    }
}
