//! The invariant factors s₁ | … | sᵣ of a sparse integer matrix M, by raising proven divisors of
//! them until their product accounts for the determinant of a maximal minor B.
//!
//! M is `[I; Y]·B·[I X]`, so `s₁⋯sᵣ` is |det B| over the orders of the groups that Y and X generate
//! modulo Z. Projections of Y and X give a divisor of those orders, the index. A divisor lᵢ of each
//! sᵢ comes from
//! - elimination of M modulo any m, which gives `gcd(sᵢ, m)`;
//! - the denominators of a k×k projection `T·B⁻¹·C`, which divide the k largest factors of B
//!   (Eberly, Giesbrecht and Villard). M has the same factors at each prime where X and Y are integral;
//! - a solution x over B. At each prime where X is integral, the order of x modulo Z over that of `M·x` divides sᵣ.
//!
//! The quotient `c = |det B| / (index·l₁⋯lᵣ)` is found modulo primes, up to a proven bound, and is
//! mostly 1. As sᵢ divides `c·lᵢ`, only the primes of c are then in doubt, and elimination modulo
//! their part of `c·lᵣ` settles them.

use edr_ring::{BigInt, DvdRing, GcdDomain, IntegralDomain, One};
use fastrand::Rng;

use crate::cost::PRIME_BITS;
use crate::float::primes::small_prime_factors;
use crate::float::valuations::Valuations;
use crate::integer::unfactored::{coprime_part, unitary_divisor};
use crate::lu::{Costs, Fractions, Minor, local};
use crate::residues::padded;
use crate::rows::Rows;
use crate::sparse::costs;
use crate::{Result, Side, residues};

/// The order of the first projections. Lifting takes so many right-hand sides at the price of one.
const PROJECTED: usize = 4;

/// What a diagonal must share with the matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Factors,
    Rank,
    /// Up to a unit. The matrix is nonsingular.
    Determinant,
}

/// A gap of more bits than this, between the known divisor of det B and the bound on it, is worth
/// narrowing. It is three primes, and narrowing costs about two.
const WIDE_GAP: f64 = 3.0 * PRIME_BITS;

pub enum Outcome {
    /// A diagonal that meets the goal.
    Found(Vec<BigInt>),
    /// The rank of the matrix is more than the order of the minor.
    Unlucky,
    /// Some step would take longer than the budget.
    Costly,
}

/// A diagonal that meets the goal, by steps that each keep to the `budget`. `ceiling` is a bound on
/// log₂ of `s₁⋯sᵣ` that holds if the minor is maximal.
pub fn diagonal(minor: &Minor, goal: Goal, ceiling: Option<f64>, budget: f64) -> Result<Outcome> {
    let lower = vec![BigInt::one(); minor.rank()];
    let mut this =
        Divisors { minor, costs: minor.costs(), index: BigInt::one(), lower, exact: Vec::new() };

    let (denominator, dearer) = match this.prove_rank(goal, budget)? {
        Ok(sides) => sides,
        Err(outcome) => return Ok(outcome),
    };
    if goal == Goal::Rank || minor.rank() == 0 {
        return Ok(Outcome::Found(this.lower));
    }

    // With the other side as well, we know the primes at which B has the factors of M.
    let other =
        if this.is_worth_solving(&dearer, budget)? { this.denominator(dearer.side)? } else { None };
    let denominators = other.map(|other| &denominator * other);
    let is_equivalent = denominators.as_ref().is_some_and(One::is_one);
    if let Some(bits) = ceiling.filter(|_| is_equivalent) {
        minor.assume_determinant_bits(bits);
    }

    // Raise the lᵢ, so that the quotient takes few primes.
    match &denominators {
        _ if this.gap()? <= WIDE_GAP => {}
        Some(denominators) => this.approach(denominators)?,
        None => this.raise_last(dearer.side, &denominator)?,
    }
    for prime in [2, 3, 5, 7] {
        this.narrow_at(prime)?;
    }

    let quotient =
        if this.primes_cost()? <= budget { minor.quotient(&this.divisor())? } else { None };
    let Some(quotient) = quotient.map(|c| c.canonical()) else { return Ok(Outcome::Costly) };
    if goal == Goal::Determinant {
        this.lower[0] *= quotient;
    } else if !this.settle(quotient, is_equivalent, budget)? {
        return Ok(Outcome::Costly);
    }
    Ok(Outcome::Found(this.lower))
}

/// Y (left) or X (right): the lines outside B, as combinations of those in it.
struct Outside {
    side: Side,
    /// A divisor of the order of the group that they generate modulo Z.
    index: BigInt,
}

struct Divisors<'a> {
    minor: &'a Minor<'a>,
    costs: Costs,
    index: BigInt,
    /// The lᵢ, each dividing the next.
    lower: Vec<BigInt>,
    /// Some primes, each with the number of the lᵢ that are known to be exact at it.
    exact: Vec<(u32, usize)>,
}

