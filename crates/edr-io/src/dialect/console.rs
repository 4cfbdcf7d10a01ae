//! A session pasted from a console: commands after prompts, each with what it printed.
//!
//! What is read is the result of the last command, or that command itself if it printed nothing.
//! A session that shows two different matrices is refused.

use std::ops::Range;

use super::title::{self, is_bare};
use super::wrapper;
use crate::cut::{Declared, Spelling};
use crate::error::quote;
use crate::pattern::{Pattern, pattern};
use crate::source::MAX_HEADING_LINES;
use crate::{Note, Result, Source};

/// The marks at the starts of lines. They are ASCII.
struct Console {
    prompt: Pattern,
    /// The prompt for a further line of the same command.
    more: Pattern,
    /// What stands before a result.
    label: Pattern,
    /// A line of the output that is no part of the result.
    aside: Pattern,
    /// How the entries of a result between bars are spelled.
    spelling: Spelling,
}

const NONE: &str = r"[^\s\S]";

const fn console([prompt, more, label, aside]: [&'static str; 4], spelling: Spelling) -> Console {
    Console {
        prompt: pattern(prompt),
        more: pattern(more),
        label: pattern(label),
        aside: pattern(aside),
        spelling,
    }
}

#[rustfmt::skip]
static CONSOLES: [Console; 11] = {
    use Spelling::{Compact, Usual};
    [
        // gp
        console([r"\?(?: |$)|(?:\([\d:]+\) )?gp ?>", NONE, r"%\d+ *=", r"(?:cpu )?time = .*"], Usual),
        // GAP
        console([r"gap>|brk>", ">", NONE, NONE], Usual),
        // Sage
        console(["sage:", r"\.{4}:", NONE, "(?:CPU times|Wall time): .*"], Usual),
        // Python
        console([">>>(?: |$)", r"\.{3}(?: |$)", NONE, NONE], Usual),
        // IPython, Jupyter and Mathematica
        console([r"In ?\[\d*\]:=?", r"\.{3}:", r"Out ?\[\d+\](?://(?:Matrix|Table|Input)Form)? ?[:=]", NONE], Usual),
        // Octave and MATLAB
        console([r">>(?: |$)|octave(?::\d+)?>", ">", NONE, NONE], Usual),
        // Macaulay2, which also puts the degree of each row before it
        console([r"i\d+ :(?: |$)", NONE, r"o\d+ =", r"o\d+ : [A-Z].*|\{[-\d, ]+\} +\|"], Compact),
        // Julia
        console(["julia>", NONE, NONE, NONE], Usual),
        // Maxima
        console([r"\(%i\d+\)", NONE, r"\(%o\d+\)", NONE], Usual),
        // polymake
        console([r"(?:polytope|topaz|common) >", r"\w+ \(\d+\)>", NONE, NONE], Usual),
        // R, Magma, Maple and Singular
        console([">(?: |$)", r"[>+.] ", NONE, NONE], Usual),
    ]
};

/// A command and what it printed, with the marks that lie within each.
#[derive(Default)]
struct Exchange {
    command: Part,
    result: Part,
    has_label: bool,
}

#[derive(Default)]
struct Part {
    range: Range<usize>,
    marks: Vec<Range<usize>>,
}

impl Part {
    /// Adds the line at `at`, whose first `mark` bytes are a mark.
    fn push(&mut self, at: usize, line: &str, mark: usize) {
        let end = at + line.len();
        if self.range.is_empty() {
            self.range = end - line[mark..].trim_ascii_start().len()..end;
        } else {
            self.range.end = end;
            self.marks.extend((mark > 0).then_some(at..at + mark));
        }
    }
}

/// The part of `source` to read, if it is a session.
pub(crate) fn excerpt(
    source: &Source,
    declared: &mut Declared,
    notes: &mut Vec<Note>,
) -> Result<Option<Source>> {
    static QUIT: Pattern = pattern(r"(?:quit|exit|q|\\q)(?:\(\))?;?$");
    static FIELD: Pattern = pattern(r".*?\b(GF\(\d+\)|ZZ/\d+)");
    let text = source.text();
    let Some(console) = recognise(source) else { return Ok(None) };
    let mut exchanges = split(source, console)?;
    let of = |part: &Part| &text[part.range.clone()];
    exchanges.retain(|Exchange { command, result, .. }| {
        !(result.range.is_empty() && (command.range.is_empty() || QUIT.matches(of(command))))
    });
    let Some((last, earlier)) = exchanges.split_last() else {
        return Err(source.unsupported(0, "this session shows no matrix"));
    };
    let is_printed = !last.result.range.is_empty();
    let part = if is_printed { &last.result } else { &last.command };
    if !if is_printed {
        of(part).contains([' ', '\n', ',', '[', '('])
    } else {
        wrapper::starts(of(part))
    } {
        let cause = "the last command of this session shows no matrix: paste up to one that does";
        return Err(source.unsupported(part.range.start, cause));
    }
    let is_rival = |other: &&Part| {
        let (words, own) = (of(other).split_whitespace(), of(part).split_whitespace());
        let has_rows = of(other).lines().any(|line| title::longest_run(line) > 1);
        (has_rows || wrapper::starts(of(other)) || of(other).starts_with('|')) && words.ne(own)
    };
    let commands = earlier.iter().filter(|_| !is_printed).map(|exchange| &exchange.command);
    if let Some(other) = earlier.iter().map(|e| &e.result).chain(commands).find(is_rival) {
        let cause = "this session shows more than one matrix: paste only the one to be read";
        return Err(source.unsupported(other.range.start, cause));
    }
    if is_printed && !last.command.range.is_empty() {
        let message = format!("read what {} printed", quote(of(&last.command)));
        notes.push(source.note(last.command.range.start, message));
    }
    let mut fields = exchanges.iter().rev().filter_map(|e| FIELD.captures(of(&e.command)));
    declared.ring = fields.next().map(|field| field[1].to_owned());
    let excerpt = source.excerpt(part.range.clone(), &part.marks)?;
    if excerpt.text().starts_with('|') {
        declared.spelling = console.spelling;
    }
    Ok(Some(excerpt))
}

/// The console whose prompt or label starts one of the first lines, or the last.
fn recognise(source: &Source) -> Option<&'static Console> {
    let last = source.text().trim_ascii_end().rsplit('\n').next();
    let lines = source.lines().map(|(_, line)| line).take(2 * MAX_HEADING_LINES).chain(last);
    let may_be_marked =
        |line: &&str| !is_bare(line) && line.bytes().take(20).any(|b| b"?>:=%".contains(&b));
    let lines: Vec<&str> = lines.filter(may_be_marked).collect();
    CONSOLES.iter().find(|console| {
        lines.iter().any(|line| console.prompt.matches(line) || console.label.matches(line))
    })
}

