//! The structure of the groups, which needs no way back to the cells.

use std::ops::RangeInclusive;
use std::sync::Arc;

use edr_matrix::{BigInt, SparseMatrix, memory};
use edr_smith::ElementaryDivisorRing;
use edr_smith::zn::Zn;

use super::cells::Cell;
use super::morse::Morse;
use super::{Complex, Shape, alexander};
use crate::zn::universal;
use crate::{Error, Group, LazyGroups, Options, Result, compute};

/// The engine's own elimination is faster than a gradient that moves each listed cell so often.
const MOVES: usize = 32;

/// A complex with the homology of the cells, in some consecutive degrees.
pub(super) struct Reduced {
    pub(super) morse: Morse,
    pub(super) critical: Vec<Vec<Cell>>,
    pub(super) maps: Vec<SparseMatrix<i64>>,
}

impl Reduced {
    fn new(
        morse: Morse,
        degrees: RangeInclusive<usize>,
        budget: Option<usize>,
    ) -> edr_matrix::Result<Self> {
        let critical = degrees.clone().map(|k| morse.critical(k)).collect::<Result<Vec<_>, _>>()?;
        let map = |(degree, cells): (usize, &[Vec<Cell>])| {
            // The top of a list has many critical cells, so there the few below flow upwards.
            let is_dual = budget.is_some() && cells[0].len() < cells[1].len();
            morse.map(degree, [&cells[1], &cells[0]], is_dual, budget.unwrap_or(usize::MAX))
        };
        let maps = degrees.skip(1).zip(critical.windows(2)).map(map).collect::<Result<_, _>>()?;
        Ok(Self { morse, critical, maps })
    }
}

type OfMaps<'a, R> = &'a dyn Fn(usize, &[SparseMatrix<i64>], Options) -> Result<LazyGroups<R>>;

impl Complex {
    /// The cells up to dimension `top`, and their number if they are listed.
    pub(super) fn morse(&self, top: usize, is_paired: bool) -> Result<(Morse, Option<usize>)> {
        Ok(match &self.shape {
            Shape::Image(image) => (Morse { cells: image.clone(), is_paired }, None),
            Shape::Listed(pair) => {
                let listed = pair.listed(top, is_paired)?;
                let count = (0..=top.min(64)).map(|degree| listed.count(degree)).sum();
                (Morse { cells: Arc::new(listed), is_paired }, Some(count))
            }
        })
    }

    pub(super) fn reduced(
        &self,
        degrees: RangeInclusive<usize>,
        is_paired: bool,
    ) -> Result<Reduced> {
        let (morse, count) = self.morse(*degrees.end(), is_paired)?;
        let budget =
            count.filter(|_| is_paired).map(|count| MOVES.saturating_mul(count.max(1 << 16)));
        match Reduced::new(morse.clone(), degrees.clone(), budget) {
            Err(edr_matrix::Error::Overflow) => {
                Reduced::new(Morse { is_paired: false, ..morse }, degrees, None)
            }
            reduced => reduced,
        }
        .map_err(Error::from)
    }

    /// A pair with anything in its subcomplex has no reduced groups but its own.
    pub(super) fn settled(&self, options: Options) -> Options {
        let is_pair = match &self.shape {
            Shape::Listed(pair) => {
                pair.dropped.as_ref().is_some_and(|sub| !sub.vertices.is_empty())
            }
            Shape::Image(image) => {
                image.dropped.as_ref().is_some_and(|sub| sub.outside(None).is_some())
            }
        };
        options.reduced(options.reduced && !is_pair)
    }

    /// The number of groups: one for each degree up to the dimension, or up to the highest that a
    /// flag complex was given.
    ///
    /// # Errors
    /// As for [`dimension`](Self::dimension).
    pub fn degrees(&self) -> Result<usize> {
        let highest = self.highest.map_or_else(|| self.dimension(), |highest| Ok(Some(highest)))?;
        Ok(highest.map_or(0, |highest| highest.saturating_add(1)))
    }

    /// The structure of the homology over `R`, or of what else `options` asks for, in one `degree` or
    /// in all. One degree takes only the two boundary maps beside it. For generators, ask for a
    /// [`group`](Self::group).
    ///
    /// # Errors
    /// [`Error::TooManyFaces`], and [`Error::Matrix`] if the answer does not fit `R`, or the work does
    /// not fit memory.
    pub fn groups<R: ElementaryDivisorRing>(
        &self,
        degree: Option<usize>,
        options: Options,
    ) -> Result<Vec<Group<R>>> {
        self.structure(degree, options, &|points, maps, options| {
            compute::groups(points, maps, |&n| R::from_integer(n), options)
        })
    }

    /// As [`groups`](Self::groups), over Z/n. The free rank counts the summands Z/n.
    ///
    /// # Errors
    /// The same.
    pub fn groups_modulo(
        &self,
        ring: &Zn,
        degree: Option<usize>,
        options: Options,
    ) -> Result<Vec<Group<BigInt>>> {
        self.structure(degree, options, &|points, maps, options| {
            universal::groups(ring, points, maps, |&n| n.into(), options)
        })
    }

    fn structure<R>(
        &self,
        degree: Option<usize>,
        options: Options,
        of_maps: OfMaps<R>,
    ) -> Result<Vec<Group<R>>> {
        let (first, count) = match degree {
            Some(degree) => (degree, 1),
            None => (0, self.degrees()?),
        };
        memory::require(memory::array::<[Group<R>; 4]>(count, 1))?;
        let (low, top) = (first.saturating_sub(1), first.saturating_add(count));
        let options = Options::new()
            .cohomology(options.cohomology)
            .reduced(self.settled(options).reduced && first == 0);
        let betti = match &self.shape {
            Shape::Image(image) if image.dropped.is_none() => {
                alexander::betti_numbers(&image.voxels)?
            }
            _ => None,
        };
        let found = match (&self.shape, betti) {
            (Shape::Listed(pair), _) if pair.dropped.is_none() => {
                let skeleton = pair.space.shrunken(top)?;
                let maps =
                    skeleton.boundaries.get(low..top.min(skeleton.boundaries.len())).unwrap_or(&[]);
                of_maps(
                    maps.first().map_or(skeleton.count(low), SparseMatrix::ncols),
                    maps,
                    options,
                )
            }
            (_, Some(betti)) => {
                let rank = |k: usize| betti.get(k).copied().unwrap_or(0);
                let maps = (low..top).map(|k| SparseMatrix::zeros(rank(k + 1), rank(k)));
                of_maps(rank(low), &maps.collect::<Result<Vec<_>, _>>()?, options)
            }
            (shape, None) => {
                let Reduced { critical, maps, .. } =
                    self.reduced(low..=top, matches!(shape, Shape::Image(_)))?;
                of_maps({ critical }[0].len(), &maps, options)
            }
        };
        let mut found = found?.into_iter().skip(first - low);
        let group = |k| {
            let (free_rank, torsion) =
                found.next().map_or((0, Vec::new()), |(h, _)| (h.free_rank, h.torsion));
            Group { degree: first + k, free_rank, torsion, generators: None }
        };
        Ok((0..count).map(group).collect())
    }
}
