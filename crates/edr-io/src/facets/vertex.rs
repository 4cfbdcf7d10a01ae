//! What a vertex is: a number, a quoted string, a word, or a tuple that may follow a name.

use std::borrow::Cow;
use std::ops::Range;

use crate::cut::scan::{find, is_closing};
use crate::cut::{Cell, Cut};
use crate::decimal::{is_canonical, is_integer, whole_number};
use crate::error::quote;
use crate::{ErrorKind, Format, Result};

const STRAY: &str = "it has a stray bracket or quotation mark: is the file cut off?";

/// The label that stands in `piece`, in one spelling.
pub(super) fn label(cut: &Cut, piece: Range<usize>) -> Result<Cow<'_, str>> {
    let (source, at) = (&cut.source, piece.start);
    let (text, quoted) = (&source.text()[piece.clone()], quoted(cut, piece));
    let refuse = |reason| source.error(at, ErrorKind::NotAVertex { label: quote(text), reason });
    if let Some((inside, mark)) =
        quoted.filter(|quoted| cut.format == Format::Brackets && !quoted.0.is_empty())
    {
        return unescape(inside, mark).ok_or_else(|| refuse(STRAY));
    }
    let is_several = text.contains([' ', '\t', ','])
        && text.chars().all(|c| c.is_ascii_digit() || " \t,-".contains(c));
    if text.is_empty() || is_several {
        return Err(source.expected(at, "one vertex label between two separators"));
    }
    let bare = text.strip_prefix("np.int64(").and_then(|n| n.strip_suffix(')')).unwrap_or(text);
    // `1e2` is more likely a name than a hundred, and `1.10` is not `1.1`.
    let is_name = bare.contains(['e', 'E']) && !bare.contains(['.', '+'])
        || quoted.is_some() && is_integer(bare) && !is_canonical(bare);
    if let Some(digits) = whole_number(bare).filter(|_| !is_name) {
        return Ok(digits.into());
    }
    if let Some(reason) = quoted.is_none().then(|| fault(text)).flatten() {
        return Err(refuse(reason));
    }
    match quoted {
        // In CSV a quotation mark within a cell is doubled.
        Some((_, '"')) if text.split("\"\"").any(|part| part.contains('"')) => Err(refuse(STRAY)),
        Some((_, '"')) if text.contains('"') => Ok(text.replace("\"\"", "\"").into()),

        _ if text.starts_with(['(', '[', '{']) => Ok(without_blanks(text).into()),
        _ => Ok(text.into()),
    }
}

/// The string that JSON or Python means by what stands `inside` two of this quotation `mark`.
fn unescape(inside: &str, mark: char) -> Option<Cow<'_, str>> {
    if !inside.contains(['\\', '"']) || mark == '\'' && !inside.contains('\\') {
        return Some(inside.into());
    }
    let escaped =
        if mark == '"' { inside.into() } else { inside.replace("\\'", "'").replace('"', "\\\"") };
    // A backslash that starts no escape, as in `\sigma`, stands for itself.
    let is_whole = !inside.contains(mark) && !inside.ends_with('\\');
    serde_json::from_str::<String>(&format!("\"{escaped}\""))
        .ok()
        .map(Cow::from)
        .or(is_whole.then_some(inside.into()))
}

/// A tuple without the blanks that lie outside its strings.
fn without_blanks(tuple: &str) -> String {
    let mut open = None;
    let is_kept = |&c: &char| {
        if open == Some(c) {
            open = None;
        } else if open.is_none() && matches!(c, '"' | '\'') {
            open = Some(c);
        }
        open.is_some() || !c.is_whitespace()
    };
    tuple.chars().filter(is_kept).collect()
}

/// What stands between the quotation marks around `piece`, with its blanks, and the mark. Between
/// two quoted cells, a bare one has such marks around it too, but they close and open.
fn quoted(cut: &Cut, piece: Range<usize>) -> Option<(&str, char)> {
    let text = cut.source.text();
    let (before, after) =
        (text[..piece.start].trim_end_matches(' '), text[piece.end..].trim_start_matches(' '));
    let mark =
        before.chars().next_back().filter(|&c| matches!(c, '"' | '\'') && after.starts_with(c))?;
    let is_opening = before[..before.len() - 1]
        .bytes()
        .next_back()
        .is_none_or(|b| b"[({,;| \t\r\n".contains(&b));
    is_opening.then(|| (&text[before.len()..text.len() - after.len()], mark))
}

