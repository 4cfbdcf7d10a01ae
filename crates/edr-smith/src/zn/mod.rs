//! Linear algebra over Z/n, for any n ≥ 2, which is never factored.
//!
//! ```
//! use edr_smith::zn::Zn;
//! use edr_smith::{BigInt, Matrix};
//!
//! let big = |m: Matrix<i64>| m.map(|&x| BigInt::from(x));
//! let (ring, m) = (Zn::new(12).expect("12 ≥ 2"), big([[4, 1], [8, 5]].into()));
//! assert_eq!(ring.invariant_factors(&m)?, [1.into()]);
//! assert_eq!(ring.howell(&m)?, big([[4, 1], [0, 3]].into()));
//! assert!(ring.product(&ring.left_kernel(&m)?, &m)?.is_zero());
//! assert_eq!(ring.module(&m)?.to_string(), "Z/12");
//! # Ok::<(), edr_smith::Error>(())
//! ```
//!
//! Z/n has zero divisors, so it stands beside the hierarchy of domains: the ring is a value, [`Zn`],
//! whose methods take dense or sparse matrices of integers, and give entries in `0..n`. The canonical
//! associate of a residue is its gcd with n.

mod certificate;
mod dense;
mod module;
mod sparse;
mod storage;

use std::fmt;

use edr_kernels::Side;
use edr_matrix::{BigInt, Error, Result, SparseMatrix};
use edr_ring::{BezoutDomain, DvdRing, One};
pub use module::Module;
pub use storage::Storage;
use storage::{Sealed, Stored, View};

use crate::Transforms;
use crate::route::check_system;
use crate::zn::storage::Outcome;

/// The ring Z/n. Vectors are rows.
///
/// # Errors
/// Any method on matrices may give [`Error::OutOfMemory`], [`Error::TooLarge`] or
/// [`Error::Cancelled`], and [`Error::ShapeMismatch`] or [`Error::NotSquare`] for the wrong shapes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Zn {
    modulus: BigInt,
}

/// `P·M·Q = D` modulo n, with the transforms that were asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SmithForm<M> {
    /// The nonzero diagonal entries of D: divisors of n, each dividing the next.
    pub invariant_factors: Vec<BigInt>,
    /// The row transform, which is invertible modulo n.
    pub p: Option<M>,
    /// The column transform, which is invertible modulo n.
    pub q: Option<M>,
    /// The inverse of the row transform.
    pub p_inverse: Option<M>,
    /// The inverse of the column transform.
    pub q_inverse: Option<M>,
}

/// A cokernel as a sum of cyclic modules, the torsion first.
struct Summands {
    /// Divisors of n, each dividing the next.
    orders: Vec<BigInt>,
    /// A row of Q⁻¹ for each summand.
    generators: Option<Stored>,
    /// The map onto the sum: a column of Q for each summand.
    projection: Option<Stored>,
}

/// Which parts of [`Summands`] to find.
#[derive(Clone, Copy)]
struct Wanted {
    /// Whether to count the summands of order 1.
    units: bool,
    generators: bool,
    projection: bool,
}

impl Zn {
    /// The ring with this modulus, unless it is under 2.
    pub fn new(modulus: impl Into<BigInt>) -> Option<Self> {
        Some(Self { modulus: modulus.into() }).filter(|ring| ring.modulus > BigInt::one())
    }

    /// n.
    pub fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// The inverse of `x`, if it is a unit.
    pub fn inverse(&self, x: &BigInt) -> Option<BigInt> {
        let egcd = x.egcd(&self.modulus);
        egcd.gcd.is_one().then(|| egcd.x.residue(&self.modulus))
    }

    /// The matrix with its entries in `0..n`.
    pub fn reduce<M: Storage>(&self, matrix: &M) -> Result<M> {
        Sealed::view(matrix).residues(&self.modulus).stored()
    }

    /// `a·b`.
    pub fn product<M: Storage>(&self, a: &M, b: &M) -> Result<M> {
        Sealed::view(a).times(Sealed::view(b))?.as_input().residues(&self.modulus).stored()
    }

    /// The nonzero diagonal entries of the Smith form: divisors of n, each dividing the next.
    pub fn invariant_factors<M: Storage>(&self, matrix: &M) -> Result<Vec<BigInt>> {
        sparse::factors(&self.modulus, Sealed::view(matrix))
    }

