//! The Hermite normal form `H = U·M`, over any principal ideal domain and tuned over Z, Q and GF(p).
//! Over a field it is the reduced row echelon form.
//!
//! ```
//! use edr_smith::Matrix;
//! use edr_smith::hermite::HermiteExt;
//!
//! let m = Matrix::<i64>::from([[2, 7, 1], [4, 3, 0], [6, 10, 1]]);
//! let form = m.hermite_with_transform()?;
//! assert_eq!(form.h(), &Matrix::from([[2, 7, 1], [0, 11, 2], [0, 0, 0]]));
//! assert_eq!(&(form.u().unwrap() * &m), form.h());
//! # Ok::<(), edr_smith::Error>(())
//! ```

use edr_matrix::{Matrix, Result, Stored, View};
use edr_ring::{EuclideanDomain, Pid};

use crate::route;

/// The row Hermite form H of a matrix M. It has the shape of M and the same row lattice, and is
/// in echelon form with its zero rows last. Each pivot is canonical, and the entries above it are
/// remainders by it: over Z, they are in `0..pivot`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Hermite<R> {
    pub(crate) h: Matrix<R>,
    pub(crate) u: Option<Matrix<R>>,
}

impl<R: Pid> Hermite<R> {
    pub(crate) fn new(matrix: &Matrix<R>, transform: bool) -> Result<Self>
    where
        R: EuclideanDomain,
    {
        Self::of(route::hermite_in_any_domain(View::Dense(matrix), transform)?)
    }

    /// The form over a ring that need not be Euclidean, with U if the `transform` is wanted. It is
    /// unique if [`residue`](edr_ring::DvdRing::residue) is a normal form, as in all of edr's rings.
    ///
    /// ```
    /// use edr_smith::edr_ring::Quadratic19 as R;
    /// use edr_smith::{Matrix, hermite::Hermite};
    ///
    /// let form = Hermite::in_pid(&Matrix::from([[R::new(2, 0)], [R::new(0, 1)]]), false)?;
    /// assert_eq!(form.h(), &Matrix::from([[R::new(1, 0)], [R::new(0, 0)]]));
    /// # Ok::<(), edr_smith::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`SmithExt`](crate::SmithExt).
    pub fn in_pid(matrix: &Matrix<R>, transform: bool) -> Result<Self> {
        Self::of(route::hermite_in_pid(View::Dense(matrix), transform)?)
    }

    fn of((h, u): (Stored<R>, Option<Stored<R>>)) -> Result<Self> {
        Ok(Self { h: h.into_dense()?, u: u.map(Stored::into_dense).transpose()? })
    }

    /// H.
    pub fn h(&self) -> &Matrix<R> {
        &self.h
    }

    /// An invertible U with `U·M = H`, if it was asked for.
    pub fn u(&self) -> Option<&Matrix<R>> {
        self.u.as_ref()
    }

    /// The column of the pivot of each nonzero row of H.
    pub fn pivot_columns(&self) -> Vec<usize> {
        crate::engine::polynomial::hermite::pivot_columns(&self.h)
    }

    /// The rank of M.
    pub fn rank(&self) -> usize {
        self.pivot_columns().len()
    }

    /// Gives up H and U.
    pub fn into_parts(self) -> (Matrix<R>, Option<Matrix<R>>) {
        (self.h, self.u)
    }
}

/// The column Hermite form H, which is the transpose of the row form of Mᵀ, and if the `transform`
/// is wanted, an invertible U with `M·U = H`.
///
/// ```
/// use edr_smith::{Matrix, hermite};
///
/// let (h, _) = hermite::column_form(&Matrix::<i64>::from([[4, 6], [1, 0]]), false)?;
/// assert_eq!(h, Matrix::from([[2, 0], [2, 3]]));
/// # Ok::<(), edr_smith::Error>(())
/// ```
///
/// # Errors
/// Those of [`SmithExt`](crate::SmithExt).
pub fn column_form<R: EuclideanDomain>(
    matrix: &Matrix<R>,
    transform: bool,
) -> Result<(Matrix<R>, Option<Matrix<R>>)> {
    let Hermite { h, u } = Hermite::new(&matrix.transpose(), transform)?;
    Ok((h.transpose(), u.map(|u| u.transpose())))
}

/// The methods that a [`Matrix`] over a Euclidean domain gains.
pub trait HermiteExt<R>: crate::extension::sealed::Sealed {
    /// The Hermite form.
    fn hermite(&self) -> Result<Hermite<R>>;

    /// The Hermite form with its transform.
    fn hermite_with_transform(&self) -> Result<Hermite<R>>;
}

impl<R: EuclideanDomain> HermiteExt<R> for Matrix<R> {
    fn hermite(&self) -> Result<Hermite<R>> {
        Hermite::new(self, false)
    }

    fn hermite_with_transform(&self) -> Result<Hermite<R>> {
        Hermite::new(self, true)
    }
}
