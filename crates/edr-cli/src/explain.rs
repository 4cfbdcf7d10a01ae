//! `--explain`: the steps of the engines, which are `tracing` spans, as a tree.
//!
//! Steps of one route under one parent are folded as they come, so the tree stays small however
//! often they repeat.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::{self, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tracing::field::{Field, Visit};
use tracing::span::{Attributes, Id, Record};
use tracing::{Event, Metadata, Span, Subscriber};
use tracing_core::span::Current;

/// So many sizes of one route get a line each, and the last of them takes all later ones.
const SIZES: usize = 4;
/// Past so many lines a route gets only one, and past twice as many no new one.
const LINES: usize = 100;

/// One or more steps.
#[derive(Default)]
struct Line {
    route: String,
    /// That of the largest.
    shape: (usize, usize),
    varies: bool,
    outcome: String,
    /// How many steps there are, and how many have the outcome.
    counts: [u64; 2],
    time: Duration,
    children: Vec<usize>,
}

/// A span that is not closed.
struct Open {
    line: Option<usize>,
    start: Instant,
    handles: usize,
    metadata: &'static Metadata<'static>,
}

/// The first line is the root, and is not shown.
struct Tree {
    lines: Vec<Line>,
    open: HashMap<u64, Open>,
    spans: u64,
}

fn tree() -> MutexGuard<'static, Tree> {
    static TREE: LazyLock<Mutex<Tree>> = LazyLock::new(|| {
        Mutex::new(Tree { lines: vec![Line::default()], open: HashMap::new(), spans: 0 })
    });
    TREE.lock().unwrap_or_else(PoisonError::into_inner)
}

thread_local! { static ENTERED: RefCell<Vec<Id>> = const { RefCell::new(Vec::new()) }; }

/// A step of the command itself. Its size may be [recorded](Span::record) later.
pub(crate) fn step(route: &str, (rows, columns): (usize, usize)) -> Span {
    tracing::debug_span!(target: "edr", "step", route, rows, columns)
}

/// Runs `work`, and gives its steps too, each after a newline.
pub(crate) fn steps_of<T>(work: impl FnOnce() -> T) -> (T, String) {
    tracing::subscriber::set_global_default(Recorder).ok();
    let (result, mut text) = (work(), String::new());
    tree().write(0, 1, &mut text).ok();
    (result, text)
}

impl Tree {
    /// The line under `parent` that takes this `step`, if there is room for it.
    fn place(&mut self, parent: usize, step: Line) -> Option<usize> {
        let (count, lines) = (self.lines.len(), &mut self.lines);
        let mut alike = lines[parent].children.clone();
        alike.retain(|&k| lines[k].route == step.route);
        let last = alike.last().filter(|_| alike.len() >= SIZES || count > LINES);
        if let Some(&k) = alike.iter().find(|&&k| lines[k].shape == step.shape).or(last) {
            let area = |&(rows, cols): &(usize, usize)| rows.saturating_mul(cols);
            lines[k].varies |= lines[k].shape != step.shape;
            lines[k].shape = std::cmp::max_by_key(step.shape, lines[k].shape, area);
            return Some(k);
        }
        (count <= 2 * LINES).then(|| {
            lines[parent].children.push(count);
            lines.push(step);
            count
        })
    }

    fn write(&self, parent: usize, depth: usize, out: &mut String) -> fmt::Result {
        for &k in &self.lines[parent].children {
            let Line { route, shape, varies, outcome, counts, time, .. } = &self.lines[k];
            write!(out, "\n{:1$}{route}: ", "", 2 * depth)?;
            if counts[0] > 1 {
                write!(out, "{} times, ", counts[0])?;
            }
            if *shape != (0, 0) {
                write!(out, "{}{}×{}, ", if *varies { "up to " } else { "" }, shape.0, shape.1)?;
            }
            write!(out, "{time:.1?}")?;
            match *counts {
                [_, 0] => {}
                [1, _] => write!(out, ", {outcome}")?,
                [_, some] => write!(out, ", {some} {outcome}")?,
            }
            self.write(k, depth + 1, out)?;
        }
        Ok(())
    }
}

impl Visit for Line {
    fn record_u64(&mut self, field: &Field, value: u64) {
        match field.name() {
            "rows" => self.shape.0 = value as usize,
            "columns" => self.shape.1 = value as usize,
            _ => {}
        }
    }

    fn record_str(&mut self, field: &Field, value: &str) {
        if field.name() == "route" {
            self.route = value.to_owned();
        } else if field.name() == "outcome" {
            (self.outcome, self.counts[1]) = (value.to_owned(), self.counts[1] + 1);
        }
    }

    fn record_debug(&mut self, _: &Field, _: &dyn fmt::Debug) {}
}

struct Recorder;

impl Subscriber for Recorder {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.is_span() && metadata.target() == "edr"
    }

    fn new_span(&self, span: &Attributes<'_>) -> Id {
        let mut step = Line::default();
        span.record(&mut step);
        let parent = span.parent().cloned().or(ENTERED.with_borrow(|all| all.last().cloned()));
        let mut tree = tree();
        let parent = parent.and_then(|id| tree.open.get(&id.into_u64()));
        let line = parent.map_or(Some(0), |open| open.line).and_then(|k| tree.place(k, step));
        tree.spans += 1;
        let (id, start) = (tree.spans, Instant::now());
        tree.open.insert(id, Open { line, start, handles: 1, metadata: span.metadata() });
        Id::from_u64(id)
    }

    fn record(&self, span: &Id, values: &Record<'_>) {
        let mut tree = tree();
        if let Some(k) = tree.open.get(&span.into_u64()).and_then(|open| open.line) {
            values.record(&mut tree.lines[k]);
        }
    }

    fn record_follows_from(&self, _: &Id, _: &Id) {}

    fn event(&self, _: &Event<'_>) {}

    fn enter(&self, span: &Id) {
        ENTERED.with_borrow_mut(|all| all.push(span.clone()));
    }

    fn exit(&self, span: &Id) {
        ENTERED.with_borrow_mut(|all| all.iter().rposition(|id| id == span).map(|k| all.remove(k)));
    }

    fn current_span(&self) -> Current {
        let id = ENTERED.with_borrow(|all| all.last().cloned());
        let current = id.and_then(|id| Some((tree().open.get(&id.into_u64())?.metadata, id)));
        current.map_or_else(Current::none, |(metadata, id)| Current::new(id, metadata))
    }

    fn clone_span(&self, span: &Id) -> Id {
        tree().open.entry(span.into_u64()).and_modify(|open| open.handles += 1);
        span.clone()
    }

    fn try_close(&self, span: Id) -> bool {
        let (tree, id) = (&mut *tree(), span.into_u64());
        let Some(open) = tree.open.get_mut(&id) else { return false };
        open.handles -= 1;
        if open.handles > 0 {
            return false;
        } else if let Some(k) = open.line {
            tree.lines[k].counts[0] += 1;
            tree.lines[k].time += open.start.elapsed();
        }
        tree.open.remove(&id).is_some()
    }
}
