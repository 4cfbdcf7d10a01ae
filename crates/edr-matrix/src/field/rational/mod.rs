//! Matrices over Q: the pivots come from one prime, and the integer kernels do the rest.

mod solution;

use std::sync::OnceLock;

use edr_kernels::integer::balanced::Balanced;
pub use edr_kernels::integer::balanced::{denominator, numerator};
use edr_kernels::rows::Rows;
use edr_kernels::{cost, threads};
use edr_ring::multimodular::Scaled;
use edr_ring::{BigInt, BigRational, DvdRing, GcdDomain, IntegralDomain, One, Zero};
use rayon::prelude::*;
use solution::Solution;
pub use solution::{primes, profile_modulo};

use super::{Echelon, Goal, Profile, System, others};
use crate::progress::Reporter;
use crate::{Matrix, Result, SparseMatrix, integer};

type Q = BigRational;

/// Each row times its common denominator, and those denominators.
pub fn cleared(matrix: &Matrix<Q>) -> Result<(Matrix<BigInt>, Vec<BigInt>)> {
    let (mut entries, mut denominators) = (Vec::new(), Vec::new());
    for row in matrix.rows().map(Scaled::new) {
        entries.extend(row.numerators);
        denominators.push(row.denominator);
    }
    Ok((Matrix::from_vec(matrix.nrows(), matrix.ncols(), entries)?, denominators))
}

pub(crate) fn echelon(system: &System<'_, Q>, goal: Goal) -> Result<Echelon<Q>> {
    let (profile, solution) = solution::find(system, goal)?;
    let (r, free) = (profile.rows.len(), others(&profile.columns, system.wanted()).len());
    let (mut rest, mut inverse) = (Matrix::zeros(0, 0), Matrix::zeros(0, 0));
    let Some(Solution { numerators, denominator, row_scales, column_scales }) = solution else {
        rest = if goal == Goal::Profile { rest } else { super::zeros(r, free)? };
        return Ok(Echelon { profile, rest, inverse });
    };
    // A column of the answer, from a row of the numerators and the scale of its target.
    let column = |i: usize, scale: Q, column: &mut [Q]| {
        column.swap_with_slice(&mut Scaled::reduce(numerators.row(i), &denominator));
        for (x, own) in column.iter_mut().zip(&column_scales) {
            if !(x.is_zero() || own.is_one() && scale.is_one()) {
                *x = x.times(&own.times(&scale));
            }
        }
    };
    let (bits, first) = (denominator.bits(), column_scales.len() - r);
    rest =
        by_rows((first, r), bits, &|i, out| column(i, column_scales[r + i].canonical_unit(), out))?
            .into_transpose();
    if goal.inverts() {
        inverse = by_rows((r, r), bits, &|i, out| column(first + i, row_scales[i].clone(), out))?
            .into_transpose();
    }
    Ok(Echelon { profile, rest, inverse })
}

pub(crate) fn determinant(matrix: &Matrix<Q>) -> Result<Q> {
    let Balanced { integers, scales } = Balanced::new(matrix.shape(), &|i, j| &matrix[(i, j)]);
    let (mut numerator, mut denominator) = (Matrix(integers).determinant()?, BigInt::one());
    for scale in scales.iter().flatten().filter(|scale| !scale.is_one()) {
        numerator = numerator.times(scale.denom());
        denominator = denominator.times(scale.numer());
    }
    Ok(Scaled::reduce(&[numerator], &denominator).remove(0))
}

