use super::GcdDomain;

/// A GCD domain in which the gcd of two elements is a combination of them.
///
/// ```
/// use edr_ring::BezoutDomain;
///
/// let e = 12_i64.egcd(&18);
/// assert_eq!((e.gcd, e.a_cofactor, e.b_cofactor), (6, 2, 3));
/// assert_eq!(e.x * e.a_cofactor + e.y * e.b_cofactor, 1);
/// ```
pub trait BezoutDomain: GcdDomain {
    /// Coefficients `(x, y)` such that `x · self + y · other` is an associate of the gcd.
    fn bezout(&self, other: &Self) -> (Self, Self);

    /// The gcd of `a = self` and `b = other`, with coefficients and cofactors.
    fn egcd(&self, other: &Self) -> Egcd<Self> {
        if self.is_zero() && other.is_zero() {
            let (zero, one) = (Self::zero, Self::one);
            return Egcd {
                gcd: zero(),
                x: one(),
                y: zero(),
                a_cofactor: one(),
                b_cofactor: zero(),
            };
        }
        let (x, y) = self.bezout(other);
        let combination = x.times(self).plus(&y.times(other));
        let unit = combination.canonical_unit();
        let gcd = combination.times(&unit);
        let (a_cofactor, b_cofactor) = (self.divide_exactly(&gcd), other.divide_exactly(&gcd));
        Egcd { gcd, x: x.times(&unit), y: y.times(&unit), a_cofactor, b_cofactor }
    }
}

/// The extended gcd of `a` and `b`. Always `x · a_cofactor + y · b_cofactor = 1`, even for
/// `a = b = 0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Egcd<R> {
    /// The canonical gcd, equal to `x · a + y · b`.
    pub gcd: R,
    /// The coefficient of `a`.
    pub x: R,
    /// The coefficient of `b`.
    pub y: R,
    /// `a / gcd`.
    pub a_cofactor: R,
    /// `b / gcd`.
    pub b_cofactor: R,
}

/// A constructive principal ideal domain: a Bézout domain with no infinite chain of strict
/// divisors. The trait has no method; it is the promise that loops down such a chain end.
///
/// ```
/// use edr_ring::Pid;
///
/// fn remove<R: Pid>(mut a: R, non_unit: &R) -> R {
///     while let Some(quotient) = a.divide(non_unit) {
///         a = quotient;
///     }
///     a
/// }
/// assert_eq!(remove(48_i64, &2), 3);
/// ```
pub trait Pid: BezoutDomain {}
