//! The tuned engines over `K[x]`.

use edr_matrix::{Matrix, Result};
use edr_ring::{BigRational, Field, Gf, Modulus, Polynomial};

use crate::{ElementaryDivisorRing, SmithForm, Transforms, euclidean};

impl<K: Field> ElementaryDivisorRing for Polynomial<K> {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        euclidean::smith(matrix, wanted)
    }
}

impl ElementaryDivisorRing for BigRational {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        euclidean::smith(matrix, wanted)
    }
}

impl<M: Modulus> ElementaryDivisorRing for Gf<M> {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        euclidean::smith(matrix, wanted)
    }
}
