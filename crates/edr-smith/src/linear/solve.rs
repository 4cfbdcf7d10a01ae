//! Kernels and linear systems.

use edr_kernels::Side;
use edr_matrix::{Matrix, Result, widened};
use edr_ring::DvdRing;

use crate::form::ASKED;
use crate::route::check_system;
use crate::{ElementaryDivisorRing, Smith, SmithExt, Transforms};

/// All solutions of a solvable system. Those of `X·M = B` are `particular` with a combination of
/// the rows of `kernel` added to each row; those of `M·X = B`, to each column.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions<R> {
    /// One solution X.
    pub particular: Matrix<R>,
    /// A basis, one vector a row, of the solutions for B = 0.
    pub kernel: Matrix<R>,
}

/// These reuse P and Q. Over Z, Q and `K[x]` they ask the engine instead, which needs neither
/// and gives smaller answers sooner.
impl<R: ElementaryDivisorRing> Smith<R> {
    /// A basis, one vector a row, of the solutions of `x·M = 0`.
    pub fn left_kernel(&self) -> Result<Matrix<R>> {
        if R::LARGE_TRANSFORMS {
            self.matrix().left_kernel()
        } else {
            Ok(self.p()?.block(self.rank().., ..))
        }
    }

    /// A basis, one vector a row, of the solutions of `M·x = 0`.
    pub fn right_kernel(&self) -> Result<Matrix<R>> {
        if R::LARGE_TRANSFORMS {
            return self.matrix().right_kernel();
        }
        Ok(self.q()?.block(.., self.rank()..).transpose())
    }

    /// An X with `X·M = target`, if there is one.
    pub fn solve_left(&self, target: &Matrix<R>) -> Result<Option<Matrix<R>>> {
        check_system(self.matrix().shape(), target.shape(), Side::Left)?;
        if R::LARGE_TRANSFORMS {
            return self.matrix().solve_left(target);
        }
        self.prepare(Transforms::BOTH)?;
        solve(self.p()?, self.invariant_factors(), self.q()?, target)
    }

    /// An X with `M·X = target`, if there is one.
    pub fn solve_right(&self, target: &Matrix<R>) -> Result<Option<Matrix<R>>> {
        check_system(self.matrix().shape(), target.shape(), Side::Right)?;
        if R::LARGE_TRANSFORMS {
            return self.matrix().solve_right(target);
        }
        self.prepare(Transforms::BOTH)?;
        let (y, q) = (self.p()?.try_mul(target)?.transpose(), self.q()?.block(.., ..self.rank()));
        divide_columns(&y, self.invariant_factors()).map(|y| q.try_mul(&y.transpose())).transpose()
    }
}

/// `X·M = B` is `Y·D = B·Q` with `X = Y·P`.
fn solve<R: DvdRing>(
    p: &Matrix<R>,
    factors: &[R],
    q: &Matrix<R>,
    target: &Matrix<R>,
) -> Result<Option<Matrix<R>>> {
    divide_columns(&target.try_mul(q)?, factors)
        .map(|y| y.try_mul(&p.block(..factors.len(), ..)))
        .transpose()
}

/// The first columns of a Y with `Y·D = product`; the others are free.
fn divide_columns<R: DvdRing>(product: &Matrix<R>, factors: &[R]) -> Option<Matrix<R>> {
    if !product.block(.., factors.len()..).is_zero() {
        return None;
    }
    let quotients =
        product.rows().flat_map(|row| row.iter().zip(factors).map(|(b, d)| b.divide(d)));
    Matrix::from_vec(product.nrows(), factors.len(), quotients.collect::<Option<_>>()?).ok()
}

/// The default of [`ElementaryDivisorRing::left_kernel`]: the rows of P that meet the zero rows of D.
pub(crate) fn left_kernel<R: ElementaryDivisorRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    widened!(R, |matrix| ElementaryDivisorRing::smith_form(matrix, Transforms::P)
        .map(|form| form.p.expect(ASKED).block(form.invariant_factors.len().., ..)))
}

/// The default of [`ElementaryDivisorRing::solve_left`].
pub(crate) fn solve_left<R: ElementaryDivisorRing>(
    matrix: &Matrix<R>,
    target: &Matrix<R>,
) -> Result<Option<Matrix<R>>> {
    widened!(R, |matrix, target| {
        let form = ElementaryDivisorRing::smith_form(matrix, Transforms::BOTH)?;
        solve(&form.p.expect(ASKED), &form.invariant_factors, &form.q.expect(ASKED), target)
    })
}
