//! The three ways a module keeps its relations.

use std::borrow::Cow;

use edr_matrix::{Matrix, SparseMatrix};
use edr_ring::{DvdRing, IntegralDomain};

use crate::Result;
use crate::error::check_size;

#[derive(Debug)]
pub(crate) enum Presentation<R> {
    Dense(Matrix<R>),
    Sparse(SparseMatrix<R>),
    /// The order of each generator. Those that are not zero give a relation each.
    Cyclic(Vec<R>),
}

impl<R: IntegralDomain> Presentation<R> {
    pub(crate) fn shape(&self) -> (usize, usize) {
        match self {
            Self::Dense(matrix) => matrix.shape(),
            Self::Sparse(matrix) => matrix.shape(),
            Self::Cyclic(orders) => (diagonal_entries(orders).count(), orders.len()),
        }
    }

    pub(crate) fn orders(&self) -> Option<&[R]> {
        if let Self::Cyclic(orders) = self { Some(orders) } else { None }
    }

    pub(crate) fn generator_count(&self) -> usize {
        self.orders().map_or_else(|| self.shape().1, <[R]>::len)
    }

    /// The nonzero entries as `(row, column, value)`, row after row.
    pub(crate) fn triplets(&self) -> Box<dyn Iterator<Item = (usize, usize, &R)> + '_> {
        match self {
            Self::Dense(matrix) => Box::new(matrix.rows().enumerate().flat_map(|(i, row)| {
                row.iter().enumerate().filter(|(_, x)| !x.is_zero()).map(move |(j, x)| (i, j, x))
            })),
            Self::Sparse(matrix) => Box::new(matrix.triplets()),
            Self::Cyclic(orders) => Box::new(diagonal_entries(orders)),
        }
    }

    pub(crate) fn to_sparse(&self) -> Result<Cow<'_, SparseMatrix<R>>> {
        if let Self::Sparse(matrix) = self {
            return Ok(Cow::Borrowed(matrix));
        }
        let ((nrows, ncols), entries) = (self.shape(), self.triplets());
        let entries = entries.map(|(i, j, x)| (i, j, x.clone()));
        Ok(Cow::Owned(SparseMatrix::from_triplets(nrows, ncols, entries)?))
    }

    pub(crate) fn to_dense(&self) -> Result<Matrix<R>> {
        let (nrows, ncols) = self.shape();
        check_size::<R>(nrows, ncols)?;
        let mut dense = Matrix::zeros(nrows, ncols);
        self.triplets().for_each(|(i, j, x)| dense[(i, j)] = x.clone());
        Ok(dense)
    }
}

impl<R: DvdRing> Presentation<R> {
    /// The torsion factors, if the relations are just those, down the diagonal.
    pub(crate) fn normal_diagonal(&self) -> Option<Vec<R>> {
        let mut torsion = Vec::<R>::new();
        for (i, j, x) in self.triplets() {
            let is_next = || {
                torsion.last().is_none_or(|last| last.divides(x))
                    && !x.is_unit()
                    && x.canonical_unit().is_one()
            };
            if (i, j) != (torsion.len(), torsion.len()) || torsion.last() != Some(x) && !is_next() {
                return None;
            }
            torsion.push(x.clone());
        }
        Some(torsion)
    }
}

fn diagonal_entries<R: IntegralDomain>(orders: &[R]) -> impl Iterator<Item = (usize, usize, &R)> {
    let nonzero = orders.iter().enumerate().filter(|(_, order)| !order.is_zero());
    nonzero.enumerate().map(|(i, (j, order))| (i, j, order))
}
