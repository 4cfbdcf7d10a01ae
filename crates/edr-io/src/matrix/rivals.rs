//! Tables of numbers that are also something else. The plain reading is kept, with a note that
//! names the other, unless the other fits too well to be chance.

use crate::cut::{Cell, Cut};
use crate::dialect::exchange::sms_header;
use crate::dialect::index::is_count;
use crate::{Format, Result};

/// The table, and the number of names in a header that was taken off it.
struct Plain<'a> {
    cut: &'a Cut,
    header: Option<usize>,
    rows: usize,
    cols: usize,
}

type Mark = fn(&Plain) -> bool;

enum Verdict {
    Note(&'static str),
    Refuse(&'static str),
}
use Verdict::{Note, Refuse};

/// The first row whose mark the table shows is the one that counts.
#[rustfmt::skip]
const RIVALS: [(Mark, Verdict); 11] = [
    (|t| t.is_counted_triplets() && t.rows > 5 && !t.cut.line(0).contains(','),
        Refuse("this may be a sparse matrix as `rows cols entries` and triplets, or a matrix with three columns: choose with --format triplets or --format rows")),
    (|t| t.is_counted_triplets(),
        Note("read as a matrix with three columns, though it may be a sparse one: for that, use --format triplets")),
    (|t| t.is_open_sms().is_some_and(|kind| !"iI".contains(kind)) && !t.cut.line(0).contains(','),
        Refuse("this is SMS without its closing line `0 0 0`: is it cut off? If the letter is a variable, use --format rows")),
    (|t| t.is_open_sms().is_some(),
        Note("read as a matrix with three columns, though it may be SMS that is cut off")),
    (|t| t.is_sorted_triplets(),
        Note("read as a matrix with three columns, though it may list entries as `i j value`: for that, put `rows cols entries` above, and use --format triplets")),
    (|t| t.is_flint(),
        Note("read as one row, though it may be two sides and then the entries, as FLINT prints them: for that, put each row on a line")),
    (|t| t.header.is_none() && t.cols == 2 && t.rows > 2 && t.first() == [t.rows as i32 - 1, 2],
        Note("read the first row as entries, though it may be the shape: for that, use --labels top")),
    (|t| t.has_rule_below_first(),
        Note("read the row above the rule as entries, though it may be a header: for that, use --labels top")),
    (|t| t.has_numbered_columns(),
        Note("read the first row as entries, though it may be a header: for that, use --labels top")),
    (|t| t.has_numbered_rows(),
        Note("read the first column as entries, though it may be an index: for that, use --labels left or --labels both")),
    (|t| t.has_paragraphs(),
        Note("read all the rows as one matrix, though blank lines or comments set some apart")),
];

pub(super) fn weigh(cut: &mut Cut, header: Option<usize>) -> Result<()> {
    let table = &cut.table;
    let Some(first) = table.rows().next() else { return Ok(()) };
    let plain = Plain { cut, header, rows: table.len(), cols: first.len() };
    // Brackets leave open only the last question.
    let rivals = if cut.format == Format::Rows { &RIVALS[..] } else { &RIVALS[RIVALS.len() - 1..] };
    match rivals.iter().find(|(is_marked, _)| is_marked(&plain)) {
        Some((_, Refuse(cause))) => return Err(cut.source.unsupported(table.offset(0), cause)),
        Some((_, Note(message))) => cut.note(table.offset(0), *message),
        None => {}
    }
    Ok(())
}

impl Plain<'_> {
    /// The integers that the first row starts with.
    fn first(&self) -> Vec<i32> {
        self.cut.table.row(0).iter().take(3).map_while(|cell| cell.integer()).collect()
    }

    fn column(&self) -> impl Iterator<Item = Cell> + Clone {
        self.cut.table.rows().map(|row| row[0])
    }

    /// The first two cells of each row from `top` on, or −1 for what is not a short integer.
    fn positions(&self, top: usize) -> impl Iterator<Item = [i32; 2]> + Clone {
        self.cut.table.rows().skip(top).map(|row| [0, 1].map(|j| row[j].integer().unwrap_or(-1)))
    }

    /// Whether the rows below the first are positions in the shape that it gives.
    fn is_within_first(&self) -> bool {
        let [rows, cols, ..] = self.first()[..] else { return false };
        let counts_from = |low: i32| {
            self.positions(1)
                .all(|[i, j]| (low..rows + low).contains(&i) && (low..cols + low).contains(&j))
        };
        self.cols == 3 && self.rows > 1 && (counts_from(1) || self.rows > 5 && counts_from(0))
    }

    fn is_counted_triplets(&self) -> bool {
        self.first().get(2) == Some(&(self.rows as i32 - 1)) && self.is_within_first()
    }

    fn is_open_sms(&self) -> Option<char> {
        let (_, kind) = sms_header(self.cut.line(0))?;
        let mut below = self.cut.texts(self.cut.table.below(0));
        (self.is_within_first() && !below.any(|cell| cell.contains(kind))).then_some(kind)
    }

    fn is_sorted_triplets(&self) -> bool {
        let is_sorted = |top| {
            let positions = self.positions(top);
            positions.clone().all(|[i, j]| i >= 0 && j >= 0)
                && (positions.clone().is_sorted_by(|a, b| a < b)
                    || positions.map(|[i, j]| [j, i]).is_sorted_by(|a, b| a < b))
        };
        self.cols == 3 && self.rows > 5 && (is_sorted(0) || self.is_within_first() && is_sorted(1))
    }

    fn is_flint(&self) -> bool {
        let fills = |rows: i32, cols: i32| {
            rows > 0 && i64::from(rows) * i64::from(cols) + 2 == self.cols as i64
        };
        self.rows == 1
            && self.cols > 3
            && matches!(self.first()[..], [rows, cols, _] if fills(rows, cols))
    }

    /// A table in Markdown must have a header.
    fn has_rule_below_first(&self) -> bool {
        let table = &self.cut.table;
        let second = || self.cut.source.text()[table.offset(0)..table.offset(1)].lines().nth(1);
        self.header.is_none() && self.rows > 1 && second().is_some_and(|line| line.contains("--"))
    }

    /// Without its index pandas still numbers the columns.
    fn has_numbered_columns(&self) -> bool {
        let table = &self.cut.table;
        let is_small = |cell: &Cell| matches!(cell.integer(), Some(-1..=1));
        let is_striking = self.cols > 2
            || (self.rows > 2 || !self.cut.line(0).contains(' '))
                && !table.cells.iter().all(is_small);
        self.header.is_none()
            && self.rows > 1
            && self.first().starts_with(&[0, 1])
            && is_count(table.row(0).iter().copied())
            && is_striking
    }

    fn has_numbered_rows(&self) -> bool {
        let rises = || self.column().map(Cell::integer).is_sorted_by(|a, b| a.is_some() && a < b);
        let is_index = match self.header {
            Some(names) if names + 1 == self.cols => self.rows > 1 && rises(),
            Some(names) if names == self.cols => self.rows > 1 && is_count(self.column()),
            _ => self.rows > 2 && self.first().starts_with(&[0]) && is_count(self.column()),
        };
        is_index && self.cols > 1 && !self.cut.had_row_labels
    }

    /// Whether blank lines fall evenly between groups of several rows.
    fn has_paragraphs(&self) -> bool {
        let before = |i| &self.cut.source.text()[..self.cut.table.offset(i)];
        let is_apart = |&i: &usize| before(i).trim_end_matches(' ').ends_with("\n\n");
        let mut starts = (1..self.rows).filter(is_apart);
        starts.next().is_some_and(|height| {
            height > 1
                && self.rows.is_multiple_of(height)
                && starts.all(|i| i.is_multiple_of(height))
        })
    }
}
