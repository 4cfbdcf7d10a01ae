//! Finitely generated modules over R = Z/n, which are sums of cyclic ones Z/a, with a dividing n.
//!
//! Z/a has the free resolution `… → R → R → R → Z/a`, whose maps are in turn a and n/a. On Z/b,
//! multiplying by c has a kernel of order gcd(c, b) and an image of order b/gcd(c, b). So Hom and the
//! tensor product of Z/a and Z/b are cyclic of order gcd(a, b), and Ext¹ and Tor₁ are cyclic of order
//! `gcd(a, b)·gcd(n/a, b)/b`.

use std::fmt;

use edr_matrix::{BigInt, Error, Result};
use edr_ring::{GcdDomain, One};

use super::storage::Sealed;
use super::{Storage, Summands, Wanted, Zn, sparse};
use crate::engine::chain::Chain;
use crate::zn::storage::Outcome;
use crate::{Runs, write_runs};

/// A module over Z/n up to isomorphism: `(Z/n)^free_rank ⊕ Z/t₁ ⊕ Z/t₂ ⊕ …`.
///
/// ```
/// use edr_smith::zn::Zn;
/// use edr_smith::{BigInt, Matrix};
///
/// let relations = Matrix::from([[2, 0]]).map(|&x| BigInt::from(x));
/// let module = Zn::new(4).unwrap().module(&relations)?;
/// assert_eq!(module.to_string(), "Z/4 ⊕ Z/2");
/// // Over Z this would be (Z/2)^3 ⊕ Z/4.
/// assert_eq!(module.ext(&module)?.to_string(), "Z/2");
/// # Ok::<(), edr_smith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Module {
    ring: Zn,
    free_rank: usize,
    torsion: Runs<BigInt>,
}

impl Zn {
    /// The module whose relations are the rows.
    pub fn module<M: Storage>(&self, relations: &M) -> Result<Module> {
        let mut torsion = self.invariant_factors(relations)?;
        let free_rank = Sealed::view(relations).shape().1 - torsion.len();
        torsion.retain(|d| !d.is_one());
        Ok(Module { ring: self.clone(), free_rank, torsion: Runs::of_list(torsion) })
    }

    /// The sum of so many copies of each cyclic module `(Z/n)/(a)`, given as `(a, copies)`.
    pub fn sum_of_cyclic(
        &self,
        summands: impl IntoIterator<Item = (BigInt, usize)>,
    ) -> Result<Module> {
        let (mut chain, mut total) = (Chain::cyclic(BigInt::one()), 0_usize);
        for (order, copies) in summands {
            total = total.checked_add(copies).ok_or(Error::TooLarge { shape: (copies, copies) })?;
            chain = chain.with(&order.gcd(&self.modulus), copies);
        }
        let mut runs = chain.runs;
        runs.reverse();
        let free_rank = runs.pop_if(|run| run.0 == self.modulus).map_or(0, |run| run.1);
        Ok(Module { ring: self.clone(), free_rank, torsion: Runs::new(runs) })
    }

    /// A generator, one a row, of each cyclic summand of that [module](Self::module), the torsion
    /// first.
    pub fn summand_generators<M: Storage>(&self, relations: &M) -> Result<M> {
        let wanted = Wanted { units: false, generators: true, projection: false };
        let summands = sparse::summands(&self.modulus, Sealed::view(relations), wanted)?;
        summands.generators.expect("they were asked for").stored()
    }

    /// The orders of the cyclic summands, with n for a free one; the coordinates of the generators
    /// in them; and their own generators.
    #[doc(hidden)]
    pub fn summands<M: Storage>(&self, relations: &M) -> Result<(Vec<BigInt>, M, M)> {
        let wanted = Wanted { units: false, generators: true, projection: true };
        let all = sparse::summands(&self.modulus, Sealed::view(relations), wanted)?;
        let (projection, generators) =
            all.projection.zip(all.generators).expect("they were asked for");
        Ok((all.orders, projection.stored()?, generators.stored()?))
    }

    /// Mutually inverse maps from the module with the relations `a` to that with `b`, and back, if
    /// they are isomorphic. Row i of a map is the image of generator i.
    pub fn isomorphism<M: Storage>(&self, a: &M, b: &M) -> Result<Option<(M, M)>> {
        if self.module(a)? != self.module(b)? {
            return Ok(None);
        }
        let wanted = Wanted { units: false, generators: true, projection: true };
        let summands = |relations| sparse::summands(&self.modulus, Sealed::view(relations), wanted);
        let (a, b) = (summands(a)?, summands(b)?);
        let map = |from: &Summands, to: &Summands| {
            let both = from.projection.as_ref().zip(to.generators.as_ref());
            let (projection, generators) = both.expect("they were asked for");
            projection
                .as_input()
                .times(generators.as_input())?
                .as_input()
                .residues(&self.modulus)
                .stored()
        };
        Ok(Some((map(&a, &b)?, map(&b, &a)?)))
    }
}

/// # Panics
/// The functors panic if the two modules are over different rings.
impl Module {
    /// The ring.
    pub fn ring(&self) -> &Zn {
        &self.ring
    }

    /// The number of summands Z/n.
    pub fn free_rank(&self) -> usize {
        self.free_rank
    }

    /// The orders of the other summands: divisors of n but for 1 and n, each dividing the next.
    ///
    /// # Panics
    /// If the list does not fit in memory, as that of a functor's value may not.
    /// [`torsion_runs`](Self::torsion_runs) always does.
    pub fn torsion(&self) -> &[BigInt] {
        self.torsion.list_or_panic()
    }

    /// The distinct factors of the [`torsion`](Self::torsion), in order, each with its multiplicity.
    pub fn torsion_runs(&self) -> &[(BigInt, usize)] {
        self.torsion.runs()
    }

    /// `Hom(self, other)`.
    pub fn hom(&self, other: &Self) -> Result<Self> {
        self.by_summands(other, GcdDomain::gcd)
    }

    /// `self ⊗ other`, which is isomorphic to [`hom`](Self::hom).
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        self.hom(other)
    }

    /// `Ext¹(self, other)` over Z/n, which is not that of abelian groups.
    pub fn ext(&self, other: &Self) -> Result<Self> {
        self.by_summands(other, |a, b| a.gcd(b) * (&self.ring.modulus / a).gcd(b) / b)
    }

    /// `Tor₁(self, other)` over Z/n, which is isomorphic to [`ext`](Self::ext).
    pub fn tor(&self, other: &Self) -> Result<Self> {
        self.ext(other)
    }

    fn runs(&self) -> impl Iterator<Item = (&BigInt, usize)> {
        let torsion = self.torsion_runs().iter().map(|(order, count)| (order, *count));
        torsion.chain([(&self.ring.modulus, self.free_rank)])
    }

    fn by_summands(
        &self,
        other: &Self,
        order: impl Fn(&BigInt, &BigInt) -> BigInt,
    ) -> Result<Self> {
        assert_eq!(self.ring, other.ring, "the modules are over different rings");
        let mut summands = Vec::new();
        for ((a, k), (b, l)) in self.runs().flat_map(|a| other.runs().map(move |b| (a, b))) {
            summands
                .push((order(a, b), k.checked_mul(l).ok_or(Error::TooLarge { shape: (k, l) })?));
        }
        self.ring.sum_of_cyclic(summands)
    }
}

/// As `(Z/12)^2 ⊕ Z/2 ⊕ (Z/6)^3`, or `0`.
impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&write_runs(&self.ring.to_string(), self.free_rank, "Z", self.torsion_runs()))
    }
}
