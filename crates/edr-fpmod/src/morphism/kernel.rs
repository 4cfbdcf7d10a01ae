//! Kernels, images, cokernels and preimages. They start from the generators of the source's
//! cyclic summands, which are often far fewer than those of its presentation.

use edr_matrix::Matrix;
use edr_smith::ElementaryDivisorRing;

use crate::scalar::{residues, residues_of_product};
use crate::{Element, Module, Morphism, Quotient, Result, Submodule};

impl<R: ElementaryDivisorRing> Morphism<R> {
    /// The elements of the source that go to 0.
    pub fn kernel(&self) -> Result<Submodule<R>> {
        Submodule::spanned(&self.source, self.kernel_generators()?)
    }

    /// The elements of the target that are reached.
    pub fn image(&self) -> Result<Submodule<R>> {
        Submodule::spanned(&self.target, self.images_of_summands()?)
    }

    /// The same map, onto its [image](Self::image). Followed by the image's inclusion it is `self`.
    pub fn corestriction(&self) -> Result<Self> {
        let image = self.image()?;
        Ok(Self::well_defined(&self.source, image.module(), self.source.projection()?.into_owned()))
    }

    /// The target modulo the image.
    pub fn cokernel(&self) -> Result<Quotient<R>> {
        Quotient::by_rows(&self.target, &self.matrix)
    }

    /// An element that goes to `element`, if there is one. The others differ from it by the kernel.
    pub fn preimage(&self, element: &Element<R>) -> Result<Option<Element<R>>> {
        let row = self.target.row_of(element, "take the preimage")?;
        Ok(self.target.express(&self.matrix, row)?.map(|x| self.source.element_of_row(x)))
    }

    /// The elements of the source that go into a submodule of the target.
    pub fn preimage_of_submodule(&self, submodule: &Submodule<R>) -> Result<Submodule<R>> {
        self.target.require_same(submodule.ambient(), "take the preimage")?;
        self.then(submodule.quotient()?.projection())?.kernel()
    }

    /// Whether only 0 goes to 0.
    pub fn is_injective(&self) -> Result<bool> {
        Ok(self.source.first_nonzero(&self.kernel_generators()?)?.is_none())
    }

    /// Whether every element of the target is reached.
    pub fn is_surjective(&self) -> Result<bool> {
        Module::new(self.target.above_relations(&self.matrix)?).is_zero()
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
        let summands = self.target.section()?;
        let Some(x) = self.target.express(&self.images_of_summands()?, &summands)? else {
            return Ok(None);
        };
        Self::from_coordinates(&self.target, &self.source, &x).map(Some)
    }

    /// The map with this matrix between the cyclic summands, where it must be well defined.
    pub(crate) fn from_coordinates(
        source: &Module<R>,
        target: &Module<R>,
        matrix: &Matrix<R>,
    ) -> Result<Self> {
        let section = target.section()?;
        let images = residues_of_product(&*source.projection()?, matrix, target.orders()?)?;
        Ok(Self::well_defined(source, target, images.try_mul(&section)?))
    }

    pub(crate) fn images_of_summands(&self) -> Result<Matrix<R>> {
        Ok(self.source.section()?.try_mul(&self.matrix)?)
    }

    fn kernel_generators(&self) -> Result<Matrix<R>> {
        let syzygies = self.target.syzygies(&self.images_of_summands()?)?;
        let reduced = residues(&syzygies, self.source.orders()?);
        Ok(reduced.try_mul(&*self.source.section()?)?)
    }
}
