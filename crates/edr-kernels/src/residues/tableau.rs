//! A matrix of residues whose row operations are delayed, so that many are done as one product.
//!
//! The true entry (i, j) is the stored one plus the dot product of what row i *owes* with what
//! column j has *lent*. Adding multiples of one row to the others appends one number to each of
//! these. *Settling* a line makes its stored entries the true ones. An elimination settles only the
//! row and the column of each pivot, as in Crout's method, and everything once in `DELAY` pivots.
//! Lines that an operation does not touch cost nothing.

use std::ops::Range;

use edr_ring::{BezoutDomain, BigInt, One};

use super::arithmetic::{Arithmetic, Residue};
use super::combination::Combination;
use crate::float::modulus::vectorized;
use crate::integer::unfactored::normalizing_unit;
use crate::{Result, memory, parameters, threads};

/// The most operations that wait.
const DELAY: usize = 64;

/// So many rows are settled together, so that a column is fetched once for them all.
const BAND: usize = 8;

/// A matrix, as a function that visits each nonzero entry with its row and its column.
pub type Entries<'a> = &'a dyn Fn(&mut dyn FnMut(usize, usize, &BigInt));

struct Row<V> {
    entries: Vec<V>,
    owed: Vec<V>,
}

pub struct Tableau<'a, A: Arithmetic> {
    pub ring: &'a A,
    rows: Vec<Row<A::Value>>,
    lent: Vec<Vec<A::Value>>,
    waiting: usize,
}

/// What [`Tableau::pivot`] did to the determinant.
pub(super) struct Pivot {
    /// The pivot, which divides n.
    pub divisor: BigInt,
    /// The unit by which a row was multiplied.
    pub unit: BigInt,
    pub swapped: bool,
}

impl<'a, A: Arithmetic> Tableau<'a, A> {
    pub fn zeros(ring: &'a A, height: usize, width: usize) -> Result<Self> {
        let (rows, cols) = (height.saturating_add(DELAY), width.saturating_add(DELAY));
        let each = size_of::<A::Value>() as u64 + ring.heap();
        memory::require(memory::array::<u8>(rows, cols).saturating_mul(each))?;
        let row = |_| Row { entries: vec![A::Value::default(); width], owed: Vec::new() };
        let (rows, lent) = ((0..height).map(row).collect(), vec![Vec::new(); width]);
        Ok(Self { ring, rows, lent, waiting: 0 })
    }

    /// The residues of a matrix of this shape.
    #[inline(never)]
    pub fn of(ring: &'a A, (height, width): (usize, usize), entries: Entries) -> Result<Self> {
        let mut tableau = Self::zeros(ring, height, width)?;
        entries(&mut |i, j, x| tableau.set(i, j, ring.residue(x)));
        Ok(tableau)
    }

