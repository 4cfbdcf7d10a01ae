//! A number field on integers: an element is k of them over one denominator, in lowest terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::hierarchy::add_scaled;
use crate::multimodular::Scaled;
use crate::{BezoutDomain, DvdRing, GcdDomain, IntegralDomain, Polynomial};

/// The arithmetic modulo a monic f over Q.
pub(super) struct NumberField {
    f: Polynomial<BigRational>,
    /// aᵏ.
    tail: Scaled,
    /// Those of the first powers of a.
    traces: Scaled,
}

/// Up to this degree an inverse comes faster from traces than from images modulo primes.
const TRACE_DEGREE: usize = 6;

/// Cancels what the denominator shares with all the numerators.
pub(super) fn lowest_terms(mut x: Scaled) -> Scaled {
    let common = BigInt::gcd_of([&x.denominator].into_iter().chain(&x.numerators));
    if !common.is_one() {
        let all = x.numerators.iter_mut().chain([&mut x.denominator]);
        all.for_each(|n| *n = n.divide_exactly(&common));
    }
    x
}

pub(super) fn plus(x: &Scaled, y: &Scaled) -> Scaled {
    let pairs = x.numerators.iter().zip(&y.numerators);
    if x.denominator == y.denominator {
        let numerators = pairs.map(|(a, b)| a + b).collect();
        return lowest_terms(Scaled { numerators, denominator: x.denominator.clone() });
    }
    let common = x.denominator.gcd(&y.denominator);
    let [u, v] = [y, x].map(|z| z.denominator.divide_exactly(&common));
    let numerators = pairs.map(|(a, b)| a.times(&u) + b.times(&v)).collect();
    // Only a divisor of both denominators can cancel from the sum.
    let mut sum = lowest_terms(Scaled { numerators, denominator: common });
    sum.denominator = sum.denominator.times(&u.times(&v));
    sum
}

impl NumberField {
    pub(super) fn new(f: &Polynomial<BigRational>) -> Self {
        let mut tail = Scaled::new(f.negated().coefficients());
        tail.numerators.pop();
        // Newton's identities.
        let k = tail.numerators.len();
        let mut traces = vec![BigRational::from_long(k.into())];
        for j in 1..k.min(TRACE_DEGREE) {
            let first = f.coefficient(k - j).times(&BigRational::from_long(j.into()));
            traces.push(-(1..j).fold(first, |sum, i| sum + f.coefficient(k - i) * &traces[j - i]));
        }
        Self { f: f.clone(), tail, traces: Scaled::new(&traces) }
    }

    /// The class of a polynomial of any degree.
    pub(super) fn reduce(&self, mut x: Scaled) -> Scaled {
        let Scaled { numerators: tail, denominator: scale } = &self.tail;
        while x.numerators.len() > tail.len() {
            let top = x.numerators.pop().expect("there are more than k");
            if top.is_zero() {
                continue;
            }
            if !scale.is_one() {
                x.numerators.iter_mut().chain([&mut x.denominator]).for_each(|n| *n *= scale);
            }
            let start = x.numerators.len() - tail.len();
            add_scaled(&mut x.numerators[start..], &top, tail);
        }
        x.numerators.resize(tail.len(), BigInt::ZERO);
        lowest_terms(x)
    }

    pub(super) fn times(&self, x: &Scaled, y: &Scaled) -> Scaled {
        let mut numerators = vec![BigInt::ZERO; 2 * x.numerators.len() - 1];
        for (i, c) in x.numerators.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            add_scaled(&mut numerators[i..], c, &y.numerators);
        }
        self.reduce(Scaled { numerators, denominator: x.denominator.times(&y.denominator) })
    }

    /// Of an element that is not 0.
    pub(super) fn inverse(&self, x: &Scaled) -> Scaled {
        let k = x.numerators.len();
        if k > TRACE_DEGREE {
            let inverse = Polynomial::new(x.to_fractions()).bezout(&self.f).0;
            return self.reduce(Scaled::new(inverse.coefficients()));
        }
        // Faddeev and LeVerrier: take y to x·y less its trace over j. After k − 1 steps, x·y is in Q.
        let mut y = self.reduce(Scaled::new([&BigRational::one()]));
        let mut product = x.clone();
        for j in 1..k {
            let terms = product.numerators.iter().zip(&self.traces.numerators);
            let (trace, scale): (BigInt, _) =
                (terms.map(|(c, t)| c * t).sum(), &self.traces.denominator * j);
            // Any multiple of y does as well.
            y.numerators = product.numerators.iter().map(|c| c * &scale).collect();
            y.numerators[0] -= trace;
            product = self.times(x, &y);
        }
        let norm = &product.numerators[0];
        let scale = product.denominator * norm.canonical_unit();
        let numerators = y.numerators.iter().map(|c| c.times(&scale)).collect();
        lowest_terms(Scaled { numerators, denominator: norm.canonical() })
    }
}
