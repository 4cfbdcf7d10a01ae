//! Ctrl-C. It ends the process at once, as by default, unless there is something to tidy: a
//! progress bar on the screen or a half-written temporary file. Only then is a handler set.

use std::io::{self, Write};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

static IS_DEFERRED: AtomicBool = AtomicBool::new(false);
static IS_PENDING: AtomicBool = AtomicBool::new(false);

pub(crate) fn set_handler() {
    static SET: Once = Once::new();
    let handler = || {
        // A second Ctrl-C ends even a write that is blocked.
        if IS_PENDING.swap(true, SeqCst) || !IS_DEFERRED.load(SeqCst) {
            end();
        }
    };
    // If it cannot be set, or the caller has chosen to ignore Ctrl-C, the default is right.
    SET.call_once(|| ctrlc::try_set_handler(handler).unwrap_or(()));
}

fn end() -> ! {
    crate::progress::clear();
    std::process::exit(130)
}

/// Lets `work` unwind before Ctrl-C ends the process.
pub(crate) fn deferred<T>(work: impl FnOnce() -> T) -> T {
    IS_DEFERRED.store(true, SeqCst);
    set_handler();
    let result = work();
    IS_DEFERRED.store(false, SeqCst);
    if IS_PENDING.load(SeqCst) {
        end();
    }
    result
}

/// A writer that fails once Ctrl-C has been pressed.
pub(crate) struct Stoppable<'a>(pub(crate) &'a mut dyn Write);

impl Write for Stoppable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if IS_PENDING.load(SeqCst) {
            Err(io::Error::other("interrupted"))
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
