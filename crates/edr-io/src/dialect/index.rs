//! The marks by which a header shows that the first column is an index, as pandas and R write one.
//! An index is often numbers, so nothing in the column itself tells it from entries or vertices.

use crate::cut::scan::split;
use crate::cut::{Cell, Cut};
use crate::word::Word;

/// Whether row `i` is a header that leaves to an index the first column after the `margin`.
pub(crate) fn is_header(cut: &Cut, i: usize, below: usize, margin: usize) -> bool {
    let table = &cut.table;
    let (header, rows) = (table.row(i), || table.rows().skip(below));
    if below >= table.len() || table.row(below).len() > header.len() + 1 || header.len() <= margin {
        return false;
    }
    let column = || rows().map(|row| row[margin.min(row.len() - 1)]);
    let width = || rows().map(<[_]>::len).max().unwrap_or(0);
    let is_label = |cell: Cell| cut.word(cell).is_label();
    let is_plain_index = || is_count(column()) || column().all(is_label);
    let are_names = |names: &[Cell]| {
        let are_numbers = names[0].integer() == Some(0) && is_count(names.iter().copied());
        let differ = names.iter().any(|&name| cut.text(name) != cut.text(names[0]));
        names.iter().all(|&name| is_label(name)) && (differ || is_plain_index())
            || are_numbers && (names.len() > 1 || is_plain_index())
            || names.len() > 1 && names.iter().copied().eq(column())
            || is_count(names.iter().copied())
                && (column().all(is_label)
                    || is_count(column()) && column().next() == Some(names[0]))
    };
    let has_corner = || match &header[margin..] {
        [] | [_] => false,
        [corner, names @ ..] if table.is_blank(*corner) => are_names(names),
        [corner, names @ ..] => {
            cut.is(*corner, is_index_name) && names.iter().all(|&name| is_label(name))
        }
    };
    let is_quoted = |i| cut.line(i).starts_with('"');
    let is_named = |&cell: &Cell| {
        cut.word(cell) == Word::Name
            || is_label(cell) && cut.is(cell, |name| name.ends_with(char::is_numeric))
    };
    let lacks_corner = || {
        (is_aligned(cut, i, below) || is_quoted(i) && is_quoted(below)) && are_names(header)
            || header.len() > 1 && header.iter().all(is_named) && is_plain_index()
    };
    has_corner() && width() == header.len() && column().all(|cell| !table.is_blank(cell))
        || table.row(below).len() == header.len() + 1
            && width() == header.len() + 1
            && lacks_corner()
}

/// Whether `cells` are 0, 1, 2, … or 1, 2, 3, …
pub(crate) fn is_count(cells: impl Iterator<Item = Cell> + Clone) -> bool {
    (0..=1).any(|first| cells.clone().zip(first..).all(|(cell, n)| cell.integer() == Some(n)))
}

fn is_index_name(name: &str) -> bool {
    const NAMES: [&str; 6] = ["#", "id", "index", "row", "(index)", "unnamed: 0"];
    NAMES.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether each word of row `i` ends where a word of row `below` does, but for the first of those.
fn is_aligned(cut: &Cut, i: usize, below: usize) -> bool {
    let ends = |i| {
        let line = cut.source.line_around(cut.table.offset(i));
        let words = split(line, 0..line.len(), |b| b == b' ').filter(|word| !word.is_empty());
        let (mut at, mut column) = (0, 0);
        words.map(move |word| {
            column += line[std::mem::replace(&mut at, word.end)..word.end].chars().count();
            column
        })
    };
    let is_indented = cut.source.line_around(cut.table.offset(i)).starts_with(' ');
    is_indented && ends(i).eq(ends(below).skip(1))
}
