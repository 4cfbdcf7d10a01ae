//! The adjugate, by fraction-free Gauss–Jordan elimination of `[M | I]`.
//!
//! Every entry stays a minor of `[M | I]`, so each division by the previous pivot is exact, and
//! the right half ends as the adjugate. Nothing is divided by the last pivot, the determinant,
//! so rank n − 1 needs no care; below that rank the adjugate is zero.

use edr_ring::{BigInt, DvdRing};

use crate::determinant::bareiss_step;
use crate::modular::{MaximalMinor, Side};
use crate::{Error, Matrix, Result, progress};

/// Above this order, an integer matrix is inverted by lifting.
const LIFTING_ORDER: usize = 10;

impl<R: DvdRing> Matrix<R> {
    /// The transposed matrix of cofactors: its product with `self` is `det·I`. The matrix must
    /// be square, and may be singular.
    pub fn adjugate(&self) -> Result<Self> {
        let n = self.order()?;
        match self.widen() {
            Some(wide) if n > LIFTING_ORDER => {
                let adjugate = scaled_inverse(&wide, |minor| minor.determinant().cloned())?;
                adjugate.map_or_else(|| gauss_jordan(&wide), Ok)?.narrow()
            }
            Some(wide) => gauss_jordan(&wide)?.narrow(),
            None => gauss_jordan(self),
        }
    }

    /// The inverse over `R` itself.
    ///
    /// ```
    /// use edr_matrix::{Error, Matrix};
    ///
    /// let m = Matrix::<i64>::from([[2, 3], [1, 1]]);
    /// assert_eq!(m.inverse(), Ok(Matrix::from([[-1, 3], [1, -2]])));
    /// assert_eq!(Matrix::<i64>::from([[2]]).inverse(), Err(Error::NotInvertible));
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInvertible`] unless the determinant is a unit.
    pub fn inverse(&self) -> Result<Self> {
        let n = self.order()?;
        match self.widen() {
            Some(wide) if n > LIFTING_ORDER => {
                scaled_inverse(&wide, |_| Ok(1.into()))?.ok_or(Error::NotInvertible)?.narrow()
            }
            Some(wide) => scaled_adjugate(&wide)?.narrow(),
            None => scaled_adjugate(self),
        }
    }
}

/// `scalar·M⁻¹`, if M is nonsingular and that is integral.
fn scaled_inverse(
    matrix: &Matrix<BigInt>,
    scalar: impl FnOnce(&MaximalMinor) -> Result<BigInt>,
) -> Result<Option<Matrix<BigInt>>> {
    let minor = MaximalMinor::new(matrix)?;
    if minor.rank() < matrix.nrows() {
        return Ok(None);
    }
    minor.solve_integral(Side::Left, &(Matrix::identity(minor.rank()) * scalar(&minor)?))
}

fn scaled_adjugate<R: DvdRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    let unit = matrix.determinant()?.unit_inverse().ok_or(Error::NotInvertible)?;
    Ok(gauss_jordan(matrix)? * unit)
}

fn gauss_jordan<R: DvdRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    let n = matrix.nrows();
    let mut m = matrix.hstack(&Matrix::identity(n))?;
    let (mut previous, mut negate, mut exchanged) = (R::one(), false, Vec::new());
    for k in 0..n {
        progress::report("adjugate", k, n)?;
        let candidates = (k..n).flat_map(|i| (k..n).map(move |j| (i, j)));
        match candidates.filter(|&at| !m[at].is_zero()).min_by_key(|&at| m[at].weight()) {
            Some((i, j)) => {
                m.swap_rows(k, i);
                m.swap_columns(k, j);
                exchanged.push(j);
                negate ^= (i != k) ^ (j != k);
            }
            None if k + 1 < n => return Ok(Matrix::zeros(n, n)),
            None => {}
        }
        (0..n).filter(|&i| i != k).for_each(|i| bareiss_step(&mut m, k, i, &previous));
        previous = m[(k, k)].clone();
    }
    let mut adjugate = m.block(.., n..);
    exchanged.iter().enumerate().rev().for_each(|(k, &j)| adjugate.swap_rows(k, j));
    Ok(if negate { -adjugate } else { adjugate })
}
