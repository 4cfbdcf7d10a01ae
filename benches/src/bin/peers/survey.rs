//! A search for cliffs: every operation on every family, beside the faster of FLINT and PARI. Each
//! time is that of one library call on a dense matrix.

use std::time::Duration;

use crate::Task::{
    self, Determinant, Factors, Frobenius, Hermite, Inverse, Kernel, Product, Rank, Solve,
    Transforms,
};
use crate::input::Input;
use crate::peer::Peer::{self, Flint, Pari};
use crate::report::{Report, duration};
use crate::table::{note_skipped, ratio};
use crate::{Outcome, edr, is_chosen};

/// Tasks, rings and workloads. Each combination of one line is a cell.
const CELLS: &[(&[Task], &[&str], &[&str])] = &[
    (
        &[Factors, Hermite, Determinant],
        &["Z"],
        &[
            "random 2 2 200000",
            "random 4 4 30000",
            "random 12 12 4000",
            "random 30 30 1000",
            "random 100 100 8",
            "spike 12 300000",
            "diagonal 400",
            "gcds 300",
            "pascal 200",
            "vandermonde 60",
            "triangular 300 8 8",
            "triangular 300 64 0",
            "band 600 1",
            "grid 20",
        ],
    ),
    (
        &[Factors, Hermite, Kernel],
        &["Z"],
        &[
            "random 2 101 30000",
            "random 10 5000 8",
            "random 150 300 8",
            "random 300 150 8",
            "graded 30 5 20",
            "graded 60 2 15",
            "relations 550 500 20",
            "lowrank 90 80 60",
        ],
    ),
    (&[Transforms], &["Z"], &["random 4 4 30000", "diagonal 200", "gcds 200", "grid 20"]),
    (&[Rank, Hermite, Kernel], &["Q"], &["random 120 130 8", "lowrank 150 150 100"]),
    (&[Frobenius], &["Q"], &["scalar 300", "hypercube 8", "random 40 40 4"]),
    (
        &[Rank, Determinant, Hermite, Kernel, Solve, Inverse, Product],
        &["GF(2)", "GF(32003)", "GF(2305843009213693951)"],
        // Unlike a random matrix modulo 2, this one has an inverse.
        &["unimodular 2000"],
    ),
];

/// A peer is stopped so long after it has read its input, and the other as soon as it has lost.
const PATIENCE: f64 = 8.0;

/// Whether `peer` is worth running. FLINT's kernel over Z is not saturated, and PARI is far behind
/// it modulo an odd prime.
fn has(peer: Peer, task: Task, ring: &str) -> bool {
    match task {
        _ if ring.starts_with("GF") && ring != "GF(2)" => peer == Flint,
        Transforms | Frobenius => peer == Pari,
        Kernel if ring == "Z" => peer == Pari,
        Hermite if ring != "Z" => peer == Flint,
        _ => true,
    }
}

fn fastest(task: Task, input: &Input, ring: &str) -> Outcome<Option<(Peer, Report)>> {
    let mut best: Option<(Peer, Report)> = None;
    for peer in [Pari, Flint].into_iter().filter(|&p| p.is_installed() && has(p, task, ring)) {
        let limit = best.as_ref().map_or(PATIENCE, |(_, report)| report.seconds);
        let report = peer.time(task, input, ring, Duration::from_secs_f64(limit + 0.3))?;
        best = report.filter(|report| report.seconds < limit).map(|r| (peer, r)).or(best);
    }
    Ok(best)
}

/// Runs the cells that the `filters` choose, and names the weakest.
pub(crate) fn run(filters: &[String]) -> Outcome {
    let mut cells = Vec::new();
    for &(tasks, rings, workloads) in CELLS {
        for (workload, ring) in workloads.iter().flat_map(|w| rings.iter().map(move |r| (w, r))) {
            cells.extend(tasks.iter().map(|&task| (task, *workload, *ring)));
        }
    }
    let name =
        |(task, workload, ring): (Task, _, _)| format!("{} `{workload}` over {ring}", task.name());
    cells.retain(|&cell| is_chosen(&format!("survey {}", name(cell).replace('`', "")), filters));
    if cells.is_empty() {
        return Ok(());
    }
    println!("\n| cell | edr | faster peer | its time | ratio |\n|---|--:|---|--:|--:|");
    let (mut ratios, mut held) = (Vec::new(), ("", Input::Dense(Vec::new())));
    for cell @ (task, workload, ring) in cells {
        if held.0 != workload {
            held = (workload, Input::named(workload)?);
        }
        let (name, input) = (name(cell), &held.1);
        let ours = edr::library(task, input, ring)?;
        let time = duration(ours.seconds);
        let Some((peer, theirs)) = fastest(task, input, ring)? else {
            println!("| {name} | {time} | | over {PATIENCE} s | |");
            continue;
        };
        if ours.answer != theirs.answer {
            return Err(format!("{name}: {} has another answer", peer.name()).into());
        }
        let (their_time, text) = (duration(theirs.seconds), ratio(&ours, &theirs));
        println!("| {name} | {time} | {} | {their_time} | {text} |", peer.name());
        ratios.push((theirs.seconds / ours.seconds, name));
    }
    ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((least, name)) = ratios.first() {
        let (count, median) = (ratios.len(), ratios[ratios.len() / 2].0);
        let slower = ratios.partition_point(|(ratio, _)| *ratio < 1.0);
        println!(
            "\nOf {count} cells edr is the slower in {slower}. The median ratio is {median:.1}×,"
        );
        println!("and the weakest cell is {name}, at {least:.2}×.");
    }
    [Flint, Pari].into_iter().filter(|peer| !peer.is_installed()).for_each(note_skipped);
    Ok(())
}
