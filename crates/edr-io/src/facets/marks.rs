//! The marks of the rows in [`super::rivals`]. Each gives the row of the table at which it shows.

use std::collections::HashSet;

use super::vertex::is_sentence;
use crate::Format;
use crate::cut::{Cell, Cut};
use crate::decimal::Decimal;
use crate::dialect::index::is_count;
use crate::word::Word;

fn all_rows(cut: &Cut, is: impl Fn(&[Cell]) -> bool) -> Option<usize> {
    cut.table.rows().all(is).then_some(0)
}

fn is_decimal(text: &str) -> bool {
    text.contains('.') && Decimal::parse(text).is_some()
}

fn is_fractional(text: &str) -> bool {
    is_decimal(text) && crate::decimal::whole_number(text).is_none()
}

pub(super) fn has_weights(cut: &Cut) -> Option<usize> {
    let is_list = |cell| cut.is(cell, |text| text.starts_with(['[', '(']));
    let are_ends = |ends: &[Cell]| ends.len() > 1 && !cut.texts(ends).any(is_decimal);
    let is_weighted = |row: &[Cell]| match row {
        &[list, number] if is_list(list) => cut.word(number) == Word::Entry && !is_list(number),
        [ends @ .., last] => cut.is(*last, is_decimal) && are_ends(ends),
        [] => false,
    };
    all_rows(cut, is_weighted).or_else(|| {
        all_rows(cut, |row| row.len() == 3 && are_ends(&row[..2]))?;
        cut.table.rows().position(|row| cut.is(row[2], is_fractional))
    })
}

/// Labels such as `1.2` are fair, but not with a sign or many digits.
pub(super) fn has_coordinates(cut: &Cut) -> Option<usize> {
    let is_measured = |text: &str| {
        is_fractional(text) && (text.starts_with('-') || text.starts_with("0.") && text.len() > 4)
    };
    cut.table.rows().position(|row| cut.texts(row).any(is_measured))
}

/// `Simplex((1, 2))` on a line of its own, or in a flat list, is a facet and not a vertex.
pub(super) fn has_lone_call(cut: &Cut) -> Option<usize> {
    let is_call = |text: &str| {
        let is_named = text.starts_with(char::is_alphabetic)
            && text.ends_with([')', ']'])
            && text.contains([',', ' ']);
        is_named
            || !text.starts_with(['(', '[', '{'])
                && ["[[", "{{", "[("].iter().any(|lists| text.contains(lists))
    };
    let is_flat = cut.table.len() == 1;
    let has_call = |row: &[Cell]| cut.texts(row).any(is_call);
    all_rows(cut, |row| is_flat || row.len() == 1).and_then(|_| cut.table.rows().position(has_call))
}

/// A list that has a line to itself, or follows a number, is a facet and not a vertex.
pub(super) fn has_list_among_lines(cut: &Cut) -> Option<usize> {
    let is_list = |text: &str| text.starts_with(['[', '{', '(']) && text.contains([',', ' ']);
    let may_be_facet = |row: &[Cell]| match row {
        [number, _] => number.integer().is_some(),
        _ => row.len() == 1,
    };
    let has_list = |(_, row): &(usize, &[Cell])| cut.texts(row).any(is_list);
    let mut with_lists = cut.table.rows().enumerate().filter(has_list).peekable();
    let (first, _) = *with_lists.peek().filter(|_| cut.format == Format::Rows)?;
    with_lists.all(|(_, row)| may_be_facet(row)).then_some(first)
}

pub(super) fn has_keywords(cut: &Cut) -> Option<usize> {
    const KEYWORDS: [&str; 8] = ["-", "e", "f", "edge", "face", "facet", "simplex", "triangle"];
    let first =
        cut.text(cut.table.cells[0]).filter(|word| KEYWORDS.contains(&&*word.to_lowercase()))?;
    // Among other letters, `e` and `f` are vertices.
    let is_keyed = |row: &[Cell]| {
        row.len() > 2
            && cut.text(row[0]) == Some(first)
            && (!["e", "f"].contains(&first) || row[1].integer().is_some())
    };
    all_rows(cut, is_keyed).filter(|_| cut.format == Format::Rows && cut.table.len() > 1)
}

/// A word before integers in every row.
pub(super) fn has_named_rows(cut: &Cut) -> Option<usize> {
    let is_named = |row: &[Cell]| {
        row.len() > 2
            && row[0].integer().is_none()
            && row[1..].iter().all(|cell| cell.integer().is_some())
    };
    all_rows(cut, is_named).filter(|_| cut.table.len() > 1)
}

pub(super) fn has_joined_edges(cut: &Cut) -> Option<usize> {
    let is_joined = |text: &str| text.trim_matches('-').contains('-');
    let is_flat = cut.table.len() == 1;
    all_rows(cut, |row| match row {
        &[_, middle, _] if cut.is(middle, |text| text == "-") => !is_flat,
        _ => (is_flat || row.len() == 1) && row.iter().all(|&cell| cut.is(cell, is_joined)),
    })
}

/// A list of complexes, or of the faces in each dimension.
pub(super) fn is_nested_deeper(cut: &Cut) -> Option<usize> {
    let mut seen = HashSet::new();
    let mut labels = cut.table.cells.iter().map(|&cell| cut.text(cell));
    let mut is_new =
        |label: &str| label.starts_with(['[', '{']) && seen.insert(label.replace(' ', ""));
    labels.all(|label| label.is_some_and(&mut is_new)).then_some(0)
}

