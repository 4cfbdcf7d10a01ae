//! The Smith and Hermite forms, and certificates.

use std::borrow::Cow;

use edr_ring::{BigInt, DvdRing, Fraction, IntegralDomain};
use edr_smith::{Transforms, Verdict, Violation};

use super::{AnyMatrix, Entries, Setting};
use crate::{Algorithm, Diagonalization, Operand, Result, Side, SparseMatrix, coq};

/// `P·M·Q = D`, from [`AnyMatrix::smith`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnySmith {
    /// The nonzero diagonal entries of D, as one row: canonical, each dividing the next.
    pub invariant_factors: AnyMatrix,
    /// The row transform, if it was asked for.
    pub p: Option<AnyMatrix>,
    /// The column transform, if it was asked for.
    pub q: Option<AnyMatrix>,
    /// The inverse of P, if it was asked for.
    pub p_inverse: Option<AnyMatrix>,
    /// The inverse of Q, if it was asked for.
    pub q_inverse: Option<AnyMatrix>,
}

/// What is wrong with a certificate, from [`AnyMatrix::verify`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The factor at this place, counting from 0, is not one that [`AnyMatrix::smith`] could give.
    #[error("invariant factor {} is zero or not canonical", .0 + 1)]
    Factor(usize),
    /// A clause of the specification fails.
    #[error(transparent)]
    Violation(Violation),
}

impl AnyMatrix {
    /// The Smith form, with those of P, Q and their inverses that are `wanted`. For fractions the
    /// transforms are over the ring.
    pub fn smith(&self, algorithm: Algorithm, wanted: Transforms) -> Result<AnySmith> {
        let setting = &self.setting;
        over!(setting, algebra => Ok(match self.operand() {
            Ok(m) => setting.smith(algebra.smith(m, algorithm, wanted)?),
            _ => setting.smith(algebra.smith_of_fractions(self.operand()?, algorithm, wanted)?),
        }), zn => Ok(setting.smith(zn.smith(self.operand()?, algorithm, wanted)?)))
    }

    /// The Hermite form H, which over Z/n is the Howell form, and if `transform` is set, a U on this
    /// `side`: `U·M = H` or `M·U = H`. For fractions U is over the ring.
    pub fn hermite(&self, side: Side, transform: bool) -> Result<(Self, Option<Self>)> {
        let setting = &self.setting;
        over!(setting, algebra => Ok(match self.operand() {
            Ok(m) => setting.hermite(algebra.hermite_on(m, side, transform)?),
            _ => setting.hermite(algebra.hermite_of_fractions(self.operand()?, side, transform)?),
        }), zn => Ok(setting.hermite(zn.hermite_on(self.operand()?, side, transform)?)))
    }

    /// What keeps `P·M·Q` from being the Smith form with this row of `factors`, if anything.
    pub fn verify(&self, p: &Self, factors: &Self, q: &Self) -> Result<Option<Fault>> {
        let mut others = [p, factors, q].into_iter();
        let setting = others.try_fold(self.setting.clone(), |all, m| all.common(&m.setting))?;
        over!(setting, _ => {
            let (p, q) = (&*p.operand::<R>()?.sparse()?, &*q.operand()?.sparse()?);
            match self.operand() {
                Ok(m) => fault(factors, &is_canonical, &|d| {
                    Ok(edr_smith::sparse::verify(&*m.sparse()?, p, d, q)?)
                }),
                _ => fault(factors, &|d: &Fraction<R>| is_canonical(d.numerator()), &|d| {
                    Ok(edr_smith::fractions::verify(&*self.operand()?.sparse()?, p, d, q)?)
                }),
            }
        }, zn => {
            let n = zn.ring().modulus();
            let is_proper = |d: &BigInt| *d > BigInt::ZERO && d < n && d.divides(n);
            let (m, p, q) = (self.operand()?, p.operand()?, q.operand()?);
            fault(factors, &is_proper, &|d| zn.verify(m, p, d, q))
        })
    }

    /// The Smith form over Z as a theorem of Coq: see [`coq::prove`].
    pub fn prove(&self) -> Result<coq::Proof> {
        coq::check_ring(&self.ring().ring)?;
        coq::prove(&*self.integers()?)
    }

    /// The same for the isomorphism of the modules that the two present: see [`coq::prove_isomorphic`].
    pub fn prove_isomorphic(&self, other: &Self) -> Result<Option<coq::Proof>> {
        [self, other].iter().try_for_each(|m| coq::check_ring(&m.ring().ring))?;
        coq::prove_isomorphic(&*self.integers()?, &*other.integers()?)
    }

    /// The entries, if the ring is Z.
    pub(crate) fn integers(&self) -> Result<Cow<'_, SparseMatrix<BigInt>>> {
        Ok(self.operand()?.sparse()?)
    }
}

impl Setting {
    fn smith<R, F>(&self, form: Diagonalization<R, F>) -> AnySmith
    where
        Entries: From<Operand<R>> + From<Operand<F>>,
    {
        let [p, q, p_inverse, q_inverse] = [form.p, form.q, form.p_inverse, form.q_inverse]
            .map(|transform| transform.map(|m| self.whole().matrix(m)));
        AnySmith { invariant_factors: self.row(form.invariant_factors), p, q, p_inverse, q_inverse }
    }

    fn hermite<R, F>(
        &self,
        (h, u): (Operand<F>, Option<Operand<R>>),
    ) -> (AnyMatrix, Option<AnyMatrix>)
    where
        Entries: From<Operand<R>> + From<Operand<F>>,
    {
        (self.matrix(h), u.map(|u| self.whole().matrix(u)))
    }
}

/// The specification allows zeros and any associates, and a certificate does not.
fn is_canonical<R: DvdRing>(factor: &R) -> bool {
    !factor.is_zero() && *factor == factor.canonical()
}

fn fault<F: IntegralDomain>(
    factors: &AnyMatrix,
    is_allowed: &dyn Fn(&F) -> bool,
    verify: &dyn Fn(&[F]) -> Result<Verdict>,
) -> Result<Option<Fault>> {
    let factors = factors.operand()?.dense(&[])?;
    Ok(match factors.entries().iter().position(|d| !is_allowed(d)) {
        Some(k) => Some(Fault::Factor(k)),
        None => verify(factors.entries())?.into_result().err().map(Fault::Violation),
    })
}
