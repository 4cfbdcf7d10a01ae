//! Shorter kernels and solutions than the routes first find.
//!
//! | answer | method |
//! |---|---|
//! | long, from a sparse elimination | the dense engine's, if that is shorter |
//! | a solution over Z that is one of many | Babai's nearest plane, in the LLL-reduced kernel |
//! | a kernel over Z, only if a short one is asked for | LLL on the whole basis |
//!
//! Unless a short answer is asked for, each is tried only over Z, and within a limit on the effort.

use edr_kernels::Side;
use edr_matrix::{BigInt, Lend, Matrix, Narrow, Result, Stored, View, Widen, memory};
use edr_ring::IntegralDomain;

use crate::ElementaryDivisorRing;
use crate::engine::blocks;
use crate::engine::integer::shorten;

/// Entries of up to so many bits are not worth a second engine.
const SHORT_BITS: u64 = 12;

/// The most unknowns, and the most bits in a minor, for the dense engine: about a second.
const DENSE: (usize, u64) = (1024, 4096);

/// The same for the reduction of a solution: about a tenth of that.
const REDUCED: (usize, u64) = (256, 1024);

/// So many vectors of a kernel are exchanged, unless a short answer is asked for.
const BLOCK: usize = 64;

/// As [`kernel`](super::kernel()), reduced however long that takes.
pub fn short_kernel<R: ElementaryDivisorRing>(
    matrix: View<'_, R>,
    side: Side,
) -> Result<Stored<R>> {
    let found = super::kernel(matrix, side)?;
    if bits(found.view()) <= 1 || !R::facts().grows {
        return Ok(found);
    }
    let found = lighter(found, dense_kernel(matrix, side)?);
    if const { R::INTEGERS.is_none() } {
        return Ok(found);
    }
    let basis = found.into_dense()?.wide().into_owned();
    let (count, none) = (basis.nrows(), Matrix::zeros(0, basis.ncols()));
    Stored::Dense(shorten(basis, count, none)?.0).narrowed()
}

/// As [`solve`](super::solve()), reduced however long that takes.
pub fn short_solve<R: ElementaryDivisorRing>(
    matrix: View<'_, R>,
    targets: View<'_, R>,
    side: Side,
) -> Result<Option<Stored<R>>> {
    let Some(found) = super::solve(matrix, targets, side)? else { return Ok(None) };
    if const { R::INTEGERS.is_none() } {
        return by_dense_engine(matrix, targets, side, found).map(Some);
    }
    let found = Stored::Dense(found.into_dense()?.wide().into_owned());
    solution(matrix.wide().lend(), targets.wide().lend(), side, found, true)?.narrowed().map(Some)
}

/// What to give for a kernel over Z that an elimination has `found`.
pub(super) fn kernel(
    matrix: View<'_, BigInt>,
    side: Side,
    found: Stored<BigInt>,
) -> Result<Stored<BigInt>> {
    // A large basis gains only a bit or two unless it is much longer.
    let short = SHORT_BITS * if is_within(matrix, side, REDUCED) { 1 } else { 2 };
    let is_long = found.view().shape().0 > 1 && bits(found.view()) > short;
    if is_long && is_within(matrix, side, DENSE) {
        return Ok(lighter(found, dense_kernel(matrix, side)?));
    }
    Ok(found)
}

/// What to give for a solution over Z that was `found`.
pub(super) fn solution(
    matrix: View<'_, BigInt>,
    targets: View<'_, BigInt>,
    side: Side,
    mut found: Stored<BigInt>,
    always: bool,
) -> Result<Stored<BigInt>> {
    let ((unknowns, equations), length) = (turned(matrix.shape(), side), bits(found.view()));
    let is_few = turned(targets.shape(), side).0 <= BLOCK;
    let reduces = always || is_few && is_within(matrix, side, REDUCED);
    let repeats = length > SHORT_BITS
        && matrix.profile().is_eliminated()
        && (always || is_few && is_within(matrix, side, DENSE));
    if length <= 1
        || !(reduces || repeats)
        || unknowns <= equations && super::rank(matrix)? == unknowns
    {
        return Ok(found);
    }
    if repeats {
        found = by_dense_engine(matrix, targets, side, found)?;
    }
    if !reduces {
        return Ok(found);
    }
    let turn = |x: Matrix<BigInt>| if side == Side::Left { x } else { x.into_transpose() };
    let basis = dense_kernel(matrix, side)?;
    let block = if always { basis.nrows() } else { BLOCK };
    Ok(Stored::Dense(turn(shorten(basis, block, turn(found.into_dense()?))?.1)))
}

fn by_dense_engine<R: ElementaryDivisorRing>(
    matrix: View<'_, R>,
    targets: View<'_, R>,
    side: Side,
    found: Stored<R>,
) -> Result<Stored<R>> {
    if !matrix.profile().is_eliminated() || !R::facts().grows {
        return Ok(found);
    }
    let solve = if side == Side::Left { R::solve_left } else { R::solve_right };
    let other = solve(&*matrix.dense()?, &*targets.dense()?)?;
    Ok(lighter(found, other.expect("there is a solution")))
}

fn dense_kernel<R: ElementaryDivisorRing>(matrix: View<'_, R>, side: Side) -> Result<Matrix<R>> {
    let (unknowns, equations) = turned(matrix.shape(), side);
    memory::require(memory::array::<[R; 4]>(unknowns.saturating_sub(equations), unknowns))?;
    let kernel = if side == Side::Left { blocks::left_kernel } else { blocks::right_kernel };
    kernel(&*matrix.dense()?)
}

/// The shape, with the side of the unknowns first.
fn turned((m, n): (usize, usize), side: Side) -> (usize, usize) {
    if side == Side::Left { (m, n) } else { (n, m) }
}

fn is_within(matrix: View<'_, BigInt>, side: Side, (most, minor): (usize, u64)) -> bool {
    let (unknowns, equations) = turned(matrix.shape(), side);
    unknowns <= most
        && equations <= 4 * most
        && unknowns.min(equations) as u64 * (bits(matrix) + 2) <= minor
}

fn entries<R>(matrix: View<'_, R>) -> &[R] {
    match matrix {
        View::Dense(matrix) => matrix.entries(),
        View::Sparse(matrix) => matrix.nonzero_entries(),
    }
}

/// The size of the longest entry.
fn bits<R: IntegralDomain>(matrix: View<'_, R>) -> u64 {
    entries(matrix).iter().map(R::weight).fold(0, u64::max)
}

fn lighter<R: IntegralDomain>(found: Stored<R>, other: Matrix<R>) -> Stored<R> {
    if bits(View::Dense(&other)) < bits(found.view()) { Stored::Dense(other) } else { found }
}
