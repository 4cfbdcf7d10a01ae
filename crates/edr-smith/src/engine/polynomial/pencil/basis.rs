//! A basis in which A takes its Frobenius form.
//!
//! The block of an invariant factor s is the orbit of a vector that s(A) kills. Blocks are taken
//! from the largest down: any independent ones span a direct summand, so they can be completed,
//! and a random vector does it with a fair chance even over GF(2). Over Q the vectors are small
//! combinations of a basis of integer vectors, so few large numbers enter but the powers of A.

use edr_kernels::parameters;
use edr_kernels::permutation::sorted;
use edr_matrix::field::rational::{primes, profile_modulo};
use edr_matrix::modular::Side;
use edr_matrix::{BigInt, Matrix, Result, field, progress};
use edr_ring::multimodular::Scaled;
use edr_ring::{BigRational, DvdRing, Field, GcdDomain, IntegralDomain, One, Polynomial, Zero};

use super::{Need, Square, Steps, block_chain};
use crate::engine::field::short_kernel;

/// The rounds after which the draws are mixed by A: in an extension of a small field, integer
/// combinations of a basis may all fail.
const PLAIN_ROUNDS: usize = 16;

/// The rows `v, v·A, v·A², …` for each of the non-unit invariant `factors` of `xI − A` in turn.
/// It must be given exactly those factors. This is for edr-fpmod, and is not public API.
#[inline(never)]
pub fn frobenius_basis<K: Field>(a: &Matrix<K>, factors: &[Polynomial<K>]) -> Result<Matrix<K>> {
    let (n, blocks) = (a.order()?, Square::new(a)?.split());
    if !(2..=factors.len()).contains(&blocks.len()) {
        return by_kernels(a, factors);
    }
    // If the diagonal blocks share the factors out whole, their bases together are one.
    let part = |(_, block): &(_, Square<&K>)| {
        Ok(block_chain(block.map(|&x| x), Need::Factors)?.factors().collect())
    };
    let parts: Vec<Vec<Polynomial<K>>> = blocks.iter().map(part).collect::<Result<_>>()?;
    let shared = parts.iter().enumerate().flat_map(|(k, part)| part.iter().map(move |f| (k, f)));
    let shared = sorted(shared, |(_, f)| degree(f));
    if !shared.iter().map(|&(_, f)| f).eq(factors) {
        return by_kernels(a, factors);
    }
    let mut places = vec![Vec::new(); blocks.len()];
    let owners = shared.iter().flat_map(|&(k, f)| std::iter::repeat_n(k, degree(f)));
    owners.enumerate().for_each(|(i, k)| places[k].push(i));
    let mut basis = field::zeros(n, n)?;
    for (((indices, _), part), places) in blocks.iter().zip(&parts).zip(places) {
        let entries = by_kernels(&a.submatrix(indices, indices), part)?.into_entries();
        let places = places.iter().flat_map(|&i| indices.iter().map(move |&j| (i, j)));
        places.zip(entries).for_each(|(at, x)| basis[at] = x);
    }
    Ok(basis)
}

fn degree<K: Field>(f: &Polynomial<K>) -> usize {
    f.degree().unwrap_or(0)
}

