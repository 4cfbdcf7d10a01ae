//! The steps that a certificate lists, replayed. Each is an equivalence of matrices over Z.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take as remove;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::fault::{Result, afford, require};
use crate::matrix::{Matrix, Numbering, Row, bytes, integer, sum};
use crate::product::Accumulator;
use crate::{Combination, Condition, Pivot, Step, Watch};

/// Changes `matrix` by `step`, and returns the diagonal entries that come off it.
pub(crate) fn take(
    matrix: &mut Matrix,
    [rows, columns]: [&Numbering; 2],
    step: &Step,
    watch: Watch,
) -> Result<Vec<BigInt>> {
    match step {
        Step::Pivots(all) => return eliminate(matrix, &places(all, [rows, columns])?, watch),
        Step::Rows(all) => combine(matrix, rows, all, watch)?,
        Step::Columns(all) => {
            *matrix = matrix.transpose();
            combine(matrix, columns, all, watch)?;
            *matrix = matrix.transpose();
        }
    }
    Ok(Vec::new())
}

/// Where these `pivots` are stored.
pub(crate) fn places(pivots: &[Pivot], [rows, columns]: [&Numbering; 2]) -> Result<Vec<Pivot>> {
    pivots.iter().map(|&[i, j]| Ok([rows.place(i)?, columns.place(j)?])).collect()
}

fn combine(matrix: &mut Matrix, rows: &Numbering, all: &[Combination], watch: Watch) -> Result {
    for ([i, k], [a, b, c, d]) in all {
        let [i, k] = [rows.place(*i)?, rows.place(*k)?];
        let [a, b, c, d] = [integer(a)?, integer(b)?, integer(c)?, integer(d)?];
        require(i != k && (&a * &d - &b * &c).abs().is_one(), Condition::Invertible)?;
        let [u, v] = [i, k].map(|line| remove(&mut matrix.rows[line]));
        for (line, of_u, of_v) in [(i, a, b), (k, c, d)] {
            let terms = u.iter().map(|(j, x)| (*j, x * &of_u));
            matrix.rows[line] = sum(terms.chain(v.iter().map(|(j, x)| (*j, x * &of_v))).collect());
            afford(watch, 1, bytes(&matrix.rows[line]))?;
        }
    }
    Ok(())
}

/// Replaces `matrix` by the Schur complement of `pivots`, and returns their absolute values.
///
/// If an entry p divides its row and its column, operations on the lines clear both, and leave the
/// direct sum of (p) and the complement. A row is brought up to date only when it is needed, which
/// is at its own pivot or at the end. A line that has had its pivot is zero, so has no second one.
pub(crate) fn eliminate(
    matrix: &mut Matrix,
    pivots: &[Pivot],
    watch: Watch,
) -> Result<Vec<BigInt>> {
    let (turns, total) = (vec![None; matrix.width], Accumulator::new(matrix.width));
    let mut done = Elimination { pivots: Vec::new(), turns, total };
    for &[i, j] in pivots {
        let mut row = done.reduced(remove(&mut matrix.rows[i]), watch)?;
        let place = row.binary_search_by_key(&j, |entry| entry.0);
        let value = place.map_or(BigInt::ZERO, |place| row.remove(place).1);
        require(!value.is_zero(), Condition::Pivot)?;
        require(row.iter().all(|(_, x)| x.is_multiple_of(&value)), Condition::PivotRow)?;
        done.turns[j] = Some(done.pivots.len());
        done.pivots.push((j, value, row));
    }
    for row in &mut matrix.rows {
        *row = done.reduced(remove(row), watch)?;
    }
    Ok(done.pivots.into_iter().map(|(_, value, _)| value.abs()).collect())
}

struct Elimination {
    /// The column, the value and the rest of the row of each pivot. That is zero under earlier ones.
    pivots: Vec<(usize, BigInt, Row)>,
    /// For each column, the place of its pivot in that list.
    turns: Vec<Option<usize>>,
    total: Accumulator,
}

impl Elimination {
    /// What the pivots so far, one after another, make of `row`.
    fn reduced(&mut self, row: Row, watch: Watch) -> Result<Row> {
        if row.iter().all(|(j, _)| self.turns[*j].is_none()) {
            return Ok(row);
        }
        self.total.add_multiple(&BigInt::one(), &row);
        let (mut due, mut seen) = (BinaryHeap::new(), 0);
        loop {
            due.extend(
                self.total.touched[seen..].iter().filter_map(|&j| self.turns[j]).map(Reverse),
            );
            seen = self.total.touched.len();
            let Some(Reverse(turn)) = due.pop() else { break };
            let (j, value, rest) = &self.pivots[turn];
            let entry = self.total.take(*j);
            if !entry.is_zero() {
                let (quotient, remainder) = entry.div_rem(value);
                require(remainder.is_zero(), Condition::PivotColumn)?;
                self.total.add_multiple(&-quotient, rest);
            }
        }
        let row = self.total.take_row();
        afford(watch, 1, bytes(&row) + seen).map(|()| row)
    }
}
