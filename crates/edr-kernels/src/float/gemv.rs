//! The product of a few rows with a matrix. Memory sets its pace, so the matrix is stored in the
//! narrowest type that holds it, and is read once for all the rows.

use pulp::{Arch, Simd, WithSimd};

use super::gemm::{prefetch, store};
use super::modulus::{EXACT_TERMS, Modulus, vectorized};
use crate::{Array, cost, threads};

/// Columns that are stored together.
const PANEL: usize = 32;

/// The bytes by which reading runs ahead, as the hardware stops at the end of a page.
const AHEAD: usize = 4096;

/// Panel after panel, each row after row, and then [`AHEAD`] bytes more.
type Panels<T> = Vec<[T; PANEL]>;

enum Storage {
    Bytes(Panels<i8>),
    Shorts(Panels<i16>),
    Floats(Panels<f32>),
}

/// The right factor of a product with few rows.
pub(crate) struct Narrow {
    depth: usize,
    width: usize,
    sign: f64,
    storage: Storage,
}

impl Narrow {
    /// `sign` times a matrix of integers.
    pub(crate) fn new(matrix: &Array<f32>, sign: f64) -> Self {
        let row_bound = |i| {
            vectorized(
                #[inline(always)]
                || matrix.row(i).iter().fold(0, |most, x| (x + 0.5).abs().to_bits().max(most)),
            )
        };
        // The bits of positive floats are ordered as they are. The first row mostly settles it.
        let within = |limit: f32| (0..matrix.nrows).all(|i| row_bound(i) < limit.to_bits());
        let storage = if within(128.0) {
            Storage::Bytes(panels(matrix, |x| x as i8))
        } else if within(32768.0) {
            Storage::Shorts(panels(matrix, |x| x as i16))
        } else {
            Storage::Floats(panels(matrix, |x| x))
        };
        Self { depth: matrix.nrows, width: matrix.ncols, sign, storage }
    }

    /// Adds `left · self` to `c`, reducing if there is a modulus.
    pub(crate) fn add_product(&self, left: &[f64], c: &mut [f64], modulus: Option<Modulus>) {
        match left.len() / self.depth {
            ..=2 => self.in_bands::<1>(left, c, modulus),
            5 | 6 | 9.. => self.in_bands::<6>(left, c, modulus),
            _ => self.in_bands::<4>(left, c, modulus),
        }
    }

    /// Takes the rows `ROWS` at a time.
    fn in_bands<const ROWS: usize>(&self, left: &[f64], c: &mut [f64], modulus: Option<Modulus>) {
        let Self { depth, width, sign, .. } = *self;
        let bands = (left.len() / depth).div_ceil(ROWS);
        let mut x = vec![[0.0; ROWS]; bands * depth];
        for (i, row) in left.chunks(depth).enumerate() {
            x[i / ROWS * depth..].iter_mut().zip(row).for_each(|(x, y)| x[i % ROWS] = sign * y);
        }
        let mut sums = vec![[[0.0; PANEL]; ROWS]; width.div_ceil(PANEL) * bands];
        let work = 8 * (1 + bands * ROWS) * depth * width;
        let parts = if threads::worth_sharing(cost::multiply_adds(work)) {
            4 * rayon::current_num_threads()
        } else {
            1
        };
        let part = width.div_ceil(PANEL).div_ceil(parts);
        threads::for_chunks(&mut sums, part * bands, cost::multiply_adds(work), |index, sums| {
            let (x, first, arch) = (&x[..], index * part * depth, Arch::new());
            match &self.storage {
                Storage::Bytes(b) => {
                    arch.dispatch(Task { x, panels: &b[first..], depth, sums, modulus })
                }
                Storage::Shorts(b) => {
                    arch.dispatch(Task { x, panels: &b[first..], depth, sums, modulus })
                }
                Storage::Floats(b) => {
                    arch.dispatch(Task { x, panels: &b[first..], depth, sums, modulus })
                }
            }
        });
        vectorized(
            #[inline(always)]
            || {
                for (i, c) in c.chunks_mut(width).enumerate() {
                    for (c, sums) in c.chunks_mut(PANEL).zip(sums.chunks(bands)) {
                        for (c, sum) in c.iter_mut().zip(&sums[i / ROWS][i % ROWS]) {
                            *c = modulus.map_or(*c + sum, |modulus| modulus.reduce(*c + sum));
                        }
                    }
                }
            },
        );
    }
}

