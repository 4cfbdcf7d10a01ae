//! Right-looking elimination with Markowitz's rule, for as long as it beats a dense one.
//!
//! Each pivot is the entry of the shortest row or of the shortest column that can make the least
//! fill. Ties go to the diagonal, so that a symmetric matrix stays symmetric and is eliminated in
//! order of minimum degree. Very long rows would be scanned at every step, so they wait for the end.

use edr_ring::word::WordModulus;

use super::active::{Active, Line, place};
use super::arithmetic::{Arithmetic, Words};
use crate::permutation::is_odd;
use crate::progress::Reporter;
use crate::rows::Rows;
use crate::{Result, Route, memory, parameters};

/// `M = Σ dₖ·lₖᵀ·uₖ + rest`, where lₖ is 1 at the row of pivot k and uₖ is 1 at its column.
pub struct Factors<V> {
    /// The rows of the pivots, and their columns.
    pub pivots: [Vec<u32>; 2],
    /// The dₖ.
    pub diagonal: Vec<V>,
    /// The other entries of the lₖ, and of the uₖ. Both are empty unless they were asked for.
    pub triangles: [Rows<V>; 2],
    /// The Schur complement, without its zero rows and columns.
    pub rest: Rows<V>,
    /// The rows and the columns of M that `rest` lies in, ascending.
    pub rest_ids: [Vec<u32>; 2],
}

#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// How much faster the caller's dense elimination is, for an entry.
    pub(crate) dense_speedup: u64,
    pub(crate) triangles: bool,
}

/// Eliminates the image of `matrix` under `value`.
pub(crate) fn factor<E, A: Arithmetic>(
    matrix: &Rows<E>,
    value: impl Fn(usize, usize, &E) -> A::Value,
    arithmetic: &A,
    plan: Plan,
) -> Result<Factors<A::Value>> {
    let line = |i| {
        let entries = matrix.row(i).map(|(j, x)| (j as u32, value(i, j, x)));
        let mut line = Vec::with_capacity(entries.len());
        line.extend(entries.filter(|(_, x)| *x != A::Value::default()));
        line
    };
    run(
        (0..matrix.nrows()).map(line).collect(),
        matrix.ncols,
        arithmetic,
        plan,
        parameters().long_row,
    )
}

/// Rows wait that are `long_row` times as long as is usual.
fn run<A: Arithmetic>(
    mut lines: Vec<Line<A::Value>>,
    n: usize,
    arithmetic: &A,
    plan: Plan,
    long_row: usize,
) -> Result<Factors<A::Value>> {
    let (m, reporter) = (lines.len(), Reporter::current());
    let _step = Route::Markowitz.start((m, n));
    let mean = lines.iter().map(Vec::len).sum::<usize>() / m.max(1);
    let long = long_row.saturating_mul(n.isqrt().max(mean));
    let is_long = |line: &Line<_>| line.len() > long;
    let waiting = lines.iter_mut().enumerate().filter(|(_, line)| is_long(line));
    let waiting: Vec<_> = waiting.map(|(i, line)| (i, std::mem::take(line))).collect();
    let recorded = plan.triangles || !waiting.is_empty();

    let mut active = Active::new(lines, n, arithmetic);
    let (mut pivots, mut diagonal) = ([Vec::new(), Vec::new()], Vec::new());
    let (mut lower, mut upper) = (Rows::new(m), Rows::new(n));
    let (mut scales, mut checked) = (Vec::new(), active.nnz);
    while let Some((i, j)) = active.choose() {
        if diagonal.len() % 64 == 0 {
            reporter.report("sparse elimination", diagonal.len(), m.min(n))?;
        }
        if active.suits_dense(i, j, plan.dense_speedup) {
            break;
        }
        if active.nnz + lower.nnz() + upper.nnz() > 2 * checked {
            checked = active.nnz + lower.nnz() + upper.nnz();
            memory::require(memory::array::<(u64, A::Value)>(checked, 2))?;
        }
        let mut row = std::mem::take(&mut active.lines[i]);
        let pivot = row.swap_remove(place(&row, j).expect("the pivot is an entry")).1;
        let [down, across] = arithmetic.scales(&pivot);
        if recorded {
            row.iter().for_each(|(j, x)| upper.push(*j as usize, arithmetic.times(&down, x)));
            upper.end_row();
        }
        row.iter_mut().for_each(|(_, x)| *x = arithmetic.times(&across, x));
        active.clear_column((i, j), &row, &down, plan.triangles.then_some(&mut lower));
        scales.extend((!waiting.is_empty()).then_some([down, across]));
        pivots[0].push(i as u32);
        pivots[1].push(j as u32);
        diagonal.push(pivot);
    }

    // Rows that hold no pivot can stay sparse beside those that waited.
    let goes_on = !waiting.is_empty() && active.nnz > 0 && active.choose().is_none();
    let Active { mut lines, scattered: mut dense, .. } = active;
    let mut late = Vec::new();
    for (i, line) in waiting {
        reporter.report("sparse elimination", diagonal.len(), m.min(n))?;
        line.into_iter().for_each(|(j, x)| dense[j as usize] = x);
        for (k, (&j, [down, across])) in pivots[1].iter().zip(&scales).enumerate() {
            let x = std::mem::take(&mut dense[j as usize]);
            if x != A::Value::default() {
                let factor = arithmetic.negated(&arithmetic.times(across, &x));
                upper.row(k).for_each(|(j, u)| arithmetic.add_product(&mut dense[j], &factor, u));
                late.extend(plan.triangles.then(|| (k, i, arithmetic.times(down, &x))));
            }
        }
        let entries = (0..).zip(dense.iter_mut().map(std::mem::take));
        lines[i] = entries.filter(|(_, x)| *x != A::Value::default()).collect();
    }
    if !late.is_empty() {
        let late = late.iter().map(|(k, i, x)| (*k, *i, x));
        lower = Rows::gather((diagonal.len(), m), lower.triplets().chain(late));
    }
    if goes_on {
        let mut all = run(lines, n, arithmetic, plan, usize::MAX)?;
        for (all, first) in all.triangles.iter_mut().zip([lower, upper]) {
            let later = std::mem::replace(all, first);
            all.append(later);
        }
        all.pivots.iter_mut().zip(pivots).for_each(|(all, first)| drop(all.splice(..0, first)));
        all.diagonal.splice(..0, diagonal);
        return Ok(all);
    }
    let mut rest = Rows::with_capacity(n, lines.iter().map(Vec::len).sum());
    for line in lines {
        line.into_iter().for_each(|(j, x)| rest.push(j as usize, x));
        rest.end_row();
    }
    let rest_ids = rest.retain(|_| true, |_| true, |_| true);
    Ok(Factors { pivots, diagonal, triangles: [lower, upper], rest, rest_ids })
}

/// Whether moving the `pivots` to the start of the diagonal, before the `rest`, changes the sign of a
/// determinant.
pub fn is_odd_order(pivots: &[Vec<u32>; 2], rest: &[Vec<u32>; 2]) -> bool {
    let side = |k: usize| is_odd(pivots[k].iter().chain(&rest[k]).map(|&i| i as usize));
    side(0) != side(1)
}

/// The sparse pivots of a matrix of residues modulo a prime.
pub fn modulo_prime(
    matrix: &Rows<u64>,
    modulus: WordModulus,
    triangles: bool,
) -> Result<Factors<u64>> {
    let plan = Plan { dense_speedup: parameters().dense_speedup, triangles };
    factor(matrix, |_, _, &x| x, &Words { modulus, is_field: true }, plan)
}
