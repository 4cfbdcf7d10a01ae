//! The Smith form over a Euclidean domain.

use edr_matrix::{Matrix, Result, progress};
use edr_ring::EuclideanDomain;

use crate::reduction::Reduction;
use crate::{SmithForm, Transforms};

/// The Smith form of `matrix`, with the `wanted` transforms.
pub fn smith<R: EuclideanDomain>(matrix: &Matrix<R>, wanted: Transforms) -> Result<SmithForm<R>> {
    match matrix.widen() {
        Some(wide) => reduce(&wide, wanted)?.narrow(),
        None => reduce(matrix, wanted),
    }
}

fn reduce<R: EuclideanDomain>(matrix: &Matrix<R>, wanted: Transforms) -> Result<SmithForm<R>> {
    let (m, n) = matrix.shape();
    let mut r = Reduction::new(matrix.clone(), wanted);
    let mut k = 0;
    loop {
        progress::report("pivots", k, m.min(n))?;
        let block = move |k| (k..m).flat_map(move |i| (k..n).map(move |j| (i, j)));
        let nonzero = block(k).filter(|&at| !r.current[at].is_zero());
        let Some((i, j)) = nonzero.min_by_key(|&at| r.current[at].norm()) else {
            return Ok(r.finish());
        };
        r.swap_rows(k, i);
        r.swap_columns(k, j);
        let pivot = r.current[(k, k)].clone();
        for i in k + 1..m {
            r.add_row_multiple(i, &r.current[(i, k)].euclidean_div(&pivot).0.negated(), k);
        }
        for j in k + 1..n {
            r.add_column_multiple(j, &r.current[(k, j)].euclidean_div(&pivot).0.negated(), k);
        }
        if (k + 1..m).all(|i| r.current[(i, k)].is_zero())
            && (k + 1..n).all(|j| r.current[(k, j)].is_zero())
        {
            match block(k + 1).find(|&at| !pivot.divides(&r.current[at])) {
                Some((i, j)) => {
                    r.add_row_multiple(k, &R::one(), i);
                    r.add_column_multiple(
                        j,
                        &r.current[(k, j)].euclidean_div(&pivot).0.negated(),
                        k,
                    );
                }
                None => k += 1,
            }
        }
    }
}
