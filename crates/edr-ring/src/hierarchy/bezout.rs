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

    /// The extended gcd of three elements.
    fn egcd3(&self, b: &Self, c: &Self) -> EgcdMany<Self> {
        Self::egcd_of([self, b, c])
    }

    /// The extended gcd of any number of elements.
    fn egcd_of<'a>(elements: impl IntoIterator<Item = &'a Self>) -> EgcdMany<Self> {
        let (mut gcd, mut steps) = (Self::zero(), Vec::new());
        for element in elements {
            let (zero, one) = (Self::zero, Self::one);
            // An element that adds nothing gets the coefficient 0; a leading 0 gets 1.
            let (x, y) = if gcd.is_zero() {
                gcd = element.canonical();
                (zero(), element.canonical_unit())
            } else if gcd.divides(element) {
                (one(), zero())
            } else {
                let e = gcd.egcd(element);
                gcd = e.gcd;
                (e.x, e.y)
            };
            steps.push((element, x, y));
        }
        let (mut scale, mut coefficients, mut cofactors) = (Self::one(), Vec::new(), Vec::new());
        for (element, x, y) in steps.into_iter().rev() {
            coefficients.push(y.times(&scale));
            cofactors.push(if gcd.is_zero() {
                scale.clone()
            } else {
                element.divide_exactly(&gcd)
            });
            scale = scale.times(&x);
        }
        coefficients.reverse();
        cofactors.reverse();
        EgcdMany { gcd, coefficients, cofactors }
    }

    /// Coefficients `xᵢ` with `self = Σ xᵢ·generators[i]`, if `self` lies in their ideal.
    fn ideal_membership(&self, generators: &[Self]) -> Option<Vec<Self>> {
        let EgcdMany { gcd, coefficients, .. } = Self::egcd_of(generators);
        let quotient = self.divide(&gcd)?;
        Some(coefficients.iter().map(|x| x.times(&quotient)).collect())
    }
}

/// The extended gcd of a list. Unless the list is empty, `Σ coefficients[i]·cofactors[i] = 1`.
///
/// ```
/// use edr_ring::BezoutDomain;
///
/// let e = 12_i64.egcd3(&20, &30);
/// assert_eq!((e.gcd, e.cofactors), (2, vec![6, 10, 15]));
/// assert_eq!(7_i64.ideal_membership(&[12, 20, 30]), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EgcdMany<R> {
    /// The canonical gcd.
    pub gcd: R,
    /// The coefficients that combine the elements into the gcd.
    pub coefficients: Vec<R>,
    /// Each element divided by the gcd.
    pub cofactors: Vec<R>,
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
