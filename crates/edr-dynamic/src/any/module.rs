//! Finitely presented modules, and their isomorphism classes.

use std::any::Any;
use std::fmt;
use std::iter::repeat_n;
use std::sync::Arc;

use edr_fpmod::{Invariants, Module};
use edr_ring::{BigInt, GcdDomain};
use edr_smith::write_module;
use edr_smith::zn::{self, Zn};

use super::{AnyMatrix, Entries, Setting};
use crate::{Operand, Result, Ring};

/// The module whose relations are the rows of an [`AnyMatrix`]. Over a domain it keeps what it has
/// computed, and clones share that.
///
/// ```
/// use edr_dynamic::{AnyMatrix, AnyModule};
///
/// let relations = AnyMatrix::new(&"Z/12".parse()?, (1, 2), None, &[4, 6])?;
/// let class = AnyModule::new(relations)?.invariants()?;
/// assert_eq!(class.to_string(), "Z/12 ⊕ Z/2");
/// assert_eq!(class.tor(&class)?.to_string(), "Z/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyModule {
    setting: Setting,
    presented: Presented,
}

/// A `Module<R>`, or over Z/n the relations.
type Presented = Arc<dyn Any + Send + Sync>;

/// The isomorphism class `Rᶠ ⊕ R/d₁ ⊕ … ⊕ R/dₜ` of a module. It is displayed as
/// `Z^2 ⊕ Z/2 ⊕ (Z/6)^3`, or `0`.
#[derive(Clone, Debug)]
pub struct AnyInvariants {
    free_rank: usize,
    torsion: AnyMatrix,
}

/// As `over!`, for bodies that give the class of a module in their ring's own type.
macro_rules! class {
    ($setting:expr, $body:expr, $zn:ident => $modular:expr) => {
        over!($setting, _ => Ok($body).map(|m| $setting.class(m.free_rank(), m.torsion())),
            $zn => Ok($modular).map(|m| $setting.class(m.free_rank(), m.torsion())))
    };
}

impl AnyModule {
    /// The module with a generator for each column of `relations`, and a relation for each row.
    pub fn new(relations: AnyMatrix) -> Result<Self> {
        let setting = relations.setting.clone();
        let presented = over!(setting, algebra => {
            relations.into_operand().map(|m| Arc::new(algebra.module(m)) as Presented)
        }, _ => relations.into_operand::<R>().map(|m| Arc::new(m) as Presented))?;
        Ok(Self { setting, presented })
    }

    /// The free rank and the torsion factors.
    pub fn invariants(&self) -> Result<AnyInvariants> {
        class!(self.setting, self.presented::<Module<R>>().invariants()?,
            zn => zn.module(self.presented())?)
    }

    /// A generator, one a row, of each cyclic summand of the invariants, the torsion first.
    pub fn summand_generators(&self) -> Result<AnyMatrix> {
        let setting = &self.setting;
        over!(setting, _ => Ok(setting.matrix(self.presented::<Module<R>>().summand_generators()?)),
            zn => Ok(setting.matrix(zn.summand_generators(self.presented())?)))
    }

    /// The matrices of a map to `other` and of its inverse, if the two are isomorphic. Row i of each
    /// is the image of generator i.
    pub fn isomorphism(&self, other: &Self) -> Result<Option<[AnyMatrix; 2]>> {
        let setting = self.setting.same(&other.setting)?;
        over!(setting, _ => {
            let found = self.presented::<Module<R>>().isomorphism(other.presented())?;
            let matrix = |map: &edr_fpmod::Morphism<R>| setting.matrix(map.matrix().clone());
            Ok(found.map(|maps| [maps.forward(), maps.backward()].map(matrix)))
        }, zn => {
            let found = zn.isomorphism(self.presented(), other.presented())?;
            Ok(found.map(|(to, fro)| [to, fro].map(|map| setting.matrix(map))))
        })
    }

    fn presented<T: 'static>(&self) -> &T {
        self.presented.downcast_ref().expect("the ring tells the type")
    }
}

impl AnyInvariants {
    /// The class of the sum of the modules `R/a`, for each entry a of `orders`.
    pub fn of_cyclic_sum(orders: &AnyMatrix) -> Result<Self> {
        let setting = &orders.setting;
        class!(setting, Invariants::<R>::of_cyclic_sum(orders.operand()?.dense(&[])?.entries())?,
            zn => cyclic_sum(zn.ring(), 0, orders)?)
    }

