//! The implications between the structures, each as a function. A new ring implements a trait
//! by naming the arrow that leads to it; blanket impls would overlap.
//!
//! ```
//! use edr_ring::arrows;
//!
//! assert_eq!(arrows::gdco_from_pid(&6_i64, &360), 5);
//! assert_eq!(arrows::gdco_from_krull(&6_i64, &360), 5);
//! assert_eq!(arrows::kaplansky_from_gdco(&6_i64, &10, &15, arrows::gdco_from_pid).0, 1);
//! ```

use crate::{BezoutDomain, EuclideanDomain, KrullDimOne, Pid};

/// Euclidean → GCD: the canonical gcd, by Euclid's algorithm. It calls only
/// [`euclidean_div`](EuclideanDomain::euclidean_div), so it can serve as a ring's `gcd`.
pub fn gcd_from_euclidean<R: EuclideanDomain>(a: &R, b: &R) -> R {
    let (mut r, mut next) = (a.canonical(), b.canonical());
    while !next.is_zero() {
        let remainder = r.euclidean_div(&next).1.canonical();
        (r, next) = (next, remainder);
    }
    r
}

/// Euclidean → Bézout: `(x, y)` such that `x·a + y·b` is the canonical gcd, by the extended
/// Euclidean algorithm. It can serve as a ring's [`bezout`](BezoutDomain::bezout).
pub fn bezout_from_euclidean<R: EuclideanDomain>(a: &R, b: &R) -> (R, R) {
    // Canonical remainders keep the coefficients of polynomials small.
    let canonical = |row: [R; 3]| {
        let unit = row[0].canonical_unit();
        if unit.is_one() { row } else { row.map(|entry| entry.times(&unit)) }
    };
    let mut row = canonical([a.clone(), R::one(), R::zero()]);
    let mut next = canonical([b.clone(), R::zero(), R::one()]);
    while !next[0].is_zero() {
        let [r, mut x, mut y] = row;
        let (quotient, remainder) = r.euclidean_div(&next[0]);
        x.sub_product(&quotient, &next[1]);
        y.sub_product(&quotient, &next[2]);
        (row, next) = (next, canonical([remainder, x, y]));
    }
    let [_, x, y] = row;
    (x, y)
}

/// Bézout → GCD: the canonical gcd, as the combination that [`bezout`](BezoutDomain::bezout) gives.
pub fn gcd_from_bezout<R: BezoutDomain>(a: &R, b: &R) -> R {
    let (x, y) = a.bezout(b);
    x.times(a).plus(&y.times(b)).canonical()
}

/// Divides `b ≠ 0` by its gcd with `a` until the two are coprime. Each step is a strict
/// division, so it ends. Returns the number of steps and what is left.
fn remove_common_factors<R: Pid>(a: &R, b: &R) -> (u64, R) {
    let (mut steps, mut rest, mut common) = (0, b.clone(), a.gcd(b));
    while !common.is_unit() {
        rest = rest.divide_exactly(&common);
        common = common.gcd(&rest);
        steps += 1;
    }
    (steps, rest)
}

/// PID → adequate: the canonical greatest divisor of `b` coprime to `a`, and 0 if `b` is 0.
pub fn gdco_from_pid<R: Pid>(a: &R, b: &R) -> R {
    if b.is_zero() { R::zero() } else { remove_common_factors(a, b).1.canonical() }
}

/// PID → Krull dimension ≤ 1: `(n, v)` such that `a` divides `uⁿ·(1 − u·v)`, or `None` if `a` is 0.
pub fn krull_from_pid<R: Pid>(a: &R, u: &R) -> Option<(u64, R)> {
    // Each step takes a divisor of u out of a, and u is invertible modulo what is left.
    (!a.is_zero()).then(|| remove_common_factors(u, a)).map(|(n, rest)| (n, u.egcd(&rest).x))
}

/// `b = coprime · nilpotent`, split with respect to an element `a`: see [`krull_factor`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KrullFactors<R> {
    /// A positive `n` for which `nilpotent` divides `aⁿ`.
    pub exponent: u64,
    /// The canonical factor that is coprime to `a`.
    pub coprime: R,
    /// The factor modulo which `a` is nilpotent.
    pub nilpotent: R,
}

/// Splits `b` into a factor coprime to `a` and a divisor of a power of `a`. `None` if `b` is 0.
pub fn krull_factor<R: KrullDimOne>(a: &R, b: &R) -> Option<KrullFactors<R>> {
    let (n, v) = R::krull_witness(b, a)?;
    let mut complement = R::one();
    complement.sub_product(a, &v);
    let coprime = b.gcd(&complement);
    Some(KrullFactors { exponent: n.max(1), nilpotent: b.divide_exactly(&coprime), coprime })
}

/// Krull dimension ≤ 1 → adequate: the canonical greatest divisor of `b` coprime to `a`, and 0 if
/// `b` is 0.
pub fn gdco_from_krull<R: KrullDimOne>(a: &R, b: &R) -> R {
    krull_factor(a, b).map_or_else(R::zero, |factors| factors.coprime)
}

/// Adequate → Kaplansky: given `gcd(a, b, c) = 1`, a pair `(p, q)` with `gcd(p·a, p·b + q·c) = 1`.
/// `gdco` is called at most once, as `gdco(c, a)` with `a ≠ 0`.
pub fn kaplansky_from_gdco<R: BezoutDomain>(
    a: &R,
    b: &R,
    c: &R,
    gdco: impl FnOnce(&R, &R) -> R,
) -> (R, R) {
    if a.is_zero() {
        return b.bezout(c);
    }
    // A small q nearly always works, and keeps the transforms that are built on it small.
    let mut small = [0, 1, -1].into_iter().map(R::from_integer);
    let q = small.find(|q| a.is_coprime(&b.plus(&q.times(c)))).unwrap_or_else(|| {
        // b + q·c ≡ 1 (mod r). Any other common divisor with a meets c, and so b.
        let r = gdco(c, a);
        c.egcd(&r).x.times(&R::one().minus(b).residue(&r)).residue(&r)
    });
    (R::one(), q)
}

/// Implements the three conditions for a PID.
macro_rules! pid_conditions {
    ([$($generics:tt)*] $ring:ty) => {
        impl<$($generics)*> $crate::KrullDimOne for $ring {
            fn krull_witness(a: &Self, u: &Self) -> Option<(u64, Self)> {
                $crate::arrows::krull_from_pid(a, u)
            }
        }

        impl<$($generics)*> $crate::Adequate for $ring {
            fn gdco(a: &Self, b: &Self) -> Self {
                $crate::arrows::gdco_from_pid(a, b)
            }
        }

        impl<$($generics)*> $crate::Kaplansky for $ring {
            fn kaplansky(a: &Self, b: &Self, c: &Self) -> (Self, Self) {
                $crate::arrows::kaplansky_from_gdco(a, b, c, $crate::arrows::gdco_from_pid)
            }
        }
    };
}
pub(crate) use pid_conditions;
