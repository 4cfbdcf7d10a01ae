//! The tuned engine over Z. This file only chooses the method.
//!
//! | input | method |
//! |---|---|
//! | a few rows and columns of short entries | [`euclid`], in machine words |
//! | a short side, factors alone | [`factors::bareiss`] |
//! | entries that do not grow, or few rows of long ones | insertion, as `edr_matrix::integer` tells |
//! | any other, factors alone | [`factors::local`]: the determinant of a minor, then prime by prime |
//! | any other, with transforms | [`transforms`]: a Smith massager and exact solves |
//! | any, for the Hermite form | [`hermite`] chooses |

mod factors;
mod group;
mod hermite;
mod lattice;
#[cfg(test)]
mod tests;
mod transforms;

use edr_kernels::integer::bounds::most_bits;
use edr_kernels::integer::euclid;
use edr_kernels::{Route, cost, parameters};
use edr_matrix::integer::{self, Sizes};
use edr_matrix::modular::MaximalMinor;
use edr_matrix::reduction::Reduction;
use edr_matrix::reduction::kannan_bachem::Pivoting;
use edr_matrix::{BigInt, Matrix, Narrow, Result, Widen};
use edr_ring::{DvdRing, One};
pub(crate) use factors::compression;
pub(crate) use hermite::hermite_form;
pub(crate) use lattice::lll::shorten;
pub use lattice::massager::Massager;

use crate::{ElementaryDivisorRing, SmithForm, Transforms, euclidean};

/// A few rows of `numerators` over a `denominator` that, with the integer vectors, generate them all.
pub(crate) fn generating_rows(
    numerators: &Matrix<BigInt>,
    denominator: BigInt,
) -> Result<Vec<usize>> {
    let mut dual = group::subgroup::Subgroup::new(&numerators.transpose(), denominator);
    Ok(lattice::congruences::Congruences::take(&mut dual, 0..numerators.nrows())?.coordinates())
}

/// Whether fraction-free elimination is taken without a look at its cost.
fn is_small(matrix: &Matrix<BigInt>) -> bool {
    let (short, long) = (matrix.nrows().min(matrix.ncols()), matrix.nrows().max(matrix.ncols()));
    let (side, bits) = parameters().fixed_width;
    short <= side
        && long <= if 2 * short < side { 4 * side + 4 } else { 2 * short }
        && most_bits(matrix.array()) * short as u64 <= bits
        && Route::Bareiss.is_open()
}

/// Of the modular Hermite form or transforms of a random matrix: some two solves, and gcds and
/// products as long as the determinant for the congruences.
fn lattice_cost(sizes: &Sizes) -> f64 {
    let ((m, n), bits) = (sizes.matrix.shape(), sizes.minor_bits());
    let outside = (m.min(n) * n.saturating_sub(m)) as f64;
    2.0 * sizes.modular_cost()
        + 8.0 * cost::gcd(bits)
        + (6.0 * m.max(n) as f64 + 3.0 * outside) * cost::product(bits, bits)
}

/// Whether eliminating a matrix of this `rank` modulo `modulus` beats solving for the generators of
/// a group with at least so many `summands`.
fn eliminates_modulo(rank: usize, modulus: &BigInt, summands: usize) -> bool {
    let (word, long) = parameters().generator_rows;
    summands * if modulus.bits() < 63 { word } else { long } >= rank
}

#[inline(always)]
fn in_words(matrix: &Matrix<i64>, wanted: Transforms) -> Option<SmithForm<i64>> {
    let step = Route::Words
        .when(matrix.nrows().max(matrix.ncols()) <= parameters().word_side, matrix.shape())?;
    // Large transforms are mostly bad luck, and the transpose takes other steps.
    let again = || Some(by_euclid(&matrix.transpose(), wanted.transposed())?.transposed());
    step.ends(by_euclid(matrix, wanted).or_else(|| (wanted != Transforms::NONE).then(again)?))
}

#[inline(always)]
fn by_euclid(matrix: &Matrix<i64>, wanted: Transforms) -> Option<SmithForm<i64>> {
    let has = |kind| wanted.contains(kind);
    let kinds = [
        has(Transforms::P),
        has(Transforms::Q),
        has(Transforms::P_INVERSE),
        has(Transforms::Q_INVERSE),
    ];
    let (invariant_factors, [p, q, p_inverse, q_inverse]) = euclid::smith(matrix.array(), kinds)?;
    let matrix = |array: Option<_>| array.map(Matrix::from_array);
    Some(SmithForm {
        invariant_factors,
        p: matrix(p),
        q: matrix(q),
        p_inverse: matrix(p_inverse),
        q_inverse: matrix(q_inverse),
    })
}

/// Supplies the inverses that overflowed in words.
#[inline(always)]
fn with_inverses<Z: DvdRing>(mut form: SmithForm<Z>, wanted: Transforms) -> Result<SmithForm<Z>> {
    if wanted.contains(Transforms::P_INVERSE) && form.p_inverse.is_none() {
        form.p_inverse = form.p.as_ref().map(Matrix::inverse).transpose()?;
    }
    if wanted.contains(Transforms::Q_INVERSE) && form.q_inverse.is_none() {
        form.q_inverse = form.q.as_ref().map(Matrix::inverse).transpose()?;
    }
    Ok(form)
}

