//! One row a line: plain text, CSV and TSV, and the bodies of SMS and Matrix Market files.

use std::ops::Range;

use super::scan::{find, push_words, split};
use super::table::{Cell, Table, trim};
use crate::word::Word;

/// Cuts `text` into its lines and their cells. Lines with no content give no row.
pub(crate) fn cut(text: &str, table: &mut Table) {
    let mut at = 0;
    while at < text.len() {
        let first = table.cells.len();
        let end = integer_line(text.as_bytes(), at, &mut table.cells).unwrap_or_else(|| {
            table.cells.truncate(first);
            let end = text[at..].find('\n').map_or(text.len(), |length| at + length);
            any_line(text, at..end, table);
            while table.cells[first..].last().is_some_and(|&cell| table.is_blank(cell)) {
                table.cells.pop();
            }
            end
        });
        if table.cells.len() > first {
            table.end_row(at);
        }
        at = end + 1;
    }
}

/// The quick way through a line of short integers with one kind of separator. Gives its end.
fn integer_line(bytes: &[u8], mut at: usize, cells: &mut Vec<Cell>) -> Option<usize> {
    let skip_spaces = |at: usize| at + bytes[at..].iter().take_while(|&&b| b == b' ').count();
    let mut separator = None;
    at = skip_spaces(at);
    loop {
        let negative = *bytes.get(at)? == b'-';
        at += usize::from(negative);
        let (value, digits) = leading_digits(*bytes[at..].first_chunk()?)?;
        cells.push(Cell::from_integer(value * (1 - 2 * i32::from(negative))));
        at += digits;
        match *bytes[at..].first_chunk()? {
            [b'\n', _] => return Some(at),
            [b, b'-'..=b'9'] if Some(b) == separator => at += 1,
            _ => {
                let next = skip_spaces(at);
                let (found, after) = match *bytes.get(next)? {
                    b'\n' => return Some(next),
                    b @ (b',' | b';' | b'\t') => (b, skip_spaces(next + 1)),
                    _ if next > at => (b' ', next),
                    _ => return None,
                };
                at = (*separator.get_or_insert(found) == found).then_some(after)?;
            }
        }
    }
}

/// The value and the count of the digits that `bytes` starts with, found without a branch on each.
fn leading_digits(bytes: [u8; 8]) -> Option<(i32, usize)> {
    const EACH: u64 = u64::MAX / 0xff;
    let word = u64::from_le_bytes(bytes) ^ (0x30 * EACH);
    let above_nine = (word.wrapping_add(0x76 * EACH) | word) & (0x80 * EACH);
    let digits = above_nine.trailing_zeros() / 8;
    let word = word.checked_shl(64 - 8 * digits)?;
    let pairs = (word.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i32, digits as usize))
}

/// A line has one kind of separator, so that `1,5;2,5` and `1,000 2,000` fail and are not misread.
fn any_line(text: &str, mut line: Range<usize>, table: &mut Table) {
    line.end = line.start + text[line.clone()].trim_end_matches([' ', '\t', ',', ';']).len();
    let content = trim(text, line.clone());
    if is_rule(&text[content.clone()]) {
        return;
    }
    if let [b'|', .., b'|'] = text.as_bytes()[content.clone()] {
        line = content.start + 1..content.end - 1;
    }
    let occurs = |&s: &u8| {
        text.as_bytes()[line.clone()].contains(&s) && find(text, line.clone(), |b| b == s).is_some()
    };
    let Some(separator) = [b';', b'|', b',', b'\t'].into_iter().find(occurs) else {
        return push_words(text, line, table);
    };
    for cell in split(text, line, |b| b == separator) {
        let first = text[cell.clone()].split_ascii_whitespace().next();
        if separator == b'\t' && first.is_some_and(|first| Word::of(first) != Word::Prose) {
            push_words(text, cell, table);
        } else {
            table.push(text, cell);
        }
    }
}

/// Whether this is a horizontal rule.
fn is_rule(line: &str) -> bool {
    line.len() >= 3 && line.bytes().all(|b| b"-=+|: ".contains(&b))
}

/// Where the cell in `column` starts, in a line of numbers that starts at `offset`.
pub(crate) fn column_offset(text: &str, offset: usize, column: usize) -> usize {
    let cells = split(text, offset..text.len(), |b| b" \t,;\n".contains(&b));
    cells.filter(|cell| !cell.is_empty()).nth(column).map_or(offset, |cell| cell.start)
}
