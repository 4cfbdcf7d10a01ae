//! Bareiss's fraction-free elimination: every entry stays a minor of the input, so each division is
//! exact. This is shared with edr-smith and is not public API.

use edr_kernels::{Route, cost};
use edr_ring::DvdRing;

use crate::rings::Engine;
use crate::{Matrix, Result, progress};

/// What an elimination did.
#[derive(Debug)]
pub struct Pivots {
    /// For each pivot, the row and the column that it was exchanged with.
    pub places: Vec<(usize, usize)>,
}

impl Pivots {
    /// The minor of the pivots in the eliminated matrix, signed as if no line had moved.
    pub fn minor<R: DvdRing>(&self, m: &Matrix<R>) -> R {
        self.signed(last_pivot(m, self.places.len()), R::negated)
    }

    fn signed<T>(&self, x: T, negated: fn(&T) -> T) -> T {
        let is_odd = self
            .places
            .iter()
            .enumerate()
            .fold(false, |odd, (k, &(i, j))| odd ^ (i != k) ^ (j != k));
        if is_odd { negated(&x) } else { x }
    }
}

/// The last of the first `count` pivots, or 1.
pub fn last_pivot<R: DvdRing>(m: &Matrix<R>, count: usize) -> R {
    count.checked_sub(1).map_or_else(R::one, |k| m[(k, k)].clone())
}

/// Takes pivots in the first `width` columns, and moves them to the diagonal. Pivot k, and the entries
/// to its right and under it, are then minors of order k + 1. The rows `above` it are cleared too, if
/// that is asked.
#[inline(never)]
pub fn eliminate<R: DvdRing>(m: &mut Matrix<R>, width: usize, above: bool) -> Result<Pivots> {
    let (_step, side) = (Route::Bareiss.start(m.shape()), m.nrows().min(width));
    let mut places = Vec::with_capacity(side);
    for k in 0..side {
        progress::report("fraction-free elimination", k, side)?;
        let lightest = |j| {
            (k..m.nrows())
                .map(|i| (i, j))
                .filter(|&at| !m[at].is_zero())
                .min_by_key(|&at| m[at].weight())
        };
        let Some((i, j)) = (k..width).find_map(lightest) else { break };
        m.swap_rows(k, i);
        m.swap_columns(k, j);
        places.push((i, j));
        step(m, k, if above { 0 } else { k + 1 });
    }
    Ok(Pivots { places })
}

/// Updates the rows from `first` on, but for row `k`, to the right of pivot `k`.
fn step<R: DvdRing>(m: &mut Matrix<R>, k: usize, first: usize) {
    let previous = &last_pivot(m, k);
    if Engine::of().fraction_free_step.is_some_and(|step| step(&mut m.0, k, first, previous)) {
        return;
    }
    let each = cost::product(
        m[(k, k)].weight() as f64,
        m.entries()[m.entries().len() - 1].weight() as f64,
    );
    let work = shared::<R>(3.0 * each * ((m.nrows() - first) * (m.ncols() - k - 1)) as f64);
    m.0.update_rows(k, first, work, &|pivot_row, row| {
        let (factor, row) = row.split_first_mut().expect("column k is in the row");
        for (x, y) in row.iter_mut().zip(&pivot_row[1..]) {
            let mut entry = x.times(&pivot_row[0]);
            entry.sub_product(factor, y);
            *x = if previous.is_one() { entry } else { entry.divide_exactly(previous) };
        }
    });
}

/// Of work that has this `cost`, what may go to other threads. Only that on integers does: the prime of
/// a field may belong to one thread.
pub(crate) fn shared<R: DvdRing>(cost: f64) -> usize {
    if R::INTEGERS.is_some() { cost as usize } else { 0 }
}

/// Of a square matrix.
pub fn determinant<R: DvdRing>(matrix: &Matrix<R>) -> Result<R> {
    let mut m = matrix.clone();
    let pivots = eliminate(&mut m, matrix.ncols(), false)?;
    Ok(if pivots.places.len() == m.nrows() { pivots.minor(&m) } else { R::zero() })
}

/// The right half of `[M | I]` ends as the adjugate. Nothing is divided by the last pivot, the
/// determinant, so it may be 0; below the rank n − 1 the adjugate is zero.
#[inline(never)]
pub(crate) fn adjugate<R: DvdRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    let n = matrix.nrows();
    let mut m = matrix.hstack(&Matrix::identity(n))?;
    let pivots = eliminate(&mut m, n, true)?;
    match n - pivots.places.len() {
        0 => {}
        1 => step(&mut m, n - 1, 0),
        _ => return Ok(Matrix::zeros(n, n)),
    }
    let mut adjugate = m.block(.., n..);
    pivots.places.iter().enumerate().rev().for_each(|(k, &(_, j))| adjugate.swap_rows(k, j));
    Ok(pivots.signed(adjugate, |m| -m))
}

/// `scalar·M⁻¹`, if det M divides `scalar` and is not 0.
pub(crate) fn scaled_inverse<R: DvdRing>(
    matrix: &Matrix<R>,
    scalar: &R,
) -> Result<Option<Matrix<R>>> {
    let determinant = determinant(matrix)?;
    let quotient = scalar.divide(&determinant).filter(|_| !determinant.is_zero());
    quotient.map(|quotient| Ok(adjugate(matrix)? * quotient)).transpose()
}

#[cfg(test)]
mod tests {
    use edr_kernels::parameters::Parameters;
    use edr_ring::{BigInt, One};

    use super::*;

    #[test]
    fn minors_agree_with_expansion_whatever_the_signs_and_the_powers_of_two() {
        fn expansion(m: &Matrix<BigInt>) -> BigInt {
            let (n, rows) = (m.nrows(), Vec::from_iter(1..m.nrows()));
            let term = |j: usize| {
                let columns = Vec::from_iter((0..n).filter(|&other| other != j));
                &m[(0, j)] * expansion(&m.submatrix(&rows, &columns)) * [1, -1][j % 2]
            };
            if n == 0 { BigInt::one() } else { (0..n).map(term).sum() }
        }
        let mut rng = fastrand::Rng::with_seed(1);
        for (bytes, shift) in [(3, 0), (3, 9), (8, 1), (20, 0), (9, 200), (900, 0), (900, 70)] {
            for extreme in [false, true] {
                let m = Matrix::from_fn(5, 5, |_, _| {
                    let mut digits = Vec::from_iter((0..bytes).map(|_| rng.u8(..)));
                    digits[1..].iter_mut().filter(|_| extreme).for_each(|digit| *digit = 255);
                    (BigInt::from_bytes_le(num_bigint::Sign::Plus, &digits) << shift)
                        * [1, -1, 1, -1, 0][rng.usize(..5)]
                });
                let lowered = &Parameters { two_adic_bits: 16, ..Parameters::TUNED };
                assert_eq!(lowered.scope(|| determinant(&m)).unwrap(), expansion(&m));
            }
        }
    }
}
