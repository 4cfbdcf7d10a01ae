//! `det`, `kernel`, `solve` and `convert`.

use edr_io::MatrixText;
use edr_smith::SmithExt;

use super::{Element, order};
use crate::args::Side;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::report::{Report, counted, sides};
use crate::ring::Ring;

pub(super) fn det<R: Element>(job: &Job) -> Result<Report> {
    order(&job.files[0])?;
    let determinant = R::determinant(&job.files[0].to_dense()?)?.to_text(&job.variable);
    Ok(Report::new(job).line(&determinant).value("determinant", determinant))
}

pub(super) fn kernel<R: Element>(job: &Job, side: Side) -> Result<Report> {
    let (file, (rows, cols)) = (&job.files[0], job.files[0].shape());
    let (unknowns, equations) = if side == Side::Left { (rows, cols) } else { (cols, rows) };
    file.check_dense(unknowns.saturating_sub(equations), unknowns)?;
    let m = file.to_dense::<R>()?;
    let basis = if side == Side::Left { m.left_kernel()? } else { m.right_kernel()? };
    Ok(kernel_report(job, side, job.matrix(&basis)))
}

fn kernel_report(job: &Job, side: Side, basis: MatrixText) -> Report {
    let equation = if side == Side::Left { "x·M = 0" } else { "M·x = 0" };
    let (ring, rank) = (job.ring_name(), basis.shape().0);
    let mut report = Report::new(job).matrix("basis", "K", basis);
    report.matrices[0].is_shown = rank > 0;
    report.line(match rank {
        0 => format!("{equation} has only the zero solution over {ring}"),
        _ => format!(
            "the solutions of {equation} over {ring} have a basis of {}, written as the rows of K",
            counted(rank, "vector")
        ),
    })
}

pub(super) fn solve<R: Element>(job: &Job, side: Side) -> Result<Report> {
    let equation = check_system(job, side)?;
    let (m, b) = (job.files[0].to_dense::<R>()?, job.files[1].to_dense::<R>()?);
    let x = if side == Side::Left { m.solve_left(&b)? } else { m.solve_right(&b)? };
    let (report, ring) = (Report::new(job).answer("solvable", x.is_some()), job.ring_name());
    Ok(match x {
        Some(x) => report.line(format!("a solution of {equation} over {ring}")).matrix(
            "x",
            "X",
            job.matrix(&x),
        ),
        None => report.line(format!("{equation} has no solution over {ring}")).value("x", ()),
    })
}

/// Checks the shapes, and gives the equation.
fn check_system(job: &Job, side: Side) -> Result<&'static str> {
    let (m, b) = (job.files[0].shape(), job.files[1].shape());
    let (equation, lines, fits, x, other_side) = match side {
        Side::Left => {
            ("X·M = B", "columns", m.1 == b.1, (b.0, m.0), "for M·X = B, use --side right")
        }
        Side::Right => ("M·X = B", "rows", m.0 == b.0, (m.1, b.1), "for X·M = B, use --side left"),
    };
    if fits {
        job.check_size(x.0, x.1)?;
        // Over the other rings a solution is read off the square transforms.
        if !matches!(job.ring.ring, Ring::Z | Ring::Q | Ring::Gf(_)) {
            job.check_size(m.0.max(m.1), m.0.max(m.1))?;
        }
        return Ok(equation);
    }
    let shapes = format!("M is {} and B is {}", sides(m), sides(b));
    let failure =
        Failure::new(format!("in {equation}, M and B need equally many {lines}, but {shapes}"));
    Err(if m.0 == b.0 || m.1 == b.1 { failure.hint(other_side) } else { failure })
}

pub(super) fn convert<R: Element>(job: &Job) -> Result<Report> {
    let file = &job.files[0];
    if file.is_sparse() && !job.cli.common.json {
        let text = MatrixText::from_sparse(&file.to_sparse::<R>()?, &job.variable);
        return Ok(Report::new(job).unlisted("M", text));
    }
    let report = Report::new(job).value("rows", file.shape().0).value("cols", file.shape().1);
    Ok(report.matrix("matrix", "M", job.matrix(&file.to_dense::<R>()?)))
}
