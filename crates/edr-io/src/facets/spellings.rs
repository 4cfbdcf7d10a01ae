//! Labels that are spelled in two ways and taken for one vertex, which the author may not mean.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::cut::Cut;
use crate::decimal::{is_canonical, is_integer};
use crate::error::quote;
use crate::{Format, Note};

#[derive(Default)]
pub(super) struct Spellings<'a> {
    /// The first spelling of each label that is not ASCII, by its composed form.
    first: HashMap<String, Cow<'a, str>>,
    /// Where a label was first met in another spelling, and the label.
    second: Option<(usize, String)>,
}

impl<'a> Spellings<'a> {
    /// The spelling in which `label`, which stands at `at`, was first met.
    pub(super) fn first(&mut self, label: Cow<'a, str>, at: usize) -> Cow<'a, str> {
        if label.is_ascii() {
            return label;
        }
        let first = self.first.entry(label.nfc().collect()).or_insert_with(|| label.clone());
        if *first != label {
            self.second.get_or_insert_with(|| (at, quote(first)));
        }
        first.clone()
    }

    /// A note on the first two spellings that were taken for one vertex.
    pub(super) fn doubt(self, cut: &Cut) -> Option<Note> {
        let (at, message) = match self.second {
            Some((at, label)) => {
                (at, format!("took the two Unicode spellings of {label} for one vertex"))
            }
            None => {
                let (at, [first, second]) = two_numerals(cut)?;
                (
                    at,
                    format!(
                        "took {first} and {second} for one vertex: to keep them apart, write two different strings in quotes"
                    ),
                )
            }
        };
        Some(cut.source.note(at, message))
    }
}

/// Two cells such as `7` and `07`, or in a list `7` and `"7"`, and the place of the second. They are
/// sought in the text, as a table keeps only their value.
fn two_numerals(cut: &Cut) -> Option<(usize, [String; 2])> {
    let text = cut.source.text();
    let has_strings =
        cut.format == Format::Brackets && ['"', '\''].iter().any(|&c| text.contains(c));
    if !has_strings && !has_leading_zero(text.as_bytes()) {
        return None;
    }
    let mut met = HashMap::new();
    text.split(|c: char| c.is_whitespace() || ",;|[]{}()".contains(c)).find_map(|word| {
        let string =
            ['"', '\''].into_iter().find_map(|mark| word.strip_prefix(mark)?.strip_suffix(mark));
        let digits = string.filter(|digits| has_strings && is_canonical(digits)).unwrap_or(word);
        let first = *met
            .entry(Some(digits).filter(|digits| is_integer(digits))?.trim_start_matches('0'))
            .or_insert(word);
        (first != word)
            .then(|| (word.as_ptr().addr() - text.as_ptr().addr(), [first, word].map(quote)))
    })
}

/// It has no early exit, so that a large file without one is searched in vectors.
fn has_leading_zero(bytes: &[u8]) -> bool {
    let [first, second, rest @ ..] = bytes else { return false };
    let is_padded =
        |a: u8, b: u8, c: u8| !a.is_ascii_digit() & (a != b'.') & (b == b'0') & c.is_ascii_digit();
    let triples = bytes.iter().zip(&bytes[1..]).zip(rest);
    triples.fold(is_padded(b' ', *first, *second), |any, ((&a, &b), &c)| any | is_padded(a, b, c))
}
