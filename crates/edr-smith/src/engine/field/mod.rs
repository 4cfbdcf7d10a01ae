//! The engine over Q, GF(p) and their extensions. Everything is read off the reduced echelon form, which
//! `edr_matrix::field` chooses how to compute.

mod forms;
pub(crate) mod linear;

use edr_kernels::parameters;
use edr_matrix::field::rational::cleared;
use edr_matrix::field::{self, System, profile};
use edr_matrix::modular::Side;
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{Adjoined, Algebraic, BigRational, Field, Gf, IntegralDomain, Modulus};
pub(crate) use forms::hermite;

use crate::{ElementaryDivisorRing, SmithForm, Transforms};

macro_rules! engine {
    ($kernel:path) => {
        fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
            if wanted != Transforms::NONE {
                crate::engine::estimate::elimination(matrix, wanted)?;
            }
            forms::smith(matrix, wanted)
        }

        fn rank(matrix: &Matrix<Self>) -> Result<usize> {
            Ok(profile(matrix)?.rows.len())
        }

        fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
            $kernel(Side::Left, matrix)
        }

        fn right_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
            $kernel(Side::Right, matrix)
        }

        fn solve_left(m: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
            linear::solve(Side::Left, m, target)
        }

        fn solve_right(m: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
            linear::solve(Side::Right, m, target)
        }
    };
}

impl<M: Modulus> ElementaryDivisorRing for Gf<M> {
    engine!(kernel);
}

impl<F: Adjoined> ElementaryDivisorRing for Algebraic<F> {
    const LARGE_TRANSFORMS: bool = true;

    engine!(kernel);
}

impl ElementaryDivisorRing for BigRational {
    const LARGE_TRANSFORMS: bool = true;

    engine!(rational_kernel);
}

/// A basis of integer vectors, which are short if the matrix is small.
fn rational_kernel(side: Side, matrix: &Matrix<BigRational>) -> Result<Matrix<BigRational>> {
    let unknowns = if side == Side::Left { matrix.nrows() } else { matrix.ncols() };
    let basis = field::rational::kernel(&System::new(side, matrix.array()))?;
    // A single primitive vector is as short as can be.
    if basis.nrows() < 2
        || unknowns > parameters().short_kernel_unknowns
        || matrix.entries().iter().any(|x| x.weight() > parameters().short_kernel_bits)
    {
        return Ok(basis);
    }
    if side == Side::Left { short_kernel(&matrix.transpose()) } else { short_kernel(matrix) }
}

/// A reduced basis of the integer solutions of the `equations`, which are its rows.
pub(crate) fn short_kernel(equations: &Matrix<BigRational>) -> Result<Matrix<BigRational>> {
    Ok(BigInt::left_kernel(&cleared(equations)?.0.transpose())?.map(|n| n.clone().into()))
}

fn kernel<K: Field>(side: Side, matrix: &Matrix<K>) -> Result<Matrix<K>> {
    linear::kernel(&System::new(side, matrix.array()))
}
