//! The matrix product in `f64`, `C += A·B`, with the modular reduction fused in.
//!
//! B is packed once into panels a register tile wide, so lifting can reuse it for thousands of
//! products. A is copied out a few rows at a time, so it may lie in the rows of C, and its zero
//! blocks are skipped.

use std::ops::Range;

use pulp::{Arch, Simd, WithSimd};

use super::modulus::{EXACT_TERMS, Modulus, vectorized};
use crate::{cost, threads};

/// The most rows of a register tile.
const TILE_ROWS: usize = 8;
/// Rows of A that stay in the second-level cache while B streams past.
const TASK_ROWS: usize = 192;

/// The right factor B of a product.
pub(crate) struct Packed {
    arch: Arch,
    depth: usize,
    width: usize,
    /// From `start`, which is on a cache line: panel after panel, each row after row.
    data: Vec<f64>,
    start: usize,
}

/// Where the left factor A is.
#[derive(Clone, Copy)]
pub(crate) enum Left<'a> {
    /// At the start of each row of this other matrix, whose rows are so long.
    Apart(&'a [f64], usize),
    /// In the rows of C from this column on; `clear` zeroes it before the product is added.
    Within { column: usize, clear: bool },
}

impl Packed {
    /// The `depth`×`width` matrix whose row `l` is `sign` times the start of `row(l)`.
    pub(crate) fn new<'a, T: Copy + Into<f64> + 'a>(
        shape: (usize, usize),
        sign: f64,
        row: impl Fn(usize) -> &'a [T] + Sync,
    ) -> Self {
        Self::for_arch(Arch::new(), shape, sign, row)
    }

    fn for_arch<'a, T: Copy + Into<f64> + 'a>(
        arch: Arch,
        shape: (usize, usize),
        sign: f64,
        row: impl Fn(usize) -> &'a [T] + Sync,
    ) -> Self {
        Self::by_panels(arch, shape, |columns, panel, out| {
            vectorized(
                #[inline(always)]
                || {
                    for (l, out) in out.chunks_exact_mut(panel).enumerate() {
                        out.iter_mut()
                            .zip(&row(l)[columns.clone()])
                            .for_each(|(out, &x)| *out = sign * x.into());
                    }
                },
            );
        })
    }

    /// The matrix whose column `j` is the start of the slice of `column(j)`, times its factor.
    pub(crate) fn from_columns<'a>(
        shape: (usize, usize),
        column: impl Fn(usize) -> (&'a [f64], f64) + Sync,
    ) -> Self {
        Self::by_panels(Arch::new(), shape, |columns, panel, out| {
            let columns: Vec<_> = columns.map(&column).collect();
            for (l, out) in out.chunks_exact_mut(panel).enumerate() {
                out.iter_mut()
                    .zip(&columns)
                    .for_each(|(out, (column, factor))| *out = factor * column[l]);
            }
        })
    }

    /// `fill` is given the columns of a panel, the length of its rows, and the panel.
    fn by_panels(
        arch: Arch,
        (depth, width): (usize, usize),
        fill: impl Fn(Range<usize>, usize, &mut [f64]) + Sync,
    ) -> Self {
        let panel = arch.dispatch(PanelWidth);
        let length = depth * width.next_multiple_of(panel);
        let mut data = vec![0.0; length + 8];
        let start = data.as_ptr().align_offset(64).min(8);
        threads::for_chunks(&mut data[start..][..length], depth * panel, length, |index, out| {
            fill(index * panel..width.min((index + 1) * panel), panel, out);
        });
        Self { arch, depth, width, data, start }
    }

    /// Adds `left · self` to the rows of `c`, which are `stride` long, from `column` on. With a
    /// modulus, all three hold residues. Without one, the caller keeps the sums exact.
    pub(crate) fn add_product(
        &self,
        left: Left,
        c: &mut [f64],
        stride: usize,
        column: usize,
        modulus: Option<Modulus>,
    ) {
        if c.is_empty() || self.depth == 0 {
            return;
        }
        let rows = c.len() / stride;
        // An even number of equal tasks, so that two threads end together; of whole tiles of either height.
        let task_rows = rows.div_ceil(2 * rows.div_ceil(2 * TASK_ROWS));
        let task_rows = task_rows.next_multiple_of(if task_rows > 32 { 24 } else { TILE_ROWS });
        threads::for_chunks(
            c,
            task_rows * stride,
            cost::multiply_adds(4 * rows * self.depth * self.width),
            |index, c| {
                let left = match left {
                    Left::Apart(a, length) => Left::Apart(&a[index * task_rows * length..], length),
                    within => within,
                };
                self.arch.dispatch(Task { left, right: self, c, stride, column, modulus });
            },
        );
    }
}

struct PanelWidth;

impl WithSimd for PanelWidth {
    type Output = usize;

    fn with_simd<S: Simd>(self, _: S) -> usize {
        S::F64_LANES * if S::REGISTER_COUNT >= 32 { 3 } else { 2 }
    }
}

struct Task<'a> {
    left: Left<'a>,
    right: &'a Packed,
    c: &'a mut [f64],
    stride: usize,
    column: usize,
    modulus: Option<Modulus>,
}

impl WithSimd for Task<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        // A tile of 4×3 would fill all sixteen registers, and the compiler then spills a sum.
        if const { S::REGISTER_COUNT >= 32 } {
            self.run::<S, TILE_ROWS, 3>(simd)
        } else {
            self.run::<S, 6, 2>(simd)
        }
    }
}

