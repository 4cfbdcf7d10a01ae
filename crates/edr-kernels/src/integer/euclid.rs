//! Small matrices in machine words: take the least entry as pivot, leave nearest remainders in
//! its row and column, and repeat. Gives up on an overflow, and on transforms that come out much
//! larger than Hadamard's bound.

use edr_ring::BigInt;

use crate::Array;

/// By how much an entry of P or Q may pass Hadamard's bound.
const SLACK: f64 = 16.0;

/// Past this bound an overflow is all but certain, unless the matrix is tiny.
const HOPELESS: f64 = 1e20;

/// The matrix in words, if it fits.
pub fn words(matrix: &Array<BigInt>) -> Option<Array<i64>> {
    let mut entries = Vec::with_capacity(matrix.entries.len());
    for x in &matrix.entries {
        entries.push(x.try_into().ok()?);
    }
    Some(Array { entries, nrows: matrix.nrows, ncols: matrix.ncols })
}

/// The invariant factors; and P, Q, P⁻¹ and Q⁻¹.
pub type Form = (Vec<i64>, [Option<Array<i64>>; 4]);

/// With the `wanted` transforms. In place of an inverse that overflows on the way, it has the transform itself.
pub fn smith(matrix: &Array<i64>, wanted: [bool; 4]) -> Option<Form> {
    // With constant sides the loops unroll.
    match matrix.shape() {
        (2, 2) => run(matrix, 2, 2, wanted),
        (3, 3) => run(matrix, 3, 3, wanted),
        (4, 4) => run(matrix, 4, 4, wanted),
        (m, n) => (m * n < 16 || hadamard(&matrix.entries, m, n) < HOPELESS)
            .then(|| run(matrix, m, n, wanted))?,
    }
}

#[inline(always)]
fn run(matrix: &Array<i64>, m: usize, n: usize, wanted: [bool; 4]) -> Option<Form> {
    let (mut on_stack, mut on_heap) = ([0; 16], Vec::new());
    let a = if m * n <= 16 {
        &mut on_stack[..m * n]
    } else {
        on_heap.resize(m * n, 0);
        &mut on_heap[..]
    };
    a.copy_from_slice(&matrix.entries);
    // P and Q are both kept whatever is wanted, so that whether this method is used is the same.
    let tracked = wanted != [false; 4];
    let mut rows = Operations::new(m, tracked, wanted[2]);
    let mut columns = Operations::new(n, tracked, wanted[3]);
    let mut factors = Vec::with_capacity(m.min(n));
    let mut overflow = false;

    for k in 0..m.min(n) {
        loop {
            let (mut least, mut at) = (u64::MAX, (k, k));
            for i in k..m {
                for j in k..n {
                    // Zero wraps around to the largest.
                    let size = a[i * n + j].unsigned_abs().wrapping_sub(1);
                    (least, at) =
                        std::hint::select_unpredictable(size < least, (size, (i, j)), (least, at));
                }
            }
            if overflow || least == i64::MAX as u64 {
                return None;
            } else if least == u64::MAX {
                break;
            }
            (k..n).for_each(|j| a.swap(k * n + j, at.0 * n + j));
            (k..m).for_each(|i| a.swap(i * n + k, i * n + at.1));
            rows.swap(m, k, at.0);
            columns.swap(n, k, at.1);

            let (pivot, mut remainders) = (a[k * n + k], 0);
            for i in k + 1..m {
                let q = nearest_quotient(a[i * n + k], pivot, &mut overflow);
                (k..n).for_each(|j| {
                    a[i * n + j] = subtract(a[i * n + j], q, a[k * n + j], &mut overflow)
                });
                rows.subtract(m, i, q, k, &mut overflow);
                remainders |= a[i * n + k];
            }
            for j in k + 1..n {
                let q = nearest_quotient(a[k * n + j], pivot, &mut overflow);
                (k..m).for_each(|i| {
                    a[i * n + j] = subtract(a[i * n + j], q, a[i * n + k], &mut overflow)
                });
                columns.subtract(n, j, q, k, &mut overflow);
                remainders |= a[k * n + j];
            }
            if remainders != 0 {
                continue;
            }
            let stray = |i: usize| (k + 1..n).find(|j| a[i * n + j] % pivot != 0).map(|j| (i, j));
            let Some((i, j)) = (least > 0).then(|| (k + 1..m).find_map(stray)).flatten() else {
                break;
            };
            // Bring the entry that the pivot does not divide beside it, and leave its remainder.
            (k + 1..n).for_each(|j| a[k * n + j] = a[i * n + j]);
            rows.subtract(m, k, -1, i, &mut overflow);
            let q = nearest_quotient(a[k * n + j], pivot, &mut overflow);
            a[k * n + j] = subtract(a[k * n + j], q, pivot, &mut overflow);
            columns.subtract(n, j, q, k, &mut overflow);
        }
        if a[k * n + k] == 0 {
            break;
        }
        factors.push(a[k * n + k].abs());
        rows.scale(m, k, a[k * n + k].signum(), &mut overflow);
    }

    let largest = rows
        .forward
        .iter()
        .chain(&columns.forward)
        .fold(0, |largest, x| x.unsigned_abs().max(largest));
    if overflow
        || (largest as f64 > SLACK && largest as f64 > SLACK * hadamard(&matrix.entries, m, n))
    {
        return None;
    }
    let [p, p_inverse] = rows.finish(m, wanted[0], false);
    let [q, q_inverse] = columns.finish(n, wanted[1], true);
    Some((factors, [p, q, p_inverse, q_inverse]))
}

