//! Compact certificates, of the invariant factors of an integer matrix and of the homology of a
//! complex over Z.
//!
//! ```
//! use edr_dynamic::certificate::{certify, simplicial, verify};
//! use edr_dynamic::edr_check::Claim;
//!
//! let circle = simplicial(vec![vec![0, 1], vec![1, 2], vec![2, 0]])?;
//! let certificate = certify(&circle)?;
//! assert!(matches!(&certificate.claim, Claim::SimplicialHomology(h) if h[1].free_rank == 1));
//! assert_eq!(verify(&circle, &certificate)?, None);
//! # Ok::<(), edr_dynamic::Error>(())
//! ```
//!
//! A [`Certificate`] is stored as the JSON that `serde_json` makes of it. Nothing here is trusted:
//! the claim is the answer of the engines, and [`edr_check`] alone judges it.

mod block;
mod hadamard;

use std::cell::{Cell, RefCell};

pub use edr_check::{Certificate, Input};
use edr_check::{Claim, Condition, FORMAT_VERSION, Fault, Group, Kind, Reduction, Step, Watch};
use edr_homology::ChainComplex;
use edr_matrix::{BigInt, SparseMatrix, memory, progress};
use edr_smith::engine::witness::{Level, Script, cancel_and_reduce};
use edr_smith::sparse::SparseSmithExt;

use crate::{AnyMatrix, AnySpace, Error, NamedRing, Result, Ring};

/// The checker's memory is held against what is left once in so many bytes.
const LOOK: u64 = 8 << 20;

/// A matrix, as the checker takes it.
pub fn matrix(matrix: &SparseMatrix<BigInt>) -> Result<Input> {
    Ok(Input::matrix(matrix.shape(), entries(matrix, BigInt::clone)?))
}

/// A chain complex, as the checker takes it.
pub fn chain_complex(complex: &ChainComplex<BigInt>) -> Result<Input> {
    let maps = complex.boundaries();
    let entries = maps.iter().map(|map| entries(map, BigInt::clone)).collect::<Result<_>>()?;
    Ok(Input::chain_complex(cells(maps), entries))
}

/// The same from a matrix whose ring is chosen at run time, and must be Z.
pub fn any_matrix(any: &AnyMatrix) -> Result<Input> {
    check_ring(any.ring())?;
    matrix(&*any.integers()?)
}

/// Likewise from the boundary maps D₁, D₂, ….
pub fn any_boundaries(maps: &[AnyMatrix]) -> Result<Input> {
    let over_z =
        |map: &AnyMatrix| check_ring(map.ring()).and_then(|()| Ok(map.integers()?.into_owned()));
    chain_complex(&ChainComplex::new(maps.iter().map(over_z).collect::<Result<_>>()?)?)
}

/// Likewise from a space: by its facets if it is no more than those, and otherwise by its
/// [boundary maps](edr_homology::Complex::boundaries). Of a flag complex that stops at a degree, the
/// last group is only that of a skeleton.
pub fn any_space(space: &AnySpace) -> Result<Input> {
    if let Some(maps) = space.boundaries() {
        return any_boundaries(maps);
    }
    let complex = space.complex()?;
    if let Some(facets) = complex.numbered_facets() {
        return simplicial(facets);
    }
    let maps = complex.boundaries()?;
    let entries = maps.iter().map(|map| entries(map, |&x| x.into())).collect::<Result<_>>()?;
    Ok(Input::chain_complex(cells(&maps), entries))
}

/// Refuses a ring for which there is no compact certificate.
///
/// # Errors
/// [`Error::NoCertificate`] unless the ring is Z, without fractions.
pub fn check_ring(ring: &NamedRing) -> Result<()> {
    match (&ring.ring, ring.fractions) {
        (Ring::Z, false) => Ok(()),
        (ring, false) => Err(Error::NoCertificate(ring.to_string())),
        (ring, true) => Err(Error::NoCertificate(format!("the fractions of {ring}"))),
    }
}

/// The complex with these facets, all of whose faces the checker lists: see [`Input::simplicial`].
pub fn simplicial(facets: Vec<Vec<u32>>) -> Result<Input> {
    watched("listing faces", |watch| Input::simplicial(facets, watch))?
        .map_err(Error::NotCertifiable)
}

fn cells<T>(maps: &[SparseMatrix<T>]) -> Vec<usize> {
    let lowest = maps.first().map(SparseMatrix::ncols);
    lowest.into_iter().chain(maps.iter().map(SparseMatrix::nrows)).collect()
}

