//! One combination of some vectors modulo n whose content is the gcd of theirs.
//!
//! The *content* of a vector is the gcd of n and its entries. Let u and v have the contents a and b,
//! let d = gcd(a, b), and let c be the greatest divisor of n that is coprime to a/d. A prime of n that
//! divides a no more often than b divides c, so it divides c·v more often than u. Any other prime
//! divides u more often than c·v. Hence `u + c·v` has the content d. This is why Z/n needs neither
//! Bézout steps nor the primes of n.

use edr_ring::{Adequate, BigInt, DvdRing, GcdDomain};

/// The vector `first + Σ c·line`, over `(line, c)` in `terms`.
pub(super) struct Combination<'a> {
    modulus: &'a BigInt,
    pub(super) first: Option<usize>,
    pub(super) terms: Vec<(usize, BigInt)>,
    pub(super) content: BigInt,
}

impl<'a> Combination<'a> {
    /// The zero vector.
    pub(super) fn new(modulus: &'a BigInt) -> Self {
        Self { modulus, first: None, terms: Vec::new(), content: modulus.clone() }
    }

    /// The line with this `content`, alone.
    pub(super) fn of(modulus: &'a BigInt, line: usize, content: BigInt) -> Self {
        Self { modulus, first: Some(line), terms: Vec::new(), content }
    }

    /// Adds a multiple of the line with this `content`, if that gains anything.
    pub(super) fn add(&mut self, line: usize, content: &BigInt) {
        let gcd = self.content.gcd(content);
        if gcd != self.content {
            self.terms.push((line, BigInt::gdco(&(&self.content / &gcd), self.modulus)));
            self.content = gcd;
        }
    }

    /// As [`add`](Self::add), but starts again from the line if it will do alone.
    pub(super) fn offer(&mut self, line: usize, content: BigInt) {
        let is_better = self.first.is_none() || content.divides(&self.content);
        if is_better && content != self.content {
            *self = Self::of(self.modulus, line, content);
        } else {
            self.add(line, &content);
        }
    }
}
