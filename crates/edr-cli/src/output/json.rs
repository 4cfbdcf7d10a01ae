//! A report as one line of JSON. Elements need no escaping: they hold no quote, backslash or
//! control character.

use edr_dynamic::{AnyInvariants, AnyMatrix};
use std::io::{self, Write};

use super::rows::{self, Layout};
use super::sink::Sink;
use crate::report::{Cell, Cycle, Field, Group, Report, print};

pub(super) fn write(report: &Report, out: &mut Sink) -> io::Result<()> {
    for (k, (key, field)) in report.fields.iter().enumerate() {
        write!(out, "{}\"{key}\":", if k == 0 { "{" } else { "," })?;
        match field {
            Field::Value(value) => write!(out, "{value}"),
            Field::List(list) => rows(list, out),
            Field::Torsion(class) => torsion(class, out),
            Field::Matrix(k) => array([&report.matrices[*k].matrix], out, rows),
            Field::Groups => array(&report.groups, out, group),
        }?;
    }
    out.put(["}\n"])
}

fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}

fn array<T>(
    items: impl IntoIterator<Item = T>,
    out: &mut Sink,
    write: impl Fn(T, &mut Sink) -> io::Result<()>,
) -> io::Result<()> {
    out.put(["["])?;
    for (k, item) in items.into_iter().enumerate() {
        out.put([comma(k)]).and_then(|()| write(item, out))?;
    }
    out.put(["]"])
}

/// An array for each row, with commas between.
fn rows(matrix: &AnyMatrix, out: &mut Sink) -> io::Result<()> {
    if let (rows, 0) = matrix.shape() {
        return (0..rows).try_for_each(|i| out.put([comma(i), "[]"]));
    }
    let layout = Layout { around: ["[\"", "\",\"", "\"]"], between_rows: ",", widths: &[] };
    rows::write(matrix, &layout, out)
}

/// Every factor as often as it comes, which may be more than memory holds.
fn torsion(class: &AnyInvariants, out: &mut Sink) -> io::Result<()> {
    let (factors, counts) = class.torsion_runs();
    out.put(["["])?;
    print(factors, |_, j, factor| {
        (0..counts[j]).try_for_each(|k| out.put([comma(j + k), "\"", factor, "\""]))
    })?;
    out.put(["]"])
}

fn group(Group { degree, invariants, generators, .. }: &Group, out: &mut Sink) -> io::Result<()> {
    write!(out, "{{\"degree\":{degree},\"free_rank\":{},", invariants.free_rank())?;
    if let Some(cycles) = generators {
        out.put(["\"generators\":"])?;
        array(cycles.each(), out, |one, out| cycle(&one?, out))?;
        out.put([","])?;
    }
    out.put(["\"torsion\":"])?;
    torsion(invariants, out)?;
    out.put(["}"])
}

fn cycle(cycle: &Cycle, out: &mut Sink) -> io::Result<()> {
    out.put(["{\"chain\":["])?;
    let mut separator = "";
    cycle.visit(usize::MAX, &mut |cell, coefficient| {
        let separator = std::mem::replace(&mut separator, ",");
        match cell {
            Cell::Row(row) => {
                write!(out, "{separator}{{\"cell\":{row},\"coefficient\":\"{coefficient}\"}}")
            }
            Cell::Cube(centre) => {
                write!(out, "{separator}{{\"coefficient\":\"{coefficient}\",\"cube\":")?;
                array(centre, out, |x, out| write!(out, "{x}")).and_then(|()| out.put(["}"]))
            }
            Cell::Corners(kind, labels) => {
                out.put([separator, "{\"coefficient\":\"", coefficient, "\",\"", kind, "\":"])?;
                for (k, label) in labels.iter().enumerate() {
                    let before = if k == 0 { "[" } else { "," };
                    if label.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                        out.put([before, "\"", label, "\""])?;
                    } else {
                        out.put([before])?;
                        serde_json::to_writer(&mut *out, label)?;
                    }
                }
                out.put(["]}"])
            }
        }
    })?;
    out.put(["],\"order\":\"", &cycle.order, "\"}"])
}
