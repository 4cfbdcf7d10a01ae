//! Writing the rows of a matrix. What lies between the stored entries, zeros included, is copied in
//! runs from the text of a zero row.

use edr_dynamic::AnyMatrix;
use std::io;

use super::sink::Sink;
use crate::failure::{Failure, Result};
use crate::report::{print, sides};

/// A matrix of more entries would be over 8 GB of text.
const MOST_ENTRIES: u64 = 1 << 32;

/// The text of one row takes memory for each column.
const MOST_COLUMNS: usize = 1 << 26;

pub(super) fn check(name: &str, shape @ (rows, cols): (usize, usize)) -> Result<()> {
    if rows as u64 * cols as u64 <= MOST_ENTRIES && (cols <= MOST_COLUMNS || rows == 0) {
        return Ok(());
    }
    let cause = format!("{name} is {}, which is too large to write with its zeros", sides(shape));
    Err(Failure::new(cause).hint("--to sms or --to mtx writes only the nonzero entries"))
}

/// How a row is written.
pub(super) struct Layout<'a> {
    /// Before the first entry, between two, and after the last.
    pub(super) around: [&'a str; 3],
    pub(super) between_rows: &'a str,
    /// The least width of each column, if they are aligned.
    pub(super) widths: &'a [usize],
}

/// The matrix has at least one column.
pub(super) fn write(matrix: &AnyMatrix, layout: &Layout, out: &mut Sink) -> io::Result<()> {
    let ((rows, cols), [open, gap, close]) = (matrix.shape(), layout.around);
    if rows == 0 {
        return Ok(());
    }
    let (mut blank, mut ends) = (layout.between_rows.to_owned(), Vec::with_capacity(cols));
    for j in 0..cols {
        blank.push_str(if j == 0 { open } else { gap });
        blank.extend(
            std::iter::repeat_n(' ', layout.widths.get(j).map_or(0, |width| width - 1))
                .chain(['0']),
        );
        ends.push(blank.len());
    }
    blank.push_str(close);

    // The row in hand, and how much of its blank has been dealt with.
    let mut at = (0, layout.between_rows.len());
    let finish_rows_before = |i: usize, at: &mut (usize, usize), out: &mut Sink| {
        while at.0 < i {
            out.put([&blank[at.1..]])?;
            *at = (at.0 + 1, 0);
        }
        io::Result::Ok(())
    };
    print(matrix, |i, j, entry| {
        finish_rows_before(i, &mut at, out)?;
        let width = layout.widths.get(j).map_or(1, |&width| width.min(entry.chars().count()));
        out.put([&blank[at.1..ends[j] - width], entry])?;
        at.1 = ends[j];
        Ok(())
    })?;
    finish_rows_before(rows, &mut at, out)
}
