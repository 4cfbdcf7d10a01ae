//! Watching and cancelling long computations.
//!
//! ```
//! use std::ops::ControlFlow;
//! use edr_kernels::progress::{self, Progress};
//!
//! let stop_at_once = |_: Progress| ControlFlow::Break(());
//! let result = progress::observe(stop_at_once, || progress::report("counting", 0, 10));
//! assert_eq!(result, Err(edr_kernels::Error::Cancelled));
//! ```

use std::cell::RefCell;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::{Arc, PoisonError, RwLock};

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
/// iterator or `ThreadPool::install`, give each task its own call to `observe`. For an observer that
/// borrows, use [`observe_scoped`].
pub fn observe<T>(
    observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    work: impl FnOnce() -> T,
) -> T {
    Reporter(Some(Arc::new(observer))).scope(work)
}

/// As [`observe`], for an observer that borrows. A [`Reporter`] that outlives the call reports to
/// nobody.
///
/// ```
/// use std::ops::ControlFlow;
/// use std::sync::Mutex;
/// use edr_kernels::progress::{self, Progress};
///
/// let stages = Mutex::new(Vec::new());
/// let note = |progress: Progress| {
///     stages.lock().unwrap().push(progress.stage);
///     ControlFlow::Continue(())
/// };
/// progress::observe_scoped(note, || progress::report("counting", 0, 10))?;
/// assert_eq!(stages.into_inner().unwrap(), ["counting"]);
/// # Ok::<(), edr_kernels::Error>(())
/// ```
pub fn observe_scoped<T>(
    observer: impl Fn(Progress) -> ControlFlow<()> + Sync,
    work: impl FnOnce() -> T,
) -> T {
    /// Ends the loan, which `lock_scope` waits for, even if `work` panics.
    struct Loan(Arc<RwLock<Option<Box<Observer>>>>);
    impl Drop for Loan {
        fn drop(&mut self) {
            *self.0.write().unwrap_or_else(PoisonError::into_inner) = None;
        }
    }
    scope_lock::lock_scope(|extender| {
        let loan = Loan(Arc::new(RwLock::new(Some(Box::new(extender.fn_(&observer))))));
        let lent = Arc::clone(&loan.0);
        let report = move |progress| {
            let lent = lent.read().unwrap_or_else(PoisonError::into_inner);
            lent.as_ref().map_or(ControlFlow::Continue(()), |observer| observer(progress))
        };
        observe(report, work)
    })
}

/// Runs `work` with no observer, for an operator, which has no way to say that it was cancelled.
#[doc(hidden)]
pub fn unobserved<T>(work: impl FnOnce() -> T) -> T {
    Reporter::default().scope(work)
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

    /// An observer that shows whatever it is told as one step of a `stage` of this one.
    pub(crate) fn as_step(&self, stage: &'static str, done: usize, total: usize) -> Self {
        let forward =
            |outer: Arc<Observer>| Arc::new(move |_| outer(Progress { stage, done, total })) as _;
        Self(self.0.clone().map(forward))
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
