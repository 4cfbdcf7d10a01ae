//! Sharing work between threads. Work is in nanoseconds on one core. Small work never touches rayon,
//! whose pool takes a while to start.
//!
//! Every job reaches rayon as one trait object, so its machinery is compiled once.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

use edr_ring::multimodular::Scope;
use rayon::prelude::*;

use crate::Result;
use crate::parameters::{Parameters, parameters};
use crate::progress::Reporter;

/// What a computation knows through its thread, to be carried to another.
pub struct Context {
    reporter: Reporter,
    parameters: &'static Parameters,
    scope: Scope,
    span: tracing::Span,
}

impl Context {
    pub fn current() -> Self {
        Self {
            reporter: Reporter::current(),
            parameters: parameters(),
            scope: Scope::current(),
            span: tracing::Span::current(),
        }
    }

    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        let _span = self.span.enter();
        self.reporter.scope(|| self.parameters.scope(|| self.scope.enter(work)))
    }
}

/// Whether to split so much `work`. From outside the pool that also puts the caller to sleep, which
/// takes more work to repay.
pub fn worth_sharing(work: usize) -> bool {
    let least = parameters().shared_work;
    work >= least
        && (work / 3 >= least || rayon::current_thread_index().is_some())
        && rayon::current_num_threads() > 1
}

/// Runs a job of many short parallel steps on a pool thread: from outside the pool, each step
/// would put the caller to sleep and wake it again.
pub fn in_pool<T: Send>(work: usize, job: impl FnOnce() -> T + Send) -> T {
    fn enter(work: usize, job: &mut (dyn FnMut() + Send)) {
        if work / 8 < parameters().shared_work || rayon::current_num_threads() == 1 {
            return job();
        }
        let context = Context::current();
        rayon::scope(|_| context.enter(job));
    }
    let (mut job, mut result) = (Some(job), None);
    enter(work, &mut || result = job.take().map(|job| job()));
    result.expect("the job has run")
}

/// Runs the two, at once if a thread is free.
pub(crate) fn join(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    rayon::join(first, second);
}

fn for_indices(count: usize, job: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(job);
}

/// Calls `f` with the index and contents of each chunk of `data`.
pub fn for_chunks<T: Send>(
    data: &mut [T],
    chunk: usize,
    work: usize,
    f: impl Fn(usize, &mut [T]) + Sync,
) {
    if !data.is_empty() {
        share_chunks(data, chunk, work, &f);
    }
}

#[inline(never)]
fn share_chunks<T: Send>(
    data: &mut [T],
    chunk: usize,
    work: usize,
    f: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    if data.len() <= chunk || !worth_sharing(work) {
        return data.chunks_mut(chunk).enumerate().for_each(|(i, chunk)| f(i, chunk));
    }
    let each = data.len().div_ceil(chunk).div_ceil(1024);
    let parts: Vec<_> = data.chunks_mut(each * chunk).map(Mutex::new).collect();
    for_indices(parts.len(), &|k| {
        let mut part = parts[k].lock().unwrap_or_else(PoisonError::into_inner);
        (k * each..).zip(part.chunks_mut(chunk)).for_each(|(i, chunk)| f(i, chunk));
    });
}

/// Calls `f` on each item, which takes so much work `each`.
pub fn for_each<T: Send>(items: &mut [T], each: usize, f: impl Fn(&mut T) + Sync) {
    for_chunks(items, 1, items.len().saturating_mul(each), |_, item| f(&mut item[0]));
}

/// `f` of each index under `count`, in order.
pub fn map<T: Send + Default>(count: usize, work: usize, f: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut results = Vec::new();
    results.resize_with(count, T::default);
    for_chunks(&mut results, 1, work, |k, result| result[0] = f(k));
    results
}

/// As [`map`], for whole computations that take so much work `each`. They run in this thread's
/// [`Context`], and show as one `stage`. None starts after another has failed.
pub fn jobs<T: Send>(
    stage: &'static str,
    count: usize,
    each: usize,
    job: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    if count == 1 {
        return Ok(vec![job(0)?]);
    }
    let (context, started) = (Context::current(), AtomicUsize::new(0));
    let results = map(count, count.saturating_mul(each), |k| {
        let done = Some(started.fetch_add(1, Relaxed)).filter(|&done| done < count)?;
        let step = context.reporter.as_step(stage, done, count);
        let result =
            step.report(stage, done, count).and_then(|()| context.enter(|| step.scope(|| job(k))));
        started.fetch_add(if result.is_err() { count } else { 0 }, Relaxed);
        Some(result)
    });
    results.into_iter().flatten().collect()
}
