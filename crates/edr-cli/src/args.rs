//! The command line, as clap reads and documents it.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use edr_io::{Format, Labels, Options, Style};

use crate::ring::RingChoice;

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
    pub(crate) ring: Option<RingChoice>,
    /// The format of the input [default: told from the content]
    #[arg(long, global = true, value_name = "F", ignore_case = true)]
    format: Option<InputFormat>,
    /// Which edges of a table hold labels [default: told from the content]
    #[arg(long, global = true, value_name = "EDGE")]
    labels: Option<Edge>,
    /// Print the result as one JSON object
    #[arg(long, global = true, conflicts_with_all = ["to", "part"])]
    pub(crate) json: bool,
    /// Print only the matrices of the result, written for another program
    #[arg(long, global = true, value_name = "STYLE", ignore_case = true)]
    pub(crate) to: Option<OutputStyle>,
    /// Print only the matrix with this name, such as D, P or Q
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) part: Option<String>,
    /// Write to this file, which is replaced only once the result is complete
    #[arg(short, long, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
}

const RING_HELP: &str = "The ring: Z, Q, GF(p), Q[x], GF(p)[x], Z[i], Z[w], Q[x^Q] or Z+xQ[x] \
[default: Z, or Q[x] if an entry has a variable, or Q if one is a fraction]";

