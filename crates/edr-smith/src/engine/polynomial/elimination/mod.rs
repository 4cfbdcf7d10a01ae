//! The Smith form over `K[x]` for any shape and rank, in O(n³d²) operations of K for most n×n
//! matrices of degree d. Every stage ends in a normal form, which holds the transforms to degrees
//! of about n·d and, over Q, to coefficients that do not depend on the path taken.
//!
//! Few rows of high degree go to the paper's algorithm, whose products and gcds are subquadratic.

mod triangular;

use edr_kernels::Route;
use edr_matrix::Result;
use edr_matrix::polynomial::{PolyMatrix, has_high_degree};
use edr_ring::{Field, Polynomial};
use triangular::{clear_rows, sort_pivots};

use crate::{SmithForm, Transforms, euclidean};

#[inline(never)]
pub(super) fn smith<K: Field>(
    matrix: &PolyMatrix<K>,
    wanted: Transforms,
) -> Result<SmithForm<Polynomial<K>>> {
    let (m, n) = matrix.shape();
    if m < n {
        return Ok(smith(&matrix.transpose(), wanted.transposed())?.transposed());
    }
    if let Some(_step) = Route::HighDegree.when(has_high_degree(matrix), (m, n)) {
        return euclidean::smith(matrix, wanted);
    }
    let mut r = Transforms::NONE.start(matrix.clone());
    let rank = r.weak_popov(0..m, 0..n)?;
    let tracking = wanted != Transforms::NONE;
    if tracking {
        // A kernel is normalised by looking at its transform, so the inverse needs that too.
        let steering = |inverse, forward, side| {
            if wanted.contains(inverse) && rank < side { forward } else { Transforms::NONE }
        };
        let p = steering(Transforms::P_INVERSE, Transforms::P, m);
        let q = steering(Transforms::Q_INVERSE, Transforms::Q, n);
        r = (wanted | p | q).start(matrix.clone());
    }
    if rank < n {
        r.transpose();
        r.weak_popov(0..n, 0..m)?;
        r.popov(0..rank, 0..0)?;
        r.transpose();
    }
    r.weak_popov(0..m, 0..rank)?;
    r.triangularize(0..rank)?;
    sort_pivots(&mut r, rank)?;
    if tracking {
        clear_rows(&mut r, rank)?;
        for side in [m, n] {
            r.normalize_kernel(rank..side, 0..rank)?;
            r.transpose();
        }
    }
    Ok(wanted.finish(r))
}
