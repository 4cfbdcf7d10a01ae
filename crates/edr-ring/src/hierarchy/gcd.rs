use super::DvdRing;

/// A ring in which any two elements have a greatest common divisor.
///
/// ```
/// use edr_ring::GcdDomain;
///
/// assert_eq!((-12_i64).gcd(&18), 6);
/// assert_eq!(i64::gcd_of(&[12, 18, 8]), 2);
/// ```
pub trait GcdDomain: DvdRing {
    /// The canonical greatest common divisor; gcd(0, 0) = 0.
    fn gcd(&self, other: &Self) -> Self;

    /// The canonical least common multiple, which is 0 if either element is.
    fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        self.divide_exactly(&self.gcd(other)).times(other).canonical()
    }

    /// Whether the only common divisors are units.
    fn is_coprime(&self, other: &Self) -> bool {
        self.gcd(other).is_one()
    }

    /// The canonical gcd of any number of elements; that of none is 0.
    fn gcd_of<'a>(elements: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut gcd = Self::zero();
        for element in elements {
            gcd = gcd.gcd(element);
            if gcd.is_one() {
                break;
            }
        }
        gcd
    }
}
