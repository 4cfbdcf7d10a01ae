//! Takes titles, headers and an index off a table of facets.
//!
//! A word is a fair vertex, so a line is a title only if it stands apart from the rest.

use std::collections::HashSet;

use super::vertex::is_sentence;
use crate::cut::{Cell, Cut};
use crate::dialect::index;
use crate::dialect::title::holds_mathematics;
use crate::source::MAX_HEADING_LINES;
use crate::word::Word;
use crate::{Labels, Result};

/// The usual names of the two columns of a list of edges.
const ENDS: [[&str; 2]; 6] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["tail", "head"],
];

pub(super) fn strip(cut: &mut Cut, labels: Option<Labels>) -> Result<()> {
    let lines = if labels.is_none() { cut.table.len().min(3) } else { 0 };
    let is_above =
        |i: usize| i == 0 || cut.table.row(i - 1).iter().any(|&cell| cut.word(cell).is_label());
    let marks_index = |&i: &usize| index::is_header(cut, i, i + 1, 0) && !shares_a_label(cut, i);
    let indexed = (0..lines).take_while(|&i| is_above(i)).find(marks_index);
    if indexed.is_none() && !labels.is_some_and(|labels| labels.edges().1) {
        cut.table.drop_blanks();
    }
    let (top, left) = match (labels.map(Labels::edges), indexed) {
        (Some((top, left)), _) => (top.min(cut.table.len()), left),
        (None, Some(header)) => (header + 1, true),
        (None, None) if cut.table.is_plain() => (0, false),
        (None, None) => {
            let top = count(cut);
            (top, has_names(cut, top))
        }
    };
    for i in (0..top).filter(|_| labels.is_none()) {
        let is_weight = |name: &str| name.eq_ignore_ascii_case("weight") || name == "filtration";
        if i + 1 == top && cut.table.row(i).last().is_some_and(|&cell| cut.is(cell, is_weight)) {
            let cause = "the last column holds weights, which are not vertices: drop it";
            return Err(cut.source.unsupported(cut.table.offset(i), cause));
        }
        // `node1,node2,node3` is a fair header for triangles.
        let is_of_edges = i + 1 == top
            && !is_sentence(cut, i)
            && named_ends(cut, i).is_some_and(|[end, _]| !end.ends_with('1'));
        let names = cut.texts(cut.table.row(i)).filter(|name| !name.is_empty()).count();
        if is_of_edges && names > 2 && cut.table.row(top).len() > 2 + usize::from(left) {
            let cause = "this list of edges has further columns, which are not vertices: drop them";
            return Err(cut.source.unsupported(cut.table.offset(i), cause));
        }
        cut.note_skipped(cut.table.offset(i));
    }
    if left && labels.is_none() {
        cut.note(cut.table.offset(top), "skipped the first column, which holds row labels");
    }
    if top > 0 || left {
        cut.had_row_labels = left;
        let margin = cut.margin(top) + usize::from(left);
        cut.table.retain(top, |table, j, cell| j >= margin && !table.is_blank(cell));
    }
    Ok(())
}

/// Whether each row from `top` on starts with a name such as `F1:`, which is not also a vertex as
/// it would be in a list of neighbours.
fn has_names(cut: &Cut, top: usize) -> bool {
    let rows = cut.table.rows().skip(top);
    let name = |row: &[Cell]| {
        let name = cut.text(*row.first()?)?.strip_suffix(':');
        name.filter(|name| name.starts_with(char::is_alphabetic))
    };
    rows.clone().map(name).collect::<Option<HashSet<_>>>().is_some_and(|names| {
        let mut vertices = rows.flat_map(|row| cut.texts(&row[1..]));
        !names.is_empty() && !vertices.any(|vertex| names.contains(vertex))
    })
}

/// The names that row `i` has for the two ends of an edge.
fn named_ends(cut: &Cut, i: usize) -> Option<[&'static str; 2]> {
    let has = |name: &&str| cut.texts(cut.table.row(i)).any(|own| own.eq_ignore_ascii_case(name));
    ENDS.into_iter().find(|ends| ends.iter().all(has))
}

/// Whether a word of row `i` is met again below it.
fn shares_a_label(cut: &Cut, i: usize) -> bool {
    let words: HashSet<_> = cut.texts(cut.table.row(i)).filter(|word| !word.is_empty()).collect();
    !words.is_empty() && cut.texts(cut.table.below(i)).any(|word| words.contains(word))
}

/// The number of first lines that end in a colon, are sentences, name the ends of edges, or are
/// words over facets that have none.
fn count(cut: &mut Cut) -> usize {
    let (table, last) = (&cut.table, cut.table.len().saturating_sub(1));
    let count = |i, kind| cut.count(i, kind);
    let is_free_of = |kind, from| (from..=last).all(|i| count(i, kind) == 0);
    let may_go = |i| i < last && !holds_mathematics(cut.line(i), 3);
    // Excel names the separator of a CSV file in a line such as `sep=,`.
    let is_hint = |i| cut.line(i).len() == 5 && cut.line(i).starts_with("sep=");
    let is_marked = |i| is_hint(i) || cut.line(i).ends_with([':', '=']) || is_sentence(cut, i);
    // What stands over the header of a list of edges is a title, unless its words are vertices.
    let is_apart =
        |i| may_go(i) && (is_marked(i) || count(i, Word::Prose) > 0 && !shares_a_label(cut, i));
    let header = (0..last.min(MAX_HEADING_LINES)).find(|&i| named_ends(cut, i).is_some());
    let top = header.filter(|&header| (0..=header).all(is_apart)).map_or(0, |header| header + 1);
    let first = top + (top..MAX_HEADING_LINES).take_while(|&i| may_go(i) && is_marked(i)).count();
    let is_title = |i| may_go(i) && count(i, Word::Prose) > count(i, Word::Entry).min(1);
    let is_header = |i| {
        i + 1 < last
            && table.row(i).len() > 1
            && count(i, Word::Entry) == 0
            && is_free_of(Word::Prose, i + 1)
            && is_free_of(Word::Name, i + 1)
    };
    if is_title(first) && is_header(first + 1) && !shares_a_label(cut, first) {
        return first + 2;
    }
    let has_the_only_words =
        first < last && count(first, Word::Prose) > 0 && is_free_of(Word::Prose, first + 1);
    if has_the_only_words && is_title(first) || may_go(first) && is_header(first) {
        return first + 1;
    }
    if has_the_only_words {
        cut.note(cut.table.offset(first), "read this line as a facet, though it may be a title");
    }
    first
}
