//! Runs the commands in the `console` blocks of the manual, and compares what they print.
//!
//! A line `$ COMMAND` goes to `sh`, in a scratch directory for the page that holds the samples. The
//! lines below it are its output and errors, where `...` stands for any lines. `cargo run … --` is
//! taken as `edr`, and other `cargo` commands are skipped.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::EDR;

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file())
}

/// The commands of a page, each with the lines shown below it.
fn examples(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut examples: Vec<(String, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| !line.starts_with("```")) {
            match line.strip_prefix("$ ") {
                Some(command) => examples.push((command.to_owned(), Vec::new())),
                None => examples.last_mut().expect("a block starts with `$ `").1.push(line),
            }
        }
    }
    for (command, _) in examples.iter_mut().filter(|(command, _)| command.starts_with("cargo run"))
    {
        if let Some((_, arguments)) =
            command.split_once(" -- ").filter(|_| !command.contains("--example"))
        {
            *command = format!("edr {arguments}");
        }
    }
    examples.retain(|(command, _)| !command.starts_with("cargo "));
    examples
}

fn agrees(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => {
            (0..=printed.len()).any(|skipped| agrees(rest, &printed[skipped..]))
        }
        ([a, shown @ ..], [b, printed @ ..]) => {
            a.trim_end() == b.trim_end() && agrees(shown, printed)
        }
        _ => shown.is_empty() && printed.is_empty(),
    }
}

#[test]
fn the_manual_shows_what_edr_prints() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = package.join("../..");
    // A published package has only its own README.
    let in_workspace = root.join("crates/edr-cli").is_dir();
    let mut pages = vec![package.join("README.md")];
    if in_workspace {
        let docs = root.join("docs");
        let all = files_in(&root).chain(files_in(&docs));
        pages
            .extend(all.filter(|path| path.extension().is_some_and(|extension| extension == "md")));
    }
    let search =
        format!("{}:{}", Path::new(EDR).parent().unwrap().display(), env::var("PATH").unwrap());
    let (mut count, mut faults) = (0, String::new());
    for page in pages {
        let scratch = tempfile::tempdir().unwrap();
        if in_workspace {
            let samples = scratch.path().join("samples");
            fs::create_dir(&samples).unwrap();
            for sample in files_in(&root.join("samples")) {
                fs::copy(&sample, samples.join(sample.file_name().unwrap())).unwrap();
            }
        }
        for (command, shown) in examples(&fs::read_to_string(&page).unwrap()) {
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(&scratch);
            let output = shell.env("PATH", &search).stdin(Stdio::null()).output().unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            if !agrees(&shown, &printed.lines().collect::<Vec<_>>()) {
                faults +=
                    &format!("\nin {}, this is printed:\n$ {command}\n{printed}", page.display());
            }
            count += 1;
        }
    }
    assert!(count > 0 && faults.is_empty(), "{faults}");
}
