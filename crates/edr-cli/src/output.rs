//! Prints a report: for a person, as JSON, or as matrices for another program.

use std::io::{self, BufWriter, Write};

use edr_io::Style;

use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::report::{Field, Part, Report, sides};
use crate::{interrupt, tell};

/// Refuses an output file that cannot be made, before the work is done and lost.
pub(crate) fn check_destination(common: &Common) -> Result<()> {
    let Some(path) = &common.output else { return Ok(()) };
    let cause = match path.parent() {
        _ if path.is_dir() => "it is a directory",
        Some(folder) if folder != "" && !folder.is_dir() => "its directory does not exist",
        _ => return Ok(()),
    };
    Err(Failure::new(format!("cannot write {}: {cause}", path.display())))
}

pub(crate) fn print(report: &Report, job: &Job) -> Result<()> {
    let common = &job.cli.common;
    if common.json {
        return send(common, &|out| json(report, out));
    }
    if common.to.is_none() && common.part.is_none() && !report.lines.is_empty() {
        return send(common, &|out| text(report, out));
    }
    if !report.is_yes {
        report.lines.iter().for_each(|line| tell("note", line));
        return Ok(());
    }
    let style = common.to.map_or(Style::Aligned, Style::from);
    let parts = choose(report, common, style)?;
    if !matches!(style, Style::MatrixMarket | Style::Sms) {
        for part in parts.iter().filter(|part| !part.is_shown) {
            job.files[0].check_dense(part.text.shape().0, part.text.shape().1)?;
        }
    }
    send(common, &|out| match parts {
        [part] => part.text.write(out, style),
        _ => parts.iter().try_for_each(|part| assignment(part, style, out)),
    })
}

/// Runs `write` on the output file or on standard output.
pub(crate) fn send(
    common: &Common,
    write: &dyn Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    if let Some(path) = common.output.as_ref().filter(|path| **path != *"-") {
        return Ok(interrupt::deferred(|| {
            edr_io::write_atomically(path, |out| write(&mut interrupt::Stoppable(out)))
        })?);
    }
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// The matrices to write: the one named, or all if the style can tell them apart.
fn choose<'a>(report: &'a Report, common: &Common, style: Style) -> Result<&'a [Part]> {
    let all = &report.matrices[..];
    let names = || all.iter().map(|part| part.name).collect::<Vec<_>>().join(", ");
    let holds_one = matches!(style, Style::Csv | Style::MatrixMarket | Style::Sms | Style::Json);
    match &common.part {
        _ if all.is_empty() => {
            Err(Failure::new("this result has no matrix for --to or --part to write")
                .hint("try --json"))
        }
        Some(name) => all
            .chunks(1)
            .find(|part| part[0].name.eq_ignore_ascii_case(name))
            .ok_or_else(|| Failure::new(format!("the result has no {name}, only {}", names()))),
        None if holds_one && all.len() > 1 => Err(Failure::new(format!(
            "this format holds one matrix: choose among {} with --part",
            names()
        ))),
        None => Ok(all),
    }
}

/// One of several matrices, as a statement that names it.
fn assignment(Part { name, text, .. }: &Part, style: Style, out: &mut dyn Write) -> io::Result<()> {
    let (sign, end) = match style {
        Style::Pari => (" = ", ";\n"),
        Style::Gap => (" := ", ";;\n"),
        Style::Sage => (" = ", "\n"),
        _ => (" =\n", "\n"),
    };
    let mut value = Vec::new();
    text.write(&mut value, style)?;
    [name.as_bytes(), sign.as_bytes(), value.trim_ascii_end(), end.as_bytes()]
        .iter()
        .try_for_each(|bytes| out.write_all(bytes))
}

fn text(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    report.lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    for Part { name, text, .. } in report.matrices.iter().filter(|part| part.is_shown) {
        match text.shape() {
            shape @ ((0, _) | (_, 0)) => {
                writeln!(out, "\n{name} is the empty {} matrix", sides(shape))?
            }
            _ => writeln!(out, "\n{name} =").and_then(|()| text.write(out, Style::Aligned))?,
        }
    }
    Ok(())
}

/// One line. Elements need no escaping, as they hold no quote, backslash or control character.
fn json(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut line = Vec::new();
    for (k, (key, field)) in report.fields.iter().enumerate() {
        write!(out, "{}\"{key}\":", if k == 0 { "{" } else { "," })?;
        let (text, [open, close]) = match field {
            Field::Value(value) => {
                write!(out, "{value}")?;
                continue;
            }
            Field::List(list) => (list, ["", ""]),
            Field::Matrix(index) => (&report.matrices[*index].text, ["[", "]"]),
        };
        out.write_all(open.as_bytes())?;
        for i in 0..text.shape().0 {
            line.clear();
            line.extend_from_slice(if i == 0 { b"[" } else { b",[" });
            for (j, element) in text.row(i).enumerate() {
                line.extend_from_slice(if j == 0 { b"\"" } else { b",\"" });
                line.extend_from_slice(element.as_bytes());
                line.push(b'"');
            }
            line.push(b']');
            out.write_all(&line)?;
        }
        out.write_all(close.as_bytes())?;
    }
    writeln!(out, "}}")
}
