//! Z as `rug::Integer`.

use num_bigint::{BigInt, BigUint, Sign};
use rug::Integer;
use rug::integer::Order;

use crate::{
    BezoutDomain, DvdRing, EuclideanDomain, GcdDomain, Integers, IntegralDomain, Notation,
    ParseError, Pid,
};

fn widen(n: &Integer) -> BigInt {
    let sign = if n.is_negative() { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, BigUint::new(n.to_digits(Order::Lsf)))
}

fn narrow(n: BigInt) -> Integer {
    let (sign, limbs) = n.to_u64_digits();
    let magnitude = Integer::from_digits(&limbs, Order::Lsf);
    if sign == Sign::Minus { -magnitude } else { magnitude }
}

impl IntegralDomain for Integer {
    const INTEGERS: Option<Integers<Self>> = Some(Integers { widen, narrow: |n| Some(narrow(n)) });

    fn plus(&self, other: &Self) -> Self {
        Self::from(self + other)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::from(self - other)
    }

    fn times(&self, other: &Self) -> Self {
        Self::from(self * other)
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        *self -= a * b;
    }

    fn from_integer(n: i64) -> Self {
        n.into()
    }

    fn from_long(n: BigInt) -> Self {
        narrow(n)
    }

    fn weight(&self) -> u64 {
        self.significant_digits::<bool>() as u64
    }
}

impl DvdRing for Integer {
    fn divide(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return self.is_zero().then(Self::new);
        }
        self.is_divisible(divisor).then(|| self.div_exact_ref(divisor).into())
    }

    fn canonical_unit(&self) -> Self {
        Self::from(if self.is_negative() { -1 } else { 1 })
    }

    fn residue(&self, modulus: &Self) -> Self {
        self.euclidean_div(modulus).1
    }

    fn divides(&self, multiple: &Self) -> bool {
        multiple.is_divisible(self)
    }
}

impl GcdDomain for Integer {
    fn gcd(&self, other: &Self) -> Self {
        self.gcd_ref(other).into()
    }
}

impl BezoutDomain for Integer {
    fn bezout(&self, other: &Self) -> (Self, Self) {
        let (_, x, y): (Self, Self, Self) = self.extended_gcd_ref(other).into();
        (x, y)
    }
}

impl Pid for Integer {}

impl EuclideanDomain for Integer {
    type Norm = Self;

    fn norm(&self) -> Self {
        self.abs_ref().into()
    }

    fn euclidean_div(&self, divisor: &Self) -> (Self, Self) {
        if divisor.is_zero() {
            return (Self::new(), self.clone());
        }
        self.div_rem_euc_ref(divisor).into()
    }
}

impl Notation for Integer {
    fn ring_name() -> String {
        BigInt::ring_name()
    }

    fn parse_in(text: &str, _: &mut Option<String>) -> Result<Self, ParseError> {
        BigInt::parse(text).map(narrow)
    }
}

crate::arrows::pid_conditions!([] Integer);
