//! The rank profile of an integer matrix modulo a prime, and the determinant of its minor.

use edr_ring::BigInt;

use super::bounds::{hadamard_bits, most_bits};
use super::short;
use crate::float::elimination::{Eliminated, invert};
use crate::float::modulus::Modulus;
use crate::float::valuations::{Valuations, dense_level, highest_power};
use crate::float::{cholesky, elimination, primes};
use crate::lifting::dense::{System, prime_limit};
use crate::lifting::expansion::Expansion;
use crate::permutation::{order_by, others};
use crate::{Array, Result, Side, cost};

/// What one random combination most often misses of a common denominator.
pub const SMALL_FACTORS: u64 = 256 * 81 * 25 * 49 * 11 * 13 * 17 * 19 * 23;

/// A nonsingular submatrix B of an integer matrix, whose order is the rank modulo a prime.
#[derive(Debug)]
pub struct Minor<'a> {
    pub matrix: &'a Array<BigInt>,
    /// The most bits of an entry, and about the mean.
    pub entry_bits: u64,
    pub mean_bits: f64,
    /// The matrix again, if its entries are [short].
    short: Option<Array<f32>>,
    /// For each side: the indices in B, then the others, both ascending.
    order: [Vec<usize>; 2],
    pub prime: Modulus,
    /// B⁻¹ and det B modulo the prime, or no columns and 0 if B was [found without it](Self::at).
    inverse: Array<f32>,
    pub residue: f64,
    /// Hadamard's bound on B, by each side.
    hadamard: [f64; 2],
}

impl<'a> Minor<'a> {
    /// A nonsingular minor, which is maximal unless the prime is unlucky.
    pub fn new(matrix: &'a Array<BigInt>, rng: &mut fastrand::Rng) -> Result<Self> {
        let (m, n) = matrix.shape();
        let (short, bits) = short::copy(matrix).unzip();
        let entry_bits = bits.unwrap_or_else(|| most_bits(matrix));
        let prime = primes::random(prime_limit(m.min(n).max(1), entry_bits), rng);
        let residues = residues(matrix, short.as_ref(), entry_bits, prime);
        let Eliminated { matrix: tableau, mut rows, mut columns, determinant } =
            invert(residues, prime)?;

        let r = rows.len();
        let sorted = order_by(r, &|k| columns[k] as u64);
        let inverse = Array::tabulate((r, r), 1, |i, out| {
            out.iter_mut().zip(tableau.row(rows[sorted[i]])).for_each(|(out, &x)| *out = x as f32);
        });
        drop(tableau);
        columns[..r].sort_unstable();
        columns[r..].sort_unstable();
        rows.extend(others(&rows, 0..m));
        Ok(Self {
            matrix,
            entry_bits,
            mean_bits: bits.map_or_else(
                || matrix.entries.iter().map(|x| x.bits() as f64).sum::<f64>() / (m * n) as f64,
                |bits| bits as f64,
            ),
            hadamard: match &short {
                Some(short) => short::hadamard_bits(short, &rows[..r], &columns[..r]),
                None => hadamard_bits(r, |i, j| &matrix[(rows[i], columns[j])]),
            },
            short,
            order: [rows, columns],
            prime,
            inverse,
            residue: determinant,
        })
    }

    /// The minor in these ascending rows and columns instead. It [cannot lift](Self::can_lift).
    pub fn at(self, [mut rows, mut columns]: [Vec<usize>; 2]) -> Self {
        let (r, matrix) = (rows.len(), self.matrix);
        let hadamard = hadamard_bits(r, |i, j| &matrix[(rows[i], columns[j])]);
        rows.extend(others(&rows, 0..matrix.nrows));
        columns.extend(others(&columns, 0..matrix.ncols));
        let inverse = Array::new(r, 0, Vec::new());
        Self { order: [rows, columns], inverse, residue: 0.0, hadamard, ..self }
    }

    /// Whether B has been inverted modulo the prime.
    pub fn can_lift(&self) -> bool {
        self.residue != 0.0
    }

    /// The order of B, which is the rank of the matrix.
    pub fn rank(&self) -> usize {
        self.inverse.nrows
    }

    pub fn pivots(&self, side: Side) -> &[usize] {
        &self.order[side as usize][..self.rank()]
    }

