//! Gaussian elimination modulo a prime power, recursive on the rows.
//!
//! Reduce the upper half, clear its pivot columns from the lower half with one product, reduce
//! the lower half, and clear its pivot columns from the upper half with another. That takes the
//! 2n³/3 operations of an LU decomposition with no triangular solve. Keeping the cleared columns
//! instead makes it Gauss–Jordan inversion in place, in 2n³.
//!
//! Each row in turn takes as its pivot its leftmost unit, so modulo a prime the pivots lie in
//! the first independent rows and the first independent columns.

use std::ops::Range;

use super::gemm::{Left, Packed};
use super::modulus::{EXACT_TERMS, Modulus, vectorized};
use crate::permutation::is_odd;
use crate::progress::Reporter;
use crate::{Array, Result, cost, threads};

/// So many rows are eliminated one by one.
const BASE_ROWS: usize = 8;

/// From this order on, an inversion goes by bands of rows. In the recursion, the second thread
/// sleeps through the small steps: at order 1000 that is half of the time.
const LOOKAHEAD_ORDER: usize = 256;

/// An eliminated matrix. Its columns have moved so that pivot `k` is in column `k`.
pub(crate) struct Eliminated {
    /// Outside the pivot rows and columns, the Schur complement. After [`invert`], inside both,
    /// the inverse of the minor of the pivots.
    pub(crate) matrix: Array<f64>,
    /// The rows of the pivots, ascending.
    pub(crate) rows: Vec<usize>,
    /// For each column, its index in the input.
    pub(crate) columns: Vec<usize>,
    /// The determinant of the minor of the pivots, with its columns in the order of the input.
    pub(crate) determinant: f64,
}

/// Eliminates with every pivot that `prime` does not divide; `modulus` is a power of `prime`.
pub(crate) fn eliminate(
    matrix: Array<f64>,
    modulus: Modulus,
    prime: Modulus,
) -> Result<Eliminated> {
    run(matrix, modulus, prime, false)
}

/// Eliminates modulo `prime`, and inverts the minor of the pivots.
pub(crate) fn invert(matrix: Array<f64>, prime: Modulus) -> Result<Eliminated> {
    run(matrix, prime, prime, true)
}

fn run(
    mut matrix: Array<f64>,
    modulus: Modulus,
    prime: Modulus,
    invert: bool,
) -> Result<Eliminated> {
    let (m, n) = matrix.shape();
    let mut state = Elimination {
        modulus,
        prime,
        invert,
        shape: (m, n),
        reporter: Reporter::current(),
        rows: Vec::new(),
        columns: (0..n).collect(),
        swaps: Vec::new(),
        product: 1.0,
    };
    threads::in_pool(cost::multiply_adds(m * n * m.min(n)), || {
        match invert && m.min(n) >= LOOKAHEAD_ORDER {
            true => state.reduce_by_bands(matrix.entries.as_mut_slice()),
            false => state.reduce(matrix.entries.as_mut_slice(), 0),
        }
    })?;
    let Elimination { rows, columns, product, .. } = state;
    let determinant =
        if is_odd(columns[..rows.len()].iter().copied()) { -product } else { product };
    Ok(Eliminated { matrix, rows, columns, determinant })
}

/// Some pivot rows, ready to be subtracted from other rows.
struct Clearing {
    swaps: Vec<(usize, usize)>,
    rows: Packed,
    left: Left<'static>,
    columns: Range<usize>,
    modulus: Modulus,
}

impl Clearing {
    fn apply(&self, target: &mut [f64]) {
        let Range { start, end: n } = self.columns;
        for row in target.chunks_mut(n) {
            self.swaps.iter().for_each(|&(k, j)| row.swap(k, j));
        }
        self.rows.add_product(self.left, target, n, start, Some(self.modulus));
    }
}

struct Elimination {
    modulus: Modulus,
    prime: Modulus,
    invert: bool,
    shape: (usize, usize),
    reporter: Reporter,
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// Pivot `k` came from column `swaps[k]`. Other rows follow when they are next touched.
    swaps: Vec<usize>,
    product: f64,
}