impl Task<'_> {
    #[inline(always)]
    fn run<S: Simd, const ROWS: usize, const VECTORS: usize>(mut self, simd: S) {
        let Packed { depth, width, ref data, start, .. } = *self.right;
        let panel = VECTORS * S::F64_LANES;
        let a = self.take_left::<ROWS>();
        for first in (0..depth).step_by(EXACT_TERMS) {
            let terms = first..depth.min(first + EXACT_TERMS);
            let mut nonzero = [false; TASK_ROWS];
            for (flag, a) in nonzero.iter_mut().zip(a.chunks(depth)) {
                *flag = a[terms.clone()].as_flattened().iter().any(|&x| x != 0.0);
            }
            for j in (0..width).step_by(panel) {
                let b = S::as_simd_f64s(
                    &data[start + j * depth + first * panel..][..terms.len() * panel],
                )
                .0;
                let tiles = a.chunks(depth).zip(self.c.chunks_mut(ROWS * self.stride)).zip(nonzero);
                for ((a, c), nonzero) in tiles {
                    if nonzero {
                        let columns = self.column + j..self.column + width.min(j + panel);
                        c.chunks(self.stride).for_each(|c| prefetch(&c[columns.clone()]));
                        let sums = tile(simd, &a[terms.clone()], b.as_chunks::<VECTORS>().0);
                        for (c, sums) in c.chunks_mut(self.stride).zip(&sums) {
                            let c = &mut c[self.column + j..];
                            // Apart, so that the loop over a whole panel has a constant length.
                            if j + panel <= width {
                                store(simd, &mut c[..panel], sums, self.modulus);
                            } else {
                                store(simd, &mut c[..width - j], sums, self.modulus);
                            }
                        }
                    }
                }
            }
        }
    }

    /// A in bands of `ROWS` rows, each column after column.
    #[inline(always)]
    fn take_left<const ROWS: usize>(&mut self) -> Vec<[f64; ROWS]> {
        let depth = self.right.depth;
        let mut a = Vec::with_capacity((self.c.len() / self.stride).div_ceil(ROWS) * depth);
        for (band, c) in self.c.chunks_mut(ROWS * self.stride).enumerate() {
            // The last row is repeated to fill a band; those sums are not stored.
            let last = c.len() / self.stride - 1;
            let rows: [&[f64]; ROWS] = std::array::from_fn(|i| match self.left {
                Left::Apart(a, length) => &a[(band * ROWS + i.min(last)) * length..][..depth],
                Left::Within { column, .. } => &c[i.min(last) * self.stride + column..][..depth],
            });
            a.extend((0..depth).map(|l| std::array::from_fn(|i| rows[i][l])));
            if let Left::Within { column, clear: true } = self.left {
                c.chunks_mut(self.stride).for_each(|c| c[column..][..depth].fill(0.0));
            }
        }
        a
    }
}

/// Asks for the cache lines of `data`, which is then not waited for.
#[inline(always)]
pub(crate) fn prefetch<T>(data: &[T]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        for x in data.iter().step_by((64 / size_of::<T>()).max(1)) {
            sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(std::ptr::from_ref(x).cast());
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = data;
}

#[inline(always)]
fn tile<S: Simd, const ROWS: usize, const VECTORS: usize>(
    simd: S,
    a: &[[f64; ROWS]],
    b: &[[S::f64s; VECTORS]],
) -> [[S::f64s; VECTORS]; ROWS] {
    let mut sums = [[simd.splat_f64s(0.0); VECTORS]; ROWS];
    for (a, b) in a.iter().zip(b) {
        for i in 0..ROWS {
            let a = simd.splat_f64s(a[i]);
            for v in 0..VECTORS {
                sums[i][v] = simd.mul_add_e_f64s(a, b[v], sums[i][v]);
            }
        }
    }
    sums
}

#[inline(always)]
pub(crate) fn store<S: Simd>(simd: S, c: &mut [f64], sums: &[S::f64s], modulus: Option<Modulus>) {
    let (vectors, rest) = S::as_mut_simd_f64s(c);
    for (c, &sum) in vectors.iter_mut().zip(sums) {
        *c = simd.add_f64s(*c, sum);
        if let Some(modulus) = modulus {
            *c = modulus.reduce_lanes(simd, *c);
        }
    }
    for (c, sum) in
        rest.iter_mut().zip(pulp::bytemuck::cast_slice::<_, f64>(&sums[vectors.len()..]))
    {
        *c = modulus.map_or(*c + sum, |modulus| modulus.reduce(*c + sum));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn instruction_sets() -> Vec<Arch> {
        let sets = [Arch::Scalar, Arch::new()].into_iter();
        #[cfg(target_arch = "x86_64")]
        let sets = sets.chain(pulp::x86::V3::try_new().map(Arch::V3));
        sets.collect()
    }

    #[test]
    fn every_instruction_set_is_exact_on_the_largest_residues() {
        let p = 8388593_i64;
        let mut rng = fastrand::Rng::with_seed(1);
        for (m, k, n) in [(1, 1, 1), (9, 700, 25), (70, 257, 50), (3, 0, 2)] {
            let mut fill =
                |count| (0..count).map(|_| (p / 2 + 2 - rng.i64(0..4)) as f64).collect::<Vec<_>>();
            let (a, b) = (fill(m * k), fill(k * n));
            for arch in instruction_sets() {
                let mut c = vec![1.0; m * n];
                let packed = Packed::for_arch(arch, (k, n), -1.0, |l| &b[l * n..]);
                packed.add_product(Left::Apart(&a, k), &mut c, n, 0, Some(Modulus::new(p as u32)));
                for (at, &c) in c.iter().enumerate() {
                    let sum: i64 =
                        (0..k).map(|l| a[at / n * k + l] as i64 * b[l * n + at % n] as i64).sum();
                    assert_eq!((c as i64 + sum - 1) % p, 0);
                    assert!(c.abs() as i64 <= p / 2 + 2);
                }
            }
        }
    }
}
