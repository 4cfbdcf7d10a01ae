//! `module`, `iso`, `hom`, `tensor`, `ext` and `tor`.

use edr_fpmod::{Invariants, Module};
use edr_io::MatrixFile;

use super::Element;
use crate::args::Command;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::report::{Report, counted, structure};
use crate::tell;

fn read<R: Element>(file: &MatrixFile) -> Result<Module<R>> {
    Ok(if file.is_sparse() {
        Module::from_sparse(file.to_sparse()?)
    } else {
        Module::new(file.to_dense()?)
    })
}

fn written<R: Element>(job: &Job, class: &Invariants<R>) -> String {
    structure(&job.ring_name(), class.free_rank(), &job.list(class.torsion()))
}

/// The keys of `class`, and a line that gives its structure after `lead`.
fn describe<R: Element>(job: &Job, report: Report, lead: &str, class: &Invariants<R>) -> Report {
    let torsion = job.list(class.torsion());
    report
        .line(lead.to_owned() + &structure(&job.ring_name(), class.free_rank(), &torsion))
        .value("free_rank", class.free_rank())
        .list("torsion", torsion)
}

pub(super) fn module<R: Element>(job: &Job) -> Result<Report> {
    let (rows, cols) = job.files[0].shape();
    let (relations, generators) = (counted(rows, "relation"), counted(cols, "generator"));
    let convention =
        format!("rows are relations: {relations} on {generators} over {}", job.ring_name());
    let report = Report::new(job).line(convention);
    Ok(describe(job, report, "", read::<R>(&job.files[0])?.invariants()?))
}

pub(super) fn functor<R: Element>(job: &Job) -> Result<Report> {
    let (a, b) = (read::<R>(&job.files[0])?, read::<R>(&job.files[1])?);
    let (a, b) = (a.invariants()?, b.invariants()?);
    check_summands(job, [a, b].map(|class| (class.free_rank(), class.torsion().len())))?;
    let (lead, result) = match job.cli.command {
        Command::Hom(_) => ("Hom(A, B) ≅ ", a.hom(b)?),
        Command::Tensor(_) => ("A ⊗ B ≅ ", a.tensor(b)?),
        Command::Ext(_) => ("Ext¹(A, B) ≅ ", a.ext(b)?),
        _ => ("Tor₁(A, B) ≅ ", a.tor(b)?),
    };
    Ok(describe(job, both(job, Report::new(job), a, b), lead, &result))
}

/// Refuses a result with too many cyclic summands, given the free and torsion counts of A and B.
fn check_summands(job: &Job, [(free_a, a), (free_b, b)]: [(usize, usize); 2]) -> Result<()> {
    let (free_a, free_b) = match job.cli.command {
        Command::Hom(_) => (free_a, 0),
        Command::Tensor(_) => (free_a, free_b),
        Command::Ext(_) => (0, free_b),
        _ => (0, 0),
    };
    let count = a.saturating_mul(b + free_b).saturating_add(free_a.saturating_mul(b));
    job.check_size(1, count).map_err(|_| {
        Failure::new(format!("the result is too large: it has up to {count} torsion factors"))
    })
}

fn both<R: Element>(job: &Job, report: Report, a: &Invariants<R>, b: &Invariants<R>) -> Report {
    report.line(format!("A ≅ {}", written(job, a))).line(format!("B ≅ {}", written(job, b)))
}

pub(super) fn iso<R: Element>(job: &Job, maps: bool) -> Result<Report> {
    let (a, b) = (read::<R>(&job.files[0])?, read::<R>(&job.files[1])?);
    let difference = a.invariants()?.difference(b.invariants()?);
    let report = Report::new(job).answer("isomorphic", difference.is_none());
    let report = both(job, report, a.invariants()?, b.invariants()?);
    if let Some(difference) = difference {
        let reason = difference.to_string();
        return Ok(report.line(format!("not isomorphic: {reason}")).value("reason", reason));
    }
    let report = report.line("isomorphic");
    let isomorphism = if maps && maps_fit(job) { a.isomorphism(&b)? } else { None };
    let Some(isomorphism) = isomorphism else { return Ok(report) };
    Ok(report
        .line("row i of a map is the image of generator i; forward is A → B, backward is B → A")
        .matrix("forward", "forward", job.matrix(isomorphism.forward().matrix()))
        .matrix("backward", "backward", job.matrix(isomorphism.backward().matrix())))
}

/// Whether the dense matrices behind the maps are within the limits. If not, says so.
fn maps_fit(job: &Job) -> bool {
    let refusal = job.files.iter().find_map(|file| {
        let (rows, cols) = file.shape();
        file.check_dense(rows.max(cols), cols).err()
    });
    refusal.inspect(|error| tell("note", &format!("the maps are left out: {error}"))).is_none()
}
