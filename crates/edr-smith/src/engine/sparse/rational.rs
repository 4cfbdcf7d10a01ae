//! Sparse matrices over Z and Q, by lifting on a sparse factorisation modulo a prime.
//!
//! Over Q the denominators are cleared. Over Z, when elimination leaves a large block, lifting on the
//! short entries of the matrix itself is quicker, and is used if the answer over Q settles the one over Z.

use std::collections::BTreeMap;

use edr_kernels::lu::{Fractions, Minor};
use edr_kernels::rows::Rows;
use edr_kernels::sparse::divisors::Goal;
use edr_kernels::sparse::forecast::Forecast;
use edr_kernels::sparse::lifting;
use edr_kernels::sparse::pivots::Pivot;
use edr_kernels::{Route, Side, parameters};
use edr_matrix::field::rational::cleared_rows;
use edr_matrix::modular::MaximalMinor;
use edr_matrix::{BigInt, Matrix, Result, SparseMatrix};
use edr_ring::multimodular::Scaled;
use edr_ring::{BigRational, GcdDomain, IntegralDomain, One};

use super::block::Block;
use super::compact::Compact;
use super::elimination::Elimination;
use super::shortcuts::dense_diagonal;
use crate::ElementaryDivisorRing;
use crate::sparse::SparseSmithExt;

/// A diagonal that meets the goal, unless the complement of `pivots` is the quicker way.
pub(crate) fn diagonal(
    matrix: &Rows<BigInt>,
    pivots: &[Pivot],
    forecast: &Forecast,
    goal: Goal,
) -> Result<Option<Vec<BigInt>>> {
    if !matrix.is_few_and_long() {
        return lifting::diagonal(matrix, pivots, forecast, goal);
    }
    dense_diagonal(&Matrix::from_array(matrix.to_array(BigInt::ZERO, BigInt::clone)?), goal)
        .map(Some)
}

pub(crate) fn integer_kernel(matrix: &SparseMatrix<BigInt>) -> Result<SparseMatrix<BigInt>> {
    let elimination = Elimination::of(matrix, [true, false])?;
    // One primitive vector is a basis over Z.
    if is_dear(&elimination) && has_nullity_at_most(matrix, 1)? {
        kernel_by_lifting(matrix)
    } else {
        elimination.kernel()?.into_matrix()
    }
}

pub(crate) fn integer_solve(
    matrix: &SparseMatrix<BigInt>,
    targets: &SparseMatrix<BigInt>,
) -> Result<Option<SparseMatrix<BigInt>>> {
    let elimination = Elimination::of(matrix, [true, true])?;
    if is_dear(&elimination) && has_nullity_at_most(matrix, 0)? {
        return Ok(solve_by_lifting(matrix, targets)?
            .filter(|(_, d)| d.is_one())
            .map(|(only, _)| only));
    }
    elimination.solve(targets)
}

fn is_dear(elimination: &Elimination<BigInt>) -> bool {
    elimination.dense_cost() > parameters().cheap && Route::SparseSolve.is_open()
}

pub(crate) fn rank(matrix: Rows<BigRational>) -> Result<usize> {
    Ok(Elimination::diagonal(Block::of_integers(cleared_rows(&matrix).0), Goal::Rank)?.rank())
}

pub(crate) fn kernel(matrix: &SparseMatrix<BigRational>) -> Result<SparseMatrix<BigRational>> {
    Ok(integer_kernel(&scaled(matrix, &BigInt::one(), &denominators(matrix))?)?
        .map(|n| n.clone().into()))
}

pub(crate) fn solve(
    matrix: &SparseMatrix<BigRational>,
    targets: &SparseMatrix<BigRational>,
) -> Result<Option<SparseMatrix<BigRational>>> {
    // Scaling an equation changes no solution, but a target's denominators would lengthen the
    // matrix, so they are all taken out as one.
    let scales = denominators(matrix);
    let common = targets.triplets().fold(BigInt::one(), |d, (_, _, x)| d.lcm(x.denom()));
    let (matrix, targets) =
        (scaled(matrix, &BigInt::one(), &scales)?, scaled(targets, &common, &scales)?);
    Ok(solve_by_lifting(&matrix, &targets)?.map(|(x, denominator)| {
        let mut fractions =
            Scaled::reduce(x.nonzero_entries(), &denominator.times(&common)).into_iter();
        x.map(|_| fractions.next().expect("there is one for each entry"))
    }))
}

