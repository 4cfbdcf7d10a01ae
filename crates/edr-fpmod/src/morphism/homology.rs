//! The homology of `A → B → C` at B.

use edr_smith::ElementaryDivisorRing;

use crate::{Element, Error, Module, Morphism, Quotient, Result, Submodule};

/// The kernel of one map modulo the image of the one before, from [`Morphism::homology`].
#[derive(Clone, Debug)]
pub struct Homology<R> {
    cycles: Submodule<R>,
    classes: Quotient<R>,
}

impl<R: ElementaryDivisorRing> Morphism<R> {
    /// The kernel of `next` modulo the image of `self`.
    ///
    /// ```
    /// use edr_fpmod::{Matrix, Module, Morphism};
    ///
    /// let z8 = Module::<i64>::cyclic(8);
    /// let times_4 = Morphism::new(&z8, &z8, Matrix::from([[4]]))?;
    /// assert_eq!(times_4.homology(&times_4)?.module().invariants()?.torsion(), [2]);
    /// # Ok::<(), edr_fpmod::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAComplex`] unless the composite is zero.
    pub fn homology(&self, next: &Self) -> Result<Homology<R>> {
        if let Some(generator) = next.target.first_nonzero(&*self.then(next)?.sparse_matrix()?)? {
            return Err(Error::NotAComplex { generator });
        }
        let cycles = next.kernel()?;
        let classes = cycles.lift(self)?.expect("boundaries are cycles").cokernel()?;
        Ok(Homology { cycles, classes })
    }
}

impl<R: ElementaryDivisorRing> Homology<R> {
    /// The homology module. Its generators are the classes of those of the cycles.
    pub fn module(&self) -> &Module<R> {
        self.classes.module()
    }

    /// The kernel of the second map.
    pub fn cycles(&self) -> &Submodule<R> {
        &self.cycles
    }

    /// The map from the cycles onto the homology.
    pub fn projection(&self) -> &Morphism<R> {
        self.classes.projection()
    }

    /// The class of an element of the middle module, or `None` if it is not a cycle.
    pub fn class_of(&self, element: &Element<R>) -> Result<Option<Element<R>>> {
        let cycle =
            self.cycles.express(element)?.map(|x| self.cycles.module().element(x)).transpose()?;
        cycle.map(|cycle| self.projection().apply(&cycle)).transpose()
    }

    /// A cycle in this class, as an element of the middle module.
    pub fn representative(&self, class: &Element<R>) -> Result<Element<R>> {
        self.cycles.inclusion().apply(&self.classes.representative(class)?)
    }
}
