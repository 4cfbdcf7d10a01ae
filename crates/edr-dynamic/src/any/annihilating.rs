//! The characteristic and the minimal polynomial of a square matrix, as rows of coefficients.
//!
//! Over Z and the fields they come from the engine of the Frobenius form. Every other domain here is
//! integrally closed, so the minimal polynomial over its fractions has its coefficients in it.

use edr_fpmod::similarity::{characteristic_polynomial, minimal_polynomial};
use edr_matrix::{Matrix, progress};
use edr_ring::multimodular::Image;
use edr_ring::{BigInt, BigRational, Field, IntegralDomain};

use super::matrix::each;
use super::{AnyMatrix, Entries};
use crate::erased::{Algebraic, Concrete, Erased};
use crate::{Operand, Result, Ring, Side};

impl AnyMatrix {
    /// The coefficients of `det(xI − A)`, from the constant term up, as one row.
    pub fn characteristic_polynomial(&self) -> Result<Self> {
        let (setting, n) = (&self.setting, self.order()?);
        self.over_a_field(false)?.map_or_else(
            || {
                setting
                    .scope
                    .enter(|| Ok(setting.row(berkowitz(&*self.operand()?.dense(&[(n, n)])?)?)))
            },
            Self::reduce,
        )
    }

    /// Likewise those of the monic polynomial of least degree that vanishes at A. Over Z/n there may be
    /// several, and this is one.
    pub fn minimal_polynomial(&self) -> Result<Self> {
        let n = self.order()?;
        if self.ring().ring.zn_algebra().is_none()
            && let Some(found) = self.over_a_field(true)?
        {
            return Ok(found);
        }
        // The least d for which Aᵈ is a combination of the lower powers: by doubling, then by halving.
        let mut power = self.identity(n)?;
        let mut powers = vec![power.flattened()?];
        let (mut low, mut high, mut found) = (0, n, None);
        while low < high || found.is_none() {
            let d = if found.is_some() { (low + high) / 2 } else { (2 * low).min(n) };
            while powers.len() <= d {
                power = power.product(self)?;
                powers.push(power.flattened()?);
            }
            match powers[0].vstack(&powers[1..d.max(1)])?.solve(&powers[d], Side::Left)? {
                Some(_) if n == 0 => return self.identity(1),
                Some(x) if d > 0 => (high, found) = (d, Some(x)),
                _ => low = d + 1,
            }
        }
        let lower = found.expect("the loop ends with one");
        lower.difference(&lower)?.difference(&lower)?.hstack(&[self.identity(1)?])
    }

    /// The one or the other, if the entries are numbers. Those of Z/n count as integers.
    fn over_a_field(&self, is_minimal: bool) -> Result<Option<Self>> {
        fn of<K: Field>(a: &Matrix<K>, is_minimal: bool) -> Result<Vec<K>> {
            let polynomial =
                if is_minimal { minimal_polynomial } else { characteristic_polynomial };
            Ok(polynomial(a)?.coefficients().to_vec())
        }
        fn erased<K: Concrete + Field>(a: &AnyMatrix, is_minimal: bool) -> Result<Vec<Erased>> {
            Ok(of::<K>(&a.concrete()?, is_minimal)?.into_iter().map(K::into).collect())
        }
        let (setting, room) = (&self.setting, [self.shape()]);
        setting.scope.enter(|| {
            Ok(Some(match self.ring().ring {
                Ring::Gf(_) => {
                    setting.row(of(&*self.operand::<Image>()?.dense(&room)?, is_minimal)?)
                }
                Ring::Q => setting.row(erased::<BigRational>(self, is_minimal)?),
                Ring::Extension(_) => setting.row(erased::<Algebraic>(self, is_minimal)?),
                Ring::Z | Ring::Zn(_) => {
                    let a = self.operand::<BigInt>()?.dense(&room)?;
                    let found = of(&a.map(|x| BigRational::from(x.clone())), is_minimal)?;
                    setting.row(Vec::from_iter(found.iter().map(BigRational::to_integer)))
                }
                _ => return Ok(None),
            }))
        })
    }

    /// The entries as one dense row.
    fn flattened(&self) -> Result<Self> {
        let row = || each!(&*self.entries, m => Ok(self.setting.row(Operand::clone(m).into_dense()?.into_entries())));
        self.setting.scope.enter(row)
    }
}

/// Berkowitz's algorithm, which needs no division. If a leading block B has the polynomial f, then
/// `[B, c; r, a]` has the polynomial part of `f·(x − a − r·c/x − r·B·c/x² − …)`.
fn berkowitz(m: &Matrix<Erased>) -> Result<Vec<Erased>> {
    let dot = |a: &[Erased], b: &[Erased]| {
        let mut sum = Erased::from_integer(0);
        a.iter().zip(b).for_each(|(a, b)| sum.add_product(a, b));
        sum
    };
    // From the leading coefficient down.
    let mut f = vec![Erased::from_integer(1)];
    for k in 0..m.nrows() {
        let mut column = Vec::from_iter((0..k).map(|i| m[(i, k)].clone()));
        let mut series = vec![Erased::from_integer(1), m[(k, k)].negated()];
        for _ in 0..k {
            progress::report("the characteristic polynomial", k, m.nrows())?;
            series.push(dot(m.row(k), &column).negated());
            column = (0..k).map(|i| dot(m.row(i), &column)).collect();
        }
        series.reverse();
        f = (0..k + 2).map(|i| dot(&f, &series[k + 1 - i..])).collect();
    }
    f.reverse();
    Ok(f)
}
