//! Watching and cancelling long computations.
//!
//! ```
//! use std::ops::ControlFlow;
//! use edr_matrix::progress::{self, Progress};
//!
//! let stop_at_once = |_: Progress| ControlFlow::Break(());
//! let result = progress::observe(stop_at_once, || progress::report("counting", 0, 10));
//! assert_eq!(result, Err(edr_matrix::Error::Cancelled));
//! ```

use std::cell::RefCell;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::{Error, Result};

/// How far one stage of a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// A few words for a person to read; the wording may change between releases.
    pub stage: &'static str,
    /// The steps done.
    pub done: usize,
    /// The most steps this stage can take.
    pub total: usize,
}

type Observer = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

thread_local! {
    static CURRENT: RefCell<Reporter> = const { RefCell::new(Reporter(None)) };
}

/// Runs `work`, and reports to `observer` every computation that it starts on this thread. Once
/// the observer breaks, the computation returns [`Error::Cancelled`].
///
/// The observer is called often and from any thread, so it should be quick. Inside a parallel
/// iterator or `ThreadPool::install`, give each task its own call to `observe`.
pub fn observe<T>(
    observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    work: impl FnOnce() -> T,
) -> T {
    Reporter(Some(Arc::new(observer))).scope(work)
}

/// Tells this thread's observer, if any, that `done` of `total` steps are done.
///
/// # Errors
/// [`Error::Cancelled`] if the observer asks to stop.
pub fn report(stage: &'static str, done: usize, total: usize) -> Result<()> {
    Reporter::current().report(stage, done, total)
}

/// A handle that carries a thread's observer to its worker threads. The default has no observer.
#[derive(Clone, Default)]
pub struct Reporter(Option<Arc<Observer>>);

impl Reporter {
    /// The observer of this thread.
    pub fn current() -> Self {
        CURRENT.with_borrow(Clone::clone)
    }

    /// As [`report`], to this observer.
    pub fn report(&self, stage: &'static str, done: usize, total: usize) -> Result<()> {
        match &self.0 {
            Some(observer) if observer(Progress { stage, done, total }).is_break() => {
                Err(Error::Cancelled)
            }
            _ => Ok(()),
        }
    }

    /// Runs `work` with this as the thread's observer.
    pub fn scope<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Reporter);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(std::mem::take(&mut self.0));
            }
        }
        let _restore = Restore(CURRENT.replace(self.clone()));
        work()
    }
}

impl fmt::Debug for Reporter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reporter").field("observed", &self.0.is_some()).finish()
    }
}
