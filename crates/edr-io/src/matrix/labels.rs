//! Takes titles, headers, row labels and empty margins off a table of rows.
//!
//! Only what cannot be an entry is taken off unasked, and always with a note. Whatever is in doubt
//! stays, and is then refused as an entry.

use crate::cut::{Cell, Cut, Spelling};
use crate::dialect::{index, title};
use crate::pattern::{Pattern, pattern};
use crate::source::MAX_HEADING_LINES;
use crate::word::{self, Word};
use crate::{ErrorKind, Labels, Result};

/// Gives the number of names in the header that it took off, if any.
pub(super) fn strip(cut: &mut Cut, labels: Option<Labels>) -> Result<Option<usize>> {
    if cut.table.len() == 0 {
        return Ok(None);
    }
    let (top, left) = match labels {
        Some(labels) => labels.edges(),
        None if starts_with_shape(cut) => {
            cut.note_skipped(cut.table.offset(0));
            (1, false)
        }
        None => find(cut)?,
    };
    let is_header =
        |&i: &usize| cut.count(i, Word::Entry) == 0 && !cut.line(i).ends_with([':', '=']);
    let header = top.checked_sub(1).filter(is_header).map(|i| filled(cut, cut.table.row(i)));
    if top > 0 || left {
        let margin = cut.margin(top);
        cut.had_row_labels = left;
        cut.table.retain(top, |_, j, _| j >= margin + usize::from(left));
    }
    strip_blank_columns(cut);
    Ok(header)
}

/// The sides in a line such as `3 4` or `3 x 4`.
fn sides(line: &str) -> Option<(usize, usize)> {
    let (rows, cols) = line.split_once(['x', '×']).or_else(|| line.split_once([' ', '\t', ',']))?;
    Some((rows.trim().parse().ok()?, cols.trim().parse().ok()?))
}

/// Whether the first line is the shape of the rest. Two numbers over two columns may be a row.
fn starts_with_shape(cut: &Cut) -> bool {
    let (first, rows) = (cut.table.row(0).len(), cut.table.len() - 1);
    let cols = cut.table.row(rows).len();
    first <= 3 && first != cols && sides(cut.line(0)) == Some((rows, cols))
}

/// How many rows are headings, and whether the first column holds labels.
fn find(cut: &mut Cut) -> Result<(usize, bool)> {
    let (last, is_plain) = (cut.table.len() - 1, cut.table.is_plain());
    let lines = if is_plain { 0 } else { last.min(MAX_HEADING_LINES) };
    let mut top = (0..lines).take_while(|&i| is_heading(cut, i)).count();
    let marks_index = |i: usize, below| index::is_header(cut, i, below, cut.margin(below));
    let mut left = top > 0 && marks_index(top - 1, top);
    if !left && top < last && marks_index(top, top + 1) {
        (top, left) = (top + 1, true);
    }
    // pandas prints the name of an index on a line of its own.
    left |= top > 1 && cut.table.row(top - 1).len() == 1 && marks_index(top - 2, top);
    for i in 0..top {
        read_summary(cut, i);
        cut.note_skipped(cut.table.offset(i));
    }
    let margin = cut.margin(top);
    if !left && !is_plain && cut.table.row(last).len() > margin + 1 {
        cut.source.afford(last, 24)?;
        let column: Vec<Cell> = cut.table.rows().skip(top).map(|row| row[margin]).collect();
        let rest = cut.table.rows().skip(top).flat_map(|row| &row[margin + 1..]);
        left = are_labels(cut, &column, rest, cut.table.row(last).len() - margin);
    }
    if top > 0 {
        check_header(cut, top)?;
    }
    if left {
        cut.note(cut.offset(top, margin), "skipped the first column, which holds row labels");
        let is_total = |label: &str| {
            ["total", "sum", "all"].iter().any(|word| label.eq_ignore_ascii_case(word))
        };
        if cut.is(cut.table.row(last)[margin], is_total) {
            cut.note(cut.table.offset(last), "read this row as entries, though it may be a total");
        }
    }
    Ok((top, left))
}

