//! Modules up to isomorphism.

use std::fmt;
use std::iter::{once, repeat_n};

use edr_ring::{GcdDomain, Notation};
use edr_smith::{Runs, write_runs};

use crate::scalar::product;
use crate::{Error, Result};

/// The isomorphism class `Rᶠ ⊕ R/d₁ ⊕ … ⊕ R/dₜ` of a module. Two modules are isomorphic exactly
/// when their invariants are equal. Repeated summands are held as a count.
///
/// ```
/// use edr_fpmod::Invariants;
///
/// let class = Invariants::<i64>::of_cyclic_sum(&[0, 2, -3, 6, 1, 0, 4])?;
/// assert_eq!((class.free_rank(), class.torsion()), (2, &[2, 6, 12][..]));
/// assert_eq!(class.to_string(), "Z^2 ⊕ Z/2 ⊕ Z/6 ⊕ Z/12");
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invariants<R> {
    pub(crate) free_rank: usize,
    pub(crate) torsion: Runs<R>,
}

/// The first invariant in which two modules differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difference<R> {
    /// The two free ranks.
    FreeRank(usize, usize),
    /// The two numbers of torsion factors.
    TorsionCount(usize, usize),
    /// A torsion factor.
    TorsionFactor {
        /// Its place, counting from 0.
        index: usize,
        /// The factor of the first module.
        left: R,
        /// The factor of the second.
        right: R,
    },
}

/// Equal factors in a row, as the factor and their number.
pub(crate) type Run<R> = (R, usize);

impl<R: GcdDomain> Invariants<R> {
    /// The class of the sum of the modules `R/a`, for `a` in `orders`.
    pub fn of_cyclic_sum(orders: &[R]) -> Result<Self> {
        Self::of_runs(orders.chunk_by(R::eq).map(|run| (run[0].clone(), run.len())))
    }

    /// From parts that are already as [`free_rank`](Self::free_rank) and
    /// [`torsion_runs`](Self::torsion_runs) give them.
    #[doc(hidden)]
    pub fn from_parts(free_rank: usize, torsion: Vec<(R, usize)>) -> Self {
        Self { free_rank, torsion: Runs::new(torsion) }
    }

    /// The number f of free summands.
    pub fn free_rank(&self) -> usize {
        self.free_rank
    }

    /// The factors dᵢ: canonical, neither zero nor units, each dividing the next.
    ///
    /// # Panics
    /// If the list does not fit in memory, as that of a functor's value may not.
    /// [`torsion_runs`](Self::torsion_runs) always does.
    pub fn torsion(&self) -> &[R] {
        self.torsion.list_or_panic()
    }

    /// The distinct factors of the [`torsion`](Self::torsion), in order, each with its multiplicity.
    pub fn torsion_runs(&self) -> &[(R, usize)] {
        self.torsion.runs()
    }

    /// Whether this is the zero module.
    pub fn is_zero(&self) -> bool {
        self.free_rank == 0 && self.torsion_runs().is_empty()
    }

    /// The canonical generator of the ideal that kills the whole module; over Z, the exponent.
    pub fn annihilator(&self) -> R {
        if self.free_rank > 0 {
            R::zero()
        } else {
            self.torsion_runs().last().map_or_else(R::one, |run| run.0.clone())
        }
    }

    /// Why the two classes differ, or `None` if they are the same.
    pub fn difference(&self, other: &Self) -> Option<Difference<R>> {
        if self.free_rank != other.free_rank {
            return Some(Difference::FreeRank(self.free_rank, other.free_rank));
        }
        if self.torsion.count() != other.torsion.count() {
            return Some(Difference::TorsionCount(self.torsion.count(), other.torsion.count()));
        }
        let (a, b) = (self.torsion_runs(), other.torsion_runs());
        let k = a.iter().zip(b).position(|(a, b)| a != b)?;
        // Two runs of one factor part where the shorter ends.
        let shared = if a[k].0 == b[k].0 { a[k].1.min(b[k].1) } else { 0 };
        let [left, right] = [a, b].map(|runs| runs[k + usize::from(runs[k].1 == shared)].0.clone());
        let index = a[..k].iter().map(|run| run.1).sum::<usize>() + shared;
        Some(Difference::TorsionFactor { index, left, right })
    }

