//! A nonsingular submatrix of a sparse integer matrix, factored modulo a prime.

use std::sync::OnceLock;

use edr_ring::BigInt;

use super::arithmetic::Words;
use super::bound::Bound;
use super::markowitz::{Factors, Plan, factor};
use crate::float::elimination::{Eliminated, eliminate, invert};
use crate::float::modulus::{MODULUS_LIMIT, Modulus};
use crate::float::primes;
use crate::lu::Costs;
use crate::permutation::{completed, is_odd};
use crate::rows::Rows;
use crate::{Array, Result, Side, memory, parameters};

/// A nonsingular submatrix B whose order is the rank modulo a prime. For nearly every prime that is
/// the rank over Z, which [`dependencies`](Self::dependencies) proves.
pub struct Minor<'a> {
    pub(crate) matrix: &'a Rows<BigInt>,
    pub(crate) prime: Modulus,
    /// For each side: the indices of the sparse pivots in order, those of the tail's, and the others.
    pub(crate) order: [Vec<u32>; 2],
    /// The sparse pivots. Their `rest` is cut down to a maximal minor.
    pub(crate) factors: Factors<u64>,
    /// The determinant of B, with its rows and columns ascending, modulo the prime.
    pub(crate) residue: u64,
    inverse: OnceLock<Array<f32>>,
    pub(crate) bound: OnceLock<Bound>,
    /// A better one from the caller, which may come after a lifting has needed the other.
    pub(crate) assumed: OnceLock<Bound>,
}

impl<'a> Minor<'a> {
    /// Finds B modulo a prime drawn from `seed`.
    pub fn new(matrix: &'a Rows<BigInt>, seed: u64) -> Result<Self> {
        let prime = primes::random(MODULUS_LIMIT, &mut fastrand::Rng::with_seed(seed));
        Self::modulo(matrix, prime, true)
    }

    /// Without `triangles`, B gives its rank and its `residue`, and solves nothing.
    pub(crate) fn modulo(
        matrix: &'a Rows<BigInt>,
        prime: Modulus,
        triangles: bool,
    ) -> Result<Self> {
        let words = Words { modulus: prime.word(), is_field: true };
        let dense_speedup =
            if triangles { parameters().lifting_speedup } else { parameters().dense_speedup };
        let plan = Plan { dense_speedup, triangles };
        let mut factors = factor(matrix, |_, _, x| words.modulus.reduce(x), &words, plan)?;
        let Eliminated { rows, columns, determinant, .. } =
            eliminate(dense(&factors.rest, words)?, prime, prime)?;
        let mut kept = [vec![false; factors.rest.nrows()], vec![false; factors.rest.ncols]];
        rows.iter().zip(columns).for_each(|(&i, j)| (kept[0][i], kept[1][j]) = (true, true));
        let tail = factors.rest.retain(|i| kept[0][i], |j| kept[1][j], |_| true);
        let rank = factors.diagonal.len() + rows.len();
        let order = [(0, matrix.nrows()), (1, matrix.ncols)].map(|(side, count)| {
            let tail = tail[side].iter().map(|&k| factors.rest_ids[side][k as usize]);
            completed(factors.pivots[side].iter().copied().chain(tail), count)
        });
        let [odd_rows, odd_columns] =
            [0, 1].map(|side| is_odd(order[side][..rank].iter().map(|&i| i as usize)));
        let signed = if odd_rows == odd_columns { determinant } else { -determinant };
        let first = words.modulus.positive(signed as i64);
        let residue =
            factors.diagonal.iter().fold(first, |all, &d| words.modulus.mul_add(all, d, 0));
        let (inverse, bound, assumed) = Default::default();
        Ok(Self { matrix, prime, order, factors, residue, inverse, bound, assumed })
    }

    /// The matrix that B lies in.
    pub fn matrix(&self) -> &'a Rows<BigInt> {
        self.matrix
    }

    /// The order of B.
    pub fn rank(&self) -> usize {
        self.factors.diagonal.len() + self.factors.rest.nrows()
    }

    /// The rows (left) or columns (right) that B does not lie in. They ascend.
    pub fn others(&self, side: Side) -> &[u32] {
        &self.order[side as usize][self.rank()..]
    }

    /// The rows (left) or columns (right) of the matrix that B does not lie in, as rows.
    pub fn other_lines(&self, side: Side) -> Rows<BigInt> {
        match side {
            _ if self.others(side).is_empty() => Rows::new(self.order[1 - side as usize].len()),
            Side::Left => self.matrix.select(self.others(side)),
            Side::Right => self.matrix.transpose().select(self.others(side)),
        }
    }

    /// B, with its rows and columns ascending.
    pub(crate) fn square(&self) -> Rows<BigInt> {
        let mut square = self.matrix.clone();
        let [rows, columns] = [Side::Left, Side::Right].map(|side| self.others(side));
        let inside = |others: &[u32], k: usize| others.binary_search(&(k as u32)).is_err();
        square.retain(|i| inside(rows, i), |j| inside(columns, j), |_| true);
        square
    }

    /// What work on B costs.
    pub fn costs(&self) -> Costs {
        let ([lower, upper], tail) = (&self.factors.triangles, self.factors.rest.nrows());
        let updates = (0..lower.nrows()).map(|k| lower.span(k).len() * upper.span(k).len()).sum();
        let digits = self.matrix.values.iter().map(|x| x.bits() as usize / 22 + 1).sum();
        Costs::new(self.rank(), digits, [lower.nnz() + upper.nnz(), updates], tail)
    }

    pub(crate) fn words(&self) -> Words {
        Words { modulus: self.prime.word(), is_field: true }
    }

    /// The inverses of the sparse pivots.
    pub(crate) fn reciprocals(&self) -> Vec<f64> {
        let words = self.words();
        let reciprocal = |&d| words.modulus.centered(words.modulus.invert(d)) as f64;
        self.factors.diagonal.iter().map(reciprocal).collect()
    }

    /// The inverse of the tail.
    pub(crate) fn tail_inverse(&self) -> Result<&Array<f32>> {
        if let Some(inverse) = self.inverse.get() {
            return Ok(inverse);
        }
        let Eliminated { matrix, columns, .. } =
            invert(dense(&self.factors.rest, self.words())?, self.prime)?;
        let mut rows = vec![0; columns.len()];
        columns.iter().enumerate().for_each(|(k, &j)| rows[j] = k);
        let inverse = Array::from_fn(rows.len(), rows.len(), |i, j| matrix[(rows[i], j)] as f32);
        Ok(self.inverse.get_or_init(|| inverse))
    }
}

/// Residues as the dense kernels hold them.
pub(crate) fn dense(rows: &Rows<u64>, words: Words) -> Result<Array<f64>> {
    memory::require(memory::array::<[f32; 4]>(rows.nrows(), rows.ncols))?;
    rows.to_array(0.0, |&x| words.modulus.centered(x) as f64)
}
