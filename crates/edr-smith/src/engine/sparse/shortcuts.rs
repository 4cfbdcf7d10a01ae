//! What an elimination without a log can do beside its rounds, as it needs only a diagonal.
//!
//! A [`Forecast`] of the complement of the pivots tells whether its rank is low. If it is,
//! [`redundant`] lines are dropped before it is written. If not, and its entries are long, it is never
//! written: the block itself is eliminated modulo primes.

use edr_kernels::sparse::costs;
use edr_kernels::sparse::divisors::Goal;
use edr_kernels::sparse::forecast::Forecast;
use edr_kernels::{Route, parameters};
use edr_matrix::{Matrix, Result, progress};

use super::block::{Block, Entries};
use super::diagonal::Diagonal;
use super::elimination::{Elimination, Round};
use super::redundant;
use crate::ElementaryDivisorRing;
use crate::engine::blocks;
use crate::engine::rings::Engine;

/// A diagonal that meets the goal, by the dense engine.
pub(super) fn dense_diagonal<R: ElementaryDivisorRing>(
    matrix: &Matrix<R>,
    goal: Goal,
) -> Result<Vec<R>> {
    if goal == Goal::Rank {
        Ok(vec![R::one(); blocks::rank(matrix)?])
    } else {
        blocks::invariant_factors(matrix)
    }
}

impl<R: ElementaryDivisorRing> Elimination<R> {
    /// The Smith form of `block`; or, if the goal is the rank, so many units.
    #[inline(never)]
    pub(crate) fn diagonal(block: Block<R>, goal: Goal) -> Result<Diagonal<R>> {
        let shape = block.shape();
        let mut this = Self::new(block, shape, [false, false], goal)?;
        while let Some(block) = this.rest.pop() {
            if let (Entries::Words(words), Some(compressed), Goal::Factors) =
                (&block.entries, Engine::of().compressed, goal)
                && let Some(factors) = compressed(words)?
            {
                this.found_all(factors);
                continue;
            }
            let matrix = block.to_dense()?;
            drop(block);
            this.found_all(dense_diagonal(&matrix, goal)?);
        }
        let mut diagonal = Diagonal { units: this.units, ..Diagonal::new() };
        for pivot in this.pivots {
            progress::report("invariant factors", diagonal.rank(), shape.0.min(shape.1))?;
            diagonal.insert(pivot.value);
        }
        Ok(diagonal)
    }

    fn found_all(&mut self, entries: Vec<R>) {
        entries.into_iter().for_each(|entry| self.found([0, 0], entry));
    }

    /// Finishes `block` and says so, if that beats taking the `round`, whose lines it may thin out.
    pub(super) fn shortcut(&mut self, block: &Block<R>, round: &mut Round<R>) -> Result<bool> {
        let Some(floats) = block.to_floats() else { return Ok(false) };
        let forecast = Forecast::new(floats, &round.pivots);
        let (width, is_deficient) =
            (forecast.shape.1, costs::is_deficient(forecast.corank(), forecast.shape.1));
        let is_crowded = round.is_worth
            && round.written.is_none()
            && forecast.density * parameters().crowded >= 1.0;

        let may_drop = round.is_worth && forecast.is_exact && (is_crowded || !is_deficient);
        if let Entries::Words(words) = &block.entries
            && let Some(_step) = Route::Redundant.when(may_drop, forecast.shape)
        {
            let share = parameters().low_rank * if is_deficient { 1 } else { 4 };
            let most = (usize::from(is_crowded) * width / share)
                .max(parameters().tiny_rank.min(width / 2));
            let lines = redundant::drop_lines(words, &forecast, most)?;
            round.written.take_if(|_| lines != round.lines);
            round.lines = lines;
        }
        let left = round.lines[0].len().min(round.lines[1].len());
        let is_low = is_deficient || costs::is_deficient(width.saturating_sub(left), left);
        Ok(!is_low && self.modulo_primes(block, round, &forecast)?)
    }

    fn modulo_primes(
        &mut self,
        block: &Block<R>,
        round: &Round<R>,
        forecast: &Forecast,
    ) -> Result<bool> {
        let Engine { sparse_rank, sparse_lifting, .. } = Engine::of();
        if let Some(rank) = sparse_rank {
            self.units += rank(block.clone().into_ring())?;
            return Ok(true);
        }
        let found = sparse_lifting
            .map(|lifting| lifting(&block.clone().into_ring(), &round.pivots, forecast, self.goal));
        Ok(found.transpose()?.flatten().map(|diagonal| self.found_all(diagonal)).is_some())
    }
}
