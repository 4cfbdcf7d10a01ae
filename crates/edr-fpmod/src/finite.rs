//! Counting and listing the elements of a finite module.

use edr_matrix::{BigInt, SparseMatrix, memory};
use edr_ring::{
    Adjoined, Algebraic, BigRational, DvdRing, Field, GcdDomain, Gf, IntegralDomain, Laurent,
    Modulus, One, Polynomial, Puiseux, QuadraticInteger, ZPlusXQx, Zero,
};
use edr_smith::ElementaryDivisorRing;

use crate::{Element, Error, Invariants, Module, Result, rows};

/// A ring whose finite quotients can be counted and listed. The defaults serve Z, and every ring in
/// which only the zero quotient is finite.
pub trait Residues: DvdRing {
    /// The number of classes modulo `self`, if that is finite.
    fn residue_count(&self) -> Option<BigInt> {
        match Self::INTEGERS {
            Some(z) => (!self.is_zero()).then(|| (z.widen)(self).canonical()),
            None => self.is_unit().then(BigInt::one),
        }
    }

    /// An element of class number `index` modulo `self`, where `index` is under the
    /// [count](Self::residue_count). Class 0 is that of 0.
    fn nth_residue(&self, index: u64) -> Self {
        Self::from_long(index.into())
    }
}

impl Residues for i64 {}
impl Residues for BigInt {}
#[cfg(feature = "rug")]
impl Residues for edr_ring::rug::Integer {}
impl Residues for BigRational {}
impl Residues for Puiseux {}

impl<M: Modulus> Residues for Gf<M> {
    fn residue_count(&self) -> Option<BigInt> {
        Some(if self.is_zero() { Self::characteristic() } else { 1 }.into())
    }
}

impl<F: Adjoined> Residues for Algebraic<F> {
    fn residue_count(&self) -> Option<BigInt> {
        if self.is_zero() { F::extension().order() } else { Some(BigInt::one()) }
    }

    fn nth_residue(&self, mut index: u64) -> Self {
        let (p, mut digits) = (F::extension().characteristic().into(), Vec::new());
        while index > 0 && F::extension().characteristic() > 0 {
            digits.push(take_digit(&mut index, &p).into());
        }
        Self::from_coefficients(&digits)
    }
}

/// The polynomials of lower degree.
impl<K: Field + Residues> Residues for Polynomial<K> {
    fn residue_count(&self) -> Option<BigInt> {
        match self.degree()? {
            0 => Some(BigInt::one()),
            degree => Some(power(&K::zero().residue_count()?, degree)),
        }
    }

    fn nth_residue(&self, mut index: u64) -> Self {
        let (count, mut coefficients) = (K::zero().residue_count(), Vec::new());
        while let (Some(count), true) = (&count, index > 0) {
            coefficients.push(K::zero().nth_residue(take_digit(&mut index, count)));
        }
        Self::new(coefficients)
    }
}

/// As x is a unit modulo a polynomial with a constant term, the classes are those in `K[x]`.
impl<K: Field + Residues> Residues for Laurent<K> {
    fn residue_count(&self) -> Option<BigInt> {
        Polynomial::new(self.coefficients().to_vec()).residue_count()
    }

    fn nth_residue(&self, index: u64) -> Self {
        Polynomial::new(self.coefficients().to_vec()).nth_residue(index).into()
    }
}

/// The ideal of `a + b·w`, of norm N, has a basis `N/g` and `c + g·w`, where g is gcd(a, b).
impl<const D: i64> Residues for QuadraticInteger<D> {
    fn residue_count(&self) -> Option<BigInt> {
        self.field_norm().residue_count()
    }

    fn nth_residue(&self, mut index: u64) -> Self {
        let (a, b) = self.coordinates();
        let second = take_digit(&mut index, &a.gcd(b));
        Self::new(index, second)
    }
}

/// An integer n divides all of `xQ[x]`, so the quotient by it is Z/n.
impl Residues for ZPlusXQx {
    fn residue_count(&self) -> Option<BigInt> {
        (self.as_polynomial().degree()? == 0).then(|| self.constant_term().canonical())
    }
}

/// Takes the last digit off `index`, in this `base`.
fn take_digit(index: &mut u64, base: &BigInt) -> u64 {
    let Ok(base) = u64::try_from(base) else { return std::mem::take(index) };
    let digit = *index % base;
    *index /= base;
    digit
}

fn power(base: &BigInt, exponent: usize) -> BigInt {
    let half = if exponent > 1 { power(base, exponent / 2) } else { BigInt::one() };
    let square = half.times(&half);
    if exponent % 2 == 1 { square * base } else { square }
}

impl<R: GcdDomain + Residues> Invariants<R> {
    /// The number of elements of the module, or `None` if it is infinite.
    pub fn cardinality(&self) -> Result<Option<BigInt>> {
        let counts = self.runs().map(|(order, copies)| Some((order.residue_count()?, copies)));
        let Some(counts) = counts.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let bits = counts.iter().map(|(count, copies)| count.bits() as f64 * *copies as f64);
        memory::require(bits.sum::<f64>() as u64)?;
        Ok(Some(counts.iter().map(|(count, copies)| power(count, *copies)).product()))
    }
}

impl<R: ElementaryDivisorRing + Residues> Module<R> {
    /// Each element once, starting with 0. The last coordinate changes fastest.
    ///
    /// ```
    /// use edr_fpmod::{Error, Matrix, Module};
    ///
    /// let group = Module::<i64>::new(Matrix::from([[2, 4], [0, 6]]));
    /// assert_eq!(group.elements()?.count(), 12);
    /// assert!(matches!(Module::<i64>::free(1).elements(), Err(Error::Infinite)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn elements(&self) -> Result<impl Iterator<Item = Result<Element<R>>>> {
        let count = self.invariants()?.cardinality()?.ok_or(Error::Infinite)?;
        let element = |index| self.element_of_row(&self.combinations(&self.enumerate(index, 1)?)?);
        Ok((0..u64::try_from(count).unwrap_or(u64::MAX)).map(element))
    }

    /// The coordinates of at `most` so many of the [`elements`](Self::elements), from number `first`
    /// on, one a row.
    #[doc(hidden)]
    pub fn enumerate(&self, first: u64, most: usize) -> Result<SparseMatrix<R>> {
        let orders = self.summand_orders()?;
        // Each summand has two elements or more, so only the last 64 are ever reached.
        let digits = orders.iter().enumerate().rev().take(64);
        let digits = digits.map(|(j, order)| Some((j, order, order.residue_count()?)));
        let digits = digits.collect::<Option<Vec<_>>>().ok_or(Error::Infinite)?;
        let (mut entries, mut count) = (Vec::new(), 0);
        for mut index in (first..u64::MAX).take(most) {
            let mut terms = Vec::new();
            for (j, order, base) in &digits {
                let digit = order.nth_residue(take_digit(&mut index, base));
                terms.push((count, *j, digit.residue(order)));
            }
            if index > 0 {
                break;
            }
            entries.extend(terms.into_iter().rev());
            count += 1;
        }
        Ok(rows::collect((count, orders.len()), &mut entries.into_iter())?)
    }
}
