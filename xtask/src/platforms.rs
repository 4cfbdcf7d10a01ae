//! Other machines: that the crates compile for them, and that the kernels are right on Arm.

use std::path::Path;
use std::process::Command;

use crate::Outcome;
use crate::process::{cargo, execute, root};

/// Each target, and what is checked for it. The command needs signals, which WebAssembly lacks.
const CHECKED: [(&str, &str); 4] = [
    ("x86_64-pc-windows-msvc", "--package edr-cli"),
    ("aarch64-apple-darwin", "--package edr-cli"),
    ("i686-unknown-linux-gnu", "--package edr-cli"),
    ("wasm32-unknown-unknown", "--package edr-dynamic"),
];

/// Its vectors are narrower than those of x86, and take other code in the two crates that use them.
const EMULATED: &str = "aarch64-unknown-linux-gnu";

/// For the targets whose names hold one of the `filters`, or all.
pub(crate) fn run(filters: &[String]) -> Outcome {
    let mut tasks =
        Vec::from(CHECKED.map(|(target, packages)| (target, format!("check {packages}"))));
    tasks.push((EMULATED, "test --lib --package edr-ring --package edr-kernels".to_owned()));
    tasks.retain(|(target, _)| {
        filters.is_empty() || filters.iter().any(|part| target.contains(part))
    });
    if tasks.is_empty() {
        return Err(format!("no target matches {}", filters.join(" or ")).into());
    }
    for (target, task) in tasks {
        let mut command = cargo(&format!("{task} --locked --target {target}"));
        if !has_library(target)? {
            println!(
                "{target}: compiling the standard library from rust-src, as it is not installed"
            );
            command.arg("-Zbuild-std").env("RUSTC_BOOTSTRAP", "1");
        }
        let setting = |name| format!("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_{name}");
        command.env(setting("LINKER"), "aarch64-linux-gnu-gcc");
        command.env(setting("RUNNER"), "qemu-aarch64 -L /usr/aarch64-linux-gnu");
        execute(&mut command)?;
        println!("{target}: passed `cargo {task}`");
    }
    Ok(())
}

fn has_library(target: &str) -> Outcome<bool> {
    let arguments = ["--print", "target-libdir", "--target", target];
    let printed = Command::new("rustc").current_dir(root()).args(arguments).output()?.stdout;
    Ok(Path::new(String::from_utf8(printed)?.trim()).is_dir())
}
