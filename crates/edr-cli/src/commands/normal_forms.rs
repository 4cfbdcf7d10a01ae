//! `smith` and `hermite`.

use edr_dynamic::{Algorithm, Side, Transforms};

use crate::certificate::{FRACTIONS_VERSION, VERSION, VERSION_KEY};
use crate::failure::Result;
use crate::input::Job;
use crate::report::{Report, factors, sides};

pub(super) fn smith(job: &Job, algorithm: Algorithm, transforms: bool) -> Result<Report> {
    let wanted = if transforms { Transforms::BOTH } else { Transforms::NONE };
    let form = job.matrix(0)?.smith(algorithm, wanted)?;
    let (shape, list) = (job.files[0].shape(), form.invariant_factors);
    let rank = list.shape().1;
    let mut report = (job.shaped_report().value("rank", rank))
        .line(format!("{} matrix over {}, rank {rank}", sides(shape), job.entries_name()))
        .long_line(&|| format!("invariant factors: {}", factors(&list)));
    if job.cli.common.to.is_some() || job.cli.common.part.is_some() {
        report = report.unlisted("D", list.diagonal(shape)?);
    }
    report = report.list("invariant_factors", list);
    let Some((p, q)) = form.p.zip(form.q) else { return Ok(report) };
    Ok(report
        .value(VERSION_KEY, if job.ring.fractions { FRACTIONS_VERSION } else { VERSION })
        .line("P·M·Q = D, the diagonal matrix of these factors")
        .matrix("p", "P", p)
        .matrix("q", "Q", q))
}

pub(super) fn hermite(job: &Job, side: Side, transform: bool) -> Result<Report> {
    let (h, u) = job.matrix(0)?.hermite(side, transform)?;
    let (lines, product) = if side == Side::Left { ("row", "U·M") } else { ("column", "M·U") };
    let form = if job.is_modular() { "Howell" } else { "Hermite" };
    let (shape, ring) = (sides(job.files[0].shape()), job.entries_name());
    let title = format!("{lines} {form} form of a {shape} matrix over {ring}");
    let report = job.report().matrix("h", "H", h);
    Ok(match u {
        Some(u) => report.line(format!("{title}, with {product} = H")).matrix("u", "U", u),
        None => report.line(title),
    })
}
