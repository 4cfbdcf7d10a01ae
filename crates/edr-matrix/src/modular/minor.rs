//! The rank profile modulo a prime, and its proof.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, OnceLock};

use edr_ring::BigInt;

use super::bounds::{hadamard_bits, most_bits};
use super::elimination::{Echelon, invert};
use super::expansion::Expansion;
use super::lifting::{System, prime_limit};
use super::modulus::Modulus;
use super::{Valuations, primes, short};
use crate::integer::Sizes;
use crate::{Matrix, Result};

/// The side of a matrix B that an unknown vector stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// `x·B = t`: the entries of x go with the rows.
    Left,
    /// `B·x = t`: the entries of x go with the columns.
    Right,
}

impl Side {
    /// The other side.
    pub fn opposite(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }
}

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
    pub(super) matrix: &'a Matrix<BigInt>,
    /// The most bits of an entry, and about the mean.
    pub(super) entry_bits: u64,
    pub(super) mean_bits: f64,
    /// The matrix again, if its entries are [short].
    short: Option<Matrix<f32>>,
    /// For each side: the indices in B, then the others, both ascending.
    order: [Vec<usize>; 2],
    pub(super) prime: Modulus,
    /// B⁻¹ and det B modulo the prime.
    inverse: Matrix<f32>,
    pub(super) residue: f64,
    /// Hadamard's bound on B, by each side.
    pub(super) hadamard: [f64; 2],
    pub(super) determinant: OnceLock<BigInt>,
    pub(super) denominator: OnceLock<BigInt>,
    pub(super) cofactors: [OnceLock<BigInt>; 2],
    pub(super) solutions: [OnceLock<(Matrix<BigInt>, BigInt)>; 2],
    valuations: Mutex<BTreeMap<u32, Valuations>>,
}

impl<'a> MaximalMinor<'a> {
    /// Finds B in `matrix`.
    pub fn new(matrix: &'a Matrix<BigInt>) -> Result<Self> {
        Self::with_seed(matrix, 0)
    }

    /// Finds B by way of primes drawn from `seed`. B lies in the first rows and columns that are
    /// independent modulo one of them; for nearly every seed these are the first over Z too.
    #[doc(hidden)]
    pub fn with_seed(matrix: &'a Matrix<BigInt>, seed: u64) -> Result<Self> {
        crate::memory::estimate::maximal_minor(matrix)?;
        let mut rng = fastrand::Rng::with_seed(seed);
        loop {
            let minor = Self::modulo_a_prime(matrix, &mut rng)?;
            if minor.is_maximal()? {
                return Ok(minor);
            }
        }
    }

    /// A nonsingular minor, which is maximal unless the prime is unlucky.
    fn modulo_a_prime(matrix: &'a Matrix<BigInt>, rng: &mut fastrand::Rng) -> Result<Self> {
        let (m, n) = matrix.shape();
        let (short, bits) = short::copy(matrix).unzip();
        let entry_bits = bits.unwrap_or_else(|| most_bits(matrix));
        let prime = primes::random(prime_limit(m.min(n).max(1), entry_bits), rng);
        let residues = residues(matrix, short.as_ref(), entry_bits, prime);
        let Echelon { matrix: tableau, mut rows, mut columns, determinant } =
            invert(residues, prime)?;

        let r = rows.len();
        let mut sorted: Vec<usize> = (0..r).collect();
        sorted.sort_unstable_by_key(|&k| columns[k]);
        let inverse = short::from_rows((r, r), |i, out| {
            out.iter_mut().zip(tableau.row(rows[sorted[i]])).for_each(|(out, &x)| *out = x as f32);
        });
        drop(tableau);
        columns[..r].sort_unstable();
        columns[r..].sort_unstable();
        let others: Vec<usize> = (0..m).filter(|i| rows.binary_search(i).is_err()).collect();
        rows.extend(others);
        Ok(Self {
            matrix,
            entry_bits,
            mean_bits: bits.map_or_else(|| Sizes::new(matrix).mean_bits(), |bits| bits as f64),
            hadamard: match &short {
                Some(short) => short::hadamard_bits(short, &rows[..r], &columns[..r]),
                None => hadamard_bits(r, |i, j| &matrix[(rows[i], columns[j])]),
            },
            short,
            order: [rows, columns],
            prime,
            inverse,
            residue: determinant,
            determinant: OnceLock::new(),
            denominator: OnceLock::new(),
            cofactors: Default::default(),
            solutions: Default::default(),
            valuations: Mutex::default(),
        })
    }

