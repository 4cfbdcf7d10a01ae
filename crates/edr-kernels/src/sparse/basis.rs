//! An echelon basis of a lattice, into which vectors are inserted one at a time.

use edr_ring::{BezoutDomain, EuclideanDomain};

use crate::sparse::entry::{Entry, Word};
use crate::{Error, Result};

/// What insertion needs of an entry besides. No result here can overflow a word.
pub trait Scalar: Entry {
    /// The time of a product of short entries, in products of words.
    fn cost() -> u64;
    fn unity() -> Self;

    fn is_unity(&self) -> bool;

    /// The unit that makes it canonical.
    fn normalizer(&self) -> Self;

    /// `(−q, r)`, for the quotient and the remainder by a canonical `divisor`.
    fn reduce_by(&self, divisor: &Self) -> (Self, Self);

    /// The gcd of a and b, and rows of determinant 1 that take `(a, b)` to it and to 0.
    fn bezout_step(a: &Self, b: &Self) -> (Self, [[Self; 2]; 2]);
}

impl Scalar for Word {
    fn cost() -> u64 {
        1
    }

    fn unity() -> Self {
        Self(1)
    }

    #[inline]
    fn is_unity(&self) -> bool {
        self.0 == 1
    }

    fn normalizer(&self) -> Self {
        Self(self.0.signum())
    }

    #[inline]
    fn reduce_by(&self, divisor: &Self) -> (Self, Self) {
        match divisor.0 {
            1 => (Self(-self.0), Self(0)),
            d => (Self(-self.0.div_euclid(d)), Self(self.0.rem_euclid(d))),
        }
    }

    fn bezout_step(a: &Self, b: &Self) -> (Self, [[Self; 2]; 2]) {
        let (gcd, rows) = i64::bezout_step(&a.0.into(), &b.0.into());
        let word = |x: i64| Self(x.try_into().expect("no coefficient is larger than a and b"));
        (word(gcd), rows.map(|row| row.map(word)))
    }
}

impl<R: EuclideanDomain> Scalar for R {
    fn cost() -> u64 {
        if Self::grows() { 8 } else { 2 }
    }

    fn unity() -> Self {
        R::one()
    }

    fn is_unity(&self) -> bool {
        self.is_one()
    }

    fn normalizer(&self) -> Self {
        self.canonical_unit()
    }

    fn reduce_by(&self, divisor: &Self) -> (Self, Self) {
        if divisor.is_one() {
            return (self.negated(), R::zero());
        }
        let (quotient, remainder) = self.euclidean_div(divisor);
        (quotient.negated(), remainder)
    }

    fn bezout_step(a: &Self, b: &Self) -> (Self, [[Self; 2]; 2]) {
        let e = BezoutDomain::egcd(a, b);
        (e.gcd, [[e.x, e.y], [e.b_cofactor.negated(), e.a_cofactor]])
    }
}

/// Nonzero terms, in order of column.
pub type Row<E> = Vec<(u32, E)>;

/// The pivots by which entries are reduced.
#[derive(Clone, Copy, PartialEq)]
pub enum Reduce {
    ByUnits,
    ByAll,
}

pub struct Basis<E> {
    /// For each column, the row whose canonical pivot is there, or else an empty one.
    pub rows: Vec<Row<E>>,
    /// Whether a Bézout step has been taken.
    pub has_combined: bool,
    pub sum: Sum<E>,
}

/// The vector in hand, written out, with a bit set of the columns where it may be nonzero.
pub struct Sum<E> {
    values: Vec<E>,
    marks: Vec<u64>,
    /// The words of `marks` outside this range are zero.
    live: (usize, usize),
    overflowed: bool,
    /// The products so far,
    pub products: u64,
    /// and the products of words within those of long entries.
    pub long_work: u64,
}

impl<E: Scalar> Sum<E> {
    fn add(&mut self, factor: &E, terms: &[(u32, E)]) {
        let (Some(first), Some(last)) = (terms.first(), terms.last()) else { return };
        self.live.0 = self.live.0.min(first.0 as usize / 64);
        self.live.1 = self.live.1.max(last.0 as usize / 64 + 1);
        let mut fits = true;
        for (j, x) in terms {
            fits &= self.values[*j as usize].accumulate(factor, x);
            self.marks[*j as usize / 64] |= 1 << (j % 64);
        }
        self.overflowed |= !fits;
        self.products += terms.len() as u64;
        if E::grows() {
            let limbs = 1 + factor.bits() / 64;
            let work = terms.iter().map(|(_, x)| limbs * (1 + x.bits() / 64));
            self.long_work += work.filter(|&work| work > 1).map(|work| work + 40).sum::<u64>();
        }
    }

