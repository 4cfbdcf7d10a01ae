//! The cut-offs of the sparse engine. Times are on two cores with AVX-512, and the matrices are the
//! families of the benchmarks.

use edr_matrix::memory;

use super::storage::entry::Entry;
use super::storage::rows::Rows;

/// The largest array that is chosen where staying sparse would do.
const BYTES: u64 = 3 << 30;

/// A matrix with a nonzero entry in this many is eliminated as an array.
pub(crate) const FILLED: u64 = 8;

/// A dense matrix with a side under this is not looked at for zeros: its engine takes under 0.2 ms.
pub(crate) const SHORT_SIDE: usize = 32;

/// A round is worth taking if about this many like it would finish the matrix.
pub(crate) const PASSES: usize = 64;

/// Below this [`dense_cost`], the dense engine is quicker than any sparse work in large entries.
pub(crate) const CHEAP: f64 = 1e10;

/// Below this [`dense_cost`], the dense engine is quicker than a search for more pivots.
pub(crate) const TRIVIAL: f64 = CHEAP / 100.0;

/// The most passes of Bézout steps that are spent on making pivots.
pub(crate) const BEZOUT_PASSES: usize = 6;

/// Unit pivots in an array stop once the [`dense_cost`] of the rest is so many times its least.
pub(crate) const GROWTH: f64 = 1.1;

/// Below this [`dense_cost`], which is a fraction of a millisecond, a complement is taken whatever its fill.
pub(crate) const NEGLIGIBLE: f64 = 1e7;

/// The most entries that a complement of a block with `nnz` of them is written with, unexamined. That
/// of `chess 7 6 4` has about 4 times as many as the block, and that of `matching 12 4` 140 times.
pub(crate) fn written(nnz: usize) -> usize {
    4 * nnz + (1 << 16)
}

/// A larger one is tried for low rank if one entry in this many of its nonzero lines is nonzero. In
/// `matching 12 4` and `chess 8 7 5` over half are.
pub(crate) const CROWDED: f64 = 64.0;

/// A rank is low if the shorter side is so many times as long: 10 times in `matching 12 4`, and 32 in
/// `chess 8 7 5`. Without zero lines to suggest it, the search gives up four times sooner.
pub(crate) const LOW_RANK: usize = 4;

/// A rank up to this is always looked for. The search takes 50 ms on `matching 12 4`, and the
/// complement of `matching 11 4`, whose shorter side is 318, has the rank 66.
pub(crate) const TINY_RANK: usize = 128;

/// A complement of low rank with so many entries, 64 MB of them, is sketched if no lines can be dropped.
pub(crate) const UNWRITTEN: f64 = 8e6;

/// Whether so many dependent lines, beside so many others, mark a matrix as far from full rank. A
/// connected Laplacian has one, and in the complements of boundary maps 70 to 90% of the lines are zero.
pub(crate) fn is_deficient(dependent: usize, others: usize) -> bool {
    dependent > 16 + others / 16
}

/// Over GF(2), a complement with a side up to this is bit-sliced even if it is sparse: that of
/// `chess 7 6 4`, of side 3623, takes 9 ms so, and 230 ms by Markowitz's rule.
pub(crate) const BIT_SLICED: usize = 1 << 13;

/// A complement with a side under this is left to the dense engine, if it is cheap. That of a wheel with
/// 5000 spokes has entries of thousands of bits, and takes 8 ms so.
pub(crate) const FEW: usize = 16;

/// Whether the dense engine's Cramer's rule beats lifting, which is quadratic in the `bits` of a row:
/// it takes 40 ms for a band of order 40 and 2000 bits, against 300 ms.
pub(crate) fn is_few_and_long((m, n): (usize, usize), bits: f64) -> bool {
    m.max(n) <= 128 && bits >= 256.0
}

/// A complement that is half full, with entries this short, is left to the dense engine. They have 11
/// bits in `relations 2100 2000 20`, which takes 0.15 s so, and 0.27 s by lifting on the block.
pub(crate) const SHORT_BITS: f64 = 12.0;

/// The eliminations that the invariant factors take, at small primes and for the determinant: 2 or 3 on
/// a random graph, and about 35 on a torus.
pub(crate) const PRIMES: f64 = 16.0;

/// The steps of a lifting whose solution is short: 5 to find a denominator, and 7 to prove it.
pub(crate) const SHORT_LIFTING: f64 = 12.0;

/// A step modulo primes is refused if it would take so many times the [`dense_engine_cost`], which is
/// that of a nearly cyclic cokernel with a tight bound. A large determinant costs it up to 9 times more.
pub(crate) const PATIENCE: f64 = 8.0;

/// Nanoseconds to write `lines` of a complement with entries of `bits` bits: 0.9 s for `grid 200`.
pub(crate) fn substitution_cost(lines: usize, nnz: usize, bits: f64) -> f64 {
    lines as f64 * nnz as f64 * if bits < 24.0 { 1.0 } else { 8.0 + bits / 100.0 }
}

/// Nanoseconds of the dense engine over Z, when lifting takes so many steps: 0.8 s for the complement of
/// `grid 100`, against 1 s measured.
pub(crate) fn dense_engine_cost((m, n): (usize, usize), bits: f64, steps: f64) -> f64 {
    let area = m as f64 * n as f64;
    1e6 + area * (100.0 + 0.1 * n as f64 + steps * (1.0 + bits / 22.0))
}

/// Nanoseconds of a product modulo a number of so many bits, with its allocations.
pub(crate) fn modular_product(bits: u64) -> f64 {
    100.0 + 3.0 * (bits as f64 / 64.0).powi(2)
}

/// From so many entries on, an array is updated on threads.
pub(crate) const SHARED_ARRAY: usize = 1 << 19;

/// From so many edges times rows on, a substitution runs on threads.
pub(crate) const SHARED_SUBSTITUTION: usize = 1 << 22;

/// Roughly the memory that `rows` takes.
pub(crate) fn bytes<E: Entry>(rows: &Rows<E>) -> u64 {
    let heap = match std::mem::needs_drop::<E>() {
        true => rows.values.iter().map(|value| value.bits() / 8).sum(),
        false => 0,
    };
    heap + (rows.nnz() * (size_of::<E>() + size_of::<u32>())) as u64
}

/// Whether an array of this shape may be chosen.
pub(crate) fn fits<E>((m, n): (usize, usize)) -> bool {
    memory::array::<E>(m, n) <= BYTES && has_room::<E>((m, n))
}

/// Whether there is memory for an array of this shape, when there is no other way.
pub(crate) fn has_room<E>((m, n): (usize, usize)) -> bool {
    memory::check(memory::array::<E>(m, n)).is_ok()
}

/// Whether rows that grew from `before` to `bytes` have no room to double, as their vectors will.
/// It looks once in 32 MiB.
pub(crate) fn outgrows(before: u64, bytes: u64) -> bool {
    before >> 25 != bytes >> 25 && memory::check(bytes).is_err()
}

/// The time of the dense engine, up to a constant. `bits` is the sum, over the rows, of the size of
/// the largest entry.
pub(crate) fn dense_cost((m, n): (usize, usize), bits: u64) -> f64 {
    let bits = bits as f64 / m.max(1) as f64;
    // Long entries take more lifting steps, and each step takes longer.
    m as f64 * n as f64 * m.min(n) as f64 * (bits + 4.0) * (1.0 + bits / 256.0)
}
