//! Rows of fair labels that are, or may be, something other than facets.

use super::marks::*;
use super::shapes::*;
use crate::cut::Cut;
use crate::error::{ambiguous, quote};
use crate::{Format, Options, Result};

/// The row at which a mark shows, and what is then said.
type Rival = (fn(&Cut) -> Option<usize>, &'static str);

#[rustfmt::skip]
const REFUSED: [Rival; 11] = [
    (is_signature, "this is the signature of a triangulation, as Regina and SnapPy write it: list the facets of a subdivision"),
    (is_row_of_monomials, "these are facets as Macaulay2 prints them, as monomials: list the vertices of each, one facet a line"),
    (has_weights, "the last number of each row is a weight or a filtration, not a vertex: drop it"),
    (has_lone_call, "a call is not a vertex: write each facet as a plain list"),
    (has_list_among_lines, "this list stands among other things: keep the facets alone, one a line or all in one list"),
    (has_keywords, "every line starts with the same keyword or bullet: use --labels left to skip it, or --format rows if it is a vertex"),
    (has_joined_edges, "edges written with a dash are not read: list the two vertices of each"),
    (is_nested_deeper, "the lists are nested three deep, and share no vertex: give one list of facets"),
    (has_prose, "this line is words, not a facet: drop it, or make it a comment with `#`"),
    (has_coordinates, "these are the coordinates of points, not facets: list the vertices of each facet"),
    (has_line_without_separator, "this line may be one label with blanks or several: put a label in double quotes, and separators between two"),
];

/// Refused in rows of any labels, unless the caller says where the headings are.
#[rustfmt::skip]
const HEADED: [Rival; 2] = [
    (is_element_file, "these are the elements of a mesh by Triangle or TetGen, under counts and after an index: skip both with --labels both, and drop any attributes"),
    (is_bitmap, "this is a bitmap for Perseus, of cubes and not of simplices: use --image, or if these are points, use --format rows"),
];

#[rustfmt::skip]
const NOTED: [Rival; 13] = [
    (has_distances, "read the rows as facets, though they may be a matrix of distances"),
    (has_fractions, "read these numbers as labels, though they may be coordinates or weights"),
    (has_counts, "read this line as a facet, though it may hold counts: for that, use --labels top"),
    (has_preamble, "read this line as a facet, though it may hold counts or a dimension: for that, drop it"),
    (has_repeated_points, "read each line as a vertex alone, though some are repeated, as the values of a bitmap are"),
    (has_numbered_columns, "read this line as a facet, though it may be a header: for that, use --labels top"),
    (has_numbered_rows, "read the first column as vertices, though it may be an index or a count: for that, use --labels left"),
    (has_named_rows, "read the first column as vertices, though it may name the facets: for that, use --labels left"),
    (has_whole_weights, "read the last column as vertices, though it may be the weights of edges"),
    ONLY_POINTS,
    (has_keyword_lines, "read the words of this line as vertices, though they may be keywords, as none is met twice"),
    (has_lone_words, "read this line as a facet, though no other has a word in it"),
    (has_lone_header, "read this line as a facet, though it shares no vertex and may be a header: for that, use --labels top"),
];

const ONLY_POINTS: Rival = (
    has_only_points,
    "read each label as one vertex: the vertices of a facet need separators between them",
);

pub(super) fn weigh(cut: &mut Cut, options: Options) -> Result<()> {
    if cut.table.cells.is_empty() || options.format == Some(Format::Rows) {
        return Ok(());
    }
    let first = |rivals: &[Rival]| rivals.iter().find_map(|(mark, text)| Some((mark(cut)?, *text)));
    let is_unexplained = cut.format == Format::Rows && options.labels.is_none();
    let refused = if cut.table.is_plain() { None } else { first(&REFUSED) };
    if let Some((i, cause)) = refused.or_else(|| first(if is_unexplained { &HEADED } else { &[] }))
    {
        return Err(cut.source.unsupported(cut.line_offset(i), cause));
    }
    let noted: &[Rival] = match cut.format {
        Format::Brackets if cut.table.len() == 1 => &[ONLY_POINTS],
        _ if is_unexplained => &NOTED,
        _ => &[],
    };
    if let Some((i, note)) = first(noted) {
        cut.note(cut.line_offset(i), note);
    }
    Ok(())
}

/// A comment such as `#rust` may be a label. Among words it is noted, or refused if it stands in
/// the place of a cell. Among numbers only that place counts, and a number such as `#5` after a row.
pub(super) fn weigh_comments(cut: &mut Cut) -> Result<()> {
    let source = &cut.source.clone();
    let mut comments = source.doubtful_comments();
    if cut.format != Format::Rows || comments.clone().next().is_none() {
        return Ok(());
    }
    let has_words = cut.texts(&cut.table.cells).any(|label| label.contains(char::is_alphabetic));
    let in_cell = comments.clone().find(|&(at, _)| source.text()[..at].ends_with([',', ';']));
    if let Some((at, comment)) = in_cell.filter(|_| has_words) {
        let reason = "it may be a label or a comment: put a label in double quotes, and a blank before a comment";
        return Err(source.error(at, ambiguous(comment, reason)));
    }
    let is_number = |&(at, comment): &(usize, &str)| {
        comment[1..].starts_with(char::is_numeric) && source.text()[..at].ends_with([' ', '\t'])
    };
    if let Some((at, comment)) = in_cell.or(comments.find(|found| has_words || is_number(found))) {
        let advice = "if it is a label, put it in double quotes";
        cut.note(at, format!("skipped {} as a comment: {advice}", quote(comment)));
    }
    Ok(())
}
