use super::EuclideanDomain;

/// A ring in which every nonzero element is a unit.
pub trait Field: EuclideanDomain {
    /// `1 / self`, or `None` for 0.
    fn inverse(&self) -> Option<Self> {
        self.unit_inverse()
    }
}
