//! Compact certificates: `--certificate`, and `verify` of what that writes.

use std::io::Write;
use std::path::{Path, PathBuf};

use edr_dynamic::certificate::{self, Certificate, Input};
use edr_dynamic::edr_check::{Claim, Group};
use edr_dynamic::edr_smith::write_module;
use edr_dynamic::{AnyMatrix, Error};
use edr_io::FacetFile;
use serde_json::json;

use crate::args::{Command, Homology};
use crate::certificate::Stored;
use crate::explain::step;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::output::send_to;
use crate::report::{Report, repeated, sides};

/// Refuses a certificate that cannot be written, before the work is done and lost.
pub(super) fn check_destination(job: &Job, path: &Path) -> Result<()> {
    certificate::check_ring(&job.ring).map_err(|error| match job.cli.command {
        Command::Smith { .. } => Failure::from(error)
            .hint("over any ring, `edr smith --transforms --json` is a certificate"),
        _ => Failure::from(error).hint("the homology over Z determines that over any other ring"),
    })?;
    if path == Path::new("-") {
        return Err(Failure::new("--certificate needs a file: the result goes to standard output"));
    }
    let mut others = job.cli.command.matrices();
    others.extend(&job.cli.common.output);
    if let Command::Homology(Homology { facets, .. }) = &job.cli.command {
        others.extend(facets);
    }
    if others.into_iter().any(|other| located(other) == located(path)) {
        let path = path.display();
        return Err(Failure::new(format!("--certificate names {path}, the input or the output")));
    }
    edr_io::check_writable(path).map_err(|error| Failure::new(format!("cannot write {error}")))
}

/// One name for a file, which may not exist yet.
fn located(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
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
    Ok(match &job.facets {
        Some(file) => simplicial(file),
        None if is_complex => certificate::any_boundaries(&maps),
        None => certificate::any_matrix(&maps[0]),
    }?)
}

/// The format orders the vertices by the lengths of their labels, and then by their bytes.
fn simplicial(file: &FacetFile) -> std::result::Result<Input, Error> {
    let mut order = Vec::from_iter(0..file.vertex_count() as u32);
    order.sort_by_cached_key(|&vertex| (file.label(vertex).len(), file.label(vertex)));
    let mut numbers = vec![0; order.len()];
    (0..).zip(order).for_each(|(number, vertex)| numbers[vertex as usize] = number);
    let renumbered = |facet: &[u32]| facet.iter().map(|&vertex| numbers[vertex as usize]).collect();
    certificate::simplicial(file.facets().map(renumbered).collect())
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
            homology(report.line("valid over Z: the homology is"), groups)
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
