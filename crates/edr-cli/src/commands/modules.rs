//! `module`, `iso`, `hom`, `tensor`, `ext` and `tor`.

use edr_dynamic::{AnyInvariants, AnyMatrix, AnyModule};

use crate::args::Command;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::progress::tell;
use crate::report::{Report, counted, factors};

/// The modules of the two files, their classes, and a report that shows these.
fn pair(job: &Job) -> Result<([AnyModule; 2], [AnyInvariants; 2], Report)> {
    let modules = [AnyModule::new(job.matrix(0)?)?, AnyModule::new(job.matrix(1)?)?];
    let (a, b) = (modules[0].invariants()?, modules[1].invariants()?);
    let report = job.report().long_line(&|| format!("A ≅ {a}")).long_line(&|| format!("B ≅ {b}"));
    Ok((modules, [a, b], report))
}

/// Adds a line that gives the structure of `class` after `lead`, and its keys.
fn describe(report: Report, lead: &str, class: &AnyInvariants) -> Report {
    let report = report.long_line(&|| format!("{lead}{class}"));
    report.value("free_rank", class.free_rank()).torsion(class.clone())
}

pub(super) fn module(job: &Job, with_generators: bool, primary: bool) -> Result<Report> {
    let module = AnyModule::new(job.matrix(0)?)?;
    if let [m, v] = &job.files[..]
        && m.shape().1 != v.shape().1
    {
        let (found, expected) = (counted(v.shape().1, "column"), counted(m.shape().1, "generator"));
        return Err(Failure::new(format!(
            "{} has {found}, but the module has {expected}",
            v.name()
        ))
        .hint("an element is a row, with a coefficient for each generator"));
    }
    // They come first, because they bring the invariants with them.
    let summands = with_generators.then(|| module.summand_generators()).transpose()?;
    let elements = (job.files.len() > 1).then(|| elements(&module, &job.matrix(1)?)).transpose()?;
    let (rows, cols) = job.files[0].shape();
    let (relations, generators) = (counted(rows, "relation"), counted(cols, "generator"));
    let lead = if job.generators.is_some() { "abelianisation" } else { "rows are relations" };
    let convention = format!("{lead}: {relations} on {generators} over {}", job.ring.name());
    let class = module.invariants()?;
    let mut report = describe(job.report().line(convention), "", &class);
    if primary {
        report = with_primary(report, &class)?;
    }
    if let Some([orders, coordinates]) = elements {
        report = with_elements(report, &orders, coordinates)?;
    }
    let Some(summands) = summands else { return Ok(report) };
    let line = "the rows of G generate the cyclic summands, the torsion first";
    let names = job.generators.iter().filter(|all| !all.is_empty());
    let columns = names.map(|all| format!("its columns are {}", all.join(", ")));
    Ok(columns.fold(report.line(line), Report::line).matrix("generators", "G", summands))
}

fn with_primary(report: Report, class: &AnyInvariants) -> Result<Report> {
    let primary = class.primary()?;
    let mut report = report
        .long_line(&|| format!("elementary divisors: {}", factors(&primary.elementary_divisors)));
    if primary.unfactored.shape().1 > 0 {
        report = report.long_line(&|| {
            format!("neither split nor proved prime: {}", factors(&primary.unfactored))
        });
    }
    Ok(report
        .list("elementary_divisors", primary.elementary_divisors)
        .list("unfactored", primary.unfactored))
}

/// The orders and the coordinates of the `rows`.
fn elements(module: &AnyModule, rows: &AnyMatrix) -> Result<[AnyMatrix; 2]> {
    let coordinates = module.coordinates(rows)?;
    Ok([module.orders(rows)?, coordinates])
}

fn with_elements(mut report: Report, orders: &AnyMatrix, coordinates: AnyMatrix) -> Result<Report> {
    let (count, summands) = coordinates.shape();
    edr_matrix::memory::require(edr_matrix::memory::array::<[String; 4]>(count, summands))?;
    let mut all = Vec::new();
    for (i, order) in orders.entries().map(|order| order.to_string()).enumerate() {
        let row =
            Vec::from_iter((0..summands).filter_map(|j| Some(coordinates.get(i, j)?.to_string())));
        let told =
            if order == "0" { "infinite order".to_owned() } else { format!("order {order}") };
        report = report.long_line(&|| {
            format!("element {} has {told} and coordinates ({})", i + 1, row.join(", "))
        });
        all.push(serde_json::json!({"order": order, "coordinates": row}));
    }
    Ok(report.value("elements", all).unlisted("C", coordinates))
}

pub(super) fn functor(
    job: &Job,
    name: &str,
    apply: fn(&AnyInvariants, &AnyInvariants) -> edr_dynamic::Result<AnyInvariants>,
) -> Result<Report> {
    let (_, [a, b], report) = pair(job)?;
    // These two differ from those of abelian groups.
    let is_own = job.is_modular() && matches!(job.cli.command, Command::Ext(_) | Command::Tor(_));
    let over = if is_own { format!("over {}, ", job.ring.name()) } else { String::new() };
    Ok(describe(report, &format!("{over}{name} ≅ "), &apply(&a, &b)?))
}

pub(super) fn iso(job: &Job, with_maps: bool) -> Result<Report> {
    let ([first, second], [a, b], report) = pair(job)?;
    let difference = a.difference(&b)?;
    let report = report.answer("isomorphic", difference.is_none());
    if let Some(reason) = difference {
        return Ok(report.line(format!("not isomorphic: {reason}")).value("reason", reason));
    }
    let report = report.line("isomorphic");
    match if with_maps { first.isomorphism(&second).map_err(Failure::from) } else { Ok(None) } {
        Ok(Some([forward, backward])) => Ok(report
            .line("row i of a map is the image of generator i; forward is A → B, backward is B → A")
            .matrix("forward", "forward", forward)
            .matrix("backward", "backward", backward)),
        Err(failure) if failure.is_memory() => {
            tell("note", &format!("the maps are left out: {failure}"));
            Ok(report)
        }
        found => found.map(|_| report),
    }
}
