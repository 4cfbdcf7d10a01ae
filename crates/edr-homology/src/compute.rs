//! From boundary maps that are known to form a complex to its groups.

use edr_matrix::{SparseMatrix, memory};
use edr_ring::IntegralDomain;
use edr_smith::ElementaryDivisorRing;
use edr_smith::sparse::complex::{self, Cycles};

use crate::{FlatGenerator, Generators, Group, LazyGroups, Options, Result};

/// The groups of the complex with `points` 0-cells and these boundary maps, from degree 1 up, read
/// through the ring map `embed`.
pub(crate) fn groups<S: IntegralDomain, R: ElementaryDivisorRing>(
    points: usize,
    boundaries: &[SparseMatrix<S>],
    embed: fn(&S) -> R,
    options: Options,
) -> Result<LazyGroups<R>> {
    if options.generators || options.torsion_generators {
        return with_generators(points, boundaries, embed, options);
    }
    let (mut ranks, mut torsion): (Vec<_>, Vec<_>) =
        complex::ranks_and_torsion(boundaries, embed)?.into_iter().unzip();
    // Now `ranks[k]` is that of the map out of degree k.
    ranks.insert(0, usize::from(options.reduced && points > 0));
    ranks.push(0);
    // A map and its transpose have the same factors, so the torsion only moves up a degree.
    torsion.insert(if options.cohomology { 0 } else { torsion.len() }, Vec::new());
    let cells = std::iter::once(points).chain(boundaries.iter().map(SparseMatrix::nrows));
    let group = |(degree, (cells, torsion)): (usize, (usize, _))| {
        let free_rank = cells - ranks[degree] - ranks[degree + 1];
        (Group { degree, free_rank, torsion, generators: None }, None)
    };
    Ok(cells.zip(torsion).enumerate().map(group).collect())
}

/// The map out of degree 0: the sum of the coefficients for reduced groups, or else zero.
pub(crate) fn lowest<S: IntegralDomain>(
    points: usize,
    options: Options,
) -> Result<SparseMatrix<S>> {
    let ones = if options.reduced { points } else { 0 };
    memory::require(memory::array::<[S; 2]>(ones, 1))?;
    Ok(SparseMatrix::from_triplets(points, ones.min(1), (0..ones).map(|i| (i, 0, S::one())))?)
}

fn with_generators<S: IntegralDomain, R: ElementaryDivisorRing>(
    points: usize,
    boundaries: &[SparseMatrix<S>],
    embed: fn(&S) -> R,
    options: Options,
) -> Result<LazyGroups<R>> {
    let most = boundaries.iter().map(SparseMatrix::nrows).fold(points, usize::max);
    if most > crate::FACE_LIMIT {
        return Err(edr_matrix::Error::TooLarge { shape: (most, most) }.into());
    }
    let lowest = lowest(points, options)?;
    let maps = std::iter::once(&lowest).chain(boundaries);
    let maps: Vec<_> = match options.cohomology {
        true => maps.rev().map(SparseMatrix::transpose).collect(),
        false => maps.cloned().collect(),
    };
    let mut cycles = complex::generators(&maps, embed, options.generators)?;
    if options.cohomology {
        cycles.reverse();
    }
    let group = |(degree, Cycles { torsion, free_rank, chains, .. }): (usize, Cycles<R>)| {
        let count = torsion.len() + if options.generators { free_rank } else { 0 };
        let orders = torsion.clone().into_iter().chain(std::iter::repeat(R::zero()));
        let generators = chains.zip(orders).map(|(chain, order)| {
            let (cells, coefficients) =
                chain?.into_iter().map(|(cell, x)| (cell as u32, x)).unzip();
            Ok(FlatGenerator { order, cells, coefficients })
        });
        let group = Group { degree, free_rank, torsion, generators: None };
        (group, Some(Generators::new(count, generators)))
    };
    // The first is degree −1.
    Ok(cycles.into_iter().skip(1).enumerate().map(group).collect())
}