fn by_kernels<K: Field>(a: &Matrix<K>, factors: &[Polynomial<K>]) -> Result<Matrix<K>> {
    let n = a.nrows();
    let Steps { orbits, kernel, independent_rows, .. } =
        crate::engine::polynomial::methods().pencil;
    // For each factor: its first row, counting from the largest factor, and the kernel of its value.
    let (mut powers, mut kernels, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
    let (mut seeds, mut end) = (Vec::new(), n);
    for group in factors.chunk_by(|s, t| s == t) {
        // The last factor kills every vector.
        let is_last = factors.last() == group.last();
        let kernel =
            (!is_last).then(|| kernel(&evaluate(&group[0], a, &mut powers)?)).transpose()?;
        for k in 0..group.len() {
            let rows = end - degree(&group[0])..end;
            end = rows.start;
            let unit = || (0..n).map(|j| if j == k { K::one() } else { K::zero() }).collect();
            seeds.push((
                kernel.as_ref().map_or_else(unit, |kernel| kernel.row(k).to_vec()),
                rows.clone(),
            ));
            blocks.push((rows, kernels.len()));
        }
        kernels.push(kernel);
    }

    let (mut stacked, mut rng) = (field::zeros(n, n)?, fastrand::Rng::with_seed(0));
    for round in 0.. {
        orbits(a, seeds, &mut stacked)?;
        let independent = independent_rows(&stacked, round)?;
        if independent.len() == n {
            break;
        }
        let is_dependent = |i| independent.binary_search(&i).is_err();
        seeds = (blocks.iter().filter(|(rows, _)| rows.clone().any(is_dependent)))
            .map(|(rows, kernel)| {
                (draw(a, kernels[*kernel].as_ref(), round, &mut rng), rows.clone())
            })
            .collect();
    }
    // Reversing the whole, and then each block, puts the smallest block first.
    stacked.entries_mut().reverse();
    for (rows, _) in blocks {
        stacked.entries_mut()[(n - rows.end) * n..(n - rows.start) * n].reverse();
    }
    Ok(stacked)
}

/// A random vector in the span of the rows of `kernel`, if there is one. The weights come from a range
/// that widens with the round; after the first none is 0, as a diagonal matrix needs.
fn draw<K: Field>(
    a: &Matrix<K>,
    kernel: Option<&Matrix<K>>,
    round: usize,
    rng: &mut fastrand::Rng,
) -> Vec<K> {
    let (n, mut v) = (a.nrows(), Vec::new());
    let mut weight = || match round {
        0 => rng.i64(-1..=1),
        _ => rng.i64(1..=1 << round.min(30)) * if rng.bool() { 1 } else { -1 },
    };
    for _ in 0..=round.saturating_sub(PLAIN_ROUNDS) {
        let mut next: Vec<K> =
            (0..kernel.map_or(n, Matrix::nrows)).map(|_| K::from_integer(weight())).collect();
        if let Some(kernel) = kernel {
            let weights = std::mem::replace(&mut next, vec![K::zero(); n]);
            field::add_image(&mut next, &weights, kernel);
        }
        field::add_image(&mut next, &v, a);
        v = next;
    }
    v
}

/// `f(A)` in about 2√deg products, by Paterson and Stockmeyer. `powers` is `A², A³, …` and grows.
fn evaluate<K: Field>(
    f: &Polynomial<K>,
    a: &Matrix<K>,
    powers: &mut Vec<Matrix<K>>,
) -> Result<Matrix<K>> {
    while (powers.len() + 2).pow(2) <= degree(f) {
        powers.push(field::product(powers.last().unwrap_or(a), a)?);
    }
    let (step, n) = (powers.len() + 1, a.nrows());
    let mut value = field::zeros::<K>(n, n)?;
    // Horner's rule on f div x, so that each chunk is a combination of A, A², ….
    for chunk in f.coefficients()[1..].chunks(step).rev() {
        if !value.is_zero() {
            value = field::product(&value, powers.last().unwrap_or(a))?;
        }
        for (c, power) in
            chunk.iter().zip([a].into_iter().chain(&*powers)).filter(|(c, _)| !c.is_zero())
        {
            K::add_scaled(value.entries_mut(), c, power.entries());
        }
    }
    (0..n).for_each(|i| value[(i, i)] = value[(i, i)].plus(&f.coefficients()[0]));
    Ok(value)
}

/// A vector, and the rows that its orbit is to fill.
pub(super) type Seed<K> = (Vec<K>, std::ops::Range<usize>);

pub(super) fn orbits<K: Field>(
    a: &Matrix<K>,
    seeds: Vec<Seed<K>>,
    stacked: &mut Matrix<K>,
) -> Result<()> {
    for (v, rows) in seeds {
        stacked.row_mut(rows.start).clone_from_slice(&v);
        for i in rows.start + 1..rows.end {
            progress::report("orbits", i, a.nrows())?;
            let [previous, row] = stacked.two_rows_mut(i - 1, i);
            row.fill(K::zero());
            field::add_image(row, previous, a);
        }
    }
    Ok(())
}

pub(super) fn rational_orbits(
    a: &Matrix<BigRational>,
    seeds: Vec<Seed<BigRational>>,
    stacked: &mut Matrix<BigRational>,
) -> Result<()> {
    let places = Square::new(a)?.entries;
    let entries = Scaled::new(places.iter().map(|&(.., x)| x));
    for (v, rows) in seeds {
        stacked.row_mut(rows.start).clone_from_slice(&v);
        let mut v = Scaled::new(&v);
        for i in rows.start + 1..rows.end {
            progress::report("orbits", i, a.nrows())?;
            let mut next = vec![BigInt::ZERO; a.nrows()];
            let terms = places.iter().zip(&entries.numerators);
            for (&(k, j, _), entry) in terms.filter(|((k, ..), _)| !v.numerators[*k].is_zero()) {
                next[j].add_product(&v.numerators[k], entry);
            }
            let denominator = v.denominator.times(&entries.denominator);
            let common = BigInt::gcd_of([&denominator].into_iter().chain(&next));
            if !common.is_one() {
                next.iter_mut().for_each(|x| *x = x.divide_exactly(&common));
            }
            v = Scaled { numerators: next, denominator: denominator.divide_exactly(&common) };
            stacked.row_mut(i).swap_with_slice(&mut v.to_fractions());
        }
    }
    Ok(())
}

pub(super) fn rational_kernel(matrix: &Matrix<BigRational>) -> Result<Matrix<BigRational>> {
    if matrix.nrows() <= parameters().short_basis_order {
        return short_kernel(&matrix.transpose());
    }
    field::rational::kernel(&field::System::new(Side::Left, matrix.array()))
}

/// The first independent rows modulo a prime, which changes with the `round`.
pub(super) fn rational_rows(matrix: &Matrix<BigRational>, round: usize) -> Result<Vec<usize>> {
    let system = field::System::new(Side::Right, matrix.array());
    let mut profiles = primes().skip(round).filter_map(|p| profile_modulo(&system, p).transpose());
    Ok(profiles.next().expect("few primes divide a denominator")?.rows)
}
