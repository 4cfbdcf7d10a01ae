//! Properties that span crates, and cases with recorded answers. A suite is a file with a
//! `run` function and a line in [`SUITES`].

#[macro_use]
mod checks;

mod coq;
mod corpus;
mod downstream;
mod homology;
mod linear;
mod modules;
mod polynomial;
mod random;
mod rings;
mod smith;
mod spaces;

use std::path::PathBuf;
use std::process::ExitCode;

use checks::Checks;

use crate::Outcome;

type Suite = fn(&mut Checks);

#[rustfmt::skip]
const SUITES: &[(&str, Suite)] = &[
    ("smith", smith::run),
    ("polynomial", polynomial::run),
    ("linear", linear::run),
    ("modules", modules::run),
    ("corpus", corpus::run),
    ("downstream", downstream::run),
    ("homology", homology::run),
    ("spaces", spaces::run),
    ("coq", coq::run),
];

/// Runs the suites named in `arguments`, or all of them.
pub(crate) fn run(arguments: &[String]) -> Outcome<ExitCode> {
    let (mut corpus, mut chosen) = (None, Vec::new());
    let mut arguments = arguments.iter().map(String::as_str);
    let names: Vec<&str> = SUITES.iter().map(|&(name, _)| name).collect();
    while let Some(argument) = arguments.next() {
        if argument == "--corpus" {
            let directory = PathBuf::from(arguments.next().ok_or("--corpus needs a directory")?);
            ensure!(directory.is_dir(), "{} is not a directory", directory.display());
            corpus = Some(directory);
        } else {
            ensure!(names.contains(&argument), "no suite {argument}: try {}", names.join(", "));
            chosen.push(argument);
        }
    }
    let mut checks = Checks::new(corpus);
    for (name, suite) in SUITES {
        if chosen.is_empty() || chosen.contains(name) {
            checks.suite(name, *suite);
        }
    }
    Ok(checks.finish())
}

/// Runs the suite `coq` with the Coq 8.20 of the system at `root`.
pub(crate) fn coq_inside(root: PathBuf) -> ExitCode {
    let mut checks = Checks::new(None);
    checks.suite("coq", |checks| coq::run_inside(root, checks));
    checks.finish()
}