impl Divisors<'_> {
    /// Proves that B is maximal by solving for the cheaper of X and Y, and finds the index. Gives the denominator
    /// of that side, and the other side.
    fn prove_rank(
        &mut self,
        goal: Goal,
        budget: f64,
    ) -> Result<Result<(BigInt, Outside), Outcome>> {
        let mut sides =
            [Side::Left, Side::Right].map(|side| Outside { side, index: BigInt::one() });
        if sides.iter().all(|outside| self.solving_cost(outside) > budget) {
            return Ok(Err(Outcome::Costly));
        }
        for outside in sides.iter_mut().filter(|_| goal != Goal::Rank) {
            outside.index = self.index_of(outside.side)?;
        }
        self.index = &sides[0].index * &sides[1].index;
        if self.solving_cost(&sides[1]) < self.solving_cost(&sides[0]) {
            sides.swap(0, 1);
        }
        let [cheaper, dearer] = sides;
        if self.solving_cost(&cheaper) > budget {
            return Ok(Err(Outcome::Costly));
        }
        Ok(self
            .denominator(cheaper.side)?
            .map(|denominator| (denominator, dearer))
            .ok_or(Outcome::Unlucky))
    }

    /// Raises lᵣ, away from the primes of the `denominator` of the side opposite to the `dearer` one.
    fn raise_last(&mut self, dearer: Side, denominator: &BigInt) -> Result<()> {
        let order = self.minor.torsion_order(
            dearer.opposite(),
            &random_targets(self.minor.rank() + self.minor.others(dearer).len(), PROJECTED),
        )?;
        self.raise([coprime_part(&order, denominator)].into_iter());
        Ok(())
    }

    /// The index of one side, from a projection of it.
    fn index_of(&self, side: Side) -> Result<BigInt> {
        if self.minor.others(side).is_empty() {
            return Ok(BigInt::one());
        }
        Ok(self.project(side, &combinations(self.minor.other_lines(side)))?.iter().product())
    }

    /// The denominator of one side, or `None` if its lines do not depend on those of B.
    fn denominator(&self, side: Side) -> Result<Option<BigInt>> {
        Ok(self.minor.dependencies(side)?.map(|parts| Fractions::common_denominator(&parts)))
    }

    fn liftings(&self, side: Side) -> usize {
        self.minor.others(side).len().div_ceil(PROJECTED)
    }

    fn solving_cost(&self, outside: &Outside) -> f64 {
        self.liftings(outside.side) as f64 * self.lifting_cost(2 * outside.index.bits())
    }

    /// Whether solving for a side is quick, or costs less than the primes that it may spare.
    fn is_worth_solving(&self, outside: &Outside, budget: f64) -> Result<bool> {
        let is_quick = outside.index.is_one() && self.liftings(outside.side) <= 4;
        Ok(is_quick
            || self.gap()? > WIDE_GAP
                && self.solving_cost(outside) < self.primes_cost()?.min(budget))
    }

    /// Raises the lᵢ to about the sᵢ, away from the primes of `denominators`. The k-th largest factor
    /// is a multiple of all the smaller ones, so it is the modulus for them, once it is short enough.
    fn approach(&mut self, denominators: &BigInt) -> Result<()> {
        let (r, mut k) = (self.lower.len(), PROJECTED);
        loop {
            let largest =
                self.project(Side::Left, &random_targets(self.minor.matrix().ncols, k))?;
            self.raise(largest.iter().map(|factor| coprime_part(factor, denominators)));
            let mut modulus = largest[k - 1].clone();
            for prime in small_prime_factors(&largest[k - 2]) {
                self.narrow_at(prime)?;
                modulus = coprime_part(&modulus, &prime.into());
            }
            if modulus.is_one() || k >= r {
                return Ok(());
            }
            let again = (2 * k / PROJECTED) as f64 * self.lifting_cost(3 * largest[0].bits());
            let (eliminating, primes) = (self.modulo_cost(&modulus), self.primes_cost()?);
            if eliminating <= again.min(2.0 * primes) {
                return self.eliminate_modulo(&modulus);
            } else if primes <= again.min(eliminating) / 8.0 {
                return Ok(());
            }
            k *= 2;
        }
    }

    /// Makes the lᵢ the sᵢ, given the quotient c. Returns false if that is over the budget.
    fn settle(&mut self, mut c: BigInt, is_equivalent: bool, budget: f64) -> Result<bool> {
        let (r, primes) = (self.lower.len(), small_prime_factors(&c));
        let mut exact = Vec::new();
        if !primes.is_empty() {
            c *= self.divisor();
            exact = primes.iter().map(|&prime| self.eliminate_at(prime)).collect::<Result<_>>()?;
            c /= self.divisor();
        }
        for (prime, exact) in primes.into_iter().zip(exact) {
            let rest = coprime_part(&c, &prime.into());
            if exact + 1 == r && is_equivalent {
                self.lower[r - 1] *= &c / &rest;
            }
            if exact + usize::from(is_equivalent) >= r {
                c = rest;
            }
        }
        if !c.is_one() {
            let modulus = unitary_divisor(&self.lower[r - 1], &c) * c;
            if self.modulo_cost(&modulus) > budget {
                return Ok(false);
            }
            self.eliminate_modulo(&modulus)?;
        }
        debug_assert!(self.lower.is_sorted_by(DvdRing::divides));
        Ok(true)
    }

    /// The orders of the cyclic summands of a square projection of the solutions for `targets`,
    /// modulo Z, largest first.
    fn project(&self, side: Side, targets: &Rows<BigInt>) -> Result<Vec<BigInt>> {
        let k = targets.nrows().max(PROJECTED);
        let parts = self.minor.projections(side, targets, k)?;
        let d = Fractions::common_denominator(&parts);
        let mut all = Rows::new(k);
        for Fractions { numerators, denominator } in parts {
            let factor = &d / denominator;
            all.append(numerators.map(|x| x * &factor));
        }
        Ok(padded(residues::factors(&d, &all)?, &d, k).into_iter().map(|gcd| &d / gcd).collect())
    }

    /// Takes in divisors of the factors, from the largest down.
    fn raise(&mut self, divisors: impl Iterator<Item = BigInt>) {
        let pairs =
            self.lower.iter_mut().rev().zip(divisors.take_while(|divisor| !divisor.is_one()));
        pairs.for_each(|(lower, divisor)| *lower = lower.lcm(&divisor));
    }

    /// Eliminates at `prime` if that may spare more eliminations than the two that it costs.
    fn narrow_at(&mut self, prime: u32) -> Result<()> {
        if self.exact.iter().all(|known| known.0 != prime) && self.gap()? > WIDE_GAP {
            self.eliminate_at(prime)?;
        }
        Ok(())
    }

    /// Returns how many of the lᵢ are then exact at `prime`.
    fn eliminate_at(&mut self, prime: u32) -> Result<usize> {
        if let Some(known) = self.exact.iter().find(|known| known.0 == prime) {
            return Ok(known.1);
        }
        let Valuations { exponents, exact } =
            local::valuations(self.minor.matrix(), prime, self.lower.len())?;
        self.raise(exponents.iter().rev().map(|&e| BigInt::from(prime).power(e.into())));
        self.exact.push((prime, exact));
        Ok(exact)
    }

    fn eliminate_modulo(&mut self, modulus: &BigInt) -> Result<()> {
        let factors =
            padded(residues::factors(modulus, self.minor.matrix())?, modulus, self.lower.len());
        self.raise(factors.into_iter().rev());
        Ok(())
    }

    /// The known divisor of det B.
    fn divisor(&self) -> BigInt {
        let runs = self.lower.chunk_by(|a, b| a == b).map(|run| run[0].power(run.len() as u64));
        runs.product::<BigInt>() * &self.index
    }

    /// A bound on the bits of the quotient.
    fn gap(&self) -> Result<f64> {
        self.minor.quotient_bits(&self.divisor())
    }

    fn primes_cost(&self) -> Result<f64> {
        Ok(self.gap()? / PRIME_BITS * self.costs.elimination)
    }

    fn lifting_cost(&self, bits: u64) -> f64 {
        (bits as f64 / PRIME_BITS + costs::SHORT_LIFTING) * self.costs.step
    }

    fn modulo_cost(&self, modulus: &BigInt) -> f64 {
        self.costs.products * costs::modular_product(modulus.bits())
    }
}

/// So many random rows of this `width`.
fn random_targets(width: usize, count: usize) -> Rows<BigInt> {
    let (mut targets, mut rng) = (Rows::new(width), Rng::with_seed(count as u64));
    (0..count).for_each(|_| targets.push_row((0..width).map(|j| (j, rng.i8(..).into()))));
    targets
}

/// The rows if they are few, and otherwise a few random combinations of them.
fn combinations(rows: Rows<BigInt>) -> Rows<BigInt> {
    if rows.nrows() <= PROJECTED {
        return rows;
    }
    let (mut sums, mut rng) = (Rows::new(rows.ncols), Rng::with_seed(2));
    for _ in 0..PROJECTED {
        let mut sum = vec![BigInt::ZERO; rows.ncols];
        for i in 0..rows.nrows() {
            let weight = rng.i8(..);
            rows.row(i).for_each(|(j, x)| sum[j] += x * weight);
        }
        sums.push_row(sum.into_iter().enumerate());
    }
    sums
}
