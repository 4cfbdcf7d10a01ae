//! `Q[x]` on integer coefficients: fractions are cleared on the way in and reduced once on the
//! way out. No operand here is constant.

mod gcd;
mod inner;
mod integers;

use gcd::{bezout, gcd};
use inner::inner_products;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Polynomial;
use crate::hierarchy::add_scaled;
use crate::multimodular::Scaled;
use crate::rational::fraction;
use crate::{DvdRing, EuclideanDomain, IntegralDomain};

type Qx = Polynomial<BigRational>;

/// The operations on polynomials `P` that this module replaces.
#[allow(clippy::type_complexity)]
#[derive(Debug)]
pub struct Arithmetic<P> {
    pub(super) add_product: fn(&P, &P, &P) -> P,
    pub(super) inner_products: fn(&[P], &[P], usize) -> Option<Vec<P>>,
    pub(super) divide: fn(&P, &P) -> Option<P>,
    pub(super) euclidean_div: fn(&P, &P) -> (P, P),
    pub(super) residue: fn(&P, &P) -> P,
    pub(super) gcd: fn(&P, &P) -> P,
    pub(super) bezout: fn(&P, &P) -> (P, P),
}

pub(crate) const ARITHMETIC: Arithmetic<Qx> =
    Arithmetic { add_product, inner_products, divide, euclidean_div, residue, gcd, bezout };

fn primitive(f: &Qx) -> (BigRational, Vec<BigInt>) {
    Scaled::new(f.coefficients()).into_primitive()
}

fn with_content(content: &BigRational, mut integers: Vec<BigInt>) -> Qx {
    integers.iter_mut().for_each(|n| *n = n.times(content.numer()));
    Qx::new(Scaled::reduce(&integers, content.denom()))
}

fn add_product(sum: &Qx, a: &Qx, b: &Qx) -> Qx {
    let [mut sum, mut a, b] = [sum, a, b].map(|f| Scaled::new(f.coefficients()));
    // Bring the sum and the product over one denominator.
    let ratio = fraction(&a.denominator.times(&b.denominator), &sum.denominator);
    for (f, factor) in [(&mut sum, ratio.numer()), (&mut a, ratio.denom())] {
        if !factor.is_one() {
            f.numerators.iter_mut().for_each(|n| *n = n.times(factor));
            f.denominator *= factor;
        }
    }
    let length = sum.numerators.len().max(a.numerators.len() + b.numerators.len() - 1);
    sum.numerators.resize(length, BigInt::ZERO);
    integers::add_product(&mut sum.numerators, &a.numerators, &b.numerators);
    Qx::new(sum.to_fractions())
}

/// By Gauss's lemma, the quotient of primitive polynomials has integer coefficients.
fn divide(a: &Qx, b: &Qx) -> Option<Qx> {
    a.degree()?.checked_sub(b.degree()?)?;
    let ((content_a, a), (content_b, b)) = (primitive(a), primitive(b));
    Some(with_content(&content_a.divide_exactly(&content_b), integers::divide(a, &b)?))
}

fn euclidean_div(a: &Qx, b: &Qx) -> (Qx, Qx) {
    if let Some(quotient) = divide_if_long(a, b) {
        return (quotient, Qx::zero());
    }
    let mut quotient = Vec::new();
    let remainder = pseudo_divide(a, b, Some(&mut quotient));
    quotient.reverse();
    (Qx::new(quotient), remainder)
}

/// The quotient can be far larger than the remainder, so it is not kept.
fn residue(a: &Qx, b: &Qx) -> Qx {
    divide_if_long(a, b).map_or_else(|| pseudo_divide(a, b, None), |_| Qx::zero())
}

/// An exact division is subquadratic, and so worth a try.
fn divide_if_long(a: &Qx, b: &Qx) -> Option<Qx> {
    (b.norm().min(a.norm() - b.norm()) >= 32).then(|| divide(a, b))?
}

/// Pseudo-division that scales only as much as each step needs, and only the terms it has reached.
/// Gives the remainder, and pushes the terms of the quotient from the highest down.
fn pseudo_divide(a: &Qx, b: &Qx, mut quotient: Option<&mut Vec<BigRational>>) -> Qx {
    let Scaled { numerators: mut r, denominator } = Scaled::new(a.coefficients());
    let (content, b) = primitive(b);
    let (leading, lower) = (&b[b.len() - 1], &b[..b.len() - 1]);
    let mut scale = BigInt::one();
    for shift in (0..r.len() - lower.len()).rev() {
        r[shift] *= &scale;
        let top = r.pop().unwrap_or_default();
        let (q, factor) = if leading.is_one() {
            (top, BigInt::one())
        } else {
            fraction(&top, leading).into_raw()
        };
        if !factor.is_one() {
            r[shift..].iter_mut().for_each(|n| *n *= &factor);
            scale *= factor;
        }
        if !q.is_zero() {
            add_scaled(&mut r[shift..], &-&q, lower);
        }
        if let Some(quotient) = &mut quotient {
            let below = scale.times(&denominator).times(content.numer());
            quotient.push(fraction(&q.times(content.denom()), &below));
        }
    }
    Qx::new(Scaled::reduce(&r, &scale.times(&denominator)))
}
