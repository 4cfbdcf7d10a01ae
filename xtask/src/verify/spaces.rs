//! Recorded meshes, and Poincaré duality on recorded triangulations and on a K3 surface.

use std::collections::BTreeSet;

use edr_dynamic::AnySpace;
use edr_homology::{BigInt, Complex, Error, Options};
use edr_io::{RawFile, Reading, SpaceFile};
use serde::Deserialize;

use super::Checks;
use super::homology::Case;
use crate::Outcome;

#[derive(Deserialize)]
struct Mesh {
    name: String,
    text: String,
    /// Unless it is `read`, the file may be refused.
    rule: String,
    expected: Vec<(usize, Vec<u64>)>,
}

pub(super) fn run(checks: &mut Checks) {
    for mesh in checks.cases::<Mesh>("meshes.jsonl") {
        checks.check(&mesh.name, || {
            let raw = RawFile::from_reader(&mesh.name, mesh.text.as_bytes())?;
            let space = match SpaceFile::read(raw, Reading::Auto, Default::default()) {
                Err(_) if mesh.rule != "read" => return Ok(()),
                file => AnySpace::read(file?, None)?,
            };
            let groups = space.complex()?.groups::<BigInt>(None, Options::new())?;
            let found = Vec::from_iter(groups.into_iter().map(|h| (h.free_rank, h.torsion)));
            let widened = |(rank, torsion): &(usize, Vec<u64>)| {
                (*rank, Vec::from_iter(torsion.iter().map(|&t| BigInt::from(t))))
            };
            ensure_eq!(found, Vec::from_iter(mesh.expected.iter().map(widened)));
            Ok(())
        });
    }
    for case in checks.cases::<Case>("complexes.jsonl") {
        checks.check(format!("duality on {}", case.name), || duality(&case));
    }
    checks.check("the form of a K3 surface", || {
        let form = Complex::from_facets(k3())?.intersection_form()?;
        let found = (form.matrix.nrows(), form.signature.map(i64::abs), form.is_even);
        ensure_eq!(found, (22, Some(16), Some(true)));
        Ok(())
    });
}

fn duality(case: &Case) -> Outcome {
    let facets = case.facets.iter().map(|facet| facet.iter().map(|&v| v as u32));
    let (complex, n) = (Complex::from_facets(facets)?, case.homology.len() - 1);
    let is_oriented = case.homology[n].free_rank == 1 && !case.name.starts_with("pseudo");
    match complex.fundamental_class() {
        Err(Error::NotAManifold { .. }) if !is_oriented => return Ok(()),
        class => ensure_eq!((class?.len(), true), (case.facets.len(), is_oriented)),
    }
    for (k, dual) in case.homology.iter().rev().enumerate() {
        let group = complex.group::<BigInt>(k, Options::new().cohomology(true))?;
        let orders = Vec::from_iter(group.orders().iter().map(BigInt::to_string));
        ensure_eq!(orders, [dual.torsion.clone(), vec!["0".into(); dual.free_rank]].concat());
    }
    if n % 2 == 0 {
        let form = complex.intersection_form()?.matrix;
        ensure_eq!(form.nrows(), case.homology[n / 2].free_rank);
        ensure_eq!(form.determinant()?.pow(2), BigInt::from(1));
        ensure_eq!(form.transpose(), form.map(|x| if n % 4 == 0 { x.clone() } else { -x }));
    }
    Ok(())
}

/// Casella and Kühnel's triangulation on 16 vertices: two orbits of a group of order 240.
fn k3() -> BTreeSet<BTreeSet<u32>> {
    let moves = [
        [2, 13, 7, 8, 9, 6, 12, 3, 15, 0, 10, 5, 4, 11, 1, 14],
        [10, 9, 11, 8, 6, 5, 7, 4, 14, 13, 15, 12, 2, 1, 3, 0],
    ];
    let mut new = Vec::from([[0, 1, 2, 7, 11], [0, 1, 4, 7, 13]].map(BTreeSet::from));
    let mut facets = BTreeSet::new();
    while let Some(facet) = new.pop() {
        if facets.insert(facet.clone()) {
            new.extend(moves.map(|images| facet.iter().map(|&v| images[v as usize]).collect()));
        }
    }
    facets
}
