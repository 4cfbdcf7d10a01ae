//! The sizes past which input is refused, before anything is allocated for it.
//!
//! The limits on exponents and brackets within one entry are those of [`edr_ring`].

/// The most bytes in a file, after decompression.
pub const MAX_BYTES: usize = 1 << 30;

/// The most rows, and the most columns.
pub const MAX_SIDE: usize = 20_000_000;

/// The largest exponent, either way, in a number such as `2.5e3`.
pub const MAX_DECIMAL_EXPONENT: usize = 10_000;

/// The most entries of a dense matrix that may be made from a file with `stored` entries in it.
///
/// It grows with the content of the file, so that a header alone cannot ask for much memory.
///
/// ```
/// assert_eq!(edr_io::limits::max_dense_entries(0), 2048 * 2048);
/// assert_eq!(edr_io::limits::max_dense_entries(20_000), 8192 * 8192);
/// ```
pub fn max_dense_entries(stored: usize) -> usize {
    stored.saturating_mul(4096).saturating_add(1 << 22).min(1 << 26).max(stored.saturating_mul(4))
}
