//! Linear maps between modules.

mod homology;
mod kernel;

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use edr_matrix::{Matrix, SparseMatrix};
use edr_smith::{ElementaryDivisorRing, SmithExt};

use crate::error::or_panic;
use crate::module::cached;
use crate::rows::{self, Rows};
use crate::{Element, Error, Module, Result};
pub use homology::Homology;

/// A linear map, given by the images of the generators. Maps compose from left to right.
///
/// ```
/// use edr_fpmod::{Error, Matrix, Module, Morphism};
///
/// let (z2, z4) = (Module::<i64>::cyclic(2), Module::cyclic(4));
/// let doubling = Morphism::new(&z2, &z4, Matrix::from([[2]]))?;
/// assert!(doubling.is_injective()? && doubling.cokernel()?.module().is_isomorphic(&z2)?);
/// let error = Morphism::new(&z2, &z4, Matrix::from([[1]])).unwrap_err();
/// assert_eq!(error, Error::IllDefined { relation: 0 });
/// # Ok::<(), Error>(())
/// ```
///
/// `==` is equality as maps. It and the other operators panic where [`equals`](Self::equals) and
/// the `try_` methods return an error, except that maps between different modules are just unequal.
#[derive(Clone, Debug)]
pub struct Morphism<R> {
    source: Module<R>,
    target: Module<R>,
    images: Arc<Images<R>>,
}

#[derive(Debug)]
struct Images<R> {
    rows: Rows<R>,
    /// Whether the rows are the images of the source's summands, and not of its generators. Only a
    /// [large](Morphism::is_large) map is held so.
    of_summands: bool,
    dense: OnceLock<Matrix<R>>,
    cosets: OnceLock<Module<R>>,
}

/// A computed map with more entries than this is not written out until its matrix is asked for.
const MOST_ENTRIES: usize = 1 << 18;

impl<R: ElementaryDivisorRing> Morphism<R> {
    /// The map that sends generator i of `source` to row i of `matrix`.
    ///
    /// # Errors
    /// [`Error::Shape`], or [`Error::IllDefined`] with the first relation that the images break.
    pub fn new(source: &Module<R>, target: &Module<R>, matrix: Matrix<R>) -> Result<Self> {
        let map = Self::from_sparse(source, target, Rows::from_dense(&matrix)?)?;
        _ = map.images.dense.set(matrix);
        Ok(map)
    }

    /// As [`new`](Self::new), with no dense copy of the matrix.
    pub fn from_sparse(
        source: &Module<R>,
        target: &Module<R>,
        matrix: SparseMatrix<R>,
    ) -> Result<Self> {
        let expected = (source.generator_count(), target.generator_count());
        if matrix.shape() != expected {
            return Err(Error::Shape { expected, found: matrix.shape() });
        }
        match target
            .first_nonzero(&rows::product(&*source.presentation().to_sparse()?, &matrix)?)?
        {
            Some(relation) => Err(Error::IllDefined { relation }),
            None => Ok(Self::well_defined(source, target, matrix)),
        }
    }

    /// The identity of `module`.
    pub fn identity(module: &Module<R>) -> Result<Self> {
        Ok(Self::well_defined(module, module, module.identity_rows()?))
    }

    /// The map that sends everything to 0.
    pub fn zero(source: &Module<R>, target: &Module<R>) -> Result<Self> {
        let zeros = Rows::zeros(source.generator_count(), target.generator_count())?;
        Ok(Self::well_defined(source, target, zeros))
    }

    /// The module it starts from.
    pub fn source(&self) -> &Module<R> {
        &self.source
    }

    /// The module it goes to.
    pub fn target(&self) -> &Module<R> {
        &self.target
    }

    /// The map on generators: row i is the image of generator i.
    ///
    /// # Panics
    /// Where [`try_matrix`](Self::try_matrix) returns an error.
    pub fn matrix(&self) -> &Matrix<R> {
        or_panic(|| self.try_matrix())
    }

    /// The [`matrix`](Self::matrix), or an error if that of a large map does not fit in memory, or
    /// in `R`.
    pub fn try_matrix(&self) -> Result<&Matrix<R>> {
        cached(&self.images.dense, || {
            crate::error::check_size::<R>(
                self.source.generator_count(),
                self.target.generator_count(),
            )?;
            Ok(self.sparse_matrix()?.try_to_dense()?)
        })
    }

