//! Mulders and Storjohann's reduction. The pivot of a row is its last entry of highest degree;
//! when two rows have theirs in one column, one cancels the leading term of the other. No degree
//! ever rises, and rows with pivots in different columns are independent.

use std::ops::Range;

use edr_kernels::Route;
use edr_ring::{Field, Polynomial};

use super::PolyMatrix;
use crate::reduction::Reduction;
use crate::{Result, progress};

impl<K: Field> Reduction<Polynomial<K>> {
    /// The degree and the column of the pivot of a row, within `columns`.
    fn pivot(&self, i: usize, columns: Range<usize>) -> Option<(usize, usize)> {
        let row = self.current.row(i);
        columns.filter_map(|j| Some((row[j].degree()?, j))).max()
    }

    /// Cancels the leading term of entry `(target, column)` with a multiple of row `source`,
    /// whose entry in that column has no higher degree.
    fn cancel(&mut self, target: usize, source: usize, column: usize) {
        let [a, b] = [target, source].map(|i| self.current[(i, column)].coefficients());
        let (shift, ratio) = (a.len() - b.len(), a[a.len() - 1].divide_exactly(&b[b.len() - 1]));
        let add = |m: &mut PolyMatrix<K>, target, factor: &K, source| {
            let [target, source] = m.two_rows_mut(target, source);
            Polynomial::add_shifted_to_each(target, factor, shift, source);
        };
        for m in self.rows.forward.iter_mut().chain([&mut self.current]) {
            add(m, target, &ratio.negated(), source);
        }
        self.rows.backward.iter_mut().for_each(|m| add(m, source, &ratio, target));
    }

    /// Brings a block to weak Popov form by operations on its whole rows, and returns its rank.
    /// Its nonzero rows come first, in the order of their pivots.
    #[inline(never)]
    pub fn weak_popov(&mut self, rows: Range<usize>, columns: Range<usize>) -> Result<usize> {
        let _step = Route::Popov.start((rows.len(), columns.len()));
        // For each column, the degree and the row of the pivot in it.
        let mut owners: Vec<Option<(usize, usize)>> = vec![None; columns.end];
        for i in rows.clone() {
            progress::report("lowering degrees", i - rows.start, rows.len())?;
            let mut moving = i;
            while let Some((degree, j)) = self.pivot(moving, columns.clone()) {
                let (held, owner) = owners[j].get_or_insert((degree, moving));
                if *owner == moving {
                    break;
                }
                if degree < *held {
                    *held = degree;
                    std::mem::swap(owner, &mut moving);
                }
                self.cancel(moving, *owner, j);
            }
        }
        let mut order: Vec<usize> = owners.into_iter().flatten().map(|(_, i)| i).collect();
        for (k, place) in rows.take(order.len()).enumerate() {
            let from = order[k];
            if from != place {
                self.swap_rows(place, from);
                order[k..].iter_mut().filter(|i| **i == place).for_each(|i| *i = from);
            }
        }
        Ok(order.len())
    }

    /// Turns the rows `basis`, which are in weak Popov form, into the Popov form, and reduces the
    /// rows `others` by them. The result depends only on the module that `basis` spans.
    #[inline(never)]
    pub fn popov(&mut self, basis: Range<usize>, others: Range<usize>) -> Result<()> {
        let width = self.current.ncols();
        let pivots: Vec<_> =
            basis.clone().filter_map(|i| Some((i, self.pivot(i, 0..width)?))).collect();
        for &(i, (_, j)) in &pivots {
            self.normalize(i, j);
        }
        let total = basis.len() + others.len();
        for (done, i) in basis.chain(others).enumerate() {
            progress::report("normalising", done, total)?;
            let reducible = |this: &Self| {
                let terms = pivots.iter().filter_map(|&(k, (least, j))| {
                    let degree = this.current[(i, j)].degree()?;
                    (k != i && degree >= least).then_some((degree, j, k))
                });
                terms.max()
            };
            while let Some((_, j, k)) = reducible(self) {
                self.cancel(i, k, j);
            }
        }
        Ok(())
    }

    /// Gives the rows `kernel` of the row transform the least degrees, and reduces `others` by them.
    #[inline(never)]
    pub fn normalize_kernel(&mut self, kernel: Range<usize>, others: Range<usize>) -> Result<()> {
        // The transform and the matrix change places, so that the transform steers the operations.
        let Some(transform) = &mut self.rows.forward else { return Ok(()) };
        std::mem::swap(&mut self.current, transform);
        self.weak_popov(kernel.clone(), 0..self.current.ncols())?;
        self.popov(kernel, others)?;
        self.rows.forward.iter_mut().for_each(|matrix| std::mem::swap(&mut self.current, matrix));
        Ok(())
    }

    /// Makes the nonsingular diagonal block `span` upper triangular. Without its last column it
    /// has one dependent row, which the reduction clears; then the same again, one size smaller.
    #[inline(never)]
    pub fn triangularize(&mut self, span: Range<usize>) -> Result<()> {
        for last in span.clone().skip(1).rev() {
            self.weak_popov(span.start..last + 1, span.start..last)?;
        }
        Ok(())
    }
}
