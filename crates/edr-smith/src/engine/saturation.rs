//! The saturation of the row space: the vectors that have a nonzero multiple in it.
//!
//! Let the columns of A be a basis of the column space of M, so that `M = A·S` and `A = M·T` over
//! the ring. As A has independent columns, `S·T = I`. So the rows of S span a direct summand, which
//! holds those of M and has their rank: the saturation. For A we take the column Hermite form. It is
//! usually close to the identity, so S is close to M and its entries stay short.
//!
//! A ring with no engine for that form takes the vectors that kill the right kernel.

use edr_matrix::{Matrix, Result, progress};

use super::blocks;
use super::polynomial::hermite::pivot_columns;
use super::rings::Engine;
use crate::ElementaryDivisorRing;

/// By the dense engine alone.
#[inline(never)]
pub(crate) fn dense<R: ElementaryDivisorRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    let (m, n) = matrix.shape();
    if m >= n && blocks::rank(matrix)? == n {
        return Ok(Matrix::identity(n));
    }
    let Some(engine) = Engine::of().hermite else {
        return blocks::right_kernel(&blocks::right_kernel(matrix)?);
    };
    let (h, _) = blocks::hermite(&matrix.transpose(), false, engine)?;
    // Row j of M is a combination of the rows of S up to the one whose pivot is there.
    let pivots: Vec<_> = pivot_columns(&h);
    let mut basis = matrix.select_rows(&pivots);
    for (k, &j) in pivots.iter().enumerate() {
        progress::report("saturating", k, pivots.len())?;
        for i in (0..k).filter(|&i| !h[(i, j)].is_zero()) {
            basis.add_row_multiple(k, &h[(i, j)].negated(), i);
        }
        if !h[(k, j)].is_one() {
            basis.row_mut(k).iter_mut().for_each(|x| *x = x.divide_exactly(&h[(k, j)]));
        }
    }
    Ok(basis)
}
