//! Proven bounds on the determinant of a sparse matrix B, and on its cofactors.
//!
//! Hadamard's bound on a Laplacian is a third too long, and each 22 bits too many cost an
//! elimination. A Cholesky factorisation in floating point is nearly tight. Let G be positive
//! semidefinite: B itself if it is symmetric and diagonally dominant, and otherwise `B·Bᵀ`, both
//! scaled by powers of two. The computed factors of `G + 2δ·I` have a product `G + 2δ·I + E`, and
//! |Eᵢⱼ| is at most γ times the norms of rows i and j of the factor, where γ is the relative error of
//! the longest sum. So ‖E‖₂ is at most about γ·trace G, which δ is chosen to exceed. The symmetric
//! part of the product is then at least `G + δ·I`, and by the inequality of Ostrowski and Taussky
//! the product of the pivots is at least `det(G + δ·I)`. That is at least det G, and at least δ times
//! the norm of its adjugate.

use edr_ring::BigInt;
use num_traits::Signed;

use super::cholesky::determinant_bits;
use super::minor::Minor;
use crate::integer::bounds::{Squares, scaled};
use crate::rows::{NONE, Rows};
use crate::{Error, Result, memory, parameters};

/// Upper bounds on log₂ of absolute values.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bound {
    pub(crate) determinant: f64,
    pub(crate) cofactors: f64,
}

impl Minor<'_> {
    /// A bound on log₂|det B|.
    pub fn determinant_bits(&self) -> Result<f64> {
        Ok(self.bound()?.determinant)
    }

    /// Takes in a bound on log₂|det B| that the caller has proven.
    pub fn assume_determinant_bits(&self, bits: f64) {
        let known = self.bound.get().copied().unwrap_or_else(|| {
            let hadamard = hadamard_bits(&self.square());
            Bound { determinant: hadamard, cofactors: hadamard }
        });
        self.assumed.get_or_init(|| Bound { determinant: bits.min(known.determinant), ..known });
    }

    pub(crate) fn bound(&self) -> Result<Bound> {
        if let Some(bound) = self.assumed.get().or(self.bound.get()) {
            return Ok(*bound);
        }
        let bound = bound(&self.square())?;
        Ok(*self.bound.get_or_init(|| bound))
    }
}

/// `b` is square, with no zero row.
fn bound(b: &Rows<BigInt>) -> Result<Bound> {
    let transpose = b.transpose();
    let hadamard = hadamard_bits(b).min(hadamard_bits(&transpose));
    let tight = if hadamard < dominant_bits(b) + parameters().tight_bits {
        Ok(None)
    } else if is_dominant(b) {
        symmetric(b)
    } else if terms(&transpose) <= terms(b) {
        by_rows(b)
    } else {
        by_rows(&transpose)
    };
    match tight {
        Ok(Some(Bound { determinant, cofactors })) => {
            Ok(Bound { determinant: determinant.min(hadamard), cofactors: cofactors.min(hadamard) })
        }
        Ok(None) | Err(Error::OutOfMemory(_)) => {
            Ok(Bound { determinant: hadamard, cofactors: hadamard })
        }
        Err(error) => Err(error),
    }
}

fn hadamard_bits(b: &Rows<BigInt>) -> f64 {
    let norm = |i| {
        let mut squares = Squares::default();
        b.row(i).for_each(|(_, x)| squares.add(x));
        squares.norm_bits()
    };
    (0..b.nrows()).map(norm).sum()
}

/// A guess at log₂|det B|: the product of the largest entry of each row, if no two share a column.
fn dominant_bits(b: &Rows<BigInt>) -> f64 {
    let mut is_taken = vec![false; b.ncols];
    let bits = |i| {
        let (j, x) = b.row(i).max_by_key(|(_, x)| x.magnitude())?;
        let cut = x.bits().saturating_sub(60);
        (!std::mem::replace(&mut is_taken[j], true))
            .then(|| scaled(x, cut).abs().log2() + cut as f64)
    };
    (0..b.nrows()).map(bits).sum::<Option<f64>>().unwrap_or(0.0)
}