fn split(source: &Source, console: &Console) -> Result<Vec<Exchange>> {
    const MOST_EXCHANGES: usize = 10_000;
    let (mut done, mut now) = (Vec::new(), Exchange::default());
    // The brackets that the command has left open.
    let mut open = 0;
    let balance = |line: &str| {
        line.matches(['(', '[', '{']).count() as isize
            - line.matches([')', ']', '}']).count() as isize
    };
    let mut lines = source.lines().peekable();
    while let Some((at, line)) = lines.next() {
        let (prompt, label) = (console.prompt.length(line), console.label.length(line));
        let more = console.more.length(line);
        let is_typing =
            !now.command.range.is_empty() && now.result.range.is_empty() && !now.has_label;
        if is_typing && (open > 0 && label.is_none() || more.is_some() && prompt.is_none()) {
            now.command.push(at, line, more.unwrap_or(0));
            open += balance(line);
            continue;
        }
        if prompt.is_some() || label.is_some() && now.has_label {
            done.push(std::mem::take(&mut now));
        }
        if done.len() > MOST_EXCHANGES {
            return Err(source.unsupported(at, "this session is too long: paste only the matrix"));
        }
        if let Some(prompt) = prompt {
            now.command.push(at, line, prompt);
            open = balance(line);
            continue;
        }
        now.has_label |= label.is_some();
        let rest = line[label.unwrap_or(0)..].trim_ascii_start();
        if console.spelling == Spelling::Compact
            && let Some(end) = type_block(source, at, console)
        {
            while lines.next_if(|&(at, _)| at < end).is_some() {}
            continue;
        }
        match console.aside.length(rest) {
            Some(length) if length == rest.len() && label.is_none() => {}
            // The bar that follows a degree is kept.
            aside => {
                now.result.push(at, line, line.len() - rest.len() + aside.map_or(0, |n| n - 1))
            }
        }
    }
    done.push(now);
    Ok(done)
}

/// The end of the paragraph at `at`, if it is the type that Macaulay2 draws below a result.
fn type_block(source: &Source, at: usize, console: &Console) -> Option<usize> {
    const TALLEST: usize = 7;
    let (before, rest) = source.text().split_at(at);
    let is_drawn = |line: &&str| {
        let line = line.trim();
        !line.is_empty() && !line.contains(['|', '=']) && !console.prompt.matches(line)
    };
    let block = rest.split_inclusive('\n').take(TALLEST).take_while(is_drawn);
    let is_set_off = before.trim_end_matches(' ').ends_with("\n\n");
    (is_set_off && block.clone().any(|line| console.aside.matches(line.trim())))
        .then(|| at + block.map(str::len).sum::<usize>())
}
