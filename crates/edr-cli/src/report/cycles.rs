//! Homology groups, whose generators are computed as they are printed.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use edr_dynamic::edr_homology::{Complex, Kind};
use edr_dynamic::{AnyGenerators, AnyHomology, AnyInvariants, AnyMatrix, Result};
use edr_matrix::progress;

pub(crate) struct Group {
    pub(crate) degree: usize,
    pub(crate) invariants: AnyInvariants,
    /// `H_1 = Z ⊕ Z/2`.
    pub(crate) title: String,
    pub(crate) generators: Option<Cycles>,
    /// What a person reads under those.
    pub(crate) lines: Vec<String>,
}

impl Group {
    pub(crate) fn new(
        degree: usize,
        is_dual: bool,
        invariants: AnyInvariants,
        generators: Option<Cycles>,
    ) -> Self {
        let title = format!("H{}{degree} = {invariants}", if is_dual { '^' } else { '_' });
        Self { degree, invariants, title, generators, lines: Vec::new() }
    }
}

/// What the numbers of a cell stand for.
enum Naming {
    Rows,
    /// The label in the file of each vertex.
    Labels(Rc<[String]>),
    /// The cells of this degree in a complex.
    Space(Complex, usize),
}

/// The numbers of the cells of a chain.
enum Cells {
    /// One cell after another, all of one length.
    Flat(Vec<u32>),
    Each(Vec<Vec<u32>>),
}

type Chains = Box<dyn Iterator<Item = Result<(Cells, AnyMatrix)>>>;

/// The generators of one group, which can be had once.
pub(crate) struct Cycles {
    pub(crate) count: usize,
    torsion: AnyMatrix,
    rest: RefCell<Chains>,
    naming: Naming,
}

/// One generator.
pub(crate) struct Cycle<'a> {
    /// It is `0` for a free one.
    pub(crate) order: String,
    cells: Cells,
    coefficients: AnyMatrix,
    naming: &'a Naming,
}

/// A cell of a complex.
pub(crate) enum Cell<'a> {
    /// `simplex` or `polygon`, and the labels of its vertices in the order that orients it.
    Corners(&'static str, &'a [&'a str]),
    /// Twice the coordinates of its centre.
    Cube(&'a [u32]),
    /// Its row in a boundary matrix, counted from 1.
    Row(usize),
}

impl Cycles {
    /// There are no `labels` for the cells of a chain complex.
    pub(crate) fn new(
        torsion: AnyMatrix,
        all: AnyGenerators,
        labels: Option<Rc<[String]>>,
    ) -> Self {
        let (count, naming) = (all.len(), labels.map_or(Naming::Rows, Naming::Labels));
        let rest = all.map(|found| found.map(|(cells, row)| (Cells::Flat(cells), row)));
        Self { count, torsion, rest: RefCell::new(Box::new(rest)), naming }
    }

    pub(crate) fn of_group(
        group: AnyHomology,
        degree: usize,
        complex: Option<Complex>,
        with_free: bool,
    ) -> Result<Self> {
        let torsion = group.invariants().torsion()?;
        let count = if with_free { group.generator_count() } else { torsion.shape().1 };
        let rest = (0..count)
            .map(move |k| group.generator(k).map(|(cells, row)| (Cells::Each(cells), row)));
        let naming = complex.map_or(Naming::Rows, |complex| Naming::Space(complex, degree));
        Ok(Self { count, torsion, rest: RefCell::new(Box::new(rest)), naming })
    }

    /// Each in turn, so that only the one being printed is held.
    pub(crate) fn each(&self) -> impl Iterator<Item = io::Result<Cycle<'_>>> {
        (0..self.count).map_while(|k| {
            let reported = progress::report("printing generators", k, self.count);
            let next = self.rest.borrow_mut().next()?.and_then(|next| Ok(reported.map(|()| next)?));
            let order = self.torsion.get(0, k).map_or("0".to_owned(), |order| order.to_string());
            let cycle =
                |(cells, coefficients)| Cycle { order, cells, coefficients, naming: &self.naming };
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
        let (terms, mut simplex) = (self.terms(), Vec::new());
        let term = |_, t: usize, x: &str| {
            let cell = match &self.cells {
                Cells::Flat(all) => &all[all.len() / terms * t..][..all.len() / terms],
                Cells::Each(all) => &all[t],
            };
            match self.naming {
                Naming::Rows => visit(Cell::Row(cell[0] as usize + 1), x),
                Naming::Labels(labels) => {
                    simplex.clear();
                    simplex.extend(cell.iter().map(|&vertex| &*labels[vertex as usize]));
                    visit(Cell::Corners("simplex", &simplex), x)
                }
                Naming::Space(complex, _) if complex.kind() == Kind::Cubes => {
                    visit(Cell::Cube(cell), x)
                }
                Naming::Space(complex, degree) => {
                    let labels = Vec::from_iter(cell.iter().map(|&vertex| complex.label(vertex)));
                    let kind = if cell.len() > degree + 1 { "polygon" } else { "simplex" };
                    visit(
                        Cell::Corners(kind, &Vec::from_iter(labels.iter().map(String::as_str))),
                        x,
                    )
                }
            }
        };
        super::visit(&self.coefficients, "printing", |t| t < most, term)
    }
}
