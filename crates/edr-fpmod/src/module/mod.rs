//! Modules, given by generators and relations.

mod coordinates;
mod presentation;

use std::fmt;
use std::sync::{Arc, OnceLock};

use edr_matrix::{Matrix, SparseMatrix};
use edr_smith::sparse::SparseSmithExt;
use edr_smith::{ElementaryDivisorRing, Runs, SmithExt};

use crate::error::or_panic;
use crate::{Error, Invariants, Result};
pub(crate) use presentation::Presentation;

/// A finitely presented module: Rⁿ modulo the rows of a matrix of relations.
///
/// ```
/// use edr_fpmod::{Matrix, Module};
///
/// // Generators a, b, c with 2a + 4b = 0 and 6b = 0.
/// let group = Module::<i64>::new(Matrix::from([[2, 4, 0], [0, 6, 0]]));
/// assert_eq!(group.invariants()?.to_string(), "Z ⊕ Z/2 ⊕ Z/6");
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
///
/// A module computes each thing when it is first needed, and keeps it; clones are cheap and share
/// that work. `==` compares presentations, and [`is_isomorphic`](Self::is_isomorphic) modules.
#[derive(Clone)]
pub struct Module<R>(Arc<Shared<R>>);

struct Shared<R> {
    presentation: Presentation<R>,
    dense: OnceLock<Matrix<R>>,
    invariants: OnceLock<Invariants<R>>,
    diagonalisation: coordinates::Diagonalisation<R>,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The module with a generator for each column of `relations`, and a relation for each row.
    pub fn new(relations: Matrix<R>) -> Self {
        Self::presented(Presentation::Dense(relations))
    }

    /// As [`new`](Self::new), with no dense copy of a large matrix. Only maps between modules are
    /// dense.
    pub fn from_sparse(relations: SparseMatrix<R>) -> Self {
        Self::presented(Presentation::Sparse(relations))
    }

    /// The sum of the modules `R/a`, for `a` in `orders`, with a generator for each.
    pub fn cyclic_sum(orders: impl IntoIterator<Item = R>) -> Self {
        Self::presented(Presentation::Cyclic(orders.into_iter().collect()))
    }

    /// `R/order`, which is R itself for 0.
    pub fn cyclic(order: R) -> Self {
        Self::cyclic_sum([order])
    }

    /// Rⁿ.
    pub fn free(n: usize) -> Self {
        Self::cyclic_sum(vec![R::zero(); n])
    }

    /// The zero module, with no generators.
    pub fn zero() -> Self {
        Self::free(0)
    }

    /// The diagonal module of a class: its torsion summands, then its free ones.
    ///
    /// # Panics
    /// If a list of the summands does not fit in memory.
    pub fn diagonal(invariants: &Invariants<R>) -> Self {
        or_panic(|| Self::try_diagonal(invariants))
    }

    pub(crate) fn try_diagonal(invariants: &Invariants<R>) -> Result<Self> {
        let orders = Runs::new(invariants.runs().collect()).to_vec()?;
        let module = Self::cyclic_sum(orders);
        _ = module.0.invariants.set(invariants.clone());
        Ok(module)
    }

    /// The number of generators.
    pub fn generator_count(&self) -> usize {
        self.presentation().generator_count()
    }

    /// The number of relations.
    pub fn relation_count(&self) -> usize {
        self.presentation().shape().0
    }

    /// The relations, one a row.
    ///
    /// # Errors
    /// [`TooLarge`](edr_matrix::Error::TooLarge) if they were not given densely and would not
    /// fit in memory.
    pub fn relations(&self) -> Result<&Matrix<R>> {
        match self.presentation() {
            Presentation::Dense(matrix) => Ok(matrix),
            other => cached(&self.0.dense, || other.to_dense()),
        }
    }

    /// The free rank and the torsion factors. No transform is computed.
    pub fn invariants(&self) -> Result<&Invariants<R>> {
        cached(&self.0.invariants, || {
            let factors = match self.presentation() {
                Presentation::Dense(matrix) => matrix.invariant_factors()?,
                Presentation::Sparse(matrix) => matrix.invariant_factors()?,
                Presentation::Cyclic(orders) => return Invariants::of_cyclic_sum(orders),
            };
            Ok(Invariants::of_presentation(self.generator_count(), factors))
        })
    }

    /// Whether every element is zero.
    pub fn is_zero(&self) -> Result<bool> {
        Ok(self.invariants()?.is_zero())
    }

    pub(crate) fn presented(presentation: Presentation<R>) -> Self {
        let (dense, invariants, diagonalisation) = Default::default();
        Self(Arc::new(Shared { presentation, dense, invariants, diagonalisation }))
    }

    pub(crate) fn presentation(&self) -> &Presentation<R> {
        &self.0.presentation
    }

    pub(crate) fn require_same(&self, other: &Self, operation: &'static str) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentModules { operation }) }
    }
}

/// An error is not kept, so a cancelled computation can be tried again.
fn cached<T>(slot: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match slot.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| slot.get_or_init(|| value)),
    }
}

impl<R: ElementaryDivisorRing> PartialEq for Module<R> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (self.presentation(), other.presentation());
        Arc::ptr_eq(&self.0, &other.0) || a.shape() == b.shape() && a.triplets().eq(b.triplets())
    }
}

impl<R: ElementaryDivisorRing> Eq for Module<R> {}

impl<R: fmt::Debug> fmt::Debug for Module<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Module").field(&self.0.presentation).finish()
    }
}
