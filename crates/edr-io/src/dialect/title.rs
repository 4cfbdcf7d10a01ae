//! What may be skipped as a title: words, and never entries, an operator or a factor.

use crate::decimal::Decimal;
use crate::pattern::{Pattern, pattern};
use crate::word::{Word, is_variable};

/// Whether `line` may be a title over a matrix of unknown width.
pub(crate) fn is_title(line: &str) -> bool {
    let has_prose = || line.split([' ', '\t', ',']).any(|word| Word::of(word) == Word::Prose);
    // A letter that is usually an unknown may be a factor.
    let is_name = is_variable(line) && line.starts_with(|c| matches!(c, 'A'..='Z' | 'a'..='r'));
    let is_words = || !line.starts_with('[') && has_prose();
    stated_shape(line).is_some()
        || (line.ends_with([':', '=']) || is_name || is_setting(line) || is_words())
            && !holds_mathematics(line, 3)
}

/// The shape in the line that MATLAB puts over a matrix: `A = 3×3`, or `A = 2×3 int32 matrix`.
pub(crate) fn stated_shape(line: &str) -> Option<(usize, usize)> {
    static SHAPE: Pattern = pattern(
        r"[A-Za-z]\w* = (\d+)×(\d+)(?: u?int\d+| double| single| logical)?(?: matrix| array| row vector| column vector)?$",
    );
    let marks =
        SHAPE.captures(Some(line).filter(|line| line.contains('×') && line.contains('='))?)?;
    marks[1].parse().ok().zip(marks[2].parse().ok())
}

/// Whether `line` is `n = 3`, `R = QQ[x]` or `name=torus`, which gives no part of the matrix.
fn is_setting(line: &str) -> bool {
    static SETTING: Pattern = pattern(
        r"(?:(?:[a-z]\w*|N) *= *\d+[,; ]*)+$|[A-Za-z]{3,} *= *(?:[A-Za-z][\w ]*|[,;|]?)$|\S+ *= *(?:ZZ?|QQ?|GF\(\d+\))(?:[/^\[ ]|$)",
    );
    line.contains('=') && SETTING.matches(line)
}

/// Whether `line`, over rows of `width` entries, may hold some of the matrix or an operation on it.
pub(crate) fn holds_mathematics(line: &str, width: usize) -> bool {
    static ASSIGNMENT: Pattern = pattern(r"[^\s=]*[^\s=<>] *(?:=|<-) *[^\s=,;]");
    static LIST: Pattern = pattern(r"(?:.*[^\w^])?[\[{] *-?\d+(?:[ ,;]+-?\d+)+");
    let line = line.trim_matches([' ', '\t', '"', ',', ';']);
    let count = |brackets: [char; 3]| line.matches(brackets).count();
    // In `--- Results ---` the signs are ornaments.
    let is_operator = |c| "*+-/^@&|\\·×".contains(c) && !line.starts_with(c);
    line.ends_with(is_operator)
        || count(['(', '[', '{']) > count([')', ']', '}'])
        || line.contains("[[")
        || line.contains("{{")
        || longest_run(line) >= width.clamp(2, 3)
        || line.contains(['[', '{']) && LIST.matches(line)
        || line.contains(['=', '<']) && ASSIGNMENT.matches(line) && !(width > 1 && is_setting(line))
}

/// The most numbers in a row.
pub(super) fn longest_run(line: &str) -> usize {
    let words = line.split([' ', '\t', ',', ';', '|', '&', '=', ':', '"']);
    let runs = words.filter(|word| !word.is_empty()).scan(0, |run, word| {
        *run = if Decimal::parse(word).is_some() { *run + 1 } else { 0 };
        Some(*run)
    });
    runs.max().unwrap_or(0)
}

/// Whether `line` is nothing but numbers and lists of them, and so bears no mark.
pub(super) fn is_bare(line: &str) -> bool {
    line.bytes().take(400).all(|b| b.is_ascii_digit() || b" \t,;.-+[]{}\"M".contains(&b))
}
