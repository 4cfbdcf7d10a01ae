//! `det`, `rank`, `kernel`, `solve`, `inverse`, `intersect`, `saturate` and `convert`.

use edr_dynamic::{AnyLattice, AnyMatrix, AnySolutions, AnyWitness, Side};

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

pub(super) fn kernel(job: &Job, side: Side, short: bool) -> Result<Report> {
    let kernel = if short { AnyMatrix::short_kernel } else { AnyMatrix::kernel };
    Ok(with_kernel(job, job.report(), side, "basis", kernel(&job.matrix(0)?, side)?))
}

fn with_kernel(
    job: &Job,
    report: Report,
    side: Side,
    key: &'static str,
    basis: AnyMatrix,
) -> Report {
    let equation = if side == Side::Left { "x·M = 0" } else { "M·x = 0" };
    let (ring, rank) = (job.ring.name(), basis.shape().0);
    let mut report = report.matrix(key, "K", basis);
    report.matrices.last_mut().expect("it was just added").is_shown = rank > 0;
    let rows = match job.is_modular() {
        true => counted(rank, "generator"),
        false => format!("a basis of {}", counted(rank, "vector")),
    };
    report.line(match rank {
        0 => format!("{equation} has only the zero solution over {ring}"),
        _ => {
            format!("the solutions of {equation} over {ring} have {rows}, written as the rows of K")
        }
    })
}

pub(super) fn solve(job: &Job, side: Side, all: bool, short: bool) -> Result<Report> {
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
    let (m, b, ring) = (job.matrix(0)?, job.matrix(1)?, job.ring.name());
    let answer = |x: Option<AnyMatrix>| {
        let report = job.report().answer("solvable", x.is_some());
        match x {
            Some(x) => {
                report.line(format!("a solution of {equation} over {ring}")).matrix("x", "X", x)
            }
            None => report.line(format!("{equation} has no solution over {ring}")).value("x", ()),
        }
    };
    if !all {
        return Ok(answer(if short { m.short_solve(&b, side) } else { m.solve(&b, side) }?));
    }
    let AnySolutions { particular, kernel, .. } = m.solve_all(&b, side, short)?;
    let report = match particular {
        Ok(x) => answer(Some(x)),
        Err(witness) => with_witness(answer(None), side, witness),
    };
    Ok(with_kernel(job, report, side, "kernel", kernel))
}

fn with_witness(report: Report, side: Side, witness: AnyWitness) -> Report {
    let AnyWitness { index, vector, modulus, .. } = witness;
    let (zero, other, line) = match side {
        Side::Left => ("M·y", "b·y", "row"),
        Side::Right => ("y·M", "y·b", "column"),
    };
    let (entries, modulus) =
        (Vec::from_iter(vector.entries().map(|y| y.to_string())), modulus.to_string());
    let is = if modulus == "0" { "0".to_owned() } else { format!("a multiple of {modulus}") };
    let y = entries.join(", ");
    report
        .line(format!(
            "{zero} is {is} and {other} is not, for {line} {} of B as b and y = ({y})",
            index + 1
        ))
        .value(
            "witness",
            serde_json::json!({"vector": entries, "modulus": modulus, "index": index}),
        )
}

pub(super) fn inverse(job: &Job) -> Result<Report> {
    job.order(0)?;
    let (inverse, ring) = (job.matrix(0)?.inverse()?, job.ring.name());
    let report = job.report().answer("invertible", inverse.is_some());
    Ok(match inverse {
        Some(x) => report.line(format!("the inverse over {ring}")).matrix("inverse", "inverse", x),
        None => report
            .line(format!("the matrix has no inverse over {ring}: its determinant is not a unit"))
            .value("inverse", ()),
    })
}

pub(super) fn intersect(job: &Job) -> Result<Report> {
    let (a, b) = (job.files[0].shape(), job.files[1].shape());
    if a.1 != b.1 {
        let shapes = format!("A is {} and B is {}", sides(a), sides(b));
        return Err(Failure::new(format!("A and B need equally many columns, but {shapes}")));
    }
    let (a, b) = (AnyLattice::new(&job.matrix(0)?)?, AnyLattice::new(&job.matrix(1)?)?);
    let basis = a.intersection(&b)?.basis()?;
    let (ring, size) = (job.ring.name(), counted(basis.shape().0, "row"));
    let form = if job.is_modular() { "Howell" } else { "Hermite" };
    let line =
        format!("the intersection of the row spaces over {ring} has a {form} form H of {size}");
    Ok(job.report().line(line).matrix("basis", "H", basis))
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
