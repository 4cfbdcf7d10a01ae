//! `homology`.

use edr_homology::{ChainComplex, Group, Options, SimplicialComplex};
use edr_io::{FacetFile, MatrixText};
use serde_json::{Value, json};

use super::Element;
use crate::args::Homology;
use crate::failure::{Failure, Result};
use crate::input::Job;
use crate::report::{Report, structure};

/// A group with its elements turned into text.
struct Written {
    degree: usize,
    free_rank: usize,
    torsion: MatrixText,
    generators: Option<Vec<Cycle>>,
}

struct Cycle {
    order: String,
    /// A cell is the vertices of a simplex, or the one index of a row.
    cells: Vec<Vec<u32>>,
    coefficients: MatrixText,
}

pub(super) fn run<R: Element>(job: &Job, arguments: &Homology) -> Result<Report> {
    let Homology { cohomology, reduced, generators, .. } = *arguments;
    let options = Options::new().cohomology(cohomology).reduced(reduced).generators(generators);
    let groups = match &job.facets {
        Some(file) => write(job, simplicial(file)?.homology_with::<R>(options)?, |simplex| simplex),
        None => {
            let maps = job.files.iter().map(|file| file.to_sparse::<R>());
            let maps: Vec<_> = maps.collect::<edr_io::Result<_>>()?;
            if generators {
                check_cells(job, maps.iter().map(|map| map.nnz()).sum())?;
            }
            let complex = ChainComplex::new(maps)?;
            write(job, complex.homology_with(options)?, |index| vec![index as u32])
        }
    };
    Ok(if job.cli.common.json { as_json(job, &groups) } else { as_text(job, arguments, &groups) })
}

/// A cell that no entry touches is a generator, so a header alone could ask for millions.
fn check_cells(job: &Job, entries: usize) -> Result<()> {
    const UNTOUCHED: usize = 1_000_000;
    let sides = job.files.iter().flat_map(|file| <[usize; 2]>::from(file.shape()));
    match sides.max().filter(|&cells| cells > entries + UNTOUCHED) {
        Some(cells) => Err(Failure::new(format!(
            "the generators are too large to list: over {UNTOUCHED} of the {cells} cells are isolated"
        ))),
        None => Ok(()),
    }
}

fn simplicial(file: &FacetFile) -> Result<SimplicialComplex<u32>> {
    let facets = file.facets().map(|facet| facet.iter().copied());
    Ok(SimplicialComplex::from_numbered_facets(file.vertex_count(), facets)?)
}

fn write<R: Element, C>(
    job: &Job,
    groups: Vec<Group<R, C>>,
    cell: fn(C) -> Vec<u32>,
) -> Vec<Written> {
    let cycle = |generator: edr_homology::Generator<R, C>| {
        let (cells, coefficients): (_, Vec<R>) =
            generator.chain.into_iter().map(|(c, coefficient)| (cell(c), coefficient)).unzip();
        Cycle {
            order: generator.order.to_text(&job.variable),
            cells,
            coefficients: job.list(&coefficients),
        }
    };
    let group = |group: Group<R, C>| Written {
        degree: group.degree,
        free_rank: group.free_rank,
        torsion: job.list(&group.torsion),
        generators: group.generators.map(|all| all.into_iter().map(cycle).collect()),
    };
    groups.into_iter().map(group).collect()
}

fn as_json(job: &Job, groups: &[Written]) -> Report {
    let term = |(cell, coefficient): (&Vec<u32>, &str)| match &job.facets {
        Some(file) => {
            let labels: Vec<_> = cell.iter().map(|&vertex| file.label(vertex)).collect();
            json!({ "coefficient": coefficient, "simplex": labels })
        }
        None => json!({ "coefficient": coefficient, "cell": cell[0] + 1 }),
    };
    let cycle = |cycle: &Cycle| {
        let chain = cycle.cells.iter().zip(cycle.coefficients.row(0)).map(term).collect();
        Value::from_iter([("order", Value::from(&*cycle.order)), ("chain", Value::Array(chain))])
    };
    let group = |group: &Written| {
        let torsion: Vec<&str> = group.torsion.row(0).collect();
        let mut value =
            json!({ "degree": group.degree, "free_rank": group.free_rank, "torsion": torsion });
        if let Some(cycles) = &group.generators {
            value["generators"] = cycles.iter().map(cycle).collect();
        }
        value
    };
    Report::new(job).value("homology", Value::from_iter(groups.iter().map(group)))
}

fn as_text(job: &Job, arguments: &Homology, groups: &[Written]) -> Report {
    let ring = job.ring_name();
    let reduced = if arguments.reduced { "reduced " } else { "" };
    let (co, mark) = if arguments.cohomology { ("co", '^') } else { ("", '_') };
    let mut report = Report::new(job).line(format!("{reduced}{co}homology over {ring}"));
    for Written { degree, free_rank, torsion, generators } in groups {
        report =
            report.line(format!("H{mark}{degree} = {}", structure(&ring, *free_rank, torsion)));
        for cycle in generators.iter().flatten() {
            let order = if cycle.order == "0" {
                "free".to_owned()
            } else {
                format!("order {}", cycle.order)
            };
            report = report.line(format!("  {order}: {}", chain(job, cycle)));
        }
    }
    report
}

/// `[1,2] - 2 [2,3]` for simplices, and `e1 - 2 e4` for cells counted from 1.
fn chain(job: &Job, cycle: &Cycle) -> String {
    let mut text = String::new();
    for (cell, coefficient) in cycle.cells.iter().zip(cycle.coefficients.row(0)) {
        let size = coefficient.strip_prefix('-').filter(|size| !size.contains(' '));
        text += match (text.is_empty(), size.is_some()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        match size.unwrap_or(coefficient) {
            "1" => {}
            sum if sum.contains(' ') => text += &format!("({sum}) "),
            size => text += &format!("{size} "),
        }
        text += &match &job.facets {
            Some(file) => {
                let labels: Vec<_> = cell.iter().map(|&vertex| file.label(vertex)).collect();
                format!("[{}]", labels.join(","))
            }
            None => format!("e{}", cell[0] + 1),
        };
    }
    text
}
