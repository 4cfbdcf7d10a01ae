//! Each library crate, alone and with each feature alone, as the one dependency of a project
//! outside the workspace. Within the workspace, features unify and would hide what is missing.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;

use super::Checks;
use crate::Outcome;
use crate::process::{cargo, root};

/// GMP's own test suite takes minutes, and says nothing about edr.
const QUICK_GMP: &str =
    r#"gmp-mpfr-sys = { version = "1", default-features = false, features = ["c-no-tests"] }"#;

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
    target_directory: PathBuf,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    features: std::collections::BTreeMap<String, Vec<String>>,
}

pub(super) fn run(checks: &mut Checks) {
    let mut workspace = None;
    checks.check("cargo metadata", || {
        let json = output(&mut cargo("metadata --format-version 1 --no-deps"))?;
        workspace = Some(serde_json::from_str::<Metadata>(&json)?);
        Ok(())
    });
    let Some(Metadata { packages, target_directory }) = workspace else { return };
    let project = target_directory.join("downstream");
    let has_m4 = Command::new("m4").arg("--version").output().is_ok();
    if !has_m4 {
        println!("downstream: skipped the rug feature, because building GMP needs m4");
    }
    for Package { name, features } in &packages {
        if !root().join("crates").join(name).join("src/lib.rs").exists() {
            continue;
        }
        let features = features.keys().map(String::as_str).filter(|f| has_m4 || *f != "rug");
        for feature in std::iter::once(None).chain(features.map(Some)) {
            checks.check(format_args!("{name} with {}", feature.unwrap_or("no feature")), || {
                write_project(&project, name, feature)?;
                output(&mut in_project(&project, "check")).map(drop)
            });
        }
    }
    checks.check("edr-ring pulls in no threads, command line or GMP", || {
        write_project(&project, "edr-ring", None)?;
        let tree = output(&mut in_project(&project, "tree --prefix none --edges normal,build"))?;
        ensure!(tree.contains("num-bigint"), "cargo tree printed {tree}");
        let heavy = ["rayon", "crossbeam", "clap", "indicatif", "rug", "gmp"];
        let found = tree.lines().find(|line| heavy.iter().any(|name| line.starts_with(name)));
        ensure_eq!(found, None);
        Ok(())
    });
}

/// The program is the example in the crate's README, and a line that needs the feature.
fn write_project(project: &Path, name: &str, feature: Option<&str>) -> Outcome {
    let folder = root().join("crates").join(name);
    let readme = fs::read_to_string(folder.join("README.md"))?;
    let example = readme.split_once("```rust").and_then(|(_, rest)| rest.split_once("```"));
    let example = example.ok_or("the README has no Rust example")?.0;
    let example =
        if example.contains("fn main") { example } else { &format!("fn main() {{{example}}}") };
    let library = name.replace('-', "_");
    let (ring, engine) = match name {
        "edr-ring" => (library.clone(), format!("{library}::Pid")),
        "edr-matrix" | "edr-io" => {
            (format!("{library}::edr_ring"), format!("{library}::edr_ring::Pid"))
        }
        "edr-smith" => {
            (format!("{library}::edr_ring"), format!("{library}::ElementaryDivisorRing"))
        }
        _ => (
            format!("{library}::edr_smith::edr_ring"),
            format!("{library}::edr_smith::ElementaryDivisorRing"),
        ),
    };
    let (other_dependency, usage) = match feature {
        None => ("", String::new()),
        Some("laws") => ("", format!("pub use {ring}::laws::Sample;")),
        Some("spaces") => ("", format!("pub use {library}::SpaceFile;")),
        Some("rug") => (QUICK_GMP, bound(&format!("{ring}::rug::Integer"), &engine)),
        Some("serde") => ("serde = \"1\"", bound(&serialised(name, &ring), "serde::Serialize")),
        Some(other) => return Err(format!("add a use of the feature {other} to this check").into()),
    };
    let (path, features) = (serde_json::to_string(&folder)?, feature.as_slice());
    let manifest = format!(
        "[package]\nname = \"downstream\"\nedition = \"2024\"\n\n[workspace]\n\n[dependencies]\n\
         {name} = {{ path = {path}, features = {features:?} }}\n{other_dependency}\n\n\
         [profile.dev]\ndebug = false\nincremental = false\n"
    );
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("Cargo.toml"), manifest)?;
    // The workspace's versions, which are already downloaded.
    fs::copy(root().join("Cargo.lock"), project.join("Cargo.lock"))?;
    Ok(fs::write(project.join("src/main.rs"), format!("{example}\n{usage}\n"))?)
}

/// A type that the `serde` feature of this crate must cover.
fn serialised(name: &str, ring: &str) -> String {
    match name {
        "edr-ring" => format!("{ring}::Polynomial<{ring}::BigRational>"),
        "edr-smith" => format!("edr_smith::Smith<{ring}::BigInt>"),
        _ => format!("{}::Matrix<{ring}::BigInt>", name.replace('-', "_")),
    }
}

/// An item that compiles only if `subject` implements `bound`.
fn bound(subject: &str, bound: &str) -> String {
    format!("const _: () = {{ const fn has<T: {bound}>() {{}} has::<{subject}>() }};")
}

/// Cargo in the project, whose one target directory serves every check.
fn in_project(project: &Path, arguments: &str) -> Command {
    let mut command = cargo(arguments);
    command.current_dir(project).env("CARGO_TARGET_DIR", project.join("target"));
    // GMP is built but never run.
    command.env("CFLAGS", "-O0");
    command
}

/// What `command` prints, or else its errors.
fn output(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}
