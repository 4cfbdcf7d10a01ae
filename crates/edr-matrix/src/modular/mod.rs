//! Exact integer linear algebra on word-size modular kernels.
//!
//! [`MaximalMinor`] finds the rank profile and proves it, then gives the determinant of the minor and
//! exact solutions of systems over it. Where the primes divide every maximal minor, fraction-free
//! elimination does all three.

mod determinant;
mod solve;

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock};

#[doc(inline)]
pub use edr_kernels::Side;
use edr_kernels::float::valuations::Valuations;
use edr_kernels::integer::minor::Minor;
use edr_kernels::{Route, parameters};
use edr_ring::BigInt;

use crate::{Matrix, Result, bareiss};

/// A nonsingular submatrix B of an integer matrix, whose order is proven to be the rank.
///
/// ```
/// use edr_matrix::modular::{MaximalMinor, Side};
/// use edr_matrix::{BigInt, Matrix};
///
/// let m = Matrix::from([[2, 4, 1], [4, 8, 2], [1, 2, 3]]).map(|&n| BigInt::from(n));
/// let minor = MaximalMinor::new(&m)?;
/// assert_eq!((minor.pivots(Side::Left), minor.pivots(Side::Right)), (&[0, 2][..], &[0, 2][..]));
/// assert_eq!(minor.determinant()?, &BigInt::from(5));
/// # Ok::<(), edr_matrix::Error>(())
/// ```
#[derive(Debug)]
pub struct MaximalMinor<'a> {
    minor: Minor<'a>,
    determinant: OnceLock<BigInt>,
    denominator: OnceLock<BigInt>,
    largest: OnceLock<Vec<BigInt>>,
    cofactors: [OnceLock<BigInt>; 2],
    solutions: [OnceLock<(Matrix<BigInt>, BigInt)>; 2],
    valuations: Mutex<BTreeMap<u32, Valuations>>,
}

impl<'a> MaximalMinor<'a> {
    /// Finds B in `matrix`.
    pub fn new(matrix: &'a Matrix<BigInt>) -> Result<Self> {
        Self::with_seed(matrix, 0)
    }

    /// Finds B by way of primes drawn from `seed`. B lies in the first rows and columns that are
    /// independent modulo one of them; for nearly every seed these are the first over Z too. Each seed
    /// draws one prime fewer than the last, and when they are spent B is the first over Z.
    #[doc(hidden)]
    pub fn with_seed(matrix: &'a Matrix<BigInt>, seed: u64) -> Result<Self> {
        crate::memory::estimate::maximal_minor(&matrix.0)?;
        let (_step, mut rng) =
            (Route::MaximalMinor.start(matrix.shape()), fastrand::Rng::with_seed(seed));
        let of = |minor| {
            let (determinant, denominator, largest, cofactors, solutions, valuations) =
                Default::default();
            Self { minor, determinant, denominator, largest, cofactors, solutions, valuations }
        };
        for _ in seed..parameters().prime_draws {
            let this = of(Minor::new(&matrix.0, &mut rng)?);
            if this.is_maximal()? {
                return Ok(this);
            }
        }
        let lines = [first_columns(matrix.transpose())?, first_columns(matrix.clone())?];
        Ok(of(Minor::new(&matrix.0, &mut rng)?.at(lines)))
    }

    /// The order of B, which is the rank of the matrix.
    pub fn rank(&self) -> usize {
        self.minor.rank()
    }

    /// The rows of the matrix that B lies in, for the left side, or the columns, for the right.
    /// They ascend.
    pub fn pivots(&self, side: Side) -> &[usize] {
        self.minor.pivots(side)
    }

    /// The rows or columns that B does not lie in. They ascend.
    pub fn others(&self, side: Side) -> &[usize] {
        self.minor.others(side)
    }

    /// The rows (left) or columns (right) with these indices, cut down to B's width and laid out
    /// as rows. Those of the [`pivots`](Self::pivots) are B or its transpose.
    pub fn vectors(&self, side: Side, indices: &[usize]) -> Matrix<BigInt> {
        Matrix(self.minor.vectors(side, indices))
    }

    /// The valuations of the pivots of the whole matrix at a `prime` under 2²³.
    #[doc(hidden)]
    pub fn valuations(&self, prime: u32) -> Result<Valuations> {
        let known = || self.valuations.lock().expect("nothing panics with the lock");
        if let Some(known) = known().get(&prime) {
            return Ok(known.clone());
        }
        let _step = Route::Valuations.start(self.minor.matrix.shape());
        let valuations = self.minor.valuations(prime)?;
        Ok(known().entry(prime).or_insert(valuations).clone())
    }

    /// Whether the rows of B span the other rows over Q (or the columns, if fewer are left).
    fn is_maximal(&self) -> Result<bool> {
        let side = if self.others(Side::Left).len() <= self.others(Side::Right).len() {
            Side::Left
        } else {
            Side::Right
        };
        let (r, count, width) =
            (self.rank(), self.others(side).len(), self.others(side.opposite()).len());
        if count == 0 || r == 0 {
            return Ok(count == 0 || self.minor.entry_bits == 0);
        }
        // Each step of lifting divides the whole residual, which on few rows of long entries is most of its cost.
        if self.minor.mean_bits <= 32.0 * r as f64 {
            return self.minor.spans(side, &self.likely_denominator(side)?);
        }
        let (y, denominator) = self.solve(side, &self.vectors(side, self.others(side)))?;
        let rest = |first: usize, rows| {
            Matrix::from_fn(rows, width, |i, j| self.minor.entry(side, first + i, r + j).clone())
        };
        Ok(y.try_mul(&rest(0, r))? == rest(r, count) * denominator)
    }
}

/// The first columns that are independent over Z, which takes no prime.
fn first_columns(mut matrix: Matrix<BigInt>) -> Result<Vec<usize>> {
    let width = matrix.ncols();
    Ok(bareiss::eliminate(&mut matrix, width, false)?.places.iter().map(|&(_, j)| j).collect())
}

/// The value in `cell`, computed now if this is the first time.
fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}
