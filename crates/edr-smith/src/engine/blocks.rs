//! Zero lines and independent blocks, which every ring looks for before its engine runs.

use edr_kernels::pattern::{self, Lines};
use edr_kernels::permutation::sorted;
use edr_kernels::{Route, parameters};
use edr_matrix::{Matrix, Result, memory};
use edr_ring::IntegralDomain;

use super::rings::HermiteParts;
use super::sparse::diagonal::Diagonal;
use crate::{ElementaryDivisorRing, Transforms};

/// Whether it takes less time than looking at it would.
#[inline]
pub(crate) fn is_tiny<R: IntegralDomain>(matrix: &Matrix<R>) -> bool {
    matrix.entries().len() <= parameters().unexamined
        && matrix.entries().iter().all(|x| x.weight() <= 64)
}

/// The independent blocks, each with its entries, if there is anything to split off.
fn summands<R: IntegralDomain>(
    matrix: &Matrix<R>,
) -> Option<impl Iterator<Item = (Lines, Matrix<R>)>> {
    if is_tiny(matrix) || !Route::Blocks.is_open() {
        return None;
    }
    let (blocks, step) = (pattern::summands(matrix.array())?, Route::Blocks.start(matrix.shape()));
    Some(blocks.into_iter().map(move |block| {
        let _until_the_last = &step;
        let entries = matrix.submatrix(&block.rows, &block.columns);
        (block, entries)
    }))
}

#[inline(never)]
pub(crate) fn invariant_factors<R: ElementaryDivisorRing>(matrix: &Matrix<R>) -> Result<Vec<R>> {
    let factors = |matrix: &_| Ok(R::smith_form(matrix, Transforms::NONE)?.invariant_factors);
    let Some(blocks) = summands(matrix) else { return factors(matrix) };

    let mut diagonal = Diagonal::new();
    for (_, block) in blocks {
        factors(&block)?.into_iter().for_each(|factor| diagonal.insert(factor));
    }
    Ok(std::iter::repeat_n(R::one(), diagonal.units).chain(diagonal.non_units()).collect())
}

#[inline(never)]
pub(crate) fn rank<R: ElementaryDivisorRing>(matrix: &Matrix<R>) -> Result<usize> {
    summands(matrix)
        .map_or_else(|| R::rank(matrix), |blocks| blocks.map(|(_, block)| R::rank(&block)).sum())
}

/// The matrix whose first rows have these values at these places, and which is zero elsewhere.
fn scattered<'a, R: IntegralDomain>(
    (height, width): (usize, usize),
    rows: impl Iterator<Item = (&'a [usize], &'a [R])>,
) -> Result<Matrix<R>> {
    memory::require(memory::array::<R>(height, width))?;
    let mut matrix = Matrix::zeros(height, width);
    for (i, (places, values)) in rows.enumerate() {
        places.iter().zip(values).for_each(|(&j, x)| matrix[(i, j)] = x.clone());
    }
    Ok(matrix)
}

fn zero_rows<R: IntegralDomain>(matrix: &Matrix<R>) -> impl Iterator<Item = usize> {
    (0..matrix.nrows()).filter(|&i| matrix.row(i).iter().all(R::is_zero))
}

/// A unit vector for each zero row, and the kernel of each block.
#[inline(never)]
pub(crate) fn left_kernel<R: ElementaryDivisorRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    let Some(blocks) = summands(matrix) else { return R::left_kernel(matrix) };
    let mut kernels: Vec<_> = zero_rows(matrix).map(|i| (vec![i], Matrix::identity(1))).collect();
    for (place, block) in blocks {
        kernels.push((place.rows, R::left_kernel(&block)?));
    }
    let kernels = sorted(kernels, |(rows, _)| rows[0]);
    let count = kernels.iter().map(|(_, kernel)| kernel.nrows()).sum();
    let vectors =
        kernels.iter().flat_map(|(rows, kernel)| kernel.rows().map(move |x| (&rows[..], x)));
    scattered((count, matrix.nrows()), vectors)
}

pub(crate) fn right_kernel<R: ElementaryDivisorRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    match summands(matrix) {
        Some(_) => left_kernel(&matrix.transpose()),
        None => R::right_kernel(matrix),
    }
}

/// The rows of the forms of the blocks, by their pivots. A row is zero above the pivots of other
/// blocks, and so is reduced there too.
#[inline(never)]
pub(crate) fn hermite<R: IntegralDomain>(
    matrix: &Matrix<R>,
    transform: bool,
    engine: fn(&Matrix<R>, bool) -> Result<HermiteParts<R>>,
) -> Result<HermiteParts<R>> {
    super::estimate::hermite(matrix, transform)?;
    let Some(blocks) = summands(matrix) else { return engine(matrix, transform) };
    let zero = |i| {
        (
            Lines { rows: vec![i], columns: Vec::new() },
            Matrix::zeros(1, 0),
            Some(Matrix::identity(1)),
        )
    };
    let mut forms: Vec<_> = zero_rows(matrix).map(zero).collect();
    for (place, block) in blocks {
        let (h, u) = engine(&block, transform)?;
        forms.push((place, h, u));
    }
    let rows = forms.iter().flat_map(|form| (0..form.1.nrows()).map(move |i| (form, i)));
    let rows = sorted(rows, |((place, h, _), i)| {
        h.row(*i).iter().position(|x| !x.is_zero()).map_or(usize::MAX, |j| place.columns[j])
    });
    let h = rows.iter().map(|((place, h, _), i)| (&place.columns[..], h.row(*i)));
    let u =
        rows.iter().filter_map(|((place, _, u), i)| Some((&place.rows[..], u.as_ref()?.row(*i))));
    let u = transform.then(|| scattered((rows.len(), rows.len()), u)).transpose()?;
    Ok((scattered(matrix.shape(), h)?, u))
}
