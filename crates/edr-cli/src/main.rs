//! The `edr` command: arguments in, library calls, printing out.
//!
//! [`input`] reads what [`args`] names, [`commands`] fill in a [`report`], and [`output`] prints it.

#[cfg(target_os = "linux")]
mod allocator;
mod args;
mod certificate;
mod commands;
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
    progress::watch(|| {
        let job = Job::read(cli)?;
        output::print(commands::run(&job)?, &cli.common)
    })
}
