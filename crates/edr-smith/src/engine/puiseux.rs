//! The engine over `Q[x^Q]`. The entries of a matrix lie in `Q[t]` for some `t = xˢᵗᵉᵖ`, and the
//! whole ring is a union of free `Q[t]`-modules with 1 in their bases. So every answer over `Q[t]`
//! is the answer. Exponents too far apart to write densely are left to Kaplansky's reduction.

use edr_kernels::Route;
use edr_matrix::polynomial::rational::Qx;
use edr_matrix::polynomial::subrings::substitute;
use edr_matrix::{Matrix, Result};
use edr_ring::Puiseux;

use crate::{ElementaryDivisorRing, SmithForm, Transforms, kaplansky, linear};

impl ElementaryDivisorRing for Puiseux {
    const LARGE_TRANSFORMS: bool = true;

    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        let Some(([m], back)) = substitute([matrix]) else {
            return kaplansky::smith(matrix, wanted);
        };
        let _step = Route::Substitution.start(matrix.shape());
        Ok(Qx::smith_form(&m, wanted)?.map(back))
    }

    fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
        let Some(([m], back)) = substitute([matrix]) else { return linear::left_kernel(matrix) };
        Ok(Qx::left_kernel(&m)?.map(back))
    }

    fn solve_left(matrix: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
        let Some(([m, b], back)) = substitute([matrix, target]) else {
            return linear::solve_left(matrix, target);
        };
        Ok(Qx::solve_left(&m, &b)?.map(|x| x.map(back)))
    }
}