/// The products that `Bᵀ·B` takes.
fn terms(b: &Rows<BigInt>) -> u64 {
    (0..b.nrows()).map(|i| (b.span(i).len() as u64).pow(2)).fold(0, u64::saturating_add)
}

/// Whether B or −B is symmetric and diagonally dominant, with entries that `f64` holds.
fn is_dominant(b: &Rows<BigInt>) -> bool {
    let dominates = |sign: i64| {
        (0..b.nrows()).all(|i| {
            let term = |(j, x): (_, &BigInt)| if j == i { x * sign } else { -x.abs() };
            !b.row(i).map(term).sum::<BigInt>().is_negative()
        })
    };
    b.is_symmetric() && b.values.iter().all(|x| x.bits() <= 52) && (dominates(1) || dominates(-1))
}

/// G is `S·B·S`, with a diagonal in [1, 4).
fn symmetric(b: &Rows<BigInt>) -> Result<Option<Bound>> {
    let shifts: Vec<_> = (0..b.nrows()).map(|i| (b.at(i, i).bits() - 1) / 2).collect();
    let sign = if b.values.is_empty() || b.at(0, 0).is_positive() { 1.0 } else { -1.0 };
    let entry = |(i, j, x): (usize, usize, _)| {
        sign * scaled(x, 0) / (1_u64 << (shifts[i] + shifts[j])) as f64
    };
    let g = b.map(|_| ()).with_values(b.triplets().map(entry).collect());
    let scale = 2.0 * shifts.iter().sum::<u64>() as f64;
    Ok(shifted(&g)?.map(|[determinant, adjugate]| Bound {
        determinant: determinant + scale,
        cofactors: adjugate + scale,
    }))
}

/// G is `S·B·Bᵀ·S`, where the largest entry of each row of `S·B` is in [1, 2).
fn by_rows(b: &Rows<BigInt>) -> Result<Option<Bound>> {
    let n = b.nrows();
    let shifts: Vec<_> =
        (0..n).map(|i| b.row(i).map(|(_, x)| x.bits() - 1).max().unwrap_or(0)).collect();
    let entry = |(i, _, x): (usize, _, _)| {
        let cut = shifts[i].saturating_sub(62);
        scaled(x, cut) / (1_u64 << (shifts[i] - cut)) as f64
    };
    let columns = b.map(|_| ()).with_values(b.triplets().map(entry).collect()).transpose();
    // Rows in order of column add up an entry and its mirror image alike, so G is symmetric.
    let (rows, mut g, mut places) = (columns.transpose(), Rows::<f64>::new(n), vec![NONE; n]);
    let products =
        (0..n).map(|j| columns.span(j).len().saturating_pow(2)).fold(0, usize::saturating_add);
    memory::require(memory::array::<[f64; 4]>(products.min(n.saturating_mul(n)), 1))?;
    for i in 0..n {
        let start = g.nnz();
        for (j, x) in rows.row(i) {
            for (k, y) in columns.row(j) {
                if places[k] == NONE {
                    places[k] = (g.nnz() - start) as u32;
                    g.push(k, 0.0);
                }
                g.values[start + places[k] as usize] += x * y;
            }
        }
        g.columns[start..].iter().for_each(|&k| places[k as usize] = NONE);
        g.end_row();
    }
    let scale = shifts.iter().sum::<u64>() as f64;
    Ok(shifted(&g)?.map(|[determinant, adjugate]| Bound {
        determinant: determinant / 2.0 + scale,
        cofactors: adjugate / 2.0 + scale,
    }))
}

/// Bounds on log₂ of det G and of the norm of its adjugate.
fn shifted(g: &Rows<f64>) -> Result<Option<[f64; 2]>> {
    let n = g.nrows();
    let trace: f64 = (0..n).map(|i| g.at(i, i)).sum();
    // Twice the relative error of two sums of n terms: one makes an entry of G, the other of E.
    let delta = 2.0 * (n + 8) as f64 * f64::EPSILON * trace.max(1.0);
    if delta > 0.125 {
        return Ok(None);
    }
    Ok(determinant_bits(g, 2.0 * delta)?.map(|bits| [bits, bits - delta.log2()]))
}