    pub fn width(&self) -> usize {
        self.lent.len()
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The stored entries of row `i`.
    pub fn row(&self, i: usize) -> &[A::Value] {
        &self.rows[i].entries
    }

    pub fn set(&mut self, i: usize, j: usize, value: A::Value) {
        self.rows[i].entries[j] = value;
    }

    /// Adds a row below the others.
    pub fn push(&mut self, entries: Vec<A::Value>) {
        self.rows.push(Row { entries, owed: Vec::new() });
    }

    #[inline(never)]
    pub(super) fn settle_row(&mut self, i: usize) {
        let (ring, Row { entries, owed }) = (self.ring, &mut self.rows[i]);
        if owed.is_empty() {
            return;
        }
        let work = owed.len() * ring.cost();
        let debts = entries.iter_mut().zip(&self.lent).filter(|(_, lent)| !lent.is_empty());
        in_lanes(
            &mut debts.collect::<Vec<_>>(),
            work,
            #[inline(always)]
            |(x, lent)| ring.add_dot(x, owed, lent),
        );
        owed.clear();
    }

    #[inline(never)]
    pub(super) fn settle_column(&mut self, j: usize) {
        let (ring, lent) = (self.ring, std::mem::take(&mut self.lent[j]));
        if lent.is_empty() {
            return;
        }
        in_lanes(
            &mut self.rows.iter_mut().filter(|row| !row.owed.is_empty()).collect::<Vec<_>>(),
            lent.len() * ring.cost(),
            #[inline(always)]
            |row| ring.add_dot(&mut row.entries[j], &row.owed, &lent),
        );
    }

    #[inline(never)]
    pub(super) fn settle(&mut self) {
        let (ring, columns) = (self.ring, self.lent.iter().enumerate());
        let columns: Vec<_> = columns.filter(|(_, lent)| !lent.is_empty()).collect();
        let mut rows: Vec<_> = self.rows.iter_mut().filter(|row| !row.owed.is_empty()).collect();
        in_lanes(
            &mut rows.chunks_mut(BAND).collect::<Vec<_>>(),
            BAND * columns.len() * self.waiting * ring.cost(),
            #[inline(always)]
            |band| {
                for &(j, lent) in &columns {
                    for row in band.iter_mut() {
                        ring.add_dot(&mut row.entries[j], &row.owed, lent);
                    }
                }
            },
        );
        self.rows.iter_mut().for_each(|row| row.owed.clear());
        self.lent.iter_mut().for_each(Vec::clear);
        self.waiting = 0;
    }

    /// Takes from each row its factor times row `source`, in every column but the `skipped` one.
    #[inline(never)]
    pub(super) fn subtract(
        &mut self,
        source: usize,
        factors: Vec<(usize, A::Value)>,
        skipped: Option<usize>,
    ) {
        if factors.is_empty() {
            return;
        }
        self.settle_row(source);
        let place = self.waiting;
        let append = |line: &mut Vec<A::Value>, x| {
            line.reserve_exact(if place < 8 { 8 } else { DELAY } - line.len());
            line.resize(place, A::Value::default());
            line.push(x);
        };
        let mut is_used = false;
        for (j, (lent, x)) in self.lent.iter_mut().zip(&self.rows[source].entries).enumerate() {
            if !x.is_zero() && Some(j) != skipped {
                append(lent, x.clone());
                is_used = true;
            }
        }
        if is_used {
            for (i, factor) in factors {
                append(&mut self.rows[i].owed, self.ring.negated(&factor));
            }
            self.waiting += 1;
        }
        if self.waiting == DELAY {
            self.settle();
        }
    }

    /// Replaces the entries of the `targets` in column `j` by their remainders on division by that
    /// of row `source`.
    #[inline(never)]
    pub(super) fn reduce(&mut self, source: usize, j: usize, targets: Range<usize>) {
        self.settle_column(j);
        let (divisor, mut factors) = (self.row(source)[j].clone(), Vec::new());
        for i in targets {
            let x = &mut self.rows[i].entries[j];
            if !x.is_zero() {
                let quotient;
                (quotient, *x) = match std::mem::take(x) {
                    x if divisor.is_one() => (x, A::Value::default()),
                    x => x.div_rem(&divisor),
                };
                factors.extend((!quotient.is_zero()).then_some((i, quotient)));
            }
        }
        self.subtract(source, factors, Some(j));
    }

    #[inline(never)]
    pub(super) fn add_row(&mut self, target: usize, factor: &A::Value, source: usize) {
        let [target, source] = self.rows.get_disjoint_mut([target, source]).expect("two rows");
        target.owed.resize(target.owed.len().max(source.owed.len()), A::Value::default());
        let entries = target.entries.iter_mut().zip(&source.entries);
        for (x, y) in entries.chain(target.owed.iter_mut().zip(&source.owed)) {
            self.ring.add_product(x, factor, y);
        }
    }

    /// For two settled columns.
    #[inline(never)]
    pub(super) fn add_column(&mut self, target: usize, factor: &A::Value, source: usize) {
        for row in &mut self.rows {
            let [x, y] = row.entries.get_disjoint_mut([target, source]).expect("two columns");
            self.ring.add_product(x, factor, y);
        }
    }

    /// Settles column `j`, and finds a combination of the rows from `top` down whose entry there
    /// generates the ideal of theirs. `least` must divide them.
    #[inline(never)]
    pub(super) fn combination(&mut self, top: usize, j: usize, least: &BigInt) -> Combination<'a> {
        self.settle_column(j);
        let (mut sum, mut content) = (Combination::new(self.ring.modulus()), A::Value::default());
        for (i, row) in self.rows.iter().enumerate().skip(top) {
            let x = &row.entries[j];
            if !x.is_zero() && (content.is_zero() || !x.div_rem(&content).1.is_zero()) {
                sum.offer(i, self.ring.canonical(x));
                if sum.content == *least {
                    break;
                }
                content = self.ring.residue(&sum.content);
            }
        }
        sum
    }

    /// Makes that combination row `top`, settled and with a divisor of n in column `j`, and clears
    /// the column below it. `None` if the column is zero.
    #[inline(never)]
    pub(super) fn pivot(&mut self, top: usize, j: usize, rows: Combination) -> Option<Pivot> {
        let (ring, n, divisor) = (self.ring, self.ring.modulus(), rows.content);
        let first = rows.first?;
        rows.terms.iter().for_each(|(i, c)| self.add_row(first, &ring.residue(c), *i));
        self.rows.swap(top, first);
        self.settle_row(top);
        let unit = match self.row(top)[j].lift() {
            entry if entry == divisor => BigInt::one(),
            entry if divisor.is_one() => entry.bezout(n).0,
            entry => normalizing_unit(entry.egcd(n), n),
        };
        if !unit.is_one() {
            let unit = ring.residue(&unit);
            let entries = self.rows[top].entries.iter_mut().filter(|x| !x.is_zero());
            entries.for_each(|x| *x = ring.times(x, &unit));
        }
        self.reduce(top, j, top + 1..self.height());
        Some(Pivot { divisor, unit, swapped: first != top })
    }
}

/// Calls `f`, which takes about `work` word operations, on each item: with the best vector
/// instructions of this CPU, and on threads if that pays.
fn in_lanes<T: Send>(items: &mut [T], work: usize, f: impl Fn(&mut T) + Sync) {
    let run = |items: &mut [T]| {
        vectorized(
            #[inline(always)]
            || {
                for item in items {
                    f(item);
                }
            },
        )
    };
    // Sixteen take a nanosecond.
    let (chunk, all) = (
        (2 * parameters().shared_work).div_ceil(work.max(1)),
        items.len().saturating_mul(work) / 16,
    );
    if !threads::worth_sharing(all) {
        return run(items);
    }
    threads::for_chunks(items, chunk, all, |_, items| run(items));
}
