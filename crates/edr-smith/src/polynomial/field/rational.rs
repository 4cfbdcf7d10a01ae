//! Matrices over Q: each row is cleared of its denominators, and the integer engine does the rest.

use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::multimodular::{Image, Scaled, modulo, prime};
use edr_ring::{BigRational, DvdRing, GcdDomain, IntegralDomain};

use crate::{ElementaryDivisorRing, SmithForm, Transforms};

type Q = BigRational;

impl ElementaryDivisorRing for Q {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        super::smith(matrix, wanted)
    }

    fn determinant(matrix: &Matrix<Self>) -> Result<Self> {
        let (integers, denominators) = cleared(matrix)?;
        let determinant = Self::from(integers.determinant()?);
        Ok(determinant.divide_exactly(&denominators.iter().product::<BigInt>().into()))
    }

    fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
        left_kernel(matrix)
    }

    fn solve_left(matrix: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
        super::solve_left(matrix, target)
    }
}

/// Each row times its common denominator, and those denominators.
fn cleared(matrix: &Matrix<Q>) -> Result<(Matrix<BigInt>, Vec<BigInt>)> {
    let (mut entries, mut denominators) = (Vec::new(), Vec::new());
    for row in matrix.rows().map(Scaled::new) {
        entries.extend(row.numerators);
        denominators.push(row.denominator);
    }
    Ok((Matrix::from_vec(matrix.nrows(), matrix.ncols(), entries)?, denominators))
}

/// The rows and the columns of a largest nonsingular submatrix.
pub(super) fn profile(matrix: &Matrix<Q>) -> Result<(Vec<usize>, Vec<usize>)> {
    let (integers, _) = cleared(matrix)?;
    let minor = MaximalMinor::new(&integers)?;
    Ok((minor.pivots(Side::Left).to_vec(), minor.pivots(Side::Right).to_vec()))
}

/// The first rows that are independent modulo the prime with this index, and so over Q.
pub(in crate::polynomial) fn independent_rows(
    matrix: &Matrix<Q>,
    index: usize,
) -> Result<Vec<usize>> {
    let (integers, _) = cleared(matrix)?;
    modulo(prime(index), || Ok(super::eliminate(&integers.map(|n| Image::from(n)), false)?.1))
}

pub(super) fn divide(target: &Matrix<Q>, square: &Matrix<Q>) -> Result<Matrix<Q>> {
    let ((targets, divisors), (integers, factors)) = (cleared(target)?, cleared(square)?);
    let (numerators, denominator) = MaximalMinor::new(&integers)?.solve(Side::Left, &targets)?;
    let rows = numerators.rows().zip(divisors).flat_map(|(row, divisor)| {
        let row: Vec<BigInt> = row.iter().zip(&factors).map(|(n, factor)| n * factor).collect();
        Scaled::reduce(&row, &(divisor * &denominator))
    });
    Matrix::from_vec(target.nrows(), target.ncols(), rows.collect())
}

pub(super) fn product(a: &Matrix<Q>, b: &Matrix<Q>) -> Result<Matrix<Q>> {
    let ((a, left), (b, right)) = (cleared(a)?, cleared(&b.transpose())?);
    let product = a.try_mul(&b.transpose())?;
    Ok(Matrix::from_fn(left.len(), right.len(), |i, j| {
        Q::from(product[(i, j)].clone()).times(&Q::new_raw(1.into(), &left[i] * &right[j]))
    }))
}

/// A basis of short integer vectors.
pub(super) fn left_kernel(matrix: &Matrix<Q>) -> Result<Matrix<Q>> {
    let (columns, _) = cleared(&matrix.transpose())?;
    Ok(BigInt::left_kernel(&columns.transpose())?.map(|n| n.clone().into()))
}

/// The rows `v, v·A, v·A², …`, `count` of them, one after another.
pub(in crate::polynomial) fn orbit(a: &Matrix<Q>, v: &[Q], count: usize) -> Vec<Q> {
    let (a, mut v, mut rows) = (Scaled::new(a.entries()), Scaled::new(v), v.to_vec());
    let n = v.numerators.len();
    for _ in 1..count {
        let mut next = vec![BigInt::ZERO; n];
        for (c, row) in v.numerators.iter().zip(a.numerators.chunks(n)) {
            next.iter_mut().zip(row).for_each(|(sum, entry)| sum.add_product(c, entry));
        }
        let denominator = v.denominator * &a.denominator;
        let common = BigInt::gcd_of([&denominator].into_iter().chain(&next));
        let numerators = next.into_iter().map(|n| n / &common).collect();
        v = Scaled { numerators, denominator: denominator / common };
        rows.extend(v.to_fractions());
    }
    rows
}
