//! Elements of a module.

use std::fmt;
use std::hash::{Hash, Hasher};

use edr_matrix::Matrix;
use edr_smith::ElementaryDivisorRing;

use crate::error::or_panic;
use crate::rows::Rows;
use crate::{Module, Result};

/// A combination of the generators of a module.
///
/// ```
/// use edr_fpmod::{Matrix, Module};
///
/// let group = Module::<i64>::new(Matrix::from([[2, 4], [0, 6]]));
/// let (a, b) = (group.element([1, 0])?, group.element([0, 1])?);
/// assert_eq!(&a * 2, &b * 2);
/// assert_eq!(((&a - &b).annihilator()?, a.annihilator()?), (2, 6));
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
///
/// `==` is equality modulo the relations, and `Hash` agrees with it. It and the other operators panic where
/// [`equals`](Self::equals) and the `try_` methods return an error, except that elements of
/// different modules are just unequal. No observer sees or cancels an operator.
#[derive(Clone, Debug)]
pub struct Element<R> {
    module: Module<R>,
    row: Matrix<R>,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The element with these coefficients, one for each generator.
    pub fn element(&self, coefficients: impl IntoIterator<Item = R>) -> Result<Element<R>> {
        let row = Matrix::from_rows([coefficients])?;
        self.require_length(row.ncols())?;
        Ok(self.element_of(row))
    }

    /// The element 0.
    pub fn zero_element(&self) -> Element<R> {
        self.element_of(Matrix::zeros(1, self.generator_count()))
    }

    /// The generators, in order.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = Element<R>> {
        (0..self.generator_count()).map(|j| {
            let mut generator = self.zero_element();
            generator.row[(0, j)] = R::one();
            generator
        })
    }

    pub(crate) fn element_of_row(&self, row: &Rows<R>) -> Result<Element<R>> {
        Ok(self.element_of(row.try_to_dense()?))
    }

    pub(crate) fn element_of(&self, row: Matrix<R>) -> Element<R> {
        Element { module: self.clone(), row }
    }

    /// The coefficients of an element that must belong to this module.
    pub(crate) fn row_of(&self, element: &Element<R>, operation: &'static str) -> Result<Rows<R>> {
        self.require_same(&element.module, operation)?;
        element.sparse()
    }
}

impl<R: ElementaryDivisorRing> Element<R> {
    /// The module it belongs to.
    pub fn module(&self) -> &Module<R> {
        &self.module
    }

    /// Its coefficients as given or computed, which equal elements need not share.
    pub fn coefficients(&self) -> &[R] {
        self.row.entries()
    }

    /// Its coefficient on each of the module's [`summand_generators`](Module::summand_generators),
    /// reduced modulo the order of that summand.
    pub fn coordinates(&self) -> Result<Vec<R>> {
        Ok(self.module.coordinates(&self.sparse()?)?.try_to_dense()?.into_entries())
    }

    /// The sum.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.module.require_same(&other.module, "add")?;
        Ok(self.module.element_of(self.row.try_add(&other.row)?))
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.module.require_same(&other.module, "subtract")?;
        Ok(self.module.element_of(self.row.try_sub(&other.row)?))
    }

    /// The multiple by `scalar`.
    pub fn try_scale(&self, scalar: &R) -> Result<Self> {
        Ok(self.module.element_of(self.row.try_scale(scalar)?))
    }

    /// Whether it is a combination of the relations.
    pub fn is_zero(&self) -> Result<bool> {
        Ok(self.module.first_nonzero(&self.sparse()?)?.is_none())
    }

    /// Whether the two differ by a combination of the relations.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.module.rows_agree(&self.sparse()?, &self.module.row_of(other, "compare")?)
    }

    /// The same element, with coefficients that all elements equal to it share. In a new ring this
    /// needs [`residue`](edr_ring::DvdRing::residue) to be a normal form.
    pub fn normal_form(&self) -> Result<Self> {
        self.module.element_of_row(&self.module.normal_forms(&self.sparse()?)?)
    }

    /// The canonical generator of the ideal of scalars that kill it. Over Z this is its order,
    /// with 0 for infinite.
    pub fn annihilator(&self) -> Result<R> {
        Ok(self.module.annihilators(&self.sparse()?)?.remove(0))
    }

    fn sparse(&self) -> Result<Rows<R>> {
        Ok(Rows::from_dense(&self.row)?)
    }
}

impl<R: ElementaryDivisorRing> PartialEq for Element<R> {
    fn eq(&self, other: &Self) -> bool {
        self.module == other.module && or_panic(|| self.equals(other))
    }
}

impl<R: ElementaryDivisorRing> Eq for Element<R> {}

/// In a new ring this needs [`residue`](edr_ring::DvdRing::residue) to be a normal form.
impl<R: ElementaryDivisorRing + Hash> Hash for Element<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        or_panic(|| self.module.plain()?.coordinates(&self.sparse()?)).hash(state);
    }
}

/// The coefficients, as `(1, 0, -2)`.
impl<R: fmt::Display> fmt::Display for Element<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.row.map(R::to_string).entries().join(", "))
    }
}