pub(crate) fn product(a: &Matrix<Q>, b: &Matrix<Q>) -> Result<Matrix<Q>> {
    let (a, left) = cleared(a)?;
    let right: Vec<BigInt> = (0..b.ncols()).map(|j| denominator(b.column(j))).collect();
    let b = Matrix::from_fn(b.nrows(), b.ncols(), |i, j| numerator(&b[(i, j)], &right[j]));
    let product = a.try_mul(&b)?;
    let bits = left.iter().chain(&right).map(BigInt::bits).max().unwrap_or(0);
    by_rows(product.shape(), bits, &|i, row| {
        let entry = |(x, right): (&BigInt, &BigInt)| match left[i].is_one() && right.is_one() {
            true => x.clone().into(),
            false => Q::from(x.clone()).times(&Q::new_raw(BigInt::one(), &left[i] * right)),
        };
        row.iter_mut().zip(product.row(i).iter().zip(&right).map(entry)).for_each(|(x, y)| *x = y);
    })
}

/// The matrix whose rows `fill` writes over zeros, at about a gcd of so many `bits` an entry.
fn by_rows(
    (m, n): (usize, usize),
    bits: u64,
    fill: &(dyn Fn(usize, &mut [Q]) + Sync),
) -> Result<Matrix<Q>> {
    let (words, reporter) = (bits as usize / 64 + 1, Reporter::current());
    let work = (m * n).saturating_mul(1000 * words + 32 * words * words);
    let (mut matrix, failure) = (super::zeros(m, n)?, OnceLock::new());
    threads::for_chunks(
        matrix.entries_mut(),
        n,
        cost::multiply_adds(work),
        |i, row| match reporter.report("reducing fractions", i, m) {
            Ok(()) => fill(i, row),
            Err(error) => _ = failure.set(error),
        },
    );
    failure.into_inner().map_or(Ok(matrix), Err)
}

/// Threads share the page faults, which are most of the cost.
pub(crate) fn zeros(nrows: usize, ncols: usize) -> Matrix<Q> {
    let entries = match threads::worth_sharing(2 * nrows * ncols) {
        true => (0..nrows * ncols).into_par_iter().map(|_| Q::zero()).collect(),
        false => vec![Q::zero(); nrows * ncols],
    };
    Matrix::from_vec(nrows, ncols, entries).expect("the size is right")
}

/// Each row times its common denominator, and the product of those.
pub fn cleared_rows(rows: &Rows<Q>) -> (Rows<BigInt>, BigInt) {
    let (mut values, mut product) = (Vec::new(), BigInt::one());
    for i in 0..rows.nrows() {
        let row = Scaled::new(&rows.values[rows.span(i)]);
        values.extend(row.numerators);
        product *= row.denominator;
    }
    (rows.map(|_| ()).with_values(values), product)
}

pub(crate) fn sparse_determinant(matrix: &SparseMatrix<Q>) -> Result<Q> {
    let (rows, denominator) = cleared_rows(&matrix.to_rows(Q::clone));
    Ok(Scaled::reduce(&[integer::rows_determinant(rows)?], &denominator).remove(0))
}

/// Primitive integer vectors, each with a positive first entry.
pub fn kernel(system: &System<'_, Q>) -> Result<Matrix<Q>> {
    let (Profile { columns: pivots, .. }, solution) = solution::find(system, Goal::Rest)?;
    let (r, n) = (pivots.len(), system.unknowns());
    let free = others(&pivots, 0..n);
    let bits = solution.as_ref().map_or(0, |solution| solution.denominator.bits());
    let weights = solution.as_ref().map(|solution| Scaled::new(&solution.column_scales).numerators);
    by_rows((n - r, n), bits * r as u64 / n.max(1) as u64, &|i, vector| {
        let mut entries = vec![BigInt::one()];
        if let Some((solution, weights)) = solution.as_ref().zip(weights.as_ref()) {
            entries = solution.numerators.row(i).iter().zip(weights).map(|(x, w)| x * w).collect();
            entries.push(-&solution.denominator * &weights[r + i]);
        }
        let sign = entries.iter().find(|x| !x.is_zero()).expect("the last is not").canonical_unit();
        let content = BigInt::gcd_of(entries.iter().rev()) * sign;
        for (x, &j) in entries.into_iter().zip(pivots.iter().chain([&free[i]])) {
            vector[j] = if content.is_one() { x } else { x.divide_exactly(&content) }.into();
        }
    })
}
