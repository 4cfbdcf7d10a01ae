//! The image and the cokernel of `x ↦ x·M`.

use std::fmt;

use edr_matrix::{Matrix, Narrow, Result};
use edr_ring::{BigInt, IntegralDomain, Notation};

use crate::{ElementaryDivisorRing, Smith, write_module};

/// Rⁿ modulo the rows of M, as `R/d₁ ⊕ … ⊕ R/dₜ ⊕ Rᶠ`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cokernel<R> {
    /// The invariant factors dᵢ that are not units.
    pub torsion: Vec<R>,
    /// The number f of free summands.
    pub free_rank: usize,
    /// The map onto the sum, with a column for each summand, reduced modulo its dᵢ. A vector x is
    /// a combination of the rows of M exactly when `x·projection` is zero in every summand.
    pub projection: Matrix<R>,
}

impl<R: IntegralDomain> Narrow<Cokernel<R>> for Cokernel<BigInt> {
    fn narrowed(self) -> Result<Cokernel<R>> {
        Ok(Cokernel {
            torsion: self.torsion.narrowed()?,
            free_rank: self.free_rank,
            projection: self.projection.narrow()?,
        })
    }
}

/// As `Z^2 ⊕ Z/2 ⊕ (Z/6)^3`, or `0`.
impl<R: Notation> fmt::Display for Cokernel<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&write_module(&R::ring_name(), self.free_rank, &self.torsion))
    }
}

impl<R: ElementaryDivisorRing> Smith<R> {
    /// A basis, one vector a row, of the combinations of the rows of M. It needs only Q⁻¹.
    pub fn image(&self) -> Result<Matrix<R>> {
        let factors = Matrix::from_diagonal(self.rank(), self.rank(), self.invariant_factors());
        factors.try_mul(&self.q_inverse()?.block(..self.rank(), ..))
    }

    /// The quotient of Rⁿ by the [image](Self::image). It needs only Q.
    pub fn cokernel(&self) -> Result<Cokernel<R>> {
        let units = self.invariant_factors().iter().take_while(|d| d.is_unit()).count();
        let torsion = self.invariant_factors()[units..].to_vec();
        let mut projection = self.q()?.block(.., units..);
        for i in 0..projection.nrows() {
            projection.row_mut(i).iter_mut().zip(&torsion).for_each(|(x, d)| *x = x.residue(d));
        }
        Ok(Cokernel { torsion, free_rank: self.matrix().ncols() - self.rank(), projection })
    }
}