/// MATLAB and Julia state the shape over a matrix, and Julia then writes `⋅` for a zero.
fn read_summary(cut: &mut Cut, i: usize) {
    static SUMMARY: Pattern = pattern(r"(\d+[×x]\d+) [\w.]+[{(].*:$");
    if let Some(shape) = SUMMARY.captures(cut.line(i)).map(|marks| sides(&marks[1])) {
        (cut.declared.shape, cut.declared.spelling) = (shape, Spelling::Dotted);
    }
    cut.declared.shape = title::stated_shape(cut.line(i)).or(cut.declared.shape);
}

/// Refuses a header with a name over a column that is empty or absent.
fn check_header(cut: &Cut, top: usize) -> Result<()> {
    let (header, width) = (cut.table.row(top - 1), cut.table.row(top).len());
    let [names, entries] = [Word::Name, Word::Entry].map(|kind| cut.count(top - 1, kind));
    let is_padded =
        [',', ';'].iter().any(|&c| cut.line(top).ends_with(c) && cut.line(top - 1).contains(c));
    let is_header = names == header.len() || is_padded && entries == 0;
    if header.len() > width && is_header && cut.table.rows().skip(top).all(|row| row.len() == width)
    {
        let reason =
            "the header names this column, but it has no entries: fill it, or drop the name";
        let entry = cut.quote(header[width]);
        return Err(cut.error(top - 1, width, ErrorKind::Ambiguous { entry, reason }));
    }
    Ok(())
}

fn filled(cut: &Cut, row: &[Cell]) -> usize {
    row.iter().filter(|&&cell| !cut.table.is_blank(cell)).count()
}

/// Whether row `i` is a title or a header of names.
fn is_heading(cut: &Cut, i: usize) -> bool {
    let (row, last) = (cut.table.row(i), cut.table.row(cut.table.len() - 1));
    if title::stated_shape(cut.line(i)).is_some() {
        return true;
    }
    if title::holds_mathematics(cut.line(i), filled(cut, last)) {
        return false;
    }
    let cells: Vec<Cell> = row.iter().copied().filter(|&cell| !cut.table.is_blank(cell)).collect();
    let (entries, prose) = (cut.count(i, Word::Entry), cut.count(i, Word::Prose));
    let width = filled(cut, last);
    let line = cut.line(i).trim_start_matches(['"', ',', ';']);
    let is_one_phrase = cells.len() == 1 && width > 1 && title::is_title(line);
    if cells.is_empty() {
        return false;
    }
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
    let rows_are_labelled = cut.count(cut.table.len() - 1, Word::Prose) > 0;
    let labels = cut.texts(&cells).filter(|text| Word::of(text).is_label());
    let is_wordy = labels.flat_map(str::split_whitespace).count() >= entries.max(2);
    let is_over_header = cut.count(i + 1, Word::Entry) == 0;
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
    let names: Vec<&str> = cut.texts(edge).collect();
    if names.len() == 1 {
        return cut.word(edge[0]) == Word::Prose;
    }
    let is_unknown = |name: &&str| matches!(name.as_bytes(), [b's'..=b'z']);
    // `x y` over `1 2` may well be a square matrix in two variables.
    let could_be_entries = names.len() == depth && names.iter().all(is_unknown);
    let is_used = |&cell| {
        cut.is(cell, |text| word::names(text).any(|name| names[..2].contains(&name)))
            && cut.word(cell) != Word::Prose
    };
    names.iter().any(|name| *name != names[0]) && !could_be_entries && !body.any(is_used)
}

/// Drops an empty margin, and the blanks that come from aligning columns with several tabs.
fn strip_blank_columns(cut: &mut Cut) {
    let table = &cut.table;
    if !table.has_blanks() {
        return;
    }
    let blanks = |row| -> Vec<bool> { <[Cell]>::iter(row).map(|&c| table.is_blank(c)).collect() };
    let first = blanks(table.row(0));
    let has_holes = table.rows().all(|row| row.len() == first.len())
        && table.rows().any(|row| blanks(row) != first);
    let by_tabs = !(0..table.len()).any(|i| cut.line(i).contains([',', ';', '|', '&']));
    if by_tabs && !has_holes {
        cut.table.drop_blanks();
    } else if let margin @ 1.. = cut.margin(0) {
        cut.note(cut.table.offset(0), "skipped the empty columns at the left");
        cut.table.retain(0, |_, j, _| j >= margin);
    }
}
