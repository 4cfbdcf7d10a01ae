//! What sparse elimination costs, in time and in memory.

use crate::cost::PRIME_BITS;
use crate::rows::Rows;
use crate::sparse::entry::Entry;
use crate::{memory, parameters};
/// The most entries that a complement of a block with `nnz` of them is written with, unexamined.
pub fn written(nnz: usize) -> usize {
    parameters().written.0 * nnz + parameters().written.1
}

/// Whether so many dependent lines, beside so many others, mark a matrix as far from full rank.
pub fn is_deficient(dependent: usize, others: usize) -> bool {
    dependent > parameters().dependent + others / parameters().dependent
}

/// The steps of a lifting whose solution is short: 5 to find a denominator, and 7 to prove it.
pub const SHORT_LIFTING: f64 = 12.0;

/// To write `lines` of a complement with entries of `bits` bits: 0.9 s for `grid 200`.
pub fn substitution_cost(lines: usize, nnz: usize, bits: f64) -> f64 {
    lines as f64 * nnz as f64 * if bits < 24.0 { 1.0 } else { 8.0 + bits / 100.0 }
}

/// Of the dense engine over Z, when lifting takes so many steps: 0.8 s for the complement of
/// `grid 100`, against 1 s measured.
pub fn dense_engine_cost((m, n): (usize, usize), bits: f64, steps: f64) -> f64 {
    let area = m as f64 * n as f64;
    1e6 + area * (100.0 + 0.1 * n as f64 + steps * (1.0 + bits / PRIME_BITS))
}

/// Of a product modulo a number of so many bits, with its allocations.
pub fn modular_product(bits: u64) -> f64 {
    100.0 + 3.0 * (bits as f64 / 64.0).powi(2)
}

/// Of eliminating an array modulo a number of so many bits: 4 s at order 4000, modulo 4.
pub fn residue_array_cost((m, n): (usize, usize), bits: u64) -> f64 {
    let product = if bits < 64 { 0.1 } else { modular_product(bits) / 10.0 };
    m as f64 * n as f64 * (4.0 + m.min(n) as f64 * product)
}

/// Roughly the memory that `rows` takes.
pub fn bytes<E: Entry>(rows: &Rows<E>) -> u64 {
    let heap: u64 = if E::grows() { rows.values.iter().map(|x| x.bits() / 8).sum() } else { 0 };
    heap + (rows.nnz() * (size_of::<E>() + size_of::<u32>())) as u64
}

/// Whether an array of this shape may be chosen.
pub fn fits<E>((m, n): (usize, usize)) -> bool {
    memory::array::<E>(m, n) <= parameters().largest_array && has_room::<E>((m, n))
}

/// Whether there is memory for an array of this shape, when there is no other way.
pub fn has_room<E>((m, n): (usize, usize)) -> bool {
    memory::check(memory::array::<E>(m, n)).is_ok()
}

/// Whether rows that grew from `before` to `bytes` have no room to double, as their vectors will.
/// It looks once in 32 MiB.
pub fn outgrows(before: u64, bytes: u64) -> bool {
    before >> 25 != bytes >> 25 && memory::check(bytes).is_err()
}

/// About the time of the dense engine. `bits` is the sum, over the rows, of the size of
/// the largest entry.
pub fn dense_cost((m, n): (usize, usize), bits: u64) -> f64 {
    let bits = bits as f64 / m.max(1) as f64;
    // Long entries take more lifting steps, and each step takes longer.
    0.01 * m as f64 * n as f64 * m.min(n) as f64 * (bits + 4.0) * (1.0 + bits / 256.0)
}

/// Whether a matrix of this shape with so many nonzero entries is eliminated as an array.
pub fn is_filled((m, n): (usize, usize), nnz: usize) -> bool {
    nnz as u64 * parameters().filled >= m as u64 * n as u64
}

impl<E: Entry> Rows<E> {
    pub fn is_filled(&self) -> bool {
        is_filled(self.shape(), self.nnz())
    }

    /// The sum, over the rows, of the size of the largest entry.
    pub fn row_bits(&self) -> u64 {
        (0..self.nrows()).filter_map(|i| self.row(i).map(|(_, x)| x.bits()).max()).sum()
    }

    pub fn dense_cost(&self) -> f64 {
        dense_cost(self.shape(), self.row_bits())
    }

    /// Whether its lines are so few and its entries so long that the dense engine should have it.
    pub fn is_few_and_long(&self) -> bool {
        let (side, bits) = parameters().few_and_long;
        self.nrows().max(self.ncols) <= side && self.row_bits() as f64 >= bits * self.nrows() as f64
    }
}
