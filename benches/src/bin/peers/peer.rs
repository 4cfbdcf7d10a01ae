//! The other programs: finding them, and running their drivers.

use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::Duration;

use crate::input::{Input, write};
use crate::report::Report;
use crate::{Outcome, Task, characteristic, scratch};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Peer {
    Flint,
    Pari,
    Gap,
    LinBox,
    /// LinBox's method for sparse matrices.
    Valence,
    Yui,
    Lattice,
}

impl Peer {
    pub(crate) fn name(self) -> &'static str {
        ["FLINT", "PARI", "GAP", "LinBox", "LinBox valence", "yui-homology", "mutable-lattice"]
            [self as usize]
    }

    /// What to install to get it.
    pub(crate) fn needs(self) -> &'static str {
        match self {
            Self::Flint => "python3 with python-flint 0.9 or later",
            Self::Pari => "gp",
            Self::Gap => "gap",
            Self::LinBox | Self::Valence => {
                "g++, pkg-config, and LinBox and OpenBLAS with their headers"
            }
            Self::Yui => "the yui-homology crate, which cargo could not build",
            Self::Lattice => "python3 with mutable-lattice",
        }
    }

    /// Whether it can be run. Builds its driver if it has one.
    pub(crate) fn is_installed(self) -> bool {
        static KNOWN: [OnceLock<bool>; 7] = [const { OnceLock::new() }; 7];
        *KNOWN[self as usize].get_or_init(|| match self {
            Self::Flint => {
                succeeds(Command::new("python3").args(["-c", "import flint; flint.fmpz_mat.snf"]))
            }
            Self::Pari => succeeds(Command::new("gp").arg("--version")),
            Self::Gap => succeeds(Command::new("gap").args(["-q", "-A"])),
            Self::LinBox => {
                build_cpp("linbox", include_str!("drivers/linbox.cpp"), "linbox").unwrap_or(false)
            }
            Self::Valence => Self::LinBox.is_installed(),
            Self::Yui => build_yui().unwrap_or(false),
            Self::Lattice => {
                succeeds(Command::new("python3").args(["-c", "import mutable_lattice"]))
            }
        })
    }

    /// Times the computation alone. `None` if the program ran past the timeout.
    pub(crate) fn time(
        self,
        task: Task,
        input: &Input,
        ring: &str,
        timeout: Duration,
    ) -> Outcome<Option<Report>> {
        let script = |name, driver| {
            let (task, lists, ring) = (task.name(), input.nested_lists(), characteristic(ring));
            write(name, &format!("{driver}\nrun(\"{task}\", {lists}, {ring});\n"))
        };
        let mut command = Command::new(match self {
            Self::Flint | Self::Lattice => "python3".into(),
            Self::Pari => "gp".into(),
            Self::Gap => "gap".into(),
            Self::LinBox | Self::Valence => scratch().join("linbox"),
            Self::Yui => scratch().join("yui/target/release/yui"),
        });
        match self {
            Self::Flint => command
                .args(["-c", include_str!("drivers/flint.py"), &task.name()])
                .arg(input.batch_file()?)
                .arg(characteristic(ring)),
            Self::Pari => command
                .args([
                    "-q",
                    "-f",
                    "-D",
                    "parisize=1G",
                    "-D",
                    "parisizemax=8G",
                    "-D",
                    "threadsizemax=4G",
                ])
                .arg(script("pari.gp", include_str!("drivers/pari.gp"))?),
            Self::Gap => command
                .args(["-q", "-A", "-o", "8g"])
                .arg(script("gap.g", include_str!("drivers/gap.g"))?),
            Self::LinBox => command.arg("dense").arg(input.batch_file()?),
            Self::Valence => command.arg("valence").args(input.files()?),
            Self::Yui => command.arg(task.name()).args(input.files()?),
            Self::Lattice => {
                command.args(["-c", include_str!("drivers/lattice.py")]).args(input.files()?)
            }
        };
        // These would hold OpenBLAS to an older processor's kernels.
        Report::of(command.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE"), timeout)
    }
}

fn succeeds(command: &mut Command) -> bool {
    command.stdin(Stdio::null()).output().is_ok_and(|output| output.status.success())
}

/// Writes a scratch file unless it already says this, and says whether it did.
fn refresh(name: &str, contents: &str) -> Outcome<bool> {
    let stale =
        std::fs::read_to_string(scratch().join(name)).ok().is_none_or(|old| old != contents);
    if stale {
        write(name, contents)?;
    }
    Ok(stale)
}

/// Builds a driver against these pkg-config `packages`, and says whether that worked.
pub(crate) fn build_cpp(name: &str, source: &str, packages: &str) -> Outcome<bool> {
    build_with(name, source, &format!("$(pkg-config --cflags --libs {packages}) -lopenblas"))
}

/// The same, with these `flags` for the compiler.
pub(crate) fn build_with(name: &str, source: &str, flags: &str) -> Outcome<bool> {
    let build = format!("g++ -O2 -march=native -w {name}.cpp -o {name} {flags}");
    let built = !refresh(&format!("{name}.cpp"), source)? && scratch().join(name).exists();
    Ok(built || succeeds(Command::new("sh").args(["-c", &build]).current_dir(scratch())))
}

fn build_yui() -> Outcome<bool> {
    std::fs::create_dir_all(scratch().join("yui/src"))?;
    refresh("yui/Cargo.toml", include_str!("drivers/yui.toml"))?;
    refresh("yui/src/main.rs", include_str!("drivers/yui.rs"))?;
    Ok(succeeds(
        Command::new("cargo")
            .args(["build", "--release", "--target-dir", "target"])
            .current_dir(scratch().join("yui")),
    ))
}
