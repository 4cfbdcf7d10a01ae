//! Elimination in which each pivot divides all that is left, and the linear algebra that follows.
//!
//! Each step combines a few columns into one with the content of the whole
//! remaining block, and clears that column by row operations. That gives `P·M·C = D·T`, where C is
//! the product of the column operations, D is the Smith form, and T is unit upper triangular once
//! the columns are in the order of their pivots. So `Q = C·T⁻¹`. It is never formed unless asked
//! for: a kernel or a solution is Q times a few vectors.

use std::ops::Range;

use edr_ring::{BigInt, DvdRing, One};

use super::arithmetic::{Arithmetic, Residue};
use super::combination::Combination;
use super::tableau::Tableau;
use crate::{Result, Route, progress};

pub struct Triangle<'a, A: Arithmetic> {
    /// `D·T`, and beside it P times what was carried.
    pub tableau: Tableau<'a, A>,
    /// The nonzero entries of D.
    pub factors: Vec<BigInt>,
    /// The columns of the pivots, then the others.
    order: Vec<usize>,
    /// The factors of C, in order: `(j, c, l)` adds c times column l to column j.
    operations: Vec<(usize, A::Value, usize)>,
}

impl<'a, A: Arithmetic> Triangle<'a, A> {
    /// Of the first `cols` columns of `tableau`. The others are carried along.
    #[inline(never)]
    pub fn new(mut tableau: Tableau<'a, A>, cols: usize) -> Result<Self> {
        let (ring, m, n) = (tableau.ring, tableau.height(), tableau.ring.modulus());
        let _step = Route::Residues.start((m, cols));
        let (mut factors, mut order, mut operations) = (Vec::new(), Vec::new(), Vec::new());
        // A content can only gain divisors, so a column's last known one spares most looks at it.
        let mut open: Vec<_> = (0..cols).map(|j| (j, BigInt::one())).collect();
        let mut least = BigInt::one();
        for top in 0..m.min(cols) {
            progress::report("pivots", top, m.min(cols))?;
            let (mut sum, mut rows) = (Combination::new(n), Combination::new(n));
            for (j, content) in &mut open {
                if content != n && !sum.content.divides(content) {
                    let found = tableau.combination(top, *j, &least);
                    content.clone_from(&found.content);
                    sum.offer(*j, content.clone());
                    if sum.first == Some(*j) {
                        rows = found;
                    }
                    if sum.content == least {
                        break;
                    }
                }
            }
            let Some(j) = sum.first else { break };
            least = sum.content;
            for (l, c) in sum.terms {
                tableau.add_column(j, &ring.residue(&c), l);
                operations.push((j, ring.residue(&c), l));
            }
            if rows.content != least {
                rows = tableau.combination(top, j, &least);
            }
            factors.push(tableau.pivot(top, j, rows).expect("the column is not zero").divisor);
            open.remove(open.partition_point(|(l, _)| *l < j));
            order.push(j);
        }
        order.extend(open.into_iter().map(|(j, _)| j));
        tableau.settle();
        Ok(Self { tableau, factors, order, operations })
    }

    /// The places on the diagonal of D, continued by zeros, that hold no unit.
    pub fn non_units(&self) -> Range<usize> {
        self.factors.partition_point(One::is_one)..self.order.len()
    }

    /// These columns of Q.
    pub fn q(&self, places: Range<usize>) -> Result<Tableau<'a, A>> {
        self.q_times_diagonal(places, |_| self.tableau.ring.one())
    }

    /// Independent generators, as columns, of the solutions of `M·x = 0`: Q times those for D.
    pub fn kernel(&self) -> Result<Tableau<'a, A>> {
        let ring = self.tableau.ring;
        let annihilator = |d| ring.residue(&(ring.modulus() / d));
        self.q_times_diagonal(self.non_units(), |k| {
            self.factors.get(k).map_or_else(|| ring.one(), annihilator)
        })
    }

    /// An X with `M·X = B` for the `width` targets that were carried: Q times a Y with `D·Y = P·B`.
    pub fn solution(&self, width: usize) -> Result<Option<Tableau<'a, A>>> {
        let (m, cols) = (self.tableau.height(), self.order.len());
        let targets = |i: usize| &self.tableau.row(i)[cols..];
        if !(self.factors.len()..m).flat_map(targets).all(Residue::is_zero) {
            return Ok(None);
        }
        let mut y = Tableau::zeros(self.tableau.ring, cols, width)?;
        for k in 0..self.factors.len() {
            for (l, x) in targets(k).iter().enumerate() {
                let (quotient, remainder) = x.div_rem(&self.tableau.row(k)[self.order[k]]);
                if !remainder.is_zero() {
                    return Ok(None);
                }
                y.set(self.order[k], l, quotient);
            }
        }
        self.q_times(y).map(Some)
    }

    /// These rows of `Q⁻¹ = T·C⁻¹`.
    pub fn q_inverse(&self, places: Range<usize>) -> Result<Tableau<'a, A>> {
        let (ring, shape) = (self.tableau.ring, (places.len(), self.order.len()));
        let mut rows = Tableau::zeros(ring, shape.0, shape.1)?;
        for (i, k) in places.enumerate() {
            if k < self.factors.len() {
                (0..shape.1).for_each(|j| rows.set(i, j, self.t(k, j)));
            } else {
                rows.set(i, self.order[k], ring.one());
            }
        }
        for (j, c, l) in self.operations.iter().rev() {
            rows.add_column(*j, &ring.negated(c), *l);
        }
        Ok(rows)
    }

    /// The entry of T in the row of pivot `k`.
    fn t(&self, k: usize, j: usize) -> A::Value {
        let row = self.tableau.row(k);
        let (x, pivot) = (&row[j], &row[self.order[k]]);
        if pivot.is_one() || x.is_zero() { x.clone() } else { x.div_rem(pivot).0 }
    }

    fn q_times_diagonal(
        &self,
        places: Range<usize>,
        entry: impl Fn(usize) -> A::Value,
    ) -> Result<Tableau<'a, A>> {
        let width = places.len();
        let mut y = Tableau::zeros(self.tableau.ring, self.order.len(), width)?;
        places.enumerate().for_each(|(l, k)| y.set(self.order[k], l, entry(k)));
        self.q_times(y)
    }

    /// `Q·Y`, given Y with its row k in the place `order[k]`.
    fn q_times(&self, mut y: Tableau<'a, A>) -> Result<Tableau<'a, A>> {
        let cols = self.order.len();
        for (place, &j) in self.order.iter().enumerate().rev() {
            progress::report("back substitution", cols - place, cols)?;
            y.settle_row(j);
            if !y.row(j).iter().all(Residue::is_zero) {
                let above =
                    (0..place.min(self.factors.len())).map(|k| (self.order[k], self.t(k, j)));
                y.subtract(j, above.filter(|(_, x)| !x.is_zero()).collect(), None);
            }
        }
        self.operations.iter().rev().for_each(|(j, c, l)| y.add_row(*l, c, *j));
        Ok(y)
    }
}
