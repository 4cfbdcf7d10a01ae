//! The engine for sequences of matrices whose consecutive products are zero.
//!
//! This is the layer under the `edr-homology` crate, which checks its input and names its output.
//! Here `maps[k]` goes from degree k + 1 to degree k, with a row for each cell of degree k + 1,
//! and the answers mean nothing unless `maps[k + 1] · maps[k] = 0`. The entries are read through
//! `embed`, a ring map, so a complex over Z needs no copy to be taken over another ring.

use edr_kernels::sparse::divisors::Goal;
use edr_matrix::{BigInt, Narrow, Result, SparseMatrix};
use edr_ring::IntegralDomain;

use crate::ElementaryDivisorRing;
use crate::engine::sparse::block::Block;
pub use crate::engine::sparse::vectors::Vectors;
use crate::engine::sparse::{cycles, invariants};

/// The homology in one degree, with cycles whose classes split it into cyclic summands.
#[derive(Debug)]
#[non_exhaustive]
pub struct Cycles<R> {
    /// The canonical orders of the torsion summands, each dividing the next.
    pub torsion: Vec<R>,
    /// The number of free summands.
    pub free_rank: usize,
    /// A cycle for each torsion summand, and then for each free one if those are wanted.
    pub chains: Vectors<R>,
}

/// For each map, its rank and its invariant factors that are not units.
///
/// # Errors
/// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if two maps do not compose, and those of
/// [`SparseSmithExt::invariant_factors`](super::SparseSmithExt::invariant_factors).
pub fn ranks_and_torsion<S: IntegralDomain, R: ElementaryDivisorRing>(
    maps: &[SparseMatrix<S>],
    embed: fn(&S) -> R,
) -> Result<Vec<(usize, Vec<R>)>> {
    if const { R::INTEGERS.is_none() } {
        return invariants(blocks(maps, &embed)?, Goal::Factors, S::INTEGERS.is_some());
    }
    invariants(blocks(maps, &|x| widen(&embed(x)))?, Goal::Factors, true)?.narrowed()
}

/// The homology in each degree from 0 to `maps.len()`. With no map there is no degree.
///
/// # Errors
/// As [`ranks_and_torsion`].
pub fn generators<S: IntegralDomain, R: ElementaryDivisorRing>(
    maps: &[SparseMatrix<S>],
    embed: fn(&S) -> R,
    with_free: bool,
) -> Result<Vec<Cycles<R>>> {
    let lowest = maps.first().map(SparseMatrix::ncols);
    let sizes: Vec<_> = lowest.into_iter().chain(maps.iter().map(SparseMatrix::nrows)).collect();
    if const { R::INTEGERS.is_none() } {
        return cycles::generators(blocks(maps, &embed)?, &sizes, with_free);
    }
    let narrow = |Cycles::<BigInt> { torsion, free_rank, chains }| {
        Ok(Cycles {
            torsion: torsion.narrowed()?,
            free_rank,
            chains: chains.convert(|x| x.narrowed().ok()),
        })
    };
    cycles::generators(blocks(maps, &|x| widen(&embed(x)))?, &sizes, with_free)?
        .into_iter()
        .map(narrow)
        .collect()
}

fn blocks<S: IntegralDomain, R: ElementaryDivisorRing>(
    maps: &[SparseMatrix<S>],
    embed: &dyn Fn(&S) -> R,
) -> Result<Vec<Block<R>>> {
    for (lower, upper) in maps.iter().zip(maps.iter().skip(1)) {
        edr_matrix::require(
            upper.ncols() == lower.nrows(),
            "compose",
            upper.shape(),
            lower.shape(),
        )?;
    }
    Ok(maps.iter().map(|map| Block::new(map, embed)).collect())
}

fn widen<R: IntegralDomain>(x: &R) -> BigInt {
    (R::INTEGERS.expect("the type stands for Z").widen)(x)
}
