//! Submodules, quotients and morphisms of [`AnyModule`]s. Elements are the rows of a matrix.

use std::sync::Arc;

use edr_fpmod::{ElementaryDivisorRing, Morphism, Submodule};

use super::module::{Held, held};
use super::{AnyMatrix, AnyModule, Setting};
use crate::Result;

/// A submodule of an [`AnyModule`], from [`AnyModule::submodule`]. Clones share what it has computed.
#[derive(Clone, Debug)]
pub struct AnySubmodule {
    setting: Setting,
    submodule: Held,
}

/// A linear map between [`AnyModule`]s. Maps compose from left to right.
///
/// ```
/// use edr_dynamic::{AnyMatrix, AnyModule};
///
/// let scalar = |n: i64| AnyMatrix::new(&"Z/12".parse().unwrap(), (1, 1), None, &[n]);
/// let (z12, z4) = (AnyModule::new(scalar(0)?)?, AnyModule::new(scalar(4)?)?);
/// let kernel = z12.morphism(&z4, &scalar(1)?)?.kernel()?;
/// assert_eq!(kernel.module().invariants()?.to_string(), "Z/3");
/// assert!(kernel.contains(&scalar(8)?)? && z4.morphism(&z12, &scalar(1)?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyMorphism {
    setting: Setting,
    morphism: Held,
}

impl Setting {
    fn submodule<R: ElementaryDivisorRing>(&self, submodule: Submodule<R>) -> AnySubmodule {
        AnySubmodule { setting: self.clone(), submodule: Arc::new(submodule) }
    }

    fn morphism<R: ElementaryDivisorRing>(&self, morphism: Morphism<R>) -> AnyMorphism {
        AnyMorphism { setting: self.clone(), morphism: Arc::new(morphism) }
    }
}

impl AnyModule {
    /// The submodule that the `rows` generate. They are its generators, in order.
    pub fn submodule(&self, rows: &AnyMatrix) -> Result<AnySubmodule> {
        let setting = self.setting.common(&rows.setting)?;
        carried!(
            setting,
            Ok(setting.submodule(self.module::<R>()?.span(rows.sparse()?.into_owned())?))
        )
    }

    /// The projection onto the module with the same generators in which the `rows` are zero too.
    pub fn quotient(&self, rows: &AnyMatrix) -> Result<AnyMorphism> {
        let setting = self.setting.common(&rows.setting)?;
        carried!(setting, {
            let quotient = self.module::<R>()?.quotient_by_rows(&*rows.sparse()?)?;
            Ok(setting.morphism(quotient.projection().clone()))
        })
    }

    /// The map to `target` that sends generator i to row i of `matrix`.
    ///
    /// # Errors
    /// If the shape is wrong, or the map is not well defined. That error names the first of the
    /// [`relations`](Self::relations) that is broken.
    pub fn morphism(&self, target: &Self, matrix: &AnyMatrix) -> Result<AnyMorphism> {
        let setting = self.setting.same(&target.setting)?.common(&matrix.setting)?;
        carried!(setting, {
            let matrix = matrix.sparse()?.into_owned();
            match Morphism::<R>::from_sparse(self.module()?, target.module()?, matrix) {
                Err(edr_fpmod::Error::IllDefined { relation }) => {
                    Err(edr_fpmod::Error::IllDefined { relation: self.place_of(relation)? }.into())
                }
                morphism => Ok(setting.morphism(morphism?)),
            }
        })
    }

    /// An isomorphism onto `other`, if there is one.
    pub fn isomorphism_to(&self, other: &Self) -> Result<Option<AnyMorphism>> {
        let setting = self.setting.same(&other.setting)?;
        carried!(setting, {
            Ok(self.module::<R>()?.isomorphism_to(other.module()?)?.map(|f| setting.morphism(f)))
        })
    }
}

impl AnySubmodule {
    /// The submodule on its own.
    pub fn module(&self) -> AnyModule {
        carried!(self.setting, self.setting.module(self.typed::<R>().module()))
    }

    /// The map from its [`module`](Self::module) into the ambient one. The matrix of that has its
    /// generators.
    pub fn inclusion(&self) -> AnyMorphism {
        carried!(self.setting, self.setting.morphism(self.typed::<R>().inclusion().clone()))
    }

