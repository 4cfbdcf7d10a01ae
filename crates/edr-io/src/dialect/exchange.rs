//! The first and last lines by which Matrix Market and SMS are known.

use crate::Source;

/// The offset and the text of the `%%MatrixMarket` line.
pub(crate) fn market_banner(source: &Source) -> Option<&(usize, String)> {
    source.preamble().iter().find(|(_, comment)| {
        let word = comment.trim_start_matches(['%', ' ']).split_whitespace().next();
        comment.starts_with('%')
            && word.is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
            && (comment.starts_with("%%") || comment.split_whitespace().count() == 5)
    })
}

const SEPARATORS: [char; 5] = [' ', '\t', ',', ';', '"'];

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(SEPARATORS).filter(|word| !word.is_empty())
}

/// The two numbers in a header of SMS, and the letter by which LinBox gives the type of the entries.
pub(crate) fn sms_header(line: &str) -> Option<([&str; 2], char)> {
    let line = line.trim_end_matches(SEPARATORS);
    let kind = line.chars().next_back().filter(|&c| "MmIiRrPp".contains(c))?;
    let [rows, cols] = words(&line[..line.len() - 1]).take(3).collect::<Vec<_>>()[..] else {
        return None;
    };
    [rows, cols].iter().all(|side| side.parse::<f64>().is_ok()).then_some(([rows, cols], kind))
}

/// Whether `line` starts SMS. A letter other than `M` could be a variable, so it counts only if
/// the `text` also ends as SMS does.
pub(super) fn is_sms(line: &str, text: &str) -> bool {
    sms_header(line).is_some_and(|(_, kind)| kind == 'M' || is_closed_sms(text))
}

pub(crate) fn is_closed_sms(text: &str) -> bool {
    let last = text.trim_end().rsplit('\n').next().unwrap_or("");
    words(last).eq(["0"; 3])
}
