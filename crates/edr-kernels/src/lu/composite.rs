//! Sparse elimination on the entries that are units modulo any number.

use edr_ring::BigInt;
use edr_ring::word::WordModulus;

use super::arithmetic::{Residues, Words};
use super::markowitz::{Factors, Plan, factor};
use crate::lu::markowitz::is_odd_order;
use crate::rows::Rows;
use crate::{Result, parameters};

/// `M = Σ dₖ·lₖᵀ·uₖ + rest`, where dₖ is a unit, lₖ is 1 at the row of pivot k and uₖ is 1 at its
/// column. Entries are smaller than the modulus, and of either sign.
#[derive(Debug)]
pub struct UnitPivots {
    /// The rows of the pivots, and their columns.
    pub pivots: [Vec<u32>; 2],
    /// The dₖ.
    pub diagonal: Vec<BigInt>,
    /// The other entries of the lₖ, and of the uₖ, if they were asked for.
    pub triangles: [Rows<BigInt>; 2],
    /// The Schur complement, without its zero rows and columns.
    pub rest: Rows<BigInt>,
    /// The rows and the columns of M that `rest` lies in, ascending.
    pub rest_ids: [Vec<u32>; 2],
}

impl UnitPivots {
    /// Takes pivots for as long as that beats a dense elimination. `modulus` is over 1.
    pub fn new(matrix: &Rows<BigInt>, modulus: &BigInt, triangles: bool) -> Result<Self> {
        // The dense elimination is that in words, and half as fast.
        let plan = Plan { dense_speedup: parameters().dense_speedup / 2, triangles };
        let Ok(word) = i64::try_from(modulus) else {
            let residue = |_, _, x: &BigInt| x % modulus;
            return Ok(Self::of(factor(matrix, residue, &Residues::new(modulus), plan)?));
        };
        let words = Words { modulus: WordModulus::new(word as u64), is_field: false };
        Ok(Self::of(factor(matrix, |_, _, x| words.modulus.reduce(x), &words, plan)?))
    }

    fn of<V: Into<BigInt>>(factors: Factors<V>) -> Self {
        let Factors { pivots, diagonal, triangles, rest, rest_ids } = factors;
        let (diagonal, triangles) = (
            diagonal.into_iter().map(V::into).collect(),
            triangles.map(|rows| rows.convert(V::into)),
        );
        Self { pivots, diagonal, triangles, rest: rest.convert(V::into), rest_ids }
    }

    /// Whether moving the pivots to the start of the diagonal changes the sign of a determinant.
    pub fn is_odd(&self) -> bool {
        is_odd_order(&self.pivots, &self.rest_ids)
    }
}
