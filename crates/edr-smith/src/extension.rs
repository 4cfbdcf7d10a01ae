use edr_matrix::{Error, Matrix, Result};

use crate::{ElementaryDivisorRing, Smith, Transforms};

mod sealed {
    pub trait Sealed {}
    impl<R> Sealed for edr_matrix::Matrix<R> {}
}

/// The methods that a [`Matrix`] over an elementary divisor ring gains, each on the ring's best
/// engine. Vectors are rows.
pub trait SmithExt<R: ElementaryDivisorRing>: sealed::Sealed {
    /// The Smith decomposition. Its transforms are computed when first asked for.
    fn smith(&self) -> Result<Smith<R>> {
        self.smith_with(Transforms::NONE)
    }

    /// The Smith decomposition with the `wanted` transforms computed in the same run, which is
    /// faster than asking for them one by one.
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
}

impl<R: ElementaryDivisorRing> SmithExt<R> for Matrix<R> {
    fn smith_with(&self, wanted: Transforms) -> Result<Smith<R>> {
        Smith::new(self.clone(), wanted)
    }

    fn invariant_factors(&self) -> Result<Vec<R>> {
        Ok(R::smith_form(self, Transforms::NONE)?.invariant_factors)
    }

    fn rank(&self) -> Result<usize> {
        R::rank(self)
    }

    fn left_kernel(&self) -> Result<Matrix<R>> {
        R::left_kernel(self)
    }

    fn right_kernel(&self) -> Result<Matrix<R>> {
        R::left_kernel(&self.transpose())
    }

    fn solve_left(&self, target: &Matrix<R>) -> Result<Option<Matrix<R>>> {
        if self.ncols() != target.ncols() {
            return Err(Error::ShapeMismatch {
                operation: "solve X·M = B",
                left: self.shape(),
                right: target.shape(),
            });
        }
        R::solve_left(self, target)
    }

    fn solve_right(&self, target: &Matrix<R>) -> Result<Option<Matrix<R>>> {
        if self.nrows() != target.nrows() {
            return Err(Error::ShapeMismatch {
                operation: "solve M·X = B",
                left: self.shape(),
                right: target.shape(),
            });
        }
        Ok(R::solve_left(&self.transpose(), &target.transpose())?.map(|x| x.transpose()))
    }
}
