//! Phrases of the text for a person.

use std::fmt::Display;

use edr_dynamic::AnyMatrix;

/// `3×4`.
pub(crate) fn sides((rows, cols): (usize, usize)) -> String {
    format!("{rows}×{cols}")
}

/// `1 relation`, `2 relations`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `1 (×497), 2, 12`.
pub(crate) fn factors(list: &AnyMatrix) -> String {
    repeated(list.runs().into_iter())
}

/// The same from each item and its count.
pub(crate) fn repeated(runs: impl Iterator<Item = (impl Display, usize)>) -> String {
    let run = |(factor, count)| match count {
        1 => format!("{factor}"),
        _ => format!("{factor} (×{count})"),
    };
    let runs: Vec<String> = runs.map(run).collect();
    if runs.is_empty() { "none".to_owned() } else { runs.join(", ") }
}
