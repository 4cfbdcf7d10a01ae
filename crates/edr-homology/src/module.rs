//! The homology in one degree as a module, with the class of each cycle.
//!
//! The homology lies in the cokernel of the incoming boundary map. There the generators and a cycle
//! have coordinates, and the class is the combination of the first that gives the second.

use std::borrow::Cow;
use std::sync::OnceLock;

use edr_fpmod::{Element, Module, Morphism};
use edr_matrix::{Matrix, SparseMatrix, memory};
use edr_smith::ElementaryDivisorRing;
use edr_smith::sparse::{SparseCokernel, SparseSmithExt};

use crate::chain::first_difference;
use crate::{ChainComplex, Error, FlatGenerator, Generator, LazyGroups, Options, Result};

/// Cycles modulo boundaries, for a complex whose cells are numbered.
#[derive(Clone, Debug)]
pub(crate) struct Classes<'a, R: Clone> {
    pub(crate) module: Module<R>,
    pub(crate) orders: Vec<R>,
    /// A cycle for each generator of the module.
    pub(crate) cycles: SparseMatrix<R>,
    pub(crate) incoming: Cow<'a, SparseMatrix<R>>,
    /// The cokernel of that map, and in its coordinates the cycles and then its own relations.
    cokernel: OnceLock<(SparseCokernel<R>, SparseMatrix<R>)>,
}

/// The generators in one `degree`, of which there are none above the dimension.
pub(crate) fn generators_in<R>(
    groups: LazyGroups<R>,
    degree: usize,
) -> impl Iterator<Item = Result<FlatGenerator<R>>> {
    groups.into_iter().nth(degree).and_then(|(_, all)| all).into_iter().flatten()
}

impl<'a, R: ElementaryDivisorRing> Classes<'a, R> {
    pub(crate) fn new(
        orders: Vec<R>,
        cycles: SparseMatrix<R>,
        incoming: Cow<'a, SparseMatrix<R>>,
    ) -> Self {
        let module = Module::cyclic_sum(orders.clone());
        Self { module, orders, cycles, incoming, cokernel: OnceLock::new() }
    }

    /// For each row, which is a cycle, its coefficients on the generators.
    pub(crate) fn classes(&self, cycles: &SparseMatrix<R>) -> Result<SparseMatrix<R>> {
        let count = self.orders.len();
        let mut classes = SparseMatrix::zeros(cycles.nrows(), count)?;
        if count == 0 || cycles.is_zero() {
            return Ok(classes);
        }
        let (cokernel, spanning) = match self.cokernel.get() {
            Some(found) => found,
            None => self.in_cokernel().map(|found| self.cokernel.get_or_init(|| found))?,
        };
        let x = spanning.solve_left(&cokernel.coordinates(cycles)?)?;
        let x = x.expect("the generators span the cycles");
        for (i, j, x) in x.triplets().filter(|&(_, j, _)| j < count) {
            let order = &self.orders[j];
            classes.push(i, j, if order.is_zero() { x.clone() } else { x.residue(order) });
        }
        Ok(classes)
    }

    fn coefficients(&self, cycles: &SparseMatrix<R>) -> Result<Matrix<R>> {
        memory::require(memory::array::<R>(cycles.nrows(), self.orders.len()))?;
        Ok(self.classes(cycles)?.to_dense())
    }

    fn in_cokernel(&self) -> Result<(SparseCokernel<R>, SparseMatrix<R>)> {
        let cokernel = self.incoming.cokernel()?;
        let mut spanning = cokernel.coordinates(&self.cycles)?;
        for (j, order) in cokernel.torsion().iter().enumerate() {
            spanning.push_row(vec![(j, order.clone())])?;
        }
        Ok((cokernel, spanning))
    }

    /// The class of the one row of `cycle`.
    pub(crate) fn class_of(&self, cycle: &SparseMatrix<R>) -> Result<Element<R>> {
        Ok(self.module.element(self.coefficients(cycle)?.into_entries())?)
    }

    /// The terms of a chain whose boundary is the one row of `cycle`, if there is one.
    pub(crate) fn filling(&self, cycle: &SparseMatrix<R>) -> Result<Option<Vec<(usize, R)>>> {
        let chain = self.incoming.solve_left(cycle)?;
        Ok(chain.map(|chain| chain.row(0).map(|(cell, x)| (cell, x.clone())).collect()))
    }

    /// The map that sends the generators of `source` to the classes of the rows of `images`.
    pub(crate) fn map_from(
        &self,
        source: &Module<R>,
        images: &SparseMatrix<R>,
    ) -> Result<Morphism<R>> {
        Ok(Morphism::new(source, &self.module, self.coefficients(images)?)?)
    }
}

