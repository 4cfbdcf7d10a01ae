//! The Smith form by Kaplansky's reduction (section 6 of the paper), which needs no chain
//! condition and so works in rings that are not Noetherian.
//!
//! It has three layers: [`smith_mxn`] from any 2×2 routine; [`smith_2x2`] from the Kaplansky
//! condition; and the condition from one of the [`arrows`]. The other functions join the layers,
//! each from a different assumption on the ring.
//!
//! ```
//! use edr_smith::{Matrix, Transforms, euclidean, kaplansky};
//!
//! let m = Matrix::<i64>::from([[6, 10, 0], [0, 15, 0], [0, 0, 4]]);
//! assert_eq!(kaplansky::smith(&m, Transforms::NONE)?.invariant_factors, [1, 2, 180]);
//! let form = kaplansky::smith_mxn(&m, Transforms::NONE, euclidean::smith)?;
//! assert_eq!(form.invariant_factors, [1, 2, 180]);
//! # Ok::<(), edr_smith::Error>(())
//! ```

mod mxn;
mod two_by_two;

use edr_matrix::{BigInt, Matrix, Narrow, Result};
use edr_ring::{Adequate, BezoutDomain, Kaplansky, KrullDimOne, Pid, arrows};
pub use mxn::smith_mxn;
pub use two_by_two::smith_2x2;

use crate::{SmithForm, Transforms};

/// The Smith form, with the `wanted` transforms, from the ring's own Kaplansky condition.
pub fn smith<R: Kaplansky>(matrix: &Matrix<R>, wanted: Transforms) -> Result<SmithForm<R>> {
    match matrix.widen() {
        Some(wide) => from_condition(&wide, wanted, BigInt::kaplansky)?.narrowed(),
        None => from_condition(matrix, wanted, R::kaplansky),
    }
}

/// The Smith form over an adequate domain, from its `gdco`.
pub fn gdco_smith<R: Adequate>(matrix: &Matrix<R>, wanted: Transforms) -> Result<SmithForm<R>> {
    from_gdco(matrix, wanted, R::gdco, BigInt::gdco)
}

/// The Smith form over a Bézout domain of Krull dimension at most 1, whose witness gives a `gdco`.
pub fn krull_smith<R: KrullDimOne>(matrix: &Matrix<R>, wanted: Transforms) -> Result<SmithForm<R>> {
    from_gdco(matrix, wanted, arrows::gdco_from_krull, arrows::gdco_from_krull)
}

/// The Smith form over a principal ideal domain. Unlike [`pid::smith`](crate::pid::smith), it
/// descends a chain of divisors only inside `gdco`.
pub fn pid_smith<R: Pid>(matrix: &Matrix<R>, wanted: Transforms) -> Result<SmithForm<R>> {
    from_gdco(matrix, wanted, arrows::gdco_from_pid, arrows::gdco_from_pid)
}

/// `over_z` is the same route as `gdco`, for the types that are widened to `BigInt`.
fn from_gdco<R: BezoutDomain>(
    matrix: &Matrix<R>,
    wanted: Transforms,
    gdco: fn(&R, &R) -> R,
    over_z: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<SmithForm<R>> {
    use arrows::kaplansky_from_gdco as gdco_kap;
    match matrix.widen() {
        Some(wide) => {
            from_condition(&wide, wanted, |a, b, c| gdco_kap(a, b, c, over_z))?.narrowed()
        }
        None => from_condition(matrix, wanted, |a, b, c| gdco_kap(a, b, c, gdco)),
    }
}

fn from_condition<R: BezoutDomain>(
    matrix: &Matrix<R>,
    wanted: Transforms,
    condition: impl Fn(&R, &R, &R) -> (R, R),
) -> Result<SmithForm<R>> {
    mxn::reduce(matrix, wanted, |m, wanted| {
        two_by_two::reduce(m, wanted, |a, b, c| Ok(condition(a, b, c)))
    })
}
