//! Rows in brackets, as computer algebra systems and programming languages print them.
//!
//! Only two levels of brackets are structure; anything deeper is part of a cell. So nothing here
//! recurses, however the input nests.

use std::ops::Range;

use super::scan::{continues, find, is_closing, push_words};
use super::table::{Content, Table, trim};
use crate::{Error, ErrorKind, Result, Source};

/// How a group of cells may be cut.
#[derive(Clone, Copy, PartialEq)]
enum Cutting {
    /// Into rows too, at semicolons and line ends: `[1, 2; 3, 4]`.
    Rows,
    /// At commas, or at blanks if it has no comma.
    Cells,
    /// As `Cells`, in a list that uses commas, where `[x -1]` is one entry.
    CommaCells,
}

/// Reads the bracketed rows that start at `at`, and gives the offset after them.
pub(crate) fn read(source: &Source, at: usize, table: &mut Table) -> Result<usize> {
    let text = source.text();
    let inside = skip_blanks(text, at + 1);
    if opens_group(text, inside) {
        let first_end = find(text, inside + 1..text.len(), is_closing).unwrap_or(inside);
        let spaced = opens_group(text, skip_blanks(text, first_end + 1));
        let cutting = if spaced { Cutting::Cells } else { Cutting::CommaCells };
        let end = rows(source, inside, cutting, table)?;
        return close(source, at, skip(text, end, b",; \t\n"));
    }
    let end = group(source, at, Cutting::Rows, table)?;
    if text[end..].starts_with('~') && table.len() == 1 {
        table.reshape(table.cells.len(), 1, at);
        return Ok(end + 1);
    }
    if !opens_group(text, skip(text, end, b",; \t\n")) {
        return Ok(end);
    }
    *table = Table::new(table.content);
    rows(source, at, Cutting::Cells, table)
}

/// Reads groups, one row each, for as long as they come.
fn rows(source: &Source, mut at: usize, cutting: Cutting, table: &mut Table) -> Result<usize> {
    loop {
        let end = group(source, at, cutting, table)?;
        at = skip(source.text(), end, b",; \t\n");
        if source.text()[end..at].matches([',', ';']).count() > 1 && opens_group(source.text(), at)
        {
            return Err(source.expected(end, "one separator between two rows"));
        }
        if !opens_group(source.text(), at) {
            return Ok(end);
        }
    }
}

/// Reads the cells between the bracket at `open` and its partner.
fn group(source: &Source, open: usize, cutting: Cutting, table: &mut Table) -> Result<usize> {
    let text = source.text();
    let (mut start, mut row_start, mut has_comma) = (open + 1, open, false);
    loop {
        let end = cell_end(text, start, cutting).ok_or_else(|| unclosed(source, open))?;
        let (cell, stop) = (trim(text, start..end), text.as_bytes()[end]);
        start = end + 1;
        if stop == b',' {
            table.push(text, cell);
            has_comma = true;
            continue;
        }
        if stop == b';' && cutting != Cutting::Rows {
            return Err(source.expected(end, "the end of the row"));
        }
        let is_row = has_comma || !cell.is_empty() || cutting != Cutting::Rows;
        push_last(text, cell, has_comma, cutting, table);
        if is_row {
            table.end_row(row_start);
        }
        if is_closing(stop) {
            return close(source, open, end);
        }
        (row_start, has_comma) = (skip_blanks(text, start), false);
    }
}

fn push_last(text: &str, cell: Range<usize>, has_comma: bool, cutting: Cutting, table: &mut Table) {
    let is_polynomial = || {
        let cell = &text[cell.clone()];
        table.content == Content::Matrix
            && cell.contains(|c: char| c.is_alphabetic() && c != 'e')
            && cell.contains(['+', '-', '*'])
    };
    if !cell.is_empty() && (has_comma || cutting == Cutting::CommaCells && is_polynomial()) {
        table.push(text, cell);
    } else {
        push_words(text, cell, table);
    }
}

/// Where the cell that starts at `start` ends. A line end ends a row unless the line was wrapped.
fn cell_end(text: &str, start: usize, cutting: Cutting) -> Option<usize> {
    let stops =
        |b| b == b',' || b == b';' || is_closing(b) || b == b'\n' && cutting == Cutting::Rows;
    let mut at = skip_blanks(text, start);
    loop {
        let end = find(text, at..text.len(), stops)?;
        if text.as_bytes()[end] != b'\n' {
            return Some(end);
        }
        at = skip_blanks(text, end);
        if !text[at..].starts_with(',') && !continues(text[start..end].trim_end(), &text[at..]) {
            return Some(end);
        }
    }
}

/// Checks that the partner of the bracket at `open` is at `at`, and gives the offset after it.
pub(crate) fn close(source: &Source, open: usize, at: usize) -> Result<usize> {
    let text = source.text();
    let expected = match text.as_bytes()[open] {
        b'[' => "`]`",
        b'{' => "`}`",
        _ => "`)`",
    };
    match &text[at..] {
        "" => Err(unclosed(source, open)),
        rest if rest.starts_with(&expected[1..2]) => Ok(at + 1),
        rest if rest.starts_with("...") || rest.starts_with(['…', '⋮']) => {
            Err(source.error(at, ErrorKind::Ellipsis))
        }
        _ => Err(source.expected(at, expected)),
    }
}

fn unclosed(source: &Source, open: usize) -> Error {
    source.error(open, ErrorKind::Unclosed(source.text()[open..=open].to_owned()))
}

/// Whether a list starts at `at`. A round bracket is a list only if it holds a comma.
pub(crate) fn opens_group(text: &str, at: usize) -> bool {
    match text.as_bytes().get(at) {
        Some(b'[' | b'{') => true,
        Some(b'(') => find(text, at + 1..text.len(), |b| b == b',' || is_closing(b))
            .is_some_and(|end| text.as_bytes()[end] == b','),
        _ => false,
    }
}

pub(crate) fn skip(text: &str, at: usize, skipped: &[u8]) -> usize {
    at + text.as_bytes()[at..].iter().take_while(|b| skipped.contains(b)).count()
}

pub(crate) fn skip_blanks(text: &str, at: usize) -> usize {
    text.len() - text.as_bytes()[at..].trim_ascii_start().len()
}
