//! The benchmarks, which live in `benches/`.

use crate::Outcome;
use crate::process::{cargo, execute};

pub(crate) fn run(arguments: &[String]) -> Outcome {
    match arguments.first().map(String::as_str) {
        Some("--peers") => execute(&mut cargo("build --release --package edr-cli"))?,
        Some("--plot") => {}
        _ => return execute(cargo("bench --package edr-benches --bench edr --").args(arguments)),
    }
    execute(&mut cargo("build --release --package edr-benches"))?;
    execute(cargo("run --quiet --release --package edr-benches --bin peers --").args(arguments))
}
