//! Chinese remaindering up a tree of products, and rational reconstruction.
//!
//! With N the product of the primes and wₚ the inverse of N/p modulo p, the sum of the terms
//! `(rₚ·wₚ mod p)·N/p` has the residue rₚ at each p. The sum over two halves, whose products are A
//! and B, is B times that over the first plus A times that over the second.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::One;

use super::Scaled;
use crate::integer::number;
use crate::word::{WordModulus, carrying_mul_add};
use crate::{DvdRing, IntegralDomain, rational_reconstruction};

/// A residue that is not the image of a small number passes for one once in 2 to this power.
const MARGIN: u64 = 30;

/// So many terms are added up limb by limb.
const LEAF: usize = if cfg!(test) { 3 } else { 64 };

/// Distinct primes, with what it takes to rebuild integers from their residues.
#[derive(Debug)]
pub struct Crt {
    primes: Vec<WordModulus>,
    weights: Vec<u64>,
    tree: Tree,
    half: BigInt,
}

impl Crt {
    /// The remaindering for these distinct primes.
    pub fn new(primes: Vec<WordModulus>) -> Self {
        let (tree, mut weights) = (Tree::new(&primes), Vec::with_capacity(primes.len()));
        tree.push_weights(&primes, BigInt::one(), &mut weights);
        Self { primes, weights, half: &tree.product >> 1, tree }
    }

    /// The product N of the primes.
    pub fn modulus(&self) -> &BigInt {
        &self.tree.product
    }

    /// The integer nearest zero that is `images[k][index]` modulo prime number k.
    pub fn integer(&self, images: &[Vec<u64>], index: usize) -> BigInt {
        self.combine(|k| images[k][index])
    }

    /// The integer nearest zero that is `residue(k)` modulo prime number k.
    pub fn combine(&self, residue: impl Fn(usize) -> u64) -> BigInt {
        self.weighted(&self.weights, residue)
    }

    fn weighted(&self, weights: &[u64], residue: impl Fn(usize) -> u64) -> BigInt {
        let terms = self.primes.iter().zip(weights).enumerate();
        let terms: Vec<u64> = terms.map(|(k, (p, &w))| p.mul_add(w, residue(k), 0)).collect();
        if terms.iter().all(|&term| term == 0) {
            return BigInt::ZERO;
        }
        (self.tree.sum(&terms) + &self.half) % self.modulus() - &self.half
    }

    /// Small fractions for a range of the images, or `None` if that takes more primes. Each
    /// numerator is congruent to the denominator times its image; the caller proves the rest.
    pub fn fractions(&self, images: &[Vec<u64>], range: Range<usize>) -> Option<Scaled> {
        let room = self.modulus().bits().checked_sub(MARGIN)?;
        let mut weights = self.weights.clone();
        // The denominator so far is folded into the weights, so most lifts are integers.
        let (mut numerators, mut factors, mut bits) = (Vec::new(), Vec::new(), 0);
        for index in range {
            let mut lift = self.weighted(&weights, |k| images[k][index]);
            if lift.bits() > room {
                let factor;
                (lift, factor) = rational_reconstruction(&lift, self.modulus(), room / 2);
                bits += factor.bits() - 1;
                if factor.bits() > room / 2 || bits > room {
                    return None;
                }
                for (weight, p) in weights.iter_mut().zip(&self.primes) {
                    *weight = p.mul_add(*weight, p.reduce(&factor), 0);
                }
                factors.push((numerators.len(), factor));
            }
            numerators.push(lift);
        }
        let mut denominator = BigInt::one();
        for (index, numerator) in numerators.iter_mut().enumerate().rev() {
            *numerator = numerator.times(&denominator);
            if let Some((_, factor)) = factors.pop_if(|(from, _)| *from == index) {
                denominator = denominator.times(&factor);
            }
        }
        Some(Scaled { numerators, denominator })
    }
}

#[derive(Debug)]
struct Tree {
    product: BigInt,
    below: Below,
}

#[derive(Debug)]
enum Below {
    Halves(Box<[Tree; 2]>),
    /// The product without each prime in turn.
    Cofactors(Vec<BigInt>),
}

impl Tree {
    fn new(primes: &[WordModulus]) -> Self {
        if primes.len() > LEAF {
            let (first, second) = primes.split_at(primes.len() / 2);
            let halves = Box::new([first, second].map(Self::new));
            let product = halves[0].product.times(&halves[1].product);
            return Self { product, below: Below::Halves(halves) };
        }
        let product: BigInt = primes.iter().map(|p| p.get()).product();
        let cofactors = primes.iter().map(|p| &product / p.get()).collect();
        Self { product, below: Below::Cofactors(cofactors) }
    }

    /// `others` is congruent to the product of the primes that are not under this node.
    fn push_weights(&self, primes: &[WordModulus], others: BigInt, weights: &mut Vec<u64>) {
        let others = others.residue(&self.product);
        match &self.below {
            Below::Halves(halves) => {
                let (first, second) = primes.split_at(primes.len() / 2);
                halves[0].push_weights(first, others.times(&halves[1].product), weights);
                halves[1].push_weights(second, others.times(&halves[0].product), weights);
            }
            Below::Cofactors(cofactors) => {
                let weight = |(p, cofactor): (&WordModulus, _)| {
                    p.invert(p.mul_add(p.reduce(&others), p.reduce(cofactor), 0))
                };
                weights.extend(primes.iter().zip(cofactors).map(weight));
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
                let mut sum = vec![0; self.product.iter_u64_digits().len() + 1];
                for (&term, cofactor) in terms.iter().zip(cofactors) {
                    let (limbs, mut carry) = (cofactor.iter_u64_digits(), 0);
                    let (low, high) = sum.split_at_mut(limbs.len());
                    for (sum, limb) in low.iter_mut().zip(limbs) {
                        (*sum, carry) = carrying_mul_add(limb, term, *sum, carry);
                    }
                    for sum in high {
                        (*sum, carry) = carrying_mul_add(*sum, 1, 0, carry);
                    }
                }
                number(&sum).into()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_up_to_half_the_modulus_come_back() {
        for (limit, count) in
            [(1 << 23, 1), (1 << 23, 4), (1 << 23, 400), (1 << 63, 3), (1 << 63, 70)]
        {
            let primes = (0..limit).rev().filter(|&n| crate::is_prime(n)).map(WordModulus::new);
            let crt = Crt::new(primes.take(count).collect());
            for x in [BigInt::ZERO, -&crt.half / 3, -&crt.half, crt.half.clone()] {
                assert_eq!(crt.combine(|k| crt.primes[k].reduce(&x)), x);
            }
        }
    }
}
