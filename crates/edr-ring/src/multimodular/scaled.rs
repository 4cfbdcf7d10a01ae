//! Fractions over a common denominator.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Image;
use crate::long::Divisor;
use crate::rational::fraction;
use crate::{DvdRing, Field, GcdDomain, IntegralDomain};

/// A list of fractions, as integers over one positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scaled {
    /// The fractions times the denominator.
    pub numerators: Vec<BigInt>,
    /// The denominator.
    pub denominator: BigInt,
}

impl Scaled {
    /// The fractions over their least common denominator.
    pub fn new<'a>(fractions: impl IntoIterator<Item = &'a BigRational> + Clone) -> Self {
        let mut denominator = BigInt::one();
        for d in fractions.clone().into_iter().map(BigRational::denom) {
            if !d.is_one() && *d != denominator {
                denominator = denominator.lcm(d);
            }
        }
        let scale = |q: &BigRational| match q.denom() {
            d if *d == denominator || q.is_zero() => q.numer().clone(),
            d => q.numer().times(&denominator.divide_exactly(d)),
        };
        Self { numerators: fractions.into_iter().map(scale).collect(), denominator }
    }

    /// The fractions in lowest terms.
    pub fn to_fractions(&self) -> Vec<BigRational> {
        Self::reduce(&self.numerators, &self.denominator)
    }

    /// Each numerator over a positive denominator, in lowest terms.
    pub fn reduce(numerators: &[BigInt], denominator: &BigInt) -> Vec<BigRational> {
        if denominator.is_one() {
            return numerators.iter().map(|n| n.clone().into()).collect();
        }
        if denominator.bits() < 256 || numerators.len() < 4 {
            return numerators.iter().map(|n| fraction(n, denominator)).collect();
        }
        // Whatever cancels from one numerator cancels from their product, and a modular product
        // is much cheaper than a gcd. What the products share with the denominator is small.
        let divisor = Divisor::new(denominator);
        let reduce_some = |numerators: &[BigInt]| {
            let nonzero = numerators.iter().filter(|n| !n.is_zero());
            let product =
                nonzero.fold(BigInt::one(), |product, n| divisor.div_rem(&product.times(n)).1);
            let shared = product.gcd(denominator);
            let reduce = |n: &BigInt| match n.gcd(&shared) {
                _ if n.is_zero() => BigRational::zero(),
                common if common.is_one() => BigRational::new_raw(n.clone(), denominator.clone()),
                common => BigRational::new_raw(
                    n.divide_exactly(&common),
                    denominator.divide_exactly(&common),
                ),
            };
            numerators.iter().map(reduce).collect::<Vec<_>>()
        };
        numerators.chunks(16).flat_map(reduce_some).collect()
    }

    /// The images of the fractions, unless the prime divides the denominator.
    pub fn image(&self) -> Option<Vec<Image>> {
        let inverse = Image::from(&self.denominator).inverse()?;
        Some(self.numerators.iter().map(|n| Image::from(n) * inverse).collect())
    }

    /// The bits of the largest numerator or of the denominator.
    pub fn height(&self) -> u64 {
        self.numerators.iter().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    /// The fractions as a rational content times coprime integers. Not all may be 0.
    pub(crate) fn into_primitive(mut self) -> (BigRational, Vec<BigInt>) {
        let content = BigInt::gcd_of(self.numerators.iter().rev());
        if !content.is_one() {
            self.numerators.iter_mut().for_each(|n| *n = n.divide_exactly(&content));
        }
        (fraction(&content, &self.denominator), self.numerators)
    }
}
