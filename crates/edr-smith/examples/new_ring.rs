//! Smith forms over a ring of your own: `cargo run -p edr-smith --example new_ring`.
//!
//! The ring is Z[√−2]. It supplies arithmetic, a choice of associate and division with remainder,
//! and names an implication for everything else.

use std::{fmt, ops};

use edr_smith::edr_ring::{self as ring, BigInt, EuclideanDomain, One, Zero, arrows};
use edr_smith::{ElementaryDivisorRing, Matrix, Result, SmithExt, SmithForm, Transforms};

/// `a + b·√−2`.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Z2(BigInt, BigInt);

fn z2(a: i64, b: i64) -> Z2 {
    Z2(a.into(), b.into())
}

#[rustfmt::skip]
mod arithmetic {
    use super::*;
    impl ops::Add for Z2 { type Output = Z2; fn add(self, z: Z2) -> Z2 { Z2(self.0 + z.0, self.1 + z.1) } }
    impl ops::Sub for Z2 { type Output = Z2; fn sub(self, z: Z2) -> Z2 { Z2(self.0 - z.0, self.1 - z.1) } }
    impl ops::Neg for Z2 { type Output = Z2; fn neg(self) -> Z2 { Z2(-self.0, -self.1) } }
    impl ops::Mul for Z2 {
        type Output = Z2;
        fn mul(self, z: Z2) -> Z2 { Z2(&self.0 * &z.0 - 2 * &self.1 * &z.1, self.0 * z.1 + self.1 * z.0) }
    }
    impl Zero for Z2 { fn zero() -> Z2 { z2(0, 0) } fn is_zero(&self) -> bool { *self == z2(0, 0) } }
    impl One for Z2 { fn one() -> Z2 { z2(1, 0) } }
    impl fmt::Display for Z2 {
        fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result { write!(f, "{}{:+}√-2", self.0, self.1) }
    }
}

impl ring::IntegralDomain for Z2 {}

impl ring::DvdRing for Z2 {
    fn divide(&self, divisor: &Z2) -> Option<Z2> {
        let (quotient, remainder) = self.euclidean_div(divisor);
        remainder.is_zero().then_some(quotient)
    }

    fn canonical_unit(&self) -> Z2 {
        z2(if (&self.0, &self.1) < (&BigInt::ZERO, &BigInt::ZERO) { -1 } else { 1 }, 0)
    }
}

impl ring::GcdDomain for Z2 {
    fn gcd(&self, other: &Z2) -> Z2 {
        arrows::gcd_from_euclidean(self, other)
    }
}

impl ring::BezoutDomain for Z2 {
    fn bezout(&self, other: &Z2) -> (Z2, Z2) {
        arrows::bezout_from_euclidean(self, other)
    }
}

impl ring::Pid for Z2 {}

impl EuclideanDomain for Z2 {
    type Norm = BigInt;

    fn norm(&self) -> BigInt {
        &self.0 * &self.0 + 2 * &self.1 * &self.1
    }

    /// The exact quotient, with each coordinate rounded.
    fn euclidean_div(&self, divisor: &Z2) -> (Z2, Z2) {
        let (Z2(a, b), norm) = (self.clone() * Z2(divisor.0.clone(), -&divisor.1), divisor.norm());
        let round = |n: BigInt| (n * 2_u8 + &norm).euclidean_div(&(&norm * 2_u8)).0;
        let quotient = Z2(round(a), round(b));
        (quotient.clone(), self.clone() - quotient * divisor.clone())
    }
}

impl ElementaryDivisorRing for Z2 {
    fn smith_form(matrix: &Matrix<Z2>, wanted: Transforms) -> Result<SmithForm<Z2>> {
        edr_smith::euclidean::smith(matrix, wanted)
    }
}

fn main() -> Result<()> {
    // 3 = (1 + √−2)(1 − √−2), and 1 + √−2 divides every entry.
    let m = Matrix::from([[z2(3, 0), z2(1, 1), z2(0, 0)], [z2(-2, 1), z2(6, 0), z2(-1, 2)]]);
    let smith = m.smith()?;
    println!("M =\n{m}\nD =\n{}\nThe certificate is {:?}.", smith.diagonal(), smith.verify()?);
    println!("M·x = 0 has the basis\n{}", m.right_kernel()?);
    Ok(())
}
