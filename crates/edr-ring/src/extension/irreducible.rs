//! Proofs that a monic polynomial is irreducible.
//!
//! Over GF(p) it is factored. Over Q it is scaled to a monic f with integer coefficients, whose monic
//! factors have integer coefficients too. Modulo a prime at which f is squarefree, such a factor is a
//! product of some of the irreducible ones. So its degree is a sum of their degrees, for every such
//! prime, and most often no degree is left. Otherwise, as Zassenhaus does, the factors are lifted
//! to a modulus N over twice Mignotte's bound `2ⁿ·‖f‖`, and every product of them is tried.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::ExtensionError;
use crate::multimodular::{Image, Scaled, modulo, prime};
use crate::polynomial::factor::{degree, irreducible_factors};
use crate::{
    BezoutDomain, DvdRing, Field, GcdDomain, IntegralDomain, Notation, Polynomial, PrimeModulus,
};

type Fx = Polynomial<Image>;
type Qx = Polynomial<BigRational>;
type Proof = Result<(), ExtensionError>;

/// The primes that are tried, the most factors whose products are, and the most bits of N. The last
/// two hold the search to a few seconds.
const PRIMES: usize = 16;
const FACTORS: usize = 18;
const BITS: u64 = 1 << 13;

fn reducible<K: Field + Notation>(factor: &Polynomial<K>, variable: &str) -> Proof {
    Err(ExtensionError::Reducible { factor: factor.canonical().to_text(variable) })
}

/// Over the current prime.
pub(super) fn modulo_prime(f: &Fx, variable: &str) -> Proof {
    let repeated = f.gcd(&f.derivative());
    let factor = if repeated == *f {
        crate::polynomial::factor::root(f)
    } else if repeated.is_unit() {
        irreducible_factors(f.clone()).swap_remove(0)
    } else {
        repeated
    };
    if factor == *f { Ok(()) } else { reducible(&factor, variable) }
}

pub(super) fn over_q(original: &Qx, variable: &str) -> Proof {
    let Scaled { numerators, denominator } = Scaled::new(original.coefficients());
    let n = degree(original);
    if numerators.iter().any(|c| c.bits() + n as u64 * (denominator.bits() - 1) > 16 * BITS) {
        return Err(ExtensionError::Undecided);
    }
    let repeated = original.gcd(&original.derivative());
    if !repeated.is_unit() {
        return reducible(&repeated, variable);
    }
    let scale = BigRational::from(denominator);
    let f = with_roots_times(original, &scale);
    let (mut is_possible, mut fewest) = (vec![true; n + 1], None::<(PrimeModulus, Vec<Fx>)>);
    let factored = |p| {
        modulo(p, || {
            let f = image(&f);
            f.is_coprime(&f.derivative()).then(|| (p, irreducible_factors(f)))
        })
    };
    for (p, factors) in (0..).map(prime).filter_map(factored).take(PRIMES) {
        let mut is_sum = Vec::from_iter((0..=n).map(|d| d == 0));
        for step in factors.iter().map(degree) {
            (step..=n).rev().for_each(|d| is_sum[d] |= is_sum[d - step]);
        }
        is_possible.iter_mut().zip(is_sum).for_each(|(all, this)| *all &= this);
        if !is_possible[1..n].contains(&true) {
            return Ok(());
        }
        if fewest.as_ref().is_none_or(|(_, known)| factors.len() < known.len()) {
            fewest = Some((p, factors));
        }
    }
    let (p, factors) = fewest.expect("only the primes in the discriminant are passed over");
    match search(&f, p, &factors)? {
        Some(factor) => reducible(&with_roots_times(&factor, &scale.recip()), variable),
        None => Ok(()),
    }
}

/// The monic polynomial whose roots are `scale` times those of the monic `f`.
fn with_roots_times(f: &Qx, scale: &BigRational) -> Qx {
    let terms = f.coefficients().iter().zip((0..=degree(f) as u64).rev());
    Qx::new(terms.map(|(c, exponent)| c.times(&scale.power(exponent))).collect())
}

/// Of a polynomial with integer coefficients.
fn image(f: &Qx) -> Fx {
    Fx::new(f.coefficients().iter().map(|c| c.numer().into()).collect())
}

/// The representative nearest zero.
fn centered(x: &BigInt, modulus: &BigInt) -> BigInt {
    let half: BigInt = modulus >> 1;
    (x + &half).residue(modulus) - half
}

fn product<'a>(factors: impl Iterator<Item = &'a Qx>, modulus: &BigInt) -> Qx {
    factors.fold(Qx::one(), |product, g| {
        let product = product * g;
        Qx::new(
            product.coefficients().iter().map(|c| centered(c.numer(), modulus).into()).collect(),
        )
    })
}

/// Hensel's lifting, a digit at a time: an N of so many `bits`, and the factors of `f` modulo it.
fn lift(f: &Qx, factors: &[Fx], bits: u64) -> (BigInt, Vec<Qx>) {
    let integers = |g: &Fx, scale: &BigInt| {
        Qx::new(g.coefficients().iter().map(|c| (scale * c.value()).into()).collect())
    };
    // The partial fractions of 1/f.
    let shares = Vec::from_iter(factors.iter().map(|g| image(f).divide_exactly(g).egcd(g).x));
    let mut lifted = Vec::from_iter(factors.iter().map(|g| integers(g, &BigInt::one())));
    let mut modulus = BigInt::from(Image::characteristic());
    while modulus.bits() <= bits {
        let next = &modulus * Image::characteristic();
        let error = f.minus(&product(lifted.iter(), &next));
        let error = image(&error.scaled(&BigRational::from(modulus.clone()).recip()));
        for ((lifted, g), share) in lifted.iter_mut().zip(factors).zip(&shares) {
            *lifted += integers(&error.times(share).residue(g), &modulus);
        }
        modulus = next;
    }
    (modulus, lifted)
}

/// A proper factor of `f`, which has these `factors` modulo `p`, if there is one.
fn search(f: &Qx, p: PrimeModulus, factors: &[Fx]) -> Result<Option<Qx>, ExtensionError> {
    // The value of a factor divides that of f, and is under N/2⁶⁴: hardly any other product passes.
    let mut points = (2..).map(|t| BigRational::from(BigInt::from(t)));
    let point = points.find(|t| !f.evaluate(t).is_zero()).expect("f has few roots");
    let value = f.evaluate(&point).to_integer();
    let height = Scaled::new(f.coefficients()).height();
    let bits = (height + 2 * degree(f) as u64).max(value.bits()) + 64;
    if factors.len() > FACTORS || bits > BITS {
        return Err(ExtensionError::Undecided);
    }
    let (modulus, lifted) = modulo(p, || lift(f, factors, bits));
    let values = Vec::from_iter(lifted.iter().map(|g| g.evaluate(&point).to_integer()));
    // Of a factor and its cofactor, one leaves out the first of the lifted ones.
    let mut waiting = vec![(0_u32, lifted.len(), BigInt::one())];
    while let Some((subset, lowest, so_far)) = waiting.pop() {
        for (i, next) in values.iter().enumerate().take(lowest).skip(1) {
            let (subset, so_far) = (subset | 1 << i, centered(&so_far.times(next), &modulus));
            if so_far.bits() <= value.bits() && so_far.divides(&value) {
                let chosen = lifted.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
                let candidate = product(chosen.map(|(_, g)| g), &modulus);
                if candidate.divides(f) {
                    return Ok(Some(candidate));
                }
            }
            waiting.push((subset, i, so_far));
        }
    }
    Ok(None)
}
