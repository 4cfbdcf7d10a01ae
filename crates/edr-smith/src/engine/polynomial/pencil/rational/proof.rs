//! When the factors modulo primes, with the product N, prove those of an integer matrix A.
//!
//! The candidates f₁ | f₂ | … | μ are products of monic integer quotients, and are congruent to the
//! factors modulo each prime. Let rᵢ be the rows of A (or its columns), ρ a norm of A as an operator,
//! and `|f|ₜ = Σ |aᵢ|·tⁱ`, which is submultiplicative.
//!
//! 1. If N > 2·|μ|ᵨ, then μ(A) = 0, and as no polynomial of lower degree vanishes modulo a prime, μ is
//!    the minimal polynomial. If μ is also squarefree modulo a prime, then A is semisimple, and the
//!    multiplicities are those modulo that prime. So every factor is right.
//! 2. If N > 2·Π(‖rᵢ‖ + 1), which bounds the characteristic polynomial, and N > 2·Π|fᵢ|₁, then it is
//!    the product of the candidates. That holds too of a single candidate for the product itself.
//! 3. Let besides N > Π(‖rᵢ‖ + σ + 1), where σ bounds the roots of all candidates but μ. Take a minor
//!    m of order k < n of `xI − A`, and a root α of multiplicity e of the product c of the first k
//!    candidates, counting the units. Modulo N, c divides m, so the first e Taylor coefficients of m
//!    at α are N times algebraic integers. By the bounds of Hadamard and Cauchy all their conjugates
//!    are under N, so they are 0. Hence c divides the gcd of those minors, which modulo a prime
//!    divides c. So every factor is right.

use edr_matrix::BigInt;
use edr_ring::{IntegralDomain, One, Zero};
use num_traits::Signed;

use super::{Need, Square};

/// What is alike modulo all but finitely many primes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shape {
    /// For each distinct factor from the smallest up: the degree it adds, and how often it comes.
    pub(super) runs: Vec<(usize, usize)>,
    /// Whether μ is; false if it is the only factor.
    pub(super) is_squarefree: bool,
}

impl Shape {
    pub(super) fn is_cyclic(&self) -> bool {
        matches!(self.runs[..], [(_, 1)])
    }
}

/// Upper bounds on the norms of A.
pub(super) struct Norms {
    /// Of each row, and of each column.
    lines: [Vec<BigInt>; 2],
    /// ρ.
    operator: BigInt,
}

impl Norms {
    pub(super) fn new(a: &Square<BigInt>) -> Self {
        let zeros = || [(); 2].map(|()| vec![BigInt::ZERO; a.order]);
        let (mut sums, mut squares) = (zeros(), zeros());
        for (i, j, x) in &a.entries {
            let (size, square) = (x.abs(), x.times(x));
            for (side, &line) in [i, j].into_iter().enumerate() {
                sums[side][line] += &size;
                squares[side][line] += &square;
            }
        }
        // Only the leading bits of a root matter.
        let root = |square: &BigInt| {
            let shift = square.bits().saturating_sub(60) / 2;
            let leading: BigInt = (square - 1_u8) >> (2 * shift);
            if square.is_zero() { BigInt::ZERO } else { (leading.sqrt() + 1_u8) << shift }
        };
        let frobenius = root(&squares[0].iter().sum());
        let operator =
            sums.into_iter().filter_map(|sums| sums.into_iter().max()).fold(frobenius, Ord::min);
        Self { lines: squares.map(|squares| squares.iter().map(root).collect()), operator }
    }

    /// The bits of `Π(‖rᵢ‖ + radius + 1)`.
    fn minor_bits(&self, radius: &BigInt) -> u64 {
        let product =
            |lines: &Vec<BigInt>| bits_of_product(lines.iter().map(|r| (r + radius + 1_u8, 1)));
        product(&self.lines[0]).min(product(&self.lines[1]))
    }

    /// The bits of N: those that any candidates of this shape need, and those that are enough for
    /// the ones with these `quotients`.
    pub(super) fn bits(&self, shape: &Shape, quotients: &[Vec<BigInt>], need: Need) -> [u64; 2] {
        // Each quotient, and the number of factors that it divides.
        let counts =
            (0..quotients.len()).map(|k| shape.runs[k..].iter().map(|run| run.1).sum::<usize>());
        let counted: Vec<(&Vec<BigInt>, usize)> = quotients.iter().zip(counts).collect();
        let repeated = counted.iter().filter(|&&(_, count)| count > 1);
        let radius = repeated.map(|(f, _)| root_bound(f)).max().unwrap_or_default();
        let product =
            bits_of_product(counted.iter().map(|&(f, count)| (norm(f, &BigInt::one()), count)));
        let mut least = self.minor_bits(&BigInt::ZERO);
        let mut enough = self.minor_bits(&radius.min(self.operator.clone())).max(product);
        if need == Need::Last || shape.is_squarefree || shape.is_cyclic() && need == Need::Factors {
            let degree = shape.runs.iter().map(|run| run.0).sum();
            let annihilation = bits_of_product([(self.operator.clone(), degree)].into_iter());
            // Otherwise the norms below are long, and no better.
            if annihilation < enough {
                least = least.min(annihilation);
                enough = enough
                    .min(bits_of_product(quotients.iter().map(|f| (norm(f, &self.operator), 1))));
            }
        }
        [least + 2, enough + 2]
    }
}

/// `|f|ₜ`.
fn norm(f: &[BigInt], t: &BigInt) -> BigInt {
    f.iter().rev().fold(BigInt::ZERO, |sum, c| sum.times(t) + c.abs())
}

/// Fujiwara's bound on the roots of a monic polynomial: twice the largest `|aᵢ|^(1/i)`, counting
/// from the leading term.
fn root_bound(f: &[BigInt]) -> BigInt {
    let lower = f.iter().rev().zip(0..).skip(1).filter(|(c, _)| !c.is_zero());
    lower
        .map(|(c, i)| c.bits().div_ceil(i))
        .max()
        .map_or(BigInt::ZERO, |bits| BigInt::from(2) << bits)
}

/// An upper bound on log₂ of the product of these powers. The margin is far over the rounding.
fn bits_of_product(powers: impl Iterator<Item = (BigInt, usize)>) -> u64 {
    let bits = |(base, exponent): (BigInt, usize)| {
        let shift = base.bits().saturating_sub(50);
        let leading = (base >> shift).iter_u64_digits().next().unwrap_or(1) + u64::from(shift > 0);
        ((leading as f64).log2() + shift as f64) * exponent as f64
    };
    (powers.map(bits).sum::<f64>() * (1.0 + 1e-9)).ceil() as u64
}