/// The Hermite form, by the same steps on rows alone.
pub fn hermite(mut matrix: Array<i64>) -> Option<Array<i64>> {
    let ((m, n), a, mut k, mut overflow) = (matrix.shape(), &mut matrix.entries, 0, false);
    if m * n >= 16 && hadamard(a, m, n) >= HOPELESS {
        return None;
    }
    for j in 0..n {
        let mut reduce = |a: &mut [i64], i: usize, q: i64| {
            (j..n).for_each(|l| {
                a[i * n + l] = subtract(a[i * n + l], q, a[k * n + l], &mut overflow)
            });
            (!overflow).then_some(())
        };
        while let Some(at) =
            (k..m).filter(|i| a[i * n + j] != 0).min_by_key(|i| a[i * n + j].unsigned_abs())
        {
            let sign = a[at * n + j].signum();
            for l in j..n {
                a.swap(k * n + l, at * n + l);
                a[k * n + l] = a[k * n + l].checked_mul(sign)?;
            }
            let pivot = a[k * n + j];
            for i in k + 1..m {
                let q = nearest_quotient(a[i * n + j], pivot, &mut false);
                reduce(a, i, q)?;
            }
            if (k + 1..m).all(|i| a[i * n + j] == 0) {
                for i in 0..k {
                    let q = a[i * n + j].div_euclid(pivot);
                    reduce(a, i, q)?;
                }
                k += 1;
                break;
            }
        }
    }
    Some(matrix)
}

/// The product of the norms of the rows or of the columns, whichever are fewer.
#[inline(always)]
fn hadamard(a: &[i64], m: usize, n: usize) -> f64 {
    let ([count, length], [across, along]) =
        if m <= n { ([m, n], [n, 1]) } else { ([n, m], [1, n]) };
    let square =
        |i| (0..length).map(|j| (a[i * across + j * along] as f64).powi(2)).sum::<f64>().max(1.0);
    (0..count).map(square).product::<f64>().sqrt()
}

/// `x − q·y`.
#[inline(always)]
fn subtract(x: i64, q: i64, y: i64, overflow: &mut bool) -> i64 {
    let (product, first) = q.overflowing_mul(y);
    let (difference, second) = x.overflowing_sub(product);
    *overflow |= first | second;
    difference
}

