//! The Hermite form over Z by plain elimination, under a budget. It wins where entries do not grow,
//! as on triangular matrices and products of them, and on few rows of long entries.

use std::cell::Cell;

use edr_kernels::integer::bounds::most_bits;
use edr_kernels::{Route, cost, parameters, threads};
use edr_ring::{BigInt, EuclideanDomain, IntegralDomain};

use super::Sizes;
use crate::reduction::kannan_bachem::{Pivoting, Steps, reduce_within};
use crate::reduction::{Combination, Reduction, bezout};
use crate::{Matrix, Result};

/// So many rows are tried alone before a larger matrix is copied.
const PROBE: usize = 6;

/// And then, of a large one, one row in so many at its full length.
const FIRST_SHARE: usize = 16;

#[derive(Default)]
struct Euclid {
    has_combined: Cell<bool>,
}

impl Steps<BigInt> for Euclid {
    fn eliminate(&self, a: &BigInt, b: &BigInt) -> Result<Combination<BigInt>> {
        self.has_combined.set(true);
        Ok(bezout(a, b))
    }

    fn quotient(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a.euclidean_div(b).0
    }

    /// The nearest, which leaves a small negative entry alone, and so a sparse row sparse.
    fn interim_quotient(&self, a: &BigInt, b: &BigInt) -> BigInt {
        if a.bits() + 1 < b.bits() { BigInt::ZERO } else { (a + (b >> 1_u8)).euclidean_div(b).0 }
    }
}

/// The budget of a first try that may cost `budget` on a matrix with structure.
pub fn first_try(sizes: &Sizes, pivoting: Pivoting, budget: f64) -> Result<f64> {
    let (side, n) = (sizes.matrix.nrows.min(sizes.matrix.ncols), sizes.matrix.ncols);
    if side < 2 * PROBE {
        return Ok(budget);
    }
    // Long entries show their growth sooner, and a few columns tell as much as all.
    let rows = &sizes.sparsest_rows()[..if sizes.mean_bits() > 64.0 { PROBE - 2 } else { PROBE }];
    let used = (0..n).filter(|&j| rows.iter().any(|&i| sizes.matrix[(i, j)].bits() > 0));
    let columns: Vec<_> = used.take(4 * PROBE).collect();
    let mut first = Reduction::beside(
        Matrix::from_fn(rows.len(), columns.len(), |i, j| {
            sizes.matrix[(rows[i], columns[j])].clone()
        }),
        None,
    );
    let (before, share) = (most_bits(&first.current.0), budget * PROBE as f64 / side as f64);
    let steps = Euclid::default();
    Ok(match reduce_within(&mut first, 0, pivoting, &steps, share)? {
        None => 0.0,
        // Where every pivot divides, only the residues grow, and they are put off.
        Some(_) if steps.has_combined.get() && 2 * most_bits(&first.current.0) > 5 * before => {
            parameters().growing_share * budget
        }
        Some(_) => budget,
    })
}

/// The reduction that `start` makes of the matrix, brought to echelon form with the
/// [sparsest rows](Sizes::sparsest_rows) inserted first, and the rank; unless that would cost
/// over `budget`. Every combination of two rows has the determinant 1.
pub fn echelon(
    sizes: &Sizes,
    pivoting: Pivoting,
    budget: f64,
    start: &dyn Fn(Matrix<BigInt>) -> Reduction<BigInt>,
) -> Result<Option<(Reduction<BigInt>, usize)>> {
    // Every entry is copied, and changed a few times at the least.
    if 2.0 * sizes.matrix.entries.len() as f64 * cost::product(0.0, sizes.mean_bits()) > budget {
        return Ok(None);
    }
    let Some(step) = Route::Insertion.when(true, sizes.matrix.shape()) else { return Ok(None) };
    let (order, (m, n)) = (sizes.sparsest_rows(), sizes.matrix.shape());
    // Most tries fail within their first rows, which costs far less than a copy of the rest.
    let count = m.min(n) / FIRST_SHARE;
    if count > 4 * PROBE {
        let rows = Matrix::from_fn(count, n, |i, j| sizes.matrix[(order[i], j)].clone());
        let (mut first, share) = (Reduction::beside(rows, None), budget / FIRST_SHARE as f64);
        if reduce_within(&mut first, 0, pivoting, &Euclid::default(), share)?.is_none() {
            return Ok(step.ends(None));
        }
    }
    let mut r = start(Matrix(sizes.matrix.clone()));
    r.permute_rows(&order, 0);
    let work = if sizes.mean_bits() > 1e3 { usize::MAX } else { 0 };
    let rank =
        threads::in_pool(work, || reduce_within(&mut r, 0, pivoting, &Euclid::default(), budget))?;
    Ok(step.ends(rank.map(|rank| (r, rank))))
}

/// Of a square matrix, by its [`echelon`] form.
pub(super) fn determinant(sizes: &Sizes, budget: f64) -> Result<Option<BigInt>> {
    let echelon = echelon(sizes, Pivoting::Least, budget, &|m| Reduction::beside(m, None))?;
    Ok(echelon.map(|(r, _)| {
        let sign = if r.odd { -&r.scale } else { r.scale.clone() };
        (0..r.current.nrows()).fold(sign, |product, i| product.times(&r.current[(i, i)]))
    }))
}
