//! Frobenius forms. Their engine is dense, so Q and the extensions take their own types for it.

use edr_fpmod::similarity::bases;
use edr_matrix::Matrix;
use edr_ring::multimodular::Image;
use edr_ring::{BigRational, Polynomial};

use super::{AnyMatrix, Setting};
use crate::erased::{Algebraic, Concrete, Erased, concrete, erased};
use crate::{Class, Error, FrobeniusForm, Result, Ring, Side};

/// The Frobenius form of a matrix A over a field K, from [`AnyMatrix::frobenius`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnyFrobenius {
    /// The non-unit invariant factors of `xI − A`, as one row over `K[x]`.
    pub invariant_factors: AnyMatrix,
    /// Their companion matrices, down the diagonal.
    pub form: AnyMatrix,
    /// If it was asked for, an invertible matrix with `basis·A = form·basis`.
    pub basis: Option<AnyMatrix>,
}

impl AnyMatrix {
    /// The Frobenius form, with its basis if `basis` is set.
    pub fn frobenius(&self, basis: bool) -> Result<AnyFrobenius> {
        let setting = &self.setting;
        setting.scope.enter(|| match self.ring().ring {
            Ring::Gf(p) => {
                let a = self.operand::<Image>()?.dense(&[self.shape()])?;
                finish(FrobeniusForm::new(&a, basis)?, Ring::Gfx(p), &|m| setting.matrix(m))
            }
            Ring::Q => {
                let form = FrobeniusForm::new(&self.concrete::<BigRational>()?, basis)?;
                finish(form, Ring::Qx, &|m| setting.matrix(erased(m)))
            }
            Ring::Extension(field) => {
                let form = FrobeniusForm::new(&self.concrete::<Algebraic>()?, basis)?;
                finish(form, Ring::ExtensionX(field), &|m| setting.matrix(erased(m)))
            }
            Ring::Zn(_) => Err(self.no_field("similarity")),
            _ => Err(self.no_field("the Frobenius form")),
        })
    }

    /// An invertible S with `S·A = B·S`, if there is one.
    pub fn conjugator(&self, b: &Self) -> Result<Option<Self>> {
        let setting = self.setting.common(&b.setting)?;
        let bases = setting.scope.enter(|| match setting.named.ring {
            Ring::Gf(_) => {
                let a = self.operand::<Image>()?.dense(&[b.shape()])?;
                Ok(bases(&a, &*b.operand()?.dense(&[])?)?
                    .map(|both| both.map(|m| setting.matrix(m))))
            }
            Ring::Q => self.bases::<BigRational>(b),
            Ring::Extension(_) => self.bases::<Algebraic>(b),
            _ => Err(self.no_field("similarity")),
        })?;
        // Both bases lead to one form, so S is the basis of B, inverted, times that of A.
        bases.map_or(Ok(None), |[a, b]| b.solve(&a, Side::Right))
    }

    fn bases<K: Concrete + edr_ring::Field>(&self, b: &Self) -> Result<Option<[Self; 2]>> {
        let bases = bases::<K>(&self.concrete()?, &b.concrete()?)?;
        Ok(bases.map(|both| both.map(|m| self.setting.matrix(erased(m)))))
    }

    /// The dense matrix in the type of its ring.
    pub(super) fn concrete<K: Concrete>(&self) -> Result<Matrix<K>> {
        Ok(concrete(&*self.operand()?.dense(&[self.shape()])?)?)
    }

    fn no_field(&self, operation: &'static str) -> Error {
        Error::Unsupported { operation, needs: Class::Field, ring: self.ring().ring.clone() }
    }
}

fn finish<K: edr_ring::Field>(
    frobenius: FrobeniusForm<K>,
    polynomials: Ring,
    matrix: &dyn Fn(Matrix<K>) -> AnyMatrix,
) -> Result<AnyFrobenius>
where
    Erased: From<Polynomial<K>>,
{
    let factors = frobenius.invariant_factors.into_iter().map(Erased::from).collect();
    Ok(AnyFrobenius {
        invariant_factors: Setting::new(polynomials.into())?.row::<Erased>(factors),
        form: matrix(frobenius.form),
        basis: frobenius.basis.map(matrix),
    })
}
