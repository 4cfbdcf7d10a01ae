//! Cuts a text into rows of cells, by the grammar of one format. Matrices and facets share this.

pub(crate) mod brackets;

mod integers;
pub(crate) mod json;
pub(crate) mod latex;
pub(crate) mod lines;
pub(crate) mod scan;
mod table;

pub(crate) use table::{Cell, Content, Table};

use crate::error::quote;

use crate::word::Word;
use crate::{Error, ErrorKind, Format, Note, Result, Source};

/// How the entries are spelled, where a mark tells.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Spelling {
    #[default]
    Usual,
    /// Macaulay2's `3x2` for 3·x².
    Compact,
    /// Julia's `⋅` for a zero that is not stored.
    Dotted,
    Tex,
}

/// What the text around the entries says of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declared {
    pub(crate) shape: Option<(usize, usize)>,
    /// A ring that is named, in the file's words.
    pub(crate) ring: Option<String>,
    /// The true name of the variable, where the entries use another.
    pub(crate) variable: Option<String>,
    pub(crate) spelling: Spelling,
    /// Whether the rows are JSON objects, with the index of a column as the key of each entry.
    pub(crate) is_keyed: bool,
}

/// A table with the text that it was cut from, and what has been learnt on the way.
#[derive(Clone, Debug)]
pub(crate) struct Cut {
    /// The text that the cells point into.
    pub(crate) source: Source,
    pub(crate) format: Format,
    pub(crate) table: Table,
    /// Whether a column of labels has been taken off the table.
    pub(crate) had_row_labels: bool,
    /// Whether the rows are those of a table, whose edges may hold labels.
    pub(crate) may_have_labels: bool,
    pub(crate) declared: Declared,
    pub(crate) notes: Vec<Note>,
}

impl Cut {
    /// The text of a cell that is not a short integer.
    pub(crate) fn text(&self, cell: Cell) -> Option<&str> {
        self.table.piece(cell).map(|piece| &self.source.text()[piece])
    }

    /// The texts of those `cells` that are not short integers.
    pub(crate) fn texts(&self, cells: &[Cell]) -> impl Iterator<Item = &str> + Clone {
        cells.iter().filter_map(|&cell| self.text(cell))
    }

    /// Whether `cell` is a text that passes the `test`.
    pub(crate) fn is(&self, cell: Cell, test: impl Fn(&str) -> bool) -> bool {
        self.text(cell).is_some_and(test)
    }

    pub(crate) fn word(&self, cell: Cell) -> Word {
        self.text(cell).map_or(Word::Entry, Word::of)
    }

    /// How many cells of row `i` look like this `kind` of word.
    pub(crate) fn count(&self, i: usize, kind: Word) -> usize {
        self.table.row(i).iter().filter(|&&cell| self.word(cell) == kind).count()
    }

    /// The cell as a message shows it.
    pub(crate) fn quote(&self, cell: Cell) -> String {
        cell.integer().map_or_else(|| quote(self.text(cell).unwrap_or("")), |n| format!("`{n}`"))
    }

    /// The line in which row `i` starts.
    pub(crate) fn line(&self, i: usize) -> &str {
        self.source.text()[self.table.offset(i)..].lines().next().unwrap_or("").trim()
    }

    /// The error that row `i`, or the end of the text if there is no such row, is not `expected`.
    pub(crate) fn expected(&self, i: usize, expected: &'static str) -> Error {
        self.source.expected(self.line_offset(i), expected)
    }

    /// Where row `i` starts, or the end of the text if there is no such row.
    pub(crate) fn line_offset(&self, i: usize) -> usize {
        if i < self.table.len() { self.offset(i, 0) } else { self.source.text().len() }
    }

    /// An error in the cell at `column` of row `i`.
    pub(crate) fn error(&self, i: usize, column: usize, kind: ErrorKind) -> Error {
        self.source.error(self.offset(i, column), kind)
    }

    /// Where the cell at `column` of row `i` starts, or else where the row does.
    pub(crate) fn offset(&self, i: usize, column: usize) -> usize {
        let (start, labels) = (self.table.offset(i), usize::from(self.had_row_labels));
        match self.table.row(i).get(column).map(|&cell| self.table.piece(cell)) {
            Some(Some(piece)) => piece.start,
            Some(None) if !matches!(self.format, Format::Brackets | Format::Latex) => {
                lines::column_offset(self.source.text(), start, column + labels)
            }
            _ => start,
        }
    }

    pub(crate) fn note(&mut self, at: usize, message: impl Into<String>) {
        self.notes.push(self.source.note(at, message.into()));
    }

    /// Notes that the line at `at` was taken for a title or a header.
    pub(crate) fn note_skipped(&mut self, at: usize) {
        let line = quote(self.source.text()[at..].lines().next().unwrap_or(""));
        self.note(at, format!("skipped the title or header {line}"));
    }

    /// The number of columns at the left that are blank in every row from `top` on.
    pub(crate) fn margin(&self, top: usize) -> usize {
        let blanks =
            |row: &[Cell]| row.iter().take_while(|&&cell| self.table.is_blank(cell)).count();
        let rows = if self.table.is_plain() { 0 } else { self.table.len() };
        (top..rows).map(|i| blanks(self.table.row(i))).min().unwrap_or(0)
    }

    /// Refuses a printout with entries left out, before its ragged rows give a worse message.
    pub(crate) fn refuse_ellipsis(&self) -> Result<()> {
        const ELLIPSES: [&str; 11] =
            ["...", "..", "…", "⋮", "⋯", "⋱", "\\dots", "\\ldots", "\\cdots", "\\vdots", "\\ddots"];
        let cells = if self.table.is_plain() { &[][..] } else { &self.table.cells };
        let mut pieces = cells.iter().filter_map(|&cell| self.table.piece(cell));
        match pieces.find(|piece| ELLIPSES.contains(&&self.source.text()[piece.clone()])) {
            Some(piece) => Err(self.source.error(piece.start, ErrorKind::Ellipsis)),
            None => Ok(()),
        }
    }
}
