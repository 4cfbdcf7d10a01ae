//! The types that are not generic. Behind them are three element types: `BigInt` for Z and Z/n,
//! `Image` for GF(p), and `Erased` for every other ring.

use std::sync::Arc;

use edr_ring::multimodular::Scope;

use crate::{Error, NamedRing, Operand, Result, Ring};

/// Evaluates the body in the scope of a [`Setting`], with `$algebra` as the operations of its ring
/// and `R` as its element type. Z/n may have a body of its own.
macro_rules! over {
    (@ $ring:ident, $Type:ty, $algebra:pat, $body:expr) => {{
        type R = $Type;
        let $algebra = crate::Algebra::<R>::euclidean($ring);
        $body
    }};
    ($setting:expr, $algebra:pat => $body:expr) => {
        over!($setting, $algebra => $body, $algebra => $body)
    };
    ($setting:expr, $algebra:pat => $body:expr, $zn:pat => $modular:expr) => {{
        let crate::any::Setting { named, scope } = &$setting;
        let ring = &named.ring;
        scope.enter(|| match ring {
            crate::Ring::Zn(ring) => {
                #[allow(dead_code)]
                type R = edr_ring::BigInt;
                let $zn = crate::ZnAlgebra(ring);
                $modular
            }
            crate::Ring::Z => over!(@ ring, edr_ring::BigInt, $algebra, $body),
            crate::Ring::Gf(_) => over!(@ ring, edr_ring::multimodular::Image, $algebra, $body),
            _ => over!(@ ring, crate::erased::Erased, $algebra, $body),
        })
    }};
}

/// Evaluates the body in the scope of a [`Setting`], with `R` as its element type, which for Z/n is
/// that of Z.
macro_rules! carried {
    (@ $Type:ty, $body:expr) => {{
        type R = $Type;
        $body
    }};
    ($setting:expr, $body:expr) => {{
        let crate::any::Setting { named, scope } = &$setting;
        scope.enter(|| match named.ring {
            crate::Ring::Z | crate::Ring::Zn(_) => carried!(@ edr_ring::BigInt, $body),
            crate::Ring::Gf(_) => carried!(@ edr_ring::multimodular::Image, $body),
            _ => carried!(@ crate::erased::Erased, $body),
        })
    }};
}

mod annihilating;
mod arithmetic;
mod elements;
mod forms;
mod homology;
mod lattice;
mod linear;
mod matrix;
mod module;
mod morphism;
mod read;
mod similarity;
mod space;

pub use elements::AnyPrimary;
pub use forms::{AnySmith, Fault};
pub use homology::{AnyComplex, AnyGenerators, AnyGroup};
pub use lattice::AnyLattice;
pub use linear::{AnySolutions, AnyWitness};
pub use matrix::AnyMatrix;
use matrix::Entries;
pub use module::{AnyInvariants, AnyModule};
pub use morphism::{AnyMorphism, AnySubmodule};
pub use read::ReadError;
pub use similarity::AnyFrobenius;
pub use space::{AnyChain, AnyHomology, AnySpace};

/// A ring, with the scope in which the element types stand for it.
#[derive(Clone, Debug)]
struct Setting {
    named: Arc<NamedRing>,
    scope: Scope,
}

impl Setting {
    fn new(named: NamedRing) -> Result<Self> {
        match &named.ring {
            Ring::Zn(ring) if named.fractions => Err(Error::NotADomain("a fraction", ring.clone())),
            ring => Ok(Self { scope: crate::erased::scope(ring)?, named: named.into() }),
        }
    }

    /// That of a result with an operand in each. Integers may stand for residues modulo n.
    fn common(&self, other: &Self) -> Result<Self> {
        let (mut common, ours, theirs) = (self.clone(), &self.named, &other.named);
        if ours.ring != theirs.ring && !matches!((&ours.ring, &theirs.ring), (Ring::Zn(_), Ring::Z))
        {
            return Err(Error::DifferentRings(ours.ring.clone(), theirs.ring.clone()));
        }
        if ours.variable != theirs.variable {
            let ours = Arc::make_mut(&mut common.named);
            ours.adopt_variable("the other operand", theirs.variable.as_deref())?;
        }
        Ok(common)
    }

    /// That of the transforms, whose entries are never fractions.
    fn whole(&self) -> Self {
        let mut whole = self.clone();
        if whole.named.fractions {
            Arc::make_mut(&mut whole.named).fractions = false;
        }
        whole
    }

    #[inline(never)]
    fn matrix<T>(&self, entries: impl Into<Operand<T>>) -> AnyMatrix
    where
        Entries: From<Operand<T>>,
    {
        AnyMatrix { setting: self.clone(), entries: Arc::new(entries.into().into()) }
    }

    /// Vectors that a module has computed: reduced, and sparse only if that saves much.
    #[inline(never)]
    fn rows<T: edr_ring::IntegralDomain>(&self, rows: crate::SparseMatrix<T>) -> Result<AnyMatrix>
    where
        Entries: From<Operand<T>>,
    {
        self.matrix(Operand::compact(rows)?).reduce()
    }

    #[inline(never)]
    fn row<T>(&self, entries: Vec<T>) -> AnyMatrix
    where
        Entries: From<Operand<T>>,
    {
        self.matrix(crate::Matrix::from_vec(1, entries.len(), entries).expect("it is one row"))
    }
}
