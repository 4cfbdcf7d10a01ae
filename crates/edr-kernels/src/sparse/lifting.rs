//! The diagonal of a sparse integer matrix by [`divisors`]: when that pays, and on which matrix.

use edr_ring::BigInt;

use super::divisors::{self, Outcome};
use crate::cost::PRIME_BITS;
use crate::float::cramer;
use crate::lu::{Costs, Minor};
use crate::rows::Rows;
use crate::sparse::divisors::Goal;
use crate::sparse::forecast::Forecast;
use crate::sparse::pivots::{Pivot, is_worth};
use crate::sparse::{costs, rounds};
use crate::{Error, Result, Route, parameters};

/// A diagonal that meets the goal, unless the dense engine on the complement of `pivots` is quicker.
///
/// Lifting runs on that complement where it is small enough to make up for its long entries, as in a
/// grid. Its bound on the determinant is then still taken from the block, where it is tight.
pub fn diagonal(
    matrix: &Rows<BigInt>,
    pivots: &[Pivot],
    forecast: &Forecast,
    goal: Goal,
) -> Result<Option<Vec<BigInt>>> {
    Route::Divisors.attempt(true, matrix.shape(), || {
        match attempt(matrix, pivots, forecast, goal) {
            Err(Error::OutOfMemory(_) | Error::TooLarge { .. }) => Ok(None),
            found => found,
        }
    })
}

fn attempt(
    matrix: &Rows<BigInt>,
    pivots: &[Pivot],
    forecast: &Forecast,
    goal: Goal,
) -> Result<Option<Vec<BigInt>>> {
    let ((m, k), order) = (forecast.shape, matrix.nrows().min(matrix.ncols));
    let mean = matrix.row_bits() as f64 / matrix.nrows() as f64;
    let bits = forecast.bits.min(order as f64 * (mean + 1.0));
    let steps = if goal == Goal::Rank {
        0.0
    } else {
        2.0 * (k as f64 * bits).min(order as f64 * mean) / PRIME_BITS
    };
    let steps = steps + costs::SHORT_LIFTING;
    let primes = if goal == Goal::Rank { 1.0 } else { parameters().eliminations };
    let total = |each: Costs| primes * each.elimination + steps * each.step;
    let writing = costs::substitution_cost(k, matrix.nnz(), bits);
    let digits = (m as f64 * k as f64 * (bits / PRIME_BITS + 0.5)) as usize;
    let reduced = writing + total(Costs::new(k, digits, [0, 0], k));
    let dense = writing + costs::dense_engine_cost((m, k), bits, steps);
    // Without the bound that the block gives, a determinant takes so many primes.
    let remaindering = k as f64 * bits / PRIME_BITS
        * cramer::cost_of_a_prime(k as f64, 0.0, (k * k) as f64 * bits);
    let least = total(Costs::new(order, matrix.nnz(), [matrix.nnz(), 0], 0));
    let is_few = k < parameters().few_lines && dense.min(reduced) < least;
    // Each prime would eliminate the spare lines of an oblong matrix again.
    let is_oblong = is_worth(pivots, matrix.shape()) && m > parameters().oblong * k;
    // Lifting gains from zeros, so a complement that has many must have shorter entries.
    let share = if is_oblong { 1.0 } else { (2.5 * forecast.density).min(1.0) };
    let is_short = bits <= share * parameters().short_complement_bits
        && (is_oblong || forecast.density * parameters().filled as f64 >= 1.0);
    if is_few || is_short || (dense + remaindering).max(parameters().quick_lifting) < least {
        return Ok(None);
    }
    let budget = parameters().lifting_patience * dense;
    let mut complement = None;
    for seed in 0..parameters().prime_draws {
        let minor = Minor::new(matrix, seed)?;
        let corank = order - minor.rank();
        if costs::is_deficient(corank, k.saturating_sub(corank)) {
            break;
        }
        let outcome = if reduced + minor.costs().elimination < total(minor.costs()) {
            let rest = match &complement {
                Some(rest) => rest,
                None => complement.insert(rounds::complement(matrix, pivots)?),
            };
            let small = Minor::new(rest, seed)?;
            let is_wanted = goal != Goal::Rank && small.rank() + pivots.len() == minor.rank();
            let ceiling = is_wanted.then(|| minor.determinant_bits()).transpose()?;
            match divisors::diagonal(&small, goal, ceiling, budget)? {
                Outcome::Found(found) => Outcome::Found(
                    pivots
                        .iter()
                        .map(|pivot| matrix.at_pivot(pivot).clone())
                        .chain(found)
                        .collect(),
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
