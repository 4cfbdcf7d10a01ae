//! The module of morphisms.

use edr_smith::ElementaryDivisorRing;

use super::{Functor, Pair};
use crate::rows;
use crate::scalar::product;
use crate::{Element, Module, Morphism, Result};

/// The module of all morphisms between two modules.
///
/// ```
/// use edr_fpmod::{Matrix, Module};
///
/// let hom = Module::<i64>::cyclic(4).hom(&Module::cyclic(6))?;
/// assert_eq!(hom.module().invariants()?.torsion(), [2]);
/// let generator = hom.module().element([1])?;
/// let map = hom.to_morphism(&generator)?;
/// assert_eq!(map.matrix(), &Matrix::from([[3]]));
/// assert_eq!(hom.to_element(&map)?, generator);
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hom<R> {
    source: Module<R>,
    target: Module<R>,
    module: Module<R>,
    pairs: Vec<Pair>,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// `Hom(self, target)`. For its class alone, [`Invariants::hom`](crate::Invariants::hom) is
    /// cheaper.
    pub fn hom(&self, target: &Self) -> Result<Hom<R>> {
        let (module, pairs) = Functor::Hom.on_modules(self, target)?;
        Ok(Hom { source: self.clone(), target: target.clone(), module, pairs })
    }
}

impl<R: ElementaryDivisorRing> Hom<R> {
    /// The module, as a sum of cyclic modules.
    pub fn module(&self) -> &Module<R> {
        &self.module
    }

    /// The morphism that an element of the [module](Self::module) stands for.
    pub fn to_morphism(&self, element: &Element<R>) -> Result<Morphism<R>> {
        let row = self.module.split(&self.module.row_of(element, "convert to a morphism")?)?;
        let mut entries = Vec::new();
        for (x, ((i, j), step)) in row.try_to_dense()?.entries().iter().zip(self.steps()?) {
            entries.push((i, j, product(x, &step)?));
        }
        let shape = (self.source.orders()?.len(), self.target.orders()?.len());
        let matrix = rows::collect(shape, &mut entries.into_iter())?;
        Morphism::between_summands(&self.source, &self.target, &matrix)
    }

    /// The element of the [module](Self::module) that stands for a morphism.
    pub fn to_element(&self, morphism: &Morphism<R>) -> Result<Element<R>> {
        self.source.require_same(morphism.source(), "convert to an element of Hom")?;
        self.target.require_same(morphism.target(), "convert to an element of Hom")?;
        // Equal presentations may be kept differently, and so have different summands.
        let images = morphism.apply_to_rows(&self.source.section()?)?;
        let matrix = self.target.split(&images)?.try_to_dense()?;
        self.module.element(self.steps()?.map(|(at, step)| matrix[at].divide_exactly(&step)))
    }

    /// The maps `R/a → R/b` are the multiples of `1 ↦ b / gcd(a, b)`, or of `1 ↦ 1` for `a = b = 0`.
    fn steps(&self) -> Result<impl Iterator<Item = (Pair, R)>> {
        let (targets, gcds) = (self.target.orders()?, self.module.orders()?);
        Ok(self.pairs.iter().zip(gcds).map(|(&(i, j), gcd)| {
            ((i, j), if gcd.is_zero() { R::one() } else { targets[j].divide_exactly(gcd) })
        }))
    }
}
