//! The system's allocator, except that running out of memory ends the run with status 2, and that
//! large blocks ask for huge pages.
//!
//! The libraries refuse what they can foresee. This catches the rest, where Rust would abort or
//! the kernel would kill: each thread has an allowance, and looks at what is left when it has
//! grown by that much. Stable Rust has no safe hook for a failed allocation.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{Write, stderr};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use edr_matrix::memory::{self, Bytes};

use crate::{failure, progress};

/// The least allowance, and the first: a small run never asks the system.
const STEP: usize = 1 << 20;
/// An allowance is this fraction of what is left, so that many threads cannot overdraw it.
const SHARES: u64 = 64;

const PAGE: usize = 1 << 12;
const HUGE_PAGE: usize = 1 << 21;

struct Guarded;

#[global_allocator]
static ALLOCATOR: Guarded = Guarded;
static HINT: OnceLock<&str> = OnceLock::new();

thread_local! {
    /// How far the thread has grown since it last looked, and how far it may.
    static GROWN: Cell<usize> = const { Cell::new(0) };
    static ALLOWANCE: Cell<usize> = const { Cell::new(STEP) };
}

/// Sets the cheaper way that the message names.
pub(crate) fn set_hint(hint: &'static str) {
    HINT.get_or_init(|| hint);
}

/// Lets glibc keep at most `extra` heaps beside the first. Where it cannot reserve one for a thread,
/// it would otherwise spend a page and a system call on each of that thread's allocations.
pub(crate) fn limit_heaps(extra: u64) {
    #[cfg(target_env = "gnu")]
    {
        use std::ffi::c_int;
        const M_ARENA_MAX: c_int = -8;
        // SAFETY: this is its signature in malloc.h, and it checks its arguments.
        unsafe extern "C" {
            safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
        }
        mallopt(M_ARENA_MAX, extra.min(1 << 12) as c_int + 1);
    }
    let _ = extra;
}

// SAFETY: every call goes to `System` as it came, and nothing here unwinds.
unsafe impl GlobalAlloc for Guarded {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        guarded(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        guarded(0, layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        guarded(layout.size(), size, || unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        GROWN.set(GROWN.get().saturating_sub(layout.size()));
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn guarded(old: usize, new: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    GROWN.set(GROWN.get().saturating_add(new).saturating_sub(old));
    if GROWN.get() > ALLOWANCE.get() {
        look(new.saturating_sub(old));
    }
    let block = allocate();
    if block.is_null() {
        end(format_args!("the system refused a block of {}", Bytes(new as u64)));
    }
    if new >= 2 * HUGE_PAGE {
        ask_for_huge_pages(block, new);
    }
    block
}

/// A fault for each small page is a fifth of the time of `homology` on a large complex.
#[cold]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    use std::ffi::c_int;
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(start: *mut u8, length: usize, advice: c_int) -> c_int;
    }
    // From the start of its page, so that a mapping is not split, which would stop it from growing.
    let before = block.addr() % PAGE;
    // SAFETY: this is its signature in sys/mman.h. The advice changes no byte, and may be refused.
    unsafe { madvise(block.wrapping_sub(before), before + size, MADV_HUGEPAGE) };
}

/// Ends the run unless `more` bytes fit, and renews the allowance.
#[cold]
fn look(more: usize) {
    // Asking allocates too.
    ALLOWANCE.set(usize::MAX);
    let (available, needed) = (memory::available(), more.max(STEP / 16) as u64);
    let Some(left) = available.checked_sub(needed) else {
        let [held, needed, available] = [memory::held(), needed, available].map(Bytes);
        end(format_args!("edr holds {held} and needs {needed} more, but {available} is available"))
    };
    GROWN.set(0);
    ALLOWANCE.set(usize::try_from(left / SHARES).unwrap_or(usize::MAX).max(STEP));
}

/// Allocates nothing.
#[cold]
fn end(cause: std::fmt::Arguments) -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    if IS_ENDING.swap(true, SeqCst) {
        // Another thread is writing the message.
        std::thread::sleep(Duration::from_secs(1));
    } else {
        let mut out = stderr().lock();
        write!(out, "{}error: the computation is too large for memory: ", progress::eraser()).ok();
        writeln!(out, "{cause}").ok();
        for hint in HINT.get().into_iter().chain([&failure::OVERRIDE]) {
            writeln!(out, "hint: {hint}").ok();
        }
        // With the lock held, so that the bar is not drawn again.
        signal_hook::low_level::exit(2)
    }
    signal_hook::low_level::exit(2)
}
