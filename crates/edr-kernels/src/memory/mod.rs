//! How much memory the process has left, and whether an estimate fits in it.
//!
//! A failed allocation aborts a Rust program, so large computations ask here first.
//!
//! ```
//! use edr_kernels::memory;
//!
//! assert!(memory::check(memory::array::<f64>(100, 100)).is_ok());
//! let shortage = memory::check(1 << 60).unwrap_err();
//! assert!(shortage.available < shortage.needed);
//! assert!(shortage.to_string().starts_with("about 1.0 EiB of memory is needed"));
//! ```

#[doc(hidden)]
pub mod estimate;
mod system;

use std::fmt;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// Asking the system takes some 100 µs, which only work on more memory than this can hide.
const SMALL: u64 = 8 << 20;
const NO_LIMIT: u64 = u64::MAX;

static LIMIT: AtomicU64 = AtomicU64::new(NO_LIMIT);

/// An estimate that does not fit. Both figures are in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("about {} of memory is needed, and {} is available", Bytes(*.needed), Bytes(*.available))]
#[non_exhaustive]
pub struct Shortage {
    /// The estimate.
    pub needed: u64,
    /// What [`available`] gave.
    pub available: u64,
}

impl Shortage {
    /// Of so many bytes, now.
    #[doc(hidden)]
    pub fn of(needed: u64) -> Self {
        Self { needed, available: available() }
    }
}

/// The bytes that the process can still take.
///
/// On Linux this is the least of the machine's available memory, the room in the process's control
/// groups, and the room under `RLIMIT_AS` and `RLIMIT_DATA`. Elsewhere it is the largest block, up
/// to 64 GiB, that the allocator will reserve. [`set_limit`] replaces all of these.
pub fn available() -> u64 {
    match limit() {
        Some(limit) => limit.saturating_sub(held()),
        None => system::room(),
    }
}

/// The bytes of data that the process holds, or 0 on a system that does not say.
pub fn held() -> u64 {
    system::held()
}

/// Says how many bytes the whole process may hold, whatever the system says. `None` undoes it.
pub fn set_limit(bytes: Option<u64>) {
    LIMIT.store(bytes.map_or(NO_LIMIT, |bytes| bytes.min(NO_LIMIT - 1)), Relaxed);
}

/// What [`set_limit`] last set.
pub fn limit() -> Option<u64> {
    Some(LIMIT.load(Relaxed)).filter(|&limit| limit != NO_LIMIT)
}

/// Checks that `bytes` more can be allocated. A small estimate passes without a system call.
///
/// # Errors
/// A [`Shortage`] if `bytes` is more than is [`available`].
#[inline]
pub fn check(bytes: u64) -> Result<(), Shortage> {
    if bytes <= SMALL && bytes <= LIMIT.load(Relaxed) / 16 { Ok(()) } else { compare(bytes) }
}

/// As [`check`], with this crate's error.
///
/// # Errors
/// [`Error::OutOfMemory`](crate::Error::OutOfMemory).
#[inline]
pub fn require(bytes: u64) -> crate::Result<()> {
    // A `From` would leave the error type of closures ambiguous in programs that build today.
    check(bytes).map_err(crate::Error::OutOfMemory)
}

#[cold]
fn compare(needed: u64) -> Result<(), Shortage> {
    let available = available();
    if needed <= available { Ok(()) } else { Err(Shortage { needed, available }) }
}

/// The bytes of a `rows`×`cols` array of `T`, less what its elements own. It saturates.
#[inline]
pub fn array<T>(rows: usize, cols: usize) -> u64 {
    (rows as u64).saturating_mul(cols as u64).saturating_mul(size_of::<T>() as u64)
}

/// A number of bytes, displayed for a person.
///
/// ```
/// assert_eq!(edr_kernels::memory::Bytes(3 << 29).to_string(), "1.5 GiB");
/// assert_eq!(edr_kernels::memory::Bytes(200 << 20).to_string(), "200 MiB");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bytes(pub u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = self.0.max(1).ilog2() / 10;
        let unit = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][power as usize];
        let size = self.0 as f64 / (1_u64 << (10 * power)) as f64;
        let decimals = usize::from(power > 0 && size < 100.0);
        write!(f, "{size:.decimals$} {unit}")
    }
}
