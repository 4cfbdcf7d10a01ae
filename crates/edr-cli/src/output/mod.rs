//! Prints a report: for a person, as JSON, or as matrices for another program.

mod abbreviate;
mod json;
mod rows;
mod screen;
mod sink;
mod text;

use std::io::{self, Write};

use edr_io::{MatrixText, Style};

use crate::args::Common;
use crate::failure::{Failure, Result};

use crate::progress::tell;
use crate::report::{Part, Report};
use screen::Screen;
pub(crate) use sink::{check_destination, send, send_to};

/// Prints the report, and gives its yes or no.
pub(crate) fn print(report: Report, common: &Common) -> Result<bool> {
    let is_brief = common.to.is_none() && !common.full && sink::is_terminal(common);
    let is_summary = common.to.is_none() && common.part.is_none() && !report.lines.is_empty();
    if let Some(document) = &report.document {
        send(common, &|out| write!(out, "{document}"))?;
    } else if common.json {
        check_zeros(&report.matrices)?;
        send(common, &|out| json::write(&report, out))?;
    } else if is_summary && is_brief {
        send(common, &|out| out.put([&Screen::new().report(&report)?]))?;
    } else if is_summary {
        check_zeros(report.matrices.iter().filter(|part| part.is_shown))?;
        send(common, &|out| text::write(&report, out))?;
    } else if report.is_yes {
        print_matrices(report.matrices, is_brief, common)?;
    } else {
        report.lines.iter().for_each(|line| tell("note", line));
    }
    Ok(report.is_yes)
}

/// Refuses sparse matrices that are too large to write with their zeros.
fn check_zeros<'a>(parts: impl IntoIterator<Item = &'a Part>) -> Result<()> {
    let mut sparse = parts.into_iter().filter(|part| part.matrix.places().is_some());
    sparse.try_for_each(|part| rows::check(part.name, part.matrix.shape()))
}

fn print_matrices(all: Vec<Part>, is_brief: bool, common: &Common) -> Result<()> {
    let style = common.to.unwrap_or(Style::Aligned);
    let parts = choose(all, common, style)?;
    if let [part] = &parts[..]
        && is_brief
        && !text::is_empty(part)
    {
        return send(common, &|out| out.put([&Screen::new().matrix(&part.matrix)]));
    }
    if !matches!(style, Style::MatrixMarket | Style::Sms) {
        check_zeros(&parts)?;
    }
    if let ([part], Style::Aligned) = (&parts[..], style) {
        return send(common, &|out| text::matrix(&part.matrix, out));
    }
    let texts: Vec<_> =
        parts.into_iter().map(|part| (part.name, part.matrix.into_text())).collect();
    send(common, &|out| match &texts[..] {
        [(_, text)] => text.write(out, style),
        _ => texts.iter().try_for_each(|(name, text)| assignment(name, text, style, out)),
    })
}

/// The matrices to write: the one named, or all if the style can tell them apart.
fn choose(mut all: Vec<Part>, common: &Common, style: Style) -> Result<Vec<Part>> {
    let names = all.iter().map(|part| part.name).collect::<Vec<_>>().join(", ");
    let holds_one = matches!(style, Style::Csv | Style::MatrixMarket | Style::Sms | Style::Json);
    match &common.part {
        _ if all.is_empty() => {
            Err(Failure::new("this result has no matrix for --to or --part to write")
                .hint("try --json"))
        }
        Some(name) => match all.iter().position(|part| part.name.eq_ignore_ascii_case(name)) {
            Some(k) => Ok(vec![all.swap_remove(k)]),
            None => Err(Failure::new(format!("the result has no {name}, only {names}"))),
        },
        None if holds_one && all.len() > 1 => Err(Failure::new(format!(
            "this format holds one matrix: choose among {names} with --part"
        ))),
        None => Ok(all),
    }
}

/// One of several matrices, as a statement that names it.
fn assignment(name: &str, text: &MatrixText, style: Style, out: &mut dyn Write) -> io::Result<()> {
    let (sign, end) = match style {
        Style::Pari => (" = ", ";\n"),
        Style::Gap => (" := ", ";;\n"),
        Style::Sage | Style::Sympy => (" = ", "\n"),
        _ => (" =\n", "\n"),
    };
    write!(out, "{name}{sign}")?;
    text.write(&mut Chomped { out, has_newline: false }, style)?;
    out.write_all(end.as_bytes())
}

/// Leaves out the newline that ends the text.
struct Chomped<'a> {
    out: &'a mut dyn Write,
    has_newline: bool,
}

impl Write for Chomped<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some((&last, rest)) = bytes.split_last() {
            if std::mem::replace(&mut self.has_newline, last == b'\n') {
                self.out.write_all(b"\n")?;
            }
            self.out.write_all(if self.has_newline { rest } else { bytes })?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
