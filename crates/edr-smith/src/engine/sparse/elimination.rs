//! Sparse elimination, with or without a list of its operations.
//!
//! Throughout, `P·M·Q` is the direct sum of the pivots found and of the blocks still to do. No line is
//! ever moved. P and Q are the products of two [`Log`]s, if those are kept: the transforms of a sparse
//! matrix are dense, but the logs are not. A block gives way to the first of these that applies:
//!
//! | block | what comes off |
//! |---|---|
//! | is filled in | pivots in an array of words |
//! | has pivots whose complement is no larger | a round of them |
//! | is a direct sum | each summand |
//! | needs no log, and is bordered | all but a [basis](super::border) of its short lines |
//! | needs no log, and has a large complement | all of it, by a [shortcut](super::shortcuts) |
//! | has many pivots | a round of them, if that helps the dense engine |
//! | has few | a round of those that [Bézout steps](super::bezout) make |
//!
//! The rest is for the dense engine.

use edr_kernels::sparse::divisors::Goal;
use edr_kernels::sparse::entry::{Entry, Word};
use edr_kernels::sparse::pivots::Pivot;
use edr_kernels::sparse::{costs, euclid_array, unit_array};
use edr_kernels::{Route, parameters};
use edr_matrix::{Error, Result, SparseMatrix, memory, progress};

use super::bezout::combine_rows;
use super::block::{Block, Entries};
use super::border;
use super::log::{Log, Step};
use crate::ElementaryDivisorRing;
use crate::engine::rings::Engine;

/// A nonzero entry that is alone in its row and its column, which are its `lines`.
pub(super) struct Lone<R> {
    pub(super) lines: [u32; 2],
    pub(super) value: R,
}

pub(crate) struct Elimination<R> {
    pub(super) goal: Goal,
    /// Of the rows and of the columns.
    pub(super) logs: [Log<R>; 2],
    pub(super) pivots: Vec<Lone<R>>,
    /// The pivots that are only counted: without a log, the units, or all if the goal is the rank.
    pub(super) units: usize,
    /// What is left for the dense engine.
    pub(super) rest: Vec<Block<R>>,
}

/// A triangular set of pivots that may be taken.
pub(super) struct Round<R> {
    pub(super) pivots: Vec<Pivot>,
    /// Whether they repay a pass over the block.
    pub(super) is_worth: bool,
    /// The rows and the columns of their complement that matter.
    pub(super) lines: [Vec<u32>; 2],
    /// That complement, if it is known.
    pub(super) written: Option<Block<R>>,
}

impl<R: ElementaryDivisorRing> Round<R> {
    fn new(block: &Block<R>, pivots: Vec<Pivot>) -> Self {
        // A few pivots will do if the rest must have a low rank, as in a bordered matrix.
        let side = block.shape().0.min(block.shape().1);
        let is_worth = block.is_worth(&pivots)
            || !pivots.is_empty() && block.rank_bound(&pivots) * parameters().low_rank < side;
        Self {
            lines: block.outside(&pivots),
            pivots,
            is_worth: is_worth && Route::Round.is_open(),
            written: None,
        }
    }

    /// Writes the complement if it is small and in words, and gives it if it is no worse than the block.
    fn free_complement(&mut self, block: &Block<R>) -> Result<Option<Block<R>>> {
        let Some(step) = Route::Round.when(self.is_worth && block.is_words(), block.shape()) else {
            return Ok(None);
        };
        self.written =
            match block.complement_on(&self.pivots, &self.lines, costs::written(block.nnz())) {
                Err(Error::Overflow | Error::TooLarge { .. }) => None,
                rest => Some(rest?),
            };
        Ok(step.ends(self.written.take_if(|rest| {
            rest.nnz() <= block.nnz() || rest.dense_cost() < parameters().negligible
        })))
    }
}

impl<R: ElementaryDivisorRing> Elimination<R> {
    /// Eliminates `matrix`. `kept` says which logs are wanted.
    pub(crate) fn of(matrix: &SparseMatrix<R>, kept: [bool; 2]) -> Result<Self> {
        Self::new(Block::new(matrix, &R::clone), matrix.shape(), kept, Goal::Factors)
    }

    /// Likewise a matrix of this `shape` that is zero outside `block`.
    #[inline(never)]
    pub(super) fn new(
        block: Block<R>,
        shape: (usize, usize),
        kept: [bool; 2],
        goal: Goal,
    ) -> Result<Self> {
        let longest = (shape.0 * usize::from(kept[0])).max(shape.1 * usize::from(kept[1]));
        memory::require(memory::array::<u64>(longest, 4))?;
        let logs = [Log::new(shape.0, kept[0]), Log::new(shape.1, kept[1])];
        let mut this = Self { goal, logs, pivots: Vec::new(), units: 0, rest: Vec::new() };
        let (_step, (least, mean)) = (Route::Sparse.start(shape), parameters().early_split);
        let summands = (block.nnz() >= least).then(|| block.split(block.nnz() / mean)).flatten();
        let mut pending = summands.unwrap_or_else(|| vec![block]);
        while let Some(block) = pending.pop() {
            progress::report("eliminating", this.units + this.pivots.len(), shape.0.min(shape.1))?;
            if block.nnz() > 0 {
                pending.extend(this.step(block)?);
            }
        }
        Ok(this)
    }

