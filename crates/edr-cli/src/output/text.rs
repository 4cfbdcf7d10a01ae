//! The text for a person, whole.

use std::cell::Cell as Mutable;
use std::io::{self, Write};

use edr_dynamic::AnyMatrix;
use edr_io::Style;

use super::rows::{self, Layout};
use super::sink::Sink;
use crate::report::{Cell, Cycle, Cycles, Part, Report, sides, visit};

/// Padding to longer entries than this would only make the output larger.
const WIDEST: usize = 60;

pub(super) fn write(report: &Report, out: &mut Sink) -> io::Result<()> {
    report.lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    for group in &report.groups {
        writeln!(out, "{}", group.title)?;
        for one in group.generators.iter().flat_map(Cycles::each) {
            cycle(&one?, usize::MAX, out)?;
            out.put(["\n"])?;
        }
        group.lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    }
    for part in report.matrices.iter().filter(|part| part.is_shown) {
        writeln!(out, "\n{}", heading(part))?;
        if !is_empty(part) {
            matrix(&part.matrix, out)?;
        }
    }
    Ok(())
}

pub(super) fn is_empty(part: &Part) -> bool {
    matches!(part.matrix.shape(), (0, _) | (_, 0))
}

pub(super) fn heading(part @ Part { name, matrix, .. }: &Part) -> String {
    if is_empty(part) {
        format!("{name} is the empty {} matrix", sides(matrix.shape()))
    } else {
        format!("{name} =")
    }
}

/// In [`Style::Aligned`], in two passes, since the text is not kept. The first skips a column once it
/// is too wide to pad, so it converts few long entries.
pub(super) fn matrix(matrix: &AnyMatrix, out: &mut Sink) -> io::Result<()> {
    if matches!(matrix.shape(), (0, _) | (_, 0)) {
        return matrix.clone().into_text().write(out, Style::Aligned);
    }
    let has_sums = matrix.ring().name().contains('[');
    let (widths, has_space) = (vec![Mutable::new(1); matrix.shape().1], Mutable::new(false));
    let matters = |j: usize| widths[j].get() <= WIDEST || has_sums && !has_space.get();
    visit(matrix, "aligning columns", matters, |_, j, entry| {
        widths[j].update(|width| width.max(entry.chars().count()));
        has_space.update(|found| found || has_sums && entry.contains(' '));
        Ok(())
    })?;
    let around = ["[", if has_space.get() { ", " } else { " " }, "]\n"];
    let widths = widths.into_iter().map(|width| if width.get() > WIDEST { 1 } else { width.get() });
    rows::write(matrix, &Layout { around, between_rows: "", widths: &Vec::from_iter(widths) }, out)
}

/// The order of a generator and up to `most` terms: `[1,2] - 2 [2,3]` for simplices, and
/// `e1 - 2 e4` for other cells.
pub(super) fn cycle(cycle: &Cycle, most: usize, out: &mut impl Write) -> io::Result<()> {
    match &*cycle.order {
        "0" => write!(out, "  free: "),
        order => write!(out, "  order {order}: "),
    }?;
    let mut is_first = true;
    cycle.visit(most, &mut |cell, coefficient| {
        let size = coefficient.strip_prefix('-').filter(|size| !size.contains(' '));
        out.write_all(match (std::mem::take(&mut is_first), size.is_some()) {
            (true, false) => b"",
            (true, true) => b"-",
            (false, false) => b" + ",
            (false, true) => b" - ",
        })?;
        match size.unwrap_or(coefficient) {
            "1" => Ok(()),
            sum if sum.contains(' ') => write!(out, "({sum}) "),
            size => out.write_all(size.as_bytes()).and_then(|()| out.write_all(b" ")),
        }?;
        match cell {
            Cell::Cube(centre) => {
                write!(out, "({})", Vec::from_iter(centre.iter().map(u32::to_string)).join(","))
            }
            Cell::Corners(_, labels) => {
                for (k, label) in labels.iter().enumerate() {
                    out.write_all(if k == 0 { b"[" } else { b"," })?;
                    out.write_all(label.as_bytes())?;
                }
                out.write_all(b"]")
            }
            Cell::Row(row) => write!(out, "e{row}"),
        }
    })
}
