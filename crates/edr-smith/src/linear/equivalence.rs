//! Two matrices are equivalent exactly when they have the same Smith form.

use edr_matrix::{Matrix, Narrow, Result, require};
use edr_ring::{BigInt, IntegralDomain};

use crate::{ElementaryDivisorRing, Smith, Transforms};

/// Invertible matrices with `P·A·Q = B`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equivalence<R> {
    /// The row transform.
    pub p: Matrix<R>,
    /// The column transform.
    pub q: Matrix<R>,
}

impl<R: IntegralDomain> Narrow<Equivalence<R>> for Equivalence<BigInt> {
    fn narrowed(self) -> Result<Equivalence<R>> {
        Ok(Equivalence { p: self.p.narrow()?, q: self.q.narrow()? })
    }
}

impl<R: ElementaryDivisorRing> Smith<R> {
    /// Whether the two matrices, which must have one shape, are equivalent. No transform is
    /// computed.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool> {
        let (a, b) = (self.matrix(), other.matrix());
        require(a.shape() == b.shape(), "test for equivalence", a.shape(), b.shape())?;
        Ok(self.invariant_factors() == other.invariant_factors())
    }

    /// The transforms that take this matrix to the other, if they are equivalent.
    pub fn equivalence(&self, other: &Self) -> Result<Option<Equivalence<R>>> {
        if !self.is_equivalent(other)? {
            return Ok(None);
        }
        self.prepare(Transforms::BOTH)?;
        other.prepare(Transforms::P_INVERSE | Transforms::Q_INVERSE)?;
        let p = other.p_inverse()?.try_mul(self.p()?)?;
        Ok(Some(Equivalence { p, q: self.q()?.try_mul(other.q_inverse()?)? }))
    }
}
