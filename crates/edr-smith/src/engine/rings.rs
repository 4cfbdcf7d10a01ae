//! What each ring has beside its [`ElementaryDivisorRing`](crate::ElementaryDivisorRing) methods, stated
//! once. A ring with nothing here gets the generic methods.

use edr_kernels::rows::Rows;
use edr_kernels::sparse::divisors::Goal;
use edr_kernels::sparse::entry::Word;
use edr_kernels::sparse::forecast::Forecast;
use edr_kernels::sparse::pivots::Pivot;
use edr_matrix::{BigInt, Matrix, Result, SparseMatrix};
use edr_ring::specialize::Specialization;
use edr_ring::{
    Adjoined, Algebraic, BigRational, Field, Gf, IntegralDomain, Laurent, Modulus, Polynomial,
    QuadraticInteger,
};

use super::polynomial::{self, pencil};
use super::sparse::{finite, rational};
use super::{field, integer, laurent, quadratic};

/// H, and U with `U·M = H` if it is wanted.
pub type HermiteParts<R> = (Matrix<R>, Option<Matrix<R>>);

/// The methods of a ring. The shapes have been checked.
#[allow(clippy::type_complexity)]
#[derive(Debug)]
pub struct Engine<R: 'static> {
    /// The dense Hermite form, with or without its transform.
    pub hermite: Option<fn(&Matrix<R>, bool) -> Result<HermiteParts<R>>>,
    /// The invariant factors of a sparse `c·(xI − A)`, if the matrix is one.
    pub pencil: Option<fn(&SparseMatrix<R>) -> Result<Option<Vec<R>>>>,
    /// For a field, the rank of what rounds of pivots leave.
    pub sparse_rank: Option<fn(Rows<R>) -> Result<usize>>,
    /// A diagonal by lifting, if that beats the complement of the pivots.
    pub sparse_lifting: Option<fn(&Rows<R>, &[Pivot], &Forecast, Goal) -> Result<Option<Vec<R>>>>,
    /// The factors of an oblong matrix of words, if a square one gives them.
    pub compressed: Option<fn(&Rows<Word>) -> Result<Option<Vec<R>>>>,
    pub sparse_kernel: Option<fn(&SparseMatrix<R>) -> Result<SparseMatrix<R>>>,
    /// Where entries grow, it is given only a few targets.
    pub sparse_solve:
        Option<fn(&SparseMatrix<R>, &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>>>,
    /// For Q, the methods over its polynomials.
    pub polynomials: Option<&'static polynomial::Methods<R>>,
}

impl<R> Clone for Engine<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Engine<R> {}

impl<R: IntegralDomain> Engine<R> {
    pub const NONE: Self = Self {
        hermite: None,
        pencil: None,
        sparse_rank: None,
        sparse_lifting: None,
        compressed: None,
        sparse_kernel: None,
        sparse_solve: None,
        polynomials: None,
    };

    #[inline]
    pub fn of() -> Self {
        R::specialize::<Engines>().unwrap_or(Self::NONE)
    }
}

struct Engines;

impl Specialization for Engines {
    type For<R: 'static> = Engine<R>;

    fn integers() -> Option<Engine<BigInt>> {
        Some(Engine {
            hermite: Some(integer::hermite_form),
            sparse_lifting: Some(rational::diagonal),
            compressed: Some(integer::compression::invariant_factors),
            sparse_kernel: Some(rational::integer_kernel),
            sparse_solve: Some(rational::integer_solve),
            ..Engine::NONE
        })
    }

    fn rationals() -> Option<Engine<BigRational>> {
        Some(Engine {
            hermite: Some(field::hermite),
            sparse_rank: Some(rational::rank),
            sparse_kernel: Some(rational::kernel),
            sparse_solve: Some(rational::solve),
            polynomials: Some(&polynomial::OVER_Q),
            ..Engine::NONE
        })
    }

    fn prime_field<M: Modulus>() -> Option<Engine<Gf<M>>> {
        Some(Engine {
            hermite: Some(field::hermite),
            sparse_rank: Some(finite::rank),
            sparse_kernel: Some(finite::kernel),
            sparse_solve: Some(finite::solve),
            ..Engine::NONE
        })
    }

    fn extension<F: Adjoined>() -> Option<Engine<Algebraic<F>>> {
        Some(Engine { hermite: Some(field::hermite), ..Engine::NONE })
    }

    fn polynomials<K: Field>() -> Option<Engine<Polynomial<K>>> {
        Some(Engine {
            hermite: Some(polynomial::hermite),
            pencil: Some(pencil::sparse_factors),
            ..Engine::NONE
        })
    }

    fn laurent_polynomials<K: Field>() -> Option<Engine<Laurent<K>>> {
        Some(Engine {
            hermite: Some(laurent::hermite),
            pencil: Some(laurent::sparse_factors),
            ..Engine::NONE
        })
    }

    fn quadratic_integers<const D: i64>() -> Option<Engine<QuadraticInteger<D>>> {
        Some(Engine { hermite: Some(quadratic::hermite), ..Engine::NONE })
    }
}