impl Common {
    pub(crate) fn read_options(&self) -> Options {
        let mut options = Options::default();
        options.format = self.format.and_then(|format| match format {
            InputFormat::Auto => None,
            InputFormat::Rows => Some(Format::Rows),
            InputFormat::Brackets => Some(Format::Brackets),
            InputFormat::Mtx => Some(Format::MatrixMarket),
            InputFormat::Sms => Some(Format::Sms),
            InputFormat::Latex => Some(Format::Latex),
        });
        options.labels = self.labels.map(|edge| match edge {
            Edge::None => Labels::None,
            Edge::Top => Labels::Top,
            Edge::Left => Labels::Left,
            Edge::Both => Labels::Both,
        });
        options
    }
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The Smith normal form: rank and invariant factors, and on request P·M·Q = D
    #[command(
        after_help = "Examples:\n  edr smith m.txt\n  edr smith m.txt --transforms --json -o certificate.json"
    )]
    Smith {
        #[command(flatten)]
        input: One,
        /// Also give the invertible P and Q with P·M·Q = D
        #[arg(long)]
        transforms: bool,
        /// The ring's fastest engine, or one of the generic algorithms
        #[arg(long, default_value = "auto")]
        algorithm: Algorithm,
    },
    /// Check a certificate from `edr smith --transforms --json`
    #[command(after_help = "Example:\n  edr verify m.txt certificate.json")]
    Verify {
        #[command(flatten)]
        input: One,
        /// The certificate; its ring is used unless --ring is given
        certificate: PathBuf,
    },
    /// The row Hermite normal form H, and on request U·M = H
    #[command(after_help = "Example:\n  edr hermite m.txt --transforms")]
    Hermite {
        #[command(flatten)]
        input: One,
        /// Also give the invertible U with U·M = H
        #[arg(long)]
        transforms: bool,
    },
    /// The determinant
    #[command(after_help = "Example:\n  echo '[x, 1; 2, x]' | edr det -")]
    Det(One),
    /// A basis of the solutions of x·M = 0, or of M·x = 0
    #[command(after_help = "Example:\n  edr kernel m.txt --side right")]
    Kernel {
        #[command(flatten)]
        input: One,
        /// The side of the unknown: left is x·M = 0, right is M·x = 0
        #[arg(long, default_value = "left")]
        side: Side,
    },
    /// A solution of X·M = B, or of M·X = B, with entries in the ring
    #[command(after_help = "Example:\n  edr solve m.txt b.txt --side right")]
    Solve {
        /// The file of the matrix M, or - for standard input
        m: PathBuf,
        /// The file of the right-hand side B
        b: PathBuf,
        /// The side of the unknown: left is X·M = B, right is M·X = B
        #[arg(long, default_value = "left")]
        side: Side,
    },
    /// The structure of the module whose relations are the rows
    #[command(after_help = "Example:\n  echo '[[2, 0, 0], [0, 3, 0]]' | edr module -")]
    Module(One),
    /// Whether two modules are isomorphic, with the maps both ways
    #[command(after_help = "Example:\n  edr iso a.txt b.txt")]
    Iso {
        #[command(flatten)]
        inputs: Two,
        /// Only decide, which is much faster than finding the maps
        #[arg(long)]
        no_maps: bool,
    },
    /// The module Hom(A, B)
    #[command(after_help = "Example:\n  edr hom a.txt b.txt")]
    Hom(Two),
    /// The tensor product A ⊗ B
    #[command(after_help = "Example:\n  edr tensor a.txt b.txt")]
    Tensor(Two),
    /// The module Ext¹(A, B)
    #[command(after_help = "Example:\n  edr ext a.txt b.txt")]
    Ext(Two),
    /// The module Tor₁(A, B)
    #[command(after_help = "Example:\n  edr tor a.txt b.txt")]
    Tor(Two),
    /// The Frobenius (rational canonical) form over a field, by default Q
    #[command(after_help = "Example:\n  edr frobenius a.txt --ring 'GF(5)'")]
    Frobenius {
        #[command(flatten)]
        input: One,
        /// Give only the invariant factors, which is much faster than finding the basis
        #[arg(long)]
        no_basis: bool,
    },
    /// Whether two matrices over a field, by default Q, are similar, with S·A = B·S
    #[command(after_help = "Example:\n  edr similar a.txt b.txt")]
    Similar(Two),
    /// The homology of a simplicial complex or a chain complex
    #[command(
        after_help = "Examples:\n  edr homology facets.txt --generators\n  edr homology --boundaries d1.sms d2.sms --ring 'GF(2)'"
    )]
    Homology(Homology),
    /// Write a matrix in another format, or show how a file is read
    #[command(after_help = "Example:\n  edr convert m.csv --to mtx -o m.mtx")]
    Convert(One),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(edr completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct One {
    /// The file of the matrix, or - for standard input
    pub(crate) file: PathBuf,
}

#[derive(Debug, Args)]
pub(crate) struct Two {
    /// The file of the first matrix, or - for standard input
    pub(crate) a: PathBuf,
    /// The file of the second matrix
    pub(crate) b: PathBuf,
}

#[derive(Debug, Args)]
pub(crate) struct Homology {
    /// The file of the facets, one a line or a list of lists, or - for standard input
    #[arg(required_unless_present = "boundaries", conflicts_with = "boundaries")]
    pub(crate) facets: Option<PathBuf>,
    /// The boundary matrices D1 D2 …, where a row of Dk is the boundary of a k-cell
    #[arg(long, num_args = 1.., value_name = "D")]
    pub(crate) boundaries: Vec<PathBuf>,
    /// Give cohomology
    #[arg(long)]
    pub(crate) cohomology: bool,
    /// Give the reduced groups
    #[arg(long)]
    pub(crate) reduced: bool,
    /// Also give generating cycles, with their orders
    #[arg(long)]
    pub(crate) generators: bool,
}

impl Command {
    /// The files that hold matrices, in order.
    pub(crate) fn matrices(&self) -> Vec<&PathBuf> {
        match self {
            Self::Smith { input, .. }
            | Self::Verify { input, .. }
            | Self::Hermite { input, .. }
            | Self::Kernel { input, .. }
            | Self::Frobenius { input, .. }
            | Self::Det(input)
            | Self::Module(input)
            | Self::Convert(input) => vec![&input.file],
            Self::Solve { m, b, .. } => vec![m, b],
            Self::Iso { inputs, .. }
            | Self::Hom(inputs)
            | Self::Tensor(inputs)
            | Self::Ext(inputs)
            | Self::Tor(inputs)
            | Self::Similar(inputs) => vec![&inputs.a, &inputs.b],
            Self::Homology(homology) => homology.boundaries.iter().collect(),
            Self::Completions { .. } => Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Algorithm {
    Auto,
    Euclidean,
    Pid,
    Kaplansky,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum InputFormat {
    Auto,
    #[value(aliases = ["plain", "text", "txt", "csv", "tsv", "dense"])]
    Rows,
    #[value(aliases = ["json", "python", "numpy", "gap", "pari", "sage", "matlab", "julia", "mathematica"])]
    Brackets,
    #[value(aliases = ["mm", "matrix-market", "matrixmarket"])]
    Mtx,
    Sms,
    Latex,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Edge {
    None,
    Top,
    Left,
    Both,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum OutputStyle {
    Text,
    Csv,
    #[value(aliases = ["mm", "matrix-market", "matrixmarket"])]
    Mtx,
    Sms,
    Json,
    #[value(alias = "gp")]
    Pari,
    Gap,
    Sage,
    #[value(alias = "tex")]
    Latex,
}

impl From<OutputStyle> for Style {
    fn from(style: OutputStyle) -> Self {
        match style {
            OutputStyle::Text => Self::Aligned,
            OutputStyle::Csv => Self::Csv,
            OutputStyle::Mtx => Self::MatrixMarket,
            OutputStyle::Sms => Self::Sms,
            OutputStyle::Json => Self::Json,
            OutputStyle::Pari => Self::Pari,
            OutputStyle::Gap => Self::Gap,
            OutputStyle::Sage => Self::Sage,
            OutputStyle::Latex => Self::Latex,
        }
    }
}
