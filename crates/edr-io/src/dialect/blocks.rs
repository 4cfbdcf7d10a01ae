//! A wide matrix printed in blocks of columns, one below the other, as Octave and R do.

use std::ops::RangeInclusive;

use crate::Result;
use crate::cut::Cut;
use crate::pattern::{Pattern, pattern};
use crate::source::MAX_HEADING_LINES;

/// The line over a block, whose first and last numbers are those of its columns, and the number of
/// labels before each row.
static HEADERS: [(Pattern, usize); 2] = [
    (pattern(r"Columns \d+ (?:through|and) \d+:?$|Column \d+:?$"), 0),
    (pattern(r"\[,\d+\](?: +\[,\d+\])*"), 1),
];

fn columns(line: &str) -> Option<(RangeInclusive<usize>, usize)> {
    let mut headers = HEADERS.iter().filter(|_| line.starts_with(['C', '[']));
    let (_, labels) = headers.find(|(mark, _)| mark.matches(line))?;
    let mut numbers = line.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok());
    let first = numbers.next()?;
    Some((first..=numbers.next_back().unwrap_or(first), *labels))
}

/// Puts the blocks side by side, if there are any.
pub(super) fn join(cut: &mut Cut) -> Result<()> {
    let lines = if cut.table.is_plain() { 0 } else { cut.table.len() };
    let header = |i: usize| columns(cut.line(i));
    let Some(top) = (0..lines.min(MAX_HEADING_LINES)).find(|&i| header(i).is_some()) else {
        return Ok(());
    };
    cut.source.afford(cut.table.cells.len() + 8 * lines, 8)?;
    let height = (top + 1..lines).take_while(|&i| header(i).is_none()).count();

    let mut rows: Vec<_> =
        (0..top).map(|i| (cut.table.offset(i), cut.table.row(i).to_vec())).collect();
    rows.extend((1..=height).map(|i| (cut.table.offset(top + i), Vec::new())));
    let mut next = 1;
    for start in (top..lines).step_by(height + 1) {
        let block = header(start).filter(|(columns, _)| *columns.start() == next);
        let (columns, labels) =
            block.ok_or_else(|| cut.expected(start, "the next block of columns"))?;
        for (i, (_, row)) in (start + 1..).zip(&mut rows[top..]) {
            let cells = (i < lines).then(|| &cut.table.row(i)[labels..]);
            let cells = cells.filter(|cells| cells.len() == columns.clone().count());
            row.extend(
                cells.ok_or_else(|| cut.expected(i, "an entry for each column of the block"))?,
            );
        }
        next = columns.end().saturating_add(1);
    }
    cut.note_skipped(cut.table.offset(top));
    cut.table.clear();
    for (offset, row) in rows {
        cut.table.cells.extend(row);
        cut.table.end_row(offset);
    }
    Ok(())
}
