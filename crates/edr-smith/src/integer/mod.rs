//! The tuned engine over Z. This file only chooses the method.
//!
//! | input | method |
//! |---|---|
//! | a few rows and columns of short entries | [`transforms::euclid`], in machine words |
//! | a short side, factors alone | [`factors::bareiss`] |
//! | entries that do not grow, or few rows of long ones | insertion, as `edr_matrix::integer` tells |
//! | any other, factors alone | [`factors::local`]: the determinant of a minor, then prime by prime |
//! | any other, with transforms | [`transforms`]: a Smith massager and exact solves |
//! | any, for the Hermite form | [`hermite`] chooses |

pub(crate) mod arithmetic;
mod factors;
mod group;
mod hermite;
mod lattice;
#[cfg(test)]
mod tests;
mod transforms;

use edr_matrix::integer::Sizes;
use edr_matrix::modular::{MaximalMinor, most_bits};
use edr_matrix::reduction::Reduction;
use edr_matrix::{BigInt, Matrix, Result, cost};
use edr_ring::{DvdRing, IntegralDomain, One};
pub(crate) use hermite::hermite_form;

use crate::kannan_bachem::Pivoting;
use crate::{ElementaryDivisorRing, SmithForm, Transforms, euclidean};

/// The longest side tried in machine words. Random 8-bit entries overflow from order 8 on, so past
/// that only sparse and small entries succeed.
const WORD_SIDE: usize = 32;

/// With so many more lines than the rank, the gcd of the last minors is nearly always a word.
const SPARE_LINES: usize = 3;

/// The last minors share all but two lines, and so the contents of those. Past so many bits of their
/// gcd, a solve for a better modulus costs less than it saves.
const LONG_GCD: u64 = 2048;

/// From these mean bits on, transforms may come from plain elimination. Under them the modular
/// method's are worth their time, being shorter where there is a kernel: short enough for `i64`.
const LONG_ENTRIES: f64 = 256.0;

/// Whether fraction-free elimination in fixed limbs beats lifting, whose fixed costs are higher: on
/// 8-bit entries the two meet at order 24, in 0.09 ms.
fn is_small(matrix: &Matrix<BigInt>) -> bool {
    let (short, long) = (matrix.nrows().min(matrix.ncols()), matrix.nrows().max(matrix.ncols()));
    short <= 24
        && long <= if short < 12 { 100 } else { 2 * short }
        && most_bits(matrix) * short as u64 <= 1536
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
/// a group with at least so many `summands`. A step modulo a word is eight times as fast.
fn eliminates_modulo(rank: usize, modulus: &BigInt, summands: usize) -> bool {
    summands * if modulus.bits() < 63 { 32 } else { 4 } >= rank
}

fn in_words(matrix: &Matrix<i64>, wanted: Transforms) -> Option<SmithForm<i64>> {
    if matrix.nrows().max(matrix.ncols()) > WORD_SIDE {
        None
    } else {
        transforms::euclid::smith_form(matrix, wanted)
    }
}

/// Supplies the inverses that overflowed in words.
#[inline]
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
    let sizes = Sizes::new(matrix);
    if sizes.mean_bits() >= LONG_ENTRIES
        && let Some((r, _)) =
            sizes.echelon(Pivoting::Least, 2.0 * lattice_cost(&sizes), |m| wanted.start(m))?
    {
        return euclidean::resume(r, wanted);
    }
    transforms::smith_form(matrix, wanted)
}

/// The factors by Bareiss's elimination, if it costs under `limit`. Of an oblong matrix it takes the
/// shortest lines alone, which will do if they have full rank.
fn by_fraction_free(sizes: &Sizes, limit: f64) -> Result<Option<Vec<BigInt>>> {
    let side = sizes.matrix.nrows().min(sizes.matrix.ncols());
    if side.pow(3) as f64 * cost::product(0.0, 0.0) > limit {
        return Ok(None);
    }
    let [rows, columns] =
        sizes.shortest_lines().map(|lines| lines[..lines.len().min(side + SPARE_LINES)].to_vec());
    let head = sizes.matrix.submatrix(&rows, &columns);
    if Sizes::new(&head).fraction_free_cost(limit) > limit {
        return Ok(None);
    }
    factors::bareiss::from_submatrix(sizes.matrix, &head, LONG_GCD)
}

fn invariant_factors(matrix: &Matrix<BigInt>, try_insertion: bool) -> Result<Vec<BigInt>> {
    if is_small(matrix) {
        return factors::bareiss::invariant_factors(matrix);
    }
    let sizes = Sizes::new(matrix);
    let modular = sizes.modular_cost();
    if let Some(factors) = by_fraction_free(&sizes, modular)? {
        return Ok(factors);
    }
    let budget = if try_insertion { sizes.first_try(Pivoting::Least, modular)? } else { 0.0 };
    if let Some((r, rank)) =
        sizes.echelon(Pivoting::Least, budget, |m| Reduction::beside(m, None))?
    {
        // A pivot 1 is alone in its column, so it splits off with its row.
        let is_left = |k: &usize| *k >= rank || !r.current[(*k, *k)].is_one();
        let [rows, columns] =
            [rank, matrix.ncols()].map(|n| (0..n).filter(is_left).collect::<Vec<_>>());
        let rest = r.current.submatrix(&rows, &columns);
        // The rest may have longer entries than the matrix, and be no easier.
        if Sizes::new(&rest).modular_cost() < modular {
            let ones = std::iter::repeat_n(BigInt::one(), rank - rows.len());
            return Ok(ones.chain(invariant_factors(&rest, false)?).collect());
        }
    }
    factors::local::invariant_factors(matrix)
}

fn smith_form<Z: DvdRing>(matrix: &Matrix<Z>, wanted: Transforms) -> Result<SmithForm<Z>> {
    let matrix = wide(matrix);
    let words = (matrix.entries().len() <= WORD_SIDE * WORD_SIDE)
        .then(|| matrix.try_map(|x| i64::try_from(x)).ok());
    match words.flatten().and_then(|words| in_words(&words, wanted)) {
        Some(form) => with_inverses(form.map(|&x| Z::from_integer(x)), wanted),
        None => in_big_integers(&matrix, wanted)?.narrow(),
    }
}

fn wide<Z: IntegralDomain>(matrix: &Matrix<Z>) -> std::borrow::Cow<'_, Matrix<BigInt>> {
    matrix.widen().expect("the type stands for Z")
}

/// The methods that are the same for every type that stands for Z.
macro_rules! linear_algebra {
    () => {
        fn rank(matrix: &Matrix<Self>) -> Result<usize> {
            Ok(MaximalMinor::new(&wide(matrix))?.rank())
        }

        fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
            lattice::kernel::left_kernel(&wide(matrix))?.narrow()
        }

        fn solve_left(
            matrix: &Matrix<Self>,
            target: &Matrix<Self>,
        ) -> Result<Option<Matrix<Self>>> {
            lattice::solve_left(&wide(matrix), &wide(target))?.map(Matrix::narrow).transpose()
        }
    };
}

impl ElementaryDivisorRing for BigInt {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        smith_form(matrix, wanted)
    }

    linear_algebra!();
}

#[cfg(feature = "rug")]
impl ElementaryDivisorRing for edr_ring::rug::Integer {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        smith_form(matrix, wanted)
    }

    linear_algebra!();
}

impl ElementaryDivisorRing for i64 {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        match in_words(matrix, wanted) {
            Some(form) => with_inverses(form, wanted),
            None => in_big_integers(&wide(matrix), wanted)?.narrow(),
        }
    }

    linear_algebra!();
}
