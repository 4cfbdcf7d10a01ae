//! Matrix Market, in its array and coordinate forms, and triplets.

use super::coordinates::{Coordinates, Symmetry, natural, shape};
use crate::cut::Cut;
use crate::dialect::exchange::market_banner;
use crate::error::quote;
use crate::{ErrorKind, Result, Source};

struct Kind {
    is_array: bool,
    is_pattern: bool,
    symmetry: Symmetry,
}

fn kind(source: &Source) -> Result<Kind> {
    let Some((at, line)) = market_banner(source) else {
        return Err(source.expected(0, "the line `%%MatrixMarket matrix …`"));
    };
    let wrong = |expected| source.error(*at, ErrorKind::Syntax { expected, found: quote(line) });
    let lowered = line.trim_start_matches('%').trim_end_matches([',', ';']).to_lowercase();
    let [_, "matrix", form, field, symmetry] = lowered.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(wrong("`%%MatrixMarket matrix`, then a format, a field and a symmetry"));
    };
    let is_array = match form {
        "array" => true,
        "coordinate" => false,
        _ => return Err(wrong("the format `array` or `coordinate`")),
    };
    let is_pattern = match field {
        "integer" | "unsigned-integer" | "real" | "double" | "rational" => false,
        "pattern" if !is_array => true,
        "complex" => {
            return Err(source.unsupported(*at, "complex Matrix Market files are not supported"));
        }
        _ => return Err(wrong("the field `integer` or `real`, or `pattern` with coordinates")),
    };
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => return Err(wrong("the symmetry `general`, `symmetric` or `skew-symmetric`")),
    };
    Ok(Kind { is_array, is_pattern, symmetry })
}

pub(super) fn read(cut: &Cut) -> Result<Coordinates> {
    read_body(cut, kind(&cut.source)?)
}

/// Triplets are the body of a coordinate file.
pub(super) fn triplets(cut: &Cut) -> Result<Coordinates> {
    read_body(cut, Kind { is_array: false, is_pattern: false, symmetry: Symmetry::General })
}

/// Octave saves some matrices as the body of an array.
pub(super) fn columns(cut: &Cut) -> Result<Coordinates> {
    read_body(cut, Kind { is_array: true, is_pattern: false, symmetry: Symmetry::General })
}

fn read_body(cut: &Cut, Kind { is_array, is_pattern, symmetry }: Kind) -> Result<Coordinates> {
    let lines = cut.table.len();
    let count = match if lines == 0 { &[] } else { cut.table.row(0) } {
        [_, _] if is_array => None,
        &[_, _, count] if !is_array && natural(cut, count).is_some() => natural(cut, count),
        _ if is_array => return Err(cut.expected(0, "the size line `rows cols`")),
        _ => return Err(cut.expected(0, "the size line `rows cols entries`")),
    };
    let shape = shape(cut, 0)?;
    if symmetry != Symmetry::General && shape.0 != shape.1 {
        return Err(cut.expected(0, "a square shape for a symmetric or skew-symmetric matrix"));
    }
    let Some(count) = count else { return array(cut, shape, symmetry) };
    check_count(cut, count, lines - 1)?;
    Coordinates::read(cut, 1..lines, shape, symmetry, is_pattern)
}

/// The values go down each column, from the diagonal if there is a symmetry.
fn array(cut: &Cut, (rows, cols): (usize, usize), symmetry: Symmetry) -> Result<Coordinates> {
    let count = match symmetry {
        Symmetry::General => rows.saturating_mul(cols),
        Symmetry::Symmetric => rows.saturating_mul(rows + 1) / 2,
        Symmetry::Skew => rows.saturating_mul(rows.saturating_sub(1)) / 2,
    };
    // With several values a line the writer may have meant rows, and the matrix would be transposed.
    if let Some(line) = (1..cut.table.len()).find(|&line| cut.table.row(line).len() != 1) {
        return Err(cut.expected(line, "one value a line"));
    }
    check_count(cut, count, cut.table.len() - 1)?;
    let top = |j| match symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric => j,
        Symmetry::Skew => j + 1,
    };
    cut.source.afford(count, 12)?;
    let mut positions = Vec::with_capacity(count);
    positions.extend((0..cols as u32).flat_map(|j| (top(j)..rows as u32).map(move |i| (i, j))));
    let values = cut.table.cells[2..].to_vec();
    Ok(Coordinates { shape: (rows, cols), symmetry, positions, values, is_sparse: false })
}

/// Blames the first line too many, or the last line of too few.
fn check_count(cut: &Cut, expected: usize, found: usize) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    let line = found.min(expected.saturating_add(1));
    Err(cut.error(line, 0, ErrorKind::EntryCount { expected, found }))
}
