//! Conway polynomials, by their definition.
//!
//! Write a monic polynomial of degree k over GF(p) as `xᵏ − c₁·xᵏ⁻¹ + c₂·xᵏ⁻² − …`, and order them by
//! the words `c₁c₂…cₖ`. Conway's is the first whose root a generates the units of GF(pᵏ), and for which,
//! for each proper divisor m of k, the norm `a^((pᵏ − 1)/(pᵐ − 1))` is a root of that of degree m.
//! A residue of order pᵏ − 1 also proves that the quotient is a field.

use num_traits::{One, Zero};

use super::Extension;
use crate::multimodular::Image;
use crate::polynomial::factor::power;
use crate::{DvdRing, IntegralDomain, Polynomial, is_prime};

type Fx = Polynomial<Image>;

/// pᵏ, if it is within the limit.
pub(super) const fn order(p: u64, k: u32) -> Option<u64> {
    match p.checked_pow(k) {
        Some(q) if q <= Extension::CONWAY_LIMIT => Some(q),
        _ => None,
    }
}

/// That of degree `k` modulo the current prime, which have an [`order`].
pub(super) fn polynomial(k: u32) -> Fx {
    let p = Image::characteristic();
    let units = p.pow(k) - 1;
    let divisors = (1..=units.isqrt()).filter(|&d| units.is_multiple_of(d));
    let primes = Vec::from_iter(divisors.flat_map(|d| [d, units / d]).filter(|&r| is_prime(r)));
    let lower = (1..k).filter(|&m| k.is_multiple_of(m));
    let lower = Vec::from_iter(lower.map(|m| (units / (p.pow(m) - 1), polynomial(m))));
    let candidate = |word: u64| {
        let signed = |i: u32| Image::new(word / p.pow(i)) * (-Image::one()).power((k - i).into());
        Fx::new((0..k).map(signed).chain([Image::one()]).collect())
    };
    let is_conway = |f: &Fx| {
        let root_to = |exponent| power(&Fx::x(), exponent, f);
        let is_compatible = |(exponent, g): &(u64, Fx)| {
            let norm = root_to(*exponent);
            let step = |value: Fx, c: &Image| (value * &norm + Fx::constant(*c)).residue(f);
            g.coefficients().iter().rev().fold(Fx::zero(), step).is_zero()
        };
        lower.iter().all(is_compatible)
            && root_to(units).is_one()
            && primes.iter().all(|r| !root_to(units / r).is_one())
    };
    // The norm to GF(p) is cₖ, so only one word in p can do.
    let (first, step) = lower.first().map_or((1, 1), |(_, g)| ((-g.coefficient(0)).value(), p));
    let mut candidates = (first..=units).step_by(step as usize).map(candidate);
    candidates.find(is_conway).expect("every finite field has a Conway polynomial")
}