/// The homology of a [`ChainComplex`] in one degree, as a module that knows the class of each
/// cycle. A chain is a list of cells, counted from 0, with their coefficients.
///
/// ```
/// use edr_homology::prelude::*;
///
/// // The Klein bottle: loops a and b, and a square with boundary 2a.
/// let d2 = SparseMatrix::from_triplets(1, 2, [(0, 0, 2_i64)])?;
/// let klein = ChainComplex::new(vec![SparseMatrix::zeros(2, 1)?, d2])?;
/// let h1 = klein.homology_module(1)?;
/// assert_eq!(h1.class_of(&[(0, 3)])?.annihilator()?, 2);
/// assert_eq!(h1.bounding_chain(&[(0, 3)])?, None);
/// assert_eq!(h1.bounding_chain(&[(0, 6)])?, Some(vec![(0, 3)]));
/// # Ok::<(), edr_homology::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChainHomology<'a, R: Clone> {
    degree: usize,
    outgoing: Cow<'a, SparseMatrix<R>>,
    classes: Classes<'a, R>,
}

impl<R: ElementaryDivisorRing> ChainComplex<R> {
    /// The homology in one degree as a module, which is zero above the highest map.
    ///
    /// # Errors
    /// Those of [`homology_with`](Self::homology_with).
    pub fn homology_module(&self, degree: usize) -> Result<ChainHomology<'_, R>> {
        let (mut orders, mut cycles) = (Vec::new(), SparseMatrix::zeros(0, self.cells(degree))?);
        let groups = self.homology_lazily(Options::new().generators(true))?;
        for generator in generators_in(groups, degree) {
            let FlatGenerator { order, cells, coefficients } = generator?;
            orders.push(order);
            cycles.push_row(cells.into_iter().map(|k| k as usize).zip(coefficients).collect())?;
        }
        let classes = Classes::new(orders, cycles, self.boundary(degree.saturating_add(1))?);
        Ok(ChainHomology { degree, outgoing: self.boundary(degree)?, classes })
    }
}

impl<R: ElementaryDivisorRing> ChainHomology<'_, R> {
    /// The sum of the cyclic modules of the [generators](Self::generators).
    pub fn module(&self) -> &Module<R> {
        &self.classes.module
    }

    /// The cycles that stand for the generators of the module: those that
    /// [`homology_with`](ChainComplex::homology_with) gives.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = Generator<R>> {
        let Classes { orders, cycles, .. } = &self.classes;
        orders.iter().enumerate().map(|(i, order)| Generator {
            order: order.clone(),
            chain: cycles.row(i).map(|(cell, x)| (cell, x.clone())).collect(),
        })
    }

    /// The class of `cycle`. Each coefficient is reduced modulo the order of its generator.
    ///
    /// # Errors
    /// [`Error::NotACell`] and [`Error::NotACycle`], which name the cell.
    pub fn class_of(&self, cycle: &[(usize, R)]) -> Result<Element<R>> {
        self.classes.class_of(&self.row(cycle)?)
    }

    /// A chain whose boundary is `cycle`, or `None` if its class is not zero.
    ///
    /// # Errors
    /// As for [`class_of`](Self::class_of).
    pub fn bounding_chain(&self, cycle: &[(usize, R)]) -> Result<Option<Vec<(usize, R)>>> {
        self.classes.filling(&self.row(cycle)?)
    }

    fn row(&self, cycle: &[(usize, R)]) -> Result<SparseMatrix<R>> {
        let (degree, cells) = (self.degree, self.outgoing.nrows());
        let name = |cell: usize| format!("cell {} (counting from 1)", cell as u128 + 1);
        if let Some(&(cell, _)) = cycle.iter().find(|(cell, _)| *cell >= cells) {
            return Err(Error::NotACell { degree, cell: name(cell) });
        }
        let terms = cycle.iter().map(|(cell, x)| (0, *cell, x.clone()));
        let row = SparseMatrix::from_triplets(1, cells, terms)?;
        match first_difference([&row, &self.outgoing], None)? {
            Some((_, face)) => Err(Error::NotACycle { cell: name(face) }),
            None => Ok(row),
        }
    }

    /// The map to `target` that the chain map with this `matrix` in their degree induces.
    pub(crate) fn induced(&self, matrix: &SparseMatrix<R>, target: &Self) -> Result<Morphism<R>> {
        target.classes.map_from(self.module(), &self.classes.cycles.try_mul(matrix)?)
    }
}
