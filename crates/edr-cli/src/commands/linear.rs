//! `det`, `rank`, `kernel`, `solve`, `saturate` and `convert`.

use edr_dynamic::Side;

use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::report::{Report, counted, sides};

pub(super) fn det(job: &Job) -> Result<Report> {
    job.order(0)?;
    let determinant = job.matrix(0)?.determinant()?;
    edr_matrix::progress::report("printing", 0, 1)?;
    let (report, text) = (job.report(), determinant.to_string());
    Ok(if job.cli.common.json { report.value("determinant", text) } else { report.line(text) })
}

pub(super) fn rank(job: &Job) -> Result<Report> {
    let rank = job.matrix(0)?.rank()?;
    Ok(job.report().value("rank", rank).line(rank.to_string()))
}

pub(super) fn kernel(job: &Job, side: Side) -> Result<Report> {
    let basis = job.matrix(0)?.kernel(side)?;
    let equation = if side == Side::Left { "x·M = 0" } else { "M·x = 0" };
    let (ring, rank) = (job.ring.name(), basis.shape().0);
    let mut report = job.report().matrix("basis", "K", basis);
    report.matrices[0].is_shown = rank > 0;
    let rows = match job.is_modular() {
        true => counted(rank, "generator"),
        false => format!("a basis of {}", counted(rank, "vector")),
    };
    Ok(report.line(match rank {
        0 => format!("{equation} has only the zero solution over {ring}"),
        _ => {
            format!("the solutions of {equation} over {ring} have {rows}, written as the rows of K")
        }
    }))
}

pub(super) fn solve(job: &Job, side: Side) -> Result<Report> {
    let (m, b) = (job.files[0].shape(), job.files[1].shape());
    let (equation, lines, fits, other_side) = match side {
        Side::Left => ("X·M = B", "columns", m.1 == b.1, "for M·X = B, use --side right"),
        Side::Right => ("M·X = B", "rows", m.0 == b.0, "for X·M = B, use --side left"),
    };
    if !fits {
        let shapes = format!("M is {} and B is {}", sides(m), sides(b));
        let failure =
            Failure::new(format!("in {equation}, M and B need equally many {lines}, but {shapes}"));
        return Err(if m.0 == b.0 || m.1 == b.1 { failure.hint(other_side) } else { failure });
    }
    let x = job.matrix(0)?.solve(&job.matrix(1)?, side)?;
    let (report, ring) = (job.report().answer("solvable", x.is_some()), job.ring.name());
    Ok(match x {
        Some(x) => report.line(format!("a solution of {equation} over {ring}")).matrix("x", "X", x),
        None => report.line(format!("{equation} has no solution over {ring}")).value("x", ()),
    })
}

pub(super) fn saturate(job: &Job) -> Result<Report> {
    let basis = job.matrix(0)?.saturation()?;
    let (ring, size) = (job.ring.name(), counted(basis.shape().0, "vector"));
    let line = format!(
        "the saturation of the row space over {ring} has a basis of {size}, written as the rows of S"
    );
    Ok(job.report().line(line).matrix("basis", "S", basis))
}

pub(super) fn convert(job: &Job) -> Result<Report> {
    let matrix = job.matrix(0)?.reduce()?;
    if job.files[0].is_sparse() && !job.cli.common.json {
        return Ok(job.report().unlisted("M", matrix));
    }
    Ok(job.shaped_report().matrix("matrix", "M", matrix))
}