    /// The number f of free summands.
    pub fn free_rank(&self) -> usize {
        self.free_rank
    }

    /// The factors dᵢ, as one row: canonical, neither zero nor units, each dividing the next.
    pub fn torsion(&self) -> &AnyMatrix {
        &self.torsion
    }

    /// Why this class A is not the `other`, B, in words for a person; or `None` if it is.
    pub fn difference(&self, other: &Self) -> Result<Option<String>> {
        let (k, l) = (self.free_rank, other.free_rank);
        let summands = if k == 1 { "summand" } else { "summands" };
        over!(self.torsion.setting.same(&other.torsion.setting)?, _ => {
            Ok(self.typed::<R>()?.difference(&other.typed()?).map(|reason| reason.to_string()))
        }, _ => Ok(match k == l {
            false => Some(format!("A has {k} free {summands}, and B has {l}")),
            true if self.torsion.runs() == other.torsion.runs() => None,
            true => Some("the torsion differs".to_owned()),
        }))
    }

    /// The class of `Hom(self, other)`.
    pub fn hom(&self, other: &Self) -> Result<Self> {
        self.functor(other, 0)
    }

    /// The class of `self ⊗ other`.
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        self.functor(other, 1)
    }

    /// The class of `Ext¹(self, other)`.
    pub fn ext(&self, other: &Self) -> Result<Self> {
        self.functor(other, 2)
    }

    /// The class of `Tor₁(self, other)`.
    pub fn tor(&self, other: &Self) -> Result<Self> {
        self.functor(other, 3)
    }

    /// Functor `k` of the four above.
    fn functor(&self, other: &Self, k: usize) -> Result<Self> {
        let setting = self.torsion.setting.same(&other.torsion.setting)?;
        class!(setting, {
            let all = [Invariants::<R>::hom, Invariants::tensor, Invariants::ext, Invariants::tor];
            all[k](&self.typed()?, &other.typed()?)?
        }, zn => {
            let all = [zn::Module::hom, zn::Module::tensor, zn::Module::ext, zn::Module::tor];
            all[k](&self.modular(zn.ring())?, &other.modular(zn.ring())?)?
        })
    }

    fn typed<R: GcdDomain>(&self) -> Result<Invariants<R>> {
        Ok(Invariants::from_parts(self.free_rank, self.torsion.operand()?.stored().to_vec()))
    }

    fn modular(&self, ring: &Zn) -> Result<zn::Module> {
        cyclic_sum(ring, self.free_rank, &self.torsion)
    }
}

fn cyclic_sum(ring: &Zn, free_rank: usize, orders: &AnyMatrix) -> Result<zn::Module> {
    let orders = orders.operand::<BigInt>()?.dense(&[])?;
    let runs = orders.entries().chunk_by(BigInt::eq).map(|run| (run[0].clone(), run.len()));
    Ok(ring.sum_of_cyclic(runs.chain([(BigInt::ZERO, free_rank)]))?)
}

impl Setting {
    pub(super) fn class<R: Clone>(&self, free_rank: usize, torsion: &[R]) -> AnyInvariants
    where
        Entries: From<Operand<R>>,
    {
        AnyInvariants { free_rank, torsion: self.row(torsion.to_vec()) }
    }

    /// As [`common`](Self::common), for modules: one over Z does not stand for one over Z/n.
    fn same(&self, other: &Self) -> Result<Self> {
        other.common(self).and(self.common(other))
    }
}

impl fmt::Display for AnyInvariants {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ring, free_rank) = (self.torsion.ring(), self.free_rank);
        let runs: Vec<_> =
            self.torsion.runs().into_iter().map(|(d, k)| (d.to_string(), k)).collect();
        let torsion: Vec<_> = runs.iter().flat_map(|(d, k)| repeat_n(d, *k)).collect();
        f.pad(&match ring.ring {
            // The torsion over Z/n is written as quotients of Z.
            Ring::Zn(_) if !torsion.is_empty() => {
                let free =
                    (free_rank > 0).then(|| write_module(&ring.name(), free_rank, &[0; 0]) + " ⊕ ");
                free.unwrap_or_default() + &write_module("Z", 0, &torsion)
            }
            _ => write_module(&ring.name(), free_rank, &torsion),
        })
    }
}
