//! Finitely generated submodules. The ring is coherent, so they are finitely presented.

use edr_matrix::Matrix;
use edr_smith::ElementaryDivisorRing;

use crate::{Element, Module, Morphism, Quotient, Result};

/// A submodule: a module of its own, with its inclusion.
///
/// ```
/// use edr_fpmod::Module;
///
/// let z = Module::<i64>::free(1);
/// let (fours, sixes) = (z.submodule(&[z.element([4])?])?, z.submodule(&[z.element([6])?])?);
/// assert!(fours.sum(&sixes)?.contains(&z.element([2])?)?);
/// assert_eq!(fours.intersection(&sixes)?.quotient()?.module().invariants()?.torsion(), [12]);
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Submodule<R> {
    inclusion: Morphism<R>,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The submodule that these elements generate. They are its generators, in order.
    pub fn submodule(&self, generators: &[Element<R>]) -> Result<Submodule<R>> {
        Submodule::spanned(self, self.rows_of(generators, "generate a submodule")?)
    }

    /// The elements that some nonzero scalar kills.
    pub fn torsion_submodule(&self) -> Result<Submodule<R>> {
        let (section, orders) = (self.section()?, self.orders()?);
        let summands: Vec<usize> = (0..orders.len()).filter(|&i| !orders[i].is_zero()).collect();
        let torsion = Self::cyclic_sum(summands.iter().map(|&i| orders[i].clone()));
        Ok(Submodule {
            inclusion: Morphism::well_defined(&torsion, self, section.select_rows(&summands)),
        })
    }

    /// The coefficients of elements that must belong to this module, one a row.
    pub(crate) fn rows_of(
        &self,
        elements: &[Element<R>],
        operation: &'static str,
    ) -> Result<Matrix<R>> {
        elements.iter().try_for_each(|element| self.require_same(element.module(), operation))?;
        let entry = |i: usize, j: usize| elements[i].coefficients()[j].clone();
        Ok(Matrix::from_fn(elements.len(), self.generator_count(), entry))
    }
}

impl<R: ElementaryDivisorRing> Submodule<R> {
    /// The submodule on its own.
    pub fn module(&self) -> &Module<R> {
        self.inclusion.source()
    }

    /// The module it lies in.
    pub fn ambient(&self) -> &Module<R> {
        self.inclusion.target()
    }

    /// The injective map from [`module`](Self::module) to [`ambient`](Self::ambient).
    pub fn inclusion(&self) -> &Morphism<R> {
        &self.inclusion
    }

    /// Its generators, as elements of the ambient module.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = Element<R>> {
        (0..self.rows().nrows())
            .map(|i| self.ambient().element_of_row(self.rows().block(i..=i, ..)))
    }

    /// Whether an element of the ambient module lies in it. Its
    /// [preimage](Morphism::preimage) under the inclusion is the witness.
    pub fn contains(&self, element: &Element<R>) -> Result<bool> {
        self.spans(self.ambient().row_of(element, "test membership")?)
    }

    /// Whether all of `other` lies in it.
    pub fn includes(&self, other: &Self) -> Result<bool> {
        self.ambient().require_same(other.ambient(), "compare submodules")?;
        self.spans(other.rows())
    }

    /// Whether the two have the same elements.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.includes(other)? && other.includes(self)?)
    }

    /// The smallest submodule that includes both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.ambient().require_same(other.ambient(), "add submodules")?;
        Self::spanned(self.ambient(), self.rows().vstack(other.rows())?)
    }

    /// The elements that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.ambient().require_same(other.ambient(), "intersect submodules")?;
        // A relation x·A + y·B = 0 gives the common element x·A.
        let relations = self.ambient().syzygies(&self.rows().vstack(other.rows())?)?;
        let common = relations.block(.., ..self.rows().nrows()).try_mul(self.rows())?;
        Self::spanned(self.ambient(), common)
    }

    /// The ambient module modulo this one.
    pub fn quotient(&self) -> Result<Quotient<R>> {
        self.inclusion.cokernel()
    }

    /// The one map into the submodule that, followed by the inclusion, is `map`; or `None` if the
    /// image of `map` does not lie in it. For a kernel this is its universal property.
    pub fn lift(&self, map: &Morphism<R>) -> Result<Option<Morphism<R>>> {
        self.ambient().require_same(map.target(), "lift the map")?;
        let matrix = self.ambient().express(self.rows(), map.matrix())?;
        Ok(matrix.map(|matrix| Morphism::well_defined(map.source(), self.module(), matrix)))
    }

    pub(crate) fn spanned(ambient: &Module<R>, rows: Matrix<R>) -> Result<Self> {
        let module = Module::new(ambient.syzygies(&rows)?);
        Ok(Self { inclusion: Morphism::well_defined(&module, ambient, rows) })
    }

    fn spans(&self, rows: &Matrix<R>) -> Result<bool> {
        Ok(self.ambient().express(self.rows(), rows)?.is_some())
    }

    fn rows(&self) -> &Matrix<R> {
        self.inclusion.matrix()
    }
}
