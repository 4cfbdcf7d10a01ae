//! The invariant factors of a large matrix M with many spare lines, from a nearly square T whose lines are
//! random sums of them.
//!
//! If the ranks agree, each factor of M divides that of T, and nearly always equals it. So M is eliminated
//! only at the primes of the last factor of T. A minor of M itself would bring in the index of its lines,
//! which in a structured matrix has many summands, and so takes many primes to find.

use edr_kernels::float::primes::small_prime_factors;
use edr_kernels::float::valuations;
use edr_kernels::integer::unfactored::coprime_part;
use edr_kernels::{Array, Route, parameters};
use edr_matrix::modular::MaximalMinor;
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{IntegralDomain, One};
use fastrand::Rng;

use super::{factors_modulo, local};

/// So many more sums than the rank miss a 2 about once in 2^this times.
const SPARE: usize = 12;

/// Whether so many `lines` are worth compressing to a `rank`.
pub(super) fn is_worth(lines: usize, rank: usize) -> bool {
    let (least, share) = parameters().compressed;
    rank >= least && lines > rank + SPARE + rank / share
}

/// Whether a matrix of this shape is compressed before its rank is known.
pub(crate) fn is_oblong((m, n): (usize, usize)) -> bool {
    is_worth(m.max(n) / 2, m.min(n)) && Route::Compression.is_open()
}

/// The factors, unless the entries are long or T is unlucky. It is told the `rank`, if that is known.
pub(super) fn invariant_factors(
    matrix: &Matrix<BigInt>,
    rank: Option<usize>,
) -> Result<Option<Vec<BigInt>>> {
    let ((m, n), mut rng) = (matrix.shape(), Rng::with_seed(7));
    let words = matrix.entries().iter().map(|x| x.to_short()).collect::<Option<_>>();
    let Some(words) = words.map(|words| Array::<i32>::new(m, n, words)) else { return Ok(None) };
    let (mut words, side) = (if m < n { words.transpose() } else { words }, m.min(n));
    let count = rank.unwrap_or(side) + SPARE;
    let mut sums = compressed(&words, count, &mut rng);
    if rank.is_some() && side > count {
        let Some(narrow) = sums.entries.iter().map(|&x| x.try_into().ok()).collect() else {
            return Ok(None);
        };
        sums = compressed(&Array::new(count, side, narrow).transpose(), count, &mut rng);
    }
    let bounds = local::invariant_factors(&Matrix::from_array(sums.map(|&x| x.into())))?;
    let r = bounds.len();
    let Some(last) = bounds.last() else { return Ok(None) };
    if r < side
        && r < rank.map_or_else(|| MaximalMinor::new(matrix).map(|minor| minor.rank()), Ok)?
    {
        return Ok(None);
    }

    // In a random order the first rows reach the rank, and the others then cost little.
    for i in (1..words.nrows).rev() {
        let k = rng.usize(..=i);
        (0..side).for_each(|j| words.entries.swap(i * side + j, k * side + j));
    }
    let (mut factors, mut rest) = (vec![BigInt::one(); r], last.clone());
    for prime in small_prime_factors(last) {
        let found = valuations::of_words(&words, prime, r)?;
        if found.exact >= r {
            let power = |&exponent: &u32| BigInt::from(prime).pow(exponent);
            factors.iter_mut().zip(&found.exponents).for_each(|(factor, e)| *factor *= power(e));
            rest = coprime_part(&rest, &prime.into());
        }
    }
    if rest.bits() > 64 {
        return Ok(None);
    }
    if !rest.is_one() {
        factors
            .iter_mut()
            .zip(factors_modulo(matrix, &rest, r)?)
            .for_each(|(factor, gcd)| *factor *= gcd);
    }
    Ok(Some(factors))
}

/// So many sums of rows. Each row is in enough of them that no sum is empty, even of rows that no others replace.
fn compressed(matrix: &Array<i32>, count: usize, rng: &mut Rng) -> Array<i64> {
    let mut sums = Array::from_fn(count, matrix.ncols, |_, _| 0);
    for row in matrix.rows() {
        for _ in 0..=count.ilog2() {
            let sign = if rng.bool() { 1 } else { -1 };
            let sum = sums.row_mut(rng.usize(..count));
            sum.iter_mut().zip(row).for_each(|(sum, &x)| *sum += i64::from(x) * sign);
        }
    }
    sums
}
