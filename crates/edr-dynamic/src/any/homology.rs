//! Homology with coefficients in any ring.

use std::fmt;

use edr_homology::{ChainComplex, Generators, Options, SimplicialComplex, homology_modulo};
use edr_matrix::SparseMatrix;
use edr_ring::IntegralDomain;

use super::{AnyInvariants, AnyMatrix, Entries, Setting};
use crate::{Error, NamedRing, Operand, Result};

/// A complex, whose [homology](Self::homology) can be had over any ring.
///
/// ```
/// use edr_dynamic::AnyComplex;
/// use edr_dynamic::edr_homology::{Options, SimplicialComplex};
///
/// let circle = SimplicialComplex::from_facets([[0, 1], [1, 2], [2, 0]])?;
/// let groups = AnyComplex::Simplicial(&circle).homology(&"Z/4".parse()?, Options::new())?;
/// assert_eq!(groups[1].invariants.to_string(), "Z/4");
/// # Ok::<(), edr_dynamic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyComplex<'a> {
    /// A simplicial complex.
    Simplicial(&'a SimplicialComplex<u32>),
    /// The boundary maps D₁, D₂, … of a chain complex, over the ring of the homology.
    Boundaries(Vec<AnyMatrix>),
}

/// The generators of one group, the torsion first, each computed when it is asked for. A generator is
/// its [cells](edr_homology::FlatGenerator::cells), and the row of their coefficients.
pub type AnyGenerators = Box<dyn ExactSizeIterator<Item = Result<(Vec<u32>, AnyMatrix)>>>;

/// The homology or cohomology in one degree.
#[non_exhaustive]
pub struct AnyGroup {
    /// Its structure.
    pub invariants: AnyInvariants,
    /// Its generators, if they were asked for.
    pub generators: Option<AnyGenerators>,
}

impl AnyComplex<'_> {
    /// The groups that `options` asks for, in each degree from 0.
    pub fn homology(self, ring: &NamedRing, options: Options) -> Result<Vec<AnyGroup>> {
        let mut setting = Setting::new(ring.clone())?;
        if ring.fractions {
            return Err(Error::Fractions);
        } else if let Self::Boundaries(maps) = &self {
            setting = maps.iter().try_fold(setting, |all, map| all.common(&map.setting))?;
        }
        over!(setting, _ => {
            let groups = match self {
                Self::Simplicial(complex) => complex.homology_lazily::<R>(options),
                Self::Boundaries(all) => ChainComplex::new(sparse(all)?)?.homology_lazily(options),
            };
            let groups = groups?.into_iter();
            Ok(groups.map(|(h, all)| setting.group(h.free_rank, &h.torsion, all)).collect())
        }, zn => {
            let groups = match self {
                Self::Simplicial(complex) => complex.homology_modulo(zn.ring(), options),
                Self::Boundaries(all) => homology_modulo(zn.ring(), &sparse(all)?, options),
            };
            let groups = groups?.into_iter();
            Ok(groups.map(|(h, all)| setting.group(h.free_rank(), h.torsion(), all)).collect())
        })
    }
}

pub(super) fn sparse<R: IntegralDomain>(maps: Vec<AnyMatrix>) -> Result<Vec<SparseMatrix<R>>> {
    let sparse = |map: AnyMatrix| match map.into_operand()? {
        Operand::Dense(map) => Ok(SparseMatrix::from_dense(&map)?),
        Operand::Sparse(map) => Ok(map),
    };
    maps.into_iter().map(sparse).collect()
}

impl Setting {
    pub(super) fn structure<R: IntegralDomain>(
        &self,
        free_rank: usize,
        torsion: &[R],
    ) -> AnyInvariants
    where
        Entries: From<Operand<R>>,
    {
        let runs = Vec::from_iter(torsion.chunk_by(R::eq).map(|run| (run[0].clone(), run.len())));
        self.class(free_rank, &runs)
    }

    fn group<R: IntegralDomain>(
        &self,
        free_rank: usize,
        torsion: &[R],
        all: Option<Generators<R>>,
    ) -> AnyGroup
    where
        Entries: From<Operand<R>>,
    {
        let (invariants, setting) = (self.structure(free_rank, torsion), self.clone());
        let generators = all.map(|mut all| {
            // They are computed after this scope has been left.
            let each = (0..all.len()).map(move |_| {
                let cancelled = Err(edr_matrix::Error::Cancelled.into());
                let flat = setting.scope.enter(|| all.next()).unwrap_or(cancelled)?;
                Ok((flat.cells, setting.row(flat.coefficients)))
            });
            Box::new(each) as AnyGenerators
        });
        AnyGroup { invariants, generators }
    }
}

impl fmt::Debug for AnyGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyGroup").field("invariants", &self.invariants).finish_non_exhaustive()
    }
}
