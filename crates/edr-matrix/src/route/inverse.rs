//! The inverse and the adjugate: by the ring's [engine](crate::rings) above some order, and otherwise by
//! fraction-free elimination, which alone can take a singular matrix.

use edr_ring::{DvdRing, One};

use crate::rings::Engine;
use crate::{Error, Matrix, Result, bareiss, widened};

impl<R: DvdRing> Matrix<R> {
    /// The transposed matrix of cofactors: its product with `self` is `det·I`. The matrix must
    /// be square, and may be singular.
    pub fn adjugate(&self) -> Result<Self> {
        self.order()?;
        let m = self;
        widened!(R, |m| adjugate(m))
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
        self.order()?;
        let m = self;
        widened!(R, |m| scaled_inverse(m, &One::one())?.ok_or(Error::NotInvertible))
    }
}

#[allow(clippy::type_complexity)]
fn tuned<R: DvdRing>(order: usize) -> Option<fn(&Matrix<R>, &R) -> Result<Option<Matrix<R>>>> {
    Engine::of().scaled_inverse.filter(|_| order > Engine::<R>::of().inverse_order)
}

/// `scalar·M⁻¹` for a scalar that is 1 or det M, if M is nonsingular and that is over the ring.
#[inline(never)]
pub fn scaled_inverse<R: DvdRing>(matrix: &Matrix<R>, scalar: &R) -> Result<Option<Matrix<R>>> {
    tuned(matrix.nrows()).unwrap_or(bareiss::scaled_inverse)(matrix, scalar)
}

#[inline(never)]
fn adjugate<R: DvdRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    let found =
        tuned(matrix.nrows()).map(|tuned| tuned(matrix, &matrix.determinant()?)).transpose()?;
    found.flatten().map_or_else(|| bareiss::adjugate(matrix), Ok)
}
