//! `homology` of any space, `cup` and `intersection-form`.

use edr_dynamic::edr_homology::Options;
use edr_dynamic::{AnyHomology, AnyMatrix, AnySpace, Error, Ring};
use edr_matrix::memory;
use serde_json::json;

use crate::args::Homology;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::progress::tell;
use crate::report::{Cycles, Group, Report};

/// The group, with its generators if they are wanted: all, or else those of the torsion.
fn listed(
    space: &AnySpace,
    group: &AnyHomology,
    (degree, is_dual): (usize, bool),
    with_free: Option<bool>,
) -> Result<Group> {
    let cycles = |with_free| {
        Cycles::of_group(group.clone(), degree, space.complex().ok().cloned(), with_free)
    };
    Ok(Group::new(degree, is_dual, group.invariants().clone(), with_free.map(cycles).transpose()?))
}

pub(super) fn homology(
    job: &Job,
    space: &AnySpace,
    arguments: &Homology,
) -> Result<(Report, Vec<Group>)> {
    let Homology { cohomology, reduced, generators, torsion_generators, short, degree, .. } =
        *arguments;
    let (options, degree) =
        (Options::new().cohomology(cohomology).reduced(reduced), degree.map(|k| k as usize));
    let (first, mut report) = (degree.unwrap_or(0), job.report());
    let is_printed = generators || torsion_generators || short;
    let options_of =
        |k| options.short(k == 1 && (short || arguments.polylines.is_some() && !is_printed));
    let mut loops = None;
    if let Some(path) = &arguments.polylines {
        let mesh = space.mesh().ok_or_else(|| {
            Failure::new("--polylines needs a mesh, whose vertices have coordinates")
        })?;
        loops.insert(space.group(&job.ring, 1, options_of(1))?).write_polylines(mesh, path)?;
    }
    if !is_printed {
        let groups = (first..).zip(space.groups(&job.ring, degree, options)?);
        return Ok((
            report,
            groups.map(|(k, invariants)| Group::new(k, cohomology, invariants, None)).collect(),
        ));
    }
    let mut groups = Vec::new();
    for k in first..degree.map_or_else(|| space.degrees(), |k| Ok(k.saturating_add(1)))? {
        let group = loops
            .take_if(|_| k == 1)
            .map_or_else(|| space.group(&job.ring, k, options_of(k)), Ok)?;
        if short && k == 1 {
            report = report.value("shortest", group.is_shortest());
            if !group.is_shortest() {
                tell("note", &"these cycles are a basis, but a shorter one may exist");
            }
        }
        groups.push(listed(space, &group, (k, cohomology), Some(!torsion_generators))?);
    }
    Ok((report, groups))
}

pub(super) fn cup(job: &Job, space: &AnySpace, generators: bool) -> Result<Report> {
    let group = |degree| space.group(&job.ring, degree, Options::new().cohomology(true));
    // From the top down, so that the cells are listed once.
    let mut all =
        (0..space.degrees()?).rev().map(group).collect::<std::result::Result<Vec<_>, _>>()?;
    all.reverse();
    let (mut groups, mut products) = (Vec::new(), Vec::new());
    for (degree, target) in all.iter().enumerate() {
        let mut group = listed(space, target, (degree, true), generators.then_some(true))?;
        for (p, q) in (1..degree).map(|p| (p, degree - p)) {
            let (matrix, n) = (target.products(&all[p], &all[q])?, all[q].generator_count());
            let terms = Vec::from_iter(matrix.places().into_iter().flatten().zip(matrix.entries()));
            for row in terms.chunk_by(|a, b| a.0.0 == b.0.0) {
                memory::require(memory::array::<[u64; 16]>(terms.len(), target.generator_count()))?;
                let (i, j) = (row[0].0.0 / n, row[0].0.0 % n);
                let mut coordinates = vec!["0".to_owned(); target.generator_count()];
                row.iter().for_each(|((_, k), x)| coordinates[*k] = x.to_string());
                let term = |&((_, k), _): &((usize, usize), _)| match &*coordinates[k] {
                    "1" => format!("x{degree}_{}", k + 1),
                    "-1" => format!("-x{degree}_{}", k + 1),
                    x => format!("{x} x{degree}_{}", k + 1),
                };
                let sum = Vec::from_iter(row.iter().map(term)).join(" + ").replace("+ -", "- ");
                group.lines.push(format!("  x{p}_{} ∪ x{q}_{} = {sum}", i + 1, j + 1));
                let [left, right] = [(p, i), (q, j)]
                    .map(|(degree, index)| json!({"degree": degree, "index": index}));
                products.push(json!({"left": left, "right": right, "degree": degree, "coordinates": coordinates}));
            }
        }
        groups.push(group);
    }
    let heading = format!(
        "cohomology over {}, with the nonzero products; xk_i is generator i of H^k",
        job.ring.name()
    );
    Ok(job.report().line(heading).groups("cohomology", groups).value("products", products))
}

pub(super) fn intersection_form(job: &Job, space: &AnySpace) -> Result<Report> {
    if job.ring.ring != Ring::Z {
        return Err(Failure::new("the intersection form is over Z")
            .hint("`edr cup` gives the products over any ring"));
    }
    let form = space.complex()?.intersection_form().map_err(Error::from)?;
    let (rank, mut report) = (form.matrix.nrows(), job.report());
    report = match form.signature.zip(form.is_even) {
        Some((signature, is_even)) => {
            let line = format!(
                "{} form of rank {rank} and signature {signature}",
                if is_even { "even" } else { "odd" }
            );
            report.line(line).value("signature", signature).value("even", is_even)
        }
        None => report.line(format!("skew-symmetric form of rank {rank}")),
    };
    Ok(report.value("rank", rank).matrix("form", "Q", AnyMatrix::of_form(&form)?))
}
