//! The sparse engine: one [`elimination`] of [`block`]s, which may keep a [`log`] of what it does.
//!
//! Without a log it gives a diagonal. With one, the log is applied to just the vectors that are asked
//! for. GF(p) has a factorisation of its own in [`finite`], and Z and Q have lifting in [`rational`].

mod bezout;
pub(crate) mod block;
mod border;
pub(crate) mod cancellation;
mod compact;
pub(crate) mod cycles;
pub(crate) mod decomposition;
pub(crate) mod diagonal;
pub(crate) mod echelon;
pub(crate) mod elimination;
pub(crate) mod finite;
mod linear;
mod log;

pub(crate) mod rational;
mod redundant;
pub(crate) mod replay;
pub(crate) mod saturation;
pub(crate) mod script;
mod shortcuts;
#[cfg(test)]
mod tests;
pub(crate) mod vectors;

use block::Block;
use cancellation::Cancellation;
use edr_kernels::parameters;
use edr_kernels::sparse::divisors::Goal;
use edr_matrix::{BigInt, Result, SparseMatrix};
use elimination::Elimination;

use super::rings::Engine;
use crate::ElementaryDivisorRing;

/// A rank, and the invariant factors that are not units.
pub(crate) type Invariants<R> = (usize, Vec<R>);

/// Those of each map of a complex, or of one matrix. If the goal is the rank, no factor is listed.
/// Entries in words are integers, which form a complex over Z if they are `integral`.
#[inline(never)]
pub(crate) fn invariants<R: ElementaryDivisorRing>(
    maps: Vec<Block<R>>,
    goal: Goal,
    integral: bool,
) -> Result<Vec<Invariants<R>>> {
    // Entries that can grow are cheapest in Z.
    if R::INTEGERS.is_none()
        && R::facts().grows
        && (integral || maps.len() == 1)
        && let Some(lifted) = maps.iter().map(Block::over_integers).collect()
    {
        let goal = if R::facts().holds_rationals { Goal::Rank } else { Goal::Factors };
        return Ok(invariants::<BigInt>(lifted, goal, true)?
            .into_iter()
            .map(base_change)
            .collect());
    }
    let (maps, pairs) = match maps.len() {
        1 => (maps, vec![0]),
        _ => Cancellation::run(maps, Vec::new()).map(|shrunken| (shrunken.maps, shrunken.pairs))?,
    };
    let finish = |(map, pairs): (_, usize)| {
        let diagonal = Elimination::diagonal(map, goal)?;
        Ok((pairs + diagonal.rank(), diagonal.non_units().collect()))
    };
    maps.into_iter().zip(pairs).map(finish).collect()
}

/// The invariants over `R` of a map with these over Z.
fn base_change<R: ElementaryDivisorRing>((rank, torsion): Invariants<BigInt>) -> Invariants<R> {
    let mut images: Vec<_> =
        torsion.into_iter().map(|factor| R::from_long(factor).canonical()).collect();
    let zeros = images.iter().filter(|image| image.is_zero()).count();
    images.retain(|image| !image.is_zero() && !image.is_unit());
    (rank - zeros, images)
}

/// A basis of the left kernel.
pub(crate) fn kernel<R: ElementaryDivisorRing>(
    matrix: &SparseMatrix<R>,
) -> Result<SparseMatrix<R>> {
    Engine::of().sparse_kernel.map_or_else(
        || Elimination::of(matrix, [true, false])?.kernel()?.into_matrix(),
        |tuned| tuned(matrix),
    )
}

/// An X with `X·matrix = targets`, if there is one. The two have equally many columns.
pub(crate) fn solve<R: ElementaryDivisorRing>(
    matrix: &SparseMatrix<R>,
    targets: &SparseMatrix<R>,
) -> Result<Option<SparseMatrix<R>>> {
    match Engine::of().sparse_solve {
        Some(tuned) if !R::facts().grows || targets.nrows() <= parameters().few_targets => {
            tuned(matrix, targets)
        }
        _ => Elimination::of(matrix, [true, true])?.solve(targets),
    }
}
