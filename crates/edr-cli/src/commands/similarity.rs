//! `frobenius` and `similar`.

use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::report::{Report, factors};

pub(super) fn frobenius(job: &Job, basis: bool) -> Result<Report> {
    job.order(0)?;
    let frobenius = job.matrix(0)?.frobenius(basis)?;
    let listed = factors(&frobenius.invariant_factors);
    let report = job
        .report()
        .line(format!("invariant factors of xI − A over {}: {listed}", job.ring.name()))
        .list("invariant_factors", frobenius.invariant_factors)
        .matrix("form", "form", frobenius.form);
    let Some(basis) = frobenius.basis else { return Ok(report) };
    Ok(report.line("basis·A = form·basis").matrix("basis", "basis", basis))
}

pub(super) fn similar(job: &Job) -> Result<Report> {
    let (m, n) = (job.order(0)?, job.order(1)?);
    if m != n {
        let (a, b) = (job.files[0].name(), job.files[1].name());
        let sizes = format!("{a} is {m}×{m} and {b} is {n}×{n}");
        return Err(Failure::new(format!("the two matrices must have the same size, but {sizes}")));
    }
    let s = job.matrix(0)?.conjugator(&job.matrix(1)?)?;
    let (report, ring) = (job.report().answer("similar", s.is_some()), job.ring.name());
    let Some(s) = s else {
        return Ok(report.line(format!("not similar over {ring}: their Frobenius forms differ")));
    };
    let report = report.line(format!("similar over {ring}, with S·A = B·S"));
    Ok(report.matrix("conjugator", "S", s))
}
