//! The harness that every suite shares.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;

use crate::Outcome;

/// Fails the enclosing check, with this message, unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+).into());
        }
    };
}

/// Fails the enclosing check, showing both values, unless they are equal.
macro_rules! ensure_eq {
    ($found:expr, $expected:expr $(,)?) => {
        match (&$found, &$expected) {
            (found, expected) => {
                ensure!(found == expected, "{} is {found:?}, not {expected:?}", stringify!($found))
            }
        }
    };
}

/// Counts checks, and prints those that fail.
#[derive(Default)]
pub(crate) struct Checks {
    corpus: Option<PathBuf>,
    passed: usize,
    failed: usize,
    slowest: (Duration, String),
    skipped: Option<&'static str>,
}

impl Checks {
    pub(super) fn new(corpus: Option<PathBuf>) -> Self {
        Self { corpus, ..Self::default() }
    }

    /// Runs one check. An error or a panic fails it, and the others go on.
    pub(crate) fn check(&mut self, name: impl Display, check: impl FnOnce() -> Outcome) {
        let start = Instant::now();
        match catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|_| Err("panicked".into())) {
            Ok(()) => self.passed += 1,
            Err(reason) => {
                self.failed += 1;
                println!("FAILED {name}: {reason}");
            }
        }
        if start.elapsed() > self.slowest.0 {
            self.slowest = (start.elapsed(), name.to_string());
        }
    }

    /// Gives the reason why the running suite checks nothing.
    pub(crate) fn skip(&mut self, reason: &'static str) {
        self.skipped = Some(reason);
    }

    /// The directory given with `--corpus`.
    pub(crate) fn corpus(&self) -> Option<&Path> {
        self.corpus.as_deref()
    }

    /// The cases, one a line, of a JSON Lines file of the corpus; none without `--corpus`. A file
    /// that cannot be read is a failed check.
    pub(crate) fn cases<T: DeserializeOwned>(&mut self, file: &str) -> Vec<T> {
        let mut cases = Vec::new();
        if let Some(path) = self.corpus().map(|directory| directory.join(file)) {
            self.check(path.display(), || {
                let text = std::fs::read_to_string(&path)?;
                let stream = serde_json::Deserializer::from_str(&text).into_iter();
                cases = stream.collect::<Result<_, _>>()?;
                ensure!(!cases.is_empty(), "the file holds no case");
                Ok(())
            });
        }
        cases
    }

    pub(super) fn suite(&mut self, name: &str, suite: impl FnOnce(&mut Self)) {
        let (start, before) = (Instant::now(), self.passed + self.failed);
        suite(self);
        let (time, slowest) = std::mem::take(&mut self.slowest);
        match self.passed + self.failed - before {
            0 => match self.skipped.take() {
                Some(reason) => println!("{name}: skipped, because {reason}"),
                None => println!("{name}: nothing to check without --corpus"),
            },
            count => println!(
                "{name}: {count} checks in {:.1?}; the slowest, in {time:.1?}, was {slowest}",
                start.elapsed()
            ),
        }
    }

    pub(super) fn finish(self) -> ExitCode {
        println!("{} passed, {} failed", self.passed, self.failed);
        if self.failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}
