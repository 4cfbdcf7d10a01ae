//! Tells the format of a text and cuts it into rows of cells. Matrices and facets share this.

mod brackets;
mod latex;
pub(crate) mod lines;
mod scan;
mod table;
mod wrapper;

pub(crate) use table::{Cell, Content, Table};

use crate::error::quote;
use crate::word::{self, Word};
use crate::{Error, ErrorKind, Format, Note, Result, Source};

/// The most lines of title and header that are looked through.
pub(crate) const MAX_HEADING_LINES: usize = 20;

#[derive(Clone, Debug)]
pub(crate) struct Cut {
    /// The text that the cells point into.
    pub(crate) source: Source,
    pub(crate) format: Format,
    pub(crate) table: Table,
    /// Whether a column of labels has been taken off the table.
    pub(crate) had_row_labels: bool,
    pub(crate) declared_shape: Option<(usize, usize)>,
    pub(crate) declared_ring: Option<String>,
    pub(crate) notes: Vec<Note>,
}

impl Cut {
    pub(crate) fn new(source: &Source, format: Option<Format>, content: Content) -> Result<Self> {
        let key = if content == Content::Matrix { "matrix" } else { "facets" };
        let (source, declared_ring) = json_member(source, key)?.unwrap_or((source.clone(), None));
        if source.text().trim_start().starts_with('⎡') {
            let cause = "a matrix drawn in two dimensions cannot be read: in SymPy, use print(M)";
            return Err(source.error(0, ErrorKind::Unsupported(cause)));
        }
        let (told, start) = tell(&source);
        let (format, text) = (format.unwrap_or(told), source.text());
        let mut cut = Self {
            source: source.clone(),
            format,
            table: Table::new(content),
            had_row_labels: false,
            declared_shape: None,
            declared_ring: None,
            notes: Vec::new(),
        };
        match format {
            Format::Brackets => wrapper::read(&source, start, &mut cut)?,
            Format::Latex => latex::read(&source, start, &mut cut.table)?,
            _ => lines::cut(text, &mut cut.table),
        }
        if matches!(format, Format::Brackets | Format::Latex) && !text[..start].trim().is_empty() {
            cut.note_skipped(brackets::skip_blanks(text, 0));
        }
        cut.declared_ring = cut.declared_ring.or(declared_ring);
        Ok(cut)
    }

    /// The text of a cell that is not a short integer.
    pub(crate) fn text(&self, cell: Cell) -> Option<&str> {
        self.table.text(self.source.text(), cell)
    }

    pub(crate) fn word(&self, cell: Cell) -> Word {
        self.text(cell).map_or(Word::Entry, Word::of)
    }

    /// The line in which row `i` starts.
    pub(crate) fn line(&self, i: usize) -> &str {
        self.source.text()[self.table.offset(i)..].lines().next().unwrap_or("").trim()
    }

    /// An error in the cell at `column` of row `i`.
    pub(crate) fn error(&self, i: usize, column: usize, kind: ErrorKind) -> Error {
        self.source.error(self.offset(i, column), kind)
    }

    /// Where the cell at `column` of row `i` starts, or else where the row does.
    pub(crate) fn offset(&self, i: usize, column: usize) -> usize {
        let start = self.table.offset(i);
        match self.table.row(i).get(column).map(|&cell| self.table.piece(cell)) {
            Some(Some(piece)) => piece.start,
            Some(None) if !matches!(self.format, Format::Brackets | Format::Latex) => {
                lines::column_offset(
                    self.source.text(),
                    start,
                    column + usize::from(self.had_row_labels),
                )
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

    /// Drops the blank cells that tabs or a margin leave, where cells have no columns to keep to.
    pub(crate) fn drop_padding(&mut self) {
        if !self.table.is_plain() && self.table.cells.iter().any(|&cell| self.table.is_blank(cell))
        {
            self.table.retain(0, |table, _, cell| !table.is_blank(cell));
        }
    }

    /// Refuses a printout with entries left out, before its ragged rows give a worse message.
    pub(crate) fn refuse_ellipsis(&self) -> Result<()> {
        const ELLIPSES: [&str; 9] =
            ["...", "..", "…", "⋮", "⋯", "⋱", "\\dots", "\\cdots", "\\vdots"];
        let cells = if self.table.is_plain() { &[][..] } else { &self.table.cells };
        let mut pieces = cells.iter().filter_map(|&cell| self.table.piece(cell));
        match pieces.find(|piece| ELLIPSES.contains(&&self.source.text()[piece.clone()])) {
            Some(piece) => Err(self.source.error(piece.start, ErrorKind::Ellipsis)),
            None => Ok(()),
        }
    }
}

/// The format of a text, and where its content starts after any title.
fn tell(source: &Source) -> (Format, usize) {
    let text = source.text();
    let first = brackets::skip_blanks(text, 0);
    if crate::matrix::market_banner(source).is_some() {
        return (Format::MatrixMarket, first);
    }
    let mut at = first;
    for _ in 0..MAX_HEADING_LINES {
        if wrapper::starts(text, at) {
            return (Format::Brackets, at);
        }
        let line = text[at..].lines().next().unwrap_or("");
        if latex::starts(line) {
            return (Format::Latex, at);
        }
        if crate::matrix::is_sms_header(line, text) {
            return (Format::Sms, at);
        }
        if !word::is_title(line) {
            break;
        }
        at = brackets::skip_blanks(text, at + line.len());
    }
    (Format::Rows, first)
}

/// The member `key` of a JSON object, or else its one table, with the ring that the object names.
fn json_member(source: &Source, key: &str) -> Result<Option<(Source, Option<String>)>> {
    let after_key = (|| {
        let object = source.text().trim_start().strip_prefix('{')?;
        Some(object.trim_start().strip_prefix('"')?.split_once('"')?.1)
    })();
    if !after_key.is_some_and(|rest| rest.trim_start().starts_with(':')) {
        return Ok(None);
    }
    let members = source.members()?;
    let tables: Vec<&Source> = members
        .values()
        .filter(|value| {
            let inside = value.text().strip_prefix('[');
            inside.is_some_and(|inside| inside.trim_start().starts_with(['[', ']']))
        })
        .collect();
    let ring = members.get("ring").map(|ring| ring.text().trim_matches('"').to_owned());
    match (members.get(key), &tables[..]) {
        (Some(member), _) | (None, &[member]) => Ok(Some((member.clone(), ring))),
        _ => Err(Error::in_file(
            source.name(),
            ErrorKind::Unsupported(
                "a JSON object must have one list of lists, or a member `matrix` or `facets`",
            ),
        )),
    }
}
