//! `homology`.

use std::rc::Rc;

use edr_dynamic::edr_homology::{Options, SimplicialComplex};
use edr_dynamic::{AnyComplex, AnyGroup, AnyMatrix, Error};

use crate::args::Homology;
use crate::failure::Result;
use crate::input::Job;
use crate::report::{Cycles, Group, Report};

pub(super) fn run(job: &Job, arguments: &Homology) -> Result<Report> {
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
        None => {
            let maps = job.files.iter().map(|file| job.take(file, AnyMatrix::read_sparse));
            AnyComplex::Boundaries(maps.collect::<Result<_>>()?)
        }
    };
    let groups = complex.homology(&job.ring, options.torsion_generators(torsion_generators))?;
    let (co, mark) = if cohomology { ("co", '^') } else { ("", '_') };
    let group = |(degree, AnyGroup { invariants, generators, .. })| {
        let cycles =
            |all| invariants.torsion().map(|orders| Cycles::new(orders, all, labels.clone()));
        let generators = generators.map(cycles).transpose()?;
        Ok(Group { title: format!("H{mark}{degree} = {invariants}"), generators, invariants })
    };
    let reduced = if reduced { "reduced " } else { "" };
    let report = job.report().line(format!("{reduced}{co}homology over {}", job.ring.name()));
    Ok(report.groups("homology", groups.into_iter().enumerate().map(group).collect::<Result<_>>()?))
}
