//! LaTeX's matrix environments.

use super::brackets::skip_blanks;
use super::scan::split;
use super::table::Table;
use crate::{ErrorKind, Result, Source};

const BEGIN: &str = "\\begin{";

/// Whether `line` opens a matrix or an array.
pub(crate) fn starts(line: &str) -> bool {
    line.split_once(BEGIN)
        .is_some_and(|(_, name)| name.contains("matrix") || name.contains("array"))
}

/// Reads the environment that opens in the line at `start`.
pub(crate) fn read(source: &Source, start: usize, table: &mut Table) -> Result<()> {
    let text = source.text();
    let after = |at: usize, mark: &str| text[at..].find(mark).map(|i| at + i + mark.len());
    let name = after(start, BEGIN).ok_or_else(|| source.expected(start, "`\\begin{pmatrix}`"))?;
    let begin = name - BEGIN.len();
    let unclosed = || source.error(begin, ErrorKind::Unclosed("\\begin".to_owned()));
    let mut at = after(name, "}").ok_or_else(unclosed)?;
    if text[name..].starts_with("array") {
        at = after(at, "}").ok_or_else(unclosed)?;
    }
    let end = at + text[at..].find("\\end{").ok_or_else(unclosed)?;
    let tail = after(end, "}").ok_or_else(unclosed)?;
    // A factor or a transpose outside the environment would change the matrix.
    let head = text[start..begin].rfind('=').map_or(start, |i| start + i + 1);
    for outside in [head..begin, tail..text.len()] {
        let rest = text[outside.clone()].replace("\\left", "").replace("\\right", "");
        if rest.contains(|c: char| !c.is_whitespace() && !"$\\()[].,".contains(c)) {
            let at = skip_blanks(text, outside.start);
            return Err(source.expected(at, "nothing but brackets around the matrix"));
        }
    }
    for row in text[at..end].split("\\\\") {
        if !row.trim().is_empty() {
            split(text, at..at + row.len(), |b| b == b'&').for_each(|cell| table.push(text, cell));
            table.end_row(skip_blanks(text, at));
        }
        at += row.len() + 2;
    }
    Ok(())
}