/// The row with words in it, if there is one alone among several.
fn wordy_row(cut: &Cut) -> Option<usize> {
    let is_word =
        |text: &str| text.starts_with(char::is_alphabetic) && Word::of(text) == Word::Prose;
    let i = cut.table.rows().position(|row| cut.texts(row).any(is_word))?;
    let is_numeric = |(k, row)| k == i || cut.texts(row).next().is_none();
    (cut.format == Format::Rows && i > 0 && cut.table.rows().enumerate().all(is_numeric))
        .then_some(i)
}

pub(super) fn has_prose(cut: &Cut) -> Option<usize> {
    let lines = if cut.format == Format::Rows { cut.table.len() } else { 0 };
    let is_all_words = |&i: &usize| cut.table.row(i).iter().all(|cell| cell.integer().is_none());
    (0..lines).find(|&i| is_sentence(cut, i)).or_else(|| wordy_row(cut).filter(is_all_words))
}

pub(super) fn has_lone_words(cut: &Cut) -> Option<usize> {
    if cut.table.is_plain() { None } else { wordy_row(cut) }
}

/// Several words among rows of numbers, none of which is in two facets.
pub(super) fn has_keyword_lines(cut: &Cut) -> Option<usize> {
    let words = |row| {
        cut.texts(row)
            .filter(|text| text.starts_with(char::is_alphabetic) && Word::of(text) == Word::Prose)
    };
    let mut seen = HashSet::new();
    let are_new = !cut.table.is_plain() && words(&cut.table.cells).all(|word| seen.insert(word));
    let has_numbers = || cut.table.rows().any(|row| cut.texts(row).next().is_none());
    (are_new && seen.len() > 1 && has_numbers())
        .then(|| cut.table.rows().position(|row| words(row).next().is_some()))?
}

pub(super) fn has_lone_header(cut: &Cut) -> Option<usize> {
    let first: Vec<_> = cut.texts(cut.table.row(0)).collect();
    let is_words = first.len() == cut.table.row(0).len() && first.len() < 100;
    let is_apart = || !cut.texts(cut.table.below(0)).any(|label| first.contains(&label));
    (is_words && cut.table.len() > 2 && is_apart()).then_some(0)
}

/// A first line with the number of facets, or with one number over larger facets.
pub(super) fn has_counts(cut: &Cut) -> Option<usize> {
    let (first, rest) = (cut.table.row(0), cut.table.len() - 1);
    let is_short = || rest > 1 && cut.table.rows().skip(1).all(|row| row.len() > first.len());
    let is_rest = |cell: Cell| cell.integer() == Some(rest as i32);
    let is_largest = |n: Cell| cut.table.below(0).iter().all(|v| v.integer() <= n.integer());
    let has_counts = match *first {
        [facets] if rest > 1 && is_rest(facets) => true,
        [vertices, facets] if rest > 2 && is_rest(facets) && is_largest(vertices) => true,
        _ => first.len() <= 2 && is_short(),
    };
    has_counts.then_some(0)
}

/// Without its index pandas still numbers the columns.
pub(super) fn has_numbered_columns(cut: &Cut) -> Option<usize> {
    let first = cut.table.row(0);
    let is_count =
        first.len() > 1 && first[0].integer() == Some(0) && is_count(first.iter().copied());
    let is_new = || !cut.table.below(0).contains(&first[0]);
    (is_count && cut.table.len() > 2 && cut.line(0).contains([',', '\t']) && is_new()).then_some(0)
}

pub(super) fn has_numbered_rows(cut: &Cut) -> Option<usize> {
    let counts_rest =
        |row: &[Cell]| row.first().and_then(|cell| cell.integer()) == Some(row.len() as i32 - 1);
    let is_numbered = || {
        all_rows(cut, |row| row.len() > 2).filter(|_| is_count(cut.table.rows().map(|row| row[0])))
    };
    all_rows(cut, counts_rest)
        .or_else(is_numbered)
        .filter(|_| cut.table.len() > 2 && !cut.had_row_labels)
}

/// In a complex, some vertex is last in one triangle and not in another.
pub(super) fn has_whole_weights(cut: &Cut) -> Option<usize> {
    const SAMPLE: usize = 200;
    let rows = cut.table.rows().take(SAMPLE);
    let is_end = |cell: &Cell| cut.table.rows().any(|row| row[..2].contains(cell));
    let is_weight = |row: &[Cell]| row[2].integer().is_some() && !is_end(&row[2]);
    all_rows(cut, |row| row.len() == 3)
        .filter(|_| cut.table.len() > 2 && rows.clone().all(is_weight))
}

/// Books write the facet {1, 2, 3} as `123`, one a line or all on one.
pub(super) fn has_only_points(cut: &Cut) -> Option<usize> {
    let is_long = |cell: &Cell| {
        cell.integer().map_or_else(|| cut.is(*cell, |text| text.len() > 1), |n| n > 9)
    };
    let is_flat = cut.table.len() == 1 && cut.line(0).matches(['[', '{', '(']).count() < 2;
    all_rows(cut, |row| (is_flat || row.len() == 1) && row.iter().all(is_long))
}

/// A list of points would name each once.
pub(super) fn has_repeated_points(cut: &Cut) -> Option<usize> {
    all_rows(cut, |row| row.len() == 1)?;
    let mut seen = HashSet::new();
    cut.table.cells.iter().position(|&cell| !seen.insert((cell.integer(), cut.text(cell))))
}

pub(super) fn has_fractions(cut: &Cut) -> Option<usize> {
    let rows = if cut.table.is_plain() { 0 } else { cut.table.len() };
    (0..rows).find(|&i| cut.texts(cut.table.row(i)).any(is_fractional))
}
