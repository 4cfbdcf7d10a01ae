//! Asking for less should never be slower than asking for more. This times the command on each workload, from
//! its rank up to its transforms.

use crate::Task::{self, Determinant, Factors, Generators, Rank, Transforms};
use crate::input::Input;
use crate::report::duration;
use crate::{Outcome, edr, is_chosen};

/// Each answer follows from any later one.
const RUNGS: [Task; 5] = [Rank, Determinant, Factors, Generators, Transforms];

const WORKLOADS: &[&str] = &[
    "bordered 600 20",
    "burst 60",
    "cover 400",
    "deficient 1000",
    "grid 30",
    "inclusion 12 3 5",
    "khovanov 3 5 5",
    "macaulay 5 6",
    "pairs 2000",
    "plane 13",
    "rack 7 4",
    "regular 600 3",
    "star 1000",
    "sums 47",
];

/// Times vary by so much from run to run: a factor, and seconds.
const NOISE: (f64, f64) = (1.25, 0.005);

/// Runs the workloads that the `filters` choose, and names each inversion.
pub(crate) fn run(filters: &[String]) -> Outcome {
    let chosen = Vec::from_iter(
        WORKLOADS.iter().filter(|name| is_chosen(&format!("survey ladder {name}"), filters)),
    );
    if chosen.is_empty() {
        return Ok(());
    }
    println!(
        "\n| workload | {} |\n|---|{}",
        RUNGS.map(Task::name).join(" | "),
        "--:|".repeat(RUNGS.len())
    );
    let mut inversions = Vec::new();
    for name in chosen {
        let (input, mut times) = (Input::named(name)?, Vec::new());
        let is_square =
            matches!(&input, Input::Sparse(matrices) if matrices[0].nrows() == matrices[0].ncols());
        for task in RUNGS {
            let report =
                (task != Determinant || is_square).then(|| edr::process(task, &input, None));
            times.push(report.transpose()?.map(|report| (task, report.seconds)));
        }
        let cells =
            times.iter().map(|time| time.map_or(String::new(), |(_, seconds)| duration(seconds)));
        println!("| `{name}` | {} |", Vec::from_iter(cells).join(" | "));
        let times = Vec::from_iter(times.into_iter().flatten());
        for (k, (less, seconds)) in times.iter().enumerate() {
            let faster =
                times[k + 1..].iter().find(|(_, later)| *seconds > NOISE.0 * later + NOISE.1);
            inversions.extend(
                faster.map(|(more, _)| format!("{} over {} of `{name}`", less.name(), more.name())),
            );
        }
    }
    match inversions.is_empty() {
        true => println!("\nAsking for less is nowhere slower."),
        false => println!("\nAsking for less is slower: {}.", inversions.join("; ")),
    }
    Ok(())
}
