//! The `edr` command: arguments in, library calls, printing out.

mod args;
mod certificate;
mod commands;
mod failure;
mod input;
mod interrupt;
mod output;
mod progress;
mod report;
mod ring;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Cli, Command};
use failure::Result;
use input::Job;

fn main() -> ExitCode {
    let cli = Cli::parse();
    match run(&cli) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(failure) => {
            tell("error", &failure);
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
    if let Some(threads) = cli.common.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    output::check_destination(&cli.common)?;
    let (report, job) = progress::watch(|| {
        let job = Job::read(cli)?;
        Result::Ok((job.ring.ring.run(&job)?, job))
    })?;
    output::print(&report, &job)?;
    Ok(report.is_yes)
}

/// Writes a line to standard error, which may be closed.
fn tell(kind: &str, message: &dyn std::fmt::Display) {
    progress::suspend(|| writeln!(io::stderr(), "{kind}: {message}").ok());
}
