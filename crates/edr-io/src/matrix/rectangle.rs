//! A matrix given row by row.

use super::{labels, rivals};
use crate::cut::Cut;
use crate::limits::MAX_SIDE;
use crate::{ErrorKind, Format, Options, Result, Source};

/// Takes the labels off a table, whose rows must then be equally long, and gives its shape.
pub(super) fn read(cut: &mut Cut, options: Options) -> Result<(usize, usize)> {
    let header = if cut.may_have_labels { labels::strip(cut, options.labels)? } else { None };
    let lines = if cut.may_have_labels && !cut.table.is_plain() { cut.table.len() } else { 0 };
    let is_sign = |&cell: &_| cut.text(cell) == Some("=");
    if let Some(i) = (1..lines).find(|&i| cut.table.row(i).iter().take(2).any(is_sign)) {
        let cause = "a second value starts here: a file must hold one matrix alone";
        return Err(cut.source.unsupported(cut.line_offset(i), cause));
    }
    let shape = shape(cut)?;
    if options.format.is_none() && options.labels.is_none() && shape.1 > 0 {
        rivals::weigh(cut, header)?;
    }
    Ok(shape)
}

fn shape(cut: &Cut) -> Result<(usize, usize)> {
    let table = &cut.table;
    let expected = table.rows().next().map_or(0, <[_]>::len);
    if let Some(i) = table.rows().position(|row| row.len() != expected) {
        let found = table.row(i).len();
        return Err(cut.error(i, expected, ErrorKind::RaggedRow { expected, found }));
    }
    let shape = match cut.declared.shape.or_else(|| commented_shape(&cut.source)) {
        Some((rows, cols)) if expected == 0 && (rows == 0 || cols == 0) => (rows, cols),
        _ if table.len() == 0 && cut.format == Format::Rows => {
            return Err(cut.source.fail(ErrorKind::Empty));
        }
        _ => (table.len(), expected),
    };
    if let Some(declared) = cut.declared.shape.filter(|&declared| declared != shape) {
        let kind = ErrorKind::Shape { declared, found: shape };
        return Err(cut.source.error(cut.line_offset(0), kind));
    }
    match shape.0.max(shape.1) {
        ..=MAX_SIDE => Ok(shape),
        side => Err(cut.source.fail(ErrorKind::SideTooLong(side.to_string()))),
    }
}

/// The shape in a comment such as `# shape: 0 x 3`, which is how a matrix with no entries is saved.
fn commented_shape(source: &Source) -> Option<(usize, usize)> {
    let (rows, cols) = source.commented("shape")?.1.split_once('x')?;
    Some((rows.trim().parse().ok()?, cols.trim().parse().ok()?))
}
