//! Lifting to rational solutions, for no longer than their size needs.
//!
//! The denominator is reconstructed from a few random combinations of the entries. It is proven
//! in one of two ways: the precision passes the bounds of Cramer's rule, or the numerators it
//! gives are so small that `x·B ≡ d·t` modulo pᵏ must be an equality.

use edr_ring::{BigInt, DvdRing, GcdDomain, IntegralDomain, One, rational_reconstruction};

use super::bounds::most_bits;
use super::digits::{from_digits, power};
use super::direct::Wanted;
use super::gemv::dot;
use super::lifting::{Lifting, System};
use super::modulus::Modulus;
use super::{MaximalMinor, Side, threads};
use crate::{Error, Matrix, Result, progress};

/// The number of combinations; they all miss a prime q of the denominator once in q^this times.
const COMBINATIONS: usize = 4;

/// A wrong fraction passes for a small one about once in 2^this times.
const MARGIN_BITS: u64 = 24;

/// From so many targets a row on, it is quicker to invert B and multiply.
const MANY: usize = 2;

impl MaximalMinor<'_> {
    /// The solution of `x·B = t` or `B·x = t` for each row t of `targets`: the numerators, as the
    /// rows of a matrix, and their least positive common denominator.
    pub fn solve(&self, side: Side, targets: &Matrix<BigInt>) -> Result<(Matrix<BigInt>, BigInt)> {
        self.check_width(targets)?;
        let (numerators, denominator) = if targets.nrows() > MANY * self.rank() {
            let (inverse, denominator) = self.solve(side, &Matrix::identity(self.rank()))?;
            lowest_terms(targets.try_mul(&inverse)?.into_entries(), denominator)
        } else {
            self.fractions(side, targets, Wanted::Numerators)?
        };
        Ok((Matrix::from_vec(targets.nrows(), self.rank(), numerators)?, denominator))
    }

    /// A divisor of the denominator of [`solve`](Self::solve), and nearly always all of it.
    pub(super) fn denominator_of(&self, side: Side, targets: &Matrix<BigInt>) -> Result<BigInt> {
        Ok(self.fractions(side, targets, Wanted::Combinations(COMBINATIONS))?.1)
    }

    fn fractions(
        &self,
        side: Side,
        targets: &Matrix<BigInt>,
        wanted: Wanted,
    ) -> Result<(Vec<BigInt>, BigInt)> {
        match self.solve_directly(side, targets, wanted)? {
            Some((numerators, determinant)) => Ok(lowest_terms(numerators, determinant)),
            None => self.lift(side, targets, wanted == Wanted::Numerators),
        }
    }

    pub(super) fn check_width(&self, targets: &Matrix<BigInt>) -> Result<()> {
        let r = self.rank();
        if targets.ncols() == r {
            return Ok(());
        }
        Err(Error::ShapeMismatch { operation: "solve", left: (r, r), right: targets.shape() })
    }

    /// A bound on log₂ of `det B · x` for a right-hand side with entries of `bits` bits.
    pub(super) fn numerator_bits(&self, bits: u64) -> f64 {
        self.minor_bits() + bits as f64 + (self.rank() as f64).log2()
    }

    /// A number of steps whose power of p is over `2^(bits + 1)`.
    pub(super) fn steps_for(&self, bits: f64) -> usize {
        ((bits + 2.0) / self.prime.bits()).ceil() as usize
    }

    fn lift(
        &self,
        side: Side,
        targets: &Matrix<BigInt>,
        numerators: bool,
    ) -> Result<(Vec<BigInt>, BigInt)> {
        if targets.is_zero() {
            return Ok((targets.entries().to_vec(), BigInt::one()));
        }
        let (count, r) = targets.shape();
        let target_bits = most_bits(targets);
        let denominator_bits = self.minor_bits().ceil() as u64;
        let numerator_bits =
            (self.numerator_bits(target_bits) + ((count * r) as f64).log2()).ceil() as u64 + 8;
        let enough = self.steps_for((numerator_bits + denominator_bits) as f64);

        threads::in_pool((count * r * r).saturating_mul(enough), || {
            let system = self.system(side, r, count);
            let mut x = Digits::new(&system, targets);
            let mut steps =
                self.steps_for((numerator_bits - denominator_bits + MARGIN_BITS) as f64) + 1;
            loop {
                // Near the end, finishing is cheaper than checking every entry.
                steps = if steps + steps / 4 < enough { steps } else { steps.max(enough) };
                x.lift_to(steps, enough)?;
                let room = (steps as f64 * self.prime.bits()) as u64;
                let limits = if steps >= enough {
                    [numerator_bits, denominator_bits]
                } else {
                    let denominator =
                        (room + denominator_bits).saturating_sub(numerator_bits + MARGIN_BITS) / 2;
                    [denominator + numerator_bits - denominator_bits, denominator]
                };
                let mut values = x.combinations();
                while let Some((denominator, bits)) =
                    common_denominator(&values, &power(self.prime, steps), limits)
                {
                    if steps >= enough && !numerators {
                        return Ok((Vec::new(), denominator));
                    }
                    let bits = bits + 8;
                    let product_bits = (bits + self.entry_bits + u64::from(r.ilog2()) + 1)
                        .max(denominator.bits() + target_bits);
                    let precision = self.steps_for(product_bits as f64);
                    if precision > steps {
                        break;
                    }
                    match x.numerators(&denominator, bits, precision) {
                        Ok(numerators) => return Ok(lowest_terms(numerators, denominator)),
                        // That entry has a new denominator or a longer numerator: learn from it.
                        Err(at) => values.push(x.entry(at, steps)),
                    }
                }
                steps += steps / 2;
            }
        })
    }
}

