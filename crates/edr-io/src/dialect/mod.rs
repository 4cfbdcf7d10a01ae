//! What the programs that print matrices put around them, in tables. Each row has a mark that the
//! text must show; nothing is taken for a dialect because it fits no other.
//!
//! | Table | Rows |
//! |---|---|
//! | [`console`] | prompts and the labels of results |
//! | [`foreign`] | what is refused, with the cause and a way out |
//! | [`wrapper`] | what may stand around a bracketed list |
//! | [`FORMATS`] | how each format starts |

mod blocks;
pub(crate) mod console;
pub(crate) mod exchange;
mod foreign;
pub(crate) mod index;
mod json;
pub(crate) mod title;
mod wrapper;

use crate::cut::json::{escaped_rows, keyed_rows};
use crate::cut::{Content, Cut, Declared, Spelling, Table, latex, lines};
use crate::pattern::{Pattern, pattern};
use crate::source::MAX_HEADING_LINES;
use crate::{Format, Options, Result, Source};
use exchange::{is_sms, market_banner};

/// Whether a format starts with a line, given the line and the text from there on.
type Starts = fn(&str, &str) -> bool;

const FORMATS: [(Format, Starts); 3] = [
    (Format::Sms, is_sms),
    (Format::Latex, |_, rest| latex::starts(rest)),
    (Format::Brackets, |_, rest| wrapper::starts(rest)),
];

/// Finds the part of `source` that holds the `content`, tells its format, and cuts it into cells.
pub(crate) fn cut(source: &Source, options: Options, content: Content) -> Result<Cut> {
    let (mut declared, mut notes) = (Declared::default(), Vec::new());
    let part = match json::member(source, content, &mut declared, &mut notes)? {
        None if market_banner(source).is_none() => {
            console::excerpt(source, &mut declared, &mut notes)?
        }
        member => member,
    };
    let source = part.unwrap_or_else(|| source.clone());
    let (told, start) = tell(&source);
    if options.format.is_none()
        && !matches!(told, Format::MatrixMarket | Format::Sms)
        && !declared.is_keyed
    {
        foreign::refuse(&source, content)?;
        if options.labels.is_none() && told == Format::Rows && content == Content::Matrix {
            refuse_prefix(&source)?;
        }
    }
    let format = if declared.is_keyed { Format::Triplets } else { options.format.unwrap_or(told) };
    let (table, may_have_labels) = (Table::new(content), format == Format::Rows);
    let mut cut =
        Cut { source, format, table, had_row_labels: false, may_have_labels, declared, notes };
    let outcome = fill(&mut cut, start, options);
    // A table that ran out of memory is incomplete, and any other fault may come of that.
    cut.table.check().map_err(|kind| cut.source.fail(kind))?;
    outcome.map(|()| cut)
}

/// Cuts the text, whose content begins at `start`.
fn fill(cut: &mut Cut, start: usize, options: Options) -> Result<()> {
    let source = &cut.source.clone();
    if cut.declared.is_keyed {
        return keyed_rows(source, &mut cut.table);
    }
    if cut.format == Format::Brackets && escaped_rows(source, &mut cut.table)? {
        return Ok(());
    }
    if !matches!(cut.format, Format::Brackets | Format::Latex) {
        lines::cut(source.text(), &mut cut.table);
        let is_table = cut.may_have_labels && options.labels.is_none();
        return if is_table { blocks::join(cut) } else { Ok(()) };
    }
    for (at, _) in source.lines().take_while(|&(at, _)| at < start) {
        cut.note_skipped(at);
    }
    if cut.format == Format::Brackets {
        return wrapper::read(source, start, cut);
    }
    cut.declared.spelling = Spelling::Tex;
    cut.may_have_labels = latex::read(source, start, &mut cut.table)?;
    Ok(())
}

/// The format of a text, and where its content starts after any title.
fn tell(source: &Source) -> (Format, usize) {
    let first = source.lines().next().map_or(0, |(at, _)| at);
    if market_banner(source).is_some() {
        return (Format::MatrixMarket, first);
    }
    for (at, line) in source.lines().take(MAX_HEADING_LINES) {
        if let Some((format, _)) = FORMATS.iter().find(|row| row.1(line, &source.text()[at..])) {
            return (*format, at);
        }
        if !title::is_title(line) {
            break;
        }
    }
    (Format::Rows, first)
}

/// Refuses a table whose first line past any title is assigned entries, or holds a factor or an
/// operator before a matrix. As a row it would be refused too, but not for that cause.
fn refuse_prefix(source: &Source) -> Result<()> {
    static PREFIX: Pattern = pattern(
        r"[A-Za-z]\w* *:?= *-?[\d.]+[ ,]|.*(?: [*/@]|[\w)]\*)$|[^\[{]*[-*/\d] *(?:\[\[|\{\{|\[-?\d+[ ,])",
    );
    const EXPECTED: &str =
        "only a title or `A =` before the matrix, as entries or a factor there would change it";
    let mut lines =
        source.lines().take(MAX_HEADING_LINES).skip_while(|line| title::is_title(line.1));
    let Some((at, line)) = lines.next() else { return Ok(()) };
    let opens_matrix = |(at, next): (usize, &str)| {
        next.starts_with(['[', '{'])
            && next.ends_with([']', '}', ',', ';'])
            && !next.starts_with("[,")
            || latex::starts(&source.text()[at..])
    };
    let is_prefix = line.contains(['[', '{', '=', '*', '/', '@']) && PREFIX.matches(line);
    if is_prefix || lines.next().is_some_and(opens_matrix) {
        return Err(source.expected(at, EXPECTED));
    }
    Ok(())
}
