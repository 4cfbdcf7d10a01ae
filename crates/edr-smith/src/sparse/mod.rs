//! Normal forms and linear algebra for large sparse matrices.
//!
//! ```
//! use edr_smith::SparseMatrix;
//! use edr_smith::sparse::SparseSmithExt;
//!
//! let n = 100_000;
//! let cycle = (0..n).flat_map(|i| [(i, i, 1_i64), (i, (i + 1) % n, if i == 0 { 4 } else { -1 })]);
//! let factors = SparseMatrix::from_triplets(n, n, cycle)?.invariant_factors()?;
//! assert_eq!(factors[n - 2..], [1, 5]);
//! # Ok::<(), edr_smith::Error>(())
//! ```
//!
//! An entry that divides its row and its column is a diagonal entry of an equivalent matrix, whose
//! other block is the Schur complement. Each round finds a large triangular set of such pivots from
//! the pattern and computes their complement in parallel, in machine words while they suffice.
//! What is left when rounds no longer pay goes, block by block, to the ring's dense engine. A large
//! complement of low rank is never written down: a thin matrix, proven equivalent, takes its place.
//!
//! For kernels, solutions, generators and transforms, the list of eliminations is kept, and applied
//! to just the vectors that are asked for. The results are sparse matrices too.

mod certificate;
mod cokernel;
#[doc(hidden)]
pub mod complex;
mod form;

pub use certificate::verify;
pub use cokernel::SparseCokernel;
use edr_kernels::Side;
use edr_matrix::View::Sparse;
use edr_matrix::{Matrix, Profile, Result, SparseMatrix, Stored};
use edr_ring::EuclideanDomain;
pub use form::{SparseHermite, SparseSmithForm};

use crate::{ElementaryDivisorRing, SmithExt, Transforms, route};

mod sealed {
    pub trait Sealed {}
    impl<R> Sealed for edr_matrix::SparseMatrix<R> {}
}

/// The methods that a [`SparseMatrix`] over an elementary divisor ring gains. Each chooses between
/// sparse elimination and the dense engine by itself. Vectors are rows, as for [`SmithExt`].
///
/// ```
/// use edr_smith::prelude::*;
///
/// // The edges of a cycle, each as the difference of its ends.
/// let n = 10_000;
/// let edges = (0..n).flat_map(|i| [(i, i, 1_i64), (i, (i + 1) % n, -1)]);
/// let m = SparseMatrix::from_triplets(n, n, edges)?;
/// assert_eq!(m.left_kernel()?.shape(), (1, n));
///
/// let ends = SparseMatrix::from_triplets(1, n, [(0, 3, 1), (0, 7, -1)])?;
/// let path = m.solve_left(&ends)?.expect("the cycle is connected");
/// assert_eq!(path.try_mul(&m)?, ends);
/// # Ok::<(), edr_smith::Error>(())
/// ```
///
/// # Errors
/// Those of [`SmithExt`], and [`Error::OutOfMemory`](crate::Error::OutOfMemory) or [`Error::TooLarge`](crate::Error::TooLarge) if the answer, or what
/// elimination leaves, is too large to hold.
pub trait SparseSmithExt<R: ElementaryDivisorRing>: sealed::Sealed {
    /// The nonzero diagonal entries of the Smith form: canonical, each dividing the next.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if elimination leaves a matrix that does not fit in
    /// memory, and [`Error::Overflow`](crate::Error::Overflow) if a factor does not fit `R`.
    fn invariant_factors(&self) -> Result<Vec<R>>;

    /// The rank.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge), as for the invariant factors.
    fn rank(&self) -> Result<usize>;

    /// The Smith form with the `wanted` transforms. Only those of one call go together.
    fn smith_with(&self, wanted: Transforms) -> Result<SparseSmithForm<R>>;

    /// The Hermite form.
    fn hermite(&self) -> Result<SparseHermite<R>>
    where
        R: EuclideanDomain;

    /// The Hermite form with its transform.
    fn hermite_with_transform(&self) -> Result<SparseHermite<R>>
    where
        R: EuclideanDomain;

    /// A basis, one vector a row, of the solutions of `x·M = 0`.
    fn left_kernel(&self) -> Result<SparseMatrix<R>>;

    /// A basis, one vector a row, of the solutions of `M·x = 0`.
    fn right_kernel(&self) -> Result<SparseMatrix<R>>;

