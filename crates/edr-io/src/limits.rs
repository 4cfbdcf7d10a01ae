//! The fixed sizes past which input is refused. All else is bounded by [`edr_matrix::memory`].
//!
//! The limits on exponents and brackets within one entry are those of [`edr_ring`].

use edr_matrix::memory::{self, Shortage};

/// The most bytes in a file, after decompression. Places in a file are held in 32 bits.
pub const MAX_BYTES: usize = 4_000_000_000;

/// The most rows, and the most columns.
pub const MAX_SIDE: usize = 20_000_000;

/// The largest exponent, either way, in a number such as `2.5e3`.
pub const MAX_DECIMAL_EXPONENT: usize = 10_000;

/// A number of dense entries in proportion to a file with `stored` entries in it.
///
/// ```
/// # #![allow(deprecated)]
/// assert_eq!(edr_io::limits::max_dense_entries(0), 2048 * 2048);
/// assert_eq!(edr_io::limits::max_dense_entries(20_000), 8192 * 8192);
/// ```
#[deprecated(since = "0.1.1", note = "the readers ask `edr_matrix::memory` what fits")]
pub fn max_dense_entries(stored: usize) -> usize {
    stored.saturating_mul(4096).saturating_add(1 << 22).min(1 << 26).max(stored.saturating_mul(4))
}

/// Checks that `count` items of `size` bytes fit.
pub(crate) fn afford(count: usize, size: usize) -> Result<(), Shortage> {
    memory::check((count as u64).saturating_mul(size as u64))
}

/// Makes room for `more` items. A long list grows by a quarter, as doubling would refuse what fits.
pub(crate) fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<(), Shortage> {
    if list.capacity() - list.len() < more {
        let step = more.max(list.len() / 4).max(list.len().clamp(16, 1 << 20));
        // The allocator moves a large block by remapping it, so only the growth is new.
        memory::check(memory::array::<T>(step, 1))?;
        list.reserve_exact(step);
    }
    Ok(())
}