    /// The [`matrix`](Self::matrix), without its zeros.
    pub fn sparse_matrix(&self) -> Result<Cow<'_, SparseMatrix<R>>> {
        Ok(match self.images.of_summands {
            true => Cow::Owned(self.apply_to_rows(&self.source.identity_rows()?)?),
            false => Cow::Borrowed(&self.images.rows),
        })
    }

    /// The map on relations: an X with `M·matrix = X·N`, where M and N are the relations of the
    /// source and the target.
    pub fn on_relations(&self) -> Result<Matrix<R>> {
        let images = self.source.relations()?.try_mul(self.try_matrix()?)?;
        Ok(self.target.relations()?.solve_left(&images)?.expect("the map is well defined"))
    }

    /// The image of an element of the source.
    pub fn apply(&self, element: &Element<R>) -> Result<Element<R>> {
        let row = self.source.row_of(element, "apply the map")?;
        self.target.element_of_row(&self.apply_to_rows(&row)?)
    }

    /// The image of the element in each row of `rows`.
    ///
    /// # Errors
    /// [`Error::Length`] unless there is a column for each generator of the source.
    pub fn apply_to_rows(&self, rows: &SparseMatrix<R>) -> Result<SparseMatrix<R>> {
        self.source.require_length(rows.ncols())?;
        Ok(match self.images.of_summands {
            true => rows::product(&self.source.split(rows)?, &self.images.rows),
            false => rows::product(rows, &self.images.rows),
        }?)
    }

    /// The composite: first `self`, then `next`.
    pub fn then(&self, next: &Self) -> Result<Self> {
        self.target.require_same(&next.source, "compose")?;
        let (source, target) = (&self.source, &next.target);
        if self.images.of_summands || next.images.of_summands {
            let images = next.apply_to_rows(&*self.images_of_summands()?)?;
            return Self::on_summands(source, target, images);
        }
        Ok(Self::well_defined(source, target, next.apply_to_rows(&self.images.rows)?))
    }

    /// The sum.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combine(other, "add", Rows::try_add)
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.combine(other, "subtract", Rows::try_sub)
    }

    /// The multiple by `scalar`.
    pub fn try_scale(&self, scalar: &R) -> Result<Self> {
        Ok(self.with_rows(self.images.rows.try_scale(scalar)?))
    }

    /// Whether it sends everything to 0.
    pub fn is_zero(&self) -> Result<bool> {
        Ok(self.images.rows.is_zero()
            || self.target.first_nonzero(&*self.spanning_images()?)?.is_none())
    }

    /// Whether it is the identity of its source.
    pub fn is_identity(&self) -> Result<bool> {
        Ok(self.source == self.target && self.equals(&Self::identity(&self.source)?)?)
    }

    /// Whether the two agree on every element.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.combine(other, "compare", Rows::try_sub)?.is_zero()
    }

    /// The same map, with the image of each generator in [normal form](Element::normal_form).
    pub fn normal_form(&self) -> Result<Self> {
        let rows = self.target.normal_forms(&*self.sparse_matrix()?)?;
        Ok(Self::well_defined(&self.source, &self.target, rows))
    }

    /// For a matrix that respects the relations by construction.
    pub(crate) fn well_defined(source: &Module<R>, target: &Module<R>, rows: Rows<R>) -> Self {
        debug_assert_eq!(rows.shape(), (source.generator_count(), target.generator_count()));
        Self::of(source, target, rows, false)
    }

    /// Likewise for the images of the source's summands.
    pub(crate) fn on_summands(
        source: &Module<R>,
        target: &Module<R>,
        rows: Rows<R>,
    ) -> Result<Self> {
        let map = Self::of(source, target, rows, true);
        Ok(match Self::is_large(source, target) {
            true => map,
            false => Self::well_defined(source, target, map.sparse_matrix()?.into_owned()),
        })
    }

    /// The matrix of a map that is [`well_defined`](Self::well_defined).
    pub(crate) fn given_rows(&self) -> &Rows<R> {
        debug_assert!(!self.images.of_summands);
        &self.images.rows
    }

    /// Whether the matrix of a map is worth avoiding.
    fn is_large(source: &Module<R>, target: &Module<R>) -> bool {
        source.generator_count().saturating_mul(target.generator_count()) > MOST_ENTRIES
    }

    fn of(source: &Module<R>, target: &Module<R>, rows: Rows<R>, of_summands: bool) -> Self {
        let (dense, cosets) = Default::default();
        let images = Arc::new(Images { rows, of_summands, dense, cosets });
        Self { source: source.clone(), target: target.clone(), images }
    }

    fn with_rows(&self, rows: Rows<R>) -> Self {
        Self::of(&self.source, &self.target, rows, self.images.of_summands)
    }

    fn combine(
        &self,
        other: &Self,
        operation: &'static str,
        entrywise: Entrywise<R>,
    ) -> Result<Self> {
        self.source.require_same(&other.source, operation)?;
        self.target.require_same(&other.target, operation)?;
        if self.images.of_summands || other.images.of_summands {
            // Equal sources may have different summands.
            let theirs = other.apply_to_rows(&self.source.section()?)?;
            let images = entrywise(&*self.images_of_summands()?, &theirs)?;
            return Self::on_summands(&self.source, &self.target, images);
        }
        Ok(self.with_rows(entrywise(&self.images.rows, &other.images.rows)?))
    }
}

type Entrywise<R> = fn(&Rows<R>, &Rows<R>) -> edr_matrix::Result<Rows<R>>;

impl<R: ElementaryDivisorRing> PartialEq for Morphism<R> {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
            && self.target == other.target
            && or_panic(|| self.equals(other))
    }
}

impl<R: ElementaryDivisorRing> Eq for Morphism<R> {}
