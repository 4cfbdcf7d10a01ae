//! The module that a sparse matrix presents, as a sum of cyclic modules.
//!
//! If `P·M·Q = D`, then Q takes a vector to its coordinates in the summands `R/dᵢ`, and Q⁻¹ takes
//! them back. Neither is formed.

use std::fmt;
use std::sync::Arc;

use edr_matrix::{BigInt, Narrow, Result, SparseMatrix, Widen};
use edr_ring::Notation;

use crate::engine::sparse::block::Block;
use crate::engine::sparse::decomposition::Decomposition;
use crate::engine::sparse::replay::{By, Replay};
use crate::engine::sparse::vectors::Vectors;
use crate::{ElementaryDivisorRing, Transforms, write_module};

/// Rⁿ modulo the rows of M, as `R/d₁ ⊕ … ⊕ R/dₜ ⊕ Rᶠ`, from
/// [`SparseSmithExt::cokernel`](super::SparseSmithExt::cokernel). It keeps the list of eliminations,
/// so each question costs only the vectors that it is about.
///
/// ```
/// use edr_smith::prelude::*;
///
/// // Each generator is twice the next, and the last has order 3.
/// let n = 40;
/// let halves = (1..n).flat_map(|i| [(i, i - 1, 1_i64), (i, i, -2)]);
/// let relations = SparseMatrix::from_triplets(n, n, halves.chain([(0, n - 1, 3)]))?;
/// let group = relations.cokernel()?;
/// assert_eq!(group.to_string(), "Z/3");
/// assert!(group.coordinates(&relations)?.is_zero());
/// assert_eq!(group.coordinates(&group.generators()?)?.get(0, 0), Some(&1));
/// # Ok::<(), edr_smith::Error>(())
/// ```
#[derive(Clone)]
pub struct SparseCokernel<R> {
    torsion: Vec<R>,
    /// The numbers of summands and of columns of M.
    shape: (usize, usize),
    maps: Carrier<R>,
}

/// The type that the work is done in.
#[derive(Clone)]
enum Carrier<R> {
    Own(Maps<R>),
    Wide(Maps<BigInt>),
}

/// The way to the summands, and back.
#[derive(Clone)]
struct Maps<R> {
    torsion: Arc<[R]>,
    /// The column of `P·M·Q` for each summand.
    lines: Vec<u32>,
    there: Replay<R>,
    back: Replay<R>,
}

impl<R: ElementaryDivisorRing> Maps<R> {
    #[inline(never)]
    fn new(matrix: &SparseMatrix<R>) -> Result<Self> {
        let smith = Decomposition::new(
            Block::new(matrix, &R::clone),
            matrix.shape(),
            Transforms::Q | Transforms::Q_INVERSE,
        )?;
        let (torsion, lines) = smith.summands();
        let (there, back) = (
            smith.replay(1, By::Transpose, Some(&lines))?,
            smith.replay(1, By::InverseTranspose, None)?,
        );
        Ok(Self { torsion: torsion.into(), lines, there, back })
    }

    /// The images of the rows of `vectors`, on the way `there` or back.
    #[inline(never)]
    fn apply(&self, vectors: &SparseMatrix<R>, there: bool) -> Result<SparseMatrix<R>> {
        let (mut rows, torsion) = (vectors.to_rows(R::clone), Arc::clone(&self.torsion));
        if !there {
            rows.columns.iter_mut().for_each(|k| *k = self.lines[*k as usize]);
            return self.back.apply(rows).into_matrix();
        }
        let reduce = move |(k, x): (usize, R)| {
            (k, torsion.get(k).map(|order| x.residue(order)).unwrap_or(x))
        };
        let shape @ (count, summands) = (vectors.nrows(), self.lines.len());
        if count > 4 * summands.max(16) && 4 * count > vectors.ncols() {
            // A pass backwards for each summand, in place of one forwards for each vector.
            let all = Vec::from_iter(0..summands as u32);
            let columns = self.there.transposed()?.rows(&all).into_matrix()?;
            let reduced = |m: &SparseMatrix<R>| {
                let mut entries = m.triplets().map(|(k, j, x)| (k, j, reduce((k, x.clone())).1));
                let entries: &mut dyn Iterator<Item = _> = &mut entries;
                SparseMatrix::from_triplets(m.nrows(), m.ncols(), entries)
            };
            return Ok(reduced(&reduced(&columns)?.try_mul(&vectors.transpose())?)?.transpose());
        }
        let reduced =
            self.there.apply(rows).map(move |row| Ok(row?.into_iter().map(&reduce).collect()));
        Vectors::new(shape, reduced).into_matrix()
    }
}

impl<R: ElementaryDivisorRing> SparseCokernel<R> {
    pub(super) fn new(matrix: &SparseMatrix<R>) -> Result<Self> {
        let (torsion, summands, maps) = if const { R::INTEGERS.is_some() } {
            let maps = Maps::new(&matrix.wide())?;
            (maps.torsion.to_vec().narrowed()?, maps.lines.len(), Carrier::Wide(maps))
        } else {
            let maps = Maps::new(matrix)?;
            (maps.torsion.to_vec(), maps.lines.len(), Carrier::Own(maps))
        };
        Ok(Self { torsion, shape: (summands, matrix.ncols()), maps })
    }

    fn apply(
        &self,
        operation: &'static str,
        vectors: &SparseMatrix<R>,
        there: bool,
    ) -> Result<SparseMatrix<R>> {
        let shape = if there { (self.shape.1, self.shape.0) } else { self.shape };
        edr_matrix::require(vectors.ncols() == shape.0, operation, vectors.shape(), shape)?;
        match &self.maps {
            Carrier::Wide(maps) => maps.apply(&vectors.wide(), there)?.narrowed(),
            Carrier::Own(_) if const { R::INTEGERS.is_some() } => {
                unreachable!("integers are widened")
            }
            Carrier::Own(maps) => maps.apply(vectors, there),
        }
    }

    /// The invariant factors dᵢ that are not units.
    pub fn torsion(&self) -> &[R] {
        &self.torsion
    }

    /// The number f of free summands.
    pub fn free_rank(&self) -> usize {
        self.shape.0 - self.torsion.len()
    }

    /// A generator of each summand, one a row, the torsion first.
    pub fn generators(&self) -> Result<SparseMatrix<R>> {
        self.combinations(&SparseMatrix::identity(self.shape.0)?)
    }

    /// The class of each row of `vectors`, with a column for each summand, reduced modulo its dᵢ.
    /// It is zero exactly for a combination of the rows of M.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless `vectors` has as many columns as M.
    pub fn coordinates(&self, vectors: &SparseMatrix<R>) -> Result<SparseMatrix<R>> {
        self.apply("take coordinates", vectors, true)
    }

    /// `coordinates` times the [generators](Self::generators).
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless `coordinates` has a column for each summand.
    pub fn combinations(&self, coordinates: &SparseMatrix<R>) -> Result<SparseMatrix<R>> {
        self.apply("combine generators", coordinates, false)
    }
}

impl<R: fmt::Debug> fmt::Debug for SparseCokernel<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let free_rank = self.shape.0 - self.torsion.len();
        let mut fields = f.debug_struct("SparseCokernel");
        fields
            .field("torsion", &self.torsion)
            .field("free_rank", &free_rank)
            .finish_non_exhaustive()
    }
}

/// As `Z^2 ⊕ Z/2 ⊕ (Z/6)^3`, or `0`.
impl<R: Notation> fmt::Display for SparseCokernel<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&write_module(&R::ring_name(), self.shape.0 - self.torsion.len(), &self.torsion))
    }
}
