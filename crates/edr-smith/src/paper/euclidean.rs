//! The Smith form over a Euclidean domain (section 4.1 of the paper).
//!
//! Bézout steps lower the norm of the pivot until it divides the whole matrix. Its row and
//! column are cleared, the rest is divided by it, and the same is done to that. Where the paper
//! takes any entry, this takes the one of least norm or least remainder.

use edr_matrix::reduction::kannan_bachem::Steps;
use edr_matrix::reduction::{Combination, Reduction, bezout};
use edr_matrix::{Matrix, Result, widened};
use edr_ring::EuclideanDomain;

use super::pivoting::{self, Method, below, block};
use crate::{SmithForm, Transforms};

/// The Smith form of `matrix`, with the `wanted` transforms.
///
/// ```
/// use edr_smith::{Matrix, Transforms, euclidean};
///
/// let form = euclidean::smith(&Matrix::<i64>::from([[4, 0], [0, 6]]), Transforms::NONE)?;
/// assert_eq!(form.invariant_factors, [2, 12]);
/// # Ok::<(), edr_smith::Error>(())
/// ```
pub fn smith<R: EuclideanDomain>(matrix: &Matrix<R>, wanted: Transforms) -> Result<SmithForm<R>> {
    widened!(R, |matrix| pivoting::smith(matrix, wanted, &ByNorm))
}

/// As [`smith`], from a reduction that records the `wanted` transforms.
pub(crate) fn resume<R: EuclideanDomain>(
    r: Reduction<R>,
    wanted: Transforms,
) -> Result<SmithForm<R>> {
    pivoting::resume(r, wanted, &ByNorm)
}

pub(crate) struct ByNorm;

impl<R: EuclideanDomain> Method<R> for ByNorm {
    /// The norm of the pivot is the paper's fuel: every turn of the loop uses some.
    fn improve_pivot(&self, r: &mut Reduction<R>, k: usize) -> Result<()> {
        loop {
            let fuel = r.current[(k, k)].norm();
            if let Some((i, _)) = least_remainder(&r.current, k, below(&r.current, k)) {
                pivoting::bezout_step_on_rows(r, k, i);
            } else {
                pivoting::level_column(r, k);
                let Some((i, j)) = least_remainder(&r.current, k, block(&r.current, k, k + 1))
                else {
                    return Ok(());
                };
                r.swap_rows(k, i);
                pivoting::bezout_step_on_columns(r, k, j);
            }
            assert!(r.current[(k, k)].norm() < fuel, "the ring breaks the laws of its norm or gcd");
        }
    }
}

impl<R: EuclideanDomain> Steps<R> for ByNorm {
    fn eliminate(&self, a: &R, b: &R) -> Result<Combination<R>> {
        Ok(bezout(a, b))
    }

    fn compare(&self, a: &R, b: &R) -> std::cmp::Ordering {
        (a.norm(), a.weight()).cmp(&(b.norm(), b.weight()))
    }

    fn quotient(&self, a: &R, b: &R) -> R {
        a.euclidean_div(b).0
    }
}

/// The paper's `find1` and `find2`: a place whose entry leaves a remainder by the pivot.
fn least_remainder<R: EuclideanDomain>(
    m: &Matrix<R>,
    k: usize,
    places: impl Iterator<Item = (usize, usize)>,
) -> Option<(usize, usize)> {
    places
        .map(|at| (at, m[at].euclidean_div(&m[(k, k)]).1))
        .filter(|(_, remainder)| !remainder.is_zero())
        .min_by_key(|(at, remainder)| (remainder.norm(), m[*at].weight()))
        .map(|(at, _)| at)
}
