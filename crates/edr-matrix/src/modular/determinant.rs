//! The determinant of a maximal minor B: a known divisor, times a quotient found modulo primes
//! up to a proven bound. Each stage narrows the gap between the two, and runs only while the gap
//! would cost more eliminations than the stage does. If it stays wide, plain elimination gets its
//! second try.

use std::sync::atomic::{AtomicUsize, Ordering};

use edr_ring::{BigInt, GcdDomain, IntegralDomain, One};

use super::chinese::Primes;
use super::cramer::{self, Images};
use super::elimination::eliminate;
use super::minor::cached;
use super::modulus::Modulus;
use super::{MaximalMinor, Side, cholesky, primes, small_prime_factors, threads};
use crate::progress::Reporter;
use crate::{Matrix, Result, bareiss, integer};

/// From this order on, Hadamard's bound is loose enough for a floating-point one to pay, which
/// costs two eliminations.
const CHOLESKY_ORDER: usize = 96;

/// From each of these orders on, so many right-hand sides are lifted together for a denominator.
const BLOCKS: [(usize, usize); 3] = [(3000, 8), (1400, 6), (400, 4)];

/// What one random combination most often misses of a common denominator.
pub(super) const SMALL_FACTORS: u64 = 256 * 81 * 25 * 49 * 11 * 13 * 17 * 19 * 23;

/// So many all miss a 2 once in 65 000 times.
const COMBINATIONS: usize = 16;

