//! The engine over `Z + xQ[x]`: that of `Q[x]`, corrected by that of Z at x = 0.
//!
//! A matrix over `Q[x]` lies over this ring if its constant term is an integer matrix, and is
//! invertible here if it is so over `Q[x]` and its constant term is so over Z.

mod layers;
mod transforms;

use edr_kernels::{Route, parameters};
use edr_matrix::polynomial::rational::Qx;
use edr_matrix::polynomial::subrings::{back, over_q};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::multimodular::Scaled;
use edr_ring::{BigRational, ZPlusXQx};

use crate::{ElementaryDivisorRing, SmithExt, SmithForm, Transforms, kaplansky};

fn constants(matrix: &Matrix<BigInt>) -> Matrix<Qx> {
    matrix.map(|n| Qx::constant(n.clone().into()))
}

/// The coefficients of x to the `power`, as an integer matrix and a denominator.
fn coefficients(matrix: &Matrix<Qx>, power: usize) -> Result<(Matrix<BigInt>, BigInt)> {
    let Scaled { numerators, denominator } =
        Scaled::new(matrix.map(|f| f.coefficient(power)).entries());
    Ok((Matrix::from_vec(matrix.nrows(), matrix.ncols(), numerators)?, denominator))
}

/// For a basis K of a kernel over `Q[x]`, whose constant term has independent rows: a saturated
/// integer matrix W such that `y·W = 0` exactly when y is a combination of those rows.
fn equations(kernel: &Matrix<Qx>) -> Result<Matrix<BigInt>> {
    Ok(coefficients(kernel, 0)?.0.right_kernel()?.transpose())
}

/// The combinations over Q of the rows of `kernel` that have these constant terms.
fn with_constant_terms(kernel: &Matrix<Qx>, terms: &Matrix<Qx>) -> Result<Matrix<Qx>> {
    let [at_zero, terms] = [kernel, terms].map(|m| m.map(|f| f.coefficient(0)));
    let factors: Matrix<BigRational> =
        BigRational::solve_left(&at_zero, &terms)?.expect("they satisfy the equations");
    factors.map(|c| Qx::constant(c.clone())).try_mul(kernel)
}

impl ElementaryDivisorRing for ZPlusXQx {
    const LARGE_TRANSFORMS: bool = true;

    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        let tracking = wanted != Transforms::NONE;
        if tracking && matrix.nrows().min(matrix.ncols()) <= parameters().layers_side
            || !Route::Layers.is_open()
        {
            return kaplansky::smith(matrix, wanted);
        }
        let (_step, matrix) = (Route::Layers.start(matrix.shape()), over_q(matrix));
        let (factors, at_zero) = layers::factors(&matrix, tracking)?;
        let form = match at_zero {
            Some(at_zero) => transforms::smith(&matrix, factors, &at_zero, wanted)?,
            None => SmithForm::new(factors),
        };
        Ok(form.map(back))
    }

    fn rank(matrix: &Matrix<Self>) -> Result<usize> {
        Qx::rank(&over_q(matrix))
    }

    /// The basis over `Q[x]` whose constant terms are a basis of the integer vectors in their span.
    fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
        let kernel = Qx::left_kernel(&over_q(matrix))?;
        let lattice = equations(&kernel)?.left_kernel()?;
        Ok(with_constant_terms(&kernel, &constants(&lattice))?.map(back))
    }

    /// A solution X over `Q[x]`, moved along the kernel to an integer Z with `Z·W = X(0)·W`.
    fn solve_left(matrix: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
        let matrix = over_q(matrix);
        let Some(x) = Qx::solve_left(&matrix, &over_q(target))? else { return Ok(None) };
        let (kernel, (at_zero, denominator)) = (Qx::left_kernel(&matrix)?, coefficients(&x, 0)?);
        let w = equations(&kernel)?;
        let Some(z) = w.try_scale(&denominator)?.solve_left(&at_zero.try_mul(&w)?)? else {
            return Ok(None);
        };
        let correction = with_constant_terms(&kernel, &constants(&z).try_sub(&x)?)?;
        Ok(Some(x.try_add(&correction)?.map(back)))
    }
}
