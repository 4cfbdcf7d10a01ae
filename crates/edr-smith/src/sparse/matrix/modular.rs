//! Z, Q and GF(p) by elimination modulo primes: when it pays, and on which matrix.

use edr_matrix::lu::{Costs, Minor, finite};
use edr_matrix::{BigInt, Error, Result};
use edr_ring::multimodular::Scaled;
use edr_ring::specialize::Specialization;
use edr_ring::{BigRational, Field, Gf, Laurent, Modulus, One, Polynomial};

use super::divisors::{self, Outcome};
use super::forecast::Forecast;
use super::pivots::Pivot;
use super::{Goal, binary};
use crate::sparse::limits;
use crate::sparse::storage::block::Block;
use crate::sparse::storage::rows::Rows;

/// The rank of a block over GF(p).
pub(super) struct FiniteRank;

impl Specialization for FiniteRank {
    type For<R: 'static> = fn(Block<R>) -> Result<usize>;

    fn prime_field<M: Modulus>() -> Option<Self::For<Gf<M>>> {
        Some(|block| {
            let rows = block.to_ring().map(|x| x.value());
            if Gf::<M>::characteristic() == 2 && !block.is_filled() {
                let pivots = block.unit_pivots();
                let [i, j] = block.others(&pivots, |_| true, |_| true);
                // A complement that is large and still sparse is better off with Markowitz's rule.
                if i.len().min(j.len()) <= limits::BIT_SLICED
                    || block.small_complement(&pivots, limits::written(block.nnz()))?.is_none()
                {
                    return Ok(pivots.len() + binary::rank(&rows.map(|_| ()), &pivots, &i, &j)?);
                }
            }
            drop(block);
            finite::rank::<M>(&rows)
        })
    }
}

/// A block over Z with the rank of one over Q.
pub(super) struct Cleared;

impl Specialization for Cleared {
    type For<R: 'static> = fn(&Block<R>) -> Block<BigInt>;

    fn rationals() -> Option<Self::For<BigRational>> {
        Some(|block| {
            block.over_integers().unwrap_or_else(|| Block::of_integers(cleared(&block.to_ring()).0))
        })
    }
}

/// Each row times its common denominator, and the product of those.
pub(super) fn cleared(rows: &Rows<BigRational>) -> (Rows<BigInt>, BigInt) {
    let (mut values, mut product) = (Vec::new(), BigInt::one());
    for i in 0..rows.nrows() {
        let row = Scaled::new(&rows.values[rows.span(i)]);
        values.extend(row.numerators);
        product *= row.denominator;
    }
    (rows.map(|_| ()).with_values(values), product)
}

/// Marks the rings in which every integer but 0 is a unit.
pub(super) struct HoldsRationals;

impl Specialization for HoldsRationals {
    type For<R: 'static> = ();

    fn rationals() -> Option<()> {
        Some(())
    }

    fn polynomials<K: Field>() -> Option<Self::For<Polynomial<K>>> {
        K::specialize::<Self>()
    }

    fn laurent_polynomials<K: Field>() -> Option<Self::For<Laurent<K>>> {
        K::specialize::<Self>()
    }
}

/// [`diagonal`], for Z.
pub(super) struct Integers;

impl Specialization for Integers {
    type For<R: 'static> = fn(&Block<R>, &[Pivot], &Forecast, Goal) -> Result<Option<Vec<R>>>;

    fn integers() -> Option<Self::For<BigInt>> {
        Some(|block, pivots, forecast, goal| match diagonal(block, pivots, forecast, goal) {
            Err(Error::OutOfMemory(_) | Error::TooLarge { .. }) => Ok(None),
            found => found,
        })
    }
}

/// A diagonal that meets the goal, unless the dense engine on the complement of `pivots` is quicker.
///
/// Lifting runs on that complement where it is small enough to make up for its long entries, as in a
/// grid. Its bound on the determinant is then still taken from the block, where it is tight.
fn diagonal(
    block: &Block<BigInt>,
    pivots: &[Pivot],
    forecast: &Forecast,
    goal: Goal,
) -> Result<Option<Vec<BigInt>>> {
    let (matrix, (m, k)) = (block.to_ring(), forecast.shape);
    let order = matrix.nrows().min(matrix.ncols);
    let longest = |i| matrix.row(i).map(|(_, x)| x.bits()).max().unwrap_or(0);
    let mean = (0..matrix.nrows()).map(longest).sum::<u64>() as f64 / matrix.nrows() as f64;
    if limits::is_few_and_long(block.shape(), mean) {
        return goal.of_dense(&block.clone().into_dense()?).map(Some);
    }
    let bits = forecast.bits.min(order as f64 * (mean + 1.0));
    let steps =
        if goal == Goal::Rank { 0.0 } else { (k as f64 * bits).min(order as f64 * mean) / 11.0 };
    let steps = steps + limits::SHORT_LIFTING;
    let primes = if goal == Goal::Rank { 1.0 } else { limits::PRIMES };
    let total = |costs: Costs| primes * costs.elimination + steps * costs.step;
    let writing = limits::substitution_cost(k, matrix.nnz(), bits);
    let digits = (m as f64 * k as f64 * (bits / 22.0 + 0.5)) as usize;
    let reduced = writing + total(Costs::new(k, digits, [0, 0], k));
    let dense = writing + limits::dense_engine_cost((m, k), bits, steps);
    if dense.min(reduced) < total(Costs::new(order, matrix.nnz(), [matrix.nnz(), 0], 0))
        && k < limits::FEW
    {
        return Ok(None);
    }
    if bits <= limits::SHORT_BITS && forecast.density >= 0.5 {
        return Ok(None);
    }
    let budget = limits::PATIENCE * dense;
    let mut complement = None;
    for seed in 0.. {
        let minor = Minor::new(&matrix, seed)?;
        let corank = order - minor.rank();
        if limits::is_deficient(corank, k.saturating_sub(corank)) {
            break;
        }
        let outcome = if reduced + minor.costs().elimination < total(minor.costs()) {
            let rest = match &complement {
                Some(rest) => rest,
                None => complement.insert(block.complement(pivots)?.to_ring()),
            };
            let small = Minor::new(rest, seed)?;
            let is_wanted = goal != Goal::Rank && small.rank() + pivots.len() == minor.rank();
            let ceiling = is_wanted.then(|| minor.determinant_bits()).transpose()?;
            match divisors::diagonal(&small, goal, ceiling, budget)? {
                Outcome::Found(found) => Outcome::Found(
                    pivots.iter().map(|pivot| block.at(pivot)).chain(found).collect(),
                ),
                other => other,
            }
        } else {
            divisors::diagonal(&minor, goal, None, budget)?
        };
        match outcome {
            Outcome::Found(found) => return Ok(Some(found)),
            Outcome::Costly => break,
            Outcome::Unlucky => {}
        }
    }
    Ok(None)
}
