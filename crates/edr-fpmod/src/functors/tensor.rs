//! The tensor product.

use edr_smith::ElementaryDivisorRing;

use super::{Functor, Pair};
use crate::scalar::product;
use crate::{Element, Module, Result};

/// The tensor product of two modules, with its bilinear map.
///
/// ```
/// use edr_fpmod::Module;
///
/// let (z4, z6) = (Module::<i64>::cyclic(4), Module::cyclic(6));
/// let tensor = z4.tensor(&z6)?;
/// assert_eq!(tensor.module().invariants()?.torsion(), [2]);
/// assert!(tensor.pure(&z4.element([2])?, &z6.element([1])?)?.is_zero()?);
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tensor<R> {
    left: Module<R>,
    right: Module<R>,
    module: Module<R>,
    pairs: Vec<Pair>,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// `self ⊗ other`. For its class alone, [`Invariants::tensor`](crate::Invariants::tensor) is
    /// cheaper.
    pub fn tensor(&self, other: &Self) -> Result<Tensor<R>> {
        let (module, pairs) = Functor::Tensor.on_modules(self, other)?;
        Ok(Tensor { left: self.clone(), right: other.clone(), module, pairs })
    }
}

impl<R: ElementaryDivisorRing> Tensor<R> {
    /// The module, as a sum of cyclic modules.
    pub fn module(&self) -> &Module<R> {
        &self.module
    }

    /// The pure tensor `x ⊗ y`.
    pub fn pure(&self, x: &Element<R>, y: &Element<R>) -> Result<Element<R>> {
        let x = self.left.split(&self.left.row_of(x, "form the tensor")?)?.try_to_dense()?;
        let y = self.right.split(&self.right.row_of(y, "form the tensor")?)?.try_to_dense()?;
        let products = self.pairs.iter().map(|&(i, j)| product(&x[(0, i)], &y[(0, j)]));
        self.module.element(products.collect::<Result<Vec<R>, _>>()?)?.normal_form()
    }
}