fn entries<T>(matrix: &SparseMatrix<T>, widen: fn(&T) -> BigInt) -> Result<edr_check::Entries> {
    memory::require(memory::array::<(usize, usize, BigInt)>(matrix.nnz(), 1))?;
    Ok(matrix.triplets().map(|(i, j, x)| (i, j, widen(x))).collect())
}

/// The invariant factors or the homology of `input`, with their proof.
///
/// # Errors
/// Those of the engines, and of [`ChainComplex::new`].
pub fn certify(input: &Input) -> Result<Certificate> {
    let cells = input.cells();
    if input.maps().len() != cells.len().saturating_sub(1) {
        return Err(Error::NotCertifiable(Condition::Input.into()));
    }
    let map = |(k, entries): (usize, &edr_check::Entries)| {
        SparseMatrix::from_triplets(cells[k + 1], cells[k], entries.iter().cloned())
    };
    let maps = input.maps().iter().enumerate().map(map).collect::<edr_matrix::Result<Vec<_>>>()?;
    let complex = (!maps.is_empty()).then(|| ChainComplex::new(maps)).transpose()?;
    let maps = complex.as_ref().map_or(&[][..], ChainComplex::boundaries);
    let claim = match input.kind() {
        Kind::Matrix => {
            let factors = decimals(&maps[0].invariant_factors()?);
            Claim::Smith {
                rows: cells[1],
                cols: cells[0],
                rank: factors.len(),
                invariant_factors: factors,
            }
        }
        Kind::Chains => Claim::ChainHomology(groups(complex.as_ref(), cells)?),
        _ => Claim::SimplicialHomology(groups(complex.as_ref(), cells)?),
    };
    let (cancellations, scripts) = cancel_and_reduce(maps)?;
    let maps = scripts.into_iter().map(reduction).collect::<Result<_>>()?;
    Ok(Certificate { format_version: FORMAT_VERSION, ring: "Z".into(), claim, cancellations, maps })
}

/// The homology of a complex with so many `cells`, which with no map are all of degree 0.
fn groups(complex: Option<&ChainComplex<BigInt>>, cells: &[usize]) -> Result<Vec<Group>> {
    let homology = complex.map(ChainComplex::homology).transpose()?.unwrap_or_default();
    let group = |(k, &cells): (usize, _)| match homology.get(k) {
        Some(h) => Group { cells, free_rank: h.free_rank, torsion: decimals(&h.torsion) },
        None => Group { cells, free_rank: cells, torsion: Vec::new() },
    };
    Ok(cells.iter().enumerate().map(group).collect())
}

fn reduction(script: Script) -> Result<Reduction> {
    let mut steps = Vec::new();
    for Level { combinations, pivots } in script.levels {
        for (all, step) in combinations.into_iter().zip([Step::Rows as fn(_) -> _, Step::Columns]) {
            let spelled = |(pair, [[a, b], [c, d]]): (_, [[BigInt; 2]; 2])| {
                (pair, [a, b, c, d].map(|x| x.to_string()))
            };
            steps.extend((!all.is_empty()).then(|| step(all.into_iter().map(spelled).collect())));
        }
        steps.extend((!pivots.is_empty()).then_some(Step::Pivots(pivots)));
    }
    let blocks = script.rest.into_iter().map(block::certify).collect::<edr_matrix::Result<_>>()?;
    Ok(Reduction { steps, blocks })
}

fn decimals(integers: &[BigInt]) -> Vec<String> {
    integers.iter().map(BigInt::to_string).collect()
}

/// What [`edr_check::check`] finds wrong with `certificate`, if anything.
///
/// # Errors
/// If the check runs out of memory, or the observer cancels it.
pub fn verify(input: &Input, certificate: &Certificate) -> Result<Option<Fault>> {
    Ok(watched("checking", |watch| edr_check::check(input, certificate, watch))?.err())
}

/// Runs `work` with a watch that keeps to the memory that is left, and obeys the observer.
fn watched<T>(stage: &'static str, work: impl FnOnce(Watch) -> T) -> Result<T> {
    let (unseen, stop) = (Cell::new(0_u64), RefCell::new(Ok(())));
    let outcome = work(&|bytes| {
        unseen.set(unseen.get().saturating_add(bytes as u64));
        if unseen.get() >= LOOK {
            unseen.set(0);
            let room = memory::require((bytes as u64).saturating_add(2 * LOOK));
            *stop.borrow_mut() = room.and_then(|()| progress::report(stage, 0, 1));
        }
        stop.borrow().is_ok()
    });
    Ok(stop.into_inner().map(|()| outcome)?)
}
