//! The matrices of LaTeX and of plain TeX, and the tables of LaTeX.

use super::scan::{find, skip_blanks, split};
use super::table::Table;
use crate::pattern::prefix;
use crate::pattern::{Pattern, pattern};
use crate::{ErrorKind, Result, Source};

/// The start of a matrix, with its options and its list of columns.
static BEGIN: Pattern = pattern(concat!(
    r"\\begin ?\{(?<table>tabular)\}(?:\[\w\])?\s*\{|\\begin ?\{(?:array|NiceArray)\}(?:\[\w\])?\s*\{",
    r"|\\begin ?\{\w*[mM]atrix(?:\*\}(?:\[\w\])?|\}(?:\[[lcr|]+\])?)|\\p?matrix\s*\{",
));

/// What may stand around a matrix. A factor or an exponent there would change it.
static SURROUND: Pattern = pattern(concat!(
    r"\s+|[$()\[\].,]|\\[\[\]()!,;]|\\(?:left|right|[bB]igg?[lr]?|displaystyle|centering|nonumber)\b",
    r"|\\[lr]brack\b|\\(?:label|tag|caption)\{[^{}]*\}|\\(?:begin|end)\{(?:document|center|math",
    r"|(?:equation|align|gather|displaymath|table)\*?)\}(?:\[[htbpH!]+\])?",
));

/// What may stand before the first entry of a row.
static RULE: Pattern = pattern(concat!(
    r"\s+|\[-?[\d.]+ ?(?:pt|ex|em|mm|cm|in)\]|\\(?:hline|hdashline|toprule|midrule|bottomrule)\b",
    r"|\\(?:cline|noalign)\{[^{}]*\}",
));

fn skip_all(mark: &Pattern, text: &str, mut at: usize) -> usize {
    while let Some(length) = mark.length(&text[at..]) {
        at += length;
    }
    at
}

/// The offset after what may come before a matrix: openings, and a name up to its `=`.
fn skip_head(text: &str, start: usize) -> usize {
    let at = skip_all(&SURROUND, text, start);
    let line = text[at..].lines().next().unwrap_or("");
    let head = line.split("\\begin").next().and_then(|head| head.split("matrix{").next());
    head.and_then(|head| head.rfind('='))
        .map_or(at, |sign| skip_all(&SURROUND, text, at + sign + 1))
}

/// Whether `text` starts with a matrix, or has one on its first line.
pub(crate) fn starts(text: &str) -> bool {
    let head = prefix(text, 1 << 12);
    let is_named = |line: &str| line.match_indices('\\').any(|(at, _)| BEGIN.matches(&line[at..]));
    head.contains('\\') && {
        let is_opened = head.starts_with(['\\', '$']) && is_named(head);
        is_opened
            || is_named(head.lines().next().unwrap_or(""))
            || BEGIN.matches(&head[skip_head(head, 0)..])
    }
}

/// Reads the matrix that the text from `start` on is, and tells whether it is a `tabular`.
pub(crate) fn read(source: &Source, start: usize, table: &mut Table) -> Result<bool> {
    const ALONE: &str =
        "nothing but brackets around the matrix, as a factor or a power would change it";
    let text = source.text();
    let begin = skip_head(text, start);
    let Some(marks) = BEGIN.captures(&text[begin..]) else {
        let has_one = text.contains("\\begin{");
        return Err(source.expected(begin, if has_one { ALONE } else { "`\\begin{pmatrix}`" }));
    };

    let unclosed = || source.error(begin, ErrorKind::Unclosed("\\begin".to_owned()));
    let brace = |at: usize| find(text, at..text.len(), |b| b == b'}').ok_or_else(unclosed);
    let mut at = begin + marks[0].len();
    let (end, tail) = if marks[0].starts_with("\\begin") {
        if marks[0].ends_with('{') {
            at = brace(at)? + 1;
        }
        let end = at + text[at..].find("\\end").ok_or_else(unclosed)?;
        (end, end + text[end..].find('}').ok_or_else(unclosed)? + 1)
    } else {
        brace(at).map(|end| (end, end + 1))?
    };
    let rest = skip_all(&SURROUND, text, tail);
    if rest < text.len() {
        return Err(source.expected(rest, ALONE));
    }
    while at < end {
        at = skip_blanks(&text[..end], at);
        if text[at..].starts_with(['\\', '[']) {
            at = skip_all(&RULE, &text[..end], at);
        }
        let mut breaks = text[at..end].match_indices('\\').filter_map(|(k, _)| {
            let mark =
                ["\\\\", "\\cr"].into_iter().find(|mark| text[at + k..].starts_with(mark))?;
            Some((at + k, at + k + mark.len()))
        });
        let (row_end, next) = breaks.next().unwrap_or((end, end));
        if row_end > at {
            split(text, at..row_end, |b| b == b'&').for_each(|cell| table.push(text, cell));
            table.end_row(at);
        }
        at = next;
    }
    Ok(marks.name("table").is_some())
}
