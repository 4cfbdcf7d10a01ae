//! Arithmetic that reports an overflow of `i64`, where the ring's own would panic.

use edr_matrix::{Error, Result};
use edr_ring::IntegralDomain;

pub(crate) fn product<R: IntegralDomain>(a: &R, b: &R) -> Result<R> {
    match R::INTEGERS {
        Some(z) => (z.narrow)((z.widen)(a) * (z.widen)(b)).ok_or(Error::Overflow),
        None => Ok(a.times(b)),
    }
}
