//! Sparse elimination over Z as a script that a checker can replay: only which pivots are taken,
//! and which lines are combined.
//!
//! It takes none of the shortcuts of [`elimination`](super::elimination), which a checker could not
//! follow. A block gives way to the first of these that leaves something cheaper:
//!
//! | block | what comes off |
//! |---|---|
//! | is a direct sum | each summand |
//! | is filled in, with short entries | unit pivots in an array of words |
//! | has many pivots, or is small or has long entries | a round of them |
//! | is large and sparse | a round of those that Bézout steps make |

use edr_kernels::sparse::entry::{Entry, Word};
use edr_kernels::sparse::pivots::Pivot;
use edr_kernels::sparse::{costs, unit_array};
use edr_kernels::{Route, parameters};
use edr_matrix::{BigInt, Matrix, Result, SparseMatrix, progress};

use super::bezout::combine_rows;
use super::block::{Block, Entries, select};
use super::cancellation::Cancellation;

/// A row and a column, by their numbers in the input.
type Place = [usize; 2];

/// Two lines, and the matrix that multiplies them.
type Combination = ([usize; 2], [[BigInt; 2]; 2]);

/// The pivots of a round, for each map.
type Round = Vec<Vec<Place>>;

/// A checker brings each row up to date alone. With so many rows left for each column left, it
/// does better to clear the pivots' own rows first, which the reverse order makes it do.
const TALL: usize = 4;

/// What is done to one map.
#[derive(Debug, Default)]
pub struct Script {
    /// In order. Blocks share no line, so each level serves them all.
    pub levels: Vec<Level>,
    /// The blocks that are left.
    pub rest: Vec<Rest>,
}

/// Some steps, in the order of the fields.
#[derive(Debug, Default)]
pub struct Level {
    /// Of rows, and then of columns.
    pub combinations: [Vec<Combination>; 2],
    /// Each divides its row and its column.
    pub pivots: Vec<Place>,
}

/// A block that is left.
#[derive(Debug)]
pub struct Rest {
    /// The numbers of its rows and of its columns.
    pub lines: [Vec<usize>; 2],
    /// Its entries.
    pub matrix: Matrix<BigInt>,
}

/// For the maps of a complex, or for one matrix: the rounds of unit pivots that shrink them together,
/// each with a list for each map; and the script of each map after those.
pub fn cancel_and_reduce(maps: &[SparseMatrix<BigInt>]) -> Result<(Vec<Round>, Vec<Script>)> {
    let mut blocks: Vec<_> = maps.iter().map(|map| Block::new(map, &BigInt::clone)).collect();
    let mut rounds = Vec::new();
    if maps.len() > 1 {
        let mut record = |maps: &[Block<BigInt>], plans: &[(usize, Vec<Pivot>)]| {
            let mut round = vec![Vec::new(); maps.len()];
            plans.iter().for_each(|(k, pivots)| round[*k] = places(&maps[*k], pivots));
            rounds.extend((!plans.is_empty()).then_some(round));
        };
        blocks = Cancellation::recorded(blocks, Vec::new(), &mut record)?.maps;
    }
    Ok((rounds, blocks.into_iter().map(Script::of).collect::<Result<_>>()?))
}

impl Script {
    fn of(block: Block<BigInt>) -> Result<Self> {
        let (_step, total) = (Route::Sparse.start(block.shape()), block.shape().0);
        let (mut script, mut pending, mut done) = (Self::default(), vec![(0, block)], 0);
        while let Some((depth, block)) = pending.pop() {
            progress::report("eliminating", done, total)?;
            if block.nnz() == 0 {
                continue;
            } else if let Some(summands) = block.split(usize::MAX) {
                pending.extend(summands.into_iter().map(|summand| (depth, summand)));
            } else if let Some((levels, rest)) = step(&block)? {
                done += block.shape().0 - rest.shape().0;
                pending.push((depth + levels.len(), rest));
                levels.into_iter().zip(depth..).for_each(|(level, at)| script.add(level, at));
            } else {
                let ids = [&block.row_ids, &block.col_ids];
                let lines = ids.map(|ids| ids.iter().map(|&id| id as usize).collect());
                script.rest.push(Rest { lines, matrix: block.to_dense()? });
            }
        }
        Ok(script)
    }

    fn add(&mut self, level: Level, depth: usize) {
        let Some(Level { combinations, pivots }) = self.levels.get_mut(depth) else {
            return self.levels.push(level);
        };
        combinations.iter_mut().zip(level.combinations).for_each(|(all, more)| all.extend(more));
        pivots.extend(level.pivots);
    }
}

