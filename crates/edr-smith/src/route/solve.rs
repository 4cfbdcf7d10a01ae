//! An X with `X·M = B` (left) or `M·X = B` (right), if there is one.
//!
//! | matrix | method |
//! |---|---|
//! | large and sparse, over GF(p) | sparse LU |
//! | the same over Q, or over Z with one solution at most | lifting on a sparse LU, if the targets are few |
//! | large and sparse, otherwise | a logged elimination |
//! | any other | the ring's dense engine |
//!
//! Over Z the answer is then made [`short`], if that is cheap.

use edr_kernels::Side;
use edr_matrix::{Lend, Narrow, Result, Stored, View, Widen};

use super::short;
use crate::ElementaryDivisorRing;
use crate::engine::sparse;

pub fn solve<R: ElementaryDivisorRing>(
    matrix: View<'_, R>,
    targets: View<'_, R>,
    side: Side,
) -> Result<Option<Stored<R>>> {
    check(matrix.shape(), targets.shape(), side)?;
    super::or_dense(matrix, matrix.profile().is_eliminated(), |is_eliminated| {
        if const { R::INTEGERS.is_none() } {
            return route(matrix, targets, side, is_eliminated);
        }
        let (matrix, targets) = (matrix.wide(), targets.wide());
        let (matrix, targets) = (matrix.lend(), targets.lend());
        let found = route(matrix, targets, side, is_eliminated)?;
        found.map(|x| short::solution(matrix, targets, side, x, false)).transpose()?.narrowed()
    })
}

/// Whether a matrix and its targets have shapes that go together.
pub(crate) fn check(matrix: (usize, usize), targets: (usize, usize), side: Side) -> Result<()> {
    match side {
        Side::Left => edr_matrix::require(matrix.1 == targets.1, "solve X·M = B", matrix, targets),
        Side::Right => edr_matrix::require(matrix.0 == targets.0, "solve M·X = B", matrix, targets),
    }
}

#[inline(never)]
fn route<R: ElementaryDivisorRing>(
    matrix: View<'_, R>,
    targets: View<'_, R>,
    side: Side,
    is_eliminated: bool,
) -> Result<Option<Stored<R>>> {
    if !is_eliminated {
        let solve = if side == Side::Left { R::solve_left } else { R::solve_right };
        return Ok(solve(&*matrix.dense()?, &*targets.dense()?)?.map(Stored::Dense));
    }
    let (matrix, targets) = (matrix.sparse()?, targets.sparse()?);
    let solution = match side {
        Side::Left => sparse::solve(&matrix, &targets)?,
        Side::Right => {
            sparse::solve(&matrix.transpose(), &targets.transpose())?.map(|x| x.transpose())
        }
    };
    Ok(solution.map(Stored::Sparse))
}
