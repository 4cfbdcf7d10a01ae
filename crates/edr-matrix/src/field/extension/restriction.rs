//! A matrix over a number field K of degree k, as one over Q that is k times the size.
//!
//! Each entry becomes the k×k block by which it multiplies columns of coordinates. That keeps sums,
//! products and the identity, and so inverses and the reduced echelon form. An entry is read back from
//! the first column of its block.

use edr_kernels::Array;
use edr_ring::multimodular::Scaled;
use edr_ring::{Adjoined, Algebraic, BigRational, IntegralDomain, Zero};

use super::Over;
use crate::field::{self, Echelon, Goal, Profile, System, rational};
use crate::modular::Side;
use crate::{Matrix, Result, progress};

type Q = BigRational;

/// The first `width` columns of the block of each entry.
pub(super) fn blocks<'a, F: Adjoined>(
    (m, n): (usize, usize),
    width: usize,
    entry: &dyn Fn(usize, usize) -> &'a Algebraic<F>,
) -> Result<Matrix<Q>> {
    let (k, generator) = (F::extension().degree(), Algebraic::generator());
    let mut blocks = field::zeros(m.saturating_mul(k), n.saturating_mul(width))?;
    for i in 0..m {
        progress::report("writing over Q", i, m)?;
        for j in (0..n).filter(|&j| !entry(i, j).is_zero()) {
            let mut multiple = entry(i, j).clone();
            for column in j * width..(j + 1) * width {
                if column > j * width {
                    multiple = multiple.times(&generator);
                }
                (i * k..)
                    .zip(multiple.coefficients())
                    .for_each(|(row, c)| blocks[(row, column)] = c);
            }
        }
    }
    Ok(blocks)
}

/// The way back.
fn entries<F: Adjoined>(blocks: &Matrix<Q>, width: usize) -> Over<F> {
    let k = F::extension().degree();
    Matrix::from_fn(blocks.nrows() / k, blocks.ncols() / width, |i, j| {
        Algebraic::from_scaled(Scaled::new(
            (i * k..(i + 1) * k).map(|row| &blocks[(row, j * width)]),
        ))
    })
}

pub(super) fn product<F: Adjoined>(a: &Over<F>, b: &Over<F>) -> Result<Over<F>> {
    let left = blocks(a.shape(), F::extension().degree(), &|i, j| &a[(i, j)])?;
    Ok(entries(&rational::product(&left, &blocks(b.shape(), 1, &|i, j| &b[(i, j)])?)?, 1))
}

/// The form, unless the pivots over Q cut through a block. They come from a prime, which does that
/// only if it divides the norm of a pivot over K.
pub(super) fn echelon<F: Adjoined>(
    system: &System<'_, Algebraic<F>>,
    goal: Goal,
) -> Result<Option<Echelon<Algebraic<F>>>> {
    let (k, (m, n), unknowns) = (F::extension().degree(), system.shape(), system.unknowns());
    let matrix = blocks((m, unknowns), k, &|i, j| system.entry(i, j))?;
    let has_targets = n > unknowns || system.wanted().start > 0;
    let width = if has_targets { 1 } else { k };
    let targets: Array<Q> = blocks((m, n - unknowns), 1, &|i, j| system.entry(i, unknowns + j))?.0;
    let over_q = match has_targets {
        true => System::with_targets(Side::Right, matrix.array(), &targets),
        false => System::new(Side::Right, matrix.array()),
    };
    let Echelon { mut profile, rest, inverse } = rational::echelon(&over_q, goal)?;
    // A target has one column, and a pivot there only says that there is no solution.
    let place = profile.columns.partition_point(|&j| j < k * unknowns);
    if let Some(j) = profile.columns.get(place) {
        let profile = Profile { rows: Vec::new(), columns: vec![j - (k - 1) * unknowns] };
        return Ok(Some(Echelon {
            profile,
            rest: Matrix::zeros(0, 0),
            inverse: Matrix::zeros(0, 0),
        }));
    }
    for lines in [&mut profile.rows, &mut profile.columns] {
        let is_block =
            |run: &[usize]| run[0].is_multiple_of(k) && run.get(k - 1) == Some(&(run[0] + k - 1));
        if !lines.chunks(k).all(is_block) {
            return Ok(None);
        }
        *lines = lines.iter().step_by(k).map(|i| i / k).collect();
    }
    Ok(Some(Echelon { profile, rest: entries(&rest, width), inverse: entries(&inverse, k) }))
}