/// The p-adic digits of a solution.
struct Digits<'a> {
    prime: Modulus,
    lifting: Lifting<'a>,
    /// For each step, a digit of every entry.
    digits: Vec<Vec<f32>>,
    /// For each combination, its coefficients and its digits.
    combinations: [(Vec<u8>, Vec<i64>); COMBINATIONS],
}

impl<'a> Digits<'a> {
    fn new(system: &'a System, targets: &Matrix<BigInt>) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        Self {
            prime: system.prime,
            lifting: Lifting::new(system, targets.nrows(), &BigInt::one(), |i, j| &targets[(i, j)]),
            digits: Vec::new(),
            combinations: std::array::from_fn(|_| {
                (targets.entries().iter().map(|_| rng.u8(..)).collect(), Vec::new())
            }),
        }
    }

    fn lift_to(&mut self, steps: usize, enough: usize) -> Result<()> {
        while self.digits.len() < steps {
            progress::report("p-adic lifting", self.digits.len(), enough.max(steps))?;
            let digit = self.lifting.step().expect("B is invertible modulo p");
            let digit: Vec<f32> = digit.iter().map(|&x| x as f32).collect();
            for (coefficients, sums) in &mut self.combinations {
                sums.push(weighted_sum(coefficients, &digit));
            }
            self.digits.push(digit);
        }
        Ok(())
    }

    fn combinations(&self) -> Vec<BigInt> {
        self.combinations.iter().map(|(_, digits)| from_digits(digits, self.prime)).collect()
    }

    fn entry(&self, at: usize, steps: usize) -> BigInt {
        let digits: Vec<i64> = self.digits[..steps].iter().map(|digit| digit[at] as i64).collect();
        from_digits(&digits, self.prime)
    }

    /// `denominator` times every entry, modulo p^`steps`, or the first that has over `bits` bits.
    fn numerators(
        &self,
        denominator: &BigInt,
        bits: u64,
        steps: usize,
    ) -> Result<Vec<BigInt>, usize> {
        let modulus = power(self.prime, steps);
        let half = &modulus >> 1_u8;
        let count = self.digits[0].len();
        threads::map(count, count * (4000 + 16 * steps * steps), |at| {
            let numerator: BigInt =
                (self.entry(at, steps).times(denominator) + &half).residue(&modulus) - &half;
            Some(numerator).filter(|numerator| numerator.bits() <= bits).ok_or(at)
        })
    }
}

/// Sums of 2²⁰ terms of 30 bits are exact in any order.
fn weighted_sum(coefficients: &[u8], digits: &[f32]) -> i64 {
    coefficients.chunks(1 << 20).zip(digits.chunks(1 << 20)).map(|(a, b)| dot(a, b) as i64).sum()
}

/// The common denominator of the fractions congruent to `values`, and the bits of their longest
/// numerator over it, unless these pass the `[numerator, denominator]` limits.
pub(crate) fn common_denominator(
    values: &[BigInt],
    modulus: &BigInt,
    limits: [u64; 2],
) -> Option<(BigInt, u64)> {
    let (mut denominator, mut bits) = (BigInt::one(), 0);
    for value in values {
        let (numerator, factor) =
            rational_reconstruction(&value.times(&denominator), modulus, limits[0]);
        if !factor.is_one() {
            bits += if bits > 0 { factor.bits() } else { 0 };
            denominator *= factor;
        }
        bits = bits.max(numerator.bits());
        if denominator.bits() > limits[1] {
            return None;
        }
    }
    Some((denominator, bits))
}

pub(crate) fn lowest_terms(
    mut numerators: Vec<BigInt>,
    denominator: BigInt,
) -> (Vec<BigInt>, BigInt) {
    let common = BigInt::gcd_of([&denominator].into_iter().chain(&numerators));
    if !common.is_one() {
        numerators.iter_mut().for_each(|numerator| *numerator = numerator.divide_exactly(&common));
    }
    (numerators, denominator.divide_exactly(&common))
}
