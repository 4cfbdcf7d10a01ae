//! SMS: `rows cols M`, one `i j value` a line, and `0 0 0`.

use super::coordinates::{Coordinates, Symmetry, expected, natural, shape};
use crate::Result;
use crate::cut::{Cut, MAX_HEADING_LINES};

/// Whether `line` is two numbers and `M`. LinBox has other type letters, but those could be a
/// variable, so they count only if the `text` also ends as SMS does.
pub(crate) fn is_header(line: &str, text: &str) -> bool {
    let words = line.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty());
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let [rows, cols, kind] = words.take(4).collect::<Vec<_>>()[..] else { return false };
    let is_closed = || ["m", "I", "R", "P"].contains(&kind) && text.trim_end().ends_with("0 0 0");
    is_number(rows) && is_number(cols) && (kind == "M" || is_closed())
}

pub(super) fn read(cut: &mut Cut) -> Result<Coordinates> {
    let lines = cut.table.len();
    let header = (0..lines.min(MAX_HEADING_LINES))
        .find(|&i| is_header(cut.line(i), cut.source.text()))
        .unwrap_or(0);
    if lines == 0 || !matches!(cut.table.row(header), &[_, _, kind] if cut.word(kind).is_label()) {
        return Err(expected(cut, 0, "the SMS header `rows cols M`"));
    }
    (0..header).for_each(|i| cut.note_skipped(cut.table.offset(i)));
    let shape = shape(cut, header)?;
    let is_end = |&i: &usize| {
        let row = cut.table.row(i);
        row.len() == 3 && row.iter().all(|&cell| natural(cut, cell) == Some(0))
    };
    let end = (header + 1..lines).find(is_end);
    let rows = header + 1..end.unwrap_or(lines);
    let coordinates = Coordinates::read(cut, rows, shape, Symmetry::General, false)?;
    match end {
        None => Err(expected(cut, lines, "the closing line `0 0 0`")),
        Some(end) if end + 1 < lines => Err(expected(cut, end + 1, "nothing after `0 0 0`")),
        Some(_) => Ok(coordinates),
    }
}
