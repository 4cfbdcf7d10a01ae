//! The group of the rational solutions over a maximal minor B, modulo the integer ones.

use edr_kernels::float::primes::small_prime_factors;
use edr_kernels::integer::unfactored::{coprime_part, unitary_divisor};
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{DvdRing, GcdDomain, IntegralDomain, One};

use super::subgroup::{Cyclic, Subgroup};
use crate::zn::Zn;

/// So many more random elements than the group has summands nearly always generate it.
const SPARE: usize = 6;

/// A modulus of so many bits is a word.
const WORD_BITS: u64 = 62;

/// The denominator of a random solution lacks over so many bits of a prime power once in a million.
const MISSED_BITS: u32 = 20;

/// The summands of the solutions on this `side` with integral right-hand sides. That group has the
/// order |det B|, and we want its subgroup whose `order` is a given unitary divisor. Elements are
/// added until they generate a group of that order: first one random solution, which most often lacks
/// only small primes; then the elements of small order, which take no lifting; then more solutions.
pub(crate) fn solutions(minor: &MaximalMinor, side: Side, order: &BigInt) -> Result<Vec<Cyclic>> {
    let (r, mut rng) = (minor.rank(), fastrand::Rng::with_seed(3));
    let subgroup = |(numerators, denominator): &(_, _)| {
        Subgroup::new(numerators, unitary_divisor(denominator, order))
    };
    let mut random = |summands: usize| {
        let targets = match summands + SPARE < r {
            true => Matrix::from_fn(summands + SPARE, r, |_, _| rng.i16(..).into()),
            false => Matrix::identity(r),
        };
        minor.solve(side, &targets).map(|solution| subgroup(&solution))
    };
    let mut summands: Vec<Cyclic> = Vec::new();
    for round in 0.. {
        let missing = summands
            .iter()
            .fold(order.clone(), |missing, summand| missing.divide_exactly(&summand.order));
        if missing.is_one() {
            break;
        }
        let new = match round {
            0 => subgroup(minor.random_solution(side)?),
            1 => {
                let exponent =
                    summands.first().map_or_else(BigInt::one, |first| first.order.clone());
                let moduli = word_moduli(&missing, &exponent);
                let small = killed_by(minor, side, &moduli)?;
                match coprime_part(&missing, &moduli.iter().product()) {
                    rest if rest.is_one() => small,
                    rest => {
                        let known = summands_at_tiny_primes(minor, &rest)?;
                        small.join(random(known.max(summands_for(&rest, &summands)))?)
                    }
                }
            }
            _ => random(summands_for(&missing, &summands))?,
        };
        summands = Subgroup::sum(r, summands).join(new).decompose()?;
    }
    Ok(summands)
}

/// How many more summands to look for at once, if they are as large as the last one `found`.
fn summands_for(missing: &BigInt, found: &[Cyclic]) -> usize {
    let least = found.last().map_or(1, |summand| summand.order.bits() - 1);
    (missing.bits() / least).min(2 * found.len() as u64 + 16) as usize
}

/// Coprime words that most likely kill the group at the small primes of `missing`, its order over
/// that of a subgroup with this `exponent`.
fn word_moduli(missing: &BigInt, exponent: &BigInt) -> Vec<BigInt> {
    let mut moduli: Vec<BigInt> = Vec::new();
    for prime in small_prime_factors(missing) {
        let margin = BigInt::from(prime).pow(MISSED_BITS.div_ceil(prime.ilog2() + 1));
        let power = unitary_divisor(exponent, &prime.into()) * margin.gcd(missing);
        match moduli.iter_mut().find(|modulus| modulus.bits() + power.bits() <= WORD_BITS) {
            Some(modulus) => *modulus *= power,
            None => moduli.extend((power.bits() <= WORD_BITS).then_some(power)),
        }
    }
    moduli
}

/// The solutions whose order divides the product of these coprime `moduli`: the kernel of B modulo
/// each, over it. Elements of coprime orders generate what their sum does.
fn killed_by(minor: &MaximalMinor, side: Side, moduli: &[BigInt]) -> Result<Subgroup> {
    let (b, product) = (minor.vectors(side, minor.pivots(side)), moduli.iter().product::<BigInt>());
    let mut sums = Matrix::<BigInt>::zeros(0, minor.rank());
    for modulus in moduli {
        let kernel = Zn::new(modulus.clone()).expect("it has a prime factor").left_kernel(&b)?;
        let more = Matrix::zeros(kernel.nrows().saturating_sub(sums.nrows()), minor.rank());
        sums = sums.above(more);
        let scale = &product / modulus;
        let terms = sums.entries_mut().iter_mut().zip(kernel.entries());
        terms.for_each(|(sum, x)| sum.add_product(x, &scale));
    }
    Ok(Subgroup::new(&sums, product))
}

/// A group with many summands nearly always has the most at a tiny prime, where one elimination
/// counts them. This is 0 if its `order` shows that they are few.
pub(crate) fn summands_at_tiny_primes(minor: &MaximalMinor, order: &BigInt) -> Result<usize> {
    let mut most = 0;
    for prime in [2, 3, 5, 7] {
        if BigInt::from(prime).power(16).divides(order) {
            most = most.max(minor.valuations(prime)?.exponents.iter().filter(|&&e| e > 0).count());
        }
    }
    Ok(most)
}