    /// Takes what it can off `block`, and returns the blocks that are still to do in its place.
    fn step(&mut self, block: Block<R>) -> Result<Vec<Block<R>>> {
        let field = Engine::of().sparse_rank.filter(|_| !self.is_logged());
        if let Some(rank) = field.filter(|_| !block.is_words() || block.is_filled()) {
            self.units += rank(block.into_ring())?;
            return Ok(Vec::new());
        }
        let Some(block) = self.unless_filled(block)? else { return Ok(Vec::new()) };
        // A log must know its pivots, and the image of a word that is no unit may be zero, or a unit.
        let pivots = if self.is_logged() && block.is_lifted() {
            block.unit_pivots()
        } else {
            block.dividing_pivots()
        };
        let mut round = Round::new(&block, pivots);
        if let Some(rest) = round.free_complement(&block)? {
            self.take(&block, &round.pivots)?;
            return Ok(vec![rest]);
        }
        if let Some(summands) = block.split(usize::MAX) {
            return Ok(summands);
        }
        if !self.is_logged()
            && !block.is_worth(&round.pivots)
            && let Some(thin) = border::thinned(&block)?
        {
            return Ok(vec![thin]);
        }
        if !self.is_logged() && self.shortcut(&block, &mut round)? {
            return Ok(Vec::new());
        }
        let is_worth = round.is_worth;
        if is_worth && let Some(rest) = self.round(&block, &block, round)? {
            return Ok(vec![rest]);
        }
        if block.is_lifted() && (!is_worth || field.is_some()) {
            return Ok(vec![block.widen().trim()]);
        }
        if !is_worth && let Some(rest) = self.after_bezout_steps(&block)? {
            return Ok(vec![rest]);
        }
        self.leave(block)?;
        Ok(Vec::new())
    }

    fn is_logged(&self) -> bool {
        self.logs.iter().any(Log::is_kept)
    }

    /// Does what can be done for a block that has filled in, and gives back any other. A log also takes
    /// rounds on a filled block that is oblong, whose square transform would be large.
    fn unless_filled(&mut self, block: Block<R>) -> Result<Option<Block<R>>> {
        let (m, n) = block.shape();
        if !block.is_filled() {
            return Ok(Some(block));
        }
        if self.is_logged() && m.max(n) > parameters().small_block {
            if self.by_euclid(&block)? {
                return Ok(None);
            }
            if m.max(n) > parameters().oblong * m.min(n) {
                return Ok(Some(block));
            }
        }
        self.leave(block).map(|()| None)
    }

    /// Leaves `block` to the dense engine; without a log, less the unit pivots that an array of words shows.
    fn leave(&mut self, mut block: Block<R>) -> Result<()> {
        if let Entries::Words(words) = &block.entries
            && !self.is_logged()
            && Route::UnitArray.is_open()
            && words.values.iter().any(Word::is_invertible)
            && costs::fits::<Word>(block.shape())
        {
            let (units, rest) = unit_array::eliminate(words, costs::fits::<R>(block.shape()))?;
            (self.units, block) = (self.units + units, Block::whole(Entries::Words(rest)).trim());
        }
        self.rest.push(block);
        Ok(())
    }

    /// Takes a `round` from `block`, which came from `original`, and returns its complement; unless the
    /// dense engine would do better on `original`.
    fn round(
        &mut self,
        original: &Block<R>,
        block: &Block<R>,
        round: Round<R>,
    ) -> Result<Option<Block<R>>> {
        let (step, cost, (m, n)) =
            (Route::Round.start(block.shape()), original.dense_cost(), original.shape());
        // Transforms must be the same in every run, so with a log nothing depends on the memory left.
        let fits = if self.is_logged() {
            memory::array::<R>(m, n) <= parameters().largest_array
        } else {
            costs::fits::<R>((m, n))
        };
        let few = round.lines[0].len().min(round.lines[1].len());
        let is_dear =
            cost > parameters().cheap.min(4.0 * costs::substitution_cost(few, block.nnz(), 64.0));
        let rest = match round.written {
            Some(rest) => Ok(rest),
            None if self.is_logged() || !fits || is_dear => {
                block.complement(&round.pivots, &round.lines)
            }
            None => block.complement_on(&round.pivots, &round.lines, usize::MAX),
        };
        let rest = match rest {
            Err(Error::Overflow) => None,
            Err(Error::TooLarge { .. }) if fits && !self.is_logged() => None,
            rest => Some(rest?)
                .filter(|rest| !fits || rest.dense_cost() < cost || rest.nnz() < original.nnz()),
        };
        if rest.is_some() {
            self.take(block, &round.pivots)?;
        }
        Ok(step.ends(rest))
    }

