//! Homology groups, whose generators are computed as they are printed.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use edr_dynamic::{AnyGenerators, AnyInvariants, AnyMatrix};
use edr_matrix::progress;

pub(crate) struct Group {
    pub(crate) invariants: AnyInvariants,
    /// `H_1 = Z ⊕ Z/2`.
    pub(crate) title: String,
    pub(crate) generators: Option<Cycles>,
}

/// The label in the file of each vertex, or `None` for the cells of a chain complex.
type Labels = Option<Rc<[String]>>;

/// The generators of one group, which can be had once.
pub(crate) struct Cycles {
    pub(crate) count: usize,
    torsion: AnyMatrix,
    rest: RefCell<AnyGenerators>,
    labels: Labels,
}

/// One generator.
pub(crate) struct Cycle<'a> {
    /// It is `0` for a free one.
    pub(crate) order: String,
    cells: Vec<u32>,
    coefficients: AnyMatrix,
    labels: Option<&'a [String]>,
}

/// A cell of a complex.
pub(crate) enum Cell<'a> {
    /// The labels of its vertices, in the order that orients it.
    Simplex(&'a [&'a str]),
    /// Its row in a boundary matrix, counted from 1.
    Row(usize),
}

impl Cycles {
    pub(crate) fn new(torsion: AnyMatrix, all: AnyGenerators, labels: Labels) -> Self {
        Self { count: all.len(), torsion, rest: RefCell::new(all), labels }
    }

    /// Each in turn, so that only the one being printed is held.
    pub(crate) fn each(&self) -> impl Iterator<Item = io::Result<Cycle<'_>>> {
        (0..self.count).map_while(|k| {
            let reported = progress::report("printing generators", k, self.count);
            let next = self.rest.borrow_mut().next()?.and_then(|next| Ok(reported.map(|()| next)?));
            let order = self.torsion.get(0, k).map_or("0".to_owned(), |order| order.to_string());
            let labels = self.labels.as_deref();
            let cycle = |(cells, coefficients)| Cycle { order, cells, coefficients, labels };
            Some(next.map(cycle).map_err(io::Error::other))
        })
    }
}

impl Cycle<'_> {
    pub(crate) fn terms(&self) -> usize {
        self.coefficients.shape().1
    }

    /// Visits the cell and the coefficient of up to `most` terms.
    pub(crate) fn visit(
        &self,
        most: usize,
        visit: &mut dyn FnMut(Cell, &str) -> io::Result<()>,
    ) -> io::Result<()> {
        let (size, mut simplex) = (self.cells.len() / self.terms().max(1), Vec::new());
        super::visit(
            &self.coefficients,
            "printing",
            |t| t < most,
            |_, t, x| {
                let cell = &self.cells[t * size..][..size];
                let Some(labels) = self.labels else {
                    return visit(Cell::Row(cell[0] as usize + 1), x);
                };
                simplex.clear();
                simplex.extend(cell.iter().map(|&vertex| &*labels[vertex as usize]));
                visit(Cell::Simplex(&simplex), x)
            },
        )
    }
}
