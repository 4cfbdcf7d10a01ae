//! A basis of a kernel, one vector a row.
//!
//! | matrix | method |
//! |---|---|
//! | large and sparse, or dwarfed by its kernel | sparse LU over GF(p), and otherwise a logged elimination |
//! | any other | the ring's dense engine, on each independent block |
//!
//! Over Z the answer is then made [`short`], if that is cheap.

use edr_kernels::Side;
use edr_matrix::{Lend, Narrow, Result, Stored, View, Widen};

use super::short;
use crate::ElementaryDivisorRing;
use crate::engine::{blocks, sparse};

pub fn kernel<R: ElementaryDivisorRing>(matrix: View<'_, R>, side: Side) -> Result<Stored<R>> {
    let (profile, (m, n)) = (matrix.profile(), matrix.shape());
    let is_eliminated =
        profile.is_eliminated() || profile.dwarfed_by(if side == Side::Left { m } else { n });
    super::or_dense(matrix, is_eliminated, |is_eliminated| {
        if const { R::INTEGERS.is_none() } {
            return route(matrix, side, is_eliminated);
        }
        let matrix = matrix.wide();
        let found = route(matrix.lend(), side, is_eliminated)?;
        if is_eliminated { short::kernel(matrix.lend(), side, found)? } else { found }.narrowed()
    })
}

#[inline(never)]
fn route<R: ElementaryDivisorRing>(
    matrix: View<'_, R>,
    side: Side,
    is_eliminated: bool,
) -> Result<Stored<R>> {
    match (is_eliminated, side) {
        (true, Side::Left) => sparse::kernel(&*matrix.sparse()?).map(Stored::Sparse),
        (true, Side::Right) => sparse::kernel(&matrix.sparse()?.transpose()).map(Stored::Sparse),
        (false, Side::Left) => blocks::left_kernel(&*matrix.dense()?).map(Stored::Dense),
        (false, Side::Right) => blocks::right_kernel(&*matrix.dense()?).map(Stored::Dense),
    }
}
