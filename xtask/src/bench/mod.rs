//! The benchmarks: criterion's, the table against the peers, and the plot.

mod edr;
mod input;
mod peers;
mod plot;
mod report;
mod table;

use std::path::PathBuf;
use std::time::Duration;

use crate::Outcome;
use crate::process::{cargo, execute, root};

/// How long a peer may run, unless `--timeout` says otherwise.
const TIMEOUT: Duration = Duration::from_secs(90);

pub(crate) fn run(arguments: &[String]) -> Outcome {
    let Some((mode @ ("--peers" | "--plot"), mut rest)) =
        arguments.split_first().map(|(mode, rest)| (mode.as_str(), rest))
    else {
        return execute(cargo("bench --package edr-benches --bench edr --").args(arguments));
    };
    let mut timeout = TIMEOUT;
    if let [flag, seconds, filters @ ..] = rest
        && flag == "--timeout"
    {
        let seconds = seconds
            .parse()
            .map_err(|_| format!("--timeout takes whole seconds, not `{seconds}`"))?;
        (timeout, rest) = (Duration::from_secs(seconds), filters);
    }
    std::fs::create_dir_all(scratch())?;
    execute(&mut cargo("build --release --package edr-benches"))?;
    if mode == "--plot" {
        return plot::run(timeout);
    }
    execute(&mut cargo("build --release --package edr-cli"))?;
    table::run(rest, timeout)
}

fn target() -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR").map_or_else(|| root().join("target"), PathBuf::from)
}

/// Where inputs, drivers and outputs are written.
fn scratch() -> PathBuf {
    target().join("peers")
}

/// What is computed.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Task {
    Factors,
    Transforms,
    Hermite,
    Frobenius,
    Homology,
}

impl Task {
    /// As the drivers know it.
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}