/// The products of bands of rows with some panels.
struct Task<'a, T, const ROWS: usize> {
    /// Band after band, each column after column.
    x: &'a [[f64; ROWS]],
    panels: &'a [[T; PANEL]],
    depth: usize,
    /// For each panel, band after band.
    sums: &'a mut [[[f64; PANEL]; ROWS]],
    modulus: Option<Modulus>,
}

impl<T: Copy + Into<f64>, const ROWS: usize> WithSimd for Task<'_, T, ROWS> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        if const { S::REGISTER_COUNT >= 32 || ROWS == 1 } {
            self.run::<S, 4>(simd)
        } else {
            self.run::<S, 2>(simd)
        }
    }
}

impl<T: Copy + Into<f64>, const ROWS: usize> Task<'_, T, ROWS> {
    #[inline(always)]
    fn run<S: Simd, const VECTORS: usize>(self, simd: S) {
        let (depth, width) = (self.depth, VECTORS * S::F64_LANES);
        for (start, sums) in (0..).step_by(depth).zip(self.sums.chunks_mut(self.x.len() / depth)) {
            for first in (0..depth).step_by(EXACT_TERMS) {
                let (rows, terms) =
                    (&self.panels[start + first..], first..depth.min(first + EXACT_TERMS));
                for (sums, x) in sums.iter_mut().zip(self.x.chunks(depth)) {
                    for j in (0..PANEL).step_by(width) {
                        let tile = tile::<S, T, ROWS, VECTORS>(simd, &x[terms.clone()], rows, j);
                        for (sums, tile) in sums.iter_mut().zip(&tile) {
                            store(simd, &mut sums[j..j + width], tile, self.modulus);
                        }
                    }
                }
            }
        }
    }
}

/// The sums for the columns from `j` on, as many as stay in registers.
#[inline(always)]
fn tile<S: Simd, T: Copy + Into<f64>, const ROWS: usize, const VECTORS: usize>(
    simd: S,
    x: &[[f64; ROWS]],
    rows: &[[T; PANEL]],
    j: usize,
) -> [[S::f64s; VECTORS]; ROWS] {
    let mut sums = [[simd.splat_f64s(0.0); VECTORS]; ROWS];
    for ((x, row), ahead) in x.iter().zip(rows).zip(&rows[AHEAD / size_of::<[T; PANEL]>()..]) {
        prefetch(&ahead[j..j + VECTORS * S::F64_LANES]);
        let mut b = [simd.splat_f64s(0.0); VECTORS];
        let lanes: &mut [f64] = pulp::bytemuck::cast_slice_mut(&mut b);
        lanes.iter_mut().zip(&row[j..j + VECTORS * S::F64_LANES]).for_each(|(b, &y)| *b = y.into());
        for i in 0..ROWS {
            let a = simd.splat_f64s(x[i]);
            for v in 0..VECTORS {
                sums[i][v] = simd.mul_add_e_f64s(a, b[v], sums[i][v]);
            }
        }
    }
    sums
}

fn panels<T: Copy + Default + Send>(
    matrix: &Array<f32>,
    narrow: impl Fn(f32) -> T + Sync,
) -> Panels<T> {
    let (depth, width) = matrix.shape();
    let length = depth * width.div_ceil(PANEL);
    let mut panels = vec![[T::default(); PANEL]; length + AHEAD / size_of::<[T; PANEL]>()];
    threads::for_chunks(&mut panels[..length], depth, depth * width / 2, |index, panel| {
        for (out, row) in panel.iter_mut().zip(matrix.rows()) {
            out.iter_mut().zip(&row[index * PANEL..]).for_each(|(out, &x)| *out = narrow(x));
        }
    });
    panels
}

/// The product of one row with one column.
pub(crate) fn dot<A: Copy + Into<f64>, B: Copy + Into<f64>>(a: &[A], b: &[B]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    let mut sums = [0.0; 16];
    vectorized(
        #[inline(always)]
        || {
            a.iter()
                .zip(b)
                .for_each(|(a, b)| (0..16).for_each(|j| sums[j] += a[j].into() * b[j].into()))
        },
    );
    sums.into_iter().chain(a_rest.iter().zip(b_rest).map(|(&a, &b)| a.into() * b.into())).sum()
}
