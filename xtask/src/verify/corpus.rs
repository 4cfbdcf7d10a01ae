//! Matrices with recorded invariant factors.

use edr_smith::{BigInt, Matrix, SmithExt};
use serde::Deserialize;

use super::Checks;

#[derive(Deserialize)]
struct Case {
    name: String,
    matrix: Vec<Vec<String>>,
    invariant_factors: Vec<String>,
}

pub(super) fn run(checks: &mut Checks) {
    for case in checks.cases::<Case>("integer.jsonl") {
        checks.check(&case.name, || {
            let matrix = Matrix::from_rows(case.matrix)?.try_map(|x| x.parse::<BigInt>())?;
            let factors = matrix.invariant_factors()?;
            let printed: Vec<String> = factors.iter().map(BigInt::to_string).collect();
            ensure_eq!(printed, case.invariant_factors);
            Ok(())
        });
    }
}
