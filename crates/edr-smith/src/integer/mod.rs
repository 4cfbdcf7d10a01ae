//! The tuned engine over Z.

use edr_matrix::{BigInt, Matrix, Result};

use crate::{ElementaryDivisorRing, SmithForm, Transforms, euclidean};

impl ElementaryDivisorRing for BigInt {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        euclidean::smith(matrix, wanted)
    }
}

impl ElementaryDivisorRing for i64 {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        euclidean::smith(matrix, wanted)
    }
}
