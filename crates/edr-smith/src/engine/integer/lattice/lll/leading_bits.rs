//! LLL on leading bits, as Lehmer's gcd is Euclid's on them: reduce `[top bits | I]` in floating
//! point, apply the transform that the right half has recorded, and repeat. Of long entries the leading
//! quarter is taken, and reduced in the same way, so that few products are of full length.

use edr_kernels::float::schnorr_euchner;
use edr_kernels::integer::bounds::most_bits;
use edr_matrix::{BigInt, Matrix, Result, progress};

use super::to_float;

/// Leaves a double enough precision for Gram–Schmidt on a block.
pub(super) const LEADING_BITS: u64 = 30;

/// Longer entries are worth a level of recursion.
const LONG_BITS: u64 = 1024;

/// Another basis of the same lattice, close to LLL-reduced.
pub(crate) fn reduce_roughly(mut basis: Matrix<BigInt>) -> Result<Matrix<BigInt>> {
    let (d, n) = basis.shape();
    let total = most_bits(basis.array());
    loop {
        let before = most_bits(basis.array());
        progress::report(
            "reducing the basis",
            total.saturating_sub(before) as usize,
            total as usize,
        )?;
        let shift =
            before.saturating_sub(if before > LONG_BITS { before / 4 } else { LEADING_BITS });
        let transform = if before > LONG_BITS {
            reduce_roughly(basis.map(|x| x >> shift).hstack(&Matrix::identity(d))?)?.block(.., n..)
        } else {
            let mut rows = Matrix::from_fn(d, n + d, |i, j| match basis.get(i, j) {
                Some(x) => to_float(&(x >> shift)),
                None => f64::from(j == n + i),
            });
            schnorr_euchner::reduce(rows.array_mut(), d)?;
            Matrix::from_fn(d, d, |i, j| BigInt::from(rows[(i, n + j)] as i64))
        };
        basis = transform.try_mul(&basis)?;
        if shift == 0 || most_bits(basis.array()) + 2 > before {
            return Ok(basis);
        }
    }
}