    /// The module in writing, with this name for the ring: `Z^2 ⊕ Z/2 ⊕ (Z/6)^3`, or `0`.
    pub fn display(&self, ring: &str) -> impl fmt::Display {
        write_runs(ring, self.free_rank, ring, self.torsion_runs())
    }

    /// From the invariant factors of relations among this many generators.
    pub(crate) fn of_presentation(generators: usize, mut factors: Vec<R>) -> Self {
        let free_rank = generators - factors.len();
        factors.retain(|factor| !factor.is_unit());
        Self { free_rank, torsion: Runs::of_list(factors) }
    }

    /// The order of each summand: the torsion factors, then a zero for each free one.
    pub(crate) fn orders(&self) -> Vec<R> {
        self.runs().flat_map(|(order, count)| repeat_n(order, count)).collect()
    }

    /// The [orders](Self::orders), as runs.
    pub(crate) fn runs(&self) -> impl Iterator<Item = Run<R>> {
        let torsion = self.torsion_runs().iter().cloned();
        torsion.chain((self.free_rank > 0).then(|| (R::zero(), self.free_rank)))
    }

    /// The class of the sum of so many copies of each `R/a`, given as `(a, copies)`.
    pub fn of_runs(orders: impl IntoIterator<Item = (R, usize)>) -> Result<Self> {
        let (mut free_rank, mut total, mut distinct) = (0, 0_usize, Vec::<Run<R>>::new());
        for (order, count) in
            orders.into_iter().filter(|(order, count)| *count > 0 && !order.is_unit())
        {
            total = total.checked_add(count).ok_or(Error::TooManySummands)?;
            if order.is_zero() {
                free_rank += count;
            } else if let Some(run) = distinct.iter_mut().find(|(known, _)| *known == order) {
                run.1 += count;
            } else {
                distinct.push((order, count));
            }
        }
        let mut chain = Vec::new();
        for (done, (order, count)) in distinct.iter().enumerate() {
            edr_matrix::progress::report("merging cyclic summands", done, distinct.len())?;
            chain = insert(&chain, &product(order, &order.canonical_unit())?, *count)?;
        }
        Ok(Self::from_parts(free_rank, chain))
    }
}

/// Adds m copies of `R/a` to a chain c. At each prime this is an insertion into a sorted list, so
/// the new chain is `lcm(c[i − m], gcd(c[i], a))`, with 1 before the start of c and 0 after it.
fn insert<R: GcdDomain>(chain: &[Run<R>], a: &R, m: usize) -> Result<Vec<Run<R>>> {
    let mut shifted = once((R::one(), m)).chain(chain.iter().cloned());
    let (mut lower, mut left) = (R::one(), 0);
    let mut merged = Vec::<Run<R>>::new();
    for (upper, mut wanted) in chain.iter().map(|(c, n)| (c.gcd(a), *n)).chain([(a.clone(), m)]) {
        while wanted > 0 {
            if left == 0 {
                (lower, left) = shifted.next().expect("the two lists are equally long");
            }
            let count = wanted.min(left);
            (wanted, left) = (wanted - count, left - count);
            let multiple = product(&lower.divide_exactly(&lower.gcd(&upper)), &upper)?.canonical();
            match merged.last_mut() {
                Some((last, total)) if *last == multiple => *total += count,
                _ if multiple.is_unit() => {}
                _ => merged.push((multiple, count)),
            }
        }
    }
    Ok(merged)
}

/// As [`display`](Invariants::display), with the ring's own name.
impl<R: Notation> fmt::Display for Invariants<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ring = R::ring_name();
        f.pad(&write_runs(&ring, self.free_rank, &ring, self.torsion.runs()))
    }
}

impl<R: fmt::Display> fmt::Display for Difference<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FreeRank(a, b) => write!(f, "the free ranks are {a} and {b}"),
            Self::TorsionCount(a, b) => write!(f, "the numbers of torsion factors are {a} and {b}"),
            Self::TorsionFactor { index, left, right } => {
                write!(f, "torsion factor {} is {left} in one and {right} in the other", index + 1)
            }
        }
    }
}