    /// An X with `X·M = target`, if there is one.
    fn solve_left(&self, target: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>>;

    /// An X with `M·X = target`, if there is one.
    fn solve_right(&self, target: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>>;

    /// The quotient of Rⁿ by the combinations of the rows, with its generators and coordinates.
    fn cokernel(&self) -> Result<SparseCokernel<R>>;

    /// The determinant. Over Z, Q and GF(p) the matrix stays sparse; other rings take a dense copy.
    ///
    /// ```
    /// use edr_smith::SparseMatrix;
    /// use edr_smith::sparse::SparseSmithExt;
    ///
    /// let n = 5000;
    /// let path = (1..n).flat_map(|i| [(i, i - 1, -1_i64), (i - 1, i, -1)]);
    /// let matrix = SparseMatrix::from_triplets(n, n, path.chain((0..n).map(|i| (i, i, 2))))?;
    /// assert_eq!(matrix.determinant()?, 5001);
    /// # Ok::<(), edr_smith::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotSquare`](crate::Error::NotSquare), and those of the invariant factors.
    fn determinant(&self) -> Result<R>;
}

impl<R: ElementaryDivisorRing> SparseSmithExt<R> for SparseMatrix<R> {
    fn invariant_factors(&self) -> Result<Vec<R>> {
        route::factors(Sparse(self))
    }

    fn determinant(&self) -> Result<R> {
        route::determinant(Sparse(self))
    }

    fn rank(&self) -> Result<usize> {
        route::rank(Sparse(self))
    }

    fn smith_with(&self, wanted: Transforms) -> Result<SparseSmithForm<R>> {
        let (invariant_factors, [p, q, p_inverse, q_inverse]) =
            route::smith(Sparse(self), wanted)?.stored(Stored::into_sparse)?;
        Ok(SparseSmithForm { invariant_factors, p, q, p_inverse, q_inverse })
    }

    fn hermite(&self) -> Result<SparseHermite<R>>
    where
        R: EuclideanDomain,
    {
        hermite(self, false)
    }

    fn hermite_with_transform(&self) -> Result<SparseHermite<R>>
    where
        R: EuclideanDomain,
    {
        hermite(self, true)
    }

    fn left_kernel(&self) -> Result<SparseMatrix<R>> {
        route::kernel(Sparse(self), Side::Left)?.into_sparse()
    }

    fn right_kernel(&self) -> Result<SparseMatrix<R>> {
        route::kernel(Sparse(self), Side::Right)?.into_sparse()
    }

    fn solve_left(&self, target: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>> {
        route::solve(Sparse(self), Sparse(target), Side::Left)?.map(Stored::into_sparse).transpose()
    }

    fn solve_right(&self, target: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>> {
        route::solve(Sparse(self), Sparse(target), Side::Right)?
            .map(Stored::into_sparse)
            .transpose()
    }

    fn cokernel(&self) -> Result<SparseCokernel<R>> {
        SparseCokernel::new(self)
    }
}

fn hermite<R: ElementaryDivisorRing + EuclideanDomain>(
    matrix: &SparseMatrix<R>,
    transform: bool,
) -> Result<SparseHermite<R>> {
    let (h, u) = route::hermite(Sparse(matrix), transform)?;
    Ok(SparseHermite { h: h.into_sparse()?, u: u.map(Stored::into_sparse).transpose()? })
}

/// [`crate::saturation`] for a sparse matrix.
///
/// ```
/// use edr_smith::{SparseMatrix, sparse};
///
/// let n = 10_000;
/// let steps = (1..n).flat_map(|i| [(i - 1, i - 1, 6_i64), (i - 1, i, -6)]);
/// let basis = sparse::saturation(&SparseMatrix::from_triplets(n - 1, n, steps)?)?;
/// assert!(basis.nrows() == n - 1 && basis.triplets().all(|(_, _, x)| x.abs() == 1));
/// # Ok::<(), edr_smith::Error>(())
/// ```
///
/// # Errors
/// Those of [`SparseSmithExt`].
pub fn saturation<R: ElementaryDivisorRing>(matrix: &SparseMatrix<R>) -> Result<SparseMatrix<R>> {
    route::saturation(Sparse(matrix))?.into_sparse()
}

/// Whether the methods of [`SparseSmithExt`] that give vectors would eliminate a matrix of this
/// shape and number of entries, and not hand it whole to the dense engine.
#[doc(hidden)]
pub fn is_eliminated(shape: (usize, usize), nnz: usize) -> bool {
    let profile = Profile::new(shape, || {
        shape.0.min(shape.1) > 0 && edr_kernels::sparse::costs::is_filled(shape, nnz)
    });
    profile.is_eliminated() || profile.dwarfed_by(shape.0.max(shape.1))
}

/// The invariant factors of a dense matrix, as [`SmithExt::invariant_factors`] gives them.
///
/// # Errors
/// Those of [`SmithExt`].
pub fn invariant_factors_by_density<R: ElementaryDivisorRing>(
    matrix: &Matrix<R>,
) -> Result<Vec<R>> {
    matrix.invariant_factors()
}
