//! The determinant over any ring with exact division.

use edr_ring::{BigInt, DvdRing};

use crate::modular::MaximalMinor;
use crate::{Error, Matrix, Result, progress};

impl<R: DvdRing> Matrix<R> {
    /// The determinant, which is 1 for the 0×0 matrix. It is multi-modular over Z, and
    /// fraction-free over other rings.
    pub fn determinant(&self) -> Result<R> {
        self.order()?;
        match (self.widen(), R::INTEGERS) {
            (Some(wide), Some(z)) => (z.narrow)(over_z(&wide)?).ok_or(Error::Overflow),
            _ => bareiss(self.clone()),
        }
    }

    /// Whether the matrix is square with a unit for its determinant. Over Z this is far faster
    /// than the determinant when the entries are large.
    pub fn is_unimodular(&self) -> Result<bool> {
        match self.widen() {
            _ if !self.is_square() => Ok(false),
            Some(wide) if self.nrows() > BAREISS_ORDER => {
                let minor = MaximalMinor::new(&wide)?;
                Ok(minor.rank() == self.nrows() && minor.is_unimodular()?)
            }
            Some(wide) => Ok(wide.determinant()?.is_unit()),
            None => Ok(self.determinant()?.is_unit()),
        }
    }
}

/// Up to this order, fraction-free elimination beats the modular method at any entry size.
const BAREISS_ORDER: usize = 10;

fn over_z(matrix: &Matrix<BigInt>) -> Result<BigInt> {
    if matrix.nrows() <= BAREISS_ORDER {
        return bareiss(matrix.clone());
    }
    let minor = MaximalMinor::new(matrix)?;
    Ok(if minor.rank() == matrix.nrows() { minor.determinant()?.clone() } else { BigInt::ZERO })
}

/// Bareiss's elimination: every entry stays a minor of the input, so each division is exact.
pub(crate) fn bareiss<R: DvdRing>(mut m: Matrix<R>) -> Result<R> {
    let n = m.nrows();
    let (mut previous, mut negate) = (R::one(), false);
    for k in 0..n {
        progress::report("fraction-free elimination", k, n)?;
        let candidates = (k..n).filter(|&i| !m[(i, k)].is_zero());
        let Some(i) = candidates.min_by_key(|&i| m[(i, k)].weight()) else { return Ok(R::zero()) };
        m.swap_rows(k, i);
        negate ^= i != k;
        (k + 1..n).for_each(|i| bareiss_step(&mut m, k, i, &previous));
        previous = m[(k, k)].clone();
    }
    Ok(if negate { previous.negated() } else { previous })
}

/// Updates row `i` to the right of pivot `k`, given the `previous` pivot.
pub(crate) fn bareiss_step<R: DvdRing>(m: &mut Matrix<R>, k: usize, i: usize, previous: &R) {
    let [pivot_row, row] = m.two_rows_mut(k, i);
    for j in k + 1..row.len() {
        let mut entry = row[j].times(&pivot_row[k]);
        entry.sub_product(&row[k], &pivot_row[j]);
        row[j] = if previous.is_one() { entry } else { entry.divide_exactly(previous) };
    }
}
