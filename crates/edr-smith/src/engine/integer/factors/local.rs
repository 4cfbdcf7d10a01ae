//! The invariant factors s₁ | … | sᵣ of a large integer matrix M, prime by prime.
//!
//! Let B be a maximal minor. If M is nonsingular, `s₁⋯sᵣ₋₁ = det B / sᵣ` divides `det B / t` for
//! any divisor t of sᵣ, and sᵣ follows from the others. If not, `s₁⋯sᵣ` is the gcd of the maximal
//! minors, which divides det B over its [index](MaximalMinor::index_divisor). Either way we have a
//! multiple of the product of the factors sought, usually tiny, and only its primes need work: the
//! small ones by elimination modulo a power, and what is left, which is never factored, all at once.

use edr_kernels::Route;
use edr_kernels::float::primes::small_prime_factors;
use edr_kernels::integer::LIKELY_MISSED;
use edr_kernels::integer::unfactored::{coprime_part, unitary_divisor};
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{DvdRing, GcdDomain, IntegralDomain, One};

use super::factors_modulo;
use crate::engine::integer::eliminates_modulo;
use crate::engine::integer::lattice::saturation::Torsion;

pub(crate) fn invariant_factors(matrix: &Matrix<BigInt>) -> Result<Vec<BigInt>> {
    edr_matrix::memory::estimate::determinant(matrix.array())?;
    let _step = Route::Local.start(matrix.shape());
    let content = BigInt::gcd_of(matrix.entries());
    if content > BigInt::one() {
        let factors = invariant_factors(&matrix.map(|x| x / &content))?;
        return Ok(factors.into_iter().map(|factor| factor * &content).collect());
    }
    let found = from_minor(matrix, &MaximalMinor::new(matrix)?, true)?;
    Ok(found.expect("it takes any primes"))
}

/// The factors; but unless `any_primes` are allowed, only if small ones are all that need work.
pub(super) fn from_minor(
    matrix: &Matrix<BigInt>,
    minor: &MaximalMinor,
    any_primes: bool,
) -> Result<Option<Vec<BigInt>>> {
    let r = minor.rank();
    let nonsingular = r > 0 && matrix.shape() == (r, r);
    // The determinant uses the denominator if that is known.
    let divisor = if nonsingular { minor.denominator()?.clone() } else { minor.index_divisor()? };
    let determinant = minor.determinant()?.canonical();
    let mut factors = vec![BigInt::one(); r - usize::from(nonsingular)];
    let mut multiple = determinant.divide_exactly(&divisor);

    if let largest @ [_, others @ ..] = minor.largest_factors() {
        // They are exact at each prime where they multiply to the determinant.
        let doubt = determinant.divide_exactly(&largest.iter().product());
        factors
            .iter_mut()
            .rev()
            .zip(others)
            .for_each(|(factor, known)| *factor = coprime_part(known, &doubt));
        multiple = unitary_divisor(&multiple, &doubt);
    }
    for prime in small_prime_factors(&multiple) {
        let (valuations, prime) = (minor.valuations(prime)?, BigInt::from(prime));
        let power = unitary_divisor(&multiple, &prime);
        let powers: Vec<BigInt> =
            valuations.exponents[..factors.len()].iter().map(|&e| prime.power(e.into())).collect();
        // Lower bounds that leave no room under the multiple are exact too.
        if valuations.exact >= factors.len() || powers.iter().product::<BigInt>() == power {
            factors.iter_mut().zip(powers).for_each(|(factor, power)| *factor *= power);
            multiple /= power;
        }
    }
    if !multiple.is_one() {
        if !any_primes {
            return Ok(None);
        }
        let rest = at_unfactored_primes(matrix, minor, &unitary_divisor(&determinant, &multiple))?;
        factors.iter_mut().zip(rest).for_each(|(factor, rest)| *factor *= rest);
    }
    if nonsingular {
        factors.push(determinant.divide_exactly(&factors.iter().product()));
    }
    debug_assert!(factors.is_sorted_by(DvdRing::divides));
    Ok(Some(factors))
}

/// The gcd of each factor of M with `unitary`, a unitary divisor of det B: its powers of those primes.
///
/// Elimination of B modulo a divisor m of `unitary` gives each `gcd(sᵢ(B), m)`. If they multiply to
/// `unitary`, m has cut none of them short. As B is a submatrix, sᵢ(M) divides sᵢ(B), so elimination
/// of M modulo m is exact too. We try for m the last factor of B, as far as it is known. If that
/// fails, or the factors that are not 1 are few, the generators of the [`Torsion`] give the answer.
fn at_unfactored_primes(
    matrix: &Matrix<BigInt>,
    minor: &MaximalMinor,
    unitary: &BigInt,
) -> Result<Vec<BigInt>> {
    debug_assert!(unitary.is_coprime(&minor.determinant()?.divide_exactly(unitary)));
    let r = minor.rank();
    let modulus = unitary.gcd(&(minor.denominator()? * LIKELY_MISSED));
    if !Route::Torsion.is_open()
        || eliminates_modulo(r, &modulus, (unitary.bits() / modulus.bits()) as usize)
    {
        let b = minor.vectors(Side::Left, minor.pivots(Side::Left));
        let of_minor = factors_modulo(&b, &modulus, r)?;
        if of_minor.iter().product::<BigInt>() == *unitary {
            return if matrix.shape() == (r, r) {
                Ok(of_minor)
            } else {
                factors_modulo(matrix, &modulus, r)
            };
        }
    }
    let _step = Route::Torsion.start(matrix.shape());
    Ok(Torsion::new(minor, unitary)?.invariant_factors(r))
}
