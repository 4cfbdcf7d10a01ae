//! The engine over `K[x]`: a Krylov method for a [`pencil`], and otherwise [`elimination`]. Over Q both
//! run [modulo primes](rational).

mod elimination;
pub(crate) mod hermite;
pub(crate) mod pencil;
pub(crate) mod rational;

use edr_kernels::Route;
use edr_matrix::polynomial::{Pencil, PolyMatrix};
use edr_matrix::{Matrix, Result};
use edr_ring::{BigRational, Field, Polynomial};

use super::rings::{Engine, HermiteParts};
use crate::{ElementaryDivisorRing, SmithForm, Transforms};

impl<K: Field> ElementaryDivisorRing for Polynomial<K> {
    const LARGE_TRANSFORMS: bool = true;

    #[inline(never)]
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        if wanted != Transforms::NONE {
            super::estimate::elimination(matrix, wanted)?;
        }
        match Pencil::recognize(matrix).filter(|_| Route::Krylov.is_open()) {
            Some(pencil) => pencil::smith(&pencil, wanted),
            None => (methods().smith)(matrix, wanted),
        }
    }

    fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
        (methods().left_kernel)(matrix)
    }

    fn solve_left(matrix: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
        (methods().solve_left)(matrix, target)
    }
}

pub(super) fn hermite<K: Field>(
    matrix: &PolyMatrix<K>,
    transform: bool,
) -> Result<HermiteParts<Polynomial<K>>> {
    (methods().hermite)(matrix, transform)
}

/// The steps that depend on whether the coefficients grow.
#[allow(clippy::type_complexity)]
#[derive(Debug)]
pub struct Methods<K> {
    smith: fn(&PolyMatrix<K>, Transforms) -> Result<SmithForm<Polynomial<K>>>,
    hermite: fn(&PolyMatrix<K>, bool) -> Result<HermiteParts<Polynomial<K>>>,
    left_kernel: fn(&PolyMatrix<K>) -> Result<PolyMatrix<K>>,
    solve_left: fn(&PolyMatrix<K>, &PolyMatrix<K>) -> Result<Option<PolyMatrix<K>>>,
    pencil: pencil::Steps<K>,
}

impl<K: Field> Methods<K> {
    /// Elimination in K itself.
    const PLAIN: Self = Self {
        smith: elimination::smith,
        hermite: hermite::hermite,
        left_kernel: hermite::left_kernel,
        solve_left: hermite::solve_left,
        pencil: pencil::Steps::PLAIN,
    };
}

/// Q works modulo primes.
pub(super) static OVER_Q: Methods<BigRational> = Methods {
    smith: rational::smith,
    hermite: rational::hermite,
    left_kernel: rational::left_kernel,
    solve_left: rational::solve_left,
    pencil: pencil::Steps::OVER_Q,
};

fn methods<K: Field>() -> &'static Methods<K> {
    if const { K::IS_RATIONALS } {
        Engine::of().polynomials.expect("Q has its own")
    } else {
        &Methods::PLAIN
    }
}
