//! Dropping most columns of a Schur complement S of low rank, before it is written down.
//!
//! A column that is an integer combination of others can go, and the invariant factors stay. Such
//! relations are guessed from T = R·S for a thin random R: a zero column of T, two that agree up to
//! sign, and small coordinates, modulo a prime, in the basis of its lightest independent columns.
//! In a boundary map that basis nearly always spans the whole lattice. Each guess is then proven by
//! substituting the combination through the pivots, which costs little because it cancels.

use std::collections::HashMap;

use edr_kernels::permutation::order_by;
use edr_kernels::rows::Rows;
use edr_kernels::sparse::entry::{Entry, Word};
use edr_kernels::sparse::forecast::{Complement, Forecast, LANES, Lanes};
use edr_kernels::sparse::pivots::transposed;
use edr_kernels::sparse::schur::Triangle;
use edr_kernels::{parameters, threads};
use edr_matrix::{BigInt, Error, Matrix, Result, field, memory, progress};
use edr_ring::PrimeModulus;
use edr_ring::multimodular::{Image, modulo};

use crate::engine::field::linear::divide;

/// Small enough for the floating-point kernels.
const PRIME: u64 = 8_388_593;

/// A residue that is not a small integer passes for one once in 2⁸ times.
const SMALL: i64 = 1 << 14;

/// A column of S, by its place, less a combination of others that are never dropped.
type Relation = Vec<(usize, i32)>;

pub(super) struct Survivors {
    /// The rows and the columns of the matrix whose complement has the same invariant factors.
    pub(super) lines: [Vec<u32>; 2],
    /// Whether the rank is low, and yet most columns are left.
    pub(super) wants_sketch: bool,
}

/// Looks for a rank of at most `most`. The `forecast` is of `matrix`.
pub(super) fn drop_lines(
    matrix: &Rows<Word>,
    forecast: &Forecast,
    most: usize,
) -> Result<Survivors> {
    let complement = &forecast.complement;
    let first = complement.combinations(0).0;
    let (mut relations, distinct) = repeats(&first);
    let norm = |k: usize| first[distinct[k]].iter().map(|x| x * x).sum::<f64>().to_bits();
    let distinct = Vec::from_iter(order_by(distinct.len(), &norm).into_iter().map(|k| distinct[k]));
    let low_rank = modulo(PrimeModulus::new(PRIME).expect("it is prime"), || {
        coordinates(complement, &distinct, most)
    })?;
    let is_low = low_rank.as_ref().map(|(rank, _)| *rank);
    relations.extend(low_rank.into_iter().flat_map(|(_, relations)| relations));

    let lines = |kept| match forecast.is_transposed {
        true => [kept, complement.rows.clone()],
        false => [complement.rows.clone(), kept],
    };
    if relations.is_empty() {
        return Ok(Survivors {
            lines: lines(complement.cols.clone()),
            wants_sketch: is_low.is_some(),
        });
    }

    // The columns of the complement are the rows of its transpose.
    let reversed = transposed(&complement.pivots);
    let transpose = (!forecast.is_transposed).then(|| matrix.transpose());
    let (rows, cols) = (&complement.rows, &complement.cols);
    let columns = Triangle::new(transpose.as_ref().unwrap_or(matrix), &reversed, cols, rows);
    let mut is_kept = vec![true; cols.len()];
    let mut wide = None;
    for (done, relations) in relations.chunks(1024).enumerate() {
        progress::report("proving the rank", done * 1024, cols.len())?;
        let holds = match vanish(&columns, relations, Word) {
            Err(Error::Overflow) => vanish(
                wide.get_or_insert_with(|| columns.map(Word::image)),
                relations,
                BigInt::from,
            )?,
            holds => holds?,
        };
        relations.iter().zip(holds).for_each(|(relation, holds)| is_kept[relation[0].0] = !holds);
    }
    let kept: Vec<_> = cols.iter().zip(is_kept).filter(|pair| pair.1).map(|pair| *pair.0).collect();
    let wants_sketch = is_low.is_some_and(|rank| kept.len() > parameters().low_rank * rank);
    Ok(Survivors { lines: lines(kept), wants_sketch })
}

/// The columns that seem to be zero or, up to sign, an earlier one; and the others.
fn repeats(columns: &[Lanes]) -> (Vec<Relation>, Vec<usize>) {
    let (mut relations, mut distinct, mut seen) = (Vec::new(), Vec::new(), HashMap::new());
    for (j, column) in columns.iter().enumerate() {
        let Some(sign) = column.iter().find(|&&x| x != 0.0).map(|x| x.signum()) else {
            relations.push(vec![(j, 1)]);
            continue;
        };
        match *seen.entry(column.map(|x| (x * sign) as i64)).or_insert((j, sign)) {
            (earlier, _) if earlier == j => distinct.push(j),
            (earlier, other) => relations.push(vec![(j, 1), (earlier, -(sign * other) as i32)]),
        }
    }
    (relations, distinct)
}

/// The likely rank of these columns if it is at most `most`, and their relations to the first basis.
fn coordinates(
    complement: &Complement,
    columns: &[usize],
    most: usize,
) -> Result<Option<(usize, Vec<Relation>)>> {
    let mut batches: Vec<Vec<[i32; LANES]>> = Vec::new();
    loop {
        let count = (batches.len() * 3 / 2).max(4);
        let t_bytes = memory::array::<[u64; 4]>(count * LANES, columns.len());
        if batches.len() * LANES > most || memory::check(t_bytes).is_err() {
            return Ok(None);
        }
        progress::report("estimating the rank", batches.len() * LANES, most)?;
        let known = batches.len();
        batches.extend(threads::map(count - known, usize::MAX, |k| {
            let values = complement.combinations((known + k) as u64).0;
            columns.iter().map(|&j| values[j].map(|x| (x as i64 % PRIME as i64) as i32)).collect()
        }));
        let entry = |j: usize, k: usize| Image::from(i64::from(batches[k / LANES][j][k % LANES]));
        let t = Matrix::from_fn(columns.len(), count * LANES, entry);
        let field::Profile { rows: basis, columns: places } = field::profile(&t)?;
        if basis.len() + LANES > t.ncols() {
            continue;
        }
        let minor = Matrix::from_fn(basis.len(), basis.len(), |i, k| t[(basis[i], places[k])]);
        let t = Matrix::from_fn(t.nrows(), basis.len(), |j, k| t[(j, places[k])]);
        let x = divide(&t, &minor)?;
        let relation = |j: usize| {
            let terms = x.row(j).iter().zip(&basis).filter(|(x, _)| x.value() != 0);
            let terms = terms.map(|(x, &b)| {
                let negated = (SMALL - x.value() as i64).rem_euclid(PRIME as i64) - SMALL;
                (negated <= SMALL).then_some((columns[b], negated as i32))
            });
            [Some((columns[j], 1))].into_iter().chain(terms).collect()
        };
        let others = (0..columns.len()).filter(|j| basis.binary_search(j).is_err());
        return Ok(Some((basis.len(), others.filter_map(relation).collect())));
    }
}

/// For each of these combinations of the rows of a complement, whether it is zero.
fn vanish<E: Entry>(
    triangle: &Triangle<E>,
    relations: &[Relation],
    entry: fn(i32) -> E,
) -> Result<Vec<bool>> {
    let sums = triangle
        .combine(relations.iter().map(|terms| terms.iter().map(|&(i, c)| (i, entry(c)))))?;
    Ok((0..sums.nrows()).map(|k| sums.span(k).is_empty()).collect())
}
