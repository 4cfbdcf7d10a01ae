//! Normal forms of a matrix over the field of fractions of R, under transforms that are invertible
//! over R itself. Over Z these are the forms of a rational lattice, and over `K[x]` the Smith form
//! is the Smith–McMillan form of a transfer matrix.
//!
//! ```
//! use edr_smith::edr_ring::{BigInt, Fraction};
//! use edr_smith::{Matrix, Transforms, fractions};
//!
//! let m = Matrix::<Fraction<BigInt>>::parse_rows([["2/3", "1/3"], ["-1/3", "1/3"]])?;
//! let (basis, _) = fractions::hermite(&m, false)?;
//! assert_eq!(basis, Matrix::parse_rows([["1/3", "2/3"], ["0", "1"]])?);
//! let form = fractions::smith(&m, Transforms::NONE)?;
//! assert_eq!(form.invariant_factors[0].to_string(), "1/3");
//! # Ok::<(), edr_smith::Error>(())
//! ```
//!
//! Let d be the least common [`Denominator`] of M. An invertible transform keeps it, so the forms of
//! `d·M`, which the engines of R find, are d times those of M.

use edr_matrix::{
    BigInt, Error, Matrix, Result, SparseMatrix, Stored, View, Widen, memory, progress,
};
use edr_ring::{EuclideanDomain, Fraction, GcdDomain, IntegralDomain};

use crate::hermite::Hermite;
use crate::{ElementaryDivisorRing, Transforms, Verdict, sparse};

/// The least common denominator d of some fractions: the way from them to their ring and back, for
/// any storage and any algorithm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Denominator<R>(R);

impl<R: GcdDomain> Denominator<R> {
    /// That of `entries`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if their multiples by it would not fit, and [`Error::Cancelled`].
    pub fn of<'a>(entries: impl IntoIterator<Item = &'a Fraction<R>>) -> Result<Self> {
        let entries: Vec<_> = entries.into_iter().filter(|x| !x.numerator().is_zero()).collect();
        let mut common = R::one();
        for (done, x) in entries.iter().enumerate() {
            if !x.denominator().is_one() && !x.denominator().divides(&common) {
                progress::report("common denominator", done, entries.len())?;
                common = common.lcm(x.denominator());
                memory::require((common.weight() / 8).saturating_mul(entries.len() as u64))?;
            }
        }
        Ok(Self(common))
    }

    /// `d·x`, if that lies in the ring.
    pub fn clear(&self, x: &Fraction<R>) -> Option<R> {
        if x.numerator().is_zero() {
            return Some(R::zero());
        }
        Some(self.0.divide(x.denominator())?.times(x.numerator()))
    }

    /// `x/d`.
    pub fn restore(&self, x: &R) -> Fraction<R> {
        if x.is_zero() {
            return R::zero().into();
        }
        Fraction::new(x.clone(), self.0.clone()).expect("a denominator is not 0")
    }

    /// The invariant factor that stands for `factor` of `d·M`, with a canonical numerator, and the
    /// unit by which its row of P must be multiplied for that.
    pub fn factor(&self, factor: &R) -> (Fraction<R>, R) {
        let quotient = self.restore(factor);
        match quotient.numerator().canonical_unit() {
            unit if unit.is_one() => (quotient, unit),
            unit => (quotient.times(&unit.clone().into()), unit),
        }
    }

    fn split(matrix: &Matrix<Fraction<R>>) -> Result<(Matrix<R>, Self)> {
        let d = Self::of(matrix.entries())?;
        Ok((matrix.map(|x| d.clear(x).expect("it is a common denominator")), d))
    }
}

/// `P·M·Q = D`, from [`smith`], with the transforms that were asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SmithMcMillan<R> {
    /// The nonzero diagonal entries of D. Each is the one before times an element of R, and its
    /// numerator and denominator are canonical.
    pub invariant_factors: Vec<Fraction<R>>,
    /// The row transform.
    pub p: Option<Matrix<R>>,
    /// The column transform.
    pub q: Option<Matrix<R>>,
    /// The inverse of the row transform.
    pub p_inverse: Option<Matrix<R>>,
    /// The inverse of the column transform.
    pub q_inverse: Option<Matrix<R>>,
}

/// The Smith form, with the `wanted` transforms.
///
/// # Errors
/// Those of [`SmithExt`](crate::SmithExt).
pub fn smith<R: ElementaryDivisorRing>(
    matrix: &Matrix<Fraction<R>>,
    wanted: Transforms,
) -> Result<SmithMcMillan<R>> {
    if const { R::INTEGERS.is_none() } {
        return smith_in_ring(matrix, wanted);
    }
    let SmithMcMillan { invariant_factors, p, q, p_inverse, q_inverse } =
        smith_in_ring(&matrix.map(widen), wanted)?;
    let [p, q, p_inverse, q_inverse] =
        [p, q, p_inverse, q_inverse].map(|m| m.map(Matrix::narrow).transpose());
    let invariant_factors = invariant_factors.iter().map(narrow).collect::<Result<_>>()?;
    let (p_inverse, q_inverse) = (p_inverse?, q_inverse?);
    Ok(SmithMcMillan { invariant_factors, p: p?, q: q?, p_inverse, q_inverse })
}

