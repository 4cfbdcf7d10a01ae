//! `homology`.

use std::rc::Rc;

use edr_dynamic::edr_homology::{Options, SimplicialComplex};
use edr_dynamic::{AnyComplex, AnyGroup, AnyMatrix, AnySpace, Error};

use crate::args::Homology;
use crate::failure::Result;
use crate::input::Job;
use crate::report::{Cycles, Group, Report};

pub(super) fn run(job: &Job, arguments: &Homology) -> Result<Report> {
    let (report, groups) = match &job.space {
        Some(space) => super::spaces::homology(job, space, arguments)?,
        None if arguments.degree.is_some() => {
            super::spaces::homology(job, &AnySpace::from_boundaries(boundaries(job)?), arguments)?
        }
        None => (job.report(), all_degrees(job, arguments)?),
    };
    let kinds = [
        (arguments.reduced, "reduced "),
        (arguments.space.relative.is_some(), "relative "),
        (arguments.cohomology, "co"),
    ];
    let kind = String::from_iter(kinds.iter().filter(|kind| kind.0).map(|kind| kind.1));
    Ok(report.line(format!("{kind}homology over {}", job.ring.name())).groups("homology", groups))
}

fn boundaries(job: &Job) -> Result<Vec<AnyMatrix>> {
    job.files.iter().map(|file| job.take(file, AnyMatrix::read_sparse)).collect()
}

/// The groups of facets or of boundary maps, whose generators the engine finds for all degrees at once.
fn all_degrees(job: &Job, arguments: &Homology) -> Result<Vec<Group>> {
    let Homology { cohomology, reduced, generators, torsion_generators, .. } = *arguments;
    let options = Options::new().cohomology(cohomology).reduced(reduced).generators(generators);
    let (simplicial, mut labels) = (&mut None, None::<Rc<[String]>>);
    let complex = match &job.facets {
        Some(file) => {
            let facets = file.facets().map(|facet| facet.iter().copied());
            let complex = SimplicialComplex::from_numbered_facets(file.vertex_count(), facets);
            let complex = simplicial.insert(complex.map_err(Error::from)?);
            let all = complex.vertices().iter().map(|&vertex| file.label(vertex).to_string());
            labels = (generators || torsion_generators).then(|| all.collect());
            AnyComplex::Simplicial(complex)
        }
        None => AnyComplex::Boundaries(boundaries(job)?),
    };
    let groups = complex.homology(&job.ring, options.torsion_generators(torsion_generators))?;
    let group = |(degree, AnyGroup { invariants, generators, .. })| {
        let cycles =
            |all| invariants.torsion().map(|orders| Cycles::new(orders, all, labels.clone()));
        let generators = generators.map(cycles).transpose()?;
        Ok(Group::new(degree, cohomology, invariants, generators))
    };
    groups.into_iter().enumerate().map(group).collect()
}
