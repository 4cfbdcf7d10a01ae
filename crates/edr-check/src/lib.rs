//! The checker of compact certificates: of the invariant factors of an integer matrix, and of the
//! homology of a complex.
//!
//! [`check`] takes an [`Input`], which it trusts, and a [`Certificate`], which it does not. It uses
//! integer arithmetic alone, makes no random choice, and shares no code with the rest of edr.
//! `docs/certificates.md` has the format and the whole proof. The source reads in this order:
//!
//! | file | holds |
//! |---|---|
//! | `certificate.rs`, `fault.rs` | the format, and the conditions that a certificate must meet |
//! | `input.rs` | matrices, chain complexes, and the boundary maps of a simplicial complex |
//! | `lib.rs` | the plan: each map is taken apart, and the parts must add up to the claim |
//! | `steps.rs` | pivots, and operations on two rows or columns |
//! | `block.rs` | what those leave: a lower and an upper bound on its torsion |
//! | `matrix.rs`, `product.rs`, `modular.rs`, `diagonal.rs` | the arithmetic |

#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod block;
mod certificate;
mod diagonal;
mod fault;
mod input;
mod matrix;
mod modular;
mod product;
mod steps;
#[cfg(test)]
mod tests;

pub use certificate::{
    Block, Certificate, Claim, Combination, FORMAT_VERSION, Group, Minor, Pivot, Quotient,
    Reduction, Step,
};
use diagonal::Diagonal;
pub use fault::{Condition, Fault};
use fault::{Result, require};
pub use input::{Entries, Input, Kind};
use matrix::{Matrix, Numbering};
pub use num_bigint::{self, BigInt};
use num_traits::One;
pub use serde_json;

/// Is told, as the work goes on, about how many more bytes it takes. To answer `false` ends the
/// work with [`Condition::Stopped`]. `&|_| true` sets no limit.
pub type Watch<'a> = &'a dyn Fn(usize) -> bool;

/// Succeeds only if the claim of `certificate` is true of `input`.
///
/// # Errors
/// The first [`Condition`] that is not met. The claim may be true all the same.
pub fn check(input: &Input, certificate: &Certificate, watch: Watch) -> Result<(), Fault> {
    let Certificate { format_version, ring, claim, cancellations, maps: reductions } = certificate;
    require(*format_version == FORMAT_VERSION && ring == "Z", Condition::Format)?;
    require(input.is_subject_of(claim), Condition::Subject)?;
    require(reductions.len() == input.maps().len(), Condition::Length)?;

    // Map k goes from degree k + 1 to degree k, and has a row for each cell of degree k + 1.
    let (cells, mut maps) = input.matrices(watch)?;
    for (lower, upper) in maps.iter().zip(maps.iter().skip(1)) {
        require(upper.times(lower, watch)?.is_zero(), Condition::Complex)?;
    }
    let mut diagonals = vec![Diagonal::default(); maps.len()];
    for (t, round) in cancellations.iter().enumerate() {
        cancel(&mut maps, &cells, round, &mut diagonals, watch)
            .map_err(Fault::within("cancellation", t))?;
    }
    for (k, (map, diagonal)) in maps.into_iter().zip(&mut diagonals).enumerate() {
        reduce(map, [&cells[k + 1], &cells[k]], &reductions[k], diagonal, watch)
            .map_err(Fault::within("map", k))?;
    }
    require(*claim == conclusion(input, &diagonals), Condition::Claim)
}

/// Takes unit pivots in every map at once.
///
/// A pivot ±1 at (σ, τ) splits `Z·σ → Z·∂σ` off the complex as a direct summand. In the rest, that
/// map is its Schur complement, the map above lacks the column σ, and the map below the row τ.
/// Those lines go first, which saves work, and leaves a zero under a pivot that reuses a cell.
fn cancel(
    maps: &mut [Matrix],
    cells: &[Numbering],
    round: &[Vec<Pivot>],
    diagonals: &mut [Diagonal],
    watch: Watch,
) -> Result {
    require(round.len() == maps.len(), Condition::Length)?;
    let places = |k: usize| steps::places(&round[k], [&cells[k + 1], &cells[k]]);
    let round = (0..maps.len()).map(places).collect::<Result<Vec<_>>>()?;
    for (k, map) in maps.iter_mut().enumerate() {
        let above = round.get(k + 1).into_iter().flatten();
        let below = round[..k].last().into_iter().flatten();
        map.clear(above.map(|&[_, tau]| tau), below.map(|&[sigma, _]| sigma));
        for pivot in steps::eliminate(map, &round[k], watch)? {
            require(pivot.is_one(), Condition::Unit)?;
            diagonals[k].push(pivot);
        }
    }
    Ok(())
}

/// Adds to `diagonal` the nonzero entries of a diagonal matrix that is equivalent to `map`.
fn reduce(
    mut map: Matrix,
    lines: [&Numbering; 2],
    reduction: &Reduction,
    diagonal: &mut Diagonal,
    watch: Watch,
) -> Result {
    for (t, step) in reduction.steps.iter().enumerate() {
        let pivots = steps::take(&mut map, lines, step, watch).map_err(Fault::within("step", t))?;
        pivots.into_iter().for_each(|pivot| diagonal.push(pivot));
    }
    let parts = block::split(map, lines, &reduction.blocks)?;
    for (b, (part, block)) in parts.into_iter().zip(&reduction.blocks).enumerate() {
        let (rank, orders) = block::check(part, block, watch).map_err(Fault::within("block", b))?;
        diagonal.rank += rank;
        orders.into_iter().for_each(|order| diagonal.add_torsion(order));
    }
    Ok(())
}

/// What holds of an input whose maps have these diagonals.
fn conclusion(input: &Input, diagonals: &[Diagonal]) -> Claim {
    let cells = input.cells();
    if input.kind() == Kind::Matrix {
        let (rank, torsion) = (diagonals[0].rank, diagonals[0].torsion());
        let invariant_factors = [vec!["1".to_owned(); rank - torsion.len()], torsion].concat();
        return Claim::Smith { rows: cells[1], cols: cells[0], rank, invariant_factors };
    }
    // The cycles are a direct summand of the chains, so the torsion is that of the cokernel.
    let group = |k: usize| {
        let (above, below) = (diagonals.get(k), diagonals[..k].last());
        let [bounding, open] = [above, below].map(|map| map.map_or(0, |map| map.rank));
        let torsion = above.map_or(Vec::new(), Diagonal::torsion);
        Group { cells: cells[k], free_rank: cells[k] - open - bounding, torsion }
    };
    let groups = (0..cells.len()).map(group).collect();
    if input.kind() == Kind::Chains {
        Claim::ChainHomology(groups)
    } else {
        Claim::SimplicialHomology(groups)
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
