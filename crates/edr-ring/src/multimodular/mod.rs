//! Computing over Q by way of GF(p) for many primes: the generic code runs on [`Image`]s, and
//! [`Images`] lifts its results. This is shared with edr-smith and is not public API.

mod crt;
mod scaled;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

pub use crt::Crt;
pub use scaled::Scaled;

use crate::word::WordModulus;
use crate::{Extension, Gf, Modulus, PrimeModulus, QuadraticRing};

/// Every prime of [`prime`] exceeds 2 to this power.
pub const PRIME_BITS: u64 = 62;

/// The primes under 2⁶³ in descending order, counting from 0.
pub fn prime(index: usize) -> PrimeModulus {
    // A table for each thread: a lock that a fork finds held is never released in the child.
    thread_local! { static FOUND: RefCell<Vec<PrimeModulus>> = const { RefCell::new(Vec::new()) }; }
    FOUND.with_borrow_mut(|found| {
        while found.len() <= index {
            let bound = found.last().map_or(1 << 63, |p| p.get());
            found.extend((0..bound).rev().find_map(|n| PrimeModulus::new(n).ok()));
        }
        found[index]
    })
}

/// The prime of the innermost [`modulo`] on this thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScopedPrime;

/// An element of GF(p) inside [`modulo`]. It must not leave that [`Scope`].
pub type Image = Gf<ScopedPrime>;

/// What the elements that this thread computes with depend on, besides their type.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    /// The prime of [`Image`].
    pub prime: Option<PrimeModulus>,
    /// The ring of an element whose ring is chosen at run time, by its number.
    pub ring: u8,
    /// The field of [`ScopedExtension`](crate::ScopedExtension).
    pub extension: Option<Extension>,
    /// The ring of [`ScopedQuadratic`](crate::ScopedQuadratic).
    pub quadratic: Option<QuadraticRing>,
}

thread_local! { static CURRENT: Cell<Scope> = const { Cell::new(Scope::EMPTY) }; }

impl Scope {
    /// That of a new thread.
    pub const EMPTY: Self = Self { prime: None, ring: 0, extension: None, quadratic: None };

    /// That of this thread.
    #[inline]
    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Runs `work` in this scope.
    pub fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(self);
        let result = work();
        CURRENT.set(outer);
        result
    }
}

impl Modulus for ScopedPrime {
    #[inline]
    fn modulus() -> PrimeModulus {
        CURRENT.get().prime.expect("images are used inside `modulo`")
    }
}

/// Runs `work` with [`Image`] standing for GF(p).
pub fn modulo<T>(p: PrimeModulus, work: impl FnOnce() -> T) -> T {
    Scope { prime: Some(p), ..Scope::current() }.enter(work)
}

/// The results of one computation modulo several primes, grouped by their shape `S`. All but
/// finitely many primes give the shape of the result over Q.
#[derive(Debug)]
pub struct Images<S>(BTreeMap<S, (Vec<WordModulus>, Vec<Vec<u64>>)>);

impl<S> Default for Images<S> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<S: Ord> Images<S> {
    /// Records the result modulo `p`. Results of one shape are equally long.
    pub fn push(&mut self, p: PrimeModulus, shape: S, residues: Vec<u64>) {
        let (primes, images) = self.0.entry(shape).or_default();
        primes.push(p.word());
        images.push(residues);
    }

    /// The commonest shape, the remaindering for its primes, and their results.
    pub fn majority(&self) -> Option<(&S, Crt, &[Vec<u64>])> {
        let (shape, (primes, images)) = self.0.iter().max_by_key(|(_, group)| group.0.len())?;
        Some((shape, Crt::new(primes.clone()), images))
    }
}
