//! The `edr` binary, run as a user or a script runs it.

mod certificates;
mod commands;
mod compact;
#[cfg(unix)]
mod docs;
mod explain;
mod lattices;
#[cfg(target_os = "linux")]
mod memory;
mod objects;
mod output;
mod process;
mod prove;
mod rings;
mod spaces;
mod sparse;
#[cfg(target_os = "linux")]
mod terminal;
mod zn;

use std::fs;
use std::process::{Command, Stdio};

use edr_io::{Matrix, MatrixFile, Notation, Options, Source};
use serde_json::Value;
use tempfile::TempDir;

const EDR: &str = env!("CARGO_BIN_EXE_edr");

/// A scratch directory with files called `a`, `b`, and so on.
struct Folder(TempDir);

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(contents: &[&str]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        ('a'..).zip(contents).for_each(|(name, text)| folder.write(&name.to_string(), text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(EDR);
        command.current_dir(&self.0).args(arguments.split(' ')).stdin(Stdio::null());
        command
    }

    fn run(&self, arguments: &str) -> Run {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// The JSON of a run that must end with `status`.
    #[track_caller]
    fn json(&self, arguments: &str, status: i32) -> Value {
        let run = self.run(&format!("{arguments} --json"));
        assert_eq!(run.status, status, "{arguments}: {run:?}");
        serde_json::from_str(&run.out).unwrap()
    }

    /// Checks that a run is refused, with `cause` in its message and nothing on standard output.
    #[track_caller]
    fn assert_refused(&self, arguments: &str, cause: &str) {
        let run = self.run(arguments);
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.contains(cause),
            "{arguments}: {run:?}"
        );
    }
}

/// The rows of an n×n matrix with no structure, and entries from -100 to 100.
fn scrambled(n: u64) -> String {
    let entry = |k: u64| (k + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).swap_bytes() % 201;
    let row = |i| (0..n).map(move |j| format!("{} ", entry(i * n + j) as i64 - 100));
    (0..n).flat_map(|i| row(i).chain(["\n".to_owned()])).collect()
}

/// The matrix in a text or a JSON value.
fn matrix<R: Notation>(text: &(impl ToString + ?Sized)) -> Matrix<R> {
    let source = Source::from_bytes("m", text.to_string()).unwrap();
    MatrixFile::read(&source, Options::default()).unwrap().to_dense().unwrap()
}
