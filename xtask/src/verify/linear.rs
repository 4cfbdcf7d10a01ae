//! Kernels, images, systems and equivalence over every ring. The minors are the judge.

use edr_smith::{Matrix, SmithExt};

use super::Checks;
use super::random::{Random, for_seeds};
use super::rings::{Ring, over_every_ring};
use crate::Outcome;

pub(super) fn run(checks: &mut Checks) {
    over_every_ring!(properties(checks));
}

fn properties<R: Ring>(checks: &mut Checks) {
    for_seeds::<R>(checks, "kernels are complete", 36, kernels_are_complete);
    for_seeds::<R>(checks, "systems", 24, systems);
    for_seeds::<R>(checks, "image and cokernel", 24, image_and_cokernel);
    for_seeds::<R>(checks, "equivalence", 24, equivalence);
}

/// Solutions of the right number whose maximal minors are coprime span a direct summand, and
/// so all solutions.
fn kernels_are_complete<R: Ring>(random: &mut Random<R>) -> Outcome {
    let matrix = random.matrix();
    let (smith, transpose) = (matrix.smith()?, matrix.transpose());
    let rank = matrix.determinantal_divisors()?.len();
    for (kernel, matrix) in [
        (matrix.left_kernel()?, &matrix),
        (smith.left_kernel()?, &matrix),
        (matrix.right_kernel()?, &transpose),
        (smith.right_kernel()?, &transpose),
    ] {
        ensure!(kernel.try_mul(matrix)?.is_zero(), "the kernel does not annihilate");
        ensure_eq!(kernel.nrows(), matrix.nrows() - rank);
        ensure_eq!(kernel.determinantal_divisor(kernel.nrows())?, R::one());
    }
    Ok(())
}

/// Rows lie in the row space exactly when adding them changes no determinantal divisor.
fn spans<R: Ring>(matrix: &Matrix<R>, rows: &Matrix<R>) -> Outcome<bool> {
    Ok(matrix.vstack(rows)?.determinantal_divisors()? == matrix.determinantal_divisors()?)
}

fn systems<R: Ring>(random: &mut Random<R>) -> Outcome {
    let matrix = random.matrix();
    let (m, n) = matrix.shape();
    let transpose = matrix.transpose();
    let (smith, smith_of_transpose) = (matrix.smith()?, transpose.smith()?);
    let reachable = random.dense(2, m) * &matrix;
    for (solvable, target) in [(Some(true), reachable), (None, random.dense(1, n))] {
        let solvable = solvable.map_or_else(|| spans(&matrix, &target), Ok)?;
        let left = matrix.solutions_left(&target)?;
        let right = transpose.solutions_right(&target.transpose())?;
        for solutions in [&left, &right].into_iter().flatten() {
            ensure_eq!(solutions.kernel, matrix.left_kernel()?);
        }
        for x in [
            left.map(|solutions| solutions.particular),
            right.map(|solutions| solutions.particular.transpose()),
            smith.solve_left(&target)?,
            smith_of_transpose.solve_right(&target.transpose())?.map(|x| x.transpose()),
        ] {
            ensure_eq!(x.map(|x| x * &matrix), solvable.then(|| target.clone()));
        }
    }
    Ok(())
}

fn image_and_cokernel<R: Ring>(random: &mut Random<R>) -> Outcome {
    let matrix = random.matrix();
    let image = matrix.image()?;
    ensure_eq!(image.nrows(), matrix.rank()?);
    ensure!(matrix.solve_left(&image)?.is_some(), "the image is too large");
    ensure!(image.solve_left(&matrix)?.is_some(), "the image is too small");

    let cokernel = matrix.cokernel()?;
    let torsion = cokernel.torsion.len();
    let relations = Matrix::from_diagonal(torsion, torsion + cokernel.free_rank, &cokernel.torsion);
    let is_killed = |rows: &Matrix<R>| relations.solve_left(&(rows * &cokernel.projection));
    ensure!(is_killed(&matrix)?.is_some(), "the projection does not kill the rows");
    let vector = random.dense(1, matrix.ncols());
    ensure_eq!(is_killed(&vector)?.is_some(), spans(&matrix, &vector)?);
    let factors = cokernel.projection.vstack(&relations)?.invariant_factors()?;
    ensure_eq!(factors, vec![R::one(); relations.ncols()]);
    Ok(())
}

fn equivalence<R: Ring>(random: &mut Random<R>) -> Outcome {
    let a = random.matrix();
    let b = random.scrambled(&a);
    let witness = a.equivalence(&b)?.ok_or("a scrambled matrix is not equivalent")?;
    ensure_eq!(&witness.p * &a * &witness.q, b);
    for transform in [witness.p, witness.q] {
        ensure!(R::determinant(&transform)?.is_unit(), "a witness is not invertible");
    }
    let c = random.dense(a.nrows(), a.ncols());
    let same = a.determinantal_divisors()? == c.determinantal_divisors()?;
    ensure_eq!(a.is_equivalent(&c)?, same);
    Ok(())
}
