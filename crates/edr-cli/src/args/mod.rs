//! The command line, as clap reads and documents it.

mod command;
mod space;
mod values;

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, value_parser};
use edr_dynamic::NamedRing;
use edr_io::{Format, Labels, Options, Style};

pub(crate) use command::{Command, Homology};
pub(crate) use space::Space;
use values::{EDGES, FORMATS, STYLES, one_of, size};

const AFTER_HELP: &str = "\
Example:
  echo '[[2, 4], [6, 8]]' | edr smith -

A matrix file holds rows of entries (text, CSV), a bracketed matrix as other systems print it,
Matrix Market or SMS, and may be gzipped. `-` is standard input.

Exit status: 0 for success or yes, 1 for a mathematical no, 2 for bad input or usage.";

/// Exact Smith and Hermite forms, finitely presented modules and homology
#[derive(Debug, Parser)]
#[command(name = "edr", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Common {
    #[arg(long, global = true, help = RING_HELP)]
    pub(crate) ring: Option<NamedRing>,
    /// The format of the input [default: told from the content]
    #[arg(long, global = true, value_name = "F", ignore_case = true)]
    #[arg(value_parser = one_of(FORMATS))]
    format: Option<Chosen>,
    /// Which edges of a table hold labels [default: told from the content]
    #[arg(long, global = true, value_name = "EDGE", value_parser = one_of(EDGES))]
    labels: Option<Labels>,
    /// Transpose every matrix as it is read, for relations or boundaries that are columns
    #[arg(long, global = true)]
    pub(crate) transpose: bool,
    /// Print the result as one JSON object
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Print only the matrices of the result, written for another program
    #[arg(long, global = true, value_name = "STYLE", ignore_case = true)]
    #[arg(value_parser = one_of(STYLES))]
    pub(crate) to: Option<Style>,
    /// Print only the matrix with this name, such as D, P or Q
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) part: Option<String>,
    /// Write to this file, which is replaced only once the result is complete
    #[arg(short, long, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// The most memory to take, such as 500M or 8G [default: what the system has left]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub(crate) max_memory: Option<u64>,
    /// Print long numbers and large matrices whole on a terminal too
    #[arg(long, global = true)]
    pub(crate) full: bool,
    /// Print the route taken, with the size and time of each step, on standard error
    #[arg(long, global = true)]
    pub(crate) explain: bool,
}

impl Cli {
    /// Reads the arguments, or ends the process with a message.
    pub(crate) fn read() -> Self {
        let cli = Self::parse();
        let Common { json, to, part, .. } = &cli.common;
        // Clap sees no conflict between an option before the command and one after it.
        if *json && (to.is_some() || part.is_some()) {
            let other = if to.is_some() { "--to <STYLE>" } else { "--part <NAME>" };
            let message = format!("the argument '--json' cannot be used with '{other}'");
            Self::command().error(ErrorKind::ArgumentConflict, message).exit();
        }
        cli
    }
}

/// A format, or `auto`. To clap, `Option<Option<_>>` would make the value optional.
type Chosen = Option<Format>;

const RING_HELP: &str = "The ring: Z, Z/n, Q, GF(p), GF(p^k), a field such as Q[a]/(a^2-2), K[x] over \
any of these fields, Q[x,1/x], GF(p)[x,1/x], Z[i], Z[omega], Z[w], O(d), Q[x^Q] or Z+xQ[x] [default: Z, or Q[x] if an entry has a variable, or Q if one is a fraction]";

/// The name in the entries of `ring` that is no variable.
pub(crate) fn generator(ring: &NamedRing) -> Option<&'static str> {
    ring.ring.extension().map(|field| field.generator())
}

impl Common {
    pub(crate) fn read_options(&self) -> Options {
        let mut options = Options::default();
        options.format = self.format.flatten();
        options.any_variable = self.ring.as_ref().is_some_and(|ring| ring.variable.is_some());
        options.labels = self.labels;
        options
    }
}