    /// Takes out the first nonzero term.
    #[inline]
    fn pop(&mut self) -> Result<Option<(u32, E)>> {
        if self.overflowed {
            return Err(Error::Overflow);
        }
        while self.live.0 < self.live.1 {
            let word = &mut self.marks[self.live.0];
            if *word == 0 {
                self.live.0 += 1;
                continue;
            }
            let j = self.live.0 * 64 + word.trailing_zeros() as usize;
            *word &= *word - 1;
            if !self.values[j].is_nil() {
                return Ok(Some((j as u32, std::mem::replace(&mut self.values[j], E::nil()))));
            }
        }
        self.live = (usize::MAX, 0);
        Ok(None)
    }
}

/// Every method fails with [`Error::Overflow`] if a value does not fit `E`, and the basis is then
/// of no more use.
impl<E: Scalar> Basis<E> {
    pub fn new(n: usize) -> Self {
        let (values, marks) = (vec![E::nil(); n], vec![0; n.div_ceil(64)]);
        let live = (usize::MAX, 0);
        let sum = Sum { values, marks, live, overflowed: false, products: 0, long_work: 0 };
        Self { rows: vec![Vec::new(); n], has_combined: false, sum }
    }

    #[inline(never)]
    pub fn insert(&mut self, row: &[(u32, E)]) -> Result<()> {
        self.sum.add(&E::unity(), row);
        while let Some((j, x)) = self.sum.pop()? {
            let Some(((_, pivot), later)) = self.rows[j as usize].split_first() else {
                let (unit, mut row) = (x.normalizer(), self.drain(vec![(j, x)], Reduce::ByUnits)?);
                for (_, x) in row.iter_mut().filter(|_| !unit.is_unity()) {
                    let unscaled = std::mem::replace(x, E::nil());
                    x.accumulate(&unit, &unscaled);
                }
                self.rows[j as usize] = row;
                return Ok(());
            };
            let (factor, remainder) = x.reduce_by(pivot);
            if remainder.is_nil() {
                self.sum.add(&factor, later);
                continue;
            }
            let (gcd, [upper, lower]) = E::bezout_step(pivot, &x);
            let old = std::mem::take(&mut self.rows[j as usize]);
            // Words cannot afford to grow, and long entries cannot afford to fill in.
            let by = if E::grows() { Reduce::ByUnits } else { Reduce::ByAll };
            let rest = self.drain(Vec::new(), by)?;
            self.sum.add(&upper[0], &old[1..]);
            self.sum.add(&upper[1], &rest);
            self.rows[j as usize] = self.drain(vec![(j, gcd)], by)?;
            self.sum.add(&lower[0], &old[1..]);
            self.sum.add(&lower[1], &rest);
            self.has_combined = true;
        }
        Ok(())
    }

    /// `row`, reduced.
    #[inline(never)]
    pub fn reduced(&mut self, row: &[(u32, E)], by: Reduce) -> Result<Row<E>> {
        self.sum.add(&E::unity(), row);
        self.drain(Vec::new(), by)
    }

    /// Reduces the row of column `j` by the later ones, and returns its length.
    #[inline(never)]
    pub fn refresh(&mut self, j: usize, by: Reduce) -> Result<usize> {
        let is_reducible = |(k, x): &(u32, E)| {
            self.pivot(*k, by).is_some_and(|p| p.is_unity() || !x.reduce_by(p).0.is_nil())
        };
        if let Some(at) = self.rows[j].iter().skip(1).position(is_reducible) {
            let mut row = std::mem::take(&mut self.rows[j]);
            self.sum.add(&E::unity(), &row[at + 1..]);
            row.truncate(at + 1);
            self.rows[j] = self.drain(row, by)?;
        }
        Ok(self.rows[j].len())
    }

    #[inline]
    fn pivot(&self, j: u32, by: Reduce) -> Option<&E> {
        let pivot = self.rows[j as usize].first().map(|(_, pivot)| pivot);
        pivot.filter(|pivot| by == Reduce::ByAll || pivot.is_unity())
    }

    /// `row`, followed by the vector in hand, reduced.
    fn drain(&mut self, mut row: Row<E>, by: Reduce) -> Result<Row<E>> {
        while let Some((j, mut x)) = self.sum.pop()? {
            if let Some(pivot) = self.pivot(j, by) {
                let factor;
                (factor, x) = x.reduce_by(pivot);
                if !factor.is_nil() {
                    self.sum.add(&factor, &self.rows[j as usize][1..]);
                }
            }
            if !x.is_nil() {
                row.push((j, x));
            }
        }
        Ok(row)
    }
}
