//! Row spaces, over the ring, of matrices over it or over its fractions.

use std::sync::Arc;

use edr_fpmod::Lattice;
use edr_ring::{BigInt, EuclideanDomain, Fraction, One};
use edr_smith::fractions::Denominator;

use super::module::{Held, held};
use super::{AnyMatrix, Setting};
use crate::{Class, Element, Entry, Error, Operand, Result, Ring, Side};

/// A [`Lattice`] over any ring. Over Z/n its basis is the Howell form, and GF(p) counts as Z/p.
/// Clones share what it has computed.
///
/// ```
/// use edr_dynamic::{AnyLattice, AnyMatrix, NamedRing};
///
/// let ring = "Z".parse::<NamedRing>()?.with_fractions(true);
/// let lattice = |x: &str| AnyLattice::new(&AnyMatrix::new(&ring, (1, 1), None, &[x]).unwrap());
/// let common = lattice("2/3")?.intersection(&lattice("1/2")?)?;
/// assert_eq!((common.basis()?.get(0, 0), common.index_in(&lattice("1/2")?)?), (Some(2.into()), 4.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyLattice {
    /// Without fractions.
    setting: Setting,
    lattice: Held,
}

fn spanned<R: Element + EuclideanDomain>(rows: &AnyMatrix) -> Result<Lattice<R>> {
    let is_euclidean = rows.ring().ring.class() >= Class::Euclidean;
    let new = if is_euclidean { Lattice::new } else { Lattice::in_bezout_domain };
    let Ok(m) = rows.operand::<Fraction<R>>() else { return Ok(new(rows.sparse()?.into_owned())) };
    let d = Denominator::of(m.stored())?;
    let cleared = m.map(&|x| d.clear(x).expect("it is a common denominator"));
    let common = d.clear(&Fraction::one()).expect("1 is in the ring");
    Ok(new(cleared.sparse()?.into_owned()).divided_by(&common)?)
}

impl AnyLattice {
    /// The combinations of the `rows`.
    pub fn new(rows: &AnyMatrix) -> Result<Self> {
        let setting = rows.setting.whole();
        let lattice: Held = match &rows.ring().ring {
            Ring::Zn(ring) => Arc::new(Lattice::modulo(ring, &*rows.sparse()?)?),
            _ => carried!(setting, spanned::<R>(rows).map(|all| Arc::new(all) as Held))?,
        };
        Ok(Self { setting, lattice })
    }

    /// The rows of its Hermite form that are not zero. They are over the fractions only if they have
    /// to be, and sparse if they are many and mostly zeros.
    pub fn basis(&self) -> Result<AnyMatrix> {
        carried!(self.setting, {
            let (basis, d) = (self.typed::<R>().basis()?, self.typed::<R>().denominator());
            if d.is_one() {
                return self.setting.rows(basis.clone());
            }
            let mut setting = self.setting.clone();
            Arc::make_mut(&mut setting.named).fractions = true;
            let divided = |x: &R| Fraction::new(R::clone(x), R::clone(d)).expect("it is not 0");
            Ok(setting.matrix(Operand::compact(basis.clone())?.map(&divided)))
        })
    }

    /// The fewest vectors that generate it.
    pub fn rank(&self) -> Result<usize> {
        carried!(self.setting, Ok(self.typed::<R>().rank()?))
    }

    /// Whether every vector of `other` lies in it.
    pub fn includes(&self, other: &Self) -> Result<bool> {
        carried!(self.setting.same(&other.setting)?, Ok(self.typed::<R>().includes(other.typed())?))
    }

    /// The smallest lattice that includes both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let setting = self.setting.same(&other.setting)?;
        carried!(setting, Ok(Self::of(&setting, self.typed::<R>().sum(other.typed())?)))
    }

    /// The vectors that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let setting = self.setting.same(&other.setting)?;
        carried!(setting, Ok(Self::of(&setting, self.typed::<R>().intersection(other.typed())?)))
    }

    /// As [`Lattice::index_in`]. Over Z, Z/n and GF(q) it is the number of cosets, as an integer.
    pub fn index_in(&self, other: &Self) -> Result<Entry> {
        let setting = self.setting.same(&other.setting)?;
        let x = setting.named.written_in();
        let index =
            carried!(setting, self.typed::<R>().index_in(other.typed()).map(|d| Entry::of(&d, x)))?;
        let Some((p, k)) = setting.named.ring.finite_field() else { return Ok(index) };
        Ok(Entry::of(&BigInt::from(p).pow(k as u32).pow((other.rank()? - self.rank()?) as u32), x))
    }

    /// The vectors over the ring that have a nonzero multiple in it.
    ///
    /// # Errors
    /// [`Error::NotADomain`] over Z/n.
    pub fn saturation(&self) -> Result<Self> {
        if let Ring::Zn(ring) = &self.setting.named.ring {
            return Err(Error::NotADomain("the saturation", ring.clone()));
        }
        carried!(self.setting, Ok(Self::of(&self.setting, self.typed::<R>().saturation()?)))
    }

    /// As [`Lattice::dual`]. Over Z/n and GF(q) it is the vectors that are orthogonal to it.
    pub fn dual(&self) -> Result<Self> {
        if self.setting.named.ring.finite_field().is_some() {
            return Self::new(&self.basis()?.kernel(Side::Right)?);
        }
        carried!(self.setting, Ok(Self::of(&self.setting, self.typed::<R>().dual()?)))
    }

    fn of<R: Element>(setting: &Setting, lattice: Lattice<R>) -> Self {
        Self { setting: setting.clone(), lattice: Arc::new(lattice) }
    }

    fn typed<R: 'static>(&self) -> &Lattice<R> {
        held(&self.lattice)
    }
}
