use super::IntegralDomain;

/// A ring with explicit divisibility: a divisibility test that gives the quotient.
///
/// ```
/// use edr_ring::DvdRing;
///
/// assert_eq!(12_i64.divide(&-4), Some(-3));
/// assert_eq!(12_i64.divide(&5), None);
/// assert!(4_i64.strictly_divides(&12) && 4_i64.is_associate(&-4));
/// ```
pub trait DvdRing: IntegralDomain {
    /// An `x` with `self = x · divisor`, if there is one. 0 divided by 0 is `Some(0)`, and
    /// anything else divided by 0 is `None`.
    fn divide(&self, divisor: &Self) -> Option<Self>;

    /// The unit `u` that makes `u · self` the canonical associate (non-negative, monic, …).
    /// It is 1 for 0, and the canonical associate of a unit is 1.
    fn canonical_unit(&self) -> Self;

    /// The canonical associate: two elements are associates exactly when these are equal.
    fn canonical(&self) -> Self {
        self.times(&self.canonical_unit())
    }

    /// `self / divisor`, where the division is known to be exact.
    ///
    /// # Panics
    /// If `divisor` does not divide `self`.
    fn divide_exactly(&self, divisor: &Self) -> Self {
        self.divide(divisor).expect("the division is exact")
    }

    /// A representative of `self` modulo `modulus`: it differs from `self` by a multiple of
    /// `modulus`, and is 0 exactly when `modulus` divides `self`.
    ///
    /// In every ring of this crate it depends only on the class of `self` and on the ideal of
    /// `modulus`, so it is a normal form. The default leaves all but the multiples as they are.
    fn residue(&self, modulus: &Self) -> Self {
        if modulus.divides(self) { Self::zero() } else { self.clone() }
    }

    /// Whether `self` divides `multiple`. Everything divides 0.
    fn divides(&self, multiple: &Self) -> bool {
        multiple.divide(self).is_some()
    }

    /// Whether `self` divides `multiple` but not the other way round.
    fn strictly_divides(&self, multiple: &Self) -> bool {
        self.divides(multiple) && !multiple.divides(self)
    }

    /// Whether each of the two divides the other.
    fn is_associate(&self, other: &Self) -> bool {
        self.divides(other) && other.divides(self)
    }

    /// Whether `self` has an inverse.
    fn is_unit(&self) -> bool {
        self.divides(&Self::one())
    }

    /// The inverse of `self`, if it is a unit.
    fn unit_inverse(&self) -> Option<Self> {
        Self::one().divide(self)
    }
}