/// Why `text`, which is not in quotes, is no label.
fn fault(text: &str) -> Option<&'static str> {
    let (mut word, mut at) = (String::new(), 0);
    while let Some(open) = text[at..].find(['(', '[', '{']).map(|k| at + k) {
        let Some(close) = find(text, open + 1..text.len(), is_closing) else { return Some(STRAY) };
        if text[open..close].trim_ascii().len() == 1 && open == 0 || text[open..close].contains(':')
        {
            return Some("it is an empty list or a dictionary: keep only the vertices");
        }
        word.extend([&text[at..open], "_"]);
        at = close + 1;
    }
    word += &text[at..];
    let is_product =
        |w: &[u8]| w[1] == b'*' && w[0].is_ascii_alphanumeric() && w[2].is_ascii_alphanumeric();
    let is_arrow = |c| matches!(c, '←'..='⇿' | '\u{e000}'..='\u{f8ff}');
    let is_sign = |c: char| c.is_ascii_punctuation() && c != '_';
    Some(match word {
        _ if word.contains([')', ']', '}', '"']) => STRAY,
        _ if word.ends_with(':') => {
            "it may number a facet or start a list of neighbours: for the first, use --labels left"
        }
        _ if word.contains(['=', '<', '>', ';', ',', '|', '\\'])
            || word.contains(": ")
            || word.contains("--")
            || word.contains(is_arrow) =>
        {
            "it holds an operator or a separator: list the vertices of one facet a line, and put such a label in double quotes"
        }
        _ if word.contains("..") => "a range is read only as GAP writes it: list the vertices",
        _ if word.as_bytes().windows(3).any(is_product) => "it is a monomial: list its variables",
        _ if word.chars().all(is_sign) && !["+", "-", "*"].contains(&&*word) => {
            "it is a prompt or a sign: put such a label in double quotes"
        }
        _ if ["nan", "NaN", "NA", "<NA>", "None", "null", "fail"].contains(&&*word) => {
            "it marks a missing value: drop it, or put such a label in double quotes"
        }
        _ => return None,
    })
}

/// Drops what networkx and Sage write after the two ends of each edge: a dictionary, or `None`.
pub(super) fn drop_edge_data(cut: &mut Cut) {
    let is_data = |text: &str| {
        matches!(text, "None" | "{}")
            || text.starts_with('{') && text.ends_with('}') && text.contains(':')
    };
    let is_edge = |row: &[Cell]| row.len() == 3 && cut.is(row[2], is_data);
    if cut.table.len() > 0 && cut.table.rows().all(is_edge) {
        cut.note(cut.offset(0, 2), "read a list of edges, and skipped the data of each");
        cut.table.retain(0, |_, j, _| j < 2);
    }
}

/// Whether row `i` is English: a long word, and one of those that bind words together.
pub(super) fn is_sentence(cut: &Cut, i: usize) -> bool {
    const BINDING: [&str; 16] = [
        "the", "of", "with", "and", "on", "in", "for", "is", "are", "has", "have", "by", "at",
        "over", "not", "this",
    ];
    let row = cut.table.row(i);
    let pieces = row.iter().filter_map(|&cell| cut.table.piece(cell));
    let bare = pieces.filter(|piece| quoted(cut, piece.clone()).is_none());
    let words =
        bare.flat_map(|piece| cut.source.text()[piece].split(|c| c == ' ' && row.len() == 1));
    let is_binding = |word: &str| BINDING.iter().any(|known| known.eq_ignore_ascii_case(word));
    let is_long = |word: &str| word.len() > 4 && word.bytes().all(|b| b.is_ascii_alphabetic());
    words.clone().any(is_binding)
        && words.clone().any(is_long)
        && (row.len() > 2 || row.len() == 1 && words.count() > 2)
}
