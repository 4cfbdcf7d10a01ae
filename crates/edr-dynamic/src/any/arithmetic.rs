//! Sums, multiples, powers, stacks and inverses. A sum is sparse if both its terms are, and a stack
//! if any of its parts is.

use edr_matrix::{Error::NotInvertible, memory, progress};
use edr_ring::{BigInt, Fraction, IntegralDomain, One};
use edr_smith::fractions::Denominator;

use super::matrix::each;
use super::{AnyMatrix, Entries};
use crate::{Element, Operand, Result, Side};

/// What two matrices give, by the method of that name.
#[derive(Clone, Copy)]
enum Binary {
    Add,
    Subtract,
    Below,
    Beside,
}

impl AnyMatrix {
    /// `self + other`.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.binary(other, Binary::Add)
    }

    /// `self − other`.
    pub fn difference(&self, other: &Self) -> Result<Self> {
        self.binary(other, Binary::Subtract)
    }

    /// The rows of `self`, and then those of each of the `others`.
    pub fn vstack(&self, others: &[Self]) -> Result<Self> {
        self.stack(others, Binary::Below)
    }

    /// The columns of `self`, and then those of each of the `others`.
    pub fn hstack(&self, others: &[Self]) -> Result<Self> {
        self.stack(others, Binary::Beside)
    }

    /// Every entry times the one entry of `scalar`.
    pub fn scaled(&self, scalar: &Self) -> Result<Self> {
        edr_matrix::require(scalar.shape() == (1, 1), "scale", self.shape(), scalar.shape())?;
        let setting = self.setting.common(&scalar.setting)?;
        let scale =
            || each!(&*self.entries, m => Ok(setting.matrix(scaled(m, scalar.operand()?)?)));
        setting.scope.enter::<Result<_>>(scale)?.reduce()
    }

    /// The product of so many copies of a square matrix, or for a negative `exponent` of its inverse.
    ///
    /// # Errors
    /// [`NotInvertible`] if that is needed and there is none.
    pub fn power(&self, exponent: &BigInt) -> Result<Self> {
        let (mut power, count) = (self.identity(self.order()?)?, exponent.magnitude());
        let base = match *exponent < BigInt::ZERO {
            true => self.inverse()?.ok_or(NotInvertible)?,
            false => self.clone().reduce()?,
        };
        for bit in (0..count.bits()).rev() {
            progress::report(
                "raising to a power",
                (count.bits() - bit) as usize,
                count.bits() as usize,
            )?;
            memory::require((0..power.entries().len()).map(|k| power.weight(k)).sum())?;
            power = match (bit + 1 == count.bits(), count.bit(bit)) {
                (true, _) => base.clone(),
                (_, true) => power.product(&power)?.product(&base)?,
                (_, false) => power.product(&power)?,
            };
        }
        Ok(power)
    }

    /// The inverse of a square matrix over its ring, if there is one.
    pub fn inverse(&self) -> Result<Option<Self>> {
        let (setting, order) = (&self.setting, self.order()?);
        if self.ring().ring.zn_algebra().is_some()
            || self.places().is_some() && !self.ring().fractions
        {
            return self.solve(&self.identity(order)?, Side::Left);
        }
        carried!(
            setting,
            Ok(match self.operand::<R>() {
                Ok(m) => match m.dense(&[m.shape()])?.inverse() {
                    Err(NotInvertible) => None,
                    inverse => Some(setting.matrix(inverse?)),
                },
                _ => inverse_of_fractions::<R>(self.operand()?)?.map(|m| setting.matrix(m)),
            })
        )
    }

    /// A square matrix, invertible over the ring, whose first rows are these; or `None` if they are
    /// not part of a basis. See [`edr_fpmod::complete_basis`].
    pub fn complete_basis(&self) -> Result<Option<Self>> {
        let Some(x) = self.solve(&self.identity(self.shape().0)?, Side::Right)? else {
            return Ok(None);
        };
        self.vstack(&[x.kernel(Side::Left)?]).map(Some)
    }

    /// The side of a square matrix.
    pub(super) fn order(&self) -> Result<usize> {
        let (rows, cols) = self.shape();
        if rows == cols {
            Ok(rows)
        } else {
            Err(edr_matrix::Error::NotSquare { rows, cols }.into())
        }
    }

    /// The identity matrix over the same ring, and in the same storage.
    pub(super) fn identity(&self, side: usize) -> Result<Self> {
        let identity = || each!(&*self.entries, m => Ok(self.setting.matrix(identity(m, side)?)));
        self.setting.scope.enter(identity)
    }

    /// By halves, so that no entry is copied more than a few times.
    fn stack(&self, others: &[Self], how: Binary) -> Result<Self> {
        let (first, second) = others.split_at(others.len() / 2);
        let Some((middle, second)) = second.split_first() else { return self.clone().reduce() };
        self.stack(first, how)?.binary(&middle.stack(second, how)?, how)
    }

    fn binary(&self, other: &Self, how: Binary) -> Result<Self> {
        let setting = self.setting.common(&other.setting)?;
        let run =
            || each!(&*self.entries, m => Ok(setting.matrix(binary(m, other.operand()?, how)?)));
        setting.scope.enter::<Result<_>>(run)?.reduce()
    }
}

fn binary<R: IntegralDomain>(a: &Operand<R>, b: &Operand<R>, how: Binary) -> Result<Operand<R>> {
    macro_rules! apply {
        ($a:expr, $b:expr) => {
            Ok(match how {
                Binary::Add => $a.try_add($b),
                Binary::Subtract => $a.try_sub($b),
                Binary::Below => $a.vstack($b),
                Binary::Beside => $a.hstack($b),
            }?
            .into())
        };
    }
    memory::require(memory::array::<R>(a.stored().len() + b.stored().len(), 1))?;
    let is_sum = matches!(how, Binary::Add | Binary::Subtract);
    match (a, b) {
        (Operand::Dense(a), Operand::Dense(b)) => apply!(a, b),
        (Operand::Dense(_), _) | (_, Operand::Dense(_)) if is_sum && a.shape() == b.shape() => {
            apply!(a.dense(&[])?, &*b.dense(&[])?)
        }
        _ => apply!(a.sparse()?, &*b.sparse()?),
    }
}

fn scaled<R: IntegralDomain>(m: &Operand<R>, scalar: &Operand<R>) -> Result<Operand<R>> {
    let scalar = scalar.get(0, 0).cloned().unwrap_or_else(R::zero);
    memory::estimate::all_products(m.stored(), std::slice::from_ref(&scalar))?;
    Ok(m.map(&|x| x.times(&scalar)))
}

fn identity<R: IntegralDomain>(like: &Operand<R>, side: usize) -> Result<Operand<R>> {
    Ok(like.like(edr_matrix::Stored::Sparse(crate::SparseMatrix::identity(side)?))?)
}

/// With a common denominator d, the inverse of M is `d·adj(d·M)/det(d·M)`.
fn inverse_of_fractions<R: Element>(
    m: &Operand<Fraction<R>>,
) -> Result<Option<Operand<Fraction<R>>>> {
    let d = Denominator::of(m.stored())?;
    let cleared = m.map(&|x| d.clear(x).expect("it is a common denominator"));
    let common = d.clear(&Fraction::one()).expect("1 is in the ring");
    let Some(scalar) = Fraction::new(common, edr_smith::route::determinant(cleared.view())?) else {
        return Ok(None);
    };
    let adjugate = Operand::from(cleared.dense(&[m.shape()])?.adjugate()?);
    Ok(Some(adjugate.map(&|x| Fraction::from(x.clone()).times(&scalar))))
}