    /// Whether all these elements of the ambient module lie in it.
    pub fn contains(&self, rows: &AnyMatrix) -> Result<bool> {
        let setting = self.setting.common(&rows.setting)?;
        carried!(setting, Ok(self.typed::<R>().contains_rows(&*rows.sparse()?)?))
    }

    /// The coefficients of each on its generators, if they all do.
    pub fn express(&self, rows: &AnyMatrix) -> Result<Option<AnyMatrix>> {
        let setting = self.setting.common(&rows.setting)?;
        carried!(setting, {
            self.typed::<R>().express_rows(&*rows.sparse()?)?.map(|x| setting.rows(x)).transpose()
        })
    }

    /// The smallest submodule that includes both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let setting = self.setting.same(&other.setting)?;
        carried!(setting, Ok(setting.submodule(self.typed::<R>().sum(other.typed())?)))
    }

    /// The elements that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let setting = self.setting.same(&other.setting)?;
        carried!(setting, Ok(setting.submodule(self.typed::<R>().intersection(other.typed())?)))
    }

    fn typed<R: 'static>(&self) -> &Submodule<R> {
        held(&self.submodule)
    }
}

impl AnyMorphism {
    /// The module it starts from.
    pub fn source(&self) -> AnyModule {
        carried!(self.setting, self.setting.module(self.typed::<R>().source()))
    }

    /// The module it goes to.
    pub fn target(&self) -> AnyModule {
        carried!(self.setting, self.setting.module(self.typed::<R>().target()))
    }

    /// Row i is the image of generator i. It is sparse if it is large and mostly zeros.
    pub fn matrix(&self) -> Result<AnyMatrix> {
        carried!(self.setting, self.setting.rows(self.typed::<R>().sparse_matrix()?.into_owned()))
    }

    /// The image of each of the `rows`.
    pub fn apply(&self, rows: &AnyMatrix) -> Result<AnyMatrix> {
        let setting = self.setting.common(&rows.setting)?;
        carried!(setting, setting.rows(self.typed::<R>().apply_to_rows(&*rows.sparse()?)?))
    }

    /// A preimage of each of the `rows`, if they all have one.
    pub fn preimages(&self, rows: &AnyMatrix) -> Result<Option<AnyMatrix>> {
        let setting = self.setting.common(&rows.setting)?;
        carried!(setting, {
            self.typed::<R>().preimages(&*rows.sparse()?)?.map(|x| setting.rows(x)).transpose()
        })
    }

    /// The composite: first `self`, then `next`.
    pub fn then(&self, next: &Self) -> Result<Self> {
        let setting = self.setting.same(&next.setting)?;
        carried!(setting, Ok(setting.morphism(self.typed::<R>().then(next.typed())?)))
    }

    /// Whether the two agree on every element.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        carried!(self.setting.same(&other.setting)?, Ok(self.typed::<R>().equals(other.typed())?))
    }

    /// The elements of the source that go to 0.
    pub fn kernel(&self) -> Result<AnySubmodule> {
        carried!(self.setting, Ok(self.setting.submodule(self.typed::<R>().kernel()?)))
    }

    /// The elements of the target that are reached.
    pub fn image(&self) -> Result<AnySubmodule> {
        carried!(self.setting, Ok(self.setting.submodule(self.typed::<R>().image()?)))
    }

    /// Rows that generate the image. The target's [`quotient`](AnyModule::quotient) by them is the
    /// cokernel.
    pub fn spanning_images(&self) -> Result<AnyMatrix> {
        carried!(self.setting, self.setting.rows(self.typed::<R>().spanning_images()?.into_owned()))
    }

    /// Whether only 0 goes to 0.
    pub fn is_injective(&self) -> Result<bool> {
        carried!(self.setting, Ok(self.typed::<R>().is_injective()?))
    }

    /// Whether every element of the target is reached.
    pub fn is_surjective(&self) -> Result<bool> {
        carried!(self.setting, Ok(self.typed::<R>().is_surjective()?))
    }

    /// Whether it is bijective.
    pub fn is_isomorphism(&self) -> Result<bool> {
        carried!(self.setting, Ok(self.typed::<R>().is_isomorphism()?))
    }

    /// The map that undoes it, if it is bijective.
    pub fn inverse(&self) -> Result<Option<Self>> {
        carried!(self.setting, Ok(self.typed::<R>().inverse()?.map(|f| self.setting.morphism(f))))
    }

    fn typed<R: 'static>(&self) -> &Morphism<R> {
        held(&self.morphism)
    }
}
