//! The progress bar, which appears on a terminal once a run has taken a second.

use std::io::{IsTerminal, stderr};
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, Once};
use std::thread;
use std::time::{Duration, Instant};

use edr_matrix::progress::{Progress, observe};
use indicatif::{ProgressBar, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
/// A run on less input than this gets no drawing thread until it has lasted one tick.
const SMALL_INPUT: usize = 4096;

struct State {
    is_running: bool,
    /// When the last input was in, so that time spent typing it does not count.
    start: Option<Instant>,
    latest: Option<Progress>,
    bar: Option<ProgressBar>,
}

fn state() -> MutexGuard<'static, State> {
    static STATE: Mutex<State> =
        Mutex::new(State { is_running: false, start: None, latest: None, bar: None });
    STATE.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

/// Runs `work`, showing its progress if standard error is a terminal.
pub(crate) fn watch<T>(work: impl FnOnce() -> T) -> T {
    if !stderr().is_terminal() {
        return work();
    }
    state().is_running = true;
    let observer = |progress| {
        let mut state = state();
        state.latest = Some(progress);
        if state.start.is_some_and(|start| start.elapsed() > TICK) {
            start_drawing();
        }
        ControlFlow::Continue(())
    };
    let result = observe(observer, work);
    clear();
    result
}

/// Says that an input of this many bytes has been read.
pub(crate) fn start_clock(bytes: usize) {
    let mut state = state();
    state.start = Some(Instant::now());
    if state.is_running && bytes > SMALL_INPUT {
        start_drawing();
    }
}

/// Takes the bar off the screen for good.
pub(crate) fn clear() {
    let mut state = state();
    state.is_running = false;
    state.bar.take().inspect(ProgressBar::finish_and_clear);
}

/// Runs `print` with the bar out of its way.
pub(crate) fn suspend<T>(print: impl FnOnce() -> T) {
    match &state().bar {
        Some(bar) => bar.suspend(print),
        None => print(),
    };
}

/// A thread of its own keeps the bar moving through stages that report nothing.
fn start_drawing() {
    static STARTED: Once = Once::new();
    let draw_on = || {
        while draw(&mut state()) {
            thread::sleep(TICK);
        }
    };
    // Without the thread there is just no bar.
    STARTED.call_once(|| drop(thread::Builder::new().spawn(draw_on)));
}

/// Draws the bar if it is due, and says whether the run goes on.
fn draw(state: &mut State) -> bool {
    let elapsed = state.start.map_or(Duration::ZERO, |start| start.elapsed());
    if state.is_running && elapsed >= DELAY {
        let bar = state.bar.get_or_insert_with(|| {
            crate::interrupt::set_handler();
            let style =
                ProgressStyle::with_template("{spinner} {elapsed:>3} [{bar:30}] {wide_msg}");
            let style = style.expect("the template is valid").progress_chars("=> ");
            ProgressBar::new(1).with_style(style).with_elapsed(elapsed)
        });
        let (stage, done, total) =
            state.latest.map_or(("working", 0, 1), |p| (p.stage, p.done, p.total));
        bar.update(|bar| {
            bar.set_len(total as u64);
            bar.set_pos(done as u64);
        });
        bar.set_message(stage);
        bar.tick();
    }
    state.is_running
}
