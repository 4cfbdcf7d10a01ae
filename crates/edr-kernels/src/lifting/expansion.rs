//! A matrix written in base p, as lifting multiplies by it.

use edr_ring::BigInt;

use crate::float::digits::push_digits;
use crate::float::modulus::{Modulus, small_value};
use crate::{Array, threads};

/// At most one entry in so many is longer than the dense part.
const OUTLIER_RARITY: usize = 32;

/// The low digits of all entries, and the high digits of the few long ones: one huge row, column
/// or entry must not make every entry cost as much.
pub(crate) struct Expansion {
    /// `[A₀ | A₁ | …]`, where the matrix is `A₀ + p·A₁ + …` but for the outliers.
    pub(crate) dense: Array<f32>,
    pub(crate) outliers: Vec<Outlier>,
}

/// The digits of an entry past those of the dense part.
pub(crate) struct Outlier {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) digits: Vec<f32>,
}

impl Expansion {
    /// Expands the matrix with these entries, of at most `bits` bits.
    pub(crate) fn new<'a>(
        (m, n): (usize, usize),
        bits: u64,
        base: Modulus,
        entry: impl Fn(usize, usize) -> &'a BigInt + Sync,
    ) -> Self {
        let length = |bits: u64| ((bits + 1) as f64 / base.bits()).ceil() as usize;
        let depth = match length(bits) {
            1 => 1,
            _ => length(usual_bits((0..m * n).map(|at| entry(at / n, at % n).bits()).collect())),
        };
        let mut dense = Array::new(m, depth * n, vec![0.0; m * depth * n]);
        let outliers = std::sync::Mutex::new(Vec::new());
        threads::for_chunks(
            dense.entries.as_mut_slice(),
            depth * n,
            m * n * depth * depth,
            |row, out| {
                let mut digits = Vec::new();
                for column in 0..n {
                    let x = entry(row, column);
                    if let Some(x) = small_value(x).filter(|&x| base.reduce(x) == x) {
                        out[column] = x as f32;
                        continue;
                    }
                    digits.clear();
                    push_digits(x, base, &mut digits);
                    out[column..]
                        .iter_mut()
                        .step_by(n)
                        .zip(&digits)
                        .for_each(|(out, &digit)| *out = digit);
                    if digits.len() > depth {
                        let outlier = Outlier { row, column, digits: digits[depth..].to_vec() };
                        outliers.lock().expect("no task panics").push(outlier);
                    }
                }
            },
        );
        Self { dense, outliers: outliers.into_inner().expect("no task panics") }
    }
}

/// The size that all but a few of these sizes keep within, or the largest if that is not far off.
pub(crate) fn usual_bits(mut sizes: Vec<u64>) -> u64 {
    let largest = sizes.iter().copied().max().unwrap_or(0);
    let Some(last) = sizes.len().checked_sub(1) else { return 0 };
    let usual = *sizes.select_nth_unstable(last - last / OUTLIER_RARITY).1;
    if largest <= usual + usual / 4 + 8 { largest } else { usual }
}
