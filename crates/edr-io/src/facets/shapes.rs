//! The marks of other programs' files that have no heading, and are known by their shape alone.
//! As in [`super::marks`], each gives the row at which it shows.

use crate::Format;
use crate::cut::{Cell, Cut};
use crate::dialect::index::is_count;

fn natural(cell: Cell) -> Option<usize> {
    cell.integer()?.try_into().ok()
}

/// The length of the rows from `top` on, if there are any and they all have one.
fn width(cut: &Cut, top: usize) -> Option<usize> {
    let mut lengths = cut.table.rows().skip(top).map(<[_]>::len);
    lengths.next().filter(|&first| lengths.all(|length| length == first))
}

/// Triangle and TetGen: the numbers of elements, corners and attributes, over numbered rows.
pub(super) fn is_element_file(cut: &Cut) -> Option<usize> {
    let [count, corners, attributes] = <[Cell; 3]>::try_from(cut.table.row(0)).ok()?.map(natural);
    let fits = count? == cut.table.len() - 1
        && corners? > 2
        && width(cut, 1)? == 1 + corners? + attributes?;
    (fits && is_count(cut.table.rows().skip(1).map(|row| row[0]))).then_some(0)
}

/// Perseus: one number a line, for the dimension, each side, and then each cube.
pub(super) fn is_bitmap(cut: &Cut) -> Option<usize> {
    let cells = &cut.table.cells;
    cut.table.rows().all(|row| row.len() == 1).then_some(())?;
    let (sides, cubes) = cells[1..].split_at_checked(natural(cells[0]).filter(|&d| d > 1)?)?;
    // A negative side is a periodic one.
    let times = |n: usize, side: &Cell| n.checked_mul(side.integer()?.unsigned_abs() as usize);
    (sides.iter().try_fold(1, times)? == cubes.len() && cubes.len() > 3).then_some(0)
}

/// Regina's signature of n tetrahedra without boundary: a letter for n; then, three to a character,
/// n − 1 gluings to new tetrahedra and n + 1 to old ones; then two characters for each of the last.
pub(super) fn is_signature(cut: &Cut) -> Option<usize> {
    const DIGITS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-";
    let is_signature = |cell: Cell| {
        let word = cut.text(cell)?.split('_').next()?;
        let digits: Vec<usize> = word.chars().map(|c| DIGITS.find(c)).collect::<Option<_>>()?;
        let n = *digits.first()?;
        let (gluings, rest) = digits[1..].split_at_checked((2 * n).div_ceil(3))?;
        let kinds = gluings.iter().flat_map(|digit| [digit & 3, digit >> 2 & 3, digit >> 4]);
        let count = |kind| kinds.clone().filter(|&other| other == kind).count();
        (count(1) + 1 == n && count(2) == n + 1 && rest.len() == 2 * (n + 1)).then_some(0)
    };
    cut.table.rows().try_fold(0, |_, row| is_signature(*row.first()?))
}

/// Macaulay2 prints the facets as one row of monomials between bars: `| bcd acd abd abc |`.
pub(super) fn is_row_of_monomials(cut: &Cut) -> Option<usize> {
    let inside = cut.line(0).strip_prefix('|')?.strip_suffix('|')?;
    let is_product = |word: &str| word.matches(char::is_alphabetic).count() > 1;
    (cut.table.len() == 1 && !inside.contains('|') && cut.texts(&cut.table.cells).any(is_product))
        .then_some(0)
}

/// In CSV whose labels have blanks in them, a line with blanks and no separator may be one label.
pub(super) fn has_line_without_separator(cut: &Cut) -> Option<usize> {
    let is_phrase = |label: &str| label.contains(' ') && label.starts_with(char::is_alphanumeric);
    let is_spaced = |i: &usize| !cut.line(*i).contains([',', ';', '\t', '|', '"', '\'']);
    let rows = 0..if cut.format == Format::Rows { cut.table.len() } else { 0 };
    cut.texts(&cut.table.cells).any(is_phrase).then_some(())?;
    rows.clone().find(|&i| cut.line(i).contains([',', ';', '\t']))?;
    rows.filter(is_spaced).find(|&i| cut.table.row(i).len() > 1)
}

/// Lines of one number each, or a line with the number of the others, over rows of another length.
pub(super) fn has_preamble(cut: &Cut) -> Option<usize> {
    let (first, rest) = (cut.table.row(0), cut.table.len() - 1);
    let lone =
        cut.table.rows().take_while(|row| matches!(row, [n] if natural(*n).is_some())).count();
    let is_over_facets = (2..=3).contains(&lone) && width(cut, lone).is_some_and(|width| width > 2);
    let counts_rest =
        rest > 2 && first.len() <= 4 && first.iter().any(|&n| natural(n) == Some(rest));
    // METIS lists the neighbours of each vertex under the numbers of vertices and of edges.
    let is_graph = matches!(*first, [n, m] if rest > 2 && natural(n) == Some(rest) && natural(m).map(|m| 2 * m) == Some(cut.table.below(0).len()));
    (is_over_facets
        || is_graph
        || counts_rest && width(cut, 1).is_some_and(|width| width != first.len()))
    .then_some(0)
}

/// A symmetric table with zeros down its diagonal.
pub(super) fn has_distances(cut: &Cut) -> Option<usize> {
    let (table, n) = (&cut.table, cut.table.len());
    let is_zero = |cell: Cell| {
        cell.integer() == Some(0) || cut.is(cell, |text| text.trim_matches('0') == ".")
    };
    let are_same = |a: Cell, b: Cell| a == b || cut.text(a).is_some() && cut.text(a) == cut.text(b);
    let is_mirrored = |i: usize| {
        is_zero(table.row(i)[i]) && (0..i).all(|j| are_same(table.row(i)[j], table.row(j)[i]))
    };
    (n > 2 && table.row(0).len() == n && width(cut, 0)? == n && (0..n).all(is_mirrored))
        .then_some(0)
}
