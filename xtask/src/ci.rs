//! Everything a change must pass, cheapest first.

use std::process::ExitCode;

use crate::process::{cargo, execute};
use crate::{Outcome, verify};

/// The arguments are those of `verify`.
pub(crate) fn run(arguments: &[String]) -> Outcome {
    execute(&mut cargo("fmt --all --check"))?;
    execute(&mut cargo("clippy --locked --workspace --all-targets -- -D warnings"))?;
    execute(cargo("doc --locked --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"))?;
    execute(&mut cargo("test --locked --workspace"))?;
    if verify::run(arguments)? == ExitCode::SUCCESS { Ok(()) } else { Err("verify failed".into()) }
}
