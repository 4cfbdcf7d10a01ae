//! The invariant factors of a matrix with a short side, by Bareiss's elimination.
//!
//! After k − 1 steps the entries left are minors of order k, so their gcd is a multiple of the
//! product of the first k factors, and elimination modulo it finds them. For a nonsingular matrix
//! take the minors one short of the determinant, whose gcd is small.

mod limbs;

use edr_matrix::bareiss;
use edr_matrix::modular::most_bits;
use edr_matrix::{BigInt, Matrix, Result, progress};
use edr_ring::{DvdRing, GcdDomain, One, Zero};
use limbs::Limbs;

use crate::integer::group::subgroup::factors_modulo;

/// Minors up to this size are faster in fixed limbs; past it, subquadratic products win.
const LIMB_BITS: u64 = 1 << 14;

/// The minors of one order that border the pivots so far.
trait Block: Sized {
    /// Pivots on a nonzero entry, if there is one, and gives the block of the next order.
    /// `before` is the block that this one came from.
    fn next(&mut self, before: Option<&Self>) -> Option<Self>;

    /// The gcd of the entries.
    fn gcd(&self) -> BigInt;
}

pub(crate) fn invariant_factors(matrix: &Matrix<BigInt>) -> Result<Vec<BigInt>> {
    Ok(from_submatrix(matrix, matrix, u64::MAX)?.expect("it is the whole matrix"))
}

/// The factors of `matrix` from the minors of `head`, a submatrix with its lines in any order; or
/// `None` if that is smaller and not of full rank, so that its rank may be too low, or if the gcd
/// of the last minors has over so many bits.
pub(crate) fn from_submatrix(
    matrix: &Matrix<BigInt>,
    head: &Matrix<BigInt>,
    gcd_bits: u64,
) -> Result<Option<Vec<BigInt>>> {
    let (bits, side) = (most_bits(head), head.nrows().min(head.ncols()));
    debug_assert_eq!(side, matrix.nrows().min(matrix.ncols()));
    // The inverse at each step pays only over many entries.
    let (rank, multiple, determinant) =
        if bits * side as u64 <= LIMB_BITS.min(128 * (side * side) as u64) {
            eliminate(Limbs::new(head, bits), head.shape())?
        } else {
            eliminate(head.clone(), head.shape())?
        };
    if rank < side && head.shape() != matrix.shape() || multiple.bits() > gcd_bits {
        return Ok(None);
    }
    let mut factors = factors_modulo(matrix, &multiple, rank - usize::from(determinant.is_some()))?;
    factors.extend(determinant.map(|d| d.divide_exactly(&factors.iter().product())));
    Ok(Some(factors))
}

/// The rank, and a multiple of the product of the factors; but of a nonsingular matrix, a multiple
/// of the product of all but the last, and the determinant.
fn eliminate<B: Block>(
    mut block: B,
    (m, n): (usize, usize),
) -> Result<(usize, BigInt, Option<BigInt>)> {
    // The last two blocks that are not all zero.
    let (mut before, mut last, mut rank) = (None, None, 0);
    while let Some(next) = block.next(last.as_ref()) {
        progress::report("fraction-free elimination", rank, m.min(n))?;
        before = last.replace(std::mem::replace(&mut block, next));
        rank += 1;
    }
    let gcd = |block: Option<B>| block.map_or_else(BigInt::one, |block| block.gcd());
    let is_nonsingular = rank > 0 && (m, n) == (rank, rank);
    Ok(if is_nonsingular { (rank, gcd(before), Some(gcd(last))) } else { (rank, gcd(last), None) })
}

impl Block for Matrix<BigInt> {
    fn next(&mut self, before: Option<&Self>) -> Option<Self> {
        let at = self.entries().iter().position(|x| !x.is_zero())?;
        self.swap_rows(0, at / self.ncols());
        self.swap_columns(0, at % self.ncols());
        let mut next = self.clone();
        bareiss::step(&mut next, 0, 1, before.map_or(&BigInt::one(), |before| &before[(0, 0)]));
        Some(next.block(1.., 1..))
    }

    fn gcd(&self) -> BigInt {
        BigInt::gcd_of(self.entries())
    }
}