    /// Records that `pivots` have come off `block`.
    ///
    /// Write it as `[A B; C D]`, with `A = Δ·U` for the diagonal Δ of the pivots. Clearing their rows is
    /// `Q = [U⁻¹, −A⁻¹·B; 0, I]`. Clearing their columns is `P = [I, 0; −C·A⁻¹, I]`, once what that does to
    /// the pivots' own rows is undone.
    pub(super) fn take(&mut self, block: &Block<R>, pivots: &[Pivot]) -> Result<()> {
        let lines =
            |pivot: &Pivot| [block.row_ids[pivot.row as usize], block.col_ids[pivot.col as usize]];
        pivots.iter().for_each(|pivot| self.found(lines(pivot), block.at(pivot)));
        let [rows, columns] = &mut self.logs;
        let first = rows.len();
        rows.clear_columns(block, pivots)?;
        columns.clear_rows(block, pivots)?;
        // Where the log of the rows is alone, that of the columns can be taken to be the one that is undone.
        if rows.is_kept() && columns.is_kept() {
            let mut own: Vec<_> = pivots.iter().map(|pivot| lines(pivot)[0]).collect();
            own.sort_unstable();
            rows.undo_on(first, &own);
        }
        Ok(())
    }

    /// Records a diagonal entry. As the image of a word, it may be zero.
    pub(super) fn found(&mut self, lines: [u32; 2], value: R) {
        match value {
            _ if value.is_zero() => {}
            _ if !self.is_logged() && (self.goal == Goal::Rank || value.is_unit()) => {
                self.units += 1
            }
            value => self.pivots.push(Lone { lines, value }),
        }
    }

    /// A round on the pivots that passes of Bézout steps, on rows and columns in turn, can make.
    fn after_bezout_steps(&mut self, original: &Block<R>) -> Result<Option<Block<R>>> {
        let (shape @ (m, n), cost, passes) =
            (original.shape(), original.dense_cost(), parameters().bezout_passes);
        let is_large = if self.is_logged() {
            m.max(n) > parameters().small_block
        } else {
            cost > parameters().trivial
        };
        let Some(step) = Route::Bezout.when(is_large && !original.is_filled(), shape) else {
            return Ok(None);
        };
        let (marks, ids) =
            (self.logs.each_ref().map(Log::len), [&original.row_ids, &original.col_ids]);
        let mut lines = original.clone().into_ring();
        for pass in 0..passes {
            let (side, log) = (pass % 2, &mut self.logs[pass % 2]);
            let combined =
                combine_rows(&lines, &mut |pair, by| log.combine(pair.map(|i| ids[side][i]), by));
            lines = combined.transpose();
            let entries = Entries::Ring(if side == 0 { combined } else { lines.clone() });
            let block = Block { row_ids: ids[0].clone(), col_ids: ids[1].clone(), entries }.trim();
            let round = Round::new(&block, block.dividing_pivots());
            let is_last_resort =
                pass + 1 == passes && !round.pivots.is_empty() && cost > parameters().cheap;
            if round.is_worth || is_last_resort {
                let Some(rest) = self.round(original, &block, round)? else { break };
                return Ok(Some(rest));
            }
        }
        self.logs.iter_mut().zip(marks).for_each(|(log, mark)| log.truncate(mark));
        Ok(step.ends(None))
    }

    /// Diagonalises a block of small integers, and says so, if that can be done in words.
    fn by_euclid(&mut self, block: &Block<R>) -> Result<bool> {
        let words = match &block.entries {
            Entries::Words(words) => Some(words.clone()),
            Entries::Ring(rows) => R::INTEGERS.and_then(|_| rows.try_map(Word::of)),
        };
        let Some(words) = words else { return Ok(false) };
        let Some(diagonal) = Route::EuclidArray
            .attempt(true, block.shape(), || euclid_array::diagonalize(&words))?
        else {
            return Ok(false);
        };
        let ids = [&block.row_ids, &block.col_ids];
        for ((log, steps), ids) in self.logs.iter_mut().zip(diagonal.steps).zip(ids) {
            memory::require(memory::array::<Step<R>>(steps.len(), log.is_kept().into()))?;
            for (target, source, factor) in steps {
                let (target, source) = (ids[target as usize], ids[source as usize]);
                log.push(|| Step::Add { target, source, factor: R::from_integer(factor) });
            }
        }
        diagonal
            .pivots
            .into_iter()
            .for_each(|(i, j, x)| self.found([ids[0][i], ids[1][j]], R::from_integer(x)));
        Ok(true)
    }

    /// The rows (side 0) or the columns (side 1) of `P·M·Q` that are zero, in order.
    pub(super) fn zero_lines(&self, side: usize) -> Vec<u32> {
        let mut is_zero = vec![true; self.logs[side].lines];
        let in_blocks = self.rest.iter().flat_map(|block| [&block.row_ids, &block.col_ids][side]);
        let used = in_blocks.chain(self.pivots.iter().map(|pivot| &pivot.lines[side]));
        used.for_each(|&line| is_zero[line as usize] = false);
        (0..is_zero.len() as u32).filter(|&line| is_zero[line as usize]).collect()
    }
}
