//! Matrices with recorded invariant factors.

use std::path::Path;

use edr_io::MatrixFile;
use edr_ring::{BigInt, BigRational, Fp, Polynomial};
use edr_smith::{Matrix, SmithExt};
use serde::Deserialize;

use super::Checks;
use super::rings::Ring;
use super::smith::certify;
use crate::Outcome;

/// The longest side on which the paper's algorithms are run too.
const SMALL: usize = 5;

#[derive(Deserialize)]
struct Case {
    name: String,
    ring: String,
    matrix: Vec<Vec<String>>,
    invariant_factors: Vec<String>,
}

pub(super) fn run(checks: &mut Checks) {
    for file in ["integer.jsonl", "polynomial.jsonl"] {
        for case in checks.cases::<Case>(file) {
            checks.check(format_args!("{file}, {}", case.name), || match case.ring.as_str() {
                "Z" => check_case::<BigInt>(&case),
                "Q[x]" => check_case::<Polynomial<BigRational>>(&case),
                "GF(2)[x]" => check_case::<Polynomial<Fp<2>>>(&case),
                "GF(7)[x]" => check_case::<Polynomial<Fp<7>>>(&case),
                "GF(2305843009213693951)[x]" => {
                    check_case::<Polynomial<Fp<{ (1 << 61) - 1 }>>>(&case)
                }
                ring => Err(format!("the ring {ring} is not among those checked").into()),
            });
        }
    }
    if let Some(corpus) = checks.corpus().map(Path::to_owned) {
        matrix_files(checks, &corpus);
    }
}

/// The files in `linbox/`, whose factors stand in a table of the README beside the corpus.
fn matrix_files(checks: &mut Checks, corpus: &Path) {
    let (mut paths, mut readme) = (Vec::new(), String::new());
    checks.check("linbox/ and ../README.md can be read", || {
        for entry in corpus.join("linbox").read_dir()? {
            paths.push(entry?.path());
        }
        readme = std::fs::read_to_string(corpus.join("../README.md"))?;
        Ok(())
    });
    paths.sort();
    for path in paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        checks.check(format_args!("linbox/{name}"), || {
            let (file, factors) = (MatrixFile::open(&path)?, recorded_factors(&readme, &name)?);
            check_matrix(&file.to_dense()?, &factors)
        });
    }
}

/// Reads a row such as ``| `a.sms`, `b.sms` | 1 (×3), 6 |``.
fn recorded_factors(readme: &str, name: &str) -> Outcome<Vec<BigInt>> {
    let row =
        readme.lines().find(|line| line.starts_with('|') && line.contains(&format!("`{name}`")));
    let cell = row.and_then(|row| row.split('|').nth(2)).ok_or("no factors are recorded")?;
    let mut factors = Vec::new();
    for run in cell.split(',').map(str::trim).filter(|&run| run != "none") {
        let (factor, count) = run.trim_end_matches(')').split_once(" (×").unwrap_or((run, "1"));
        factors.extend(vec![factor.parse::<BigInt>()?; count.parse()?]);
    }
    Ok(factors)
}

fn check_case<R: Ring>(case: &Case) -> Outcome {
    let matrix = Matrix::from_rows(&case.matrix)?.try_map(|text| R::parse(text))?;
    let factors = case.invariant_factors.iter().map(|text| R::parse(text));
    check_matrix(&matrix, &factors.collect::<Result<Vec<_>, _>>()?)
}

fn check_matrix<R: Ring>(matrix: &Matrix<R>, factors: &[R]) -> Outcome {
    ensure_eq!(matrix.invariant_factors()?, factors);
    certify(("the best engine", R::smith_form), matrix, factors)?;
    if matrix.nrows().max(matrix.ncols()) <= SMALL {
        R::algorithms()
            .into_iter()
            .try_for_each(|algorithm| certify(algorithm, matrix, factors))?;
    }
    Ok(())
}
