//! The marks by which the tables of dialects know a text.

use std::cell::RefCell;
use std::collections::BTreeMap;

use regex_lite::{Captures, Regex};

/// A regular expression that must match at the start of a text. It is compiled when first needed,
/// which for a file of plain numbers is never.
///
/// `<ring>` stands for a ring such as `ZZ`, `GF(7)['x']` or `PolynomialRing(GF(7), 'x')`, and
/// captures it as `ring`.
pub(crate) struct Pattern {
    source: &'static str,
}

const RING: &str = r"(?<ring>[A-Za-z][\w.]*(?:\((?:[^()]|\([^()]*\))*\))?(?:\[[^\[\]]*\])?)";

/// Marks are short, and a line may be a whole matrix.
const REACH: usize = 400;

pub(crate) const fn pattern(source: &'static str) -> Pattern {
    Pattern { source }
}

impl Pattern {
    /// Each thread compiles its own: a shared one has a lock, which a fork could find held.
    fn with<T>(&self, search: impl FnOnce(&Regex) -> T) -> T {
        thread_local! { static COMPILED: RefCell<BTreeMap<(*const u8, usize), Regex>> = RefCell::default(); }
        let compile = || {
            Regex::new(&format!("^(?:{})", self.source.replace("<ring>", RING)))
                .expect("the tables hold valid patterns")
        };
        let key = (self.source.as_ptr(), self.source.len());
        COMPILED.with_borrow_mut(|all| search(all.entry(key).or_insert_with(compile)))
    }

    pub(crate) fn captures<'a>(&self, text: &'a str) -> Option<Captures<'a>> {
        self.with(|regex| regex.captures(prefix(text, REACH)))
    }

    /// The length of the match.
    pub(crate) fn length(&self, text: &str) -> Option<usize> {
        let head = prefix(text, REACH);
        let end = |text: &str| {
            self.with(|regex| regex.find(text)).map(|found| found.end().min(head.len()))
        };
        // A NUL stands for the rest, so that the cut does not pass for the end.
        if head.len() == text.len() { end(text) } else { end(&format!("{head}\0")) }
    }

    pub(crate) fn matches(&self, text: &str) -> bool {
        self.length(text).is_some()
    }
}

/// The longest start of `text` that has at most so many `bytes`.
pub(crate) fn prefix(text: &str, bytes: usize) -> &str {
    (0..=bytes.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or("")
}
