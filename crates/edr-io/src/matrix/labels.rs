//! Takes titles, headers, row labels and empty margins off a table of rows.
//!
//! Only what cannot be an entry is taken off unasked, and always with a note. Whatever is in doubt
//! stays, and is then refused as an entry.

use crate::Labels;
use crate::cut::{Cell, Cut, MAX_HEADING_LINES};
use crate::word::{self, Word};

pub(super) fn strip(cut: &mut Cut, labels: Option<Labels>) {
    if cut.table.len() == 0 {
        return;
    }
    let (top, left) = match labels {
        Some(Labels::None) => (0, false),
        Some(Labels::Top) => (1, false),
        Some(Labels::Left) => (0, true),
        Some(Labels::Both) => (1, true),
        None if starts_with_shape(cut) => {
            cut.note_skipped(cut.table.offset(0));
            (1, false)
        }
        None if cut.table.is_plain() => return note_numbered_columns(cut),
        None => find(cut),
    };
    if top > 0 || left {
        let margin = margin(cut, top);
        cut.had_row_labels = left;
        cut.table.retain(top, |_, j, _| j >= margin + usize::from(left));
    }
    strip_blank_columns(cut);
}

/// The sides in a line such as `3 4` or `3 x 4`.
fn sides(line: &str) -> Option<(usize, usize)> {
    let (rows, cols) = line.split_once(['x', '×']).or_else(|| line.split_once([' ', '\t', ',']))?;
    Some((rows.trim().parse().ok()?, cols.trim().parse().ok()?))
}

/// Whether the first line is the shape of the rest. Two numbers over two columns may be a row.
fn starts_with_shape(cut: &mut Cut) -> bool {
    let shape = (cut.table.len() - 1, cut.table.row(cut.table.len() - 1).len());
    if cut.table.row(0).len() > 3 || sides(cut.line(0)) != Some(shape) {
        return false;
    }
    let may_be_row = cut.table.row(0).len() == shape.1;
    if may_be_row && shape.0 > 1 {
        cut.note(cut.table.offset(0), "read the first row as entries, though it may be the shape");
    }
    !may_be_row && shape.0 > 1
}

/// How many rows are headings, and whether the first column holds labels.
fn find(cut: &mut Cut) -> (usize, bool) {
    let last = cut.table.len() - 1;
    let top = (0..last.min(MAX_HEADING_LINES)).take_while(|&i| is_heading(cut, i)).count();
    let top = top + usize::from(top < last && is_numbered_header(cut, top));
    (0..top).for_each(|i| cut.note_skipped(cut.table.offset(i)));
    let margin = margin(cut, top);
    let column: Vec<Cell> = cut.table.rows().skip(top).map(|row| row[margin]).collect();
    let width = cut.table.row(last).len() - margin;
    // A header that starts over the second column leaves the first to labels, numbers included.
    let has_corner = top > 0 && {
        let header = cut.table.row(top - 1);
        let filled = filled(cut, header);
        let names_index = |&cell| cut.text(cell).is_some_and(is_index_name);
        header.len() == margin + width && (filled + 1 == width || names_index(&header[margin]))
            || header.len() + 1 == width && width > 2 && is_header_alone(cut, header)
    };
    let is_name = |&cell: &Cell| cut.word(cell).is_label();
    let rest = || cut.table.rows().skip(top).flat_map(|row| &row[margin + 1..]);
    let left = width > 1
        && (has_corner && (is_count(&column) || column.iter().all(is_name))
            || are_labels(cut, &column, rest(), width));
    if left {
        cut.note(cut.offset(top, margin), "skipped the first column, which holds row labels");
        let is_total =
            |label: &str| ["total", "sum"].iter().any(|word| label.eq_ignore_ascii_case(word));
        if cut.text(cut.table.row(last)[margin]).is_some_and(is_total) {
            cut.note(cut.table.offset(last), "read this row as entries, though it may be a total");
        }
    }
    (top, left)
}