    /// The order of B, which is the rank of the matrix.
    pub fn rank(&self) -> usize {
        self.inverse.nrows()
    }

    /// The rows of the matrix that B lies in, for the left side, or the columns, for the right.
    /// They ascend.
    pub fn pivots(&self, side: Side) -> &[usize] {
        &self.order[side as usize][..self.rank()]
    }

    /// The rows or columns that B does not lie in. They ascend.
    pub fn others(&self, side: Side) -> &[usize] {
        &self.order[side as usize][self.rank()..]
    }

    /// The rows (left) or columns (right) with these indices, cut down to B's width and laid out
    /// as rows. Those of the [`pivots`](Self::pivots) are B or its transpose.
    pub fn vectors(&self, side: Side, indices: &[usize]) -> Matrix<BigInt> {
        let across = self.pivots(side.opposite());
        Matrix::from_fn(indices.len(), across.len(), |i, j| {
            self.oriented(side, indices[i], across[j]).clone()
        })
    }

    #[inline]
    fn oriented(&self, side: Side, i: usize, j: usize) -> &'a BigInt {
        &self.matrix[if side == Side::Left { (i, j) } else { (j, i) }]
    }

    /// An entry of the matrix with B moved to its corner, and transposed for the right side.
    #[inline(always)]
    pub(super) fn entry(&self, side: Side, i: usize, j: usize) -> &'a BigInt {
        self.oriented(side, self.order[side as usize][i], self.order[side.opposite() as usize][j])
    }

    /// Writes the start of row `i` of [`entry`](Self::entry), if the entries are short.
    pub(super) fn short_row<T: From<f32>>(
        &self,
        side: Side,
        i: usize,
        out: &mut [T],
    ) -> Option<()> {
        let (short, i) = (self.short.as_ref()?, self.order[side as usize][i]);
        let places = out.iter_mut().zip(&self.order[side.opposite() as usize]);
        match side {
            Side::Left => places.for_each(|(out, &j)| *out = short.row(i)[j].into()),
            Side::Right => places.for_each(|(out, &j)| *out = short[(j, i)].into()),
        }
        Some(())
    }

    /// The whole matrix modulo `modulus`.
    pub(super) fn residues(&self, modulus: Modulus) -> Matrix<f64> {
        residues(self.matrix, self.short.as_ref(), self.entry_bits, modulus)
    }

    /// A bound on log₂ of det B and of every minor of B.
    pub(super) fn minor_bits(&self) -> f64 {
        self.hadamard[0].min(self.hadamard[1])
    }

    /// The first r rows and `width` columns of [`entry`](Self::entry), ready to lift so many
    /// right-hand sides.
    pub(super) fn system(&self, side: Side, width: usize, rows: usize) -> System {
        let shape = (self.rank(), width);
        let matrix = if self.short.is_some() {
            let dense = short::from_rows(shape, |i, out| _ = self.short_row(side, i, out));
            Expansion { dense, outliers: Vec::new() }
        } else {
            Expansion::new(shape, self.entry_bits, self.prime, |i, j| self.entry(side, i, j))
        };
        match side {
            Side::Left => System::new(self.prime, &self.inverse, matrix, width, rows),
            Side::Right => System::new(self.prime, &self.inverse.transpose(), matrix, width, rows),
        }
    }

    pub(super) fn known_valuations(&self) -> MutexGuard<'_, BTreeMap<u32, Valuations>> {
        self.valuations.lock().expect("nothing panics with the lock")
    }
}

fn residues(
    matrix: &Matrix<BigInt>,
    short: Option<&Matrix<f32>>,
    bits: u64,
    modulus: Modulus,
) -> Matrix<f64> {
    let Some(short) = short else {
        return modulus.residues(matrix.shape(), bits, |i, j| &matrix[(i, j)]);
    };
    short::from_rows(short.shape(), |i, out| {
        out.iter_mut().zip(short.row(i)).for_each(|(out, &x)| *out = modulus.reduce(x.into()));
    })
}

/// The value in `cell`, computed now if this is the first time.
pub(super) fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}
