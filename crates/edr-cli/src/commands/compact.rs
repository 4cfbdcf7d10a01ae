//! Compact certificates: `--certificate`, and `verify` of what that writes.

use std::io::Write;
use std::path::Path;

use edr_dynamic::certificate::{self, Certificate, Input};
use edr_dynamic::edr_check::{Claim, Group};
use edr_dynamic::edr_smith::write_module;
use edr_dynamic::{AnyMatrix, AnySpace};
use edr_io::SpaceFile;
use serde_json::json;

use crate::args::{Command, Homology};
use crate::certificate::Stored;
use crate::explain::step;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::output::send_to;
use crate::report::{Report, repeated, sides};

/// Refuses a question that a certificate would not answer, before the work is done and lost.
pub(super) fn check_subject(job: &Job) -> Result<()> {
    certificate::check_ring(&job.ring).map_err(|error| match job.cli.command {
        Command::Smith { .. } => Failure::from(error)
            .hint("over any ring, `edr smith --transforms --json` is a certificate"),
        _ => Failure::from(error).hint("the homology over Z determines that over any other ring"),
    })?;
    match &job.cli.command {
        Command::Homology(Homology { degree: Some(degree), space, .. })
            if space.dimension.is_some_and(|highest| *degree > highest.into()) =>
        {
            Err(Failure::new("the certificate would stop at --dimension, which is under --degree"))
        }
        _ => Ok(()),
    }
}

pub(super) fn write(job: &Job, path: &Path) -> Result<()> {
    let _step = step("certificate", (0, 0)).entered();
    let is_complex = matches!(job.cli.command, Command::Homology(_));
    let certificate = certificate::certify(&input(job, is_complex)?)?;
    send_to(Some(path), &|out| {
        serde_json::to_writer(&mut *out, &certificate)?;
        out.write_all(b"\n")
    })
}

fn input(job: &Job, is_complex: bool) -> Result<Input> {
    let maps = job.files.iter().map(|file| job.take(file, AnyMatrix::read_sparse));
    let maps = maps.collect::<Result<Vec<_>>>()?;
    Ok(match (&job.space, &job.facets) {
        (Some(space), _) => certificate::any_space(space),
        (_, Some(file)) => {
            certificate::any_space(&AnySpace::read(SpaceFile::Facets(file.clone()), None)?)
        }
        _ if is_complex => certificate::any_boundaries(&maps),
        _ => certificate::any_matrix(&maps[0]),
    }?)
}

pub(super) fn verify(job: &Job, certificate: &Certificate) -> Result<Report> {
    let fault = if certificate::check_ring(&job.ring).is_err() {
        Some(format!("the certificate is over Z, not {}", job.entries_name()))
    } else {
        let input = input(job, job.certificate.as_ref().is_some_and(Stored::is_of_chains))?;
        let _step = step("checking", (0, 0)).entered();
        certificate::verify(&input, certificate)?.map(|fault| fault.to_string())
    };
    let report = job.report().answer("valid", fault.is_none());
    Ok(match (fault, &certificate.claim) {
        (Some(reason), _) => report.line(format!("invalid: {reason}")).value("reason", reason),
        (None, Claim::Smith { rows, cols, rank, invariant_factors: all }) => report
            .line(format!("valid over Z: the {} matrix has rank {rank}", sides((*rows, *cols))))
            .line(format!(
                "invariant factors: {}",
                repeated(all.chunk_by(String::eq).map(|run| (&run[0], run.len())))
            ))
            .value("rank", *rank)
            .value("invariant_factors", &all[..]),
        (None, Claim::SimplicialHomology(groups) | Claim::ChainHomology(groups)) => {
            // The top of a skeleton is not a group of the space.
            let count = job.space.as_ref().map_or(Ok(usize::MAX), AnySpace::degrees)?;
            homology(
                report.line("valid over Z: the homology is"),
                &groups[..count.min(groups.len())],
            )
        }
        (None, _) => report.line("valid over Z"),
    })
}

fn homology(mut report: Report, groups: &[Group]) -> Report {
    let mut values = Vec::new();
    for (degree, Group { free_rank, torsion, .. }) in groups.iter().enumerate() {
        report = report.line(format!("H_{degree} = {}", write_module("Z", *free_rank, torsion)));
        values.push(json!({ "degree": degree, "free_rank": free_rank, "torsion": torsion }));
    }
    report.value("homology", values)
}
