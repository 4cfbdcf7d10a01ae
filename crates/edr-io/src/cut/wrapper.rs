//! What stands around the brackets: `A := Matrix(ZZ, 2, 2, […]);`.

use super::Cut;
use super::brackets::{self, close, opens_group, skip, skip_blanks};
use super::scan::{find, is_closing};
use super::table::Table;
use crate::error::quote;
use crate::limits::MAX_SIDE;
use crate::word::is_variable;
use crate::{ErrorKind, Result, Source};

/// The functions known to leave their argument as it is, unlike `transpose` or `diag`.
const WRAPPERS: [&str; 21] = [
    "matrix",
    "mat",
    "array",
    "asarray",
    "asmatrix",
    "tensor",
    "immutablematrix",
    "immutabledensematrix",
    "mutablematrix",
    "mutabledensematrix",
    "matrixform",
    "int",
    "int64",
    "int128",
    "bigint",
    "any",
    "zz",
    "qq",
    "simplicialcomplex",
    "simplicial_complex",
    "sc",
];

fn name_end(text: &str, at: usize) -> usize {
    let rest = text[at..].trim_start_matches(|c: char| c.is_alphanumeric() || "_.%".contains(c));
    text.len() - rest.len()
}

/// The offset after `A =`, `A :=`, `%1 =` or `Out[1]:`, or `at` if there is none.
fn skip_assignment(text: &str, at: usize) -> usize {
    let mut end = name_end(text, at);
    if text[at..].starts_with("Out[") {
        end = skip(text, end, b"[]0123456789");
    }
    let sign = skip(text, end, b" \t");
    let signs =
        [":=", "=", "<-", ":"].into_iter().find(|s| end > at && text[sign..].starts_with(s));
    signs.map_or(at, |s| skip_blanks(text, sign + s.len()))
}

/// The bracket that follows the name of a wrapper at `at`.
fn wrapper(text: &str, at: usize) -> Option<usize> {
    let end = name_end(text, at);
    let name = text[at..end].rsplit('.').next()?;
    let bracket = skip(text, end, b" ");
    let known = WRAPPERS.iter().any(|wrapper| wrapper.eq_ignore_ascii_case(name));
    let next = &text[bracket..];
    // After a space only `matrix {{` is a call; `Matrix (3 by 3)` is a title.
    let opens =
        if bracket == end { next.starts_with(['(', '[', '{']) } else { next.starts_with('{') };
    (known && opens).then_some(bracket)
}

/// Whether a bracketed matrix starts at `at`.
pub(crate) fn starts(text: &str, at: usize) -> bool {
    let at = skip_assignment(text, at);
    // R prints `[,1]` over its columns, and `(0,0) (0,1)` is an edge between two labels.
    let is_label = text[at..].starts_with("[,")
        || text[at..].starts_with('(')
            && find(text, at + 1..text.len(), is_closing)
                .is_some_and(|end| text[skip(text, end + 1, b" \t")..].starts_with('('));
    wrapper(text, at).is_some() || opens_group(text, at) && !is_label
}