impl Elimination {
    /// Reduces `block`, whose first row is row `first` and which is clear of all earlier pivots.
    fn reduce(&mut self, block: &mut [f64], first: usize) -> Result<()> {
        let (m, n) = self.shape;
        let before = self.rows.len();
        if before == n {
            return Ok(());
        }
        if block.len() <= BASE_ROWS * n {
            vectorized(
                #[inline(always)]
                || self.reduce_by_rows(block, first),
            );
            return self.reporter.report("elimination modulo a prime", first, m);
        }
        let half = (block.len() / n / 2).next_multiple_of(BASE_ROWS);
        let (upper, lower) = block.split_at_mut(half * n);
        self.reduce(upper, first)?;
        let middle = self.rows.len();
        if middle < n {
            self.clearing(before..middle, upper, first).apply(lower);
            self.reduce(lower, first + half)?;
            self.clearing(middle..self.rows.len(), lower, first + half).apply(upper);
        }
        Ok(())
    }

    /// Reduces one band of rows after another. The next band is cleared first, and is reduced while
    /// the other rows are cleared.
    fn reduce_by_bands(&mut self, matrix: &mut [f64]) -> Result<()> {
        let (m, n) = self.shape;
        let band = (m.min(n) / 8).next_multiple_of(BASE_ROWS).clamp(64, EXACT_TERMS);
        self.reduce(&mut matrix[..band.min(m) * n], 0)?;
        let mut before = 0;
        for first in (0..m).step_by(band) {
            let (above, rest) = matrix.split_at_mut(first * n);
            let (source, rest) = rest.split_at_mut(rest.len().min(band * n));
            let (next, below) = rest.split_at_mut(rest.len().min(band * n));
            let clearing = self.clearing(before..self.rows.len(), source, first);
            before = self.rows.len();
            let mut ahead = Ok(());
            threads::join(
                &mut || {
                    clearing.apply(next);
                    ahead = self.reduce(next, first + band);
                },
                &mut || threads::join(&mut || clearing.apply(above), &mut || clearing.apply(below)),
            );
            ahead?;
        }
        Ok(())
    }

    /// What clears the columns of these `pivots`, whose rows are in `source`.
    fn clearing(&self, pivots: Range<usize>, source: &[f64], first: usize) -> Clearing {
        let n = self.shape.1;
        let column = if self.invert { 0 } else { pivots.end };
        let pivot_row = |l: usize| &source[(self.rows[pivots.start + l] - first) * n + column..];
        Clearing {
            swaps: pivots.clone().map(|k| (k, self.swaps[k])).filter(|(k, j)| k != j).collect(),
            rows: Packed::new((pivots.len(), n - column), -1.0, pivot_row),
            left: Left::Within { column: pivots.start, clear: self.invert },
            columns: column..n,
            modulus: self.modulus,
        }
    }

    #[inline(always)]
    fn reduce_by_rows(&mut self, block: &mut [f64], first: usize) {
        let (n, modulus) = (self.shape.1, self.modulus);
        for i in 0..block.len() / n {
            let k = self.rows.len();
            let Some(j) = self.leftmost_unit(&block[i * n..][..n]) else { continue };
            block.chunks_mut(n).for_each(|row| row.swap(k, j));
            self.columns.swap(k, j);
            self.swaps.push(j);
            self.rows.push(first + i);

            let (above, rest) = block.split_at_mut(i * n);
            let (row, below) = rest.split_at_mut(n);
            let pivot = std::mem::replace(&mut row[k], 1.0);
            self.product = modulus.reduce(self.product * pivot);
            let (inverse, column) = (modulus.inverse(pivot), if self.invert { 0 } else { k + 1 });
            for x in &mut row[column..] {
                *x = modulus.reduce(*x * inverse);
            }
            for other in above.chunks_mut(n).chain(below.chunks_mut(n)) {
                let factor = std::mem::take(&mut other[k]);
                if factor != 0.0 {
                    for (x, y) in other[column..].iter_mut().zip(&row[column..]) {
                        *x = modulus.reduce(*x - factor * y);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn leftmost_unit(&self, row: &[f64]) -> Option<usize> {
        let k = self.rows.len();
        let mut leftmost = usize::MAX;
        for (&x, &index) in row[k..].iter().zip(&self.columns[k..]) {
            leftmost = leftmost.min(if self.prime.reduce(x) == 0.0 { usize::MAX } else { index });
        }
        self.columns[k..].iter().position(|&index| index == leftmost).map(|j| k + j)
    }
}

/// The determinant of a square matrix of residues modulo `prime`.
pub(crate) fn determinant(matrix: Array<f64>, prime: Modulus) -> Result<f64> {
    let done = eliminate(matrix, prime, prime)?;
    Ok(if done.rows.len() == done.matrix.nrows { done.determinant } else { 0.0 })
}
