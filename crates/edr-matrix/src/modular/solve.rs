//! Systems over a maximal minor: the choice between lifting and the two methods that pay for long
//! entries, which are fraction-free elimination and Cramer's rule modulo primes.

use edr_kernels::cost::PRIME_BITS;
use edr_kernels::float::cramer::{self, Images};
use edr_kernels::integer::bounds::most_bits;
use edr_kernels::integer::{COMBINATIONS, lowest_terms};
use edr_kernels::{Route, cost, parameters};
use edr_ring::{BigInt, One};
use num_traits::Signed;

use super::{MaximalMinor, Side};
use crate::integer::{Sizes, fraction_free};
use crate::{Matrix, Result, require};

impl MaximalMinor<'_> {
    /// The solution of `x·B = t` or `B·x = t` for each row t of `targets`: the numerators, as the
    /// rows of a matrix, and their least positive common denominator.
    pub fn solve(&self, side: Side, targets: &Matrix<BigInt>) -> Result<(Matrix<BigInt>, BigInt)> {
        self.check_width(targets)?;
        // For many targets it is quicker to invert B and multiply.
        let (numerators, denominator) = if targets.nrows() > 2 * self.rank() {
            let (inverse, denominator) = self.solve(side, &Matrix::identity(self.rank()))?;
            lowest_terms(targets.try_mul(&inverse)?.into_entries(), denominator)
        } else {
            self.fractions(side, targets, true)?
        };
        Ok((Matrix::from_vec(targets.nrows(), self.rank(), numerators)?, denominator))
    }

    /// The solution of `x·B = t` or `B·x = t` for each row t of `targets`, as the rows of a matrix,
    /// or `None` if one of them is not integral.
    pub fn solve_integral(
        &self,
        side: Side,
        targets: &Matrix<BigInt>,
    ) -> Result<Option<Matrix<BigInt>>> {
        self.check_width(targets)?;
        if !self.minor.can_lift() {
            let (x, denominator) = self.solve(side, targets)?;
            return Ok(denominator.is_one().then_some(x));
        }
        let _step = Route::Lifting.start(targets.shape());
        Ok(self.minor.solve_integral(side, &targets.0)?.map(Matrix))
    }

    fn check_width(&self, targets: &Matrix<BigInt>) -> Result<()> {
        require(
            targets.ncols() == self.rank(),
            "solve",
            (self.rank(), self.rank()),
            targets.shape(),
        )
    }

    /// The solutions over their least denominator. Unless they are wanted `whole`, a few random
    /// combinations of their entries stand for them, which have nearly always the same denominator.
    pub(super) fn fractions(
        &self,
        side: Side,
        targets: &Matrix<BigInt>,
        whole: bool,
    ) -> Result<(Vec<BigInt>, BigInt)> {
        match self.solve_directly(side, targets, whole)? {
            Some((numerators, determinant)) => Ok(lowest_terms(numerators, determinant)),
            None => {
                let _step = Route::Lifting.start(targets.shape());
                self.minor.lift(side, &targets.0, whole)
            }
        }
    }

    /// The same over |det B|, unless lifting would be quicker.
    fn solve_directly(
        &self,
        side: Side,
        targets: &Matrix<BigInt>,
        whole: bool,
    ) -> Result<Option<(Vec<BigInt>, BigInt)>> {
        let (count, r) = targets.shape();
        let can_lift = self.minor.can_lift();
        if can_lift
            && (self.minor.entry_bits <= parameters().lifted_bits
                || r > cramer::MAX_ORDER
                || targets.is_zero())
        {
            return Ok(None);
        }
        let square = self.vectors(side.opposite(), self.pivots(side.opposite()));
        let (sizes, order, k) = (Sizes::new(&square.0), r as f64, count as f64);
        // A combination has coefficients of a byte.
        let bits = self.minor.numerator_bits(most_bits(&targets.0)) + 8.0 + (order * k).log2();
        let values = if whole { order * k } else { COMBINATIONS as f64 };
        let all_bits = order * (order * sizes.mean_bits() + k * Sizes::new(&targets.0).mean_bits());
        let by_primes = bits / PRIME_BITS * cramer::cost_of_a_prime(order, k, all_bits)
            + cramer::cost_of_combining(values, bits);
        // Further right-hand sides share the passes over B.
        let by_lifting = (0.7 + 0.3 * k)
            * cost::lifting(order, sizes.mean_bits(), (self.minor.minor_bits() + bits) / 2.0)
            + 3.0 * values * cost::product(bits, bits);
        let least = by_primes.min(by_lifting);
        let (determinant, numerators) = if !can_lift || sizes.solving_cost(k, bits, least) < least {
            let (numerators, determinant) = fraction_free::solve(&sizes, targets)?;
            (determinant, numerators.into_entries())
        } else if let Some(images) =
            Route::Cramer.attempt(by_primes < by_lifting, (r, r), || {
                Images::new(&square.hstack(&targets.transpose())?.0, &BigInt::one(), bits)
            })?
        {
            (
                images.determinant(),
                if whole { images.numerators() } else { images.combinations(COMBINATIONS) },
            )
        } else {
            return Ok(None);
        };
        let determinant = self.determinant.get_or_init(|| determinant);
        let signed = |x: BigInt| if determinant.is_negative() { -x } else { x };
        Ok(Some((numerators.into_iter().map(signed).collect(), determinant.abs())))
    }
}
