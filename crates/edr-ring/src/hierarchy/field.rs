use super::EuclideanDomain;
use crate::Polynomial;
use crate::polynomial::kronecker::Substitution;
use crate::polynomial::rational::Arithmetic;

/// A ring in which every nonzero element is a unit.
///
/// ```
/// use edr_ring::{Field, Fp};
///
/// assert_eq!(Fp::<7>::new(3).inverse(), Some(Fp::new(5)));
/// assert_eq!(Fp::<7>::new(0).inverse(), None);
/// ```
pub trait Field: EuclideanDomain {
    /// `1 / self`, or `None` for 0.
    fn inverse(&self) -> Option<Self> {
        self.unit_inverse()
    }

    /// Adds `factor · source[i]` to `target[i]`, as far as the shorter slice goes. This is the
    /// inner loop of polynomial arithmetic and of elimination, for a field that has a faster way.
    fn add_scaled(target: &mut [Self], factor: &Self, source: &[Self]) {
        add_scaled(target, factor, source);
    }

    /// [`add_scaled`](Self::add_scaled) with this factor, prepared for many short slices.
    #[doc(hidden)]
    #[inline]
    fn scaled_adder(&self) -> impl Fn(&mut [Self], &[Self]) {
        |target, source| Self::add_scaled(target, self, source)
    }

    /// The name in which the field writes its elements, if it has one.
    #[doc(hidden)]
    fn generator_name(&self) -> Option<&'static str> {
        None
    }

    /// Whether it is Q, so that the methods of other fields need not be compiled for it.
    #[doc(hidden)]
    const IS_RATIONALS: bool = false;

    /// The product of long polynomials over the field, if it has a fast one.
    #[doc(hidden)]
    #[inline]
    fn substitution() -> Option<Substitution<Self>> {
        None
    }

    /// The arithmetic of polynomials over the field, if it has its own.
    #[doc(hidden)]
    #[inline]
    fn polynomial_arithmetic() -> Option<Arithmetic<Polynomial<Self>>> {
        None
    }
}

pub(crate) fn add_scaled<R: super::IntegralDomain>(target: &mut [R], factor: &R, source: &[R]) {
    for (sum, term) in target.iter_mut().zip(source).filter(|(_, term)| !term.is_zero()) {
        sum.add_product(factor, term);
    }
}
