//! The product of a few rows with a matrix. Memory sets its pace, so the matrix is stored in the
//! narrowest type that holds it.

use super::modulus::{EXACT_TERMS, Modulus, vectorized};
use super::threads;
use crate::Matrix;

/// Columns whose sums stay in registers.
const PANEL: usize = 64;

/// Panel after panel, each row after row.
type Panels<T> = Vec<[T; PANEL]>;

enum Storage {
    Bytes(Panels<i8>),
    Shorts(Panels<i16>),
    Floats(Panels<f32>),
}

/// The right factor of a product with few rows.
pub(super) struct Narrow {
    depth: usize,
    width: usize,
    sign: f64,
    storage: Storage,
}

impl Narrow {
    /// `sign` times a matrix of integers.
    pub(super) fn new(matrix: &Matrix<f32>, sign: f64) -> Self {
        let within = |limit: f32| {
            matrix
                .rows()
                .all(|row| row.iter().fold(true, |all, x| all & (-limit..limit).contains(x)))
        };
        let storage = if within(128.0) {
            Storage::Bytes(panels(matrix, |x| x as i8))
        } else if within(32768.0) {
            Storage::Shorts(panels(matrix, |x| x as i16))
        } else {
            Storage::Floats(panels(matrix, |x| x))
        };
        Self { depth: matrix.nrows(), width: matrix.ncols(), sign, storage }
    }

    /// Adds `left · self` to `c`, reducing if there is a modulus.
    pub(super) fn add_product(&self, left: &[f64], c: &mut [f64], modulus: Option<Modulus>) {
        for (x, c) in left.chunks(self.depth).zip(c.chunks_mut(self.width)) {
            let work = 16 * self.depth * self.width;
            let parts = if threads::worth_sharing(work) { rayon::current_num_threads() } else { 1 };
            let part = self.width.div_ceil(parts).next_multiple_of(PANEL);
            threads::for_chunks(c, part, work, |index, c| {
                let first = index * part / PANEL * self.depth;
                match &self.storage {
                    Storage::Bytes(panels) => add_row(x, &panels[first..], self.sign, c, modulus),
                    Storage::Shorts(panels) => add_row(x, &panels[first..], self.sign, c, modulus),
                    Storage::Floats(panels) => add_row(x, &panels[first..], self.sign, c, modulus),
                }
            });
        }
    }
}

fn panels<T: Copy + Default + Send>(
    matrix: &Matrix<f32>,
    narrow: impl Fn(f32) -> T + Sync,
) -> Panels<T> {
    let (depth, width) = matrix.shape();
    let mut panels = vec![[T::default(); PANEL]; depth * width.div_ceil(PANEL)];
    threads::for_chunks(&mut panels, depth, 16 * depth * width, |index, panel| {
        for (out, row) in panel.iter_mut().zip(matrix.rows()) {
            out.iter_mut().zip(&row[index * PANEL..]).for_each(|(out, &x)| *out = narrow(x));
        }
    });
    panels
}

fn add_row<T: Copy + Into<f64>>(
    x: &[f64],
    panels: &[[T; PANEL]],
    sign: f64,
    c: &mut [f64],
    modulus: Option<Modulus>,
) {
    vectorized(
        #[inline(always)]
        || {
            for (c, panel) in c.chunks_mut(PANEL).zip(panels.chunks(x.len())) {
                for (x, rows) in x.chunks(EXACT_TERMS).zip(panel.chunks(EXACT_TERMS)) {
                    let mut sums = [0.0; PANEL];
                    for (x, row) in x.iter().zip(rows) {
                        for j in 0..PANEL {
                            sums[j] += x * row[j].into();
                        }
                    }
                    for (c, sum) in c.iter_mut().zip(sums) {
                        *c = modulus
                            .map_or(*c + sign * sum, |modulus| modulus.reduce(*c + sign * sum));
                    }
                }
            }
        },
    );
}

/// The product of one row with one column.
pub(super) fn dot<A: Copy + Into<f64>, B: Copy + Into<f64>>(a: &[A], b: &[B]) -> f64 {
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
