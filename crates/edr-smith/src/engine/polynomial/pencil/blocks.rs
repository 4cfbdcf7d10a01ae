//! The diagonal blocks that a permutation of rows and columns alike shows.

use edr_kernels::partition::Partition;
use edr_kernels::pattern;
use edr_matrix::{Matrix, Result, field};
use edr_ring::{Field, IntegralDomain};

/// A square matrix, by its nonzero entries.
pub(super) struct Square<T> {
    pub(super) order: usize,
    pub(super) entries: Vec<(usize, usize, T)>,
}

impl<'a, R: IntegralDomain> Square<&'a R> {
    pub(super) fn new(a: &'a Matrix<R>) -> Result<Self> {
        let mut entries = Vec::new();
        for (i, row) in a.rows().enumerate() {
            entries.extend((0..).zip(row).filter(|(_, x)| !x.is_zero()).map(|(j, x)| (i, j, x)));
        }
        Ok(Self { order: a.order()?, entries })
    }
}

impl<T> Square<T> {
    pub(super) fn map<'a, S>(&'a self, f: impl Fn(&'a T) -> S) -> Square<S> {
        Square {
            order: self.order,
            entries: self.entries.iter().map(|(i, j, x)| (*i, *j, f(x))).collect(),
        }
    }

    /// The images of the entries, with the zeros written out.
    pub(super) fn to_dense<K: Field>(&self, f: impl Fn(&T) -> K) -> Result<Matrix<K>> {
        let mut dense = field::zeros(self.order, self.order)?;
        self.entries.iter().for_each(|(i, j, x)| dense[(*i, *j)] = f(x));
        Ok(dense)
    }

    /// The diagonal blocks of the finest block triangular form.
    pub(super) fn irreducible_blocks(&self) -> Vec<Self>
    where
        T: Clone,
    {
        let edges = self.entries.iter().map(|&(i, j, _)| (i, j));
        let (mut blocks, mut places) = (Vec::new(), vec![(0, 0); self.order]);
        for component in pattern::strong_components(self.order, edges) {
            component.iter().enumerate().for_each(|(place, &i)| places[i] = (blocks.len(), place));
            blocks.push(Self { order: component.len(), entries: Vec::new() });
        }
        for (i, j, x) in self.entries.iter().filter(|(i, j, _)| places[*i].0 == places[*j].0) {
            blocks[places[*i].0].entries.push((places[*i].1, places[*j].1, x.clone()));
        }
        blocks
    }

    /// The connected components of the matrix as a graph: the indices of each, ascending, and its
    /// block.
    pub(super) fn split(self) -> Vec<(Vec<usize>, Self)> {
        let (n, mut linked) = (self.order, Partition::new(self.order));
        let mut unions = self.entries.iter().filter_map(|&(i, j, _)| linked.join(i, j));
        if unions.any(|(_, size)| size == n) {
            return vec![((0..n).collect(), self)];
        }
        let (count, classes) = linked.classes();
        let empty = |_| (Vec::new(), Self { order: 0, entries: Vec::new() });
        let (mut blocks, mut places): (Vec<_>, _) = ((0..count).map(empty).collect(), Vec::new());
        for (i, &class) in classes.iter().enumerate() {
            let (indices, block) = &mut blocks[class];
            places.push(block.order);
            indices.push(i);
            block.order += 1;
        }
        for (i, j, x) in self.entries {
            blocks[classes[i]].1.entries.push((places[i], places[j], x));
        }
        blocks
    }

    /// The matrix or its transpose, which is similar: the one with more entries above the diagonal if
    /// `upper`, else below it. A near tie changes nothing.
    pub(super) fn leaning(mut self, upper: bool) -> Self {
        let lean: isize = self.entries.iter().map(|(i, j, _)| j.cmp(i) as isize).sum();
        if 2 * if upper { -lean } else { lean } > self.order as isize {
            self.entries.iter_mut().for_each(|(i, j, _)| std::mem::swap(i, j));
        }
        self
    }
}