/// Some levels and what they leave of a block, if that is worth having.
type Outcome = Result<Option<(Vec<Level>, Block<BigInt>)>>;

fn step(block: &Block<BigInt>) -> Outcome {
    let is_better = |(_, rest): &(_, Block<BigInt>)| {
        rest.dense_cost() < block.dense_cost() || !block.is_filled() && rest.nnz() < block.nnz()
    };
    for method in [in_array, |block: &_| round(block, false), after_bezout_steps] {
        if let Some(outcome) = method(block)?.filter(is_better) {
            return Ok(Some(outcome));
        }
    }
    // A few pivots are better than none, if the block is too large to be held as an array.
    if block.is_filled() || block.dense_cost() < parameters().cheap {
        return Ok(None);
    }
    Ok(round(block, true)?.filter(is_better))
}

fn in_array(block: &Block<BigInt>) -> Outcome {
    let Entries::Words(words) = &block.entries else { return Ok(None) };
    let has_unit = words.values.iter().any(Word::is_invertible);
    if !block.is_filled() || !has_unit || !costs::has_room::<Word>(block.shape()) {
        return Ok(None);
    }
    let (mut pivots, mut rest, mut lines) = unit_array::recorded(words, true)?;
    if pivots.is_empty() {
        return Ok(None);
    } else if words.nrows() < words.ncols {
        pivots.iter_mut().for_each(|pivot| *pivot = pivot.transposed());
        rest = rest.transpose();
        lines.reverse();
    }
    let (row_ids, col_ids) = (select(&block.row_ids, &lines[0]), select(&block.col_ids, &lines[1]));
    let level =
        Level { pivots: pivots.iter().map(|at| place(block, at)).collect(), ..Level::default() };
    Ok(Some((vec![level], Block { row_ids, col_ids, entries: Entries::Words(rest) }.trim())))
}

/// A round of pivots, if they repay a pass over the block, or `any` will do. Single ones in long
/// entries do: such a block is often ill-conditioned, and then dear to bound.
fn round(block: &Block<BigInt>, any: bool) -> Outcome {
    let pivots = block.dividing_pivots();
    let is_worth = any || block.is_worth(&pivots) || block.is_filled() && !block.is_words();
    if pivots.is_empty() || !is_worth {
        return Ok(None);
    }
    let _step = Route::Round.start(block.shape());
    let rest = block.complement(&pivots, &block.outside(&pivots))?;
    Ok(Some((vec![Level { pivots: places(block, &pivots), ..Level::default() }], rest)))
}

fn after_bezout_steps(original: &Block<BigInt>) -> Outcome {
    let is_large = original.dense_cost() > parameters().trivial && !original.is_filled();
    let Some(step) = Route::Bezout.when(is_large, original.shape()) else { return Ok(None) };
    let (ids, mut levels) = ([&original.row_ids, &original.col_ids], Vec::new());
    let mut lines = original.clone().into_ring();
    for side in (0..parameters().bezout_passes).map(|pass| pass % 2) {
        let mut level = Level::default();
        let combined = combine_rows(&lines, &mut |pair, by| {
            level.combinations[side].push((pair.map(|i| ids[side][i] as usize), by))
        });
        levels.push(level);
        lines = combined.transpose();
        let rows = if side == 0 { combined } else { lines.clone() };
        let entries = rows.try_map(Word::of).map_or(Entries::Ring(rows), Entries::Words);
        let block = Block { row_ids: ids[0].clone(), col_ids: ids[1].clone(), entries }.trim();
        if let Some((last, rest)) = round(&block, false)? {
            return Ok(Some((levels.into_iter().chain(last).collect(), rest)));
        }
    }
    Ok(step.ends(None))
}

fn place(block: &Block<BigInt>, pivot: &Pivot) -> Place {
    [block.row_ids[pivot.row as usize], block.col_ids[pivot.col as usize]].map(|id| id as usize)
}

/// A triangular set of pivots, which can be taken in their order or in its reverse.
fn places(block: &Block<BigInt>, pivots: &[Pivot]) -> Vec<Place> {
    let mut places: Vec<_> = pivots.iter().map(|pivot| place(block, pivot)).collect();
    let (m, n) = block.shape();
    if m - pivots.len() > TALL * (n - pivots.len()) {
        places.reverse();
    }
    places
}
