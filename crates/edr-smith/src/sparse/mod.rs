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
mod echelon;
mod form;
mod limits;
mod linear;
mod matrix;
mod recorded;
mod rounds;
mod saturation;
mod storage;

use edr_matrix::{Error, Matrix, Result, SparseMatrix};
use edr_ring::{EuclideanDomain, IntegralDomain};

pub use certificate::verify;
pub use cokernel::SparseCokernel;
pub use echelon::SparseHermite;
pub(crate) use echelon::integer_hermite;
pub use form::SparseSmithForm;
pub(crate) use matrix::diagonal::Diagonal;
use recorded::suits_dense;
use recorded::vectors::Vectors;
pub(crate) use rounds::unit_rounds;
pub use saturation::saturation;
use storage::block::Block;
pub(crate) use storage::union_find::Partition;

use crate::{ElementaryDivisorRing, SmithExt, Transforms};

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
/// Those of [`SmithExt`], and [`Error::OutOfMemory`] or [`Error::TooLarge`] if the answer, or what
/// elimination leaves, is too large to hold.
pub trait SparseSmithExt<R: ElementaryDivisorRing>: sealed::Sealed {
    /// The nonzero diagonal entries of the Smith form: canonical, each dividing the next.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if elimination leaves a matrix that does not fit in
    /// memory, and [`Error::Overflow`] if a factor does not fit `R`.
    fn invariant_factors(&self) -> Result<Vec<R>>;

    /// The rank.
    ///
    /// # Errors
    /// [`Error::TooLarge`], as for the invariant factors.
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
    /// [`Error::NotSquare`], and those of the invariant factors.
    fn determinant(&self) -> Result<R>;
}

impl<R: ElementaryDivisorRing> SparseSmithExt<R> for SparseMatrix<R> {
    fn invariant_factors(&self) -> Result<Vec<R>> {
        if let Some(factors) = crate::polynomial::pencil::sparse_factors(self)? {
            return Ok(factors);
        }
        let (rank, torsion) =
            complex::ranks_and_torsion(std::slice::from_ref(self), R::clone)?.remove(0);
        Ok(std::iter::repeat_n(R::one(), rank - torsion.len()).chain(torsion).collect())
    }

    fn determinant(&self) -> Result<R> {
        matrix::determinant(self)
    }

    fn rank(&self) -> Result<usize> {
        match R::INTEGERS {
            Some(z) => matrix::rank(Block::new(self, &z.widen)),
            None => matrix::rank(Block::new(self, &R::clone)),
        }
    }

    fn smith_with(&self, wanted: Transforms) -> Result<SparseSmithForm<R>> {
        form::smith_form(self, wanted)
    }

    fn hermite(&self) -> Result<SparseHermite<R>>
    where
        R: EuclideanDomain,
    {
        echelon::hermite(self, false)
    }

    fn hermite_with_transform(&self) -> Result<SparseHermite<R>>
    where
        R: EuclideanDomain,
    {
        echelon::hermite(self, true)
    }

    fn left_kernel(&self) -> Result<SparseMatrix<R>> {
        if suits_dense(self.shape(), self.nnz()) {
            return SparseMatrix::from_dense(&self.try_to_dense()?.left_kernel()?);
        }
        linear::kernel(self)?.into_matrix()
    }

    fn right_kernel(&self) -> Result<SparseMatrix<R>> {
        self.transpose().left_kernel()
    }

    fn solve_left(&self, target: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>> {
        require(self.ncols() == target.ncols(), "solve X·M = B", self, target)?;
        if suits_dense(self.shape(), self.nnz()) {
            let x = self.try_to_dense()?.solve_left(&target.try_to_dense()?)?;
            return x.as_ref().map(SparseMatrix::from_dense).transpose();
        }
        linear::solve(self, target)?.map(Vectors::into_matrix).transpose()
    }

    fn solve_right(&self, target: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>> {
        require(self.nrows() == target.nrows(), "solve M·X = B", self, target)?;
        Ok(self.transpose().solve_left(&target.transpose())?.map(|x| x.transpose()))
    }

    fn cokernel(&self) -> Result<SparseCokernel<R>> {
        SparseCokernel::new(self)
    }
}

fn require<R>(
    fits: bool,
    operation: &'static str,
    left: &SparseMatrix<R>,
    right: &SparseMatrix<R>,
) -> Result<()> {
    let (left, right) = (left.shape(), right.shape());
    if fits { Ok(()) } else { Err(Error::ShapeMismatch { operation, left, right }) }
}

/// Whether the methods of [`SparseSmithExt`] that give vectors would eliminate a matrix of this
/// shape and number of entries, and not hand it whole to the dense engine.
#[doc(hidden)]
pub fn is_eliminated(shape: (usize, usize), nnz: usize) -> bool {
    !suits_dense(shape, nnz)
}

/// The sparse form of a dense matrix that is large and mostly zeros, for which the methods of
/// [`SparseSmithExt`] are the quicker.
#[doc(hidden)]
pub fn by_density<R: IntegralDomain>(matrix: &Matrix<R>) -> Option<SparseMatrix<R>> {
    if matrix.nrows().min(matrix.ncols()) < limits::SHORT_SIDE {
        return None;
    }
    let filled = matrix.entries().len().div_ceil(limits::FILLED as usize);
    let mut nnz = 0;
    let is_sparse = matrix.rows().all(|row| {
        nnz += row.iter().filter(|entry| !entry.is_zero()).count();
        nnz < filled
    });
    is_sparse.then(|| SparseMatrix::from_dense(matrix).ok())?
}

/// What `sparse` makes of a dense matrix that is mostly zeros, or else what `dense` gives. Over
/// `i64` that is also tried after an overflow, as the dense engine's vectors are the shorter.
pub(crate) fn or_dense<R: IntegralDomain, T>(
    matrix: &Matrix<R>,
    sparse: impl FnOnce(SparseMatrix<R>) -> Result<T>,
    dense: impl FnOnce() -> Result<T>,
) -> Result<T> {
    match by_density(matrix).filter(|m| is_eliminated(m.shape(), m.nnz())).map(sparse) {
        None | Some(Err(Error::Overflow)) => dense(),
        Some(result) => result,
    }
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
