//! Chinese remaindering, up a tree of products.
//!
//! With P the product of the primes and wₚ the inverse of P/p modulo p, the sum of the terms
//! `(rₚ·wₚ mod p)·P/p` has the residue rₚ at each p. The sum over two halves, whose products are A
//! and B, is B times that over the first plus A times that over the second.

use edr_ring::{BigInt, DvdRing, IntegralDomain, One};

use super::digits::from_sums;
use super::modulus::Modulus;

/// So many terms are added up limb by limb.
const LEAF: usize = if cfg!(test) { 3 } else { 64 };

/// Distinct primes, with what it takes to rebuild integers from their residues.
pub(crate) struct Primes {
    pub(crate) primes: Vec<Modulus>,
    weights: Vec<f64>,
    tree: Tree,
    half: BigInt,
}

/// The first of `primes` whose product is over `2^(bits + 1)`, or all if there are too few.
pub(super) fn covering(bits: f64, primes: impl Iterator<Item = Modulus>) -> Vec<Modulus> {
    let mut missing = bits + 1.0;
    let is_needed = |prime: &Modulus| {
        let before = missing;
        missing -= prime.bits();
        before >= 0.0
    };
    primes.take_while(is_needed).collect()
}

impl Primes {
    pub(super) fn new(primes: Vec<Modulus>) -> Self {
        let (tree, mut weights) = (Tree::new(&primes), Vec::with_capacity(primes.len()));
        tree.push_weights(&primes, BigInt::one(), &mut weights);
        Self { primes, weights, half: &tree.product >> 1, tree }
    }

    /// The first of `primes` whose product is over `2^(bits + 1)`.
    pub(crate) fn covering(bits: f64, primes: impl Iterator<Item = Modulus>) -> Self {
        let this = Self::new(covering(bits, primes));
        assert!(this.tree.product.bits() as f64 > bits + 1.0, "callers keep within the supply");
        this
    }

    /// The integer nearest zero with this residue at the prime of each index.
    pub(crate) fn combine(&self, residue: impl Fn(usize) -> f64) -> BigInt {
        let positive = |(k, (prime, weight)): (usize, (&Modulus, &f64))| {
            (prime.reduce(residue(k) * weight) as i64 + i64::from(prime.value())) as u64
        };
        let terms: Vec<u64> =
            self.primes.iter().zip(&self.weights).enumerate().map(positive).collect();
        (self.tree.sum(&terms) + &self.half) % &self.tree.product - &self.half
    }
}

struct Tree {
    product: BigInt,
    below: Below,
}

enum Below {
    Halves(Box<[Tree; 2]>),
    /// The product without each prime in turn.
    Cofactors(Vec<BigInt>),
}

impl Tree {
    fn new(primes: &[Modulus]) -> Self {
        if primes.len() > LEAF {
            let (first, second) = primes.split_at(primes.len() / 2);
            let halves = Box::new([first, second].map(Self::new));
            let product = halves[0].product.times(&halves[1].product);
            return Self { product, below: Below::Halves(halves) };
        }
        let product = primes.iter().fold(BigInt::one(), |product, prime| product * prime.value());
        let cofactors = primes.iter().map(|prime| &product / prime.value()).collect();
        Self { product, below: Below::Cofactors(cofactors) }
    }

    /// `others` is congruent to the product of the primes that are not under this node.
    fn push_weights(&self, primes: &[Modulus], others: BigInt, weights: &mut Vec<f64>) {
        let others = others.residue(&self.product);
        match &self.below {
            Below::Halves(halves) => {
                let (first, second) = primes.split_at(primes.len() / 2);
                halves[0].push_weights(first, others.times(&halves[1].product), weights);
                halves[1].push_weights(second, others.times(&halves[0].product), weights);
            }
            Below::Cofactors(cofactors) => {
                weights.extend(primes.iter().zip(cofactors).map(|(prime, cofactor)| {
                    prime.inverse(prime.reduce(prime.residue(&others) * prime.residue(cofactor)))
                }));
            }
        }
    }

    fn sum(&self, terms: &[u64]) -> BigInt {
        match &self.below {
            Below::Halves(halves) => {
                let ([a, b], (first, second)) = (&**halves, terms.split_at(terms.len() / 2));
                a.sum(first).times(&b.product) + b.sum(second).times(&a.product)
            }
            Below::Cofactors(cofactors) => {
                let mut sums = vec![0_i128; self.product.iter_u64_digits().len() + 1];
                for (cofactor, &term) in cofactors.iter().zip(terms) {
                    for (sum, limb) in sums.iter_mut().zip(cofactor.iter_u64_digits()) {
                        *sum += (u128::from(limb) * u128::from(term)) as i128;
                    }
                }
                from_sums(&sums)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::primes;

    #[test]
    fn integers_up_to_the_bound_come_back() {
        for bits in [0_u32, 21, 22, 68, 69, 500, 9000] {
            let basis = Primes::covering(bits.into(), primes::descending());
            let bound = BigInt::one() << bits;
            for x in [BigInt::ZERO, -&bound / 3, -&bound, bound] {
                assert_eq!(basis.combine(|k| basis.primes[k].residue(&x)), x);
            }
        }
    }
}