/// Reads the bracketed matrix that starts at `start` and runs to the end of the text.
pub(crate) fn read(source: &Source, start: usize, cut: &mut Cut) -> Result<()> {
    let text = source.text();
    let (mut at, mut calls, mut sides) = (skip_assignment(text, start), Vec::new(), Vec::new());
    while let Some(bracket) = wrapper(text, at).filter(|_| calls.len() < 4) {
        at = bracket;
        if text[at..].starts_with('(') || text[at..].starts_with("[{") {
            calls.push(at);
            at = leading_arguments(source, skip_blanks(text, at + 1), &mut sides, cut);
        }
    }
    let table = &mut cut.table;
    if opens_group(text, at) {
        at = brackets::read(source, at, table)?;
    } else if let Some(end) = find(text, at..text.len(), is_closing).filter(|_| !calls.is_empty()) {
        // With no list, `matrix(0, 3)` is a shape, and PARI's `Mat(5)` is one entry.
        if !sides.is_empty() {
            sides.push(at..end);
        } else if text[..at].trim_end().ends_with("Mat(") {
            table.push(text, at..end);
            table.end_row(at);
        } else {
            return Err(source.expected(at, "a bracketed list of rows"));
        }
        at = end;
    } else {
        return Err(source.expected(at, "a bracketed list of rows"));
    }
    for &open in calls.iter().rev() {
        at = close(source, open, trailing_arguments(text, at))?;
    }
    let rest = text[at..].trim_matches([';', '$', ':', ',', '.', ' ', '\t', '\n']);
    match modulus(rest) {
        Some(p) => cut.declared_ring = Some(format!("GF({p})")),
        None if rest.is_empty() || is_one(rest) => {}
        None => return Err(source.expected(skip(text, at, b"; \t\n"), "the end of the matrix")),
    }
    let side = |range: std::ops::Range<usize>| match text[range.clone()].trim().parse() {
        Ok(side @ 0..=MAX_SIDE) => Ok(side),
        _ if !text[range.clone()].trim().bytes().all(|b| b.is_ascii_digit()) => {
            Err(source.expected(range.start, "a bracketed list of rows"))
        }
        _ => Err(source.error(range.start, ErrorKind::SideTooLong(quote(&text[range])))),
    };
    let sides: Vec<usize> = sides.into_iter().map(side).collect::<Result<_>>()?;
    cut.declared_shape = shape(source, start, &sides, &mut cut.table)?;
    Ok(())
}

/// Steps over the ring and the sides in `matrix(ZZ, 2, 2, …`.
fn leading_arguments(
    source: &Source,
    mut at: usize,
    sides: &mut Vec<std::ops::Range<usize>>,
    cut: &mut Cut,
) -> usize {
    let text = source.text();
    while text[at..].starts_with(char::is_alphanumeric)
        && let Some(end) = find(text, at..text.len(), |b| b == b',' || is_closing(b))
        && text.as_bytes()[end] == b','
        && !text[at..end].contains("[[")
    {
        if text[at..].starts_with(char::is_numeric) {
            sides.push(at..end);
        } else if sides.is_empty() && cut.declared_ring.is_none() {
            cut.declared_ring = Some(text[at..end].trim().to_owned());
        } else {
            break;
        }
        at = skip_blanks(text, end + 1);
    }
    at
}

/// Steps over `, dtype=object` and the like, which do not change the entries.
fn trailing_arguments(text: &str, mut at: usize) -> usize {
    loop {
        at = skip(text, at, b", \t\n");
        let harmless = ["dtype", "datatype", "sparse"].contains(&&text[at..name_end(text, at)]);
        match find(text, at..text.len(), |b| b == b',' || is_closing(b)) {
            Some(end) if harmless => at = end,
            _ => return at,
        }
    }
}

/// The prime in PARI's `* Mod(1, 7)` or GAP's `* One(GF(7))`.
fn modulus(suffix: &str) -> Option<u64> {
    let factor: String = suffix.strip_prefix('*')?.split_whitespace().collect();
    let between = |before, after| factor.strip_prefix(before)?.strip_suffix(after);
    between("Mod(1,", ")").or_else(|| between("One(GF(", "))"))?.parse().ok()
}

/// Whether `suffix` is GAP's `* One(x)`, which makes every entry a polynomial.
fn is_one(suffix: &str) -> bool {
    suffix.strip_prefix("* One(").and_then(|x| x.strip_suffix(')')).is_some_and(is_variable)
}

/// Checks the table against the `sides` given, cutting a flat list into rows.
fn shape(
    source: &Source,
    at: usize,
    sides: &[usize],
    table: &mut Table,
) -> Result<Option<(usize, usize)>> {
    let found = table.cells.len();
    let (rows, cols) = match *sides {
        [] => return Ok(None),
        [rows] => (rows, found.checked_div(rows).unwrap_or(0)),
        [rows, cols] => (rows, cols),
        _ => return Err(source.expected(at, "at most two sides before the entries")),
    };
    let expected = rows.saturating_mul(cols);
    if found != expected {
        return Err(source.error(at, ErrorKind::EntryCount { expected, found }));
    }
    if table.len() == 1 && found > 0 {
        table.reshape(rows, cols, at);
    } else if table.len() != rows && found > 0 {
        return Err(source.expected(at, "as many rows as the call declares"));
    }
    Ok(Some((rows, cols)))
}
