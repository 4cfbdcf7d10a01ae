//! What elimination needs of the residues in `0..n`. Nearly all the work is in sums of products,
//! which are reduced once, at the end.

use edr_ring::{BigInt, GcdDomain};

/// The default is zero.
pub trait Residue: Clone + Default + PartialEq + Send + Sync {
    fn is_zero(&self) -> bool;
    fn is_one(&self) -> bool;
    fn lift(&self) -> BigInt;
    /// The quotient and the remainder in Z.
    fn div_rem(&self, divisor: &Self) -> (Self, Self);
}

pub trait Arithmetic: Sync {
    type Value: Residue;

    fn modulus(&self) -> &BigInt;

    /// About the word operations of one product.
    fn cost(&self) -> usize;

    /// The bytes that a residue owns.
    fn heap(&self) -> u64;

    fn residue(&self, x: &BigInt) -> Self::Value;

    fn negated(&self, x: &Self::Value) -> Self::Value;

    /// Adds `Σ aₖ·bₖ` to `sum`, as far as the shorter goes. That is under 2³¹ terms.
    fn add_dot(&self, sum: &mut Self::Value, a: &[Self::Value], b: &[Self::Value]);

    /// Adds `a·b` to `sum`.
    fn add_product(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value) {
        self.add_dot(sum, std::slice::from_ref(a), std::slice::from_ref(b));
    }

    fn times(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let mut product = Self::Value::default();
        self.add_product(&mut product, a, b);
        product
    }

    fn one(&self) -> Self::Value {
        self.residue(&1.into())
    }

    /// The gcd of n and `x`, which is not zero.
    fn canonical(&self, x: &Self::Value) -> BigInt {
        self.modulus().gcd(&x.lift())
    }
}
