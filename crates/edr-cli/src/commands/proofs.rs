//! `verify` and `prove`.

use std::path::Path;

use edr_dynamic::coq::Version;
use edr_dynamic::{AnyMatrix, AnyModule, Error, Fault, NamedRing, ReadError, Ring, coq};
use edr_io::ErrorKind;
use edr_ring::ParseErrorKind::{NotInRing, UnexpectedVariable};

use crate::certificate::{Certificate, Stored};
use crate::failure::{Failure, Result};
use crate::input::{Job, read_failure};
use crate::progress::tell;
use crate::report::{Report, counted, sides};

pub(super) fn verify(job: &Job) -> Result<Report> {
    let certificate = match job.certificate.as_ref().expect("verify has read a certificate") {
        Stored::Transforms(certificate) => certificate,
        Stored::Compact(certificate) => return super::compact::verify(job, certificate),
    };
    let fault = match false_claim(job, certificate) {
        Some(claim) => Some(claim),
        None => false_identity(job, certificate)?,
    };
    let report = job.report().answer("valid", fault.is_none());
    Ok(match fault {
        None => report.line(format!("valid over {}: P·M·Q = D is the Smith form", job.ring.name())),
        Some(reason) => report.line(format!("invalid: {reason}")).value("reason", reason),
    })
}

/// What is wrong with the ring, the variable or the counts that the certificate states.
fn false_claim(job: &Job, certificate: &Certificate) -> Option<String> {
    let Certificate { ring, shape, rank, invariant_factors, p, q, .. } = certificate;
    let (lists, listed) = invariant_factors.shape();
    let own = job.files[0].variable();
    let used = [invariant_factors, p, q].map(edr_io::MatrixFile::variable);
    let mut variables = own.into_iter().chain(used.into_iter().flatten());
    let first = variables.next().filter(|_| ring.ring.has_variable());
    Some(if ring.ring != job.ring.ring {
        format!("the certificate is over {}, not {}", ring.ring, job.ring.ring)
    } else if *shape != job.files[0].shape() {
        format!("it is for a {} matrix, not {}", sides(*shape), sides(job.files[0].shape()))
    } else if lists > 1 {
        "the invariant factors are not one flat list".to_owned()
    } else if *rank != listed {
        format!("it states rank {rank}, but lists {}", counted(listed, "invariant factor"))
    } else {
        let (first, other) = first.zip(variables.find(|other| Some(*other) != first))?;
        format!("it mixes the variables {first} and {other}")
    })
}

/// What is wrong with the mathematics.
fn false_identity(job: &Job, certificate: &Certificate) -> Result<Option<String>> {
    // The files agree on their variable, whatever the name of the ring says.
    let ring = NamedRing::from(job.ring.ring.clone()).with_fractions(job.ring.fractions);
    let m = match AnyMatrix::read_sparse(&ring, &job.files[0]) {
        // With no --ring, the ring is one more claim of the certificate.
        Err(error) if job.cli.common.ring.is_none() && !job.is_modular() => {
            return outside_ring(error);
        }
        m => m.map_err(|error| read_failure(&job.files[0], error))?,
    };
    let ring = if job.is_modular() { Ring::Z.into() } else { ring };
    let factors = AnyMatrix::read(&ring, &certificate.invariant_factors);
    let whole = ring.with_fractions(false);
    let [p, q] = [&certificate.p, &certificate.q].map(|file| AnyMatrix::read_sparse(&whole, file));
    let fault = match (factors, p, q) {
        (Ok(factors), Ok(p), Ok(q)) => m.verify(&p, &factors, &q)?,
        (Err(error), ..) | (_, Err(error), _) | (.., Err(error)) => return outside_ring(error),
    };
    Ok(fault.map(|fault| match (fault, &job.ring.ring) {
        (Fault::Factor(k), Ring::Zn(ring)) => {
            format!("invariant factor {} is not a proper divisor of {}", k + 1, ring.modulus())
        }
        (fault, _) => fault.to_string(),
    }))
}

/// An entry outside the ring makes a certificate false; other errors make it unreadable.
fn outside_ring(error: ReadError) -> Result<Option<String>> {
    match &error {
        ReadError::File(file)
            if matches!(
                file.kind(),
                ErrorKind::Entry { cause: NotInRing | UnexpectedVariable(_), .. }
            ) =>
        {
            Ok(Some(error.to_string()))
        }
        _ => Err(error.into()),
    }
}

pub(super) fn prove(job: &Job, version: Option<Version>) -> Result<Report> {
    let common = &job.cli.common;
    if common.to.is_some() || common.part.is_some() {
        return Err(Failure::new("a proof has no matrix for --to or --part to write"));
    }
    if let Some(path) = common.output.as_deref().filter(|_| !common.json) {
        check_name(path)?;
    }
    coq::check_ring(&job.ring.ring).map_err(refusal)?;
    let version = version.unwrap_or_else(Version::installed);
    let first = job.take(&job.files[0], AnyMatrix::read_sparse)?;
    if let Some(file) = job.files.get(1) {
        return prove_isomorphic(job, [first, job.take(file, AnyMatrix::read_sparse)?], version);
    }
    let proof = first.prove().map_err(refusal)?.for_version(version);
    if !common.json {
        return Ok(job.report().document(proof));
    }
    let factors: Vec<_> = proof.invariant_factors().iter().map(ToString::to_string).collect();
    let report = job.shaped_report().value("rank", factors.len());
    Ok(report.value("invariant_factors", factors).value("coq", proof.to_string()))
}

fn prove_isomorphic(job: &Job, [a, b]: [AnyMatrix; 2], version: Version) -> Result<Report> {
    let proof = a.prove_isomorphic(&b)?.map(|proof| proof.for_version(version));
    let report = job.report().answer("isomorphic", proof.is_some());
    Ok(match proof {
        Some(proof) if job.cli.common.json => report.value("coq", proof.to_string()),
        Some(proof) => report.document(proof),
        None => {
            let [a, b] = [a, b].map(|relations| AnyModule::new(relations)?.invariants());
            let reason = a?.difference(&b?)?.unwrap_or_default();
            // With no line to print, the file that was meant for a proof is left alone.
            if !job.cli.common.json {
                tell("note", &format!("not isomorphic: {reason}"));
            }
            report.value("reason", reason)
        }
    })
}

/// Coq takes the name of a file for that of a module, which must be an identifier.
fn check_name(path: &Path) -> Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let Some(stem) = name.strip_suffix(".v") else {
        if name != "-" && path.metadata().ok().is_none_or(|file| file.is_file()) {
            tell("note", &format!("coqc takes only a file whose name ends in .v, and not {name}"));
        }
        return Ok(());
    };
    let is_letter = |c: char| c.is_alphabetic() || c == '_';
    let valid = stem.replace(|c: char| !(is_letter(c) || c.is_ascii_digit() || c == '\''), "_");
    let valid = if valid.starts_with(is_letter) { valid } else { format!("proof_{valid}") };
    if valid == stem {
        return Ok(());
    }
    Err(Failure::new(format!(
        "coqc would reject the name {name}, as it is no identifier: call the file {valid}.v"
    )))
}

fn refusal(error: Error) -> Failure {
    match error {
        Error::NoCoqChecker(_) | Error::TooLargeForCoq(_) => Failure::from(error)
            .hint("`edr verify` checks a certificate from `edr smith`, with --certificate or --transforms --json"),
        _ => error.into(),
    }
}
