//! `smith` and `hermite`.

use edr_io::MatrixText;
use edr_ring::EuclideanDomain;
use edr_smith::Transforms;
use edr_smith::hermite::HermiteExt;
use edr_smith::sparse::{SparseSmithExt, invariant_factors_by_density};

use super::{Element, SmithAlgorithm};
use crate::certificate::{VERSION, VERSION_KEY};
use crate::failure::Result;
use crate::input::Job;
use crate::report::{Report, factors, sides};

pub(super) fn smith<R: Element>(
    job: &Job,
    algorithm: Option<SmithAlgorithm<R>>,
    transforms: bool,
) -> Result<Report> {
    let file = &job.files[0];
    if algorithm.is_none() && !transforms {
        let factors = if file.is_sparse() {
            file.to_sparse::<R>()?.invariant_factors()?
        } else {
            invariant_factors_by_density(&file.to_dense::<R>()?)?
        };
        return Ok(smith_report(job, job.list(&factors), None));
    }
    let (rows, cols) = file.shape();
    if transforms {
        file.check_dense(rows.max(cols), rows.max(cols))?;
    }
    let wanted = if transforms { Transforms::BOTH } else { Transforms::NONE };
    let form = algorithm.unwrap_or(R::smith_form)(&file.to_dense()?, wanted)?;
    let transforms = form.p.zip(form.q).map(|(p, q)| (job.matrix(&p), job.matrix(&q)));
    Ok(smith_report(job, job.list(&form.invariant_factors), transforms))
}

fn smith_report(
    job: &Job,
    list: MatrixText,
    transforms: Option<(MatrixText, MatrixText)>,
) -> Report {
    let (shape @ (rows, cols), rank) = (job.files[0].shape(), list.shape().1);
    let mut report = Report::new(job)
        .value("rows", rows)
        .value("cols", cols)
        .value("rank", rank)
        .line(format!("{} matrix over {}, rank {rank}", sides(shape), job.ring_name()))
        .line(format!("invariant factors: {}", factors(&list)));
    if job.cli.common.to.is_some() || job.cli.common.part.is_some() {
        report = report.unlisted("D", list.clone().into_diagonal(rows, cols));
    }
    report = report.list("invariant_factors", list);
    let Some((p, q)) = transforms else { return report };
    report
        .value(VERSION_KEY, VERSION)
        .line("P·M·Q = D, the diagonal matrix of these factors")
        .matrix("p", "P", p)
        .matrix("q", "Q", q)
}

pub(super) fn hermite<R: Element + EuclideanDomain>(job: &Job, transform: bool) -> Result<Report> {
    let (file, shape @ (rows, _)) = (&job.files[0], job.files[0].shape());
    if transform {
        file.check_dense(rows, rows)?;
    }
    let m = file.to_dense::<R>()?;
    let form = if transform { m.hermite_with_transform()? } else { m.hermite()? };
    let title = format!("row Hermite form of a {} matrix over {}", sides(shape), job.ring_name());
    let report = Report::new(job).matrix("h", "H", job.matrix(form.h()));
    Ok(match form.u() {
        Some(u) => report.line(title + ", with U·M = H").matrix("u", "U", job.matrix(u)),
        None => report.line(title),
    })
}