fn in_big_integers(matrix: &Matrix<BigInt>, wanted: Transforms) -> Result<SmithForm<BigInt>> {
    if wanted == Transforms::NONE {
        return invariant_factors(matrix, true).map(SmithForm::new);
    }
    let sizes = Sizes::new(matrix.array());
    if sizes.mean_bits() >= parameters().long_entries
        && let Some((r, _)) =
            integer::echelon(&sizes, Pivoting::Least, 2.0 * lattice_cost(&sizes), &|m| {
                wanted.start(m)
            })?
    {
        return euclidean::resume(r, wanted);
    }
    transforms::smith_form(matrix, wanted)
}

/// The factors by Bareiss's elimination, if it costs under `limit`. Of an oblong matrix it takes the
/// shortest lines alone, which will do if they have full rank.
fn by_fraction_free(
    matrix: &Matrix<BigInt>,
    sizes: &Sizes,
    limit: f64,
) -> Result<Option<Vec<BigInt>>> {
    let side = matrix.nrows().min(matrix.ncols());
    if side.pow(3) as f64 * cost::product(0.0, 0.0) > limit || !Route::Bareiss.is_open() {
        return Ok(None);
    }
    let [rows, columns] = sizes
        .shortest_lines()
        .map(|lines| lines[..lines.len().min(side + parameters().spare_lines)].to_vec());
    let head = matrix.submatrix(&rows, &columns);
    if Sizes::new(head.array()).fraction_free_cost(limit) > limit {
        return Ok(None);
    }
    factors::bareiss::from_submatrix(matrix, &head, parameters().long_gcd)
}

fn invariant_factors(matrix: &Matrix<BigInt>, try_insertion: bool) -> Result<Vec<BigInt>> {
    if is_small(matrix) {
        return factors::bareiss::invariant_factors(matrix);
    }
    let sizes = Sizes::new(matrix.array());
    let modular = sizes.modular_cost();
    if let Some(factors) = by_fraction_free(matrix, &sizes, modular)? {
        return Ok(factors);
    }
    let budget =
        if try_insertion { integer::first_try(&sizes, Pivoting::Least, modular)? } else { 0.0 };
    if let Some((r, rank)) =
        integer::echelon(&sizes, Pivoting::Least, budget, &|m| Reduction::beside(m, None))?
    {
        // A pivot 1 is alone in its column, so it splits off with its row.
        let is_left = |k: &usize| *k >= rank || !r.current[(*k, *k)].is_one();
        let [rows, columns] =
            [rank, matrix.ncols()].map(|n| (0..n).filter(is_left).collect::<Vec<_>>());
        let rest = r.current.submatrix(&rows, &columns);
        // The rest may have longer entries than the matrix, and be no easier.
        if Sizes::new(rest.array()).modular_cost() < modular {
            let ones = std::iter::repeat_n(BigInt::one(), rank - rows.len());
            return Ok(ones.chain(invariant_factors(&rest, false)?).collect());
        }
    }
    factors::local::invariant_factors(matrix)
}

fn smith_form(matrix: &Matrix<BigInt>, wanted: Transforms) -> Result<SmithForm<BigInt>> {
    let words = (matrix.entries().len() <= parameters().word_side.pow(2))
        .then(|| euclid::words(matrix.array()).map(Matrix::from_array));
    match words.flatten().and_then(|words| in_words(&words, wanted)) {
        Some(form) => with_inverses(form.map(|&x| x.into()), wanted),
        None => in_big_integers(matrix, wanted),
    }
}

/// The engine of a type that stands for Z, given its Smith form.
macro_rules! engine {
    ($ring:ty, $smith:expr) => {
        impl ElementaryDivisorRing for $ring {
            #[inline]
            fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
                $smith(matrix, wanted)
            }

            fn rank(matrix: &Matrix<Self>) -> Result<usize> {
                Ok(MaximalMinor::new(&matrix.wide())?.rank())
            }

            fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
                lattice::kernel::left_kernel(&matrix.wide())?.narrow()
            }

            fn solve_left(
                matrix: &Matrix<Self>,
                target: &Matrix<Self>,
            ) -> Result<Option<Matrix<Self>>> {
                lattice::solve_left(&matrix.wide(), &target.wide())?.narrowed()
            }
        }
    };
}

engine!(BigInt, smith_form);
#[cfg(feature = "rug")]
engine!(edr_ring::rug::Integer, |m: &Matrix<_>, wanted| smith_form(&m.wide(), wanted)?.narrowed());
engine!(i64, |m: &Matrix<_>, wanted| match in_words(m, wanted) {
    Some(form) => with_inverses(form, wanted),
    None => in_big_integers(&m.wide(), wanted)?.narrowed(),
});