fn is_index_name(name: &str) -> bool {
    ["#", "id", "index", "row", "unnamed: 0"].iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether `header` is a row of names, such as R writes with no corner, and not a sentence.
fn is_header_alone(cut: &Cut, header: &[Cell]) -> bool {
    let is_name = |&cell| cut.word(cell) == Word::Name;
    let is_numbered = |&cell| cut.text(cell).is_some_and(|text| text.ends_with(char::is_numeric));
    header.iter().all(|cell| is_name(cell) || is_numbered(cell))
}

fn filled(cut: &Cut, row: &[Cell]) -> usize {
    row.iter().filter(|&&cell| !cut.table.is_blank(cell)).count()
}

/// The number of columns at the left that are blank in every row from `top` on.
fn margin(cut: &Cut, top: usize) -> usize {
    let blanks = |row: &[Cell]| row.iter().take_while(|&&cell| cut.table.is_blank(cell)).count();
    cut.table.rows().skip(top).map(blanks).min().unwrap_or(0)
}

/// Whether row `i` is a title or a header of names.
fn is_heading(cut: &Cut, i: usize) -> bool {
    let (row, last) = (cut.table.row(i), cut.table.row(cut.table.len() - 1));
    let cells: Vec<Cell> = row.iter().copied().filter(|&cell| !cut.table.is_blank(cell)).collect();
    let count = |kind| cells.iter().filter(|&&cell| cut.word(cell) == kind).count();
    let (entries, prose, width) = (count(Word::Entry), count(Word::Prose), filled(cut, last));
    let line = cut.line(i).trim_start_matches(['"', ',', ';']);
    let is_one_phrase = cells.len() == 1 && width > 1 && word::is_title(line);
    if line.ends_with([':', '=']) || is_one_phrase && !line.starts_with(char::is_lowercase) {
        return true;
    }
    if entries == 0 {
        // Under a header with no corner, the first column may repeat its names.
        let skipped = if cells.len() + 1 == width { last.len() - cells.len() } else { 0 };
        let body = cut.table.rows().skip(i + 1).flat_map(|row| row.iter().skip(skipped));
        return prose > 0 || are_labels(cut, &cells, body, cut.table.len() - i);
    }
    // Words among numbers are a title, unless they could be a row with a label or a slip in it.
    let rows_are_labelled = last.iter().any(|&cell| cut.word(cell) == Word::Prose);
    let labels = cells.iter().filter(|&&cell| cut.word(cell).is_label());
    let words = labels.filter_map(|&cell| cut.text(cell)).flat_map(str::split_whitespace);
    let is_wordy = words.count() >= entries.max(2);
    let is_over_header = cut.table.row(i + 1).iter().all(|&cell| cut.word(cell) != Word::Entry);
    let could_be_row = match cut.word(cells[0]) {
        Word::Entry => {
            cut.text(cells[0]).and_then(sides).is_none() && (cells.len() == width || !is_wordy)
        }
        _ if rows_are_labelled => !is_over_header && (cells.len() == width || !is_wordy),
        _ => !is_wordy && (width..=width + 1).contains(&cells.len()),
    };
    is_one_phrase || prose > 0 && !could_be_row
}

/// Whether `edge`, beside the cells of `body` in a table `depth` across, is labels and not entries.
fn are_labels<'a>(
    cut: &Cut,
    edge: &[Cell],
    mut body: impl Iterator<Item = &'a Cell>,
    depth: usize,
) -> bool {
    if !edge.iter().all(|&cell| cut.word(cell).is_label()) {
        return false;
    }
    let names: Vec<&str> = edge.iter().filter_map(|&cell| cut.text(cell)).collect();
    if names.len() == 1 {
        return cut.word(edge[0]) == Word::Prose;
    }
    let is_unknown = |name: &&str| matches!(name.as_bytes(), [b's'..=b'z']);
    // `x y` over `1 2` may well be a square matrix in two variables.
    let could_be_entries = names.len() == depth && names.iter().all(is_unknown);
    let is_used = |&cell| {
        cut.text(cell).is_some_and(|text| word::names(text).any(|name| names[..2].contains(&name)))
            && cut.word(cell) != Word::Prose
    };
    names.iter().any(|name| *name != names[0]) && !could_be_entries && !body.any(is_used)
}

/// Whether `cells` are 0, 1, 2, … or 1, 2, 3, …
fn is_count(cells: &[Cell]) -> bool {
    (0..=1).any(|first| cells.iter().zip(first..).all(|(cell, n)| cell.integer() == Some(n)))
}

/// Whether row `i` is `,0,1,2` over numbered or labelled rows, as pandas writes it.
fn is_numbered_header(cut: &Cut, i: usize) -> bool {
    let header = cut.table.row(i);
    let column: Vec<Cell> = cut.table.rows().skip(i + 1).map(|row| row[0]).collect();
    let is_numbered_alike = || is_count(&column) && column[0].integer() == header[1].integer();
    cut.table.is_blank(header[0])
        && is_count(&header[1..])
        && (is_numbered_alike() || column.iter().all(|&cell| cut.word(cell).is_label()))
}

/// Without its index pandas still numbers the columns, and nothing tells that row from entries.
fn note_numbered_columns(cut: &mut Cut) {
    let first = cut.table.row(0);
    let is_striking = first.len() >= 3 || first.len() + 1 == cut.table.len();
    if is_striking && cut.table.len() > 1 && is_count(first) && cut.line(0).starts_with("0,1") {
        cut.note(cut.table.offset(0), "read the first row as entries, though it may be a header");
    }
}

/// Drops an empty margin, and the blanks that come from aligning columns with several tabs.
fn strip_blank_columns(cut: &mut Cut) {
    let table = &cut.table;
    if table.len() == 0 || !table.cells.iter().any(|&cell| table.is_blank(cell)) {
        return;
    }
    let blanks = |row| -> Vec<bool> { <[Cell]>::iter(row).map(|&c| table.is_blank(c)).collect() };
    let first = blanks(table.row(0));
    let has_holes = table.rows().all(|row| row.len() == first.len())
        && table.rows().any(|row| blanks(row) != first);
    let by_tabs = !(0..table.len()).any(|i| cut.line(i).contains([',', ';', '|']));
    if by_tabs && !has_holes {
        cut.table.retain(0, |table, _, cell| !table.is_blank(cell));
    } else if let margin @ 1.. = margin(cut, 0) {
        cut.note(cut.table.offset(0), "skipped the empty columns at the left");
        cut.table.retain(0, |_, j, _| j >= margin);
    }
}
