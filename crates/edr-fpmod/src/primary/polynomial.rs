//! Factoring over a finite field: repeated factors are taken out here, and [`factor`] splits the rest.

use std::cmp::Ordering;

use edr_matrix::memory;
use edr_ring::factor::{self, Allowance, FiniteField};
use edr_ring::{Adjoined, Algebraic, DvdRing, GcdDomain, Gf, Modulus, Polynomial, Zero};

use super::{Effort, Factor, coprime_base};
use crate::{Error, Result};

/// Some seconds, which are enough for any polynomial of degree 1000 over GF(p).
const EFFORT: u64 = 40_000_000_000;

impl Allowance for Effort {
    type Error = Error;

    fn spend(&mut self, cost: u64) -> Result<bool> {
        Self::spend(self, cost)
    }

    fn spend_on_table(&mut self, cost: u64, bytes: u64) -> Result<bool> {
        let is_granted = self.with_half(|half| half.spend(cost))?;
        memory::require(if is_granted { bytes } else { 0 })?;
        Ok(is_granted)
    }
}

fn factors<K: FiniteField>(numbers: &[Polynomial<K>]) -> Result<Vec<(Polynomial<K>, bool)>> {
    let (mut waiting, mut done) = (coprime_base(numbers.to_vec())?, Vec::new());
    let mut effort = Effort(EFFORT);
    while let Some(f) = waiting.pop() {
        let derivative = f.derivative();
        let repeated = f.gcd(&derivative);
        if derivative.is_zero() {
            waiting.push(factor::root(&f));
        } else if !repeated.is_unit() {
            waiting.extend(coprime_base(vec![f.divide_exactly(&repeated), repeated])?);
        } else if K::order().0 == 0 {
            done.push((f.clone(), f.degree() == Some(1)));
        } else {
            effort.with_half(|half| factor::by_degree(f, half, &mut done))?;
        }
    }
    Ok(done)
}

impl<M: Modulus> Factor for Polynomial<Gf<M>> {
    fn coprime_factors(numbers: &[Self]) -> Result<Vec<(Self, bool)>> {
        factors(numbers)
    }

    /// By degree, and then by the coefficients from the top.
    fn compare(&self, other: &Self) -> Ordering {
        let [a, b] = [self, other].map(|f| f.coefficients().iter().rev().map(|c| c.value()));
        self.degree().cmp(&other.degree()).then_with(|| a.cmp(b))
    }
}

/// Over a number field only repeated factors are split off.
impl<F: Adjoined> Factor for Polynomial<Algebraic<F>> {
    fn coprime_factors(numbers: &[Self]) -> Result<Vec<(Self, bool)>> {
        factors(numbers)
    }

    /// Likewise, and each coefficient by its own from the top.
    fn compare(&self, other: &Self) -> Ordering {
        let digits = |c: &Algebraic<F>| c.coefficients().into_iter().rev();
        let [a, b] = [self, other].map(|f| f.coefficients().iter().rev().flat_map(digits));
        self.degree().cmp(&other.degree()).then_with(|| a.cmp(b))
    }
}
