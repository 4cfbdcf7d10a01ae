//! The three degrees of a complex that one group depends on, whatever the ring.

use std::sync::Arc;

use edr_matrix::SparseMatrix;
use edr_ring::IntegralDomain;

use super::cells::{Cell, Numbered, Sum, place};
use super::groups::Reduced;
use super::morse::{Morse, next};
use super::{Complex, unsuitable};
use crate::{Error, Options, Result, compute};

#[derive(Clone)]
pub(super) struct Site {
    /// There is none for a chain complex.
    pub(super) complex: Option<Complex>,
    pub(super) degree: usize,
    pub(super) options: Options,
    pub(super) morse: Morse,
    /// The critical cells below the degree, in it, and above it.
    pub(super) critical: Arc<[Vec<Cell>; 3]>,
}

/// The boundary maps out of a degree and into it.
pub(super) type Maps<R> = [SparseMatrix<R>; 2];

impl Site {
    pub(super) fn new(
        complex: &Complex,
        degree: usize,
        options: Options,
    ) -> Result<(Self, Maps<i64>)> {
        if options.short && options.cohomology {
            return unsuitable("short generators are cycles: cohomology has none");
        }
        let Some(above) = degree.checked_add(1) else {
            return unsuitable("the degree is too large");
        };
        let Reduced { morse, mut critical, mut maps } =
            complex.reduced(degree.saturating_sub(1)..=above, true)?;
        let options = complex.settled(options);
        if degree == 0 {
            maps.insert(0, compute::lowest(critical[0].len(), options)?);
            critical.insert(0, Vec::new());
        }
        let critical = Arc::new(critical.try_into().expect("there are three degrees"));
        let site = Self { complex: Some(complex.clone()), degree, options, morse, critical };
        Ok((site, maps.try_into().expect("there are two maps")))
    }

    pub(super) fn of_maps<R: IntegralDomain>(
        all: &[SparseMatrix<R>],
        degree: usize,
        options: Options,
    ) -> Result<(Self, Maps<R>)> {
        if options.short {
            return unsuitable("short generators need edges and vertices, not boundary maps");
        }
        let counts: Vec<_> = all
            .first()
            .map(SparseMatrix::ncols)
            .into_iter()
            .chain(all.iter().map(SparseMatrix::nrows))
            .collect();
        let count = |k: usize| counts.get(k).copied().unwrap_or(0);
        let map = |k: usize| {
            all.get(k).map_or_else(|| SparseMatrix::zeros(0, count(k)), |map| Ok(map.clone()))
        };
        let maps = [
            if degree == 0 { compute::lowest(count(0), options)? } else { map(degree - 1)? },
            map(degree)?,
        ];
        let morse = Morse { cells: Arc::new(Numbered(counts)), is_paired: false };
        let [below, here, above] =
            [degree.wrapping_sub(1), degree, degree.saturating_add(1)].map(|k| morse.critical(k));
        Ok((
            Self {
                complex: None,
                degree,
                options,
                critical: Arc::new([below?, here?, above?]),
                morse,
            },
            maps,
        ))
    }

    /// The maps out of the degree and into it, in the direction of its own differential.
    pub(super) fn directed<R: IntegralDomain>(&self, [lower, upper]: Maps<R>) -> Maps<R> {
        if self.options.cohomology {
            [upper.transpose(), lower.transpose()]
        } else {
            [lower, upper]
        }
    }

    pub(super) fn complex(&self) -> Result<&Complex> {
        self.complex.as_ref().map_or_else(
            || unsuitable("this needs the cells of a space, not just boundary maps"),
            Ok,
        )
    }

    fn show(&self, cell: &[u32]) -> String {
        match (&self.complex, cell) {
            (Some(complex), _) => complex.show(cell),
            (None, [cell]) => format!("cell {cell} (counting from 0)"),
            (None, _) => format!("{cell:?}"),
        }
    }

    pub(super) fn find(&self, name: &[u32]) -> Result<(Cell, i64)> {
        let fault = || Error::NotACell { degree: self.degree, cell: self.show(name) };
        self.morse.cells.find(self.degree, name).ok_or_else(fault)
    }

    /// The error for a boundary that is not zero on this cell, or on the augmentation.
    pub(super) fn open_at(&self, side: Option<Cell>) -> Error {
        let side = next(self.degree, self.options.cohomology).zip(side);
        let name = |(degree, cell)| self.show(&self.morse.cells.name(degree, cell).0);
        let cell = side
            .map_or_else(|| "the empty cell: the coefficients must sum to zero".to_owned(), name);
        if self.options.cohomology {
            Error::NotACocycle { cell }
        } else {
            Error::NotACycle { cell }
        }
    }

    /// A sum of critical cells as the terms of a row.
    pub(super) fn terms<R>(&self, sum: Sum<R>) -> Vec<(usize, R)> {
        sum.into_iter().map(|(cell, x)| (place(&self.critical[1], cell), x)).collect()
    }
}
