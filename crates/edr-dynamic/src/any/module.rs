//! Finitely presented modules, and their isomorphism classes.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

use edr_fpmod::{Invariants, Module};
use edr_matrix::{SparseMatrix, Stored};
use edr_ring::{BigInt, GcdDomain, IntegralDomain};
use edr_smith::zn::{self, Zn};
use edr_smith::{Runs, write_runs};

use super::{AnyMatrix, Entries, Setting};
use crate::{Operand, Result, Ring};

/// The module whose relations are the rows of an [`AnyMatrix`]. It keeps what it has computed, and
/// clones share that. Its elements are rows of coefficients on its generators.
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
    pub(super) setting: Setting,
    /// A `Module<R>`. Over Z/n it is one over Z, and is made when more than the invariants is asked for.
    module: Arc<OnceLock<Held>>,
    /// Over Z/n, the relations if they were given.
    given: Option<AnyMatrix>,
}

/// A value that is generic over the element type.
pub(super) type Held = Arc<dyn Any + Send + Sync>;

pub(super) fn held<T: 'static>(value: &Held) -> &T {
    value.downcast_ref().expect("the ring tells the type")
}

/// The isomorphism class `Rᶠ ⊕ R/d₁ ⊕ … ⊕ R/dₜ` of a module. It is displayed as
/// `Z^2 ⊕ Z/2 ⊕ (Z/6)^3`, or `0`.
#[derive(Clone, Debug)]
pub struct AnyInvariants {
    free_rank: usize,
    /// The distinct torsion factors, and how often each comes.
    factors: AnyMatrix,
    counts: Vec<usize>,
}

/// As `over!`, for bodies that give the class of a module in their ring's own type.
macro_rules! class {
    ($setting:expr, $body:expr, $zn:ident => $modular:expr) => {
        over!($setting, _ => Ok($body).map(|m| $setting.class(m.free_rank(), m.torsion_runs())),
            $zn => Ok($modular).map(|m| $setting.class(m.free_rank(), m.torsion_runs())))
    };
}

impl AnyModule {
    /// The module with a generator for each column of `relations`, and a relation for each row.
    pub fn new(relations: AnyMatrix) -> Result<Self> {
        let setting = relations.setting.clone();
        if setting.named.ring.zn_algebra().is_some() {
            return Ok(Self { setting, module: Arc::default(), given: Some(relations) });
        }
        carried!(
            setting,
            Ok(setting.module(&match relations.into_operand::<R>()? {
                Operand::Dense(m) => Module::new(m),
                Operand::Sparse(m) => Module::from_sparse(m),
            }))
        )
    }

    /// The relations, one a row. Those of a submodule or a quotient over Z/n have no zero row.
    pub fn relations(&self) -> Result<AnyMatrix> {
        let setting = &self.setting;
        match (&self.given, &setting.named.ring) {
            (Some(given), _) => given.clone().reduce(),
            (_, Ring::Zn(ring)) => {
                let (relations, kept) = self.nonzero_relations(ring)?;
                let moved =
                    |(i, j, x): (_, _, &BigInt)| (kept.partition_point(|&k| k < i), j, x.clone());
                let (shape, mut entries) =
                    ((kept.len(), relations.ncols()), relations.triplets().map(moved));
                setting.rows(Operand::from_triplets(shape, &mut entries)?.sparse()?.into_owned())
            }
            _ => carried!(setting, setting.rows(self.module::<R>()?.sparse_relations()?)),
        }
    }

    /// The free rank and the torsion factors.
    pub fn invariants(&self) -> Result<AnyInvariants> {
        class!(self.setting, self.module::<R>()?.invariants()?, zn => match &self.given {
            Some(given) if self.module.get().is_none() => zn.module(given.operand()?)?,
            _ => zn.ring().sum_of_cyclic(self.module::<R>()?.invariants()?.torsion_runs().to_vec())?,
        })
    }

    /// A generator, one a row, of each cyclic summand of the invariants, the torsion first.
    pub fn summand_generators(&self) -> Result<AnyMatrix> {
        let setting = &self.setting;
        carried!(setting, {
            let generators = self.module::<R>()?.summand_generators()?;
            match &self.given {
                Some(given) => {
                    Ok(setting.matrix(given.operand()?.like(Stored::Sparse(generators))?))
                }
                None => setting.matrix(generators).reduce(),
            }
        })
    }

    /// The matrices of a map to `other` and of its inverse, if the two are isomorphic. Row i of each
    /// is the image of generator i.
    pub fn isomorphism(&self, other: &Self) -> Result<Option<[AnyMatrix; 2]>> {
        let setting = self.setting.same(&other.setting)?;
        over!(setting, _ => {
            let Some(maps) = self.module::<R>()?.isomorphism(other.module()?)? else { return Ok(None) };
            let matrix = |map: &edr_fpmod::Morphism<R>| map.try_matrix().map(|m| setting.matrix(m.clone()));
            Ok(Some([matrix(maps.forward())?, matrix(maps.backward())?]))
        }, zn => {
            let found = zn.isomorphism(self.relations()?.operand()?, other.relations()?.operand()?)?;
            Ok(found.map(|(to, fro)| [to, fro].map(|map| setting.matrix(map))))
        })
    }

