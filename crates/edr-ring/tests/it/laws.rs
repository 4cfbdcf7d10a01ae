use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use edr_ring::laws::{self, Sample};
use edr_ring::*;
use proptest::prelude::*;

use crate::Qx;

macro_rules! obeys {
    ($($name:ident: $ring:ty => $($law:ident)+;)+) => {$(
        #[test]
        fn $name() -> Result<(), laws::Violation> {
            $(laws::$law::<$ring>()?;)+
            laws::canonical_residues::<$ring>()?;
            laws::kaplansky::<$ring>()?;
            laws::notation::<$ring>()
        }
    )+};
}

obeys! {
    machine_integers: i64 => euclidean_domain krull_dim_one adequate;
    integers: BigInt => euclidean_domain krull_dim_one adequate;
    rationals: BigRational => field krull_dim_one adequate;
    gf_2: Fp<2> => field krull_dim_one adequate;
    gf_7: Fp<7> => field;
    gf_largest: Fp<9_223_372_036_854_775_783> => field;
    gf_4: Fq<2, 2> => field krull_dim_one adequate;
    polynomials_over_q: Qx => euclidean_domain krull_dim_one adequate;
    polynomials_over_gf_2: Polynomial<Fp<2>> => euclidean_domain krull_dim_one adequate;
    laurent_over_q: Laurent<BigRational> => euclidean_domain krull_dim_one adequate;
    laurent_over_gf_2: Laurent<Fp<2>> => euclidean_domain krull_dim_one adequate;
    rational_functions: Fraction<Polynomial<Fp<2>>> => field;
    gaussian_rationals: Fraction<Gaussian> => field;
    gaussian_integers: Gaussian => euclidean_domain krull_dim_one adequate;
    non_euclidean_pid: Quadratic19 => krull_dim_one adequate;
    eisenstein_integers: QuadraticInteger<-3> => euclidean_domain;
    puiseux_polynomials: Puiseux => krull_dim_one adequate;
    z_plus_xqx: ZPlusXQx => bezout_domain;
}

#[cfg(feature = "rug")]
obeys! { gmp_integers: rug::Integer => euclidean_domain krull_dim_one adequate; }

#[test]
fn the_fractions_of_every_ring_read_back() -> Result<(), laws::Violation> {
    laws::notation::<Fraction<i64>>()?;
    laws::notation::<Fraction<Fp<7>>>()?;
    laws::notation::<Fraction<Qx>>()?;
    laws::notation::<Fraction<Laurent<BigRational>>>()?;
    laws::notation::<Fraction<Quadratic19>>()?;
    laws::notation::<Fraction<Puiseux>>()?;
    laws::notation::<Fraction<ZPlusXQx>>()
}

#[test]
fn a_field_chosen_at_run_time() -> Result<(), laws::Violation> {
    assert_eq!(RuntimePrime::set(1 << 63), Err(ModulusError::TooLarge(1 << 63)));
    assert_eq!(RuntimePrime::set(1), Err(ModulusError::NotPrime(1)));
    assert_eq!(RuntimePrime::set(1_000_003), Ok(()));
    assert_eq!(RuntimePrime::set(5), Err(ModulusError::AlreadySet(1_000_003)));
    assert_eq!(Polynomial::<Gf<RuntimePrime>>::ring_name(), "GF(1000003)[x]");
    laws::field::<Gf<RuntimePrime>>()
}

/// Z/6, which is no domain.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Six(u8);

macro_rules! modulo_six {
    ($($Op:ident $op:ident $f:expr;)+) => {$(
        impl $Op for Six {
            type Output = Self;
            fn $op(self, other: Self) -> Self {
                Self($f(i16::from(self.0), i16::from(other.0)).rem_euclid(6) as u8)
            }
        }
    )+};
}

modulo_six! { Add add i16::add; Mul mul i16::mul; Sub sub i16::sub; }

impl Neg for Six {
    type Output = Self;
    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl Zero for Six {
    fn zero() -> Self {
        Self(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl One for Six {
    fn one() -> Self {
        Self(1)
    }
}

impl fmt::Display for Six {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl IntegralDomain for Six {}

impl Sample for Six {
    fn strategy() -> BoxedStrategy<Self> {
        (0..6_u8).prop_map(Six).boxed()
    }
}

#[test]
fn a_broken_ring_is_told_which_law_it_breaks() {
    let violation = laws::integral_domain::<Six>().unwrap_err().to_string();
    assert!(violation.contains("no zero divisors"), "{violation}");
}
