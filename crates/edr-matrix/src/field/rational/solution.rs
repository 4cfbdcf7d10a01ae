//! The echelon form over Q, as the solution of one nonsingular integer system.
//!
//! The pivots modulo a prime give a submatrix `S = M[I, J]` that is nonsingular over Q too. Solve
//! `S·X = M[I, T]` for the other columns T. If X also solves the other rows, then the columns J span
//! them all; if besides each column of X uses only pivots to its left, then J are the first
//! independent columns and X is the rest of the echelon form. Otherwise the prime divides a certain
//! nonzero minor, and the next is tried.

use edr_kernels::integer::bounds::most_bits;
use edr_kernels::parameters;
use edr_ring::multimodular::{Image, modulo, prime};
use edr_ring::{BigInt, Field, IntegralDomain, One, PrimeModulus, Zero};
use num_traits::Signed;

use super::{Balanced, Q};
use crate::field::{self, Goal, Profile, System, others};
use crate::integer::{Sizes, fraction_free};
use crate::modular::{MaximalMinor, Side};
use crate::{Matrix, Result, memory};

/// The primes to try. The first is small enough for the fastest elimination, and the others are
/// long, so that few can be unlucky.
pub fn primes() -> impl Iterator<Item = PrimeModulus> {
    const { PrimeModulus::new(7_654_319) }.into_iter().chain((0..).map(prime))
}

/// X and S⁻¹ for the [`Balanced`] form of the matrix, over one denominator.
pub(super) struct Solution {
    /// As rows: the columns of X, then those of S⁻¹ if it was asked for.
    pub(super) numerators: Matrix<BigInt>,
    /// Positive.
    pub(super) denominator: BigInt,
    /// Of I first.
    pub(super) row_scales: Vec<Q>,
    /// Of J, then of T.
    pub(super) column_scales: Vec<Q>,
}

/// The proven profile, and the solution unless the goal leaves nothing to solve for.
pub(super) fn find(system: &System<'_, Q>, goal: Goal) -> Result<(Profile, Option<Solution>)> {
    let (m, n) = system.shape();
    for p in primes() {
        let Some(profile) = profile_modulo(system, p)? else { continue };
        let r = profile.rows.len();
        // To show that a target is no combination of the columns takes the rank of them all.
        let unsolvable = profile.columns.last().is_some_and(|&j| j >= system.unknowns());
        let rank_only =
            goal == Goal::Profile || unsolvable || goal == Goal::InverseIfRegular && r < n;
        if r == n && !goal.inverts() || goal == Goal::Profile && r == m {
            return Ok((profile, None));
        }
        if goal == Goal::Profile && r > parameters().rational_order {
            let Balanced { integers, .. } = Balanced::new((m, n), &|i, j| system.entry(i, j));
            let integers = Matrix(integers);
            let minor = MaximalMinor::new(&integers)?;
            let [rows, columns] = [Side::Left, Side::Right].map(|side| minor.pivots(side).to_vec());
            return Ok((Profile { rows, columns }, None));
        }
        let targets = others(&profile.columns, if rank_only { 0..n } else { system.wanted() });
        if let Some(solution) = solve(system, &profile, &targets, goal.inverts() && !rank_only)? {
            return Ok((profile, (!rank_only).then_some(solution)));
        }
    }
    unreachable!("the primes do not run out")
}

/// The profile modulo `p`, unless that divides a denominator.
pub fn profile_modulo(system: &System<'_, Q>, p: PrimeModulus) -> Result<Option<Profile>> {
    let is_defined = std::sync::atomic::AtomicBool::new(true);
    let image = |q: &Q| match q.denom() {
        d if d.is_one() => Image::from(q.numer()),
        d => Image::from(d).inverse().map_or_else(
            || {
                is_defined.store(false, std::sync::atomic::Ordering::Relaxed);
                Image::zero()
            },
            |inverse| inverse * Image::from(q.numer()),
        ),
    };
    let images = system
        .map(Image::zero(), |q| if q.is_zero() { Image::zero() } else { modulo(p, || image(q)) })?;
    is_defined.into_inner().then(|| modulo(p, || field::profile(&Matrix(images)))).transpose()
}

/// The solution for these columns T, if it passes the checks.
fn solve(
    system: &System<'_, Q>,
    profile: &Profile,
    targets: &[usize],
    invert: bool,
) -> Result<Option<Solution>> {
    let (r, count) = (profile.rows.len(), targets.len());
    let below = if count == 0 { Vec::new() } else { others(&profile.rows, 0..system.shape().0) };
    let (rows, columns) =
        ([&profile.rows[..], &below].concat(), [&profile.columns, targets].concat());
    let Balanced { integers: z, scales: [row_scales, column_scales] } =
        Balanced::new((rows.len(), columns.len()), &|i, j| system.entry(rows[i], columns[j]));

    let z = Matrix(z);
    let all = count + if invert { r } else { 0 };
    memory::require(memory::array::<BigInt>(all, 2 * r))?;
    let right = Matrix::from_fn(all, r, |t, i| match t.checked_sub(count) {
        None => z[(i, r + t)].clone(),
        Some(unit) => u8::from(unit == i).into(),
    });
    let square = z.block(..r, ..r);
    let (numerators, denominator) = if right.is_zero() {
        (right, BigInt::one())
    } else if r <= parameters().rational_order && most_bits(&square.0) <= 64 {
        let (numerators, determinant) = fraction_free::solve(&Sizes::new(&square.0), &right)?;
        (if determinant.is_negative() { -numerators } else { numerators }, determinant.abs())
    } else {
        MaximalMinor::new(&square)?.solve(Side::Right, &right)?
    };

    let looks_left = |(x, &t): (&[BigInt], &usize)| {
        x[profile.columns.partition_point(|&j| j < t)..].iter().all(BigInt::is_zero)
    };
    let mut holds = numerators.rows().zip(targets).all(looks_left);
    if holds && !below.is_empty() {
        let images = z.block(r.., ..r).try_mul(&numerators.block(..count, ..).transpose())?;
        holds = images.rows().zip(z.rows().skip(r)).all(|(images, row)| {
            images.iter().zip(&row[r..]).all(|(image, x)| *image == x.times(&denominator))
        });
    }
    Ok(holds.then_some(Solution { numerators, denominator, row_scales, column_scales }))
}
