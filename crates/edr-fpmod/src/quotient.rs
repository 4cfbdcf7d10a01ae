//! Quotients: the same generators, with more relations.

use edr_matrix::SparseMatrix;
use edr_smith::ElementaryDivisorRing;

use crate::{Element, Error, Module, Morphism, Result};

/// A quotient of a module, with the projection onto it. It has the module's generators, and the
/// module's relations followed by the new ones.
#[derive(Clone, Debug)]
pub struct Quotient<R> {
    projection: Morphism<R>,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The module in which these elements are zero as well.
    ///
    /// ```
    /// use edr_fpmod::Module;
    ///
    /// let plane = Module::<i64>::free(2);
    /// let quotient = plane.quotient(&[plane.element([2, 4])?])?;
    /// assert_eq!(quotient.module().invariants()?.to_string(), "Z ⊕ Z/2");
    /// # Ok::<(), edr_fpmod::Error>(())
    /// ```
    pub fn quotient(&self, elements: &[Element<R>]) -> Result<Quotient<R>> {
        self.quotient_by_rows(&self.rows_of(elements, "take the quotient")?)
    }

    /// As [`quotient`](Self::quotient), for the element in each row of `rows`.
    pub fn quotient_by_rows(&self, rows: &SparseMatrix<R>) -> Result<Quotient<R>> {
        let quotient = self.with_relations(rows)?;
        Ok(Quotient { projection: Morphism::well_defined(self, &quotient, self.identity_rows()?) })
    }
}

impl<R: ElementaryDivisorRing> Quotient<R> {
    /// The quotient on its own.
    pub fn module(&self) -> &Module<R> {
        self.projection.target()
    }

    /// The surjective map onto [`module`](Self::module).
    pub fn projection(&self) -> &Morphism<R> {
        &self.projection
    }

    /// An element that the projection sends to `class`.
    pub fn representative(&self, class: &Element<R>) -> Result<Element<R>> {
        let row = self.module().row_of(class, "take a representative")?;
        self.projection.source().element_of_row(&row)
    }

    /// The one map out of the quotient that, after the projection, is `map`; or `None` if `map`
    /// does not kill what was divided out. For a cokernel this is its universal property.
    pub fn descend(&self, map: &Morphism<R>) -> Result<Option<Morphism<R>>> {
        self.projection.source().require_same(map.source(), "pass the map to the quotient")?;
        match Morphism::from_sparse(self.module(), map.target(), map.sparse_matrix()?.into_owned())
        {
            Err(Error::IllDefined { .. }) => Ok(None),
            result => result.map(Some),
        }
    }
}
