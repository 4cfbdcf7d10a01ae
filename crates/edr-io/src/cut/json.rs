//! Rows that only a parser of JSON cuts rightly: those of strings, and polymake's sparse ones.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::value::RawValue;

use super::table::{Cell, Table};
use crate::error::quote;
use crate::limits::MAX_SIDE;
use crate::{ErrorKind, Result, Source};

/// Where `value` stands in the `text` that it was parsed from.
fn range(text: &str, value: &RawValue) -> Range<usize> {
    let start = value.get().as_ptr().addr() - text.as_ptr().addr();
    start..start + value.get().len()
}

/// The items of the array that `text` is.
fn items(text: &str) -> Option<Vec<&RawValue>> {
    serde_json::from_str(text).ok()
}

/// Checks that there is memory to list the items of the arrays in `source`.
fn afford_items(source: &Source) -> Result<()> {
    source.afford(source.text().bytes().filter(|&b| b == b',').count(), 2 * size_of::<&RawValue>())
}

/// Cuts the text if it is an array of arrays with an escape in a string, and tells whether it is.
pub(crate) fn escaped_rows(source: &Source, table: &mut Table) -> Result<bool> {
    let text = source.text();
    if !text.contains('\\') {
        return Ok(false);
    }
    afford_items(source)?;
    let are_arrays = |rows: &Vec<&RawValue>| rows.iter().all(|row| row.get().starts_with('['));
    let Some(rows) = items(text).filter(are_arrays) else { return Ok(false) };
    for row in rows {
        items(row.get()).into_iter().flatten().for_each(|cell| table.push(text, range(text, cell)));
        table.end_row(range(text, row).start);
    }
    Ok(true)
}

/// Cuts polymake's `[{"0": 4}, {"2": 6}, {"cols": 3}]` into triplets, under their counts.
pub(crate) fn keyed_rows(source: &Source, table: &mut Table) -> Result<()> {
    let text = source.text();
    afford_items(source)?;
    let rows = items(text).unwrap_or_default();
    let object = |row: &RawValue| {
        serde_json::from_str::<BTreeMap<&str, usize>>(row.get())
            .ok()
            .filter(|object| object.len() == 1)?
            .get("cols")
            .copied()
    };
    let Some((cols, rows)) = rows.split_last().and_then(|(last, rows)| Some((object(last)?, rows)))
    else {
        return Err(source.expected(0, "a list of sparse rows that ends with `{\"cols\": n}`"));
    };
    if cols.max(rows.len()) > MAX_SIDE {
        return Err(source.error(0, ErrorKind::SideTooLong(cols.max(rows.len()).to_string())));
    }
    let push_numbers = |table: &mut Table, numbers: &[usize]| {
        table.make_room([numbers.len(), 0, 0]);
        table.cells.extend(numbers.iter().map(|&n| Cell::from_integer(n as i32)));
    };
    push_numbers(table, &[rows.len(), cols, 0]);
    table.end_row(0);
    for (i, row) in rows.iter().enumerate() {
        let at = range(text, row).start;
        let entries: BTreeMap<&str, &RawValue> = serde_json::from_str(row.get())
            .map_err(|_| source.expected(at, "a sparse row, as in `{\"0\": 4}`"))?;
        for (key, value) in entries {
            let Some(j) = key.parse::<usize>().ok().filter(|&j| j < cols) else {
                let (expected, found) =
                    ("the index of a column, from 0 and under `cols`", quote(key));
                return Err(source.error(at, ErrorKind::Syntax { expected, found }));
            };
            push_numbers(table, &[i + 1, j + 1]);
            table.push(text, range(text, value));
            table.end_row(at);
        }
    }
    table.check().map_err(|kind| source.fail(kind))?;
    table.cells[2] = Cell::from_integer(table.len() as i32 - 1);
    Ok(())
}
