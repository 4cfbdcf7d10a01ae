//! Where a comment starts. Every comment sign is also an operator or a part of a label somewhere,
//! and there it must stay in the text.

use crate::pattern::prefix;
use crate::pattern::{Pattern, pattern};

pub(super) enum Comment {
    /// It runs to the end of the line.
    Line,
    /// It runs from the one mark to the other.
    Block([&'static str; 2]),
}

/// What the text so far amounts to, brought up to date only when a comment may start.
#[derive(Default)]
pub(super) struct Context {
    is_tex: bool,
    is_market: bool,
    length: usize,
    /// The quotation mark that is open on this line.
    quote: Option<u8>,
    depth: usize,
    /// The last byte that is not blank.
    last: Option<u8>,
}

impl Context {
    pub(super) fn new(text: &str) -> Self {
        let head = prefix(text, 1 << 12);
        let is_math = ["$$", "\\[", "\\("].iter().any(|mark| head.trim_start().starts_with(mark));
        Self {
            is_tex: is_math
                || ["\\begin", "\\pmatrix", "\\langle"].iter().any(|c| head.contains(c)),
            is_market: head.to_ascii_lowercase().contains("%matrixmarket"),
            ..Self::default()
        }
    }

    pub(super) fn has_content(&self) -> bool {
        self.last.is_some()
    }

    /// The comment that `tail` starts with, where `before` is the text that has been kept.
    pub(super) fn comment(&mut self, before: &str, tail: &str) -> Option<Comment> {
        let is_opening = tail.starts_with('*') && before.ends_with(['(', '/']);
        let is_sign = tail.starts_with(['#', '%', '\\', '`']) || tail.starts_with("//");
        if !(is_opening || is_sign) || self.update(before).quote.is_some() {
            return None;
        }
        let starts_line = || {
            let before = before.trim_end_matches([' ', '\t']);
            before.is_empty() || before.ends_with('\n')
        };
        let set_off = before.is_empty() || before.ends_with([' ', '\t', '\n', ']', '}', ';']);
        let is_line = match tail.as_bytes() {
            // `(*, 1)` and `a (*)` are labels.
            [b'*', b',', ..] => false,
            [b'*', b')', ..] if before.ends_with('(') => false,
            [b'*', ..] if before.ends_with('(') => return Some(Comment::Block(["(*", "*)"])),
            [b'*', ..] => return Some(Comment::Block(["/*", "*/"])),
            [b'%', b'{', b'\n' | b'\r', ..] if !self.is_tex && starts_line() => {
                return Some(Comment::Block(["%{", "%}"]));
            }
            [b'#', b'{', b'\n' | b'\r', ..] => return Some(Comment::Block(["#{", "#}"])),
            [b'#', b'=', b'\n' | b'\r', ..] => return Some(Comment::Block(["#=", "=#"])),
            [b'#', ..] => is_hash_comment(before, tail),
            [b'%', ..] if self.is_tex || self.is_market && set_off => {
                !before.ends_with("\\") || before.ends_with("\\\\")
            }
            [b'%', ..] => set_off && (starts_line() || !self.is_operator(tail)) && !is_label(tail),
            [b'/', ..] => set_off && (starts_line() || !self.is_operator(tail)),
            // PARI's comments, and Markdown's fences.
            [b'\\', b'\\', ..] => !self.is_tex && set_off && !parts_equations(before, tail),
            [b'`', b'`', b'`', ..] => starts_line(),
            _ => false,
        };
        is_line.then_some(Comment::Line)
    }

    /// Whether `tail` is the `% 7` of Python, the `//2` of Julia or Mathematica's `// Transpose`.
    fn is_operator(&self, tail: &str) -> bool {
        static REMAINDER: Pattern = pattern(r"% *(?:\d+|[a-z]) *;? *(?:[\r\n]|$)");
        static POSTFIX: Pattern = pattern(r"// *[A-Z][A-Za-z]* *(?:[\r\n;=\[]|//|$)");
        let follows =
            |closings: &[u8]| self.depth == 0 && self.last.is_some_and(|b| closings.contains(&b));
        match tail.strip_prefix("//") {
            Some(after) if after.trim_start_matches(' ').starts_with(char::is_numeric) => true,
            Some(_) => follows(b"}]") && POSTFIX.matches(tail),
            None => follows(b")]}") && REMAINDER.matches(tail),
        }
    }

    fn update(&mut self, text: &str) -> &Self {
        let bytes = text.as_bytes();
        for (at, &b) in bytes.iter().enumerate().skip(self.length) {
            match b {
                b'\n' => self.quote = None,
                _ if self.quote == Some(b) => self.quote = None,
                _ if self.quote.is_some() => {}
                b'"' => self.quote = Some(b),
                // Elsewhere it is a prime or an apostrophe.
                b'\'' if at == 0 || b"[({, \t\n".contains(&bytes[at - 1]) => self.quote = Some(b),
                b'(' | b'[' | b'{' => self.depth += 1,
                b')' | b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            if !b.is_ascii_whitespace() {
                self.last = Some(b);
            }
        }
        self.length = text.len();
        self
    }
}

/// Whether the `\\` that starts `tail` is TeX's line break between two equations.
fn parts_equations(before: &str, tail: &str) -> bool {
    let is_equation = |side: &mut dyn Iterator<Item = u8>| {
        let near: Vec<u8> = side.take(400).take_while(|b| !b"\r\n".contains(b)).collect();
        near.contains(&b'=') && !near.contains(&b'[')
    };
    is_equation(&mut before.bytes().rev()) && is_equation(&mut tail.bytes())
}

/// Whether `tail` starts with the number that PARI gives an answer: `%3 = [1, 2; 3, 4]`.
fn is_label(tail: &str) -> bool {
    let after = tail[1..].trim_start_matches(|c: char| c.is_ascii_digit());
    after.len() + 1 < tail.len() && after.trim_start_matches([' ', '\u{a0}']).starts_with('=')
}

fn is_hash_comment(before: &str, tail: &str) -> bool {
    const FAILED_CELLS: [&str; 8] =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"];
    // `v_#1`, `S2#S2` and `[#1, #2]` hold labels.
    let is_glued = tail[1..].starts_with(char::is_alphanumeric);
    let word = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let in_word = before.ends_with(|c: char| c.is_alphabetic() || c == '_')
        || is_glued && word.ends_with(|c: char| c.is_alphabetic() || "_^".contains(c))
        || tail[1..].starts_with(char::is_numeric)
            && before.ends_with(|c: char| c.is_numeric() || "[({,)".contains(c))
        || before.ends_with(')')
            && tail.bytes().take_while(u8::is_ascii_graphic).any(|b| b == b'=');
    // A spreadsheet fills a cell that is too narrow with `###`.
    let after = tail.bytes().take(64).skip_while(|&b| b == b'#').take(2);
    let is_cell = matches!(
        after.collect::<Vec<_>>()[..],
        [b',' | b';', next] if next.is_ascii_alphanumeric() || b"-\"".contains(&next)
    );
    !in_word && !is_cell && !FAILED_CELLS.iter().any(|cell| tail.starts_with(cell))
}

/// Whether a line `comment` could as well be a label, such as `#rust` or the end of `Apt # 5`: its
/// sign touches a word or the cell before it, or it may lie in a line of CSV.
pub(super) fn may_be_label(before: &str, comment: &str) -> bool {
    let starts_word = |text: &str| text.starts_with(char::is_alphanumeric);
    starts_word(comment.trim_start_matches(['#', '%', '/', '\\']))
        || before.ends_with(|c: char| !c.is_whitespace() && !"]}".contains(c))
        || before.bytes().rev().take_while(|&b| b != b'\n').any(|b| b == b',')
        || comment.split(',').skip(1).any(starts_word)
}
