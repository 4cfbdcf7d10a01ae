//! The readers under cargo-fuzz.

use crate::Outcome;
use crate::process::{cargo, execute, root};

/// For so many `seconds`. New inputs go to the first folder, and the others are seeds.
pub(crate) fn run(seconds: &str) -> Outcome {
    let seconds: u32 =
        seconds.parse().map_err(|_| format!("`{seconds}` is not a number of seconds"))?;
    let folder = root().join("crates/edr-io");
    std::fs::create_dir_all(folder.join("fuzz/corpus/read"))?;
    let mut command =
        cargo("fuzz run read --sanitizer none fuzz/corpus/read tests/stored ../../samples");
    command.args(["--", "-max_len=400", &format!("-max_total_time={seconds}")]);
    execute(command.current_dir(folder))
}
