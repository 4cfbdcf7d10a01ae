//! The classification, and the test for isomorphism that it gives.

use edr_smith::ElementaryDivisorRing;

use crate::error::check_size;
use crate::rows;
use crate::{Difference, Module, Morphism, Result};

/// Two maps that undo each other.
#[derive(Clone, Debug)]
pub struct Isomorphism<R> {
    forward: Morphism<R>,
    backward: Morphism<R>,
}

/// The answer of [`Module::compare`], with its evidence.
#[derive(Clone, Debug)]
pub enum Comparison<R> {
    /// The modules are isomorphic, by these maps.
    Isomorphic(Isomorphism<R>),
    /// They are not, as this invariant shows.
    Different(Difference<R>),
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The isomorphism onto the [diagonal](Self::diagonal) module of its
    /// [invariants](Self::invariants).
    pub fn classification(&self) -> Result<Isomorphism<R>> {
        let (from, to) = (self.summand_generators()?, self.coordinates(&self.identity_rows()?)?);
        let diagonal = Self::diagonal(self.invariants()?);
        Ok(Isomorphism {
            forward: Morphism::well_defined(self, &diagonal, to),
            backward: Morphism::well_defined(&diagonal, self, from),
        })
    }

    /// Whether the two are isomorphic, whatever the sizes of their presentations. No transform is
    /// computed.
    pub fn is_isomorphic(&self, other: &Self) -> Result<bool> {
        Ok(self.invariants()? == other.invariants()?)
    }

    /// An isomorphism from `self` to `other`, or the invariant that rules one out.
    ///
    /// ```
    /// use edr_fpmod::{Comparison, Module};
    ///
    /// let (z4, klein) = (Module::<i64>::cyclic(4), Module::cyclic_sum([2, 2]));
    /// let Comparison::Different(reason) = z4.compare(&klein)? else { unreachable!() };
    /// assert_eq!(reason.to_string(), "the numbers of torsion factors are 1 and 2");
    /// # Ok::<(), edr_fpmod::Error>(())
    /// ```
    pub fn compare(&self, other: &Self) -> Result<Comparison<R>> {
        if let Some(difference) = self.invariants()?.difference(other.invariants()?) {
            return Ok(Comparison::Different(difference));
        }
        check_size::<R>(self.generator_count(), other.generator_count())?;
        let (forward, backward) = (self.by_coordinates(other)?, other.by_coordinates(self)?);
        Ok(Comparison::Isomorphic(Isomorphism { forward, backward }))
    }

    /// The [forward](Isomorphism::forward) map of [`isomorphism`](Self::isomorphism) alone. Between
    /// large modules it needs no room for its matrix.
    pub fn isomorphism_to(&self, other: &Self) -> Result<Option<Morphism<R>>> {
        self.is_isomorphic(other)?.then(|| self.by_coordinates(other)).transpose()
    }

    /// The map that keeps the coordinates, to an isomorphic module.
    fn by_coordinates(&self, other: &Self) -> Result<Morphism<R>> {
        let (section, generators) = (self.section()?, other.summand_generators()?);
        let images = match self.presentation().orders() {
            Some(_) => rows::product(&self.coordinates(&section)?, &generators)?,
            None => generators,
        };
        Morphism::on_summands(self, other, images)
    }

    /// As [`compare`](Self::compare), without the reason for a "no".
    pub fn isomorphism(&self, other: &Self) -> Result<Option<Isomorphism<R>>> {
        Ok(match self.compare(other)? {
            Comparison::Isomorphic(isomorphism) => Some(isomorphism),
            Comparison::Different(_) => None,
        })
    }
}

impl<R: ElementaryDivisorRing> Isomorphism<R> {
    /// The map from the first module to the second.
    pub fn forward(&self) -> &Morphism<R> {
        &self.forward
    }

    /// The map from the second module to the first.
    pub fn backward(&self) -> &Morphism<R> {
        &self.backward
    }

    /// The same two maps, the other way round.
    pub fn inverse(self) -> Self {
        Self { forward: self.backward, backward: self.forward }
    }

    /// The composite: first `self`, then `next`.
    pub fn then(&self, next: &Self) -> Result<Self> {
        let forward = self.forward.then(&next.forward)?;
        Ok(Self { forward, backward: next.backward.then(&self.backward)? })
    }
}
