//! The invariant factors of a large integer matrix.
//!
//! Let B be a maximal minor. Of a nonsingular matrix, the product of all factors but the last
//! divides `det B / t` for any divisor t of the last, and the last follows from the determinant.
//! Of any other, the product of all factors divides det B over its known excess. Either quotient
//! is usually tiny, and only its primes need work: the small ones by elimination modulo a power,
//! and what is left, which is never factored, all at once.

use edr_matrix::modular::{MaximalMinor, Side, small_prime_factors};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{DvdRing, GcdDomain, IntegralDomain, One};

use super::residues::part_of;
use super::saturation::Torsion;
use super::subgroup::factors_modulo;

pub(super) fn invariant_factors(matrix: &Matrix<BigInt>) -> Result<Vec<BigInt>> {
    let content = BigInt::gcd_of(matrix.entries());
    if content > BigInt::one() {
        let factors = invariant_factors(&matrix.map(|x| x / &content))?;
        return Ok(factors.into_iter().map(|factor| factor * &content).collect());
    }
    let minor = MaximalMinor::new(matrix)?;
    let r = minor.rank();
    let nonsingular = r > 0 && matrix.shape() == (r, r);
    let determinant = minor.determinant()?.canonical();
    let mut factors = vec![BigInt::one(); r - usize::from(nonsingular)];
    let mut multiple =
        &determinant / if nonsingular { minor.denominator()?.clone() } else { minor.excess()? };

    for prime in small_prime_factors(&multiple) {
        let (valuations, prime) = (minor.valuations(prime)?, BigInt::from(prime));
        let part = part_of(&multiple, &prime);
        let powers: Vec<BigInt> =
            valuations.exponents[..factors.len()].iter().map(|&e| prime.power(e.into())).collect();
        // Lower bounds that leave no room under the multiple are exact too.
        if valuations.exact >= factors.len() || powers.iter().product::<BigInt>() == part {
            factors.iter_mut().zip(powers).for_each(|(factor, power)| *factor *= power);
            multiple /= part;
        }
    }
    if !multiple.is_one() {
        let rest = at_hard_primes(matrix, &minor, &part_of(&determinant, &multiple))?;
        factors.iter_mut().zip(rest).for_each(|(factor, rest)| *factor *= rest);
    }
    if nonsingular {
        factors.push(determinant / factors.iter().product::<BigInt>());
    }
    Ok(factors)
}

/// The parts of the factors at the primes of `part`, a part of det B coprime to the rest.
fn at_hard_primes(
    matrix: &Matrix<BigInt>,
    minor: &MaximalMinor,
    part: &BigInt,
) -> Result<Vec<BigInt>> {
    let r = minor.rank();
    // The last factor of B is a multiple of every factor; this is nearly always its part here.
    let modulus = part.gcd(&(minor.denominator()? * 720720));
    let generators = (part.bits() / modulus.bits()) as usize;
    if generators * if modulus.bits() < 63 { 32 } else { 4 } >= r {
        let of_minor =
            factors_modulo(&minor.vectors(Side::Left, minor.pivots(Side::Left)), &modulus, r)?;
        if of_minor.iter().product::<BigInt>() == *part {
            return if matrix.shape() == (r, r) {
                Ok(of_minor)
            } else {
                factors_modulo(matrix, &modulus, r)
            };
        }
    }
    Ok(Torsion::new(minor, part)?.invariant_factors(r))
}
