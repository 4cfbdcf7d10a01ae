//! Removes what no format cares about, keeping every character in its line and column.

use serde_json::value::RawValue;

use super::comments::{Comment, Context, may_be_label};
use crate::ErrorKind;
use crate::limits::{afford, reserve};
use crate::pattern::prefix;

/// How many leading comments are kept; the ones that mean something come first.
const PREAMBLE_LINES: usize = 64;

#[derive(Clone, Default)]
pub(super) struct Cleaned {
    pub(super) text: String,
    /// Where a backslash joined two lines.
    pub(super) joins: Vec<usize>,
    /// The comments before any content, each with its offset.
    pub(super) preamble: Vec<(usize, String)>,
    /// A block comment that runs to the end of the file.
    pub(super) unclosed: Option<(usize, &'static str)>,
    /// The first comments that could as well be labels, each with its offset.
    pub(super) doubtful: Vec<(usize, String)>,
    /// The text as it was, if it is JSON whose strings may have been changed.
    pub(super) json: Option<String>,
}

/// Whether this byte can be copied without a look at its neighbours. It has no branch, so that
/// the search for the next other byte is vectorised.
fn is_plain(b: u8) -> bool {
    let printable = (b' '..0x7f).contains(&b) | (b == b'\n') | (b == b'\t');
    printable & (b != b'#') & (b != b'%') & (b != b'/') & (b != b'\\') & (b != b'*') & (b != b'`')
}

fn plain_length(bytes: &[u8]) -> usize {
    let is_clear = |chunk: &&[u8; 32]| chunk.iter().fold(true, |all, &b| all & is_plain(b));
    let clear = 32 * bytes.as_chunks().0.iter().take_while(is_clear).count();
    clear + bytes[clear..].iter().take_while(|&&b| is_plain(b)).count()
}

pub(super) fn clean(text: String) -> Result<Cleaned, ErrorKind> {
    if plain_length(text.as_bytes()) == text.len() {
        return Ok(Cleaned { text, ..Cleaned::default() });
    }
    // Only a no-break space grows, by a byte.
    let room = text.len() + text.len() / 64;
    afford(room, 1)?;
    let mut out = Cleaned { text: String::with_capacity(room), ..Cleaned::default() };
    let (mut rest, mut context) = (text.as_str(), Context::new(&text));
    loop {
        let (plain, tail) = rest.split_at(plain_length(rest.as_bytes()));
        out.text.push_str(plain);
        let Some(c) = tail.chars().next() else { break };
        rest = &tail[c.len_utf8()..];
        if let Some(next_line) = continuation(&out.text, tail) {
            reserve(&mut out.joins, 1)?;
            out.joins.push(out.text.len());
            rest = next_line;
        } else if let Some(comment) = context.comment(&out.text, tail) {
            rest = match comment {
                Comment::Line => drop_line_comment(&mut out, tail, context.has_content()),
                Comment::Block(marks) => blank_block_comment(&mut out, tail, marks),
            };
        } else if let Some(after) = after_colour(tail) {
            rest = after;
        } else if c == '\r' {
            // A doubled carriage return comes from translating line ends twice.
            if !rest.starts_with('\n') && !rest.starts_with("\r\n") {
                out.text.push('\n');
            }
        } else if is_group_separator(&out.text, c, rest) {
            out.text.push('\u{202f}');
        } else {
            out.text.extend(plain_form(c));
        }
    }
    if !text.is_ascii() || text.contains('\\') {
        out.json = as_json(text);
    }
    Ok(out)
}

/// `text` without its byte-order mark, if it is a JSON array or object with a string in it.
fn as_json(mut text: String) -> Option<String> {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    let may_be = text.trim_start().starts_with(['[', '{']) && text.contains('"');
    (may_be && serde_json::from_str::<&RawValue>(&text).is_ok()).then_some(text)
}

/// The next line, if `tail` starts with a backslash that continues this one. Two are LaTeX's.
fn continuation<'a>(before: &str, tail: &'a str) -> Option<&'a str> {
    let after = tail.strip_prefix('\\').filter(|_| !before.ends_with('\\'))?;
    let after = after.trim_start_matches([' ', '\t']);
    after.strip_prefix("\r\n").or_else(|| after.strip_prefix(['\n', '\r']))
}

/// What follows the terminal colour code that `tail` starts with, as `gp` writes them.
fn after_colour(tail: &str) -> Option<&str> {
    let code = tail.strip_prefix("\u{1b}[")?;
    code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix(['m', 'K'])
}

/// Gives what follows the comment that `tail` starts with.
fn drop_line_comment<'a>(out: &mut Cleaned, tail: &'a str, after_content: bool) -> &'a str {
    let end = tail.find(['\n', '\r', '\u{85}', '\u{2028}']).unwrap_or(tail.len());
    if out.doubtful.len() < PREAMBLE_LINES && may_be_label(&out.text, &tail[..end]) {
        out.doubtful.push((out.text.len(), tail[..end].chars().take(50).collect()));
    }
    if !after_content {
        keep(out, &tail[..end]);
    }
    &tail[end..]
}

fn keep(out: &mut Cleaned, comment: &str) {
    if out.preamble.len() < PREAMBLE_LINES {
        let start = prefix(comment, 1 << 10);
        out.preamble.push((out.text.len(), start.to_owned()));
    }
}

/// As [`drop_line_comment`], leaving blanks. Of `/*` and `(*`, one character is already in `out`.
fn blank_block_comment<'a>(
    out: &mut Cleaned,
    tail: &'a str,
    [opening, closing]: [&'static str; 2],
) -> &'a str {
    let body = tail.strip_prefix(opening).unwrap_or_else(|| {
        out.text.pop();
        &tail[1..]
    });
    let Some((comment, rest)) = body.split_once(closing) else {
        out.unclosed = Some((out.text.len(), opening));
        return "";
    };
    if out.text.len() < 1 << 10 && out.text.trim().is_empty() {
        keep(out, comment);
    }
    out.text.push_str("  ");
    out.text.extend(comment.chars().map(|c| if c == '\n' { c } else { ' ' }));
    out.text.push_str("  ");
    rest
}

/// Whether `c` is a typeset space inside a number such as 12 345, which must not split it in two.
fn is_group_separator(before: &str, c: char, after: &str) -> bool {
    matches!(c, '\u{a0}' | '\u{2009}' | '\u{202f}')
        && before.ends_with(|c: char| c.is_ascii_digit())
        && after.bytes().take(4).take_while(u8::is_ascii_digit).count() == 3
}

/// What a keyboard has for `c`, or nothing if `c` is invisible.
fn plain_form(c: char) -> Option<char> {
    Some(match c {
        '\u{feff}' | '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => return None,
        '\u{2060}' | '\u{2066}'..='\u{2069}' => return None,
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => '-',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0)?,
        c if c.is_whitespace() => ' ',
        c => c,
    })
}
