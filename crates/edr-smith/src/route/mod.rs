//! Which engine runs when. Each operation has one file, and every caller goes through it: the methods of
//! both kinds of matrix, the command and Python. This is not public API.
//!
//! A route sees its matrix as a [`View`], and chooses by the [`Profile`](edr_matrix::Profile), so the storage
//! changes neither the method nor the result. The shapes of the operands are checked here, and a type that
//! stands for Z is widened to `BigInt`.

mod determinant;
mod factors;
mod hermite;
mod kernel;
mod rank;
mod saturation;
mod short;
mod smith;
mod solve;

pub use determinant::determinant;
use edr_matrix::{BigInt, Error, Result, View};
pub use factors::factors;
#[cfg(test)]
pub(crate) use hermite::by_insertion;
pub(crate) use hermite::{
    by_bezout_steps, dense as dense_hermite, in_any_domain as hermite_in_any_domain,
};
pub use hermite::{hermite, in_pid as hermite_in_pid};
pub use kernel::kernel;
pub use rank::rank;
pub use saturation::saturation;
pub use short::{short_kernel, short_solve};
pub(crate) use smith::lasting as lasting_smith;
pub use smith::{Form, smith};
pub(crate) use solve::check as check_system;
pub use solve::solve;

/// What `run` gives if it is told whether the matrix `is_eliminated`. Over `i64` an array gets the dense
/// engine after an overflow, as its vectors are the shorter.
fn or_dense<R, T>(
    matrix: View<'_, R>,
    is_eliminated: bool,
    run: impl Fn(bool) -> Result<T>,
) -> Result<T> {
    match run(is_eliminated) {
        Err(Error::Overflow) if is_eliminated && matches!(matrix, View::Dense(_)) => run(false),
        result => result,
    }
}

/// Names each route over Z, which is thus compiled in this crate, and not in every program that calls it.
#[inline(never)]
pub fn over_integers() -> impl Sized {
    let vectors = (
        kernel::<BigInt> as fn(_, _) -> _,
        solve::<BigInt> as fn(_, _, _) -> _,
        saturation::<BigInt> as fn(_) -> _,
        short_kernel::<BigInt> as fn(_, _) -> _,
        short_solve::<BigInt> as fn(_, _, _) -> _,
    );
    let forms = (smith::<BigInt> as fn(_, _) -> _, hermite::<BigInt> as fn(_, _) -> _);
    (
        factors::<BigInt> as fn(_) -> _,
        rank::<BigInt> as fn(_) -> _,
        determinant::<BigInt> as fn(_) -> _,
        vectors,
        forms,
    )
}
