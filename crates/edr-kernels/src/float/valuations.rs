//! Elimination modulo a power of a small prime.

use super::elimination::{Eliminated, eliminate};
use super::modulus::{MODULUS_LIMIT, Modulus};
use crate::permutation::others;
use crate::{Array, Result, Route};

/// How often a prime divides each pivot of an elimination that always takes a pivot it divides
/// least. The first k of these add up to its valuation in the gcd of the minors of order k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Valuations {
    /// One for each pivot, ascending.
    pub exponents: Vec<u32>,
    /// So many are exact. The word ran out before the rest, which are lower bounds.
    pub exact: usize,
}

impl Valuations {
    /// Of so many pivots of a `matrix` of residues modulo the highest power of `prime` that is a
    /// modulus. `level` takes the pivots that are units modulo a power, and gives their number; it
    /// leaves their Schur complement, divided by the prime.
    pub(crate) fn by_levels<M>(
        mut matrix: M,
        prime: u32,
        rank: usize,
        level: impl Fn(M, Modulus) -> Result<(usize, M)>,
    ) -> Result<Self> {
        let (precision, mut exponents) = (MODULUS_LIMIT.ilog(prime), Vec::new());
        for exponent in 0..precision {
            let pivots;
            (pivots, matrix) = level(matrix, Modulus::new(prime.pow(precision - exponent)))?;
            exponents.resize(exponents.len() + pivots, exponent);
            if exponents.len() >= rank {
                break;
            }
        }
        let exact = exponents.len();
        exponents.resize(rank, precision);
        Ok(Self { exponents, exact })
    }
}

/// Those of so many pivots of a matrix of words.
pub fn of_words(matrix: &Array<i32>, prime: u32, rank: usize) -> Result<Valuations> {
    let (_step, highest) = (Route::Valuations.start(matrix.shape()), highest_power(prime));
    let residues = Array::tabulate(matrix.shape(), 1, |i, out| {
        out.iter_mut().zip(matrix.row(i)).for_each(|(out, &x)| *out = highest.reduce(x.into()));
    });
    Valuations::by_levels(residues, prime, rank, |block, power| {
        dense_level(block, power, Modulus::new(prime))
    })
}

/// The highest power of `prime` that is a modulus.
pub(crate) fn highest_power(prime: u32) -> Modulus {
    Modulus::new(prime.pow(MODULUS_LIMIT.ilog(prime)))
}

/// A level of [`Valuations::by_levels`], on an array.
pub(crate) fn dense_level(
    block: Array<f64>,
    power: Modulus,
    prime: Modulus,
) -> Result<(usize, Array<f64>)> {
    let Eliminated { matrix, rows, .. } = eliminate(block, power, prime)?;
    let rest = others(&rows, 0..matrix.nrows);
    let quotient = |i: usize, j| prime.div_rem(matrix[(rest[i], rows.len() + j)]).0;
    Ok((rows.len(), Array::from_fn(rest.len(), matrix.ncols - rows.len(), quotient)))
}
