//! Entries given by position: what SMS and Matrix Market share.

use std::ops::Range;

use edr_ring::IntegralDomain;

use crate::cut::{Cell, Cut};
use crate::error::quote;
use crate::limits::MAX_SIDE;
use crate::{ErrorKind, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symmetry {
    General,
    Symmetric,
    Skew,
}

impl Symmetry {
    /// The entry across the diagonal from `value`, if the symmetry decides it.
    pub(super) fn image<R: IntegralDomain>(self, value: &R) -> Option<R> {
        match self {
            Self::General => None,
            Self::Symmetric => Some(value.clone()),
            Self::Skew => Some(value.negated()),
        }
    }

    /// Whether the type holds the images of `values`, as `i64` does not for its minimum.
    pub(super) fn has_images<R: IntegralDomain>(self, values: &[R]) -> bool {
        let integers = R::INTEGERS.filter(|_| self == Self::Skew);
        integers.is_none_or(|z| values.iter().all(|value| (z.narrow)(-(z.widen)(value)).is_some()))
    }
}

/// The entries of a matrix with their positions, counted from 0. Mirror images are left out.
#[derive(Clone, Debug)]
pub(super) struct Coordinates {
    pub(super) shape: (usize, usize),
    pub(super) symmetry: Symmetry,
    pub(super) positions: Vec<(u32, u32)>,
    pub(super) values: Vec<Cell>,
    /// Whether the file leaves its zeros out.
    pub(super) is_sparse: bool,
}

impl Coordinates {
    /// Reads `rows` of the table as `i j value`, or as `i j` if the file gives a `pattern`.
    pub(super) fn read(
        cut: &Cut,
        rows: Range<usize>,
        shape: (usize, usize),
        symmetry: Symmetry,
        pattern: bool,
    ) -> Result<Self> {
        cut.source.afford(rows.len(), 12)?;
        let mut positions = Vec::with_capacity(rows.len());
        let mut values = Vec::with_capacity(rows.len());
        for line in rows.clone() {
            let value = match (cut.table.row(line), pattern) {
                (&[_, _, value], false) => value,
                ([_, _], true) => Cell::from_integer(1),
                (_, false) => return Err(cut.expected(line, "a row, a column and a value")),
                (_, true) => return Err(cut.expected(line, "a row and a column")),
            };
            let (i, j) = (index(cut, line, 0, shape.0)?, index(cut, line, 1, shape.1)?);
            if symmetry == Symmetry::Skew && i == j && natural(cut, value) != Some(0) {
                return Err(cut.expected(line, "no diagonal entry in a skew-symmetric matrix"));
            }
            positions.push((i, j));
            values.push(value);
        }
        if let Some(k) = first_duplicate(cut, &positions, symmetry)? {
            let (i, j) = positions[k];
            let kind = ErrorKind::Duplicate(i as usize + 1, j as usize + 1);
            return Err(cut.error(rows.start + k, 0, kind));
        }
        Ok(Self { shape, symmetry, positions, values, is_sparse: true })
    }
}

/// The value of a cell such as `12` or `12.0`. One too large for the type counts as its maximum.
pub(super) fn natural(cut: &Cut, cell: Cell) -> Option<usize> {
    match cell.integer() {
        Some(n) => n.try_into().ok(),
        None => {
            let digits = crate::decimal::whole_number(cut.text(cell)?)?;
            (!digits.starts_with('-')).then(|| digits.parse().unwrap_or(usize::MAX))
        }
    }
}

fn index(cut: &Cut, line: usize, column: usize, size: usize) -> Result<u32> {
    let cell = cut.table.row(line)[column];
    match natural(cut, cell) {
        Some(index) if (1..=size).contains(&index) => Ok(index as u32 - 1),
        _ => {
            let (axis, index) = (["row", "column"][column], written(cut, cell));
            Err(cut.error(line, column, ErrorKind::OutOfRange { axis, index, size }))
        }
    }
}

fn first_duplicate(
    cut: &Cut,
    positions: &[(u32, u32)],
    symmetry: Symmetry,
) -> Result<Option<usize>> {
    let keys = positions.iter().map(|&(i, j)| {
        let (i, j) = if symmetry != Symmetry::General && i < j { (j, i) } else { (i, j) };
        u64::from(i) << 32 | u64::from(j)
    });
    let by_columns = keys.clone().map(|key| key.rotate_left(32));
    if keys.clone().is_sorted_by(|a, b| a < b) || by_columns.is_sorted_by(|a, b| a < b) {
        return Ok(None);
    }
    cut.source.afford(positions.len(), 8)?;
    let mut sorted: Vec<u64> = keys.clone().collect();
    sorted.sort_unstable();
    let twice = sorted.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0]);
    let second = |twice| keys.enumerate().filter(|&(_, key)| key == twice).nth(1);
    Ok(twice.and_then(second).map(|(k, _)| k))
}

fn written(cut: &Cut, cell: Cell) -> String {
    cell.integer().map_or_else(|| quote(cut.text(cell).unwrap_or("")), |n| n.to_string())
}

/// The shape in the first two cells of `line`.
pub(super) fn shape(cut: &Cut, line: usize) -> Result<(usize, usize)> {
    let side = |column| {
        let cell = cut.table.row(line)[column];
        match natural(cut, cell) {
            Some(side @ ..=MAX_SIDE) => Ok(side),
            Some(_) => Err(cut.error(line, column, ErrorKind::SideTooLong(written(cut, cell)))),
            None => Err(cut.expected(line, "the numbers of rows and columns")),
        }
    };
    Ok((side(0)?, side(1)?))
}