/// An X with `X·matrix = d·targets` and the least such d > 0, if there is a solution over Q. X is
/// zero outside one basis of the rows.
pub(super) fn solve_by_lifting(
    matrix: &SparseMatrix<BigInt>,
    targets: &SparseMatrix<BigInt>,
) -> Result<Option<(SparseMatrix<BigInt>, BigInt)>> {
    let (compact, rows) = Compact::new(matrix, BigInt::clone);
    let Some((occupied, wanted)) = compact.targets(targets, BigInt::clone) else { return Ok(None) };
    let _step = Route::SparseSolve.start(matrix.shape());
    for seed in 0..parameters().prime_draws {
        let minor = Minor::new(&rows, seed)?;
        match minor.solve(Side::Left, &wanted)? {
            Ok(parts) => {
                let d = Fractions::common_denominator(&parts);
                let vectors = parts.into_iter().flat_map(|part| {
                    let factor = &d / &part.denominator;
                    part.into_vectors()
                        .map(move |x| x.into_iter().map(|(j, x)| (j, x * &factor)).collect())
                });
                return Ok(Some((compact.solutions(targets.nrows(), &occupied, vectors)?, d)));
            }
            // If that column depends on those of B, every solution for these contradicts it too.
            Err(j) if minor.solve(Side::Right, &rows.transpose().select(&[j]))?.is_ok() => {
                return Ok(None);
            }
            Err(_) => {}
        }
    }
    // The primes have all been unlucky.
    let (a, t) = (matrix.try_to_dense()?, targets.try_to_dense()?);
    let minor = MaximalMinor::new(&a)?;
    let (x, d) = minor.solve(Side::Left, &t.select_columns(minor.pivots(Side::Right)))?;
    let rows = minor.pivots(Side::Left);
    if x.try_mul(&a.select_rows(rows))? != t.try_scale(&d)? {
        return Ok(None);
    }
    let terms = (0..)
        .zip(x.rows())
        .flat_map(|(k, x)| rows.iter().zip(x).map(move |(&i, x)| (k, i, x.clone())));
    Ok(Some((SparseMatrix::from_triplets(t.nrows(), a.nrows(), terms)?, d)))
}

/// A basis over Q of the left kernel, of primitive integer vectors.
pub(super) fn kernel_by_lifting(matrix: &SparseMatrix<BigInt>) -> Result<SparseMatrix<BigInt>> {
    let (compact, rows) = Compact::new(matrix, BigInt::clone);
    let _step = Route::SparseSolve.start(matrix.shape());
    for seed in 0..parameters().prime_draws {
        let minor = Minor::new(&rows, seed)?;
        if let Some(parts) = minor.dependencies(Side::Left)? {
            let vectors = parts.into_iter().flat_map(|part| {
                let d = part.denominator.clone();
                part.into_vectors().map(move |x| (x, d.clone()))
            });
            let primitive = |((x, d), &i): ((Vec<(u32, _)>, BigInt), _)| {
                let gcd = BigInt::gcd_of([&d].into_iter().chain(x.iter().map(|entry| &entry.1)));
                x.into_iter().map(|(j, x)| (j, -x / &gcd)).chain([(i, &d / &gcd)]).collect()
            };
            let others = minor.others(Side::Left);
            return compact.kernel(others, vectors.zip(others).map(primitive));
        }
    }
    SparseMatrix::from_dense(&BigInt::left_kernel(&matrix.try_to_dense()?)?)
}

fn has_nullity_at_most(matrix: &SparseMatrix<BigInt>, most: usize) -> Result<bool> {
    Ok(matrix.nrows() <= matrix.ncols() + most && matrix.nrows() <= matrix.rank()? + most)
}

/// For each column that has one, its common denominator.
fn denominators(matrix: &SparseMatrix<BigRational>) -> BTreeMap<usize, BigInt> {
    let mut all = BTreeMap::new();
    for (_, j, x) in matrix.triplets().filter(|(_, _, x)| !x.is_integer()) {
        let common = all.entry(j).or_insert_with(BigInt::one);
        *common = common.lcm(x.denom());
    }
    all
}

/// The integers that come of multiplying by `factor`, and each column by its scale.
fn scaled(
    matrix: &SparseMatrix<BigRational>,
    factor: &BigInt,
    scales: &BTreeMap<usize, BigInt>,
) -> Result<SparseMatrix<BigInt>> {
    let entry = |(i, j, x): (_, _, &BigRational)| {
        let multiple = scales.get(&j).map_or_else(|| factor.clone(), |scale| scale * factor);
        (i, j, multiple / x.denom() * x.numer())
    };
    SparseMatrix::from_triplets(matrix.nrows(), matrix.ncols(), matrix.triplets().map(entry))
}
