//! The determinant and the numerators of Cramer's rule for a nonsingular system of moderate order,
//! modulo many primes, a vector of them at a time.
//!
//! Every lane takes the same pivots. A prime at which one of them is 0 is dropped, and a later one
//! takes its place. The rest give true residues, and there are enough of them to pass a proven bound.
//! Unlike lifting, this passes over the entries once for each word of the determinant, and not twice
//! for each word and right-hand side; so it wins where the entries are long for the order.

use edr_ring::BigInt;
use pulp::{Arch, Simd, WithSimd};

use super::lanes::{DIGIT_BITS, LANES, Lanes, Moduli, digits};
use super::modulus::{EXACT_TERMS, Modulus};
use super::primes;
use crate::cost::PRIME_BITS;
use crate::float::primes::{Primes, covering};
use crate::{Array, Result, cost, memory, threads};

/// Up to this order, the sums of an elimination are exact unreduced.
pub const MAX_ORDER: usize = EXACT_TERMS;

/// Of one prime, on two cores, for a system of this order with so many targets and bits in all.
pub fn cost_of_a_prime(order: f64, targets: f64, bits: f64) -> f64 {
    if order > MAX_ORDER as f64 {
        return f64::INFINITY;
    }
    let steps = order * (order * (order / 3.0 + targets) + 8.0 * (order + targets) + 200.0);
    1000.0 + 0.045 * bits / DIGIT_BITS as f64 + 0.06 * steps
}

/// Of so many integers of so many `bits` from their residues, with the preparation.
pub fn cost_of_combining(count: f64, bits: f64) -> f64 {
    (8.0 + count) * (cost::product(bits, bits) + 200.0)
}

/// `det B / divisor` and then `det B / divisor · x` for each solution x, at enough primes.
pub struct Images {
    primes: Primes,
    /// For each prime.
    residues: Vec<Vec<f32>>,
}

impl Images {
    /// From `[B | T]`, for the systems `B·x = t` and a `divisor` of det B. No integer that will be
    /// asked for has over so many `bits`. `None` if the primes run out.
    pub fn new(system: &Array<BigInt>, divisor: &BigInt, bits: f64) -> Result<Option<Self>> {
        let (r, width) = system.shape();
        assert!(r <= MAX_ORDER);
        let (expected, outputs) = ((bits / PRIME_BITS) as usize + 1, r * (width - r) + 1);
        let (system, divisor) = (system.map(digits), digits(divisor));
        memory::require(memory::array::<f32>(2 * expected + 64 * r, outputs + r))?;
        let work = r * r * width + system.entries.iter().map(Vec::len).sum::<usize>();

        let (mut supply, mut missing) = (primes::descending(), bits.max(0.0));
        let (mut lucky, mut residues) = (Vec::new(), Vec::new());
        while missing >= -1.0 {
            let primes = covering(missing, supply.by_ref());
            if primes.is_empty() {
                return Ok(None);
            }
            let vectors: Vec<&[Modulus]> = primes.chunks(LANES).collect();
            let each = cost::multiply_adds(LANES * work);
            let images = threads::jobs("determinant modulo primes", vectors.len(), each, &|k| {
                let task = Task { system: &system, divisor: &divisor, primes: vectors[k] };
                let lanes = Arch::new().dispatch(task);
                let of_lane = |l: usize| Vec::from_iter(lanes.iter().map(|x| x.0[l] as f32));
                Ok(Vec::from_iter((0..vectors[k].len()).map(of_lane)))
            })?;
            for (prime, image) in primes.iter().zip(images.into_iter().flatten()) {
                if image[0] != 0.0 {
                    missing -= prime.bits();
                    lucky.push(*prime);
                    residues.push(image);
                }
            }
        }
        Ok(Some(Self { primes: Primes::new(lucky), residues }))
    }

    pub fn determinant(&self) -> BigInt {
        self.primes.combine(|k| self.residues[k][0].into())
    }

    /// The numerators, solution after solution.
    pub fn numerators(&self) -> Vec<BigInt> {
        self.forms(self.residues[0].len() - 1, |index, x| x[index].into())
    }

    /// So many random combinations of the numerators, with coefficients of a byte.
    pub fn combinations(&self, count: usize) -> Vec<BigInt> {
        let mut rng = fastrand::Rng::with_seed(1);
        let weights = Array::from_fn(count, self.residues[0].len() - 1, |_, _| rng.u8(..));
        self.forms(count, |index, x| super::gemv::dot(weights.row(index), x))
    }

    /// For each index under `count`, an integer linear `form` in the numerators, whose values at
    /// residues are exact.
    fn forms(&self, count: usize, form: impl Fn(usize, &[f32]) -> f64 + Sync) -> Vec<BigInt> {
        let primes = &self.primes.primes;
        threads::map(
            count,
            cost::multiply_adds(count * primes.len() * (1000 + primes.len())),
            |index| self.primes.combine(|k| primes[k].reduce(form(index, &self.residues[k][1..]))),
        )
    }
}

