//! The echelon form by insertion of rows, after Kannan and Bachem.
//!
//! Rows join an echelon form one at a time, and after each the entries above the pivots are
//! replaced by their residues. The rows so far are then in Hermite form, so their size depends on
//! the module they span and not on the steps taken. Most pivots end as 1, and a pivot that is 1
//! causes no growth.
//!
//! As long as every row has become a pivot's by subtractions alone, the rows are those of an LU
//! decomposition, whose entries are quotients of minors. Till then the residues are put off, which
//! halves the work on a product of triangular matrices.

use std::cmp::Ordering;

use edr_kernels::{cost, threads};
use edr_ring::DvdRing;

use super::{Combination, Reduction};
use crate::bareiss::shared;
use crate::{Result, progress};

/// The [`cost`] of seeing that an entry is 0.
const LOOK: f64 = 1.5;

/// The arithmetic of an elimination, which is all that the ring needs beyond exact division.
pub trait Steps<R: DvdRing> {
    /// The operation that takes the column `(a, b)` to `(gcd, 0)`.
    fn eliminate(&self, a: &R, b: &R) -> Result<Combination<R>>;

    /// Ranks two candidates for pivot; the least is taken.
    fn compare(&self, a: &R, b: &R) -> Ordering {
        (!a.is_unit(), a.weight()).cmp(&(!b.is_unit(), b.weight()))
    }

    /// A `q` that makes `a − q·b` small.
    fn quotient(&self, a: &R, b: &R) -> R {
        a.minus(&a.residue(b)).divide_exactly(b)
    }

    /// The quotient to use until the last row is in, if another leaves smaller entries.
    fn interim_quotient(&self, a: &R, b: &R) -> R {
        self.quotient(a, b)
    }
}

/// Where a new row takes its pivot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pivoting {
    /// At its first nonzero entry, which leads to the Hermite form.
    Leftmost,
    /// At its least entry, whose column is swapped onto the diagonal.
    Least,
}

/// Puts the block of rows and columns `k..` in echelon form, with its zero rows last.
pub fn reduce<R: DvdRing>(
    r: &mut Reduction<R>,
    k: usize,
    pivoting: Pivoting,
    steps: &dyn Steps<R>,
) -> Result<()> {
    reduce_within(r, k, pivoting, steps, f64::INFINITY).map(drop)
}

/// As [`reduce`], and gives the rank of the block; or `None` as soon as the rows so far show that
/// it would [`cost`] more than `budget`. The transforms are not counted, so they change nothing.
#[inline(never)]
pub fn reduce_within<R: DvdRing>(
    r: &mut Reduction<R>,
    k: usize,
    pivoting: Pivoting,
    steps: &dyn Steps<R>,
    budget: f64,
) -> Result<Option<usize>> {
    let (nrows, ncols) = r.current.shape();
    let side = nrows.min(ncols) - k;
    let (columns, supports) = ((0..ncols).collect(), vec![None; nrows]);
    let mut state = Insertion { r, steps, k, columns, pivots: Vec::new(), supports, spent: 0.0 };
    // Rows only get dearer until the rank is reached, so none may exceed its share.
    let (share, mut is_put_off) = (budget / side.max(1) as f64, true);
    for i in k..nrows {
        progress::report("echelon form", i, nrows)?;
        let changed = state.insert(i, pivoting)?;
        if !is_put_off {
            state.take_residues(changed, &|a, b| steps.interim_quotient(a, b), f64::INFINITY);
        } else if changed.len() > 1 || state.pivots.len() <= i - k || i + 1 == nrows {
            is_put_off = false;
            // With only the residues left of a Hermite form, no other method has less to do.
            let is_nearly_done = pivoting == Pivoting::Leftmost && state.pivots.len() == nrows - k;
            let share = if is_nearly_done { f64::INFINITY } else { share };
            if !state.take_residues(state.all_pivots(), &|a, b| steps.interim_quotient(a, b), share)
            {
                return Ok(None);
            }
        }
        if state.spent > share * side.min(i - k + 1) as f64 && i + 1 < nrows {
            return Ok(None);
        }
    }
    if pivoting == Pivoting::Leftmost {
        state.take_residues(state.all_pivots(), &|a, b| steps.quotient(a, b), f64::INFINITY);
    }
    let Insertion { r, columns, pivots, .. } = state;
    r.permute_columns(&columns[k..], k);
    r.permute_rows(&pivots.iter().map(|pivot| pivot.row).collect::<Vec<_>>(), k);
    Ok(Some(pivots.len()))
}

#[derive(Clone, Copy)]
struct Pivot {
    /// The place of its column in [`Insertion::columns`].
    place: usize,
    row: usize,
}

/// Where a row is not zero. In a Hermite form that is very little of it.
#[derive(Clone)]
struct Support {
    columns: Vec<usize>,
    mean_bits: f64,
}

/// Lines are not moved until the end: `columns` and `pivots` hold their order.
struct Insertion<'a, R> {
    r: &'a mut Reduction<R>,
    steps: &'a dyn Steps<R>,
    k: usize,
    columns: Vec<usize>,
    /// By ascending place.
    pivots: Vec<Pivot>,
    /// For each row, unless it has changed since.
    supports: Vec<Option<Support>>,
    spent: f64,
}

