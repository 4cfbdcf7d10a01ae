//! The paper's `kap_smith`: 2×2 matrices from the Kaplansky condition.

use edr_matrix::{BigInt, Error, Matrix, Narrow, Result};
use edr_ring::{BezoutDomain, Egcd};

use crate::paper::pivoting::bezout_step_on_rows;
use crate::{SmithForm, Transforms};

/// The Smith form of a 2×2 matrix, with the `wanted` transforms. Given `gcd(a, b, c) = 1`,
/// `condition` returns `(p, q)` with `gcd(p·a, p·b + q·c) = 1`.
///
/// # Errors
/// [`Error::ShapeMismatch`] for any other shape, [`Error::NotInvertible`] if `condition` breaks
/// its promise, and [`Error::Overflow`] if one of its arguments does not fit `R`.
pub fn smith_2x2<R: BezoutDomain>(
    matrix: &Matrix<R>,
    wanted: Transforms,
    condition: impl Fn(&R, &R, &R) -> (R, R),
) -> Result<SmithForm<R>> {
    if matrix.shape() != (2, 2) {
        let operation = "apply the 2×2 routine";
        return Err(Error::ShapeMismatch { operation, left: matrix.shape(), right: (2, 2) });
    }
    let (Some(wide), Some(z)) = (matrix.widen(), R::INTEGERS) else {
        return reduce(matrix, wanted, |a, b, c| Ok(condition(a, b, c)));
    };
    let narrow = |x: &BigInt| (z.narrow)(x.clone()).ok_or(Error::Overflow);
    let widened = |a: &_, b: &_, c: &_| {
        let (p, q) = condition(&narrow(a)?, &narrow(b)?, &narrow(c)?);
        Ok(((z.widen)(&p), (z.widen)(&q)))
    };
    reduce(&wide, wanted, widened)?.narrowed()
}

pub(super) fn reduce<R: BezoutDomain>(
    matrix: &Matrix<R>,
    wanted: Transforms,
    condition: impl Fn(&R, &R, &R) -> Result<(R, R)>,
) -> Result<SmithForm<R>> {
    let mut r = wanted.start(matrix.clone());
    bezout_step_on_rows(&mut r, 0, 1);
    // The matrix is now d·[a b; 0 c] with gcd(a, b, c) = 1.
    let triangle = [(0, 0), (0, 1), (1, 1)].map(|at| &r.current[at]);
    let d = R::gcd_of(triangle);
    if d.is_zero() {
        return Ok(wanted.finish(r));
    }
    let [a, b, c] = triangle.map(|x| x.divide_exactly(&d));
    let (p, q) = condition(&a, &b, &c)?;
    let (pa, pb_qc) = (p.times(&a), p.times(&b).plus(&q.times(&c)));
    // The paper's `kapW`.
    let Egcd { gcd, x: x1, y: y1, .. } = pa.egcd(&pb_qc);
    if !gcd.is_one() {
        return Err(Error::NotInvertible);
    }
    let (x, y) = (a.times(&x1).plus(&b.times(&y1)), c.times(&y1));
    r.combine_rows(0, 1, &[[p, q], [y.negated(), x]]);
    r.combine_columns(0, 1, &[[x1, y1], [pb_qc, pa.negated()]]);
    Ok(wanted.finish(r))
}
