//! Octave's `save -text`, whose comments say how the rows below are meant.

use super::coordinates::{Coordinates, Symmetry};
use super::market;
use crate::cut::Cut;
use crate::limits::MAX_SIDE;
use crate::{ErrorKind, Result};

/// The entries, unless the file is not Octave's or has them row by row.
pub(super) fn read(cut: &mut Cut) -> Result<Option<Coordinates>> {
    let source = &cut.source.clone();
    let count = |key| source.commented(key)?.1.parse::<usize>().ok();
    let sides = count("rows").zip(count("columns")).filter(|&(m, n)| m.max(n) <= MAX_SIDE);
    let (Some(_), Some((at, kind))) = (source.commented("name"), source.commented("type")) else {
        return Ok(None);
    };
    let lines = cut.table.len();
    match (kind, sides, count("nnz"), count("ndims")) {
        ("sparse matrix" | "sparse bool matrix", Some(sides), Some(expected), _) => {
            if lines != expected {
                return Err(source.error(at, ErrorKind::EntryCount { expected, found: lines }));
            }
            Coordinates::read(cut, 0..lines, sides, Symmetry::General, false).map(Some)
        }
        (.., Some(2)) if kind.ends_with(" matrix") || kind == "matrix" => {
            market::columns(cut).map(Some)
        }
        ("matrix" | "float matrix", Some(_), ..) => {
            cut.declared.shape = sides;
            Ok(None)
        }
        // Octave always states a size, but for a scalar or a range.
        (_, None, None, None)
            if !kind.contains("range") && source.commented("length").is_none() =>
        {
            Ok(None)
        }
        _ => Err(source.unsupported(at, "this type of Octave's is not read: save full(double(A))")),
    }
}
