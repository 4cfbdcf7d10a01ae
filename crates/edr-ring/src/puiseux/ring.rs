//! Finitely many elements lie in `Q[t]` for some `t = xˢᵗᵉᵖ`, and their arithmetic is done there,
//! unless the degrees in `t` would dwarf the number of terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Puiseux, Step, Terms};
use crate::specialize::Specialization;
use crate::{
    Adequate, BezoutDomain, DvdRing, EuclideanDomain, Facts, GcdDomain, IntegralDomain, Kaplansky,
    KrullDimOne, Polynomial, arrows,
};

type Qt = Polynomial<BigRational>;

/// The degree in `t` that each term may account for, in a product and in a gcd.
const PRODUCT_SPREAD: usize = 8;
const GCD_SPREAD: usize = 1024;

/// The step, and the two elements as polynomials in `t`.
fn dense(pair: [&Puiseux; 2], spread: usize) -> Option<(Step, [Qt; 2])> {
    let step = Step::common(pair);
    let limit = spread * (pair[0].0.0.len() + pair[1].0.0.len());
    let polynomials = [step.dense(pair[0], limit)?, step.dense(pair[1], limit)?];
    Some((step, polynomials))
}

impl Puiseux {
    fn constant(c: BigRational) -> Self {
        Self(Terms::new([(BigRational::zero(), c)]))
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let Some((step, [a, b])) = dense([self, divisor], PRODUCT_SPREAD) {
            let (quotient, remainder) = a.euclidean_div(&b);
            return (step.sparse(&quotient), step.sparse(&remainder));
        }
        let (quotient, remainder) = self.0.clone().div_rem(&divisor.0);
        (Self(quotient), Self(remainder))
    }
}

impl Zero for Puiseux {
    fn zero() -> Self {
        Self(Terms::new([]))
    }

    fn is_zero(&self) -> bool {
        self.0.0.is_empty()
    }
}

impl One for Puiseux {
    fn one() -> Self {
        Self::constant(BigRational::one())
    }
}

impl IntegralDomain for Puiseux {
    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        other.terms().for_each(|(exponent, c)| sum.0.add_term(exponent.clone(), c.clone()));
        sum
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn times(&self, other: &Self) -> Self {
        if self.0.0.len().min(other.0.0.len()) > 2
            && let Some((step, [a, b])) = dense([self, other], PRODUCT_SPREAD)
        {
            return step.sparse(&a.times(&b));
        }
        Self(self.0.times(&other.0))
    }

    fn negated(&self) -> Self {
        Self(self.0.clone().negated())
    }

    fn inner_products(left: &[Self], right: &[Self], length: usize) -> Option<Vec<Self>> {
        let step = Step::common(left.iter().chain(right));
        let dense = |side: &[Self]| -> Option<Vec<Qt>> {
            let most = side.iter().map(|f| f.0.0.len()).max()?;
            side.iter().map(|f| step.dense(f, PRODUCT_SPREAD * (most + 8))).collect()
        };
        let products = Qt::inner_products(&dense(left)?, &dense(right)?, length)?;
        Some(products.iter().map(|f| step.sparse(f)).collect())
    }

    fn from_integer(n: i64) -> Self {
        Self::constant(BigInt::from(n).into())
    }

    fn to_short(&self) -> Option<i32> {
        self.terms().next_back().filter(|(exponent, _)| exponent.is_zero())?.1.to_short()
    }

    fn facts() -> Facts {
        BigRational::facts()
    }

    #[inline]
    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        S::puiseux()
    }

    fn weight(&self) -> u64 {
        self.terms().map(|(exponent, c)| 64 + 16 * exponent.weight() + c.weight()).sum()
    }
}

impl DvdRing for Puiseux {
    fn divide(&self, divisor: &Self) -> Option<Self> {
        if let Some((step, [a, b])) = dense([self, divisor], PRODUCT_SPREAD) {
            return a.divide(&b).map(|quotient| step.sparse(&quotient));
        }
        let (quotient, remainder) = self.0.clone().div_rem(&divisor.0);
        remainder.0.is_empty().then_some(Self(quotient))
    }

    fn canonical_unit(&self) -> Self {
        self.terms().next_back().map_or_else(Self::one, |(_, c)| Self::constant(c.canonical_unit()))
    }

    fn residue(&self, modulus: &Self) -> Self {
        self.div_rem(modulus).1
    }

    fn is_unit(&self) -> bool {
        self.degree().is_some_and(BigRational::is_zero)
    }
}

impl GcdDomain for Puiseux {
    fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            if let Some((step, [a, b])) = dense([&a, &b], GCD_SPREAD) {
                return step.sparse(&a.gcd(&b));
            }
            (b, a) = (a.residue(&b).canonical(), b);
        }
        a.canonical()
    }
}

impl BezoutDomain for Puiseux {
    fn bezout(&self, other: &Self) -> (Self, Self) {
        let (mut a, mut b, mut quotients) = (self.clone(), other.clone(), Vec::new());
        let last = loop {
            if b.is_zero() {
                break (Self::one(), Self::zero());
            }
            if let Some((step, [a, b])) = dense([&a, &b], GCD_SPREAD) {
                let (x, y) = a.bezout(&b);
                break (step.sparse(&x), step.sparse(&y));
            }
            let (quotient, remainder) = a.div_rem(&b);
            quotients.push(quotient);
            (a, b) = (b, remainder);
        };
        quotients.iter().rev().fold(last, |(x, y), q| (y.clone(), x.minus(&q.times(&y))))
    }
}

impl KrullDimOne for Puiseux {
    // As in the PID Q[t], but squaring: it takes a million steps of x^(1/1000) to use up x^1000.
    fn krull_witness(a: &Self, u: &Self) -> Option<(u64, Self)> {
        if a.is_zero() {
            return None;
        }
        let (mut n, mut rest, mut common) = (0_u64, a.clone(), a.gcd(u));
        while !common.is_unit() {
            rest = rest.divide_exactly(&common);
            common = rest.gcd(&common.times(&common));
            n = n.checked_mul(2).expect("the exponent of a Krull witness fits 64 bits") + 1;
        }
        Some((n, u.egcd(&rest).x))
    }
}

impl Adequate for Puiseux {
    fn gdco(a: &Self, b: &Self) -> Self {
        arrows::gdco_from_krull(a, b)
    }
}

impl Kaplansky for Puiseux {
    fn kaplansky(a: &Self, b: &Self, c: &Self) -> (Self, Self) {
        arrows::kaplansky_from_gdco(a, b, c, Self::gdco)
    }
}
