//! One row a line: plain text, CSV and TSV, and the bodies of SMS and Matrix Market files.

use std::ops::Range;

use rayon::prelude::*;

use super::integers;
use super::scan::{find, push_words, split};
use super::table::{Content, Table, trim};
use crate::pattern::prefix;
use crate::word::Word;

/// Cuts `text` into its lines and their cells. Lines with no content give no row.
///
/// A long text is cut in rounds. Each thread cuts a few parts into small tables that stay in its
/// cache, while those of the round before are appended to `table`.
pub(crate) fn cut(text: &str, table: &mut Table) {
    const PART: usize = 1 << 17;
    if text.len() < 4 * PART || rayon::current_num_threads() == 1 {
        return cut_part(text, 0..text.len(), table);
    }
    let mut at = 0;
    let parts = std::iter::from_fn(|| {
        let least = prefix(text, at + PART).len();
        let end = text[least..].find('\n').map_or(text.len(), |length| least + length + 1);
        Some(std::mem::replace(&mut at, end)..end).filter(|part| !part.is_empty())
    });
    let (parts, count) = (parts.collect::<Vec<_>>(), 4 * rayon::current_num_threads());
    let [mut fresh, mut done] = [(); 2].map(|()| vec![Table::new(table.content); count]);
    for round in parts.chunks(count).chain([&[][..]]) {
        let cut_one =
            |(small, part): (&mut Table, &Range<usize>)| cut_part(text, part.clone(), small);
        rayon::join(
            || done.iter_mut().for_each(|small| table.append(small)),
            || fresh.par_iter_mut().zip(round).for_each(cut_one),
        );
        std::mem::swap(&mut fresh, &mut done);
    }
}

fn cut_part(text: &str, Range { start: mut at, end }: Range<usize>, table: &mut Table) {
    while at < end {
        let first = table.cells.len();
        let quick = integers::row(text.as_bytes(), at, b'\n', table).map(|(end, _)| end);
        let end = quick.unwrap_or_else(|| {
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
        if separator == b'\t' && is_several(&text[cell.clone()], table.content) {
            push_words(text, cell, table);
        } else {
            table.push(text, cell);
        }
    }
}

/// Whether the blanks in a `cell` between tabs set things apart, unlike those in a label. The label
/// of a row starts with a word, and that of a vertex may have one anywhere, as `A Coruña` does.
fn is_several(cell: &str, content: Content) -> bool {
    let is_word = |word: &str| Word::of(word) == Word::Prose;
    let mut words = cell.split_ascii_whitespace();
    words.next().is_some_and(|first| !is_word(first))
        && (content == Content::Matrix || !words.any(is_word))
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
