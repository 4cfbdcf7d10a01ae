//! The elementary operation that puts a gcd in the corner.

use edr_ring::BezoutDomain;

use crate::reduction::bezout;
use crate::{Error, Matrix, Result, widened};

impl<R: BezoutDomain> Matrix<R> {
    /// The Bézout matrix of side `n`: the identity, but for `[x y; −b′ a′]` in rows and columns
    /// 0 and `k`, where `x·a + y·b = g` is the gcd, `a = a′·g` and `b = b′·g`. Its determinant
    /// is 1.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless `0 < k < n`.
    pub fn bezout(a: &R, b: &R, n: usize, k: usize) -> Result<Self> {
        Self::identity(n).bezout_step(a, b, k)
    }

    /// The product of the [Bézout matrix](Self::bezout) and `self`, by row operations. A column
    /// with `a` in row 0 and `b` in row `k` gets their gcd and 0 there.
    ///
    /// ```
    /// use edr_matrix::Matrix;
    ///
    /// let m = Matrix::<i64>::from([[4, 1], [7, 7], [6, 0]]);
    /// assert_eq!(m.bezout_step(&4, &6, 2)?, Matrix::from([[2, -1], [7, 7], [0, -3]]));
    /// # Ok::<(), edr_matrix::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless `k` is a row other than 0.
    pub fn bezout_step(&self, a: &R, b: &R, k: usize) -> Result<Self> {
        if !(1..self.nrows()).contains(&k) {
            return Err(Error::OutOfRange { index: (k, 0), shape: self.shape() });
        }
        let (m, pair) = (self, &[a.clone(), b.clone()][..]);
        widened!(R, |m, pair| {
            let mut m = m.clone();
            m.combine_rows(0, k, &bezout(&pair[0], &pair[1]));
            Ok(m)
        })
    }
}
