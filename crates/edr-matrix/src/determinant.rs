//! The determinant over any ring with exact division.

use edr_ring::DvdRing;

use crate::{Error, Matrix, Result, progress};

impl<R: DvdRing> Matrix<R> {
    /// The determinant, which is 1 for the 0×0 matrix. It is multi-modular over Z, and
    /// fraction-free over other rings.
    pub fn determinant(&self) -> Result<R> {
        self.order()?;
        match (self.widen(), R::INTEGERS) {
            (Some(wide), Some(z)) => (z.narrow)(bareiss(wide.into_owned())?).ok_or(Error::Overflow),
            _ => bareiss(self.clone()),
        }
    }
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
        for i in k + 1..n {
            let [pivot_row, row] = m.two_rows_mut(k, i);
            for j in k + 1..n {
                let mut entry = row[j].times(&pivot_row[k]);
                entry.sub_product(&row[k], &pivot_row[j]);
                row[j] = if previous.is_one() { entry } else { entry.divide_exactly(&previous) };
            }
        }
        previous = m[(k, k)].clone();
    }
    Ok(if negate { previous.negated() } else { previous })
}
