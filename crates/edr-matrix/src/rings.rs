//! The engines of each ring, stated once. A ring with none gets fraction-free elimination and the
//! classical product. This is shared with the other edr crates and is not public API.

use edr_kernels::integer::two_adic;
use edr_kernels::prime::echelon::{Echelon, Goal};
use edr_kernels::prime::system::System;
use edr_kernels::{Array, parameters};
use edr_ring::specialize::Specialization;
use edr_ring::{
    Adjoined, Algebraic, BigInt, BigRational, Field, Gf, IntegralDomain, Laurent, Modulus,
    Polynomial, Puiseux, QuadraticInteger, ZPlusXQx,
};

use crate::field::{extension, prime, rational};
use crate::polynomial::{self, laurent, subrings};
use crate::{Matrix, Result, SparseMatrix, View, integer, quadratic};

/// See [`Engine::relations`].
pub type Relations<K> = Vec<Vec<Polynomial<K>>>;

/// What a ring has a method of its own for. The shapes have been checked.
#[allow(clippy::type_complexity)]
#[derive(Debug)]
pub struct Engine<R> {
    /// The identity, for `BigInt`.
    pub as_integers: Option<fn(View<'_, R>) -> View<'_, BigInt>>,
    pub product: Option<fn(&Matrix<R>, &Matrix<R>) -> Result<Matrix<R>>>,
    pub determinant: Option<fn(&Matrix<R>) -> Result<R>>,
    pub sparse_determinant: Option<fn(&SparseMatrix<R>) -> Result<R>>,
    /// `scalar·M⁻¹` for a scalar that is 1 or det M, if M is nonsingular and that is over the ring.
    pub scaled_inverse: Option<fn(&Matrix<R>, &R) -> Result<Option<Matrix<R>>>>,
    /// Up to this order, fraction-free elimination inverts faster.
    pub inverse_order: usize,
    /// A step of Bareiss's elimination, which says whether it was taken.
    pub fraction_free_step: Option<fn(&mut Array<R>, usize, usize, &R) -> bool>,
    /// For a field.
    pub echelon: Option<fn(&System<'_, R>, Goal) -> Result<Echelon<Matrix<R>>>>,
    pub zeros: Option<fn(usize, usize) -> Matrix<R>>,
    /// For a field whose elements grow, unless A is small: the rows, up to the diagonal, of a lower
    /// triangular matrix with a monic diagonal and the cokernel of `xI − A`.
    pub relations: Option<fn(&Matrix<R>) -> Result<Option<Relations<R>>>>,
    /// For Q, the methods over its polynomials.
    pub polynomials: Option<polynomial::Methods<R>>,
}

impl<R> Clone for Engine<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Engine<R> {}

impl<R: IntegralDomain> Engine<R> {
    pub const NONE: Self = Self {
        as_integers: None,
        product: None,
        determinant: None,
        sparse_determinant: None,
        scaled_inverse: None,
        inverse_order: 0,
        fraction_free_step: None,
        echelon: None,
        zeros: None,
        relations: None,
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

    #[inline]
    fn integers() -> Option<Engine<BigInt>> {
        Some(Engine {
            as_integers: Some(|matrix| matrix),
            product: Some(integer::product),
            determinant: Some(integer::determinant),
            sparse_determinant: Some(integer::sparse_determinant),
            scaled_inverse: Some(integer::scaled_inverse),
            inverse_order: parameters().lifting_order,
            fraction_free_step: Some(two_adic::step),
            ..Engine::NONE
        })
    }

    #[inline]
    fn rationals() -> Option<Engine<BigRational>> {
        Some(Engine {
            product: Some(rational::product),
            determinant: Some(rational::determinant),
            sparse_determinant: Some(rational::sparse_determinant),
            scaled_inverse: Some(crate::field::scaled_inverse),
            echelon: Some(rational::echelon),
            zeros: Some(rational::zeros),
            polynomials: Some((polynomial::rational::determinant, polynomial::rational::solution)),
            ..Engine::NONE
        })
    }

    fn prime_field<M: Modulus>() -> Option<Engine<Gf<M>>> {
        Some(Engine {
            product: Some(prime::product),
            determinant: Some(prime::determinant),
            sparse_determinant: Some(prime::sparse_determinant),
            scaled_inverse: Some(crate::field::scaled_inverse),
            echelon: Some(prime::echelon),
            zeros: Some(prime::zeros),
            ..Engine::NONE
        })
    }

    fn extension<F: Adjoined>() -> Option<Engine<Algebraic<F>>> {
        Some(Engine {
            product: Some(extension::product),
            determinant: Some(extension::determinant),
            scaled_inverse: Some(crate::field::scaled_inverse),
            echelon: Some(extension::echelon),
            relations: Some(extension::relations),
            ..Engine::NONE
        })
    }

    fn polynomials<K: Field>() -> Option<Engine<Polynomial<K>>> {
        Some(Engine {
            determinant: Some(polynomial::determinant),
            scaled_inverse: Some(polynomial::scaled_inverse),
            inverse_order: parameters().popov_order,
            ..Engine::NONE
        })
    }

    fn laurent_polynomials<K: Field>() -> Option<Engine<Laurent<K>>> {
        Some(Engine {
            determinant: Some(laurent::determinant),
            scaled_inverse: Some(laurent::scaled_inverse),
            inverse_order: parameters().popov_order,
            ..Engine::NONE
        })
    }

    fn puiseux() -> Option<Engine<Puiseux>> {
        Some(Engine { determinant: Some(subrings::puiseux_determinant), ..Engine::NONE })
    }

    fn z_plus_xqx() -> Option<Engine<ZPlusXQx>> {
        Some(Engine { determinant: Some(subrings::z_plus_xqx_determinant), ..Engine::NONE })
    }

    fn quadratic_integers<const D: i64>() -> Option<Engine<QuadraticInteger<D>>> {
        Some(Engine { determinant: Some(quadratic::determinant), ..Engine::NONE })
    }
}