    pub(super) fn module<R: 'static>(&self) -> Result<&Module<R>> {
        if let (None, Some(given), Ring::Zn(ring)) =
            (self.module.get(), &self.given, &self.setting.named.ring)
        {
            _ = self.module.set(Arc::new(Module::modulo(ring, &*given.sparse()?)?));
        }
        Ok(held(self.module.get().expect("it was given or has been made")))
    }

    /// The row of the [`relations`](Self::relations) that has this one of the [`module`](Self::module).
    pub(super) fn place_of(&self, relation: usize) -> Result<usize> {
        Ok(match (&self.given, &self.setting.named.ring) {
            (None, Ring::Zn(ring)) => {
                self.nonzero_relations(ring)?.1.partition_point(|&i| i < relation)
            }
            _ => relation,
        })
    }

    /// The relations modulo n, and the rows of them that are not zero.
    fn nonzero_relations(&self, ring: &Zn) -> Result<(SparseMatrix<BigInt>, Vec<usize>)> {
        let relations = ring.reduce(&self.module()?.sparse_relations()?)?;
        let mut kept = Vec::from_iter(relations.triplets().map(|(i, ..)| i));
        kept.dedup();
        Ok((relations, kept))
    }
}

impl AnyInvariants {
    /// The class of the sum of the modules `R/a`, for the entries a of `orders`, with as many copies of
    /// each as `counts` says.
    pub fn of_runs(orders: &AnyMatrix, counts: &[usize]) -> Result<Self> {
        let setting = &orders.setting;
        class!(setting, Invariants::<R>::of_runs(runs(orders, counts)?)?,
            zn => zn.ring().sum_of_cyclic(runs(orders, counts)?)?)
    }

    /// The number f of free summands.
    pub fn free_rank(&self) -> usize {
        self.free_rank
    }

    /// The factors dᵢ, as one row: canonical, neither zero nor units, each dividing the next.
    ///
    /// # Errors
    /// If they do not fit in memory, as their [runs](Self::torsion_runs) always do.
    pub fn torsion(&self) -> Result<AnyMatrix> {
        let setting = &self.factors.setting;
        over!(setting, _ => Ok(setting.row(Runs::<R>::new(self.runs()?).to_vec()?)),
            _ => Ok(setting.row(Runs::<R>::new(self.runs()?).to_vec()?)))
    }

    /// The distinct factors of the [`torsion`](Self::torsion), as one row, and their multiplicities.
    pub fn torsion_runs(&self) -> (&AnyMatrix, &[usize]) {
        (&self.factors, &self.counts)
    }

    /// Why this class A is not the `other`, B, in words for a person; or `None` if it is.
    pub fn difference(&self, other: &Self) -> Result<Option<String>> {
        let (k, l) = (self.free_rank, other.free_rank);
        let summands = if k == 1 { "summand" } else { "summands" };
        over!(self.factors.setting.same(&other.factors.setting)?, _ => {
            Ok(self.typed::<R>()?.difference(&other.typed()?).map(|reason| reason.to_string()))
        }, _ => Ok(match k == l {
            false => Some(format!("A has {k} free {summands}, and B has {l}")),
            true if self.runs::<R>()? == other.runs()? => None,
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
        let setting = self.factors.setting.same(&other.factors.setting)?;
        class!(setting, {
            let all = [Invariants::<R>::hom, Invariants::tensor, Invariants::ext, Invariants::tor];
            all[k](&self.typed()?, &other.typed()?)?
        }, zn => {
            let all = [zn::Module::hom, zn::Module::tensor, zn::Module::ext, zn::Module::tor];
            all[k](&self.modular(zn.ring())?, &other.modular(zn.ring())?)?
        })
    }

    pub(super) fn runs<R: IntegralDomain>(&self) -> Result<Vec<(R, usize)>> {
        runs(&self.factors, &self.counts)
    }

    pub(super) fn typed<R: GcdDomain>(&self) -> Result<Invariants<R>> {
        Ok(Invariants::from_parts(self.free_rank, self.runs()?))
    }

    fn modular(&self, ring: &Zn) -> Result<zn::Module> {
        Ok(ring.sum_of_cyclic(self.runs()?.into_iter().chain([(BigInt::ZERO, self.free_rank)]))?)
    }
}

fn runs<R: IntegralDomain>(orders: &AnyMatrix, counts: &[usize]) -> Result<Vec<(R, usize)>> {
    Ok(orders
        .operand::<R>()?
        .dense(&[])?
        .entries()
        .iter()
        .cloned()
        .zip(counts.iter().copied())
        .collect())
}

impl Setting {
    pub(super) fn module<R: IntegralDomain>(&self, module: &Module<R>) -> AnyModule {
        let module = Arc::new(OnceLock::from(Arc::new(module.clone()) as Held));
        AnyModule { setting: self.clone(), module, given: None }
    }

    pub(super) fn class<R: Clone>(&self, free_rank: usize, torsion: &[(R, usize)]) -> AnyInvariants
    where
        Entries: From<Operand<R>>,
    {
        let (factors, counts): (Vec<R>, _) = torsion.iter().cloned().unzip();
        AnyInvariants { free_rank, factors: self.row(factors), counts }
    }

    /// As [`common`](Self::common), for modules: one over Z does not stand for one over Z/n.
    pub(super) fn same(&self, other: &Self) -> Result<Self> {
        other.common(self).and(self.common(other))
    }
}

impl fmt::Display for AnyInvariants {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ring, name) = (self.factors.ring(), self.factors.ring().name());
        let runs = Vec::from_iter(self.factors.entries().zip(self.counts.iter().copied()));
        // The torsion over Z/n is written as quotients of Z.
        let over = if matches!(ring.ring, Ring::Zn(_)) { "Z" } else { &name };
        f.pad(&write_runs(&name, self.free_rank, over, &runs))
    }
}
