//! The `edr` command: arguments in, library calls, printing out.
//!
//! [`input`] reads what [`args`] names, [`commands`] fill in a [`report`], and [`output`] prints it.

#[cfg(target_os = "linux")]
mod allocator;
mod args;
mod certificate;
mod commands;
mod explain;
mod failure;
mod input;
mod interrupt;
mod output;
mod progress;
mod report;
mod threads;

use std::io::Write;
use std::process::ExitCode;

use clap::CommandFactory;

use args::{Cli, Command};
use failure::Result;
use input::Job;

fn main() -> ExitCode {
    let cli = Cli::read();
    edr_matrix::memory::set_limit(cli.common.max_memory);
    #[cfg(target_os = "linux")]
    allocator::set_hint(cli.command.cheaper());
    match run(&cli) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(failure) => {
            progress::tell("error", &failure.or_cheaper(cli.command.cheaper()));
            ExitCode::from(2)
        }
    }
}

/// Runs the command, and gives its yes or no.
fn run(cli: &Cli) -> Result<bool> {
    if let Command::Completions { shell } = cli.command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Cli::command(), "edr", &mut script);
        output::send(&cli.common, &|out| out.write_all(&script))?;
        return Ok(true);
    }
    threads::start(cli.common.threads)?;
    output::check_destination(&cli.common)?;
    let work = || {
        let job = Job::read(cli)?;
        let report = commands::run(&job)?;
        let largest = report.matrices.iter().map(|part| part.matrix.shape()).max();
        let step = explain::step("writing", largest.unwrap_or_default());
        step.in_scope(|| output::print(report, &cli.common))
    };
    if !cli.common.explain {
        return progress::watch(work);
    }
    let (result, steps) = explain::steps_of(|| progress::watch(work));
    progress::tell("route", &format_args!("each step, with its size and time{steps}"));
    result
}
