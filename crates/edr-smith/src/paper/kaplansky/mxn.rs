//! The paper's `smithmxn`: any matrix from 2×2 matrices.
//!
//! Kaplansky's proof reduces all rows but one, only to learn their gcd, and then recurses again.
//! One pass is enough: if the pivot divides the rows above row i, a single 2×2 Smith form makes
//! it divide row i too. No row is visited twice, so no chain condition is needed, and an m×n
//! matrix takes O(m·n) calls of the routine for each pivot.

use edr_matrix::reduction::kannan_bachem::Steps;
use edr_matrix::reduction::{Combination, Reduction};
use edr_matrix::{BigInt, Matrix, Narrow, Result};
use edr_ring::DvdRing;

use crate::paper::pivoting::{self, Method};
use crate::{SmithForm, Transforms};

/// The Smith form of any matrix, with the `wanted` transforms, from a routine that is given only
/// 2×2 matrices. The ring needs nothing but exact division.
///
/// Over `i64` the result is [`Overflow`](crate::Error::Overflow) if a 2×2 step does not fit;
/// the other functions of this module have no such limit.
///
/// # Panics
/// May panic if `smith_2x2` does not return a Smith form with the transforms asked for.
pub fn smith_mxn<R: DvdRing>(
    matrix: &Matrix<R>,
    wanted: Transforms,
    smith_2x2: impl Fn(&Matrix<R>, Transforms) -> Result<SmithForm<R>>,
) -> Result<SmithForm<R>> {
    let (Some(wide), Some(z)) = (matrix.widen(), R::INTEGERS) else {
        return reduce(matrix, wanted, smith_2x2);
    };
    let widened = |m: &Matrix<BigInt>, wanted| {
        let SmithForm { invariant_factors, p, q, .. } = smith_2x2(&m.clone().narrow()?, wanted)?;
        let [p, q] = [p, q].map(|m| m.map(|m| m.map(z.widen)));
        Ok(SmithForm { p, q, ..SmithForm::new(invariant_factors.iter().map(z.widen).collect()) })
    };
    reduce(&wide, wanted, widened)?.narrowed()
}

pub(super) fn reduce<R: DvdRing>(
    matrix: &Matrix<R>,
    wanted: Transforms,
    smith_2x2: impl Fn(&Matrix<R>, Transforms) -> Result<SmithForm<R>>,
) -> Result<SmithForm<R>> {
    pivoting::smith(matrix, wanted, &Routine(&smith_2x2))
}

type Smith2x2<'a, R> = &'a dyn Fn(&Matrix<R>, Transforms) -> Result<SmithForm<R>>;

struct Routine<'a, R>(Smith2x2<'a, R>);

impl<R: DvdRing> Method<R> for Routine<'_, R> {
    fn improve_pivot(&self, r: &mut Reduction<R>, k: usize) -> Result<()> {
        for j in k + 1..r.current.ncols() {
            if !r.current[(k, k)].divides(&r.current[(k, j)]) {
                r.combine_columns(k, j, &self.eliminate(&r.current[(k, k)], &r.current[(k, j)])?);
            }
        }
        (k + 1..r.current.nrows()).try_for_each(|i| self.absorb_row(r, k, i))
    }
}

impl<R: DvdRing> Steps<R> for Routine<'_, R> {
    /// `P·[a 0; b 0] = D·Q⁻¹` has a zero second row.
    fn eliminate(&self, a: &R, b: &R) -> Result<Combination<R>> {
        let column = Matrix::from([[a.clone(), R::zero()], [b.clone(), R::zero()]]);
        Ok(combination((self.0)(&column, Transforms::P)?.p))
    }
}

impl<R: DvdRing> Routine<'_, R> {
    /// Makes a pivot that divides the rows above row `i` divide that row as well.
    fn absorb_row(&self, r: &mut Reduction<R>, k: usize, i: usize) -> Result<()> {
        let m = &r.current;
        let Some(j) = (k + 1..m.ncols()).find(|&j| !m[(k, k)].divides(&m[(i, j)])) else {
            if !m[(k, k)].divides(&m[(i, k)]) {
                r.combine_rows(k, i, &self.eliminate(&m[(k, k)], &m[(i, k)])?);
            }
            return Ok(());
        };
        // Gather in column j what the gcd of these four entries lacks to divide the whole row.
        let corners = |m: &Matrix<R>| (self.0)(&m.submatrix(&[k, i], &[k, j]), Transforms::BOTH);
        let mut form = corners(m)?;
        for l in j + 1..m.ncols() {
            if !form.invariant_factors[0].divides(&r.current[(i, l)]) {
                r.combine_columns(j, l, &self.eliminate(&r.current[(i, j)], &r.current[(i, l)])?);
                form = corners(&r.current)?;
            }
        }
        r.combine_rows(k, i, &combination(form.p));
        r.combine_columns(k, j, &combination(form.q.map(|q| q.transpose())));
        Ok(())
    }
}

fn combination<R: Clone>(transform: Option<Matrix<R>>) -> Combination<R> {
    let m = transform.expect("the 2×2 routine returns the transforms it is asked for");
    [0, 1].map(|i| [0, 1].map(|j| m[(i, j)].clone()))
}
