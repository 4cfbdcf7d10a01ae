//! Determinants and solutions over `Q[x]`, from those modulo primes with the product N. With
//! denominators cleared, `X·M = B` holds modulo N, and so exactly once N is large enough.

use std::ops::ControlFlow;

use edr_ring::BigInt;
use edr_ring::multimodular::{Image, Scaled};

use super::{Bounds, Cleared, Qx, in_lowest_terms, lengths, more_than, residues};
use crate::polynomial::{PolyMatrix, linear};
use crate::{Matrix, Result};

/// Of a square matrix, by Chinese remaindering up to Hadamard's bound.
pub(crate) fn determinant(matrix: &Matrix<Qx>) -> Result<Qx> {
    let cleared = Cleared::new(matrix);
    let (bits, degree) = Bounds::new(&cleared).minor(matrix.nrows());
    let denominator: BigInt = cleared.rows.iter().map(|row| &row.denominator).product();
    let compute = |image: &PolyMatrix<Image>| {
        let determinant = linear::determinant(image)?.scaled(&Image::from(&denominator));
        Ok(Some(((), (0..=degree as usize).map(|k| determinant.coefficient(k).value()).collect())))
    };
    cleared.lift(bits + 2, compute, |(), crt, images| {
        if crt.modulus().bits() < bits + 2 {
            return ControlFlow::Continue(bits + 2);
        }
        let numerators: Vec<_> = (0..=degree as usize).map(|k| crt.integer(images, k)).collect();
        ControlFlow::Break(Qx::new(Scaled::reduce(&numerators, &denominator)))
    })
}

/// An X with `X·matrix = target`, which is known to exist.
pub(crate) fn solution(matrix: &Matrix<Qx>, target: &Matrix<Qx>) -> Result<Matrix<Qx>> {
    lift_solution(matrix, target, linear::solve_left)
}

/// The same, from the solutions that `solve` finds modulo primes.
#[allow(clippy::type_complexity)]
pub fn lift_solution(
    matrix: &Matrix<Qx>,
    target: &Matrix<Qx>,
    solve: fn(&PolyMatrix<Image>, &PolyMatrix<Image>) -> Result<Option<PolyMatrix<Image>>>,
) -> Result<Matrix<Qx>> {
    let m = matrix.nrows();
    lift_rows(&matrix.vstack(target)?, m, &|image| {
        solve(&image.block(..m, ..), &image.block(m.., ..))
    })
}

/// Lifts a matrix with `width` columns that satisfies a linear equation in the rows of `system`.
#[allow(clippy::type_complexity)]
pub fn lift_rows(
    system: &Matrix<Qx>,
    width: usize,
    compute: &(dyn Fn(&PolyMatrix<Image>) -> Result<Option<PolyMatrix<Image>>> + Sync),
) -> Result<Matrix<Qx>> {
    let height = Scaled::new(system.entries().iter().flat_map(Qx::coefficients)).height();
    let shaped =
        |x: PolyMatrix<Image>| ((x.nrows(), lengths(x.entries())), residues(x.entries()).collect());
    let (nrows, lengths, lifted) = Cleared::new(system).lift(
        2 * height + 64,
        |image| Ok(compute(image)?.map(shaped)),
        |(nrows, lengths), crt, images| {
            let count = lengths.iter().sum();
            let Some(x) = crt.fractions(images, 0..count) else { return more_than(crt) };
            match x.height() + height + u64::from((count + 1).ilog2()) + 4 {
                needed if crt.modulus().bits() < needed => ControlFlow::Continue(needed),
                _ => ControlFlow::Break((*nrows, lengths.clone(), x)),
            }
        },
    )?;
    Matrix::from_vec(nrows, width, in_lowest_terms(&lifted, &lengths)?)
}
