//! Elimination modulo any n > 1, which is never factored.

pub mod arithmetic;
mod combination;
pub mod howell;
pub mod limbs;
pub mod tableau;
pub mod triangle;
pub mod words;

use edr_ring::{Adequate, BigInt, GcdDomain, One};
use tableau::{Entries, Tableau};
use triangle::Triangle;

use crate::integer::unfactored::centered;
use crate::lu::UnitPivots;
use crate::rows::Rows;
use crate::sparse::rounds::unit_rounds;
use crate::{Result, parameters};

/// Evaluates `$body` with `$ring` as the fastest arithmetic modulo `$n`.
#[doc(hidden)]
#[macro_export]
macro_rules! with_arithmetic {
    ($n:expr, |$ring:ident| $body:expr) => {
        if let Some($ring) = &$crate::residues::words::InWords::new($n) {
            $body
        } else {
            let $ring = &$crate::residues::limbs::InLimbs::new($n);
            $body
        }
    };
}

/// Whether a matrix of this shape with so many nonzero entries is left to the dense engine.
pub fn is_filled((m, n): (usize, usize), nnz: usize) -> bool {
    let (places, filled) = parameters().residue_array;
    m.saturating_mul(n) <= places.max(nnz * filled)
}

/// The nonzero invariant factors modulo n of a matrix, which is held as an array.
pub fn dense_factors(n: &BigInt, shape: (usize, usize), entries: Entries) -> Result<Vec<BigInt>> {
    if n.is_one() {
        return Ok(Vec::new());
    }
    with_arithmetic!(n, |ring| Ok(
        Triangle::new(Tableau::of(ring, shape, entries)?, shape.1)?.factors
    ))
}

/// The nonzero invariant factors modulo n of a sparse matrix.
pub fn factors(n: &BigInt, matrix: &Rows<BigInt>) -> Result<Vec<BigInt>> {
    let dense = |m: &Rows<BigInt>| {
        dense_factors(n, m.shape(), &|visit| m.triplets().for_each(|(i, j, x)| visit(i, j, x)))
    };
    if n.is_one() || is_filled(matrix.shape(), matrix.nnz()) {
        return dense(matrix);
    }
    let (ones, rows) =
        unit_rounds(matrix.map(|x| if x.bits() < 2 { x.clone() } else { centered(x, n) }))?;
    let UnitPivots { diagonal, rest, .. } = UnitPivots::new(&rows, n, false)?;
    let others = match Way::new(n, rest.shape(), &rest.values) {
        Way::Dense => dense(&rest)?,
        Way::Divide(g) => {
            factors(&(n / &g), &rest.map(|x| x / &g))?.into_iter().map(|d| d * &g).collect()
        }
        Way::Split(parts) => {
            let (a, b) = (factors(&parts[0], &rest)?, factors(&parts[1], &rest)?);
            let product = |k| a.get(k).unwrap_or(&parts[0]) * b.get(k).unwrap_or(&parts[1]);
            (0..a.len().max(b.len())).map(product).collect()
        }
    };
    Ok([vec![BigInt::one(); ones + diagonal.len()], others].concat())
}

/// From the nonzero `factors` modulo n, the gcd of n and each of the first `count` over Z.
pub fn padded(mut factors: Vec<BigInt>, n: &BigInt, count: usize) -> Vec<BigInt> {
    factors.resize(count, n.clone());
    factors
}

/// What to do with a matrix S that has run out of units. Unless it is filled, a smaller modulus brings
/// units back.
pub enum Way {
    Dense,
    /// Take S/g modulo n/g, for this common divisor g. A transform of that is one of S, and is still
    /// invertible, as n/g has all the primes of n.
    Divide(BigInt),
    /// Join the answers modulo these coprime parts of n. They come from an entry that is neither a
    /// unit nor nilpotent, or from a g for which n/g lacks a prime.
    Split([BigInt; 2]),
}

impl Way {
    /// For a matrix with these nonzero `entries`.
    pub fn new(n: &BigInt, shape: (usize, usize), entries: &[BigInt]) -> Self {
        if is_filled(shape, entries.len()) {
            return Self::Dense;
        }
        let part = |x| Some(BigInt::gdco(x, n)).filter(|part| !part.is_one() && part != n);
        let content = BigInt::gcd_of([n].into_iter().chain(entries));
        let rest = n / &content;
        match if content.is_one() { entries.iter().find_map(part) } else { part(&rest) } {
            Some(part) => Self::Split([n / &part, part]),
            None if content.is_one() => Self::Dense,
            None => Self::Divide(content),
        }
    }
}