impl<R: DvdRing> Insertion<'_, R> {
    fn at(&self, row: usize, place: usize) -> &R {
        &self.r.current[(row, self.columns[place])]
    }

    fn all_pivots(&self) -> Vec<usize> {
        (0..self.pivots.len()).collect()
    }

    /// Clears row `i` until it is zero or has a pivot of its own. Gives the pivots whose rows are
    /// new or changed, ascending.
    fn insert(&mut self, i: usize, pivoting: Pivoting) -> Result<Vec<usize>> {
        let (mut changed, mut from, end) = (Vec::new(), self.k, self.columns.len());
        while let Some(place) = (from..end).find(|&place| !self.at(i, place).is_zero()) {
            from = place + 1;
            let t = match self.pivots.binary_search_by_key(&place, |pivot| pivot.place) {
                Ok(t) => t,
                Err(t) => {
                    changed.push(t);
                    self.add_pivot(i, t, place, pivoting);
                    break;
                }
            };
            let row = self.pivots[t].row;
            let (pivot, entry) = (self.at(row, place), self.at(i, place));
            if let Some(quotient) = entry.divide(pivot) {
                self.subtract(i, &quotient, row);
                continue;
            }
            let (bits, by) = (pivot.weight() as f64, self.steps.eliminate(pivot, entry)?);
            self.spent += cost::gcd(bits);
            let each = self.cost(&by[1][0], row);
            self.spent += 4.0 * each;
            self.r.combine_rows(row, i, &by);
            self.supports[row] = None;
            changed.push(t);
        }
        Ok(changed)
    }

    /// Makes row `i`, whose first nonzero entry is at `place`, that of pivot number `t`.
    fn add_pivot(&mut self, i: usize, t: usize, mut place: usize, pivoting: Pivoting) {
        let row = self.k + self.pivots.len();
        self.r.swap_rows(row, i);
        if pivoting == Pivoting::Least {
            let nonzero = (place..self.columns.len()).filter(|&p| !self.at(row, p).is_zero());
            let least =
                nonzero.min_by(|&p, &q| self.steps.compare(self.at(row, p), self.at(row, q)));
            self.columns.swap(row, least.unwrap_or(place));
            place = row;
        }
        self.pivots.insert(t, Pivot { place, row });
    }

    /// From the bottom up, so that only rows already reduced are subtracted. A row stays reduced
    /// as far as the first pivot from its own on that has `changed`. Says whether it
    /// finished, with no more than this `share` spent on a row.
    fn take_residues(
        &mut self,
        mut changed: Vec<usize>,
        quotient: &dyn Fn(&R, &R) -> R,
        share: f64,
    ) -> bool {
        let Some(&last) = changed.last() else { return true };
        let (mut first, before) = (last, self.spent);
        for t in (0..=last).rev() {
            if self.spent - before > share * (last + 1 - t) as f64 {
                return false;
            }
            let Pivot { place, row } = self.pivots[t];
            if changed.pop_if(|next| *next == t).is_some() {
                self.r.normalize(row, self.columns[place]);
                first = t;
            }
            self.spent += LOOK * (self.pivots.len() - first.max(t + 1)) as f64;
            for u in first.max(t + 1)..self.pivots.len() {
                let Pivot { place, row: source } = self.pivots[u];
                let (entry, pivot) = (self.at(row, place), self.at(source, place));
                if !entry.is_zero() {
                    let (quotient, cost) = if pivot.is_one() {
                        (entry.clone(), 0.0)
                    } else {
                        let quotient = quotient(entry, pivot);
                        let cost = cost::product(quotient.weight() as f64, pivot.weight() as f64);
                        (quotient, 2.0 * cost)
                    };
                    self.spent += cost;
                    self.subtract(row, &quotient, source);
                }
            }
        }
        true
    }

    /// Of multiplying `row` by `factor`.
    fn cost(&mut self, factor: &R, row: usize) -> f64 {
        let entries = self.r.current.row(row);
        self.spent += LOOK * self.supports[row].as_ref().map_or(entries.len(), |_| 0) as f64;
        let Support { columns, mean_bits } = self.supports[row].get_or_insert_with(|| {
            let columns: Vec<_> = (0..entries.len()).filter(|&j| !entries[j].is_zero()).collect();
            let bits: u64 = columns.iter().map(|&j| entries[j].weight()).sum();
            Support { mean_bits: bits as f64 / columns.len() as f64, columns }
        });
        (columns.len() + 2) as f64 * cost::product(factor.weight() as f64, *mean_bits)
    }

    /// Subtracts `quotient` times row `source` from row `target`.
    fn subtract(&mut self, target: usize, quotient: &R, source: usize) {
        if quotient.is_zero() {
            return;
        }
        let (cost, factor) = (self.cost(quotient, source), quotient.negated());
        self.spent += cost;
        self.supports[target] = None;
        self.r.rows.add_multiple(target, &factor, source);
        let [sums, terms] = self.r.current.two_rows_mut(target, source);
        if threads::worth_sharing(shared::<R>(cost)) {
            threads::for_chunks(sums, 1, usize::MAX, |j, sum| {
                sum[0].add_product(&factor, &terms[j])
            });
        } else {
            let support = self.supports[source].iter().flat_map(|support| &support.columns);
            support.for_each(|&j| sums[j].add_product(&factor, &terms[j]));
        }
    }
}