/// The integers as their [`digits`], and a vector of primes.
struct Task<'a> {
    system: &'a Array<Vec<f64>>,
    divisor: &'a [f64],
    primes: &'a [Modulus],
}

impl WithSimd for Task<'_> {
    type Output = Vec<Lanes>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<Lanes> {
        solve(self.system, self.divisor, &Moduli::new(simd, self.primes))
    }
}

/// The images in each lane, of which the first is 0 where a pivot is.
#[inline(always)]
fn solve<S: Simd>(system: &Array<Vec<f64>>, divisor: &[f64], moduli: &Moduli<S>) -> Vec<Lanes> {
    let (r, width) = system.shape();
    let mut images = vec![Lanes::ZERO; r * (width - r) + 1];
    let (mut columns, mut determinant) = (Vec::from_iter(0..width), Lanes::ONE);
    // Each row of U over its pivot, from the next column on.
    let mut upper: Vec<Vec<Lanes>> = Vec::with_capacity(r);
    let mut row = vec![Lanes::ZERO; width];
    for i in 0..r {
        for (x, &j) in row.iter_mut().zip(&columns) {
            *x = moduli.residue(&system[(i, j)]);
        }
        for (k, above) in upper.iter().enumerate() {
            let factor = moduli.negate(&moduli.reduce(&row[k]));
            if !factor.is_zero() {
                for (x, y) in row[k + 1..].iter_mut().zip(above) {
                    *x = moduli.mul_add(&factor, y, x);
                }
            }
        }
        for x in &mut row[i..] {
            *x = moduli.reduce(x);
        }
        let Some(j) = (i..r).find(|&j| !row[j].is_zero()) else { return images };
        if j != i {
            row.swap(i, j);
            columns.swap(i, j);
            upper.iter_mut().zip(1..).for_each(|(above, start)| above.swap(i - start, j - start));
            determinant = moduli.negate(&determinant);
        }
        determinant = moduli.times(&determinant, &row[i]);
        let inverse = moduli.inverse(&row[i]);
        for x in &mut row[i + 1..] {
            *x = moduli.times(x, &inverse);
        }
        upper.push(row[i + 1..].to_vec());
    }
    let quotient = moduli.times(&determinant, &moduli.inverse(&moduli.residue(divisor)));
    images[0] = quotient;
    for (t, x) in images[1..].chunks_mut(r.max(1)).enumerate() {
        for (i, above) in upper.iter().enumerate().rev() {
            let mut sum = moduli.negate(&moduli.times(&above[r + t - i - 1], &quotient));
            for (u, &j) in above.iter().zip(&columns[i + 1..r]) {
                sum = moduli.mul_add(u, &x[j], &sum);
            }
            x[columns[i]] = moduli.negate(&moduli.reduce(&sum));
        }
    }
    images
}

#[cfg(test)]
mod tests {
    use edr_ring::One;

    use super::*;
    use crate::integer::product::product;
    use crate::oracle;

    #[test]
    fn zero_pivots_and_unlucky_primes_change_nothing() {
        let mut rng = fastrand::Rng::with_seed(1);
        let unlucky: Vec<BigInt> =
            primes::descending().map(|p| p.value().into()).take(40).collect();
        let mut solved = 0;
        for (r, bytes) in [(1, 1), (2, 400), (3, 3), (4, 193), (7, 24), (12, 1)].repeat(4) {
            let mut system = Array::from_fn(r, r + 2, |_, _| match rng.u8(..8) {
                0 | 1 => BigInt::ZERO,
                2 => unlucky[rng.usize(..40)].clone(),
                3 => 1 - (BigInt::one() << (8 * bytes)),
                _ => BigInt::from_signed_bytes_le(&Vec::from_iter((0..bytes).map(|_| rng.u8(..)))),
            });
            let divisor: BigInt = unlucky[..rng.usize(..40)].iter().product();
            system.row_mut(rng.usize(..r)).iter_mut().for_each(|x| *x *= &divisor);
            let (square, targets) = (system.block(0..r, 0..r), system.block(0..r, r..r + 2));
            let determinant = oracle::determinant(&square);
            if determinant == BigInt::ZERO {
                continue;
            }
            let bits = (r * (8 * bytes + 26)) as f64;
            let images = Images::new(&system, &divisor, bits).unwrap().unwrap();
            assert_eq!(images.determinant() * &divisor, determinant);
            let x = Array::new(2, r, images.numerators());
            assert_eq!(product(&square, &x.transpose()), targets.map(|t| t * images.determinant()));
            solved += 1;
        }
        assert!(solved > 15);
    }
}
