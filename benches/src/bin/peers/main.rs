//! edr beside its peers, as a table or a plot. `cargo xtask bench` builds the programs that this
//! times, and then runs it.

mod edr;
mod fields;
mod input;
mod ladder;
mod peer;
mod plot;
mod report;
mod rings;
mod survey;
mod table;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// Success, or a reason for a person to read.
type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// How long a peer may run, unless `--timeout` says otherwise.
const TIMEOUT: Duration = Duration::from_secs(90);

fn main() -> ExitCode {
    let outcome = run(&std::env::args().skip(1).collect::<Vec<_>>());
    outcome
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(arguments: &[String]) -> Outcome {
    let (mode, mut rest) = arguments.split_first().ok_or("give --peers or --plot")?;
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
    if mode == "--plot" {
        return plot::run(timeout);
    }
    table::run(rest, timeout)?;
    survey::run(rest)?;
    ladder::run(rest)?;
    rings::run(rest)?;
    fields::run(rest)
}

/// Whether the `name` of a row holds one of the `filters`, or there is none.
fn is_chosen(name: &str, filters: &[String]) -> bool {
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// A ring as the drivers know it: its prime, 0 for Q, and 1 for Z.
fn characteristic(ring: &str) -> &str {
    match ring {
        "Z" => "1",
        "Q" => "0",
        field => field.trim_matches(|c: char| !c.is_ascii_digit()),
    }
}

/// A program of the same build as this one.
fn program(name: &str) -> PathBuf {
    std::env::current_exe().expect("the system knows the running program").with_file_name(name)
}

/// Where inputs, drivers and outputs are written.
fn scratch() -> PathBuf {
    program("peers-scratch")
}

/// What is computed.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Task {
    Factors,
    Transforms,
    Hermite,
    Frobenius,
    Homology,
    Determinant,
    Rank,
    Kernel,
    Inverse,
    /// Of a matrix with itself.
    Product,
    /// For a right-hand side of ones.
    Solve,
    /// Of a module, or of the homology of a complex.
    Generators,
    /// The generators of the torsion of the homology.
    Torsion,
}

impl Task {
    /// As the drivers know it.
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}
