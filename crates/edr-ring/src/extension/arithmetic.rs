//! The three ways in which an element is held, and the arithmetic of each. None of it is generic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Packing;
use super::rational::{self, NumberField};
use crate::multimodular::{Image, Scaled, modulo};
use crate::{BezoutDomain, DvdRing, IntegralDomain, Polynomial, PrimeModulus};

type Fx = Polynomial<Image>;

/// Only so many fields get tables, which are never freed.
const TABULATED_FIELDS: usize = 128;

pub(super) enum Arithmetic {
    Packed(Packing),
    /// Modulo this prime and this polynomial.
    Residues(PrimeModulus, Fx),
    Rationals(NumberField),
}

/// An element, in the variant of its [`Arithmetic`]; but 0 is always [`ZERO`], which owns no memory.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Packed(u64),
    Residues(Box<Fx>),
    Rationals(Box<Scaled>),
}

pub(super) const ZERO: Value = Value::Packed(0);

impl From<Fx> for Value {
    fn from(x: Fx) -> Self {
        if x.is_zero() { ZERO } else { Self::Residues(x.into()) }
    }
}

impl From<Scaled> for Value {
    fn from(x: Scaled) -> Self {
        if x.numerators.iter().all(BigInt::is_zero) { ZERO } else { Self::Rationals(x.into()) }
    }
}

impl Arithmetic {
    /// Of the field that is set up after so many `earlier` ones.
    pub(super) fn finite(p: PrimeModulus, f: &Fx, earlier: usize) -> Self {
        let packing = Packing::new(f, earlier < TABULATED_FIELDS);
        packing.map_or_else(|| Self::Residues(p, f.clone()), Self::Packed)
    }

    pub(super) fn rational(f: &Polynomial<BigRational>) -> Self {
        Self::Rationals(NumberField::new(f))
    }

    /// The value at the generator of a polynomial over Z, in characteristic `p`.
    pub(super) fn evaluate(&self, p: u64, coefficients: &[BigInt]) -> Value {
        match self {
            Self::Packed(packing) => {
                let word = crate::word::WordModulus::new(p);
                let step = |x, c| packing.horner_step(x, word.reduce(c));
                Value::Packed(coefficients.iter().rev().fold(0, step))
            }
            Self::Residues(p, f) => modulo(*p, || {
                Fx::new(coefficients.iter().map(Image::from).collect()).residue(f).into()
            }),
            Self::Rationals(field) => field
                .reduce(Scaled { numerators: coefficients.to_vec(), denominator: BigInt::one() })
                .into(),
        }
    }

    /// The coefficients of an element of a finite field, perhaps without the last zeros.
    pub(super) fn digits(&self, x: &Value) -> Vec<u64> {
        match (self, x) {
            (Self::Packed(packing), Value::Packed(x)) => packing.digits(*x).collect(),
            (_, Value::Residues(x)) => x.coefficients().iter().map(|c| c.value()).collect(),
            _ => Vec::new(),
        }
    }

    #[inline]
    pub(super) fn plus(&self, x: &Value, y: &Value) -> Value {
        match (self, x, y) {
            (Self::Packed(packing), Value::Packed(x), Value::Packed(y)) => {
                Value::Packed(packing.plus(*x, *y))
            }
            _ => self.long_sum(x, y),
        }
    }

    fn long_sum(&self, x: &Value, y: &Value) -> Value {
        match (self, x, y) {
            (Self::Residues(p, _), Value::Residues(x), Value::Residues(y)) => {
                modulo(*p, || x.plus(y).into())
            }
            (_, Value::Rationals(x), Value::Rationals(y)) => rational::plus(x, y).into(),
            _ => if *x == ZERO { y } else { x }.clone(),
        }
    }

    #[inline]
    pub(super) fn negated(&self, x: &Value) -> Value {
        match (self, x) {
            (Self::Packed(packing), Value::Packed(x)) => Value::Packed(packing.negated(*x)),
            _ => self.long_negative(x),
        }
    }

    fn long_negative(&self, x: &Value) -> Value {
        match (self, x) {
            (Self::Residues(p, _), Value::Residues(x)) => modulo(*p, || x.negated().into()),
            (_, Value::Rationals(x)) => {
                let numerators = x.numerators.iter().map(|n| -n).collect();
                Scaled { numerators, denominator: x.denominator.clone() }.into()
            }
            _ => ZERO,
        }
    }

    pub(super) fn times(&self, x: &Value, y: &Value) -> Value {
        match (self, x, y) {
            (Self::Packed(packing), Value::Packed(x), Value::Packed(y)) => {
                Value::Packed(packing.times(*x, *y))
            }
            (Self::Residues(p, f), Value::Residues(x), Value::Residues(y)) => {
                modulo(*p, || x.times(y).residue(f).into())
            }
            (Self::Rationals(field), Value::Rationals(x), Value::Rationals(y)) => {
                field.times(x, y).into()
            }
            _ => ZERO,
        }
    }

    pub(super) fn inverse(&self, x: &Value) -> Option<Value> {
        Some(match (self, x) {
            (Self::Packed(packing), Value::Packed(x @ 1..)) => Value::Packed(packing.inverse(*x)),
            (Self::Residues(p, f), Value::Residues(x)) => {
                modulo(*p, || x.egcd(f).x.residue(f).into())
            }
            (Self::Rationals(field), Value::Rationals(x)) => field.inverse(x).into(),
            _ => return None,
        })
    }
}
