//! Large matrices over GF(p), beside M4RI and FFLAS-FFPACK. Each program draws the same matrix itself, as a
//! file of it would take gigabytes.

use std::process::Command;
use std::time::Duration;

use crate::Task::{Hermite, Product, Rank};
use crate::peer::build_cpp;
use crate::report::{Report, duration};
use crate::table::ratio;
use crate::{Outcome, is_chosen, program, scratch};

/// Runs the cells that the `filters` choose.
pub(crate) fn run(filters: &[String]) -> Outcome {
    let mut cells = Vec::new();
    for (prime, peer) in [(2, "M4RI"), (32003, "FFLAS-FFPACK")] {
        for (side, task) in
            [2000, 10_000].into_iter().flat_map(|n| [Rank, Hermite, Product].map(|task| (n, task)))
        {
            let name = format!("{} {side} over GF({prime})", task.name());
            let arguments = [task.name(), side.to_string(), prime.to_string()];
            cells.extend(
                is_chosen(&format!("fields {name}"), filters).then_some((name, peer, arguments)),
            );
        }
    }
    if cells.is_empty() {
        return Ok(());
    }
    if !build_cpp("fields", include_str!("drivers/fields.cpp"), "m4ri fflas-ffpack")? {
        println!(
            "\nSkipped M4RI and FFLAS-FFPACK: they need g++, pkg-config, their headers and OpenBLAS."
        );
        return Ok(());
    }
    println!("\n| cell | edr | peer | its time | ratio |\n|---|--:|---|--:|--:|");
    for (name, peer, arguments) in cells {
        let [ours, theirs] = [program("time-library"), scratch().join("fields")].map(|program| {
            let mut command = Command::new(program);
            command.args(&arguments).env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
            Outcome::Ok(Report::of(&mut command, Duration::MAX)?.ok_or("it did not finish")?)
        });
        let (ours, theirs) = (ours?, theirs?);
        if ours.answer != theirs.answer {
            return Err(format!("{name}: {peer} has another answer").into());
        }
        let [time, their_time] = [&ours, &theirs].map(|report| duration(report.seconds));
        println!("| {name} | {time} | {peer} | {their_time} | {} |", ratio(&ours, &theirs));
    }
    Ok(())
}