fn smith_in_ring<R: ElementaryDivisorRing>(
    matrix: &Matrix<Fraction<R>>,
    wanted: Transforms,
) -> Result<SmithMcMillan<R>> {
    let (cleared, d) = Denominator::split(matrix)?;
    let form = crate::route::smith(View::Dense(&cleared), wanted)?;
    let (invariant_factors, [mut p, q, mut p_inverse, q_inverse]) =
        form.stored(Stored::into_dense)?;
    let (invariant_factors, units): (_, Vec<_>) =
        invariant_factors.iter().map(|factor| d.factor(factor)).unzip();
    for (i, unit) in units.iter().enumerate().filter(|(_, unit)| !unit.is_one()) {
        let inverse = R::one().divide_exactly(unit);
        p.iter_mut().for_each(|p| p.scale_row(i, unit));
        p_inverse.iter_mut().for_each(|p| p.scale_column(i, &inverse));
    }
    Ok(SmithMcMillan { invariant_factors, p, q, p_inverse, q_inverse })
}

/// The row Hermite form H, which depends only on the combinations over R of the rows, and if the
/// `transform` is wanted, a U with `U·M = H` that is invertible over R.
///
/// # Errors
/// Those of [`SmithExt`](crate::SmithExt).
#[allow(clippy::type_complexity)]
pub fn hermite<R: EuclideanDomain>(
    matrix: &Matrix<Fraction<R>>,
    transform: bool,
) -> Result<(Matrix<Fraction<R>>, Option<Matrix<R>>)> {
    fn in_ring<R: EuclideanDomain>(
        matrix: &Matrix<Fraction<R>>,
        transform: bool,
    ) -> Result<(Matrix<Fraction<R>>, Option<Matrix<R>>)> {
        let (cleared, d) = Denominator::split(matrix)?;
        let Hermite { h, u } = Hermite::new(&cleared, transform)?;
        Ok((h.map(|x| d.restore(x)), u))
    }
    if const { R::INTEGERS.is_none() } {
        return in_ring(matrix, transform);
    }
    let (h, u) = in_ring(&matrix.map(widen), transform)?;
    Ok((h.try_map(narrow)?, u.map(Matrix::narrow).transpose()?))
}

/// As [`sparse::verify`], checks that `P·M·Q` is the diagonal matrix of `factors`, that each is the
/// one before times an element of R, and that P and Q are invertible over R.
///
/// # Errors
/// Those of [`sparse::verify`]. A bad certificate is a [`Verdict`].
pub fn verify<R: ElementaryDivisorRing>(
    matrix: &SparseMatrix<Fraction<R>>,
    p: &SparseMatrix<R>,
    factors: &[Fraction<R>],
    q: &SparseMatrix<R>,
) -> Result<Verdict> {
    fn in_ring<R: ElementaryDivisorRing>(
        matrix: &SparseMatrix<Fraction<R>>,
        p: &SparseMatrix<R>,
        factors: &[Fraction<R>],
        q: &SparseMatrix<R>,
    ) -> Result<Verdict> {
        let d = Denominator::of(matrix.triplets().map(|(.., x)| x).chain(factors))?;
        let clear = |x: &_| d.clear(x).expect("it is a common denominator");
        sparse::verify(&matrix.map(clear), p, &factors.iter().map(clear).collect::<Vec<_>>(), q)
    }
    if const { R::INTEGERS.is_none() } {
        return in_ring(matrix, p, factors, q);
    }
    in_ring(&matrix.map(widen), &p.wide(), &Vec::from_iter(factors.iter().map(widen)), &q.wide())
}

/// For an R that stands for Z, where the answer may fit though `d·M` does not.
fn widen<R: GcdDomain>(x: &Fraction<R>) -> Fraction<BigInt> {
    let widen = R::INTEGERS.expect("the ring is Z").widen;
    Fraction::new(widen(x.numerator()), widen(x.denominator())).expect("a denominator is not 0")
}

fn narrow<R: GcdDomain>(x: &Fraction<BigInt>) -> Result<Fraction<R>> {
    let part = |n: &BigInt| (R::INTEGERS?.narrow)(n.clone());
    let parts = part(x.numerator()).zip(part(x.denominator()));
    parts.and_then(|(a, b)| Fraction::new(a, b)).ok_or(Error::Overflow)
}
