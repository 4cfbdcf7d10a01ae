//! Compact certificates, which cross to Python as their JSON; and files for Coq.

use edr_dynamic::certificate::{self, Input};
use edr_dynamic::coq::Version;
use edr_dynamic::edr_check::serde_json;
use edr_dynamic::{AnyMatrix, AnyModule};
use edr_matrix::memory;

use crate::failure::{Failure, Result};
use crate::file::choose;
use crate::handle::{Handle, Object};
use crate::homology::facets;
use crate::job::{self, Answer, Job};

const VERSIONS: &[(&str, Version)] = &[("8.16", Version::V8_16), ("8.20", Version::V8_20)];

/// About what Python takes for a byte of the JSON, if all of it is pivots.
const GROWTH: u64 = 10;

/// Writes a certificate; or if the job `checks` the one that is its choice, gives what is wrong.
pub(crate) fn run(job: &mut Job, checks: bool) -> Result<Answer> {
    certificate::check_ring(&job.ring)?;
    if checks {
        let claims = serde_json::from_str(&job.choice)
            .map_err(|error| Failure::value(format!("the certificate cannot be read: {error}")))?;
        let fault = certificate::verify(&input(job)?, &claims)?;
        return Ok(fault.map_or(Answer::Nothing, |fault| Answer::Text(fault.to_string())));
    }
    let text =
        serde_json::to_string(&certificate::certify(&input(job)?)?).map_err(Failure::value)?;
    memory::require(GROWTH * text.len() as u64)?;
    Ok(Answer::Text(text))
}

fn input(job: &mut Job) -> Result<Input> {
    if let [job::Input::Handle(Handle { object: Object::Space(space), .. })] = &*job.inputs {
        return Ok(certificate::any_space(space)?);
    } else if let Some((_, facets)) = facets(job)? {
        return Ok(certificate::simplicial(facets.map(Vec::from_iter).collect())?);
    }
    let maps = (0..job.inputs.len()).map(|k| job.matrix(k, false)).collect::<Result<Vec<_>>>()?;
    Ok(match &maps[..] {
        [matrix] if !job.has("boundaries") => certificate::any_matrix(matrix),
        maps => certificate::any_boundaries(maps),
    }?)
}

/// The Coq file of the Smith form of `m`, or of its isomorphism with the `other`.
pub(crate) fn prove(job: &Job, m: &AnyMatrix, other: Option<AnyMatrix>) -> Result<Answer> {
    let version = match &*job.choice {
        "" => Version::installed(),
        name => choose("coq", name, VERSIONS)?,
    };
    let Some(other) = other else {
        return Ok(Answer::Text(m.prove()?.for_version(version).to_string()));
    };
    if let Some(proof) = m.prove_isomorphic(&other)? {
        return Ok(Answer::Text(proof.for_version(version).to_string()));
    }
    let [a, b] = [m.clone(), other].map(|relations| AnyModule::new(relations)?.invariants());
    let reason = a?.difference(&b?)?.unwrap_or_default();
    Err(Failure::value(format!("the modules are not isomorphic: {reason}")))
}
