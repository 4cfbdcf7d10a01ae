//! The project's own checks and benchmarks.

mod bench;
mod debian;
mod fuzz;
mod platforms;
mod process;
mod verify;

use std::process::{Command, ExitCode};

const USAGE: &str = "\
usage: cargo xtask TASK

ci                                           tests, format, lints, docs, verify, and the API check
verify [--corpus DIR] [SUITE…]               cross-crate properties, and the cases in DIR
debian-13 [DIR]                              as root: the Coq files under Coq 8.20, in a tree at DIR
platforms [TARGET…]                          compile for other systems, and test the kernels on Arm
fuzz SECONDS                                 the readers under cargo-fuzz
bench [FILTER]                               the criterion benchmarks
bench --peers [--timeout SECONDS] [FILTER…]  a table beside the installed peers
bench --plot [--timeout SECONDS]             time against size, drawn in docs/scaling.svg";

/// Success, or a reason for a person to read.
type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.split_first().map(|(task, rest)| (task.as_str(), rest)) {
        Some(("ci", [])) => [".ci/run", ".ci/semver"].into_iter().try_for_each(|script| {
            process::execute(Command::new("bash").arg(process::root().join(script)))
        }),
        Some(("verify", rest)) => return verify::run(rest).unwrap_or_else(report),
        Some(("debian-13", rest @ ([] | [_]))) => {
            return debian::run(rest.first()).unwrap_or_else(report);
        }
        Some(("platforms", rest)) => platforms::run(rest),
        Some(("fuzz", [seconds])) => fuzz::run(seconds),
        Some(("bench", rest)) => bench::run(rest),
        Some(("help" | "--help" | "-h", _)) => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    outcome.map_or_else(report, |()| ExitCode::SUCCESS)
}

fn report(error: Box<dyn std::error::Error>) -> ExitCode {
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
