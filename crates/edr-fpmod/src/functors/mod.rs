//! Hom, ⊗, Ext¹ and Tor₁.
//!
//! Each is additive in both arguments, so it is a sum over pairs of cyclic summands. For `a ≠ 0`
//! the resolution `0 → R → R → R/a → 0` gives its value on `R/a` and `R/b`: Hom and Tor₁ are the
//! kernel of multiplication by a on `R/b`, and ⊗ and Ext¹ its cokernel. That takes only a Bézout
//! domain, Noetherian or not.

mod hom;
mod tensor;

use edr_matrix::memory;
use edr_ring::GcdDomain;
use edr_smith::ElementaryDivisorRing;

use crate::scalar::product;
use crate::{Error, Invariants, Module, Result};
pub use hom::Hom;
pub use tensor::Tensor;

#[derive(Clone, Copy)]
enum Functor {
    Hom,
    Tensor,
    Ext,
    Tor,
}

/// The places of two cyclic summands.
type Pair = (usize, usize);

impl Functor {
    /// The order of its value on `R/a` and `R/b`, which is cyclic.
    fn on_cyclic<R: GcdDomain>(self, a: &R, b: &R) -> R {
        let vanishes = match self {
            Self::Hom => !a.is_zero() && b.is_zero(),
            Self::Tensor => false,
            Self::Ext => a.is_zero(),
            Self::Tor => a.is_zero() || b.is_zero(),
        };
        if vanishes { R::one() } else { a.gcd(b) }
    }

    fn on_classes<R: GcdDomain>(
        self,
        a: &Invariants<R>,
        b: &Invariants<R>,
    ) -> Result<Invariants<R>> {
        let mut runs = Vec::new();
        for (x, m) in a.runs() {
            for (y, n) in b.runs() {
                let order = self.on_cyclic(&x, &y);
                if !order.is_unit() {
                    runs.push((order, m.checked_mul(n).ok_or(Error::TooManySummands)?));
                }
            }
        }
        Invariants::of_runs(runs)
    }

    /// Its value as a sum of cyclic modules, with the pair of summands that each comes from.
    fn on_modules<R: ElementaryDivisorRing>(
        self,
        a: &Module<R>,
        b: &Module<R>,
    ) -> Result<(Module<R>, Vec<Pair>)> {
        let canonical = |module: &Module<R>| -> Result<Vec<R>> {
            module.orders()?.iter().map(|x| Ok(product(x, &x.canonical_unit())?)).collect()
        };
        let (a, b) = (canonical(a)?, canonical(b)?);
        memory::require(memory::array::<(R, Pair)>(a.len(), b.len()))?;
        let (orders, pairs): (Vec<R>, _) = (0..a.len())
            .flat_map(|i| (0..b.len()).map(move |j| (i, j)))
            .map(|(i, j)| (self.on_cyclic(&a[i], &b[j]), (i, j)))
            .filter(|(order, _)| !order.is_unit())
            .unzip();
        Ok((Module::cyclic_sum(orders), pairs))
    }
}

/// The four functors up to isomorphism, which takes no transforms, and no memory for repeated summands.
impl<R: GcdDomain> Invariants<R> {
    /// The class of `Hom(self, other)`.
    pub fn hom(&self, other: &Self) -> Result<Self> {
        Functor::Hom.on_classes(self, other)
    }

    /// The class of `self ⊗ other`.
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        Functor::Tensor.on_classes(self, other)
    }

    /// The class of `Ext¹(self, other)`.
    pub fn ext(&self, other: &Self) -> Result<Self> {
        Functor::Ext.on_classes(self, other)
    }

    /// The class of `Tor₁(self, other)`.
    pub fn tor(&self, other: &Self) -> Result<Self> {
        Functor::Tor.on_classes(self, other)
    }
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// `Ext¹(self, other)`, as a diagonal module. The higher Ext modules are zero.
    ///
    /// ```
    /// use edr_fpmod::Module;
    ///
    /// let (z, z6) = (Module::<i64>::free(1), Module::cyclic(6));
    /// assert!(z6.ext(&z)?.is_isomorphic(&z6)? && z.ext(&z6)?.is_zero()?);
    /// # Ok::<(), edr_fpmod::Error>(())
    /// ```
    pub fn ext(&self, other: &Self) -> Result<Self> {
        Self::try_diagonal(&self.invariants()?.ext(other.invariants()?)?)
    }

    /// `Tor₁(self, other)`, as a diagonal module. The higher Tor modules are zero.
    pub fn tor(&self, other: &Self) -> Result<Self> {
        Self::try_diagonal(&self.invariants()?.tor(other.invariants()?)?)
    }
}
