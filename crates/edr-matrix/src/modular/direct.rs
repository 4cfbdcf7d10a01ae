//! The choice between lifting and the two methods that pay for long entries: fraction-free
//! elimination, on very few rows or uneven ones, and Cramer's rule modulo primes.

use edr_ring::{BigInt, One};
use num_traits::Signed;

use super::cramer::{self, Images};
use super::{MaximalMinor, Side, most_bits};
use crate::integer::{self, Sizes, fraction_free};
use crate::{Matrix, Result, cost};

/// Lifting wins on entries of so few bits, unexamined.
const SHORT_BITS: u64 = 32;

/// How much of a solution is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Numerators,
    /// So many random combinations of them, which have nearly always the same denominator.
    Combinations(usize),
}

impl MaximalMinor<'_> {
    /// What is `wanted` of the solutions, over |det B|; unless lifting would be quicker.
    pub(super) fn solve_directly(
        &self,
        side: Side,
        targets: &Matrix<BigInt>,
        wanted: Wanted,
    ) -> Result<Option<(Vec<BigInt>, BigInt)>> {
        let (count, r) = targets.shape();
        if self.entry_bits <= SHORT_BITS || r > cramer::MAX_ORDER || targets.is_zero() {
            return Ok(None);
        }
        let square = self.vectors(side.opposite(), self.pivots(side.opposite()));
        let (sizes, order, k) = (Sizes::new(&square), r as f64, count as f64);
        // A combination has coefficients of a byte.
        let bits = self.numerator_bits(most_bits(targets)) + 8.0 + (order * k).log2();
        let values = if let Wanted::Combinations(some) = wanted { some as f64 } else { order * k };
        let all_bits = order * (order * sizes.mean_bits() + k * Sizes::new(targets).mean_bits());
        let by_primes = bits / 22.0 * cramer::cost_of_a_prime(order, k, all_bits)
            + cramer::cost_of_combining(values, bits);
        // Further right-hand sides share the passes over B.
        let by_lifting = (0.7 + 0.3 * k)
            * integer::lifting_cost(order, sizes.mean_bits(), (self.minor_bits() + bits) / 2.0)
            + 3.0 * values * cost::product(bits, bits);
        let least = by_primes.min(by_lifting);
        let (determinant, numerators) = if sizes.solving_cost(k, bits, least) < least {
            let (numerators, determinant) = fraction_free::solve(&sizes, targets)?;
            (determinant, numerators.into_entries())
        } else if by_primes < by_lifting
            && let Some(images) =
                Images::new(&square.hstack(&targets.transpose())?, &BigInt::one(), bits)?
        {
            (images.determinant(), read(&images, count * r, wanted))
        } else {
            return Ok(None);
        };
        let determinant = self.determinant.get_or_init(|| determinant);
        let signed = |x: BigInt| if determinant.is_negative() { -x } else { x };
        Ok(Some((numerators.into_iter().map(signed).collect(), determinant.abs())))
    }
}

fn read(images: &Images, unknowns: usize, wanted: Wanted) -> Vec<BigInt> {
    let Wanted::Combinations(count) = wanted else {
        return images.numerators(unknowns, |index, x| x[index].into());
    };
    let mut rng = fastrand::Rng::with_seed(1);
    let weights = Matrix::from_fn(count, unknowns, |_, _| rng.u8(..));
    images.numerators(count, |index, x| super::gemv::dot(weights.row(index), x))
}
