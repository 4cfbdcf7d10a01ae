//! Kernels, images, cokernels and preimages. They start from the generators of the source's
//! cyclic summands, which are often far fewer than those of its presentation.

use std::borrow::Cow;

use edr_matrix::SparseMatrix;
use edr_smith::ElementaryDivisorRing;

use super::cached;
use crate::rows::{self, Rows};
use crate::{Element, Module, Morphism, Quotient, Result, Submodule};

impl<R: ElementaryDivisorRing> Morphism<R> {
    /// The elements of the source that go to 0.
    pub fn kernel(&self) -> Result<Submodule<R>> {
        self.source.span(self.kernel_generators()?)
    }

    /// The elements of the target that are reached.
    pub fn image(&self) -> Result<Submodule<R>> {
        self.target.span(self.images_of_summands()?.into_owned())
    }

    /// The same map, onto its [image](Self::image). Followed by the image's inclusion it is `self`.
    pub fn corestriction(&self) -> Result<Self> {
        let image = self.image()?;
        Self::on_summands(&self.source, image.module(), image.module().identity_rows()?)
    }

    /// The target modulo the image.
    pub fn cokernel(&self) -> Result<Quotient<R>> {
        self.target.quotient_by_rows(&*self.spanning_images()?)
    }

    /// Rows that generate the image: those of the matrix, or for a large one as few as the source
    /// has summands.
    #[doc(hidden)]
    pub fn spanning_images(&self) -> Result<Cow<'_, SparseMatrix<R>>> {
        match Self::is_large(&self.source, &self.target) {
            true => self.images_of_summands(),
            false => Ok(Cow::Borrowed(&self.images.rows)),
        }
    }

    /// An element that goes to `element`, if there is one. The others differ from it by the kernel.
    pub fn preimage(&self, element: &Element<R>) -> Result<Option<Element<R>>> {
        let row = self.preimages(&self.target.row_of(element, "take the preimage")?)?;
        row.map(|row| self.source.element_of_row(&row)).transpose()
    }

    /// A preimage of the element in each row of `rows`, if they all have one.
    pub fn preimages(&self, rows: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>> {
        let parts = self.target.split(rows)?;
        let found = self.cosets()?.express(self.source.orders()?.len(), &parts)?;
        found.map(|x| self.source.join(&rows::residues(&x, self.source.orders()?)?)).transpose()
    }

    /// The elements of the source that go into a submodule of the target.
    pub fn preimage_of_submodule(&self, submodule: &Submodule<R>) -> Result<Submodule<R>> {
        self.target.require_same(submodule.ambient(), "take the preimage")?;
        self.then(submodule.quotient()?.projection())?.kernel()
    }

    /// Whether only 0 goes to 0.
    pub fn is_injective(&self) -> Result<bool> {
        Ok(self.kernel_generators()?.is_zero())
    }

    /// Whether every element of the target is reached.
    pub fn is_surjective(&self) -> Result<bool> {
        self.target.cosets(&*self.spanning_images()?)?.is_zero()
    }

    /// Whether it is bijective.
    pub fn is_isomorphism(&self) -> Result<bool> {
        // A finitely generated module maps onto itself only bijectively (Vasconcelos), in any
        // commutative ring.
        Ok(self.source.is_isomorphic(&self.target)? && self.is_surjective()?)
    }

    /// The map that undoes it on both sides, if it is bijective.
    pub fn inverse(&self) -> Result<Option<Self>> {
        if !self.source.is_isomorphic(&self.target)? {
            return Ok(None);
        }
        let summands = Rows::identity(self.target.orders()?.len())?;
        let found = self.cosets()?.express(self.source.orders()?.len(), &summands)?;
        found.map(|x| Self::between_summands(&self.target, &self.source, &x)).transpose()
    }

    /// The map with this matrix between the cyclic summands, where it must be well defined.
    pub(crate) fn between_summands(
        source: &Module<R>,
        target: &Module<R>,
        matrix: &Rows<R>,
    ) -> Result<Self> {
        if Self::is_large(source, target) {
            let images = target.join(&rows::residues(matrix, target.orders()?)?)?;
            return Self::on_summands(source, target, images);
        }
        let parts = rows::residues_of_product(&source.projection()?, matrix, target.orders()?)?;
        Ok(Self::well_defined(source, target, target.join(&parts)?))
    }

    pub(crate) fn images_of_summands(&self) -> Result<Cow<'_, Rows<R>>> {
        Ok(match self.images.of_summands {
            true => Cow::Borrowed(&self.images.rows),
            false => Cow::Owned(self.apply_to_rows(&self.source.section()?)?),
        })
    }

    /// The target modulo the [images of the summands](Self::images_of_summands).
    fn cosets(&self) -> Result<&Module<R>> {
        cached(&self.images.cosets, || self.target.cosets(&*self.images_of_summands()?))
    }

    /// None of them is zero in the source.
    fn kernel_generators(&self) -> Result<Rows<R>> {
        let (cosets, orders) = (self.cosets()?, self.source.orders()?);
        self.source.join(&rows::nonzero(&rows::residues(&cosets.syzygies(orders.len())?, orders)?)?)
    }
}
