//! Three conditions on a Bézout domain, each of which gives every matrix a Smith form.

use super::BezoutDomain;

/// A Bézout domain of Krull dimension at most 1.
///
/// ```
/// use edr_ring::KrullDimOne;
///
/// let (n, v) = i64::krull_witness(&20, &6).unwrap();
/// assert_eq!(6_i64.pow(n as u32) * (1 - 6 * v) % 20, 0);
/// ```
///
/// A PID names [`arrows::krull_from_pid`](crate::arrows::krull_from_pid).
pub trait KrullDimOne: BezoutDomain {
    /// `(n, v)` such that `a` divides `uⁿ·(1 − u·v)`, or `None` if `a` is 0: only a field has a
    /// witness for 0 and every `u`.
    fn krull_witness(a: &Self, u: &Self) -> Option<(u64, Self)>;
}

/// A Bézout domain that is adequate in Helmer's sense, which is to have a `gdco`.
///
/// ```
/// use edr_ring::Adequate;
///
/// assert_eq!(i64::gdco(&6, &-360), 5);
/// ```
///
/// A new ring names [`arrows::gdco_from_pid`](crate::arrows::gdco_from_pid) or
/// [`arrows::gdco_from_krull`](crate::arrows::gdco_from_krull).
pub trait Adequate: BezoutDomain {
    /// The canonical greatest divisor of `b` that is coprime to `a`, and 0 if `b` is 0.
    fn gdco(a: &Self, b: &Self) -> Self;
}

/// A Bézout domain that meets the Kaplansky condition, which holds exactly in the elementary
/// divisor rings.
///
/// ```
/// use edr_ring::{GcdDomain, Kaplansky};
///
/// let (p, q) = i64::kaplansky(&6, &10, &15);
/// assert!((p * 6).is_coprime(&(p * 10 + q * 15)));
/// ```
///
/// An adequate ring names [`arrows::kaplansky_from_gdco`](crate::arrows::kaplansky_from_gdco).
pub trait Kaplansky: BezoutDomain {
    /// Given `gcd(a, b, c) = 1`, a pair `(p, q)` with `gcd(p·a, p·b + q·c) = 1`. For any other
    /// three elements the pair means nothing.
    fn kaplansky(a: &Self, b: &Self, c: &Self) -> (Self, Self);
}
