//! Dropping most columns of a Schur complement S of low rank, before it is written down.
//!
//! A column that is an integer combination of others can go, and the invariant factors stay. Such
//! relations are guessed from T = R·S for a thin random R: a zero column of T, two that agree up to
//! sign, and small coordinates, modulo a prime, in the basis of its lightest independent columns.
//! Each guess is then proven by substituting the combination through the pivots.
//!
//! In a boundary map that basis nearly always spans the whole lattice. If it does not, the coordinates
//! are fractions, and only the few columns stay whose coordinates generate the others' modulo Z.

use std::collections::HashMap;

use edr_kernels::permutation::order_by;
use edr_kernels::rows::Rows;
use edr_kernels::sparse::entry::{Entry, Word};
use edr_kernels::sparse::forecast::{Complement, Forecast, LANES, Lanes};
use edr_kernels::sparse::pivots::transposed;
use edr_kernels::sparse::schur::Triangle;
use edr_kernels::sparse::substitution::flow;
use edr_kernels::{Route, Side, parameters, threads};
use edr_matrix::modular::MaximalMinor;
use edr_matrix::{BigInt, Error, Matrix, Result, field, memory, progress};
use edr_ring::multimodular::{Image, modulo};
use edr_ring::{PrimeModulus, Zero};

use crate::engine::field::linear::divide;
use crate::engine::integer::generating_rows;

/// Small enough for the floating-point kernels.
const PRIME: u64 = 8_388_593;

/// A residue that is not a small integer passes for one once in 2⁸ times.
const SMALL: i64 = 1 << 14;

/// A column of S, by its place, less a combination of others that are never dropped.
type Relation = Vec<(usize, i32)>;

/// Columns of S that seem to span it over Q, and as many rows of T on which they are independent.
struct Basis {
    columns: Vec<usize>,
    places: Vec<usize>,
    relations: Vec<Relation>,
}

/// The rows and the columns of the matrix whose complement has the same invariant factors. It looks
/// for a rank of at most `most`. The `forecast` is of `matrix`.
pub(super) fn drop_lines(
    matrix: &Rows<Word>,
    forecast: &Forecast,
    most: usize,
) -> Result<[Vec<u32>; 2]> {
    let complement = &forecast.complement;
    let (rows, cols) = (&complement.rows, &complement.cols);
    let first = complement.combinations(0).0;
    let (mut relations, distinct) = repeats(&first);
    let norm = |k: usize| first[distinct[k]].iter().map(|x| x * x).sum::<f64>().to_bits();
    let distinct = Vec::from_iter(order_by(distinct.len(), &norm).into_iter().map(|k| distinct[k]));
    let mut basis = modulo(PrimeModulus::new(PRIME).expect("it is prime"), || {
        coordinates(complement, &distinct, most)
    })?;
    relations.extend(basis.iter_mut().flat_map(|basis| basis.relations.drain(..)));

    let mut is_kept = vec![true; cols.len()];
    if basis.is_some() || !relations.is_empty() {
        // The columns of the complement are the rows of its transpose.
        let transpose = (!forecast.is_transposed).then(|| matrix.transpose());
        let reversed = transposed(&complement.pivots);
        let graph =
            Triangle::new(transpose.as_ref().unwrap_or(matrix), &reversed, cols, rows).into_graph();
        for (done, relations) in relations.chunks(4096).enumerate() {
            progress::report("proving the rank", done * 4096, cols.len())?;
            let mut sums = Rows::new(graph.ncols);
            relations
                .iter()
                .for_each(|terms| sums.push_row(terms.iter().map(|&(j, c)| (j, Word(c)))));
            let holds = vanish(&graph, Some(&sums), &|| sums.map(Word::image))?;
            relations.iter().zip(holds).for_each(|(terms, holds)| is_kept[terms[0].0] = !holds);
        }
        if let Some(basis) = basis {
            drop_fractions(complement, &graph, &basis, &mut is_kept)?;
        }
    }
    let kept = cols.iter().zip(is_kept).filter(|pair| pair.1).map(|pair| *pair.0).collect();
    Ok(if forecast.is_transposed { [kept, rows.clone()] } else { [rows.clone(), kept] })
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

/// The first basis among these columns, if their rank seems to be at most `most`.
fn coordinates(complement: &Complement, columns: &[usize], most: usize) -> Result<Option<Basis>> {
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
        let relations = others.filter_map(relation).collect();
        let columns = basis.iter().map(|&b| columns[b]).collect();
        return Ok(Some(Basis { columns, places, relations }));
    }
}

/// Drops columns whose coordinates in the `basis` are not small integers, if those are many.
fn drop_fractions(
    complement: &Complement,
    graph: &Rows<Word>,
    Basis { columns, places, .. }: &Basis,
    is_kept: &mut [bool],
) -> Result<()> {
    let others: Vec<_> =
        (0..is_kept.len()).filter(|j| is_kept[*j] && !columns.contains(j)).collect();
    let (count, rank) = (others.len(), columns.len());
    let is_many = count > parameters().low_rank * rank
        && count as f64 * complement.rows.len() as f64 >= parameters().unwritten;
    let Some(step) = Route::Fractions.when(is_many && rank > 0, (count, rank)) else {
        return Ok(());
    };
    let seeds = places[rank - 1] / LANES + 1;
    let t = threads::map(seeds, usize::MAX, |seed| complement.combinations(seed as u64).0);
    let of = |columns: &[usize]| {
        let entry = |j: usize, k: usize| t[places[k] / LANES][columns[j]][places[k] % LANES] as i64;
        Matrix::from_fn(columns.len(), rank, |j, k| BigInt::from(entry(j, k)))
    };
    let (numerators, denominator) =
        MaximalMinor::new(&of(columns))?.solve(Side::Left, &of(&others))?;
    let mut sums = Rows::new(graph.ncols);
    for (&j, row) in others.iter().zip(numerators.rows()) {
        let terms = columns.iter().zip(row).filter(|(_, x)| !x.is_zero());
        sums.push_row(terms.map(|(&b, x)| (b, x.clone())).chain([(j, -&denominator)]));
    }
    let holds = vanish(graph, sums.try_map(Word::of).as_ref(), &|| sums.clone())?;
    if step.ends((!holds.contains(&false)).then_some(())).is_some() {
        others.iter().for_each(|&j| is_kept[j] = false);
        generating_rows(&numerators, denominator)?
            .into_iter()
            .for_each(|k| is_kept[others[k]] = true);
    }
    Ok(())
}

/// For each of some combinations of the rows of a complement, whether it is zero. They are in `words` if
/// those hold them.
fn vanish(
    graph: &Rows<Word>,
    words: Option<&Rows<Word>>,
    integers: &dyn Fn() -> Rows<BigInt>,
) -> Result<Vec<bool>> {
    fn run<E: Entry>(graph: &Rows<E>, sums: &Rows<E>) -> Result<Vec<bool>> {
        let sums = flow(graph, sums, graph.nrows())?;
        Ok((0..sums.nrows()).map(|k| sums.span(k).is_empty()).collect())
    }
    match words.map(|words| run(graph, words)) {
        None | Some(Err(Error::Overflow)) => run(&graph.map(Word::image), &integers()),
        Some(holds) => holds,
    }
}
