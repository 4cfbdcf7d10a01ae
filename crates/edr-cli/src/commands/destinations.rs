//! The files that a command writes beside its result.

use std::path::{Path, PathBuf};

use crate::args::Cli;
use crate::failure::{Failure, Result};

/// Refuses one that cannot be written or would replace another, before the work is done and lost.
pub(super) fn check(cli: &Cli) -> Result<()> {
    let mut others = cli.command.matrices();
    others.extend(&cli.common.output);
    if let Some((file, space)) = cli.command.space() {
        others.extend([file].into_iter().chain(&space.relative));
    }
    for (flag, path) in cli.command.side_outputs() {
        if path == Path::new("-") {
            let cause = format!("{flag} needs a file: the result goes to standard output");
            return Err(Failure::new(cause));
        } else if others.iter().any(|other| located(other) == located(path)) {
            let path = path.display();
            return Err(Failure::new(format!("{flag} names {path}, the input or the output")));
        }
        edr_io::check_writable(path)
            .map_err(|error| Failure::new(format!("cannot write {error}")))?;
        others.push(path);
    }
    Ok(())
}

/// One name for a file, which may not exist yet.
fn located(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}
