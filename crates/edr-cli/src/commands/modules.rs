//! `module`, `iso`, `hom`, `tensor`, `ext` and `tor`.

use edr_dynamic::{AnyInvariants, AnyModule};

use crate::args::Command;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::progress::tell;
use crate::report::{Report, counted};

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

pub(super) fn module(job: &Job, with_generators: bool) -> Result<Report> {
    let module = AnyModule::new(job.matrix(0)?)?;
    // They come first, because they bring the invariants with them.
    let summands = with_generators.then(|| module.summand_generators()).transpose()?;
    let (rows, cols) = job.files[0].shape();
    let (relations, generators) = (counted(rows, "relation"), counted(cols, "generator"));
    let lead = if job.generators.is_some() { "abelianisation" } else { "rows are relations" };
    let convention = format!("{lead}: {relations} on {generators} over {}", job.ring.name());
    let report = describe(job.report().line(convention), "", &module.invariants()?);
    let Some(summands) = summands else { return Ok(report) };
    let line = "the rows of G generate the cyclic summands, the torsion first";
    let names = job.generators.iter().filter(|all| !all.is_empty());
    let columns = names.map(|all| format!("its columns are {}", all.join(", ")));
    Ok(columns.fold(report.line(line), Report::line).matrix("generators", "G", summands))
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
