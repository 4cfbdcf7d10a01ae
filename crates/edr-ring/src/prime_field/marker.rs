//! Types that stand for a prime.

use std::fmt::Debug;
use std::hash::Hash;

use once_cell::race::OnceBox;

use super::{ModulusError, PrimeModulus};

/// A type that names the prime of [`Gf`](crate::Gf). For a loop over primes known only at run
/// time, `edr_matrix::with_prime` supplies such a type for each.
pub trait Modulus: Copy + Eq + Hash + Debug + Send + Sync + 'static {
    /// The prime, which must never change.
    fn modulus() -> PrimeModulus;
}

/// The prime `P`. A program that computes with a `P` that is not a prime under 2⁶³ does not build.
///
/// ```compile_fail
/// edr_ring::Fp::<6>::new(1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prime<const P: u64>;

impl<const P: u64> Modulus for Prime<P> {
    #[inline]
    fn modulus() -> PrimeModulus {
        const {
            match PrimeModulus::new(P) {
                Ok(modulus) => modulus,
                Err(_) => panic!("the modulus of GF(p) must be a prime under 2^63"),
            }
        }
    }
}

/// A prime chosen at run time, once for the whole process. Arithmetic before that panics. For
/// more than one prime, use `edr_matrix::with_prime`.
///
/// ```
/// use edr_ring::{Gf, RuntimePrime};
///
/// assert!(RuntimePrime::set(91).is_err());
/// RuntimePrime::set(97)?;
/// assert_eq!(Gf::<RuntimePrime>::new(100).value(), 3);
/// assert!(RuntimePrime::set(97).is_ok() && RuntimePrime::set(5).is_err());
/// # Ok::<(), edr_ring::ModulusError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuntimePrime;

static RUNTIME_PRIME: OnceBox<PrimeModulus> = OnceBox::new();

impl RuntimePrime {
    /// Chooses the prime. Choosing the same one again does nothing.
    pub fn set(p: u64) -> Result<(), ModulusError> {
        let modulus = PrimeModulus::new(p)?;
        let chosen = RUNTIME_PRIME.get_or_init(|| Box::new(modulus)).get();
        if chosen == p { Ok(()) } else { Err(ModulusError::AlreadySet(chosen)) }
    }

    /// The prime, if one has been chosen.
    pub fn get() -> Option<u64> {
        RUNTIME_PRIME.get().map(|modulus| modulus.get())
    }
}

impl Modulus for RuntimePrime {
    #[inline]
    fn modulus() -> PrimeModulus {
        *RUNTIME_PRIME.get().expect("call RuntimePrime::set before computing in its field")
    }
}
