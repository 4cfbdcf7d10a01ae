//! The determinant of a maximal minor B: a known divisor, times a quotient found modulo primes
//! up to a proven bound. Each stage narrows the gap between the two, and runs only while the gap
//! would cost more eliminations than the stage does. If it stays wide, plain elimination gets its
//! second try.

use edr_kernels::cost::PRIME_BITS;
use edr_kernels::float::cramer::{self, Images};
use edr_kernels::float::primes;
use edr_kernels::float::primes::small_prime_factors;
use edr_kernels::integer::minor::SMALL_FACTORS;
use edr_kernels::residues::{dense_factors, padded};
use edr_kernels::{Route, cost, parameters};
use edr_ring::{BigInt, DvdRing, GcdDomain, IntegralDomain, One};

use super::{MaximalMinor, Side, cached};
use crate::{Matrix, Result, bareiss, integer};

/// So many random combinations all miss a 2 once in 65 000 times.
const SAMPLES: usize = 16;

/// So many right-hand sides are lifted for the price of two or three.
const PROJECTED: usize = 8;

impl MaximalMinor<'_> {
    /// The determinant of B.
    pub fn determinant(&self) -> Result<&BigInt> {
        cached(&self.determinant, || {
            let r = self.rank();
            let minor = || self.vectors(Side::Left, self.pivots(Side::Left));
            if !self.minor.can_lift() {
                return bareiss::determinant(&minor());
            }
            let mut bound = self.minor.minor_bits();
            let mut divisor = self.index_divisor()?;
            let gap = |bound: f64, divisor: &BigInt| bound - (divisor.bits() - 1) as f64;
            let eliminations =
                |bound, divisor: &BigInt| (gap(bound, divisor) / PRIME_BITS) as usize;
            if let Some(_step) = Route::Cholesky
                .when(r >= parameters().cholesky_order && eliminations(bound, &divisor) > 2, (r, r))
            {
                bound = bound.min(self.minor.cholesky_bits()?);
            }
            let lifting = cost::lifting(r as f64, self.minor.mean_bits, bound);
            let is_dearer = |count| count as f64 * self.elimination_cost() > lifting;
            if eliminations(bound, &divisor) > 6
                && (self.denominator.get().is_some() || is_dearer(eliminations(bound, &divisor)))
            {
                divisor = divisor.lcm(self.denominator()?);
                if let Some(found_on_the_way) = self.determinant.get() {
                    return Ok(found_on_the_way.clone());
                }
                let mut repeated = self.denominator()?;
                let lifting = cost::lifting(r as f64, self.minor.mean_bits, repeated.bits() as f64);
                let saved = eliminations(bound, &divisor) as f64 * self.elimination_cost();
                let is_wide = saved > parameters().projected_gain * lifting
                    && self.minor.matrix.shape() == (r, r);
                if let Some(_step) =
                    Route::Projection.when(is_wide && r > PROJECTED, (PROJECTED, r))
                {
                    let largest = cached(&self.largest, || self.project())?;
                    (divisor, repeated) = (largest.iter().product(), &largest[PROJECTED - 1]);
                }
                let primes = small_prime_factors(repeated);
                let lines = self.minor.matrix.nrows.max(self.minor.matrix.ncols);
                if eliminations(bound, &divisor) > (4 + 2 * primes.len()) * lines / r {
                    for prime in primes {
                        let exponent =
                            self.valuations(prime)?.exponents.iter().map(|&e| u64::from(e)).sum();
                        divisor = divisor.lcm(&BigInt::from(prime).power(exponent));
                    }
                }
            }
            if gap(bound, &divisor) > primes::SUPPLY_BITS {
                return bareiss::determinant(&minor());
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
            let by_lanes =
                in_a_lane * ((count + 16) as f64) < alone * count.saturating_sub(4) as f64;
            if let Some(images) = Route::Cramer.attempt(by_lanes, (r, r), || {
                Images::new(&minor().0, &divisor, gap(bound, &divisor))
            })? {
                return Ok(images.determinant().times(&divisor));
            }
            let _step = Route::Remaindering.start((r, r));
            let quotient = self.minor.quotient(&divisor, gap(bound, &divisor))?;
            quotient.map_or_else(|| bareiss::determinant(&minor()), |q| Ok(q * divisor))
        })
    }

    /// Divisors of the last invariant factors of B, from the last down: the orders of the summands of a
    /// projection of B⁻¹ modulo Z (Eberly, Giesbrecht and Villard).
    fn project(&self) -> Result<Vec<BigInt>> {
        let mut rng = fastrand::Rng::with_seed(6);
        let mut random = |m, n| Matrix::from_fn(m, n, |_, _| BigInt::from(rng.i8(..)));
        let (x, d) = self.solve(Side::Left, &random(PROJECTED, self.rank()))?;
        let y = x.try_mul(&random(self.rank(), 2 * PROJECTED))?;
        let entries = |visit: &mut dyn FnMut(usize, usize, &BigInt)| {
            y.entries().iter().enumerate().for_each(|(k, x)| visit(k / y.ncols(), k % y.ncols(), x))
        };
        let gcds = padded(dense_factors(&d, y.shape(), &entries)?, &d, PROJECTED);
        let mut orders: Vec<_> = gcds.into_iter().map(|gcd| &d / gcd).collect();
        orders[0] = orders[0].lcm(self.denominator()?);
        Ok(orders)
    }

    /// Divisors of the last invariant factors of B, from the last down, if its determinant has called for them.
    #[doc(hidden)]
    pub fn largest_factors(&self) -> &[BigInt] {
        self.largest.get().map_or(&[], Vec::as_slice)
    }

    /// Of reducing B modulo a prime and eliminating it there, on two cores: alone, and in a lane.
    fn elimination_costs(&self) -> [f64; 2] {
        let r = self.rank() as f64;
        let alone = 3e3 + r * r * (3.0 + self.minor.mean_bits / 60.0 + 0.01 * r);
        [alone, cramer::cost_of_a_prime(r, 0.0, r * r * self.minor.mean_bits)]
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
        if cofactor.bits() > 64 || others.len() < 8 * SAMPLES {
            return Ok(cofactor * SMALL_FACTORS);
        }
        let mut rng = fastrand::Rng::with_seed(4);
        let weights = Matrix::from_fn(SAMPLES, others.len(), |_, _| rng.i8(..).into());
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
        let block = parameters()
            .lifted_together
            .into_iter()
            .find(|&(order, m)| self.rank() >= order && length >= m);
        if let Some((_, m)) = block
            && let Some(denominator) =
                Route::BlockLifting.attempt(self.minor.can_lift(), (m, self.rank()), || {
                    self.block_denominator(side, &targets(random(m))?)
                })?
        {
            return Ok(denominator);
        }
        Ok(self.fractions(side, &targets(random(1))?, false)?.1)
    }

    /// A divisor of the common denominator of the solutions for several `targets`, and most often all of
    /// it: the last invariant factor of their matrix denominator, if that is nonsingular modulo the prime.
    fn block_denominator(&self, side: Side, targets: &Matrix<BigInt>) -> Result<Option<BigInt>> {
        let Some(d) = self.minor.matrix_denominator(side, &targets.0)?.map(Matrix) else {
            return Ok(None);
        };
        let (adjugate, mut determinant) = (d.adjugate()?, BigInt::ZERO);
        d.row(0).iter().zip(adjugate.column(0)).for_each(|(a, b)| determinant.add_product(a, b));
        let is_regular = self.minor.prime.residue(&determinant) != 0.0;
        Ok(is_regular
            .then(|| determinant.canonical().divide_exactly(&BigInt::gcd_of(adjugate.entries()))))
    }

    /// Whether det B is ±1, which is when B⁻¹ is integral.
    pub(crate) fn is_unimodular(&self) -> Result<bool> {
        Ok((self.minor.residue.abs() == 1.0 || !self.minor.can_lift())
            && self.denominator()?.is_one()
            && self.solve_integral(Side::Left, &Matrix::identity(self.rank()))?.is_some())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_denominator_but_for_a_small_factor() {
        let mut rng = fastrand::Rng::with_seed(1);
        let cases = [(30, 4, 0, 1), (41, 6, 0, 1), (24, 8, 70, 1), (33, 4, 0, 360), (9, 4, 300, 7)];
        for ((n, m, shift, content), side) in
            cases.into_iter().zip([Side::Left, Side::Right].into_iter().cycle())
        {
            let b = Matrix::from_fn(n, n, |_, _| {
                ((BigInt::from(rng.i8(..)) << shift) + rng.i8(..)) * content
            });
            let targets = Matrix::from_fn(m, n, |_, _| rng.i16(..).into());
            let minor = MaximalMinor::new(&b).unwrap();
            let divisor = minor.block_denominator(side, &targets).unwrap().unwrap();
            assert!(minor.solve(side, &targets).unwrap().1.divide(&divisor).unwrap() <= 6.into());
        }
    }
}
