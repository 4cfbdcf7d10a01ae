//! Making pivots in a sparse matrix that has none, by Bézout steps on pairs of rows.

use edr_kernels::permutation::sorted;
use edr_kernels::rows::Rows;
use edr_matrix::reduction::bezout;
use edr_ring::BezoutDomain;

/// A row-equivalent matrix in which each row has taken part in at most one step. Each step leaves,
/// in some column, a strict divisor of the lightest entry that it had among the unused rows.
/// `record` is told of each pair of rows, and of the matrix that multiplies them.
pub(super) fn combine_rows<R: BezoutDomain>(
    matrix: &Rows<R>,
    record: &mut dyn FnMut([usize; 2], [[R; 2]; 2]),
) -> Rows<R> {
    let by_column = matrix.transpose();
    let mut steps: Vec<Option<([usize; 2], [R; 2])>> = vec![None; matrix.nrows()];
    for j in 0..matrix.ncols {
        let unused = by_column.row(j).filter(|&(i, _)| steps[i].is_none());
        let weigh = |i, value: &R| (value.weight(), matrix.span(i).len());
        let Some((i, a)) = unused.clone().min_by_key(|&(i, a)| weigh(i, a)) else { continue };
        let partners = unused.filter(|(_, b)| !a.divides(b));
        let Some((k, b)) = partners.min_by_key(|&(k, b)| weigh(k, &a.gcd(b))) else { continue };
        let by = bezout(a, b);
        [steps[i], steps[k]] = by.clone().map(|factors| Some(([i, k], factors)));
        record([i, k], by);
    }
    let mut result = Rows::new(matrix.ncols);
    for (row, step) in steps.iter().enumerate() {
        match step {
            Some(([i, k], [x, y])) => push_combination(&mut result, matrix, &[(*i, x), (*k, y)]),
            None => push_combination(&mut result, matrix, &[(row, &R::one())]),
        }
    }
    result
}

fn push_combination<R: BezoutDomain>(result: &mut Rows<R>, matrix: &Rows<R>, rows: &[(usize, &R)]) {
    let terms =
        rows.iter().flat_map(|&(i, factor)| matrix.row(i).map(move |(j, x)| (j, factor, x)));
    for terms in sorted(terms, |term| term.0).chunk_by(|a, b| a.0 == b.0) {
        let mut sum = R::zero();
        terms.iter().for_each(|(_, factor, x)| sum.add_product(factor, x));
        if !sum.is_zero() {
            result.push(terms[0].0, sum);
        }
    }
    result.end_row();
}