    pub fn others(&self, side: Side) -> &[usize] {
        &self.order[side as usize][self.rank()..]
    }

    pub fn vectors(&self, side: Side, indices: &[usize]) -> Array<BigInt> {
        let across = self.pivots(side.opposite());
        Array::from_fn(indices.len(), across.len(), |i, j| {
            self.oriented(side, indices[i], across[j]).clone()
        })
    }

    #[inline]
    fn oriented(&self, side: Side, i: usize, j: usize) -> &'a BigInt {
        &self.matrix[if side == Side::Left { (i, j) } else { (j, i) }]
    }

    /// An entry of the matrix with B moved to its corner, and transposed for the right side.
    #[inline(always)]
    pub fn entry(&self, side: Side, i: usize, j: usize) -> &'a BigInt {
        self.oriented(side, self.order[side as usize][i], self.order[side.opposite() as usize][j])
    }

    /// Writes the start of row `i` of [`entry`](Self::entry), if the entries are short.
    pub(crate) fn short_row<T: From<f32>>(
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
    pub(crate) fn residues(&self, modulus: Modulus) -> Array<f64> {
        residues(self.matrix, self.short.as_ref(), self.entry_bits, modulus)
    }

    /// A bound on log₂ of det B and of every minor of B.
    pub fn minor_bits(&self) -> f64 {
        self.hadamard[0].min(self.hadamard[1])
    }

    /// A bound on log₂|det B| that is nearly always tight, at the price of two eliminations.
    pub fn cholesky_bits(&self) -> Result<f64> {
        let r = self.rank();
        let side =
            if self.hadamard[0] <= self.hadamard[1] + r as f64 { Side::Left } else { Side::Right };
        cholesky::determinant_bits(r, |i, out| match self.short_row(side, i, out) {
            Some(()) => 0,
            None => cholesky::rounded(|j| self.entry(side, i, j), out),
        })
    }

    /// `det B / divisor`, which has at most `bits` bits; `None` if the primes run out.
    pub fn quotient(&self, divisor: &BigInt, bits: f64) -> Result<Option<BigInt>> {
        let r = self.rank();
        let residues = |prime: Modulus| match self.matrix.shape() == (r, r) {
            true => self.residues(prime),
            false => prime.residues((r, r), self.entry_bits, |i, j| self.entry(Side::Left, i, j)),
        };
        let (known, each) = ((self.prime, self.residue), cost::multiply_adds(r * r * (r + 200)));
        primes::quotient(divisor, bits, known, each, &|prime| {
            elimination::determinant(residues(prime), prime)
        })
    }

    /// The valuations of the pivots of the whole matrix at a `prime` under 2²³.
    pub fn valuations(&self, prime: u32) -> Result<Valuations> {
        let level = |block, power| dense_level(block, power, Modulus::new(prime));
        Valuations::by_levels(self.residues(highest_power(prime)), prime, self.rank(), level)
    }

    /// The first r rows and `width` columns of [`entry`](Self::entry), ready to lift so many
    /// right-hand sides.
    pub(crate) fn system(&self, side: Side, width: usize, rows: usize) -> System {
        let shape = (self.rank(), width);
        let matrix = if self.short.is_some() {
            let dense = Array::tabulate(shape, 1, |i, out| _ = self.short_row(side, i, out));
            Expansion { dense, outliers: Vec::new() }
        } else {
            Expansion::new(shape, self.entry_bits, self.prime, |i, j| self.entry(side, i, j))
        };
        match side {
            Side::Left => System::new(self.prime, &self.inverse, matrix, width, rows),
            Side::Right => System::new(self.prime, &self.inverse.transpose(), matrix, width, rows),
        }
    }
}

fn residues(
    matrix: &Array<BigInt>,
    short: Option<&Array<f32>>,
    bits: u64,
    modulus: Modulus,
) -> Array<f64> {
    let Some(short) = short else {
        return modulus.residues(matrix.shape(), bits, |i, j| &matrix[(i, j)]);
    };
    Array::tabulate(short.shape(), 1, |i, out| {
        out.iter_mut().zip(short.row(i)).for_each(|(out, &x)| *out = modulus.reduce(x.into()));
    })
}
