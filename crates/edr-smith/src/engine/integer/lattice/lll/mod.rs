//! Lattice reduction. Every step is a unimodular operation on exact integers, so floating point
//! and the limits on effort affect only how short the basis is.

mod gram;
mod leading_bits;

use edr_kernels::Route;
use edr_kernels::float::schnorr_euchner;
use edr_kernels::integer::bounds::most_bits;
use edr_matrix::{BigInt, Matrix, Result, memory};
pub(crate) use leading_bits::reduce_roughly;
use num_traits::ToPrimitive;

/// So many vectors are LLL-reduced among themselves; the time grows as the fourth power.
pub(crate) const BLOCK: usize = 40;

/// How many vectors to reduce together, in a lattice whose index has so many `bits`. A pass of
/// [`reduce_roughly`] takes some 25 of them off, in about 2 ms for a whole block.
pub(crate) fn block_for(bits: u64) -> usize {
    const BITS: f64 = 8000.0;
    ((BLOCK as f64 * (BITS / bits.max(1) as f64).sqrt()) as usize).clamp(4, BLOCK)
}

/// With entries of at most so many bits, a double has precision to spare for size reduction.
const SHORT_BITS: u64 = 24;

/// Rows times rows times columns that floating point gets through in a few seconds.
const FLOATING_EFFORT: u64 = 1 << 32;

/// LLL-reduces the first `block` of these independent rows, and size-reduces the later rows, as far
/// as a second or two allow. Long rows are best last.
pub(crate) fn reduce(basis: Matrix<BigInt>, block: usize) -> Result<Matrix<BigInt>> {
    let (_step, (d, n)) = (Route::Reduction.start(basis.shape()), basis.shape());
    if d <= 2 * BLOCK || most_bits(basis.array()) > SHORT_BITS {
        return gram::reduce(basis, block);
    }
    let count = d.min(block.max((FLOATING_EFFORT / n as u64).isqrt() as usize));
    let first = gram::reduce(basis.block(..block, ..), block)?.map(to_float);
    let mut rows =
        first.above(Matrix::from_fn(count - block, n, |i, j| to_float(&basis[(block + i, j)])));
    schnorr_euchner::reduce(rows.array_mut(), 0)?;
    Ok(rows.map(|&x| BigInt::from(x as i64)).above(basis.block(count.., ..)))
}

/// LLL-reduces the first `block` of these independent rows, with the constant 0.99, and takes from
/// each of the `vectors` a nearby one of the lattice, by Babai's nearest plane. Gives both.
pub(crate) fn shorten(
    mut basis: Matrix<BigInt>,
    block: usize,
    vectors: Matrix<BigInt>,
) -> Result<(Matrix<BigInt>, Matrix<BigInt>)> {
    let (_step, d) = (Route::Reduction.start(basis.shape()), basis.nrows());
    memory::require(memory::array::<[BigInt; 3]>(d, basis.ncols()))?;
    if d > BLOCK && most_bits(basis.array()) <= SHORT_BITS {
        let mut rows = basis.map(to_float);
        schnorr_euchner::reduce(rows.array_mut(), block.min(d))?;
        basis = rows.map(|&x| BigInt::from(x as i64));
    }
    let mut all = gram::reduce_with(basis.vstack(&vectors)?, d, block, 0.99)?;
    // The nearest plane need not be nearer than the origin.
    let square = |row: &[BigInt]| row.iter().map(|x| x * x).sum::<BigInt>();
    for (i, row) in vectors.rows().enumerate() {
        if square(row) <= square(all.row(d + i)) {
            all.row_mut(d + i).clone_from_slice(row);
        }
    }
    Ok((all.block(..d, ..), all.block(d.., ..)))
}

fn to_float(x: &BigInt) -> f64 {
    x.to_f64().expect("a BigInt always has a nearest f64")
}
