//! The product over GF(pᵏ), on [packed](Packing) elements, by the method of the four Russians.
//!
//! An entry of A is a sum of terms `2ᵇ·aⁱ`, one for each of its bits. So a row of the product is a sum
//! of the rows of B times such terms. For a few bits at a time all their sums are tabulated, and each
//! row then takes one addition, which does several entries a word and several words an instruction.

use std::ops::Range;

use edr_ring::Packing;

use crate::float::modulus::vectorized;
use crate::{Array, Result, memory, progress, threads};

/// The words of a row that are built together, and the most bits that index a table.
const PANEL: usize = 32;
const TABLE_BITS: u32 = 8;

type Line = [u64; PANEL];

/// `a·b`, for shapes that match and have no side 0.
pub fn product(packing: &Packing, a: &Array<u64>, b: &Array<u64>) -> Result<Array<u64>> {
    let ((m, inner), n) = (a.shape(), b.ncols);
    let size = packing.degree * packing.width;
    let (per_word, mask) = ((64 / size) as usize, u64::MAX >> (64 - size));
    let width = PANEL * per_word;
    memory::require(memory::array::<u64>(m, inner + 2 * n + PANEL))?;
    // Without the spare bits, and column after column.
    let bits = |x| packing.digits(x).rev().fold(0, |all, digit| all << packing.digit_bits | digit);
    let indices = Array::from_fn(inner, m, |j, i| bits(a[(i, j)]));
    let panels = threads::jobs("multiplying", n.div_ceil(width), 8 * m * inner, &|k| {
        let columns = k * width..n.min((k + 1) * width);
        match packing.lanes {
            None => panel(packing, &indices, b, columns, |x, y| x ^ y),
            Some(lanes) => panel(packing, &indices, b, columns, move |x, y| lanes.fold(x + y)),
        }
    })?;
    let mut entries = Vec::with_capacity(m * n);
    for i in 0..m {
        for word in panels.iter().flat_map(|panel| &panel[i]).take(n.div_ceil(per_word)) {
            entries.extend((0..per_word as u32).map(|k| word >> (k * size) & mask));
        }
        entries.truncate((i + 1) * n);
    }
    Ok(Array::new(m, n, entries))
}

/// These `columns` of the product, packed.
fn panel(
    packing: &Packing,
    indices: &Array<u64>,
    b: &Array<u64>,
    columns: Range<usize>,
    plus: impl Fn(u64, u64) -> u64 + Copy,
) -> Result<Vec<Line>> {
    let (m, size) = (indices.ncols, packing.degree * packing.width);
    let bits = packing.degree * packing.digit_bits;
    let cost = |&step: &u32| bits.div_ceil(step) as usize * (m + (1 << step));
    let step = (1..=TABLE_BITS).min_by_key(cost).expect("there are sizes");
    let (mut sums, mut table) = (vec![[0; PANEL]; m], vec![[0; PANEL]; 1 << step]);
    for (j, indices) in indices.rows().enumerate() {
        if j % 256 == 255 {
            progress::report("multiplying", j, b.nrows)?;
        }
        // The row times the current power of a, and that times the current power of 2.
        let (mut power, mut term) = ([0; PANEL], [0; PANEL]);
        for (word, entries) in
            power.iter_mut().zip(b.row(j)[columns.clone()].chunks(64 / size as usize))
        {
            *word = entries.iter().zip(0..).map(|(x, k)| x << (k * size)).sum();
        }
        vectorized(
            #[inline(always)]
            || {
                for first in (0..bits).step_by(step as usize) {
                    for (count, bit) in (first..bits.min(first + step)).enumerate() {
                        if bit % packing.digit_bits == 0 {
                            term = power;
                            packing.times_generator(&mut power);
                        } else {
                            term.iter_mut().for_each(|x| *x = plus(*x, *x));
                        }
                        let (known, new) = table.split_at_mut(1 << count);
                        for (known, new) in known.iter().zip(new) {
                            *new = sum(known, &term, plus);
                        }
                    }
                    for (line, index) in sums.iter_mut().zip(indices) {
                        *line =
                            sum(line, &table[(index >> first) as usize & ((1 << step) - 1)], plus);
                    }
                }
            },
        );
    }
    Ok(sums)
}

#[inline(always)]
fn sum(x: &Line, y: &Line, plus: impl Fn(u64, u64) -> u64) -> Line {
    let mut sum = [0; PANEL];
    for k in 0..PANEL {
        sum[k] = plus(x[k], y[k]);
    }
    sum
}
