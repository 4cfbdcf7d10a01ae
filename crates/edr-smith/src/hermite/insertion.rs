//! The Hermite form by insertion, after Kannan and Bachem. Rows join one at a time, and those
//! before are always in Hermite form, so their entries stay as small as the minors of the input.

use edr_matrix::{Matrix, Result, progress};
use edr_ring::EuclideanDomain;

use crate::Transforms;
use crate::paper::pivoting::bezout;
use crate::reduction::Reduction;

/// H, and U with `U·matrix = H` if the `transform` is wanted.
pub(crate) fn hermite_form<R: EuclideanDomain>(
    matrix: &Matrix<R>,
    transform: bool,
) -> Result<(Matrix<R>, Option<Matrix<R>>)> {
    let mut state =
        Reduction::new(matrix.clone(), if transform { Transforms::P } else { Transforms::NONE });
    let mut pivots: Vec<usize> = Vec::new();
    for next in 0..matrix.nrows() {
        progress::report("Hermite form", next, matrix.nrows())?;
        let new = pivots.len();
        state.swap_rows(new, next);
        while let Some(j) = state.current.row(new).iter().position(|x| !x.is_zero()) {
            match pivots.binary_search(&j) {
                Ok(i) => cancel(&mut state, i, new, j),
                Err(place) => {
                    (place..new).rev().for_each(|i| state.swap_rows(i, i + 1));
                    pivots.insert(place, j);
                    break;
                }
            }
        }
        for (i, &j) in pivots.iter().enumerate().rev() {
            state.scale_row(i, &state.current[(i, j)].canonical_unit());
            for (k, &j) in pivots.iter().enumerate().skip(i + 1) {
                let (quotient, _) = state.current[(i, j)].euclidean_div(&state.current[(k, j)]);
                state.add_row_multiple(i, &quotient.negated(), k);
            }
        }
    }
    Ok(state.into_row_form())
}

/// Zeroes column `j` of row `new` with the pivot of row `i`.
fn cancel<R: EuclideanDomain>(state: &mut Reduction<R>, i: usize, new: usize, j: usize) {
    let (pivot, entry) = (&state.current[(i, j)], &state.current[(new, j)]);
    if let Some(quotient) = entry.divide(pivot) {
        return state.add_row_multiple(new, &quotient.negated(), i);
    }
    state.combine_rows(i, new, &bezout(pivot, entry));
}