    /// The number of nonzero invariant factors, which is the fewest vectors that span the rows, or
    /// the columns. Unlike a rank over a domain, it may be full when there is a kernel.
    pub fn rank<M: Storage>(&self, matrix: &M) -> Result<usize> {
        Ok(self.invariant_factors(matrix)?.len())
    }

    /// The Smith form with the `wanted` transforms. Only those of one call go together.
    pub fn smith<M: Storage>(&self, matrix: &M, wanted: Transforms) -> Result<SmithForm<M>> {
        let has_inverse = wanted.contains(Transforms::P_INVERSE);
        let needed = if has_inverse { wanted | Transforms::P } else { wanted };
        let (invariant_factors, transforms) = match wanted {
            Transforms::NONE => (self.invariant_factors(matrix)?, [None, None, None]),
            _ => dense::smith(&self.modulus, Sealed::view(matrix), needed)?,
        };
        let [p, q, q_inverse] = transforms.map(|t| t.map(Stored::stored::<M>).transpose());
        let (p, q, q_inverse) = (p?, q?, q_inverse?);
        let p_inverse = p.as_ref().filter(|_| has_inverse).map(|p| self.invert(p)).transpose()?;
        let p = p.filter(|_| wanted.contains(Transforms::P));
        Ok(SmithForm { invariant_factors, p, q, p_inverse, q_inverse })
    }

    /// The Howell form, which is the same for any two matrices of one shape with one row space.
    ///
    /// It is in echelon form, each pivot divides n, the entries above a pivot are less than it, and
    /// the rows that start with j zeros span all the vectors of the row space that do. That can take
    /// more rows than M has. If it takes fewer, zero rows make up the number.
    pub fn howell<M: Storage>(&self, matrix: &M) -> Result<M> {
        sparse::howell(&self.modulus, Sealed::view(matrix))?.stored()
    }

    /// The [Howell form](Self::howell) H, and a U with `U·M = H`, which is invertible if it is square.
    pub fn howell_with_transform<M: Storage>(&self, matrix: &M) -> Result<(M, M)> {
        let (h, u) = dense::howell(&self.modulus, Sealed::view(matrix), true)?;
        Ok((h.stored()?, u.expect("it was asked for").stored()?))
    }

    /// The determinant.
    pub fn determinant<M: Storage>(&self, matrix: &M) -> Result<BigInt> {
        sparse::determinant(&self.modulus, square(Sealed::view(matrix))?)
    }

    /// The inverse matrix.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if the determinant is not a unit.
    pub fn invert<M: Storage>(&self, matrix: &M) -> Result<M> {
        let matrix = square(Sealed::view(matrix))?;
        let identity = SparseMatrix::identity(matrix.shape().0)?;
        sparse::solve(&self.modulus, matrix, Sealed::view(&identity))?
            .ok_or(Error::NotInvertible)?
            .stored()
    }

    /// Generators, one a row, of the solutions of `x·M = 0`. They are as few as can be, and the
    /// solutions are the direct sum of their spans.
    pub fn left_kernel<M: Storage>(&self, matrix: &M) -> Result<M> {
        sparse::kernel(&self.modulus, Sealed::view(matrix).transposed())?.stored()
    }

    /// The same, also one a row, for `M·x = 0`.
    pub fn right_kernel<M: Storage>(&self, matrix: &M) -> Result<M> {
        sparse::kernel(&self.modulus, Sealed::view(matrix))?.view().transpose().stored()
    }

    /// An X with `X·M = target`, if there is one.
    pub fn solve_left<M: Storage>(&self, matrix: &M, target: &M) -> Result<Option<M>> {
        let (m, b) = (Sealed::view(matrix), Sealed::view(target));
        check_system(m.shape(), b.shape(), Side::Left)?;
        sparse::solve(&self.modulus, m.transposed(), b.transposed())?
            .map(Stored::stored)
            .transpose()
    }

    /// An X with `M·X = target`, if there is one.
    pub fn solve_right<M: Storage>(&self, matrix: &M, target: &M) -> Result<Option<M>> {
        let (m, b) = (Sealed::view(matrix), Sealed::view(target));
        check_system(m.shape(), b.shape(), Side::Right)?;
        sparse::solve(&self.modulus, m, b)?.map(Stored::stored).transpose()
    }
}

/// As `Z/12`.
impl fmt::Display for Zn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("Z/{}", self.modulus))
    }
}

fn square(matrix: View) -> Result<View> {
    let (rows, cols) = matrix.shape();
    if rows == cols { Ok(matrix) } else { Err(Error::NotSquare { rows, cols }) }
}
