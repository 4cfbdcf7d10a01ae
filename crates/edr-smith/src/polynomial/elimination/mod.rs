//! The Smith form over `K[x]` for any shape and rank, in O(n³d²) operations of K for most n×n
//! matrices of degree d. Every stage ends in a normal form, which holds the transforms to degrees
//! of about n·d and, over Q, to coefficients that do not depend on the path taken.

mod linear;
mod popov;
mod tracked;
mod triangular;

use edr_matrix::Result;
use edr_ring::{Field, IntegralDomain, Polynomial, Zero};
pub(super) use linear::{left_kernel, solve_left};
use tracked::Tracked;

use super::PolyMatrix;
use crate::{SmithForm, Transforms};

pub(super) fn smith<K: Field>(
    matrix: &PolyMatrix<K>,
    wanted: Transforms,
) -> Result<SmithForm<Polynomial<K>>> {
    let (m, n) = matrix.shape();
    if m < n {
        return Ok(smith(&matrix.transpose(), wanted.transposed())?.transposed());
    }
    let mut t = Tracked::new(matrix.clone(), Transforms::NONE);
    let rank = t.weak_popov(0..m, 0..n)?;
    let tracking = wanted != Transforms::NONE;
    if tracking {
        // A kernel is normalised by looking at its transform, so the inverse needs that too.
        let steering = |inverse, forward, side| {
            if wanted.contains(inverse) && rank < side { forward } else { Transforms::NONE }
        };
        let p = steering(Transforms::P_INVERSE, Transforms::P, m);
        let q = steering(Transforms::Q_INVERSE, Transforms::Q, n);
        t = Tracked::new(matrix.clone(), wanted | p | q);
    }
    if rank < n {
        t.transpose();
        t.weak_popov(0..n, 0..m)?;
        t.popov(0..rank, 0..0)?;
        t.transpose();
    }
    t.weak_popov(0..m, 0..rank)?;
    t.triangularise(0..rank)?;
    t.sort_pivots(rank)?;
    if tracking {
        t.clear_rows(rank)?;
        for side in [m, n] {
            t.normalise_kernel(rank..side, 0..rank)?;
            t.transpose();
        }
    }
    Ok(t.finish(rank, wanted))
}

/// The invariant factors of a nonsingular upper triangular matrix.
pub(super) fn triangular_factors<K: Field>(matrix: PolyMatrix<K>) -> Result<Vec<Polynomial<K>>> {
    let (n, mut t) = (matrix.nrows(), Tracked::new(matrix, Transforms::NONE));
    t.sort_pivots(n)?;
    Ok(t.finish(n, Transforms::NONE).invariant_factors)
}

pub(super) fn determinant<K: Field>(matrix: &PolyMatrix<K>) -> Result<Polynomial<K>> {
    let (n, mut t) = (matrix.nrows(), Tracked::new(matrix.clone(), Transforms::NONE));
    if t.weak_popov(0..n, 0..n)? < n {
        return Ok(Polynomial::zero());
    }
    t.triangularise(0..n)?;
    let sign = Polynomial::from_integer(if t.odd { -1 } else { 1 });
    Ok((0..n).fold(sign, |product, i| product * &t.current[(i, i)]))
}
