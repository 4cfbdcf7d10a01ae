//! The Smith form over a constructive principal ideal domain (section 4.2 of the paper).
//!
//! There is no norm and no division with remainder. Each Bézout step replaces the pivot by a
//! strict divisor, and a [`Pid`] has no infinite chain of those.
//!
//! A new ring should define [`residue`](edr_ring::DvdRing::residue) if its matrices are more than
//! a few rows large: it is what keeps their entries small, here and in [`kaplansky`](crate::kaplansky).

use edr_matrix::reduction::kannan_bachem::Steps;
use edr_matrix::reduction::{Combination, Reduction, bezout};
use edr_matrix::{Matrix, Result, widened};
use edr_ring::Pid;

use super::pivoting::{self, Method, below, block};
use crate::{SmithForm, Transforms};

/// The Smith form of `matrix`, with the `wanted` transforms.
///
/// ```
/// use edr_smith::{Matrix, Transforms, pid};
///
/// let form = pid::smith(&Matrix::<i64>::from([[6, 10], [0, 15]]), Transforms::NONE)?;
/// assert_eq!(form.invariant_factors, [1, 90]);
/// # Ok::<(), edr_smith::Error>(())
/// ```
pub fn smith<R: Pid>(matrix: &Matrix<R>, wanted: Transforms) -> Result<SmithForm<R>> {
    widened!(R, |matrix| pivoting::smith(matrix, wanted, &ByDivisibility))
}

pub(crate) struct ByDivisibility;

impl<R: Pid> Method<R> for ByDivisibility {
    fn improve_pivot(&self, r: &mut Reduction<R>, k: usize) -> Result<()> {
        loop {
            let pivot = r.current[(k, k)].clone();
            if let Some((i, _)) = non_multiple(&r.current, &pivot, below(&r.current, k)) {
                pivoting::bezout_step_on_rows(r, k, i);
            } else {
                pivoting::level_column(r, k);
                match non_multiple(&r.current, &pivot, block(&r.current, k, k + 1)) {
                    Some((i, j)) => {
                        r.swap_rows(k, i);
                        pivoting::bezout_step_on_columns(r, k, j);
                    }
                    None => return Ok(()),
                }
            }
            // The paper's `sdvd_Bezout_step` and `sdvd_Bezout_step2`.
            assert!(
                r.current[(k, k)].strictly_divides(&pivot),
                "the ring breaks the laws of its gcd"
            );
        }
    }
}

impl<R: Pid> Steps<R> for ByDivisibility {
    fn eliminate(&self, a: &R, b: &R) -> Result<Combination<R>> {
        Ok(bezout(a, b))
    }
}

/// The paper's `find1P` and `find2P`: a place whose entry the pivot does not divide.
fn non_multiple<R: Pid>(
    m: &Matrix<R>,
    pivot: &R,
    places: impl Iterator<Item = (usize, usize)>,
) -> Option<(usize, usize)> {
    places.filter(|&at| !pivot.divides(&m[at])).min_by_key(|&at| m[at].weight())
}
