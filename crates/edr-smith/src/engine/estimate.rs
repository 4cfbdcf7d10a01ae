//! The memory that the engines will take, checked before they start. An estimate errs low, so that
//! what fits is not refused. Entries of transforms over Z are foreseen while they are lifted.

use std::collections::HashSet;
use std::ops::ControlFlow;

use edr_matrix::memory::estimate::by_rank;
use edr_matrix::memory::require;
use edr_matrix::polynomial::PolyMatrix;
use edr_matrix::polynomial::rational::{Cleared, Qx, residues};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::multimodular::{Image, Scaled};

use crate::{SmithForm, Transforms};

/// The entries of the `wanted` transforms.
#[inline]
fn entries((m, n): (usize, usize), wanted: Transforms) -> f64 {
    let sides = [
        (Transforms::P, m),
        (Transforms::P_INVERSE, m),
        (Transforms::Q, n),
        (Transforms::Q_INVERSE, n),
    ];
    sides.iter().filter(|side| wanted.contains(side.0)).map(|side| (side.1 as f64).powi(2)).sum()
}

/// Any elimination: a copy of the matrix, and the transforms.
#[inline]
pub(crate) fn elimination<R>(matrix: &Matrix<R>, wanted: Transforms) -> Result<()> {
    let all = matrix.entries().len() as f64 + entries(matrix.shape(), wanted);
    require((all * size_of::<R>() as f64) as u64)
}

/// H, and U if there is a `transform`.
#[inline]
pub(crate) fn hermite<R>(matrix: &Matrix<R>, transform: bool) -> Result<()> {
    elimination(matrix, if transform { Transforms::P } else { Transforms::NONE })
}

/// The transforms of a block of this shape, which a log holds more than once.
pub(crate) fn logged<R>(shape: (usize, usize), wanted: Transforms) -> Result<()> {
    require((2.0 * entries(shape, wanted) * size_of::<R>() as f64) as u64)
}

/// Each transform is assembled from its parts, so it is held twice. The peak measured at order
/// 1000 is 158 bytes an entry at rank 1, and 208 at full rank.
#[inline]
pub(crate) fn integer_transforms(matrix: &Matrix<BigInt>, wanted: Transforms) -> Result<()> {
    let results = 2.0 * size_of::<BigInt>() as f64 * entries(matrix.shape(), wanted);
    by_rank(matrix.array(), |m, n, r| results + 8.0 * m * n + 32.0 * r * r)
}

/// Transforms over `Q[x]` hold inverses modulo the last invariant factor, whose numerators and
/// denominator are resultants: as long as its degree times its height. On random matrices of
/// order 6 to 20 they come to 0.9 of that. One prime tells how many such coefficients there are, as
/// they all differ, where short ones repeat.
pub(crate) fn rational_transforms(
    matrix: &Matrix<Qx>,
    factors: &[Qx],
    wanted: Transforms,
    smith: impl Fn(&PolyMatrix<Image>, Transforms) -> Result<SmithForm<edr_ring::Polynomial<Image>>>
    + Sync,
) -> Result<()> {
    let last = factors.last().map_or(&[][..], Qx::coefficients);
    let bits = 0.9 * last.len().saturating_sub(1) as f64 * Scaled::new(last).height() as f64;
    // The fractions, and their numerators over one denominator. At order 20 the peak is 4.3 times.
    let check = |coefficients: f64| require((4.0 * coefficients * bits / 8.0) as u64);
    if check(entries(matrix.shape(), wanted) * last.len() as f64).is_ok() {
        return Ok(());
    }
    let count = |image: &_| {
        let SmithForm { p, q, p_inverse, q_inverse, .. } = smith(image, wanted)?;
        let all = [&p, &q, &p_inverse, &q_inverse].into_iter().flatten();
        let distinct: HashSet<u64> = all.flat_map(|m| residues(m.entries())).collect();
        Ok(Some((distinct.len(), Vec::new())))
    };
    check(Cleared::new(matrix).lift(1, count, |&count, _, _| ControlFlow::Break(count))? as f64)
}
