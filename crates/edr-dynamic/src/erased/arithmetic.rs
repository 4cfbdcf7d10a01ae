//! The hierarchy of rings for [`Erased`], each method passed on to the type inside.

use edr_ring::specialize::Specialization;
use std::{fmt, ops};

use edr_fpmod::Residues;
use edr_ring::{
    BezoutDomain, BigInt, BigUint, DvdRing, Egcd, EuclideanDomain, Facts, GcdDomain,
    IntegralDomain, Kaplansky, Notation, One, ParseError, Pid, Zero,
};

use super::*;

/// Methods that take elements and give this type, whose value `$finish` erases.
macro_rules! forward {
    ($Trait:ident -> $Output:ty, $finish:expr; $($name:ident($($other:ident),*))*) => {$(
        fn $name(&self $(, $other: &Self)*) -> $Output {
            inside!(self, x => $finish($Trait::$name(x $(, Concrete::of($other))*)))
        }
    )*};
}

macro_rules! operators {
    ($($Operator:ident $name:ident($($other:ident)?) $method:ident,)*) => {$(
        impl ops::$Operator for Erased {
            type Output = Self;

            fn $name(self $(, $other: Self)?) -> Self {
                self.$method($(&$other)?)
            }
        }
    )*};
}

operators!(Add add(other) plus, Sub sub(other) minus, Mul mul(other) times, Neg neg() negated,);

fn pair<R: Concrete>((a, b): (R, R)) -> (Erased, Erased) {
    (a.into(), b.into())
}

impl Zero for Erased {
    forward!(Zero -> bool, bool::from; is_zero());

    fn zero() -> Self {
        scoped!(R => R::zero().into())
    }
}

impl One for Erased {
    forward!(One -> bool, bool::from; is_one());

    fn one() -> Self {
        scoped!(R => R::one().into())
    }
}

impl fmt::Display for Erased {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        inside!(self, x => x.fmt(f))
    }
}

impl IntegralDomain for Erased {
    forward!(IntegralDomain -> Self, Self::from; plus(other) minus(other) times(other) negated());
    forward!(IntegralDomain -> u64, u64::from; weight());
    forward!(IntegralDomain -> Option<i32>, Option::from; to_short());

    fn add_product(&mut self, a: &Self, b: &Self) {
        inside!(self, x => x.add_product(Concrete::of(a), Concrete::of(b)));
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        inside!(self, x => x.sub_product(Concrete::of(a), Concrete::of(b)));
    }

    fn from_integer(n: i64) -> Self {
        scoped!(R => <R as IntegralDomain>::from_integer(n).into())
    }

    fn from_long(n: BigInt) -> Self {
        scoped!(R => R::from_long(n).into())
    }

    fn facts() -> Facts {
        scoped!(R => R::facts())
    }

    fn inner_products(left: &[Self], right: &[Self], length: usize) -> Option<Vec<Self>> {
        doors::inner_products(left, right, length)
    }

    fn specialize<S: Specialization>() -> Option<S::For<Self>> {
        doors::table::<S>()
    }
}

impl DvdRing for Erased {
    forward!(DvdRing -> Self, Self::from; canonical_unit() canonical());
    forward!(DvdRing -> Self, Self::from; divide_exactly(divisor) residue(modulus));
    forward!(DvdRing -> Option<Self>, |x| Option::map(x, Self::from); divide(divisor));
    forward!(DvdRing -> bool, bool::from; divides(multiple) is_unit());
}

impl GcdDomain for Erased {
    forward!(GcdDomain -> Self, Self::from; gcd(other) lcm(other));
}

impl BezoutDomain for Erased {
    forward!(BezoutDomain -> (Self, Self), pair; bezout(other));

    fn egcd(&self, other: &Self) -> Egcd<Self> {
        let [gcd, x, y, a_cofactor, b_cofactor] = inside!(self, a => {
            let e = a.egcd(Concrete::of(other));
            [e.gcd, e.x, e.y, e.a_cofactor, e.b_cofactor].map(Self::from)
        });
        Egcd { gcd, x, y, a_cofactor, b_cofactor }
    }
}

impl Kaplansky for Erased {
    fn kaplansky(a: &Self, b: &Self, c: &Self) -> (Self, Self) {
        inside!(a, a => pair(Kaplansky::kaplansky(a, Concrete::of(b), Concrete::of(c))))
    }
}

/// True of some of the rings only: an `Algebra` checks the class before it relies on this.
impl Pid for Erased {}

impl EuclideanDomain for Erased {
    type Norm = BigUint;

    #[allow(clippy::useless_conversion)]
    fn norm(&self) -> BigUint {
        euclidean!(self, x => EuclideanDomain::norm(x).into())
    }

    fn euclidean_div(&self, divisor: &Self) -> (Self, Self) {
        euclidean!(self, x => pair(x.euclidean_div(Concrete::of(divisor))))
    }
}

/// Likewise true of some only.
impl edr_ring::Field for Erased {}

impl Residues for Erased {
    forward!(Residues -> Option<BigInt>, Option::from; residue_count());

    fn nth_residue(&self, index: u64) -> Self {
        inside!(self, x => x.nth_residue(index).into())
    }
}

type Parsed<T> = Result<T, ParseError>;

impl Notation for Erased {
    fn ring_name() -> String {
        scoped!(R => R::ring_name())
    }

    fn parse_in(text: &str, variable: &mut Option<String>) -> Parsed<Self> {
        Self::parse_within(text, variable, 0)
    }

    fn parse_within(text: &str, variable: &mut Option<String>, bytes: u64) -> Parsed<Self> {
        scoped!(R => R::parse_within(text, variable, bytes).map(Self::from))
    }

    fn parse_quotient(text: &str, variable: &mut Option<String>, bytes: u64) -> Parsed<[Self; 2]> {
        scoped!(R => Ok(R::parse_quotient(text, variable, bytes)?.map(Self::from)))
    }

    fn memory_for(text: &str) -> u64 {
        scoped!(R => R::memory_for(text))
    }

    fn to_text(&self, variable: &str) -> String {
        inside!(self, x => x.to_text(variable))
    }
}
