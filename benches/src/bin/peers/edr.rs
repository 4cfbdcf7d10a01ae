//! Timing edr itself.

use std::fs::File;
use std::process::Command;
use std::time::{Duration, Instant};

use edr_smith::BigInt;
use serde_json::Value;

use crate::input::{Input, write};
use crate::report::Report;
use crate::{Outcome, Task, characteristic, program, scratch};

/// A library call, for each matrix of a batch.
pub(crate) fn library(task: Task, input: &Input, ring: &str) -> Outcome<Report> {
    let mut command = Command::new(program("time-library"));
    command.arg(task.name()).arg(input.batch_file()?).arg(characteristic(ring));
    let report = Report::of(&mut command, Duration::MAX)?;
    Ok(report.ok_or("the library did not finish")?)
}

/// The whole process, from the file to JSON in a file: the median of three runs.
/// It works over the `ring`, if one is named. Sparse results are written in SMS form, and generators
/// as text.
pub(crate) fn process(task: Task, input: &Input, ring: Option<&str>) -> Outcome<Report> {
    let arguments: &[&str] = match (task, input) {
        (Task::Factors, _) => &["smith"],
        (Task::Transforms, _) => &["smith", "--transforms"],
        (Task::Hermite, _) => &["hermite"],
        (Task::Frobenius, _) => &["frobenius"],
        (Task::Homology, Input::Facets(_)) => &["homology"],
        (Task::Homology, _) => &["homology", "--boundaries"],
        (Task::Determinant, _) => &["det"],
        (Task::Rank, _) => &["rank"],
        (Task::Inverse | Task::Product, _) => return Err("not a row".into()),
        (Task::Kernel, _) => &["kernel"],
        (Task::Solve, _) => &["solve"],
        (Task::Generators, Input::Facets(_)) => &["homology", "--generators"],
        (Task::Generators, _) => &["module", "--generators"],
        (Task::Torsion, _) => &["homology", "--torsion-generators"],
    };
    let is_sms = matches!((task, input), (Task::Hermite | Task::Kernel, Input::Sparse(_)));
    let is_text = matches!(task, Task::Generators | Task::Torsion);
    let mut command = Command::new(program("edr"));
    command.args(arguments).args(input.files()?);
    if let (Task::Solve, Input::Sparse(matrices)) = (task, input) {
        command.arg(write("target", &"1 ".repeat(matrices[0].ncols()))?);
    }
    command.args(ring.into_iter().flat_map(|ring| ["--ring", ring]));
    command.args(is_sms.then_some("--to=sms").or((!is_text).then_some("--json")));
    let path = scratch().join("output");
    let mut times = [0.0; 3];
    for time in &mut times {
        command.stdout(File::create(&path)?);
        let start = Instant::now();
        if !command.status()?.success() {
            return Err(format!("{command:?} failed").into());
        }
        *time = start.elapsed().as_secs_f64();
    }
    times.sort_by(f64::total_cmp);

    if task == Task::Hermite && is_sms {
        let text = std::fs::read_to_string(path)?;
        let values = text.lines().skip(1).filter_map(|line| line.rsplit(' ').next());
        return Ok(Report::new(times[1], values.map(String::from), None));
    }
    // No peer is compared on these, and they are large to read.
    if is_sms
        || is_text
        || task == Task::Transforms
            && path.metadata()?.len() > 1 << 27
            && matches!(input, Input::Sparse(_))
    {
        return Ok(Report::new(times[1], [], None));
    }
    let json: Value = serde_json::from_slice(&std::fs::read(path)?)?;
    let values: Vec<String> = match task {
        Task::Hermite => strings(&json["h"]).into_iter().map(String::from).collect(),
        Task::Homology => json["homology"].as_array().into_iter().flatten().map(group).collect(),
        _ => strings(&json["invariant_factors"]).into_iter().map(String::from).collect(),
    };
    let magnitudes = ["p", "q"]
        .into_iter()
        .flat_map(|key| strings(&json[key]))
        .map(|x| x.trim_start_matches('-'));
    let largest = magnitudes.max_by_key(|digits| (digits.len(), *digits));
    Ok(Report::new(
        times[1],
        values,
        largest.and_then(|x| x.parse::<BigInt>().ok()).map(|x| x.bits()),
    ))
}

/// Every string in nested arrays.
fn strings(json: &Value) -> Vec<&str> {
    json.as_array().map_or_else(
        || json.as_str().into_iter().collect(),
        |items| items.iter().flat_map(strings).collect(),
    )
}

fn group(json: &Value) -> String {
    format!("H{}:{}:{}", json["degree"], json["free_rank"], strings(&json["torsion"]).join(","))
}
