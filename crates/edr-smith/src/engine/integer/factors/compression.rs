//! The invariant factors of a large oblong matrix M of words, from a nearly square T whose lines are
//! random sums of its own.
//!
//! If T has full rank, each factor of M divides that of T, and nearly always equals it. So M is
//! eliminated only at the primes of the last factor of T, and is never held in big integers. A minor
//! of M itself would bring in the index of its lines, which in a structured matrix has many summands,
//! and so takes many primes to find. But T has the longer minors, and so is of no use at large primes.

use edr_kernels::float::primes::small_prime_factors;
use edr_kernels::float::valuations;
use edr_kernels::integer::unfactored::coprime_part;
use edr_kernels::rows::Rows;
use edr_kernels::sparse::entry::{Entry, Word};
use edr_kernels::{Array, Route, parameters};
use edr_matrix::modular::MaximalMinor;
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::One;
use fastrand::Rng;

use super::local;

/// So many more sums than the rank miss a 2 about once in 2^this times.
const SPARE: usize = 12;

/// A full rank modulo this prime is one over Z.
const PRIME: u32 = 8_388_593;

/// The factors, if the matrix is oblong and of full rank, and their primes are small.
pub(crate) fn invariant_factors(matrix: &Rows<Word>) -> Result<Option<Vec<BigInt>>> {
    let ((m, n), (least, ratio)) = (matrix.shape(), parameters().compressed);
    let applies = m.min(n) >= least && m.max(n) >= ratio * m.min(n);
    Route::Compression.attempt(applies, (m, n), || {
        if m < n { of_tall(&matrix.transpose()) } else { of_tall(matrix) }
    })
}

fn of_tall(matrix: &Rows<Word>) -> Result<Option<Vec<BigInt>>> {
    let ((m, n), mut rng) = (matrix.shape(), Rng::with_seed(7));
    let values = matrix.values.iter();
    let content = match values.clone().any(Word::is_invertible) {
        true => 1,
        false => {
            values
                .fold(
                    Word(0),
                    |gcd, x| if gcd.is_divisor_of(x) { gcd } else { gcd.common_divisor(x) },
                )
                .0
        }
    };
    // In a random order the first rows reach the rank, and the others then cost little.
    let mut order = Vec::from_iter(0..m);
    rng.shuffle(&mut order);
    let words = Array::tabulate((m, n), 1, |i, out: &mut [i32]| {
        matrix.row(order[i]).for_each(|(j, x)| out[j] = x.0 / content);
    });
    let Some(sums) = compressed(&words, n + SPARE, &mut rng) else { return Ok(None) };
    if valuations::of_words(&sums, PRIME, n)?.exact < n {
        return Ok(None);
    }
    let sums = Matrix::from_array(sums.map(|&x| x.into()));
    let Some(bounds) = local::from_minor(&sums, &MaximalMinor::new(&sums)?, false)? else {
        return Ok(None);
    };

    let (mut factors, mut rest) = (vec![BigInt::from(content); n], bounds[n - 1].clone());
    for prime in small_prime_factors(&rest) {
        let found = valuations::of_words(&words, prime, n)?;
        if found.exact >= n {
            let power = |&exponent: &u32| BigInt::from(prime).pow(exponent);
            factors.iter_mut().zip(&found.exponents).for_each(|(factor, e)| *factor *= power(e));
            rest = coprime_part(&rest, &prime.into());
        }
    }
    Ok(rest.is_one().then_some(factors))
}

/// So many sums of rows, if they are in words. Each row is in enough of them that no sum is empty,
/// even of rows that no others replace.
fn compressed(matrix: &Array<i32>, count: usize, rng: &mut Rng) -> Option<Array<i32>> {
    let mut terms = vec![Vec::new(); count];
    for i in 0..matrix.nrows {
        (0..=count.ilog2()).for_each(|_| terms[rng.usize(..count)].push((i, rng.bool())));
    }
    let sums =
        Array::tabulate((count, matrix.ncols), matrix.nrows / count, |k, sum: &mut [i64]| {
            for &(i, is_negated) in &terms[k] {
                let sign = if is_negated { -1 } else { 1 };
                sum.iter_mut().zip(matrix.row(i)).for_each(|(sum, &x)| *sum += sign * i64::from(x));
            }
        });
    let words = sums.entries.iter().map(|&x| x.try_into().ok()).collect::<Option<_>>()?;
    Some(Array::new(count, matrix.ncols, words))
}
