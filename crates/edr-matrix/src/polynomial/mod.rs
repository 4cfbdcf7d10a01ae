//! Linear algebra over `K[x]` that needs no normal form. This is shared with edr-smith and is not
//! public API.

pub mod krylov;
pub mod laurent;
mod linear;
mod popov;
pub mod rational;
pub mod subrings;

use edr_kernels::parameters;
use edr_ring::{DvdRing, Field, Polynomial, Zero};
pub use krylov::Pencil;
pub use linear::{has_high_degree, solve_left};

use crate::rings::Engine;
use crate::{Matrix, Result, bareiss};

/// A matrix over `K[x]`.
pub type PolyMatrix<K> = Matrix<Polynomial<K>>;

/// Of a square matrix.
#[inline(never)]
pub(crate) fn determinant<K: Field>(matrix: &PolyMatrix<K>) -> Result<Polynomial<K>> {
    if matrix.nrows() <= parameters().popov_order {
        bareiss::determinant(matrix)
    } else {
        methods().0(matrix)
    }
}

/// `scalar·M⁻¹`, if the determinant of M divides `scalar` and is not 0.
#[inline(never)]
pub(crate) fn scaled_inverse<K: Field>(
    matrix: &PolyMatrix<K>,
    scalar: &Polynomial<K>,
) -> Result<Option<PolyMatrix<K>>> {
    if has_high_degree(matrix) {
        return bareiss::scaled_inverse(matrix, scalar);
    }
    let (determinant, target) =
        (determinant(matrix)?, Matrix::identity(matrix.nrows()) * scalar.clone());
    (!determinant.is_zero() && determinant.divides(scalar))
        .then(|| methods().1(matrix, &target))
        .transpose()
}

/// The determinant, and an X with `X·matrix = target` that is known to exist.
pub type Methods<K> = (
    fn(&PolyMatrix<K>) -> Result<Polynomial<K>>,
    fn(&PolyMatrix<K>, &PolyMatrix<K>) -> Result<PolyMatrix<K>>,
);

fn methods<K: Field>() -> Methods<K> {
    if const { K::IS_RATIONALS } {
        Engine::of().polynomials.expect("Q has its own")
    } else {
        (linear::determinant, |matrix, target| Ok(solve_left(matrix, target)?.expect("it exists")))
    }
}
