//! The Frobenius form, in a type that does not ask its user to know that the ring is a field.

use edr_fpmod::similarity::Frobenius;
use edr_matrix::{Matrix, Result};
use edr_ring::{Field, IntegralDomain, Notation, Polynomial};

use crate::erased::{Algebraic, Concrete, Erased, concrete, erased};

/// The Frobenius form of a matrix A over a field.
#[derive(Clone, Debug)]
pub struct FrobeniusForm<K: IntegralDomain> {
    /// The non-unit invariant factors of `xI − A`.
    pub invariant_factors: Vec<Polynomial<K>>,
    /// Their companion matrices, down the diagonal.
    pub form: Matrix<K>,
    /// If it was asked for, an invertible matrix with `basis·A = form·basis`.
    pub basis: Option<Matrix<K>>,
    to_text: fn(&Polynomial<K>, &str) -> String,
}

impl<K: IntegralDomain> FrobeniusForm<K> {
    pub(crate) fn new(a: &Matrix<K>, basis: bool) -> Result<Self>
    where
        K: Field + Notation,
    {
        let frobenius = Frobenius::new(a)?;
        Ok(Self {
            invariant_factors: frobenius.invariant_factors().to_vec(),
            form: frobenius.form(),
            basis: basis.then(|| frobenius.basis().cloned()).transpose()?,
            to_text: Polynomial::to_text,
        })
    }

    /// The invariant factors, written in `variable`.
    pub fn written_factors(&self, variable: &str) -> Vec<String> {
        self.invariant_factors.iter().map(|factor| (self.to_text)(factor, variable)).collect()
    }
}

impl FrobeniusForm<Erased> {
    /// In the scope of an extension, by its own engine.
    #[inline]
    pub(crate) fn of_extension(a: &Matrix<Erased>, basis: bool) -> Result<Self> {
        let own = FrobeniusForm::<Algebraic>::new(&concrete(a)?, basis)?;
        let factors = own.invariant_factors.iter().map(|f| f.coefficients().iter().cloned());
        Ok(Self {
            invariant_factors: factors
                .map(|f| Polynomial::new(f.map(Erased::from).collect()))
                .collect(),
            form: erased(own.form),
            basis: own.basis.map(erased),
            to_text: |f, x| {
                Polynomial::new(f.coefficients().iter().map(Algebraic::of).cloned().collect())
                    .to_text(x)
            },
        })
    }
}
