//! SMS: `rows cols M`, one `i j value` a line, and `0 0 0`.

use super::coordinates::{Coordinates, Symmetry, natural};
use crate::cut::Cut;
use crate::decimal::whole_number;
use crate::dialect::exchange::sms_header;
use crate::error::quote;
use crate::limits::MAX_SIDE;
use crate::source::MAX_HEADING_LINES;
use crate::{ErrorKind, Result};

pub(super) fn read(cut: &mut Cut) -> Result<Coordinates> {
    let lines = cut.table.len();
    let header =
        (0..lines.min(MAX_HEADING_LINES)).find_map(|i| Some((i, sms_header(cut.line(i))?)));
    let (top, (sides, _)) =
        header.ok_or_else(|| cut.expected(0, "the SMS header `rows cols M`"))?;
    let side =
        |column: usize| match whole_number(sides[column]).filter(|n| !n.starts_with('-')) {
            None => Err(cut.expected(top, "the numbers of rows and columns")),
            Some(digits) => digits.parse().ok().filter(|&side| side <= MAX_SIDE).ok_or_else(|| {
                cut.error(top, column, ErrorKind::SideTooLong(quote(sides[column])))
            }),
        };
    let shape = (side(0)?, side(1)?);
    (0..top).for_each(|i| cut.note_skipped(cut.table.offset(i)));
    // LinBox stops at the position (0, 0), whatever the value there.
    let is_end = |&i: &usize| matches!(cut.table.row(i), &[i, j, _] if natural(cut, i) == Some(0) && natural(cut, j) == Some(0));
    let end = (top + 1..lines).find(is_end);
    let rows = top + 1..end.unwrap_or(lines);
    let coordinates = Coordinates::read(cut, rows, shape, Symmetry::General, false)?;
    match end {
        None => Err(cut.expected(lines, "the closing line `0 0 0`")),
        Some(end) if end + 1 < lines && natural(cut, cut.table.row(end)[2]) != Some(0) => {
            Err(cut.expected(end, "indices that count from 1"))
        }
        Some(end) if end + 1 < lines => Err(cut.expected(end + 1, "nothing after `0 0 0`")),
        Some(_) => Ok(coordinates),
    }
}
