//! The Hermite form over Z. On the columns of a maximal minor, the row lattice is cut out by the
//! congruences of its dual, and their triangular basis is the form.

use edr_kernels::cost;
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{DvdRing, Zero};

use super::congruences::{Congruences, Reduced};
use super::{Lattice, on_all_columns};
use crate::engine::integer::group::subgroup::Subgroup;
use crate::engine::rings::HermiteParts;

/// The row lattice with its dual.
pub(crate) struct Dual<'a> {
    lattice: Lattice<'a>,
    group: Subgroup,
}

impl<'a> Dual<'a> {
    pub(crate) fn new(minor: &'a MaximalMinor) -> Result<Self> {
        let order = minor.determinant()?.canonical();
        let (lattice, group) = Lattice::with_dual(minor, Side::Left, &order)?;
        Ok(Self { lattice, group })
    }

    /// Of the form. Each pivot but 1 takes a pass over the generators, and a product in each row for
    /// each such pivot before it; the modulus shrinks on the way.
    pub(crate) fn cost(&self) -> f64 {
        let (splits, generators) = (self.group.bits_after_splits(), self.group.len() as f64);
        let pivots = generators.max(splits.len() as f64);
        let bits = 64.0 + splits.iter().sum::<u64>() as f64 / pivots.max(1.0);
        let each =
            generators * cost::product(bits, bits) + pivots / 3.0 * cost::product(64.0, bits);
        self.lattice.minor.rank() as f64 * pivots * each
    }

    /// H, and U with `U·matrix = H` if the `transform` is wanted; unless the prime behind the minor
    /// was unlucky.
    pub(crate) fn hermite_form(mut self, transform: bool) -> Result<Option<HermiteParts<BigInt>>> {
        let minor = self.lattice.minor;
        let congruences = Congruences::take(&mut self.group, 0..minor.rank())?;
        let basis = congruences.basis(Reduced::NonNegative);
        let u = transform.then(|| self.lattice.transforms(&basis, true, None)).transpose()?;
        let h = on_all_columns(minor, basis)?;
        let zeros = Matrix::zeros(minor.others(Side::Left).len(), h.ncols());
        Ok(is_echelon(&h, minor.pivots(Side::Right))
            .then(|| (h.above(zeros), u.and_then(|[u, _]| u))))
    }
}

/// An unlucky prime takes a later column for a pivot, and leaves an entry to its left.
pub(crate) fn is_echelon(h: &Matrix<BigInt>, pivots: &[usize]) -> bool {
    h.rows().zip(pivots).all(|(row, &pivot)| row[..pivot].iter().all(Zero::is_zero))
}
