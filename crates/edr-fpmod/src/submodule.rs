//! Finitely generated submodules. The ring is coherent, so they are finitely presented.

use std::sync::{Arc, OnceLock};

use edr_matrix::SparseMatrix;
use edr_smith::ElementaryDivisorRing;

use crate::module::cached;
use crate::rows::{self, Rows};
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
    /// The ambient module's summands modulo the generators, in which every question is answered.
    cosets: Arc<OnceLock<Module<R>>>,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The submodule that these elements generate. They are its generators, in order.
    pub fn submodule(&self, generators: &[Element<R>]) -> Result<Submodule<R>> {
        self.span(self.rows_of(generators, "generate a submodule")?)
    }

    /// As [`submodule`](Self::submodule), for the element in each row of `rows`.
    pub fn span(&self, rows: SparseMatrix<R>) -> Result<Submodule<R>> {
        let cosets = self.cosets(&rows)?;
        let module = self.sibling(cosets.syzygies(rows.nrows())?);
        let inclusion = Morphism::well_defined(&module, self, rows);
        Ok(Submodule { inclusion, cosets: Arc::new(cosets.into()) })
    }

    /// The elements that some nonzero scalar kills.
    pub fn torsion_submodule(&self) -> Result<Submodule<R>> {
        let (section, orders) = (self.section()?, self.orders()?);
        let torsion = Self::cyclic_sum(orders.iter().filter(|order| !order.is_zero()).cloned());
        let mut column = orders.iter().enumerate().map(|(i, order)| (i, 0, order.clone()));
        let rows = rows::nonzero_in(&section, &rows::collect((orders.len(), 1), &mut column)?)?;
        let inclusion = Morphism::well_defined(&torsion, self, rows);
        Ok(Submodule { inclusion, cosets: Arc::default() })
    }

    /// The coefficients of elements that must belong to this module, one a row.
    pub(crate) fn rows_of(
        &self,
        elements: &[Element<R>],
        operation: &'static str,
    ) -> Result<Rows<R>> {
        elements.iter().try_for_each(|element| self.require_same(element.module(), operation))?;
        let mut entries = elements.iter().enumerate().flat_map(|(i, element)| {
            element.coefficients().iter().enumerate().map(move |(j, x)| (i, j, x.clone()))
        });
        Ok(rows::collect((elements.len(), self.generator_count()), &mut entries)?)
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
        (0..self.rows().nrows()).map(|i| {
            let mut row = crate::Matrix::zeros(1, self.rows().ncols());
            self.rows().row(i).for_each(|(j, x)| row[(0, j)] = x.clone());
            self.ambient().element_of(row)
        })
    }

    /// The coefficients of its [generators](Self::generators), one a row.
    pub fn rows(&self) -> &SparseMatrix<R> {
        self.inclusion.given_rows()
    }

    /// Whether an element of the ambient module lies in it.
    pub fn contains(&self, element: &Element<R>) -> Result<bool> {
        self.contains_rows(&self.ambient().row_of(element, "test membership")?)
    }

    /// Whether the element in each row of `rows` lies in it.
    pub fn contains_rows(&self, rows: &SparseMatrix<R>) -> Result<bool> {
        Ok(self.cosets()?.first_nonzero(&self.ambient().split(rows)?)?.is_none())
    }

    /// Coefficients on its [generators](Self::generators) that give `element`, if it lies in it.
    pub fn express(&self, element: &Element<R>) -> Result<Option<Vec<R>>> {
        let row = self.express_rows(&self.ambient().row_of(element, "express the element")?)?;
        row.map(|row| Ok(row.try_to_dense()?.into_entries())).transpose()
    }

    /// The same for the element in each row of `rows`, if they all lie in it.
    pub fn express_rows(&self, rows: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>> {
        self.cosets()?.express(self.rows().nrows(), &self.ambient().split(rows)?)
    }

    /// Whether all of `other` lies in it.
    pub fn includes(&self, other: &Self) -> Result<bool> {
        self.ambient().require_same(other.ambient(), "compare submodules")?;
        self.contains_rows(other.rows())
    }

    /// Whether the two have the same elements.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.includes(other)? && other.includes(self)?)
    }

    /// The smallest submodule that includes both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.ambient().require_same(other.ambient(), "add submodules")?;
        self.ambient().span(self.rows().vstack(other.rows())?)
    }

    /// The elements that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.ambient().require_same(other.ambient(), "intersect submodules")?;
        // A relation x·A + y·B = 0 gives the common element x·A.
        let cosets = self.ambient().cosets(&self.rows().vstack(other.rows())?)?;
        let common = rows::product(&cosets.syzygies(self.rows().nrows())?, self.rows())?;
        self.ambient().span(rows::nonzero_in(&common, &self.ambient().split(&common)?)?)
    }

    /// The ambient module modulo this one.
    pub fn quotient(&self) -> Result<Quotient<R>> {
        self.ambient().quotient_by_rows(self.rows())
    }

    /// The one map into the submodule that, followed by the inclusion, is `map`; or `None` if the
    /// image of `map` does not lie in it. For a kernel this is its universal property.
    pub fn lift(&self, map: &Morphism<R>) -> Result<Option<Morphism<R>>> {
        self.ambient().require_same(map.target(), "lift the map")?;
        let matrix = self.express_rows(&*map.sparse_matrix()?)?;
        Ok(matrix.map(|matrix| Morphism::well_defined(map.source(), self.module(), matrix)))
    }

    fn cosets(&self) -> Result<&Module<R>> {
        cached(&self.cosets, || self.ambient().cosets(self.rows()))
    }
}
