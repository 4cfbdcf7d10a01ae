//! Removes what no format cares about, keeping every character in its line and column.

/// How many leading comments are kept; the ones that mean something come first.
const PREAMBLE_LINES: usize = 64;

#[derive(Default)]
pub(super) struct Cleaned {
    pub(super) text: String,
    /// Where a backslash joined two lines.
    pub(super) joins: Vec<usize>,
    /// The comments before any content, each with its offset.
    pub(super) preamble: Vec<(usize, String)>,
    /// A block comment that runs to the end of the file.
    pub(super) unclosed: Option<(usize, &'static str)>,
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

pub(super) fn clean(text: String) -> Cleaned {
    if plain_length(text.as_bytes()) == text.len() {
        return Cleaned { text, ..Cleaned::default() };
    }
    let mut out = Cleaned { text: String::with_capacity(text.len()), ..Cleaned::default() };
    let (mut rest, mut seen) = (text.as_str(), Seen::default());
    loop {
        let (plain, tail) = rest.split_at(plain_length(rest.as_bytes()));
        out.text.push_str(plain);
        let Some(c) = tail.chars().next() else { return out };
        rest = &tail[c.len_utf8()..];
        if let Some(next_line) = continuation(&out.text, tail) {
            out.joins.push(out.text.len());
            rest = next_line;
        } else if starts_line_comment(&out.text, tail) && !seen.update(&out.text).in_quotes {
            let end = tail.find(['\n', '\r', '\u{85}', '\u{2028}']).unwrap_or(tail.len());
            if !seen.content && out.preamble.len() < PREAMBLE_LINES {
                out.preamble.push((out.text.len(), tail[..end].to_owned()));
            }
            rest = &tail[end..];
        } else if c == '*' && out.text.ends_with(['(', '/']) && !seen.update(&out.text).in_quotes {
            rest = blank_block_comment(&mut out, rest);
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
}

/// What the output so far amounts to, brought up to date only when a comment may start.
#[derive(Default)]
struct Seen {
    length: usize,
    in_quotes: bool,
    content: bool,
}

impl Seen {
    fn update(&mut self, text: &str) -> &Self {
        for &b in &text.as_bytes()[self.length..] {
            self.in_quotes = (self.in_quotes ^ (b == b'"')) & (b != b'\n');
            self.content |= !b.is_ascii_whitespace();
        }
        self.length = text.len();
        self
    }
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

fn starts_line_comment(before: &str, tail: &str) -> bool {
    const FAILED_CELLS: [&str; 8] =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"];
    let starts_line = || {
        let before = before.trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    };
    let set_off = before.is_empty() || before.ends_with([' ', '\t', '\n', ']', '}', ';']);
    match tail.as_bytes() {
        [b'#', ..] => {
            let in_word = before.ends_with(char::is_alphabetic);
            // A spreadsheet fills a cell that is too narrow with `###`.
            let after = tail.bytes().take(64).skip_while(|&b| b == b'#').take(2);
            let is_cell = matches!(
                after.collect::<Vec<_>>()[..],
                [b',' | b';', next] if next.is_ascii_alphanumeric() || b"-\"".contains(&next)
            );
            !in_word && !is_cell && !FAILED_CELLS.iter().any(|cell| tail.starts_with(cell))
        }
        // PARI numbers its answers: `%3 = [1, 2; 3, 4]`.
        [b'%', b'0'..=b'9', ..] => {
            let after = tail[1..].trim_start_matches(|c: char| c.is_ascii_digit());
            set_off && !after.trim_start_matches([' ', '\u{a0}']).starts_with('=')
        }
        [b'%', ..] => set_off,
        // Julia's fractions are `1//2`.
        [b'/', b'/', ..] => {
            let denominator = tail[2..].trim_start_matches(' ').starts_with(char::is_numeric);
            set_off && (starts_line() || !denominator)
        }
        // PARI's comments, and Markdown's fences.
        [b'\\', b'\\', ..] | [b'`', b'`', b'`', ..] => starts_line(),
        _ => false,
    }
}

/// Blanks a `/* */` or `(* *)` comment whose first character is already in `out`.
fn blank_block_comment<'a>(out: &mut Cleaned, body: &'a str) -> &'a str {
    let (opening, closing) = if out.text.pop() == Some('(') { ("(*", "*)") } else { ("/*", "*/") };
    let Some((comment, rest)) = body.split_once(closing) else {
        out.unclosed = Some((out.text.len(), opening));
        return "";
    };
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
        '\u{feff}' | '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' => {
            return None;
        }
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => '-',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0)?,
        c if c.is_whitespace() => ' ',
        c => c,
    })
}
