//! The tuned engines over `K[x]`, and over the fields K themselves.
//!
//! A matrix `c·(xI − A)` goes to a Krylov method, and any other to an elimination that keeps
//! degrees low. Over Q both run modulo primes, and what is lifted from them is proved.

mod elimination;
mod field;
mod pencil;
mod rational;

use std::any::Any;

use edr_matrix::{Matrix, Result};
use edr_ring::{Field, Polynomial};
use pencil::Pencil;
pub use pencil::characteristic_matrix;
#[doc(hidden)]
pub use pencil::frobenius_basis;

use crate::{ElementaryDivisorRing, SmithForm, Transforms};

/// A matrix over `K[x]`.
type PolyMatrix<K> = Matrix<Polynomial<K>>;

impl<K: Field> ElementaryDivisorRing for Polynomial<K> {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        if wanted == Transforms::NONE {
            let factors = match specialised(matrix, rational::invariant_factors) {
                Some(factors) => factors,
                None => invariant_factors(matrix),
            };
            return factors.map(SmithForm::new);
        }
        if let Some(pencil) = Pencil::recognise(matrix) {
            let factors = Self::smith_form(matrix, Transforms::NONE)?.invariant_factors;
            return pencil.smith(factors, wanted);
        }
        specialised(matrix, |matrix| rational::smith(matrix, wanted))
            .unwrap_or_else(|| elimination::smith(matrix, wanted))
    }

    fn determinant(matrix: &Matrix<Self>) -> Result<Self> {
        matrix.order()?;
        specialised(matrix, rational::determinant).unwrap_or_else(|| determinant(matrix))
    }

    fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
        specialised(matrix, rational::left_kernel)
            .unwrap_or_else(|| elimination::left_kernel(matrix))
    }

    fn solve_left(matrix: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
        specialised_pair((matrix, target), rational::solve_left)
            .unwrap_or_else(|| elimination::solve_left(matrix, target))
    }
}

/// For a field whose elements do not grow.
fn invariant_factors<K: Field>(matrix: &PolyMatrix<K>) -> Result<Vec<Polynomial<K>>> {
    match Pencil::recognise(matrix) {
        Some(pencil) => pencil.invariant_factors(),
        None => Ok(elimination::smith(matrix, Transforms::NONE)?.invariant_factors),
    }
}

/// For a square matrix over a field whose elements do not grow.
fn determinant<K: Field>(matrix: &PolyMatrix<K>) -> Result<Polynomial<K>> {
    match Pencil::recognise(matrix) {
        Some(pencil) => pencil.determinant(),
        None => elimination::determinant(matrix),
    }
}

/// Runs an `engine` written for one type of input, if that is the type of `input`. It is how
/// generic code reaches the engines over Q; `Output` is then what the engine returns.
fn specialised<Input: Any, Returned: Any, Output: Any>(
    input: &dyn Any,
    engine: impl FnOnce(&Input) -> Returned,
) -> Option<Output> {
    let returned: Box<dyn Any> = Box::new(engine(input.downcast_ref()?));
    Some(*returned.downcast().expect("the engine returns the caller's type"))
}

/// As [`specialised`], for an engine with two inputs.
fn specialised_pair<Input: Any, Returned: Any, Output: Any>(
    (first, second): (&dyn Any, &dyn Any),
    engine: fn(&Input, &Input) -> Returned,
) -> Option<Output> {
    let second = second.downcast_ref()?;
    specialised(first, |first| engine(first, second))
}
