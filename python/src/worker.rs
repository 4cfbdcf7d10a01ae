//! Where long work runs, while the calling thread waits without the GIL and watches for Ctrl-C.
//!
//! A worker is a pool of threads that serves one call at a time, and is kept for the next. Rayon's
//! global pool would not do, since a forked child waits for its threads for ever.

use std::num::NonZero;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use edr_matrix::progress::{Progress, observe};

use pyo3::prelude::*;

use crate::failure::{Failure, Result, guarded};

const TICK: Duration = Duration::from_millis(50);
/// A small call takes less than waking a thread does, so each side looks this long before it sleeps.
const POLL: Duration = Duration::from_micros(100);
const MOST_IDLE: usize = 8;
/// As much as the main thread of the command has.
const STACK_BYTES: usize = 8 << 20;

/// 0 leaves the number to rayon.
static THREADS: AtomicUsize = AtomicUsize::new(0);
static IS_FORKED: AtomicBool = AtomicBool::new(false);

type Work = Box<dyn FnOnce() + Send>;

/// Its threads end when it is dropped, once their work is done.
struct Worker {
    threads: usize,
    queue: Sender<Work>,
}

fn poll<T>(queue: &Receiver<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        match queue.try_recv() {
            Err(_) if start.elapsed() < POLL => std::thread::yield_now(),
            found => return found.ok(),
        }
    }
}

/// The workers at rest, the longest first. It is locked only under the GIL, so never during a fork.
fn idle(_: Python<'_>) -> MutexGuard<'static, Vec<Worker>> {
    static IDLE: Mutex<Vec<Worker>> = Mutex::new(Vec::new());
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// To be called in the child after a fork.
#[pyfunction]
pub(crate) fn forked(py: Python<'_>) {
    IS_FORKED.store(true, Relaxed);
    // Their threads are in the parent, and may have held the locks of their queues.
    std::mem::forget(std::mem::take(&mut *idle(py)));
}

/// Does `work` on this thread, for which it must be too short to need Ctrl-C.
pub(crate) fn here<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    if IS_FORKED.load(Relaxed) && rayon::current_thread_index().is_none() {
        // From now on the thread is a pool of one, so that no parallel step goes to the global pool.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        std::mem::forget(pool.map_err(|_| no_threads())?);
    }
    guarded(work)
}

impl Worker {
    fn take(py: Python<'_>, is_small: bool) -> Result<Self> {
        let threads = if is_small { 1 } else { THREADS.load(Relaxed) };
        let mut idle = idle(py);
        if let Some(k) = idle.iter().rposition(|w| w.threads == threads) {
            return Ok(idle.remove(k));
        }
        let (queue, works) = channel::<Work>();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);

        let pool = pool.panic_handler(drop).build().map_err(|_| no_threads())?;
        pool.spawn(move || {
            while let Some(work) = poll(&works).or_else(|| works.recv().ok()) {
                work();
            }
        });
        Ok(Self { threads, queue })
    }

    fn rest(self, py: Python<'_>) {
        let mut idle = idle(py);
        idle.push(self);
        if idle.len() > MOST_IDLE {
            idle.remove(0);
        }
    }
}

fn no_threads() -> Failure {
    Failure::memory("cannot start threads: ask for fewer with edr.set_threads")
}

#[pyfunction]
pub(crate) fn set_threads(count: Option<NonZero<u16>>) {
    THREADS.store(count.map_or(0, |count| count.get().into()), Relaxed);
}

#[derive(Default)]
struct Watch {
    is_cancelled: AtomicBool,
    latest: Mutex<Option<Progress>>,
}

/// Does `work` on a worker, and calls `progress(stage, done, total)` at every tick. An exception,
/// from that or from a signal, is raised at once; the work stops at its next report. Work that
/// `is_small` gets one thread, which is quicker to start.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    is_small: bool,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let (worker, watch) = (Worker::take(py, is_small)?, Arc::new(Watch::default()));
    let (seen, is_shown) = (Arc::clone(&watch), progress.is_some());
    let observer = move |progress| {
        if is_shown && let Ok(mut latest) = seen.latest.try_lock() {
            *latest = Some(progress);
        }
        if seen.is_cancelled.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let (reply, mut replies) = channel();
    let work = Box::new(move || drop(reply.send(guarded(|| observe(observer, work)))));
    worker.queue.send(work).map_err(|_| no_threads())?;
    let tick = || {
        py.check_signals()?;
        let latest = *watch.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let state = latest.map_or(("working", 0, 1), |p| (p.stage, p.done, p.total));
        progress.map_or(Ok(()), |progress| progress.call1(state).map(drop))
    };
    loop {
        let replies = &mut replies;
        match py.detach(move || poll(replies).map_or_else(|| replies.recv_timeout(TICK), Ok)) {
            Ok(answer) => {
                worker.rest(py);
                return answer;
            }
            Err(RecvTimeoutError::Disconnected) => return Err(no_threads()),
            Err(RecvTimeoutError::Timeout) => {
                tick().inspect_err(|_| watch.is_cancelled.store(true, Relaxed))?;
            }
        }
    }
}
