//! `Z + xQ[x]` lies in `Q[x]`, and the entries of a matrix over `Q[x^Q]` lie in `Q[t]` for some
//! `t = xˢᵗᵉᵖ`.

use edr_kernels::Route;
use edr_ring::{Puiseux, Step, ZPlusXQx};

use super::rational::Qx;
use crate::{Matrix, Result, bareiss};

/// The degree in `t` that each term of the matrix may account for, as in the ring's own gcd.
const SPREAD: usize = 1024;

/// The most coefficients, of 64 bytes each, that the substitution may write.
const COEFFICIENTS: usize = 1 << 21;

pub type Matrices<const N: usize> = [Matrix<Qx>; N];

/// The matrices over `Q[t]`, with the way back; unless their exponents are too far apart.
pub fn substitute<const N: usize>(
    matrices: [&Matrix<Puiseux>; N],
) -> Option<(Matrices<N>, impl Fn(&Qx) -> Puiseux)> {
    if !Route::Substitution.is_open() {
        return None;
    }
    let entries = || matrices.iter().flat_map(|m| m.entries());
    let step = Step::common(entries());
    let (limit, mut room) = (SPREAD * entries().flat_map(Puiseux::terms).count(), COEFFICIENTS);
    let mut dense = |f: &Puiseux| {
        let f = step.dense(f, limit.min(room)).ok_or(())?;
        room -= f.degree().unwrap_or(0);
        Ok(f)
    };
    let images: Result<Vec<_>, ()> = matrices.iter().map(|m| m.try_map(&mut dense)).collect();
    Some((images.ok()?.try_into().ok()?, move |f: &Qx| step.sparse(f)))
}

pub(crate) fn puiseux_determinant(matrix: &Matrix<Puiseux>) -> Result<Puiseux> {
    let Some(([m], back)) = substitute([matrix]) else { return bareiss::determinant(matrix) };
    let _step = Route::Substitution.start(matrix.shape());
    Ok(back(&super::determinant(&m)?))
}

pub fn over_q(matrix: &Matrix<ZPlusXQx>) -> Matrix<Qx> {
    matrix.map(|f| f.as_polynomial().clone())
}

/// The element that a polynomial with an integer constant term is.
pub fn back(f: &Qx) -> ZPlusXQx {
    ZPlusXQx::new(f.clone()).expect("the constant term is an integer")
}

pub(crate) fn z_plus_xqx_determinant(matrix: &Matrix<ZPlusXQx>) -> Result<ZPlusXQx> {
    Ok(back(&super::determinant(&over_q(matrix))?))
}
