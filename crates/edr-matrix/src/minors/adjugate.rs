//! The adjugate, by fraction-free Gauss–Jordan elimination of `[M | I]`.
//!
//! Every entry stays a minor of `[M | I]`, so each division by the previous pivot is exact, and
//! the right half ends as the adjugate. Nothing is divided by the last pivot, the determinant,
//! so rank n − 1 needs no care; below that rank the adjugate is zero.

use edr_ring::DvdRing;

use crate::bareiss;
use crate::engine::Square;
use crate::{Error, Matrix, Result, progress};

impl<R: DvdRing> Matrix<R> {
    /// The transposed matrix of cofactors: its product with `self` is `det·I`. The matrix must
    /// be square, and may be singular.
    pub fn adjugate(&self) -> Result<Self> {
        self.order()?;
        self.widen().map_or_else(|| adjugate(self), |wide| adjugate(&wide)?.narrow())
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
        self.widen().map_or_else(|| inverse(self), |wide| inverse(&wide)?.narrow())
    }
}

fn adjugate<R: DvdRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    let Some(tuned) = Square::for_order(matrix.nrows()) else { return gauss_jordan(matrix) };
    (tuned.scaled_inverse)(matrix, &matrix.determinant()?)?.map_or_else(|| gauss_jordan(matrix), Ok)
}

fn inverse<R: DvdRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    if let Some(tuned) = Square::for_order(matrix.nrows()) {
        return (tuned.scaled_inverse)(matrix, &R::one())?.ok_or(Error::NotInvertible);
    }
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
        bareiss::step(&mut m, k, 0, &previous);
        previous = m[(k, k)].clone();
    }
    let mut adjugate = m.block(.., n..);
    exchanged.iter().enumerate().rev().for_each(|(k, &j)| adjugate.swap_rows(k, j));
    Ok(if negate { -adjugate } else { adjugate })
}
