//! `frobenius` and `similar`.

use edr_fpmod::similarity::{Frobenius, conjugator};
use edr_ring::Field;

use super::{Element, order};
use crate::args::Command;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::report::{Report, factors};

pub(super) fn run<K: Element + Field>(job: &Job) -> Result<Report> {
    match job.cli.command {
        Command::Frobenius { no_basis, .. } => frobenius::<K>(job, !no_basis),
        _ => similar::<K>(job),
    }
}

fn frobenius<K: Element + Field>(job: &Job, basis: bool) -> Result<Report> {
    order(&job.files[0])?;
    let frobenius = Frobenius::new(&job.files[0].to_dense::<K>()?)?;
    let list = job.list(frobenius.invariant_factors());
    let report = Report::new(job)
        .line(format!("invariant factors of xI − A over {}: {}", job.ring_name(), factors(&list)))
        .list("invariant_factors", list)
        .matrix("form", "form", job.matrix(&frobenius.form()));
    if !basis {
        return Ok(report);
    }
    Ok(report.line("basis·A = form·basis").matrix("basis", "basis", job.matrix(frobenius.basis()?)))
}

fn similar<K: Element + Field>(job: &Job) -> Result<Report> {
    let (a, b) = (&job.files[0], &job.files[1]);
    let (m, n) = (order(a)?, order(b)?);
    if m != n {
        let sizes = format!("{} is {m}×{m} and {} is {n}×{n}", a.name(), b.name());
        return Err(Failure::new(format!("the two matrices must have the same size, but {sizes}")));
    }
    let s = conjugator(&a.to_dense::<K>()?, &b.to_dense::<K>()?)?;
    let (report, ring) = (Report::new(job).answer("similar", s.is_some()), job.ring_name());
    Ok(match s {
        Some(s) => report.line(format!("similar over {ring}, with S·A = B·S")).matrix(
            "conjugator",
            "S",
            job.matrix(&s),
        ),
        None => report.line(format!("not similar over {ring}: their Frobenius forms differ")),
    })
}
