//! Matrices with recorded invariant factors.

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
