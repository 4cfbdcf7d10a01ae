//! Sparse sums of terms with rational exponents.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_rational::BigRational;

use crate::{Field, IntegralDomain};

/// The nonzero coefficients, by exponent.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Terms<K>(pub(crate) BTreeMap<BigRational, K>);

impl<K: Field> Terms<K> {
    pub(crate) fn new(terms: impl IntoIterator<Item = (BigRational, K)>) -> Self {
        let mut sum = Self(BTreeMap::new());
        terms.into_iter().for_each(|(exponent, c)| sum.add_term(exponent, c));
        sum
    }

    pub(crate) fn add_term(&mut self, exponent: BigRational, c: K) {
        match self.0.entry(exponent) {
            Entry::Occupied(mut entry) => match entry.get().plus(&c) {
                sum if sum.is_zero() => drop(entry.remove()),
                sum => drop(entry.insert(sum)),
            },
            Entry::Vacant(entry) if !c.is_zero() => drop(entry.insert(c)),
            Entry::Vacant(_) => {}
        }
    }

    /// Adds `factor·xˢʰⁱᶠᵗ·other`.
    pub(crate) fn add_multiple(&mut self, shift: &BigRational, factor: &K, other: &Self) {
        for (exponent, c) in &other.0 {
            self.add_term(exponent.plus(shift), c.times(factor));
        }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = Self::new([]);
        self.0.iter().for_each(|(shift, factor)| product.add_multiple(shift, factor, other));
        product
    }

    pub(crate) fn negated(mut self) -> Self {
        self.0.values_mut().for_each(|c| *c = c.negated());
        self
    }

    /// The next term of the quotient by `divisor`, if its degree is not higher.
    pub(crate) fn leading_quotient(&self, divisor: &Self) -> Option<(BigRational, K)> {
        let ((m, a), (n, b)) = (self.0.last_key_value()?, divisor.0.last_key_value()?);
        (m >= n).then(|| (m.minus(n), a.divide_exactly(b)))
    }

    pub(crate) fn div_rem(mut self, divisor: &Self) -> (Self, Self) {
        let mut quotient = Self::new([]);
        while let Some((shift, factor)) = self.leading_quotient(divisor) {
            self.add_multiple(&shift, &factor.negated(), divisor);
            quotient.add_term(shift, factor);
        }
        (quotient, self)
    }
}