impl MaximalMinor<'_> {
    /// The determinant of B.
    pub fn determinant(&self) -> Result<&BigInt> {
        cached(&self.determinant, || {
            let r = self.rank();
            let mut bound = self.minor_bits();
            let mut divisor = self.index_divisor()?;
            let gap = |bound: f64, divisor: &BigInt| bound - (divisor.bits() - 1) as f64;
            let eliminations = |bound, divisor: &BigInt| (gap(bound, divisor) / 22.0) as usize;
            if r >= CHOLESKY_ORDER && eliminations(bound, &divisor) > 2 {
                let side = if self.hadamard[0] <= self.hadamard[1] + r as f64 {
                    Side::Left
                } else {
                    Side::Right
                };
                let write = |i, out: &mut _| match self.short_row(side, i, out) {
                    Some(()) => 0,
                    None => cholesky::rounded(|j| self.entry(side, i, j), out),
                };
                bound = bound.min(cholesky::determinant_bits(r, write)?);
            }
            let lifting = integer::lifting_cost(r as f64, self.mean_bits, bound);
            let is_dearer = |count| count as f64 * self.elimination_cost() > lifting;
            if eliminations(bound, &divisor) > 6
                && (self.denominator.get().is_some() || is_dearer(eliminations(bound, &divisor)))
            {
                divisor = divisor.lcm(self.denominator()?);
                if let Some(found_on_the_way) = self.determinant.get() {
                    return Ok(found_on_the_way.clone());
                }
                let primes = small_prime_factors(self.denominator()?);
                let lines = self.matrix.nrows().max(self.matrix.ncols());
                if eliminations(bound, &divisor) > (4 + 2 * primes.len()) * lines / r {
                    for prime in primes {
                        divisor = divisor.lcm(&self.local_divisor(prime)?);
                    }
                }
            }
            let minor = || self.vectors(Side::Left, self.pivots(Side::Left));
            if gap(bound, &divisor) > primes::SUPPLY_BITS {
                return bareiss::determinant(minor());
            }
            let count = eliminations(bound, &divisor);
            // Structure that stops growth wins by far more than the third that a failure wastes.
            let budget = count as f64 * self.elimination_cost() / 3.0;
            if count > 16
                && let Some(determinant) = integer::determinant_within(&minor(), budget)?
            {
                return Ok(determinant);
            }
            let [alone, in_a_lane] = self.elimination_costs();
            // Copying B takes as long as a few eliminations.
            if in_a_lane * ((count + 16) as f64) < alone * count.saturating_sub(4) as f64
                && let Some(images) = Images::new(&minor(), &divisor, gap(bound, &divisor))?
            {
                return Ok(images.determinant().times(&divisor));
            }
            Ok(self.quotient(&divisor, gap(bound, &divisor))? * divisor)
        })
    }

    /// Of reducing B modulo a prime and eliminating it there, on two cores: alone, and in a lane.
    fn elimination_costs(&self) -> [f64; 2] {
        let r = self.rank() as f64;
        let alone = 3e3 + r * r * (3.0 + self.mean_bits / 60.0 + 0.01 * r);
        [alone, cramer::cost_of_a_prime(r, 0.0, r * r * self.mean_bits)]
    }

    fn elimination_cost(&self) -> f64 {
        let [alone, in_a_lane] = self.elimination_costs();
        alone.min(in_a_lane)
    }

    /// A divisor of the least positive d for which `d·B⁻¹` is integral. It comes from random
    /// systems, so it is that d but for a small factor.
    #[doc(hidden)]
    pub fn denominator(&self) -> Result<&BigInt> {
        cached(&self.denominator, || self.random_denominator(Side::Left, self.rank(), Ok))
    }

    /// The solution for one random right-hand side, as [`solve`](Self::solve) gives it. Asked for
    /// first, it also serves for the [`denominator`](Self::denominator).
    #[doc(hidden)]
    pub fn random_solution(&self, side: Side) -> Result<&(Matrix<BigInt>, BigInt)> {
        cached(&self.solutions[side as usize], || {
            let mut rng = fastrand::Rng::with_seed(5);
            let solution =
                self.solve(side, &Matrix::from_fn(1, self.rank(), |_, _| rng.i16(..).into()))?;
            self.denominator.get_or_init(|| solution.1.clone());
            Ok(solution)
        })
    }

    /// A positive divisor of `det B / g`, where g is the gcd of all maximal minors of the matrix:
    /// that is the index of the rows of B in the row lattice, times the same for the columns. Most
    /// often the divisor is all of it but for a small factor.
    ///
    /// The matrix is `[I; Y]·B·[I X]`, so each maximal minor is det B times a minor of Y times a
    /// minor of X, and g is det B over the common denominators of those two families.
    #[doc(hidden)]
    pub fn index_divisor(&self) -> Result<BigInt> {
        Ok(self.cofactor(Side::Left)? * self.cofactor(Side::Right)?)
    }

    /// A divisor of the denominator of Y (left) or of X (right).
    pub(super) fn cofactor(&self, side: Side) -> Result<&BigInt> {
        cached(&self.cofactors[side as usize], || {
            let count = self.others(side).len();
            if count == 0 {
                return Ok(BigInt::one());
            }
            let others = self.vectors(side, self.others(side));
            self.random_denominator(side, count, |weights| weights.try_mul(&others))
        })
    }

    /// Most likely a multiple of that denominator. Each word of it is a step of lifting for every
    /// other row, so a short one is worth finding exactly.
    pub(super) fn likely_denominator(&self, side: Side) -> Result<BigInt> {
        let (cofactor, others) = (self.cofactor(side)?, self.others(side));
        if cofactor.bits() > 64 || others.len() < 8 * COMBINATIONS {
            return Ok(cofactor * SMALL_FACTORS);
        }
        let mut rng = fastrand::Rng::with_seed(4);
        let weights = Matrix::from_fn(COMBINATIONS, others.len(), |_, _| rng.i8(..).into());
        Ok(self.solve(side, &weights.try_mul(&self.vectors(side, others))?)?.1.lcm(cofactor))
    }

    /// A divisor of the denominator of the solutions for `targets` of random rows of this `length`.
    fn random_denominator(
        &self,
        side: Side,
        length: usize,
        targets: impl Fn(Matrix<BigInt>) -> Result<Matrix<BigInt>>,
    ) -> Result<BigInt> {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut random =
            |m| Matrix::from_fn(m, length, |_, _| if length == 1 { 1 } else { rng.i16(..) }.into());
        let block = BLOCKS.into_iter().find(|&(order, m)| self.rank() >= order && length >= m);
        if let Some((_, m)) = block
            && let Some(denominator) = self.block_denominator(side, &targets(random(m))?)?
        {
            return Ok(denominator);
        }
        self.denominator_of(side, &targets(random(1))?)
    }

    /// `det B / divisor`, which has at most `bits` bits.
    fn quotient(&self, divisor: &BigInt, bits: f64) -> Result<BigInt> {
        let r = self.rank();
        let is_first = |prime: &Modulus| prime.value() == self.prime.value();
        let fresh =
            primes::descending().filter(|prime| !is_first(prime) && prime.residue(divisor) != 0.0);
        let basis = Primes::covering(bits.max(0.0), [self.prime].into_iter().chain(fresh));
        let (count, done, reporter) =
            (basis.primes.len(), AtomicUsize::new(0), Reporter::current());
        let residues: Result<Vec<f64>> =
            threads::map(count, (count - 1) * r * r * (r + 200), |k| {
                let prime = basis.primes[k];
                reporter.report(
                    "determinant modulo primes",
                    done.fetch_add(1, Ordering::Relaxed),
                    count,
                )?;
                let mut determinant = self.residue;
                if !is_first(&prime) {
                    let residues = match self.matrix.shape() == (r, r) {
                        true => self.residues(prime),
                        false => prime
                            .residues((r, r), self.entry_bits, |i, j| self.entry(Side::Left, i, j)),
                    };
                    let echelon =
                        Reporter::default().scope(|| eliminate(residues, prime, prime))?;
                    determinant = if echelon.rows.len() == r { echelon.determinant } else { 0.0 };
                }
                Ok(prime.reduce(determinant * prime.inverse(prime.residue(divisor))))
            });
        let residues = residues?;
        Ok(basis.combine(|k| residues[k]))
    }

    /// Whether det B is ±1, which is when B⁻¹ is integral.
    pub(crate) fn is_unimodular(&self) -> Result<bool> {
        Ok(self.residue.abs() == 1.0
            && self.denominator()?.is_one()
            && self.solve_integral(Side::Left, &Matrix::identity(self.rank()))?.is_some())
    }
}
