use edr_kernels::Side;
use edr_matrix::View::Dense;
use edr_matrix::{Matrix, Result, Stored, widened};

use crate::{Cokernel, ElementaryDivisorRing, Equivalence, Smith, Solutions, Transforms, route};

pub(crate) mod sealed {
    pub trait Sealed {}
    impl<R> Sealed for edr_matrix::Matrix<R> {}
}

/// The methods that a [`Matrix`] over an elementary divisor ring gains, each on the ring's best
/// engine, which is the [sparse](crate::sparse) one for a large matrix of mostly zeros. Vectors are rows.
///
/// ```
/// use edr_smith::prelude::*;
///
/// let m = Matrix::<i64>::from([[1, 2], [3, 4], [5, 6]]);
/// assert_eq!(m.invariant_factors()?, [1, 2]);
/// assert_eq!(m.left_kernel()?, Matrix::from([[1, -2, 1]]));
///
/// let target = Matrix::from([[0, 2]]);
/// assert_eq!(m.solve_left(&target)?.expect("3·(1, 2) − (3, 4)") * &m, target);
/// assert_eq!(m.solve_left(&Matrix::from([[0, 1]]))?, None);
/// # Ok::<(), edr_smith::Error>(())
/// ```
///
/// # Errors
/// - [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if a target or a second matrix does not go with this one. A system
///   with no solution is `Ok(None)`.
/// - [`Error::Overflow`](crate::Error::Overflow) if the answer does not fit `R`, which only `i64` can cause.
/// - [`Error::Cancelled`](crate::Error::Cancelled) if the [observer](edr_matrix::progress) asks.
pub trait SmithExt<R: ElementaryDivisorRing>: sealed::Sealed {
    /// The Smith decomposition. Its transforms are computed when first asked for.
    fn smith(&self) -> Result<Smith<R>> {
        self.smith_with(Transforms::NONE)
    }

    /// The Smith decomposition with the `wanted` transforms computed at once, which spares the run
    /// for the factors alone.
    fn smith_with(&self, wanted: Transforms) -> Result<Smith<R>>;

    /// The nonzero diagonal entries of the Smith form: canonical, each dividing the next.
    fn invariant_factors(&self) -> Result<Vec<R>>;

    /// The rank.
    fn rank(&self) -> Result<usize>;

    /// A basis, one vector a row, of the solutions of `x·M = 0`.
    fn left_kernel(&self) -> Result<Matrix<R>>;

    /// A basis, one vector a row, of the solutions of `M·x = 0`.
    fn right_kernel(&self) -> Result<Matrix<R>>;

    /// An X with `X·M = target`, if there is one.
    fn solve_left(&self, target: &Matrix<R>) -> Result<Option<Matrix<R>>>;

    /// An X with `M·X = target`, if there is one.
    fn solve_right(&self, target: &Matrix<R>) -> Result<Option<Matrix<R>>>;

    /// Every X with `X·M = target`, if there is one.
    fn solutions_left(&self, target: &Matrix<R>) -> Result<Option<Solutions<R>>> {
        let Some(particular) = self.solve_left(target)? else { return Ok(None) };
        Ok(Some(Solutions { particular, kernel: self.left_kernel()? }))
    }

    /// Every X with `M·X = target`, if there is one.
    fn solutions_right(&self, target: &Matrix<R>) -> Result<Option<Solutions<R>>> {
        let Some(particular) = self.solve_right(target)? else { return Ok(None) };
        Ok(Some(Solutions { particular, kernel: self.right_kernel()? }))
    }

    /// A basis, one vector a row, of the combinations of the rows.
    fn image(&self) -> Result<Matrix<R>>;

    /// The quotient of Rⁿ by the [image](Self::image).
    fn cokernel(&self) -> Result<Cokernel<R>>;

    /// Whether `P·M·Q = other` for some invertible P and Q. The shapes must agree.
    fn is_equivalent(&self, other: &Matrix<R>) -> Result<bool>;

    /// Invertible P and Q with `P·M·Q = other`, if there are any. The shapes must agree.
    fn equivalence(&self, other: &Matrix<R>) -> Result<Option<Equivalence<R>>>;
}

impl<R: ElementaryDivisorRing> SmithExt<R> for Matrix<R> {
    fn smith_with(&self, wanted: Transforms) -> Result<Smith<R>> {
        Smith::new(self.clone(), wanted)
    }

    fn invariant_factors(&self) -> Result<Vec<R>> {
        route::factors(Dense(self))
    }

    fn rank(&self) -> Result<usize> {
        route::rank(Dense(self))
    }

    fn left_kernel(&self) -> Result<Matrix<R>> {
        route::kernel(Dense(self), Side::Left)?.into_dense()
    }

    fn right_kernel(&self) -> Result<Matrix<R>> {
        route::kernel(Dense(self), Side::Right)?.into_dense()
    }

    fn solve_left(&self, target: &Matrix<R>) -> Result<Option<Matrix<R>>> {
        route::solve(Dense(self), Dense(target), Side::Left)?.map(Stored::into_dense).transpose()
    }

    fn solve_right(&self, target: &Matrix<R>) -> Result<Option<Matrix<R>>> {
        route::solve(Dense(self), Dense(target), Side::Right)?.map(Stored::into_dense).transpose()
    }

    // The rest widen first: over `i64` an answer may fit where a factor or a transform does not.
    fn image(&self) -> Result<Matrix<R>> {
        let m = self;
        widened!(R, |m| m.smith_with(Transforms::Q_INVERSE)?.image())
    }

    fn cokernel(&self) -> Result<Cokernel<R>> {
        let m = self;
        widened!(R, |m| m.smith_with(Transforms::Q)?.cokernel())
    }

    fn is_equivalent(&self, other: &Matrix<R>) -> Result<bool> {
        let m = self;
        widened!(R, |m, other| m.smith()?.is_equivalent(&other.smith()?))
    }

    fn equivalence(&self, other: &Matrix<R>) -> Result<Option<Equivalence<R>>> {
        let m = self;
        widened!(R, |m, other| m.smith()?.equivalence(&other.smith()?))
    }
}
