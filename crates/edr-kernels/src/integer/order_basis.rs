//! Rational reconstruction of a whole m×m matrix Y, one p-adic digit at a time: the integer
//! analogue of an order basis for matrix Padé approximation.
//!
//! With Y known modulo q, we keep a short basis of the lattice of the `(d, e)` with `d·Y ≡ e`. If
//! `Y = D⁻¹·E`, the rows of `[D E]` are in it, and once q passes the square of their size they are
//! its shortest vectors. Floating point only chooses the operations, which are unimodular.

use edr_ring::{BigInt, DvdRing};

use super::bounds::scaled;
use super::product::product;
use crate::float::modulus::Modulus;
use crate::float::schnorr_euchner;
use crate::integer::bounds::most_bits;
use crate::{Array, Result};

/// With a digit's 23 bits and a sum of up to 64 terms, so many leading bits stay exact in `f64`.
const LEADING_BITS: u64 = 22;

pub(crate) struct OrderBasis {
    prime: Modulus,
    /// 2m rows `(d, e, ρ)`, with `d·Y − e = q·ρ` for the digits of Y so far.
    rows: Array<BigInt>,
}

impl OrderBasis {
    /// The basis for q = 1.
    pub(crate) fn new(m: usize, prime: Modulus) -> Self {
        let entry = |i, j| i8::from(i == j) - i8::from(i >= m && j == i + m);
        Self { prime, rows: Array::from_fn(2 * m, 3 * m, |i, j| entry(i, j).into()) }
    }

    /// `[D E]`, the first m vectors.
    pub(crate) fn shortest(&self) -> Array<BigInt> {
        self.rows.block(0..self.rows.nrows / 2, 0..self.rows.nrows)
    }

    /// Takes in the next digit of Y, whose entries may be of any size. Says whether the shortest
    /// vectors foretold it, which false ones all but never do.
    pub(crate) fn push(&mut self, digit: &Array<BigInt>) -> Result<bool> {
        let (m, prime) = (digit.nrows, self.prime);
        let images = product(&self.rows.block(0..2 * m, 0..m), digit);
        (0..2 * m).for_each(|i| {
            self.rows.row_mut(i)[2 * m..].iter_mut().zip(images.row(i)).for_each(|(x, y)| *x += y)
        });
        let residues = Array::from_fn(2 * m, m, |i, j| prime.residue(&self.rows[(i, 2 * m + j)]));
        let foretold = residues.entries[..m * m].iter().all(|&x| x == 0.0);

        // `[T·B | T]` for the leading bits B of the basis, as T is reduced.
        let t = kernel_modulo(residues, prime);
        let basis = self.rows.block(0..2 * m, 0..2 * m);
        let shift = most_bits(&basis).saturating_sub(LEADING_BITS);
        let leading = basis.map(|x| scaled(x, shift));
        let mut lattice = Array::from_fn(2 * m, 4 * m, |i, j| match j.checked_sub(2 * m) {
            None => (0..2 * m).map(|l| t[(i, l)] * leading[(l, j)]).sum(),
            Some(j) => t[(i, j)],
        });
        schnorr_euchner::reduce(&mut lattice, 2 * m)?;
        let t = Array::from_fn(2 * m, 2 * m, |i, j| BigInt::from(lattice[(i, 2 * m + j)] as i64));

        self.rows = product(&t, &self.rows);
        let p = BigInt::from(prime.value());
        for row in self.rows.entries.chunks_mut(3 * m) {
            row[2 * m..].iter_mut().for_each(|x| *x = x.divide_exactly(&p));
        }
        Ok(foretold)
    }
}

/// A basis of the integer vectors t with `t·residues ≡ 0`: p times the unit vector of each pivot
/// row, and for each other row what clears it.
fn kernel_modulo(mut residues: Array<f64>, prime: Modulus) -> Array<f64> {
    let n = residues.nrows;
    let (mut t, mut others) =
        (Array::from_fn(n, n, |i, j| f64::from(i == j)), Vec::from_iter(0..n));
    for j in 0..residues.ncols {
        let Some(at) = others.iter().position(|&i| residues[(i, j)] != 0.0) else { continue };
        let pivot = others.remove(at);
        let inverse = prime.inverse(residues[(pivot, j)]);
        for &i in &others {
            let factor = prime.reduce(residues[(i, j)] * inverse);
            for [row, source] in [&mut residues, &mut t].map(|m| m.two_rows_mut(i, pivot)) {
                row.iter_mut().zip(source).for_each(|(x, y)| *x = prime.reduce(*x - factor * *y));
            }
        }
        t.row_mut(pivot).fill(0.0);
        t[(pivot, pivot)] = prime.value().into();
    }
    t
}
