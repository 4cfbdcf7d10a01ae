//! The benchmarks.

use crate::Outcome;
use crate::process::{cargo, execute};

pub(crate) fn run(arguments: &[String]) -> Outcome {
    execute(cargo("bench --workspace").args(arguments))
}
