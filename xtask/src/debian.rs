//! The files of `edr prove` under the Coq of Debian 13, in a tree that debootstrap makes.

use std::path::{PathBuf, absolute};
use std::process::{Command, ExitCode};

use crate::process::{execute, root};
use crate::{Outcome, verify};

const INSTALL: &str =
    "apt-get install --yes --no-install-recommends coq libcoq-coqeal libcoq-mathcomp-zify";

/// The tree is made in the directory given, or under `target`, and is kept for the next run.
pub(crate) fn run(directory: Option<&String>) -> Outcome<ExitCode> {
    let tree = absolute(directory.map_or_else(|| root().join("target/debian-13"), PathBuf::from))?;
    let hint =
        |error| format!("{error}\nhint: this task needs debootstrap, and must be run as root");
    // debootstrap removes its own directory last.
    if !tree.join("etc/debian_version").exists() || tree.join("debootstrap").exists() {
        if tree.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
            return Err(
                format!("{} is not empty, and holds no whole Debian", tree.display()).into()
            );
        }
        execute(Command::new("debootstrap").args(["--variant=minbase", "trixie"]).arg(&tree))
            .map_err(hint)?;
    }
    // debootstrap cannot install Coq itself, as it does not follow OCaml's virtual packages.
    let mut install = Command::new("chroot");
    install.arg(&tree).args(INSTALL.split(' ')).env("DEBIAN_FRONTEND", "noninteractive");
    execute(&mut install).map_err(hint)?;
    Ok(verify::coq_inside(tree))
}
