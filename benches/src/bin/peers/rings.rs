//! The finite fields beside FLINT, and the number fields and quadratic integers alone. Each time is that
//! of one call on an `AnyMatrix`, as the command and Python make it.

use std::process::Command;
use std::time::{Duration, Instant};

use edr_dynamic::edr_ring::QuadraticRing;
use edr_dynamic::{Algorithm, AnyMatrix, Side, Transforms};

use crate::Task::{self, Factors, Hermite, Rank};
use crate::peer::build_with;
use crate::report::{Report, duration};
use crate::table::ratio;
use crate::{Outcome, is_chosen, scratch};

/// Runs the cells that the `filters` choose.
pub(crate) fn run(filters: &[String]) -> Outcome {
    let mut header = Some("\n| cell | edr | FLINT | ratio |\n|---|--:|--:|--:|");
    let mut row = |name: String, cell: &dyn Fn() -> Outcome<(Report, Option<Report>)>| {
        if is_chosen(&format!("rings {name}"), filters) {
            header.take().into_iter().for_each(|header| println!("{header}"));
            let (ours, theirs) = cell()?;
            let theirs =
                theirs.map(|it| format!("{} | {}", duration(it.seconds), ratio(&ours, &it)));
            println!(
                "| {name} | {} | {} |",
                duration(ours.seconds),
                theirs.as_deref().unwrap_or("|")
            );
        }
        Outcome::Ok(())
    };
    for (p, k) in [(2, 8), (3, 5)] {
        for task in [Rank, Hermite] {
            row(format!("{} 1000 over GF({p}^{k})", task.name()), &|| finite(task, 1000, p, k))?;
        }
    }
    let quadratic = QuadraticRing::RADICANDS.map(|d| (format!("O({d})"), "w"));
    for (ring, generator) in quadratic.into_iter().chain([("(Q[a]/(a^2-2))[x]".to_owned(), "a")]) {
        for task in [Factors, Task::Transforms] {
            let cell = || Ok((time(task, &random(&ring, generator, 50)?)?, None));
            row(format!("{} 50 over {ring}", task.name()), &cell)?;
        }
    }
    Ok(())
}

fn tabulate(ring: &str, n: usize, entry: impl FnMut(usize) -> String) -> Outcome<AnyMatrix> {
    let entries = Vec::from_iter((0..n * n).map(entry));
    let entries = Vec::from_iter(entries.iter().map(String::as_str));
    Ok(AnyMatrix::new(&ring.parse()?, (n, n), None, &entries)?)
}

/// A with coordinates of 8 bits, or over polynomials `xI − A`.
fn random(ring: &str, generator: &str, n: usize) -> Outcome<AnyMatrix> {
    let mut rng = fastrand::Rng::with_seed(1);
    tabulate(ring, n, |at| {
        let x = if ring.ends_with("[x]") && at % (n + 1) == 0 { "x" } else { "0" };
        format!("{x} + {} + {}*{generator}", rng.i8(..), rng.i8(..))
    })
}

/// The median of three calls. An echelon form is compared by its last column.
fn time(task: Task, m: &AnyMatrix) -> Outcome<Report> {
    let (n, mut reports) = (m.shape().0, Vec::new());
    for _ in 0..3 {
        let start = Instant::now();
        let answer = match task {
            Rank => vec![m.rank()?.to_string()],
            Hermite => {
                let (h, _) = m.hermite(Side::Left, false)?;
                (0..n).filter_map(|i| h.get(i, n - 1)).map(|x| x.to_string()).collect()
            }
            Factors => m.smith(Algorithm::Auto, Transforms::NONE).map(|_| Vec::new())?,
            _ => m.smith(Algorithm::Auto, Transforms::P | Transforms::Q).map(|_| Vec::new())?,
        };
        reports.push(Report::new(start.elapsed().as_secs_f64(), answer, None));
    }
    reports.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(reports.swap_remove(1))
}

/// Beside the faster of FLINT's two types for the field, if its headers and g++ are installed. The
/// last row repeats the first, so that the echelon form is not the identity.
fn finite(task: Task, n: usize, p: u64, k: u32) -> Outcome<(Report, Option<Report>)> {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let m = tabulate(&format!("GF({p}^{k})"), n, |at| {
        let x = ((at % (n * n - n)) as u64 + 1).wrapping_mul(ODD);
        let digits = (x ^ x >> 32).wrapping_mul(ODD) >> 32;
        (0..k).map(|i| format!("+{}*a^{i}", digits / p.pow(i) % p)).collect()
    })?;
    let (ours, mut best) = (time(task, &m)?, None::<Report>);
    let is_built = build_with("fq", include_str!("drivers/fq.cpp"), "-lflint -lgmp")?;
    for kind in [1, 2].into_iter().filter(|_| is_built) {
        let mut command = Command::new(scratch().join("fq"));
        command.arg(task.name()).args([n as u64, p, k.into(), kind].map(|x| x.to_string()));
        let theirs = Report::of(&mut command, Duration::MAX)?.ok_or("it did not finish")?;
        if theirs.answer != ours.answer {
            return Err(format!("FLINT has another answer over GF({p}^{k})").into());
        }
        best = best.filter(|best| best.seconds < theirs.seconds).or(Some(theirs));
    }
    Ok((ours, best))
}
