//! The exact product of four rows with a dense matrix of residues.

use pulp::{Arch, Simd, WithSimd};

use super::solver::{LANES, Lanes};
use crate::float::modulus::{EXACT_TERMS, Modulus};
use crate::threads;

/// Columns whose sums stay in registers.
const PANEL: usize = 16;

/// Panel after panel, each row after row.
pub(crate) struct Panels {
    depth: usize,
    rows: Vec<[f32; PANEL]>,
}

impl Panels {
    pub(crate) fn zeros((depth, width): (usize, usize)) -> Self {
        Self { depth, rows: vec![[0.0; PANEL]; depth * width.div_ceil(PANEL)] }
    }

    #[inline]
    pub(crate) fn set(&mut self, (i, j): (usize, usize), x: f32) {
        self.rows[j / PANEL * self.depth + i][j % PANEL] = x;
    }

    /// Of a product.
    pub(crate) fn cost(&self) -> usize {
        PANEL * self.rows.len() / 4
    }

    /// Takes `x·self` off `sums`, in which `[high, low]` stands for `prime·high + low`.
    pub(crate) fn subtract_product(&self, x: &[Lanes], sums: &mut [[Lanes; 2]], prime: Modulus) {
        let (work, arch) = (self.cost(), Arch::new());
        let parts = if threads::worth_sharing(work) { rayon::current_num_threads() } else { 1 };
        let part = sums.len().div_ceil(parts).next_multiple_of(PANEL);
        threads::for_chunks(sums, part, work, |index, out| {
            arch.dispatch(Product {
                x,
                rows: &self.rows[index * part / PANEL * self.depth..],
                out,
                prime,
            });
        });
    }
}

struct Product<'a> {
    x: &'a [Lanes],
    rows: &'a [[f32; PANEL]],
    out: &'a mut [[Lanes; 2]],
    prime: Modulus,
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        for (out, panel) in self.out.chunks_mut(PANEL).zip(self.rows.chunks(self.x.len())) {
            let (mut quotients, mut sums) = ([0.0; PANEL * LANES], [[0.0; PANEL]; LANES]);
            for (x, rows) in self.x.chunks(EXACT_TERMS).zip(panel.chunks(EXACT_TERMS)) {
                sums = add_products(simd, sums, x, rows);
                for (quotient, sum) in quotients.iter_mut().zip(sums.as_flattened_mut()) {
                    let (more, remainder) = self.prime.div_rem(*sum);
                    (*quotient, *sum) = (*quotient + more, remainder);
                }
            }
            for (j, [high, low]) in out.iter_mut().enumerate() {
                for lane in 0..LANES {
                    high[lane] -= quotients[lane * PANEL + j];
                    low[lane] -= sums[lane][j];
                }
            }
        }
    }
}

#[inline(always)]
fn add_products<S: Simd>(
    simd: S,
    mut sums: [[f64; PANEL]; LANES],
    x: &[Lanes],
    rows: &[[f32; PANEL]],
) -> [[f64; PANEL]; LANES] {
    for (x, row) in x.iter().zip(rows) {
        let mut wide = [0.0; PANEL];
        (0..PANEL).for_each(|j| wide[j] = row[j].into());
        for lane in 0..LANES {
            let (factor, sums) = (simd.splat_f64s(x[lane]), S::as_mut_simd_f64s(&mut sums[lane]).0);
            for (sum, &y) in sums.iter_mut().zip(S::as_simd_f64s(&wide).0) {
                *sum = simd.mul_add_e_f64s(factor, y, *sum);
            }
        }
    }
    sums
}
