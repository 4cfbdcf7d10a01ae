//! Lenstra's elliptic curve method, on Montgomery's curves in Suyama's family, with a second stage
//! by baby and giant steps. What it returns is a gcd with n, so no flaw here can give a wrong factor.

use edr_matrix::BigInt;
use edr_ring::{GcdDomain, One, is_prime};

use super::Effort;
use super::integer::product_cost;
use crate::Result;

/// The giant step of the second stage, and how many times the first bound that stage reaches.
const STEP: u64 = 210;
const REACH: u64 = 50;

/// The x of a point, as a fraction.
type Point = [BigInt; 2];

/// `y² = x³ + Ax² + x` modulo n, with `(A + 2)/4`.
struct Curve<'a> {
    n: &'a BigInt,
    a24: BigInt,
}

impl Curve<'_> {
    fn double(&self, [x, z]: &Point) -> Point {
        let (sum, difference) = ((x + z).pow(2) % self.n, (x - z).pow(2) % self.n);
        let cross = &sum - &difference;
        [sum * &difference % self.n, (difference + &self.a24 * &cross) * cross % self.n]
    }

    /// The sum of two points, given their difference.
    fn add(&self, [x, z]: &Point, [u, w]: &Point, difference: &Point) -> Point {
        let (a, b) = ((x - z) * (u + w) % self.n, (x + z) * (u - w) % self.n);
        [(&a + &b).pow(2) * &difference[1] % self.n, (a - b).pow(2) * &difference[0] % self.n]
    }

    /// Montgomery's ladder, for k ≥ 1.
    fn multiple(&self, k: u64, point: &Point) -> Point {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..k.ilog2()).rev() {
            let sum = self.add(&low, &high, point);
            (low, high) = match k >> bit & 1 {
                0 => (self.double(&low), sum),
                _ => (sum, self.double(&high)),
            };
        }
        low
    }
}

/// A proper divisor of `n`, if the effort is enough to find one.
pub(super) fn divisor(n: &BigInt, effort: &mut Effort) -> Result<Option<BigInt>> {
    for k in 0_u64.. {
        let bound = 2 * STEP + 100 * k;
        if !effort.spend(product_cost(n).saturating_mul(32 * bound))? {
            break;
        }
        let gcd = on_curve(n, 6 + k, bound);
        if !gcd.is_one() && gcd != *n {
            return Ok(Some(gcd));
        }
    }
    Ok(None)
}

/// A divisor of `n` with the primes modulo which the point of curve `sigma` has a smooth order.
fn on_curve(n: &BigInt, sigma: u64, bound: u64) -> BigInt {
    let (u, v) = (BigInt::from(sigma * sigma - 5), BigInt::from(4 * sigma));
    let denominator: BigInt = u.pow(3) * &v * 16;
    let Some(inverse) = denominator.modinv(n) else { return denominator.gcd(n) };
    let curve = Curve { n, a24: (&v - &u).pow(3) * (&u * 3 + &v) * inverse % n };
    let mut point = [u.pow(3), v.pow(3)];
    for p in (2..=bound).filter(|&p| is_prime(p)) {
        point = curve.multiple(p.pow(bound.ilog(p)), &point);
    }
    let gcd = point[1].gcd(n);
    if !gcd.is_one() {
        return gcd;
    }
    // A prime m·STEP ± j kills the point if the multiples by m·STEP and by j have one x.
    let babies = (1..STEP / 2).filter(|j| [2, 3, 5, 7].iter().all(|p| j % p > 0));
    let babies = Vec::from_iter(babies.map(|j| (j, curve.multiple(j, &point))));
    let (stride, first, mut all) = (curve.multiple(STEP, &point), bound / STEP, BigInt::one());
    let [mut giant, mut next] = [first, first + 1].map(|m| curve.multiple(m, &stride));
    for middle in (first..REACH * first).map(|m| m * STEP) {
        for (_, [x, z]) in
            babies.iter().filter(|(j, _)| is_prime(middle - j) || is_prime(middle + j))
        {
            all = all * (&giant[0] * z - x * &giant[1]) % n;
        }
        let after = curve.add(&next, &stride, &giant);
        giant = std::mem::replace(&mut next, after);
    }
    all.gcd(n)
}