#[inline(always)]
fn nearest_quotient(x: i64, divisor: i64, overflow: &mut bool) -> i64 {
    let (quotient, wrapped) = x.overflowing_div(divisor);
    *overflow |= wrapped;
    let remainder = x.wrapping_sub(quotient.wrapping_mul(divisor)).unsigned_abs();
    quotient + i64::from(2 * remainder > divisor.unsigned_abs()) * ((x ^ divisor) >> 63 | 1)
}

/// The operations on one side, applied to the rows of `forward` and undone on those of
/// `inverse`, which is therefore transposed. `forward` is empty if it is not kept.
///
/// This is `Reduction`'s record again, for words: it flags an overflow where that would panic, and
/// unrolls at constant sides.
struct Operations {
    forward: Vec<i64>,
    inverse: Option<Vec<i64>>,
    inverse_overflow: bool,
}

impl Operations {
    #[inline(always)]
    fn new(n: usize, forward: bool, inverse: bool) -> Self {
        let identity = || {
            // Not `vec![0; _]`, whose `calloc` is slow for small blocks.
            let mut entries = Vec::with_capacity(n * n);
            (0..n).for_each(|i| entries.extend((0..n).map(|j| i64::from(i == j))));
            entries
        };
        let forward = if forward { identity() } else { Vec::new() };
        Self { forward, inverse: inverse.then(identity), inverse_overflow: false }
    }

    #[inline(always)]
    fn swap(&mut self, n: usize, i: usize, k: usize) {
        if let Some(matrix) = self.forward.get_mut(..n * n) {
            (0..n).for_each(|j| matrix.swap(i * n + j, k * n + j));
        }
        if let Some(matrix) = &mut self.inverse {
            (0..n).for_each(|j| matrix.swap(i * n + j, k * n + j));
        }
    }

    /// Subtracts `q` times line `k` from line `i`.
    #[inline(always)]
    fn subtract(&mut self, n: usize, i: usize, q: i64, k: usize, overflow: &mut bool) {
        if let Some(m) = self.forward.get_mut(..n * n) {
            (0..n).for_each(|j| m[i * n + j] = subtract(m[i * n + j], q, m[k * n + j], overflow));
        }
        if let Some(m) = &mut self.inverse {
            let q = subtract(0, 1, q, &mut self.inverse_overflow);
            (0..n).for_each(|j| {
                m[k * n + j] = subtract(m[k * n + j], q, m[i * n + j], &mut self.inverse_overflow)
            });
        }
    }

    #[inline(always)]
    fn scale(&mut self, n: usize, k: usize, sign: i64, overflow: &mut bool) {
        if let Some(m) = self.forward.get_mut(..n * n) {
            (0..n).for_each(|j| m[k * n + j] = subtract(0, -sign, m[k * n + j], overflow));
        }
        if let Some(m) = &mut self.inverse {
            (0..n).for_each(|j| {
                m[k * n + j] = subtract(0, -sign, m[k * n + j], &mut self.inverse_overflow)
            });
        }
    }

    /// The transform, if it is `wanted` or its inverse overflowed, and the inverse.
    #[inline(always)]
    fn finish(self, n: usize, wanted: bool, of_columns: bool) -> [Option<Array<i64>>; 2] {
        let matrix = |mut entries: Vec<i64>, transposed| {
            for i in 0..if transposed { n } else { 0 } {
                (0..i).for_each(|j| entries.swap(i * n + j, j * n + i));
            }
            Array { nrows: n, ncols: n, entries }
        };
        let inverse = self
            .inverse
            .filter(|_| !self.inverse_overflow)
            .map(|entries| matrix(entries, !of_columns));
        [(wanted || self.inverse_overflow).then(|| matrix(self.forward, of_columns)), inverse]
    }
}
