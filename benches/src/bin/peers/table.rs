//! edr beside the fastest peers on each workload, as a Markdown table.

use std::collections::BTreeSet;
use std::time::Duration;

use crate::Task::{
    self, Determinant, Factors, Frobenius, Generators, Hermite, Homology, Kernel, Solve, Torsion,
    Transforms,
};
use crate::input::Input;
use crate::peer::Peer::{self, Flint, Gap, Lattice, LinBox, Pari, Valence, Yui};
use crate::report::{Report, duration};
use crate::{Outcome, edr, is_chosen};

/// The peers of a row are those worth waiting for, fastest first. The first that is installed runs.
const ROWS: &[(Task, &str, &[Peer])] = &[
    (Factors, "random 200 200 8", &[Flint, LinBox, Gap, Pari]),
    (Factors, "random 500 500 8", &[Flint, LinBox]),
    (Factors, "random 1000 1000 8", &[LinBox]),
    (Factors, "random 2000 2000 8", &[]),
    (Factors, "random 4000 4000 8", &[]),
    (Factors, "random 200 300 8", &[Pari, Gap, Flint, LinBox]),
    (Factors, "lowrank 300 300 200", &[Gap, Flint, Pari, LinBox]),
    (Factors, "random 50 50 512", &[Flint, Gap, LinBox, Pari]),
    (Factors, "jaeger 211", &[Gap, Pari, LinBox]),
    (Factors, "jaeger 401", &[Gap]),
    (Factors, "hypercube 10", &[LinBox]),
    (Transforms, "tiny 3", &[Pari]),
    (Transforms, "random 200 200 8", &[Flint, Gap, Pari]),
    (Transforms, "random 500 500 8", &[]),
    (Transforms, "lowrank 300 300 200", &[Pari, Gap]),
    (Transforms, "jaeger 101", &[Flint, Gap, Pari]),
    (Transforms, "hypercube 8", &[Pari, Gap]),
    (Hermite, "random 500 500 8", &[Flint]),
    (Factors, "polymat 15 15 3", &[Pari]),
    (Factors, "polymat 40 40 3", &[]),
    (Frobenius, "random 60 60 4", &[Pari]),
    (Factors, "matching 11 4", &[Valence]),
    (Factors, "chess 7 6 4", &[Valence]),
    (Factors, "chess 7 6 4", &[Yui]),
    (Factors, "trefethen 2000", &[]),
    (Factors, "regular 5000 3", &[]),
    (Factors, "regular 10000 3", &[]),
    (Factors, "band 3000 1", &[]),
    (Factors, "band 30000 1", &[]),
    (Factors, "grid 200", &[]),
    (Factors, "chess 8 7 5", &[]),
    (Factors, "matching 12 4", &[]),
    (Factors, "relations 10200 10000 20 over GF(32003)", &[]),
    (Factors, "bar 4 4", &[]),
    (Determinant, "grid 100", &[]),
    (Determinant, "trefethen 2000", &[]),
    (Kernel, "chess 7 6 4", &[]),
    (Kernel, "grid 100", &[]),
    (Solve, "trefethen 2000 over Q", &[]),
    (Generators, "grid 60", &[]),
    (Transforms, "chess 6 6 4", &[]),
    (Hermite, "chess 6 6 4", &[Lattice]),
    (Hermite, "bar 3 5", &[Lattice]),
    (Homology, "chess-maps 7 6", &[Yui]),
    (Homology, "chess 7 7", &[]),
    (Homology, "matching 12", &[]),
    (Homology, "torus 316", &[]),
    (Homology, "torus 1000", &[]),
    (Homology, "cliques 25 20 100", &[]),
    (Generators, "chess 7 7", &[]),
    (Torsion, "matching 12", &[]),
    (Factors, "macaulay 6 9", &[]),
    (Factors, "inclusion 18 5 7", &[]),
    (Factors, "cover 6000", &[]),
    (Factors, "rack 7 6", &[]),
    (Factors, "khovanov 3 8 8", &[]),
    (Factors, "deficient 10000", &[]),
    (Factors, "bordered 3000 20", &[]),
    (Factors, "sums 211", &[]),
    (Factors, "ntru 512 12289", &[]),
    (Factors, "jaeger 1009", &[]),
    (Factors, "plane 31", &[]),
    (Hermite, "plane 31", &[]),
    (Factors, "cover 2000", &[]),
    (Hermite, "cover 2000", &[]),
    (Factors, "deficient 3000", &[]),
    (Hermite, "deficient 3000", &[]),
    (Factors, "rack 7 5", &[]),
    (Hermite, "rack 7 5", &[]),
    (Factors, "burst 150", &[]),
    (Hermite, "burst 150", &[]),
    (Factors, "star 4000", &[]),
    (Hermite, "star 4000", &[]),
    (Factors, "arrow 30000 over Z/4", &[]),
    (Homology, "windows 40000 20", &[]),
    (Generators, "pairs 12000", &[]),
];

/// Runs the rows whose task and workload hold one of the `filters`, or all if there is none.
pub(crate) fn run(filters: &[String], timeout: Duration) -> Outcome {
    println!("| task | workload | edr | peer | its time | ratio | answers | bits: edr, peer |");
    println!("|---|---|--:|---|--:|--:|---|--:|");
    let (mut skipped, mut disagreements) = (BTreeSet::new(), 0);
    for &(task, name, peers) in ROWS {
        if !is_chosen(&format!("{} {name}", task.name()), filters) {
            continue;
        }
        let peer = peers.iter().copied().find(|peer| peer.is_installed());
        skipped.extend(peers.iter().copied().take_while(|peer| !peer.is_installed()));
        let (workload, ring) = name.split_once(" over ").unzip();
        let input = Input::named(workload.unwrap_or(name))?;
        let ours = match &input {
            Input::Dense(batch) if batch.len() > 1 => edr::library(task, &input, "Z")?,
            _ => edr::process(task, &input, ring)?,
        };
        let theirs = peer.map(|peer| peer.time(task, &input, ring.unwrap_or("Z"), timeout));
        let comparison = match &theirs {
            None => "| |".into(),
            Some(Err(error)) => format!("| | {error}"),
            Some(Ok(None)) => format!("over {} s | |", timeout.as_secs()),
            Some(Ok(Some(theirs))) => {
                disagreements += usize::from(ours.answer != theirs.answer);
                let verdict = if ours.answer == theirs.answer { "agree" } else { "DIFFER" };
                format!("{} | {} | {verdict}", duration(theirs.seconds), ratio(&ours, theirs))
            }
        };
        let bits = [ours.bits, theirs.and_then(|theirs| theirs.ok()??.bits)];
        let bits: Vec<String> =
            bits.iter().map_while(|bits| bits.map(|bits| bits.to_string())).collect();
        let (time, peer) = (duration(ours.seconds), peer.map_or("", Peer::name));
        println!(
            "| {} | `{name}` | {time} | {peer} | {comparison} | {} |",
            task.name(),
            bits.join(", ")
        );
    }
    skipped.into_iter().for_each(note_skipped);
    if disagreements == 0 { Ok(()) } else { Err(format!("{disagreements} answers differ").into()) }
}

pub(crate) fn note_skipped(peer: Peer) {
    println!("\nSkipped {}: it needs {}.", peer.name(), peer.needs());
}

pub(crate) fn ratio(ours: &Report, theirs: &Report) -> String {
    let ratio = theirs.seconds / ours.seconds;
    format!("{ratio:.*}×", usize::from(ratio < 10.0))
}
