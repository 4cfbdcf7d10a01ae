use super::Pid;

/// A ring with division with remainder.
///
/// ```
/// use edr_ring::EuclideanDomain;
///
/// assert_eq!((-7_i64).euclidean_div(&3), (-3, 2));
/// assert_eq!((-7_i64).norm(), 7);
/// ```
pub trait EuclideanDomain: Pid {
    /// A well-ordered type: a natural number of some width.
    type Norm: Ord + Clone + std::fmt::Debug;

    /// The Euclidean norm: `norm(b) ≤ norm(a · b)` for `a ≠ 0`, and 0 alone has the least norm.
    fn norm(&self) -> Self::Norm;

    /// `(q, r)` with `self = q · divisor + r` and `norm(r) < norm(divisor)`; dividing by 0 gives
    /// `(0, self)`. The remainder depends only on the class of `self` modulo `divisor` (over Z
    /// it is non-negative), which makes Hermite forms unique.
    fn euclidean_div(&self, divisor: &Self) -> (Self, Self);
}
