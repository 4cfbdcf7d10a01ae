//! The elements of an [`AnyModule`], each a row of coefficients on its generators; and its primary
//! decomposition.

use edr_fpmod::{Factor, Invariants};
use edr_ring::multimodular::Image;
use edr_ring::{BigInt, Polynomial, Zero};

use super::{AnyInvariants, AnyMatrix, AnyModule, Setting};
use crate::erased::{Algebraic, Concrete, Erased};
use crate::{Error, Result, Ring};

/// The torsion of a module as the sum of the `R/q`, for the q of both rows, which ascend. From
/// [`AnyInvariants::primary`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnyPrimary {
    /// Powers of elements that are proved to be prime.
    pub elementary_divisors: AnyMatrix,
    /// Powers of elements that were neither split nor proved to be prime, in a bounded effort.
    pub unfactored: AnyMatrix,
}

impl AnyModule {
    /// The coordinates of each row on the [summands](Self::summand_generators), reduced modulo their
    /// orders. Two elements are equal exactly when these are.
    pub fn coordinates(&self, rows: &AnyMatrix) -> Result<AnyMatrix> {
        let setting = self.setting.common(&rows.setting)?;
        carried!(setting, setting.rows(self.module::<R>()?.coordinates(&*rows.sparse()?)?))
    }

    /// The elements with these coordinates.
    pub fn combinations(&self, coordinates: &AnyMatrix) -> Result<AnyMatrix> {
        let setting = self.setting.common(&coordinates.setting)?;
        carried!(setting, setting.rows(self.module::<R>()?.combinations(&*coordinates.sparse()?)?))
    }

    /// The order of the element in each row, as one row: the canonical generator of the scalars that
    /// kill it, which over Z is 0 for an infinite order. Over Z/n and GF(q) it is the least positive
    /// integer that does, and the row is over Z.
    pub fn orders(&self, rows: &AnyMatrix) -> Result<AnyMatrix> {
        let setting = self.setting.common(&rows.setting)?;
        setting.counted(carried!(setting, {
            Ok::<_, Error>(setting.row(self.module::<R>()?.annihilators(&*rows.sparse()?)?))
        })?)
    }

    /// The coordinates of at `most` so many elements, from number `first` on in a list of them all
    /// that starts with 0.
    ///
    /// # Errors
    /// If the module is infinite.
    pub fn enumerate(&self, first: u64, most: usize) -> Result<AnyMatrix> {
        let setting = &self.setting;
        carried!(setting, setting.rows(self.module::<R>()?.enumerate(first, most)?))
    }
}

impl Setting {
    /// Generators of ideals, of which those of Z/n and GF(q) are given as positive integers.
    fn counted(&self, ideals: AnyMatrix) -> Result<AnyMatrix> {
        let integers: Vec<BigInt> = match (&self.named.ring, self.named.ring.finite_field()) {
            (Ring::Zn(_), _) => ideals.operand()?.stored().to_vec(),
            (_, Some((p, _))) => carried!(self, {
                let count = |x: &R| if x.is_zero() { p } else { 1 }.into();
                ideals.operand().map(|row| row.stored().iter().map(count).collect())
            })?,
            _ => return Ok(ideals),
        };
        Ok(Self::new(Ring::Z.into())?.row(integers))
    }
}

impl AnyInvariants {
    /// The number of elements of the module, or `None` if it is infinite.
    pub fn cardinality(&self) -> Result<Option<BigInt>> {
        let setting = &self.torsion_runs().0.setting;
        if let Ring::Zn(ring) = &setting.named.ring {
            let runs = self.runs()?.into_iter().chain([(ring.modulus().clone(), self.free_rank())]);
            return Ok(Invariants::of_runs(runs)?.cardinality()?);
        }
        carried!(setting, Ok(self.typed::<R>()?.cardinality()?))
    }

    /// The elementary divisors of the torsion, over Z, Z/n, `GF(q)[x]` or a field.
    pub fn primary(&self) -> Result<AnyPrimary> {
        fn lists<R: Factor>(runs: Vec<(R, usize)>) -> Result<[Vec<R>; 2]> {
            let primary = Invariants::from_parts(0, runs).primary()?;
            let list = |runs| edr_smith::Runs::new(runs).to_vec();
            Ok([list(primary.elementary_divisors)?, list(primary.unfactored)?])
        }
        fn erased<R: Factor + Concrete>(runs: Vec<(Erased, usize)>) -> Result<[Vec<Erased>; 2]> {
            let lists = lists(runs.iter().map(|(f, count)| (R::of(f).clone(), *count)).collect())?;
            Ok(lists.map(|all| all.into_iter().map(R::into).collect()))
        }
        let (factors, _) = self.torsion_runs();
        let setting = &factors.setting;
        let [elementary_divisors, unfactored] =
            setting.scope.enter(|| match &setting.named.ring {
                Ring::Z | Ring::Zn(_) => {
                    Ok(lists::<BigInt>(self.runs()?)?.map(|all| setting.row(all)))
                }
                Ring::Gfx(_) => {
                    Ok(erased::<Polynomial<Image>>(self.runs()?)?.map(|all| setting.row(all)))
                }
                Ring::ExtensionX(field) if field.characteristic() > 0 => {
                    Ok(erased::<Polynomial<Algebraic>>(self.runs()?)?.map(|all| setting.row(all)))
                }
                Ring::Q | Ring::Gf(_) | Ring::Extension(_) => {
                    Ok([factors.clone(), factors.clone()])
                }
                ring => Err(Error::NoFactoring(ring.clone())),
            })?;
        Ok(AnyPrimary { elementary_divisors, unfactored })
    }
}
