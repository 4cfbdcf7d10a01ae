//! Modules, given by generators and relations.

mod coordinates;
mod linear;
mod presentation;

use std::fmt;
use std::sync::{Arc, OnceLock};

use edr_matrix::{BigInt, Matrix, Narrow, SparseMatrix, Widen};
use edr_ring::DvdRing;
use edr_smith::sparse::SparseSmithExt;
use edr_smith::zn::Zn;
use edr_smith::{ElementaryDivisorRing, Runs, SmithExt};

use crate::error::or_panic;
use crate::rows::{self, Rows};
use crate::{Error, Invariants, Result};
pub use linear::Witness;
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
    origin: Origin<R>,
    dense: OnceLock<Matrix<R>>,
    plain: OnceLock<Module<R>>,
    invariants: OnceLock<Invariants<R>>,
    diagonalisation: coordinates::Diagonalisation<R>,
}

/// What is known of a module that gives a shorter way to its summands.
enum Origin<R> {
    Given,
    /// It is over Z, and killed by the n of this Z/n.
    Modulo(Zn),
    /// It is a large module, which is not itself of this kind, modulo these rows.
    Quotient(Module<R>, Rows<R>),
}

/// With no more generators than this, a quotient is decomposed anew.
const FEW_GENERATORS: usize = 32;

impl Module<BigInt> {
    /// The module over Z/n with these `relations`, as the abelian group that it is: its relations
    /// go on with n times each generator, and a free summand is a Z/n in its torsion. It, its
    /// submodules and its quotients are computed modulo n.
    ///
    /// ```
    /// use edr_fpmod::edr_smith::zn::Zn;
    /// use edr_fpmod::{Module, SparseMatrix};
    ///
    /// let relations = SparseMatrix::from_triplets(1, 2, [(0, 0, 4.into()), (0, 1, 6.into())])?;
    /// let module = Module::modulo(&Zn::new(12).unwrap(), &relations)?;
    /// assert_eq!(module.invariants()?.to_string(), "Z/2 ⊕ Z/12");
    /// # Ok::<(), edr_fpmod::Error>(())
    /// ```
    pub fn modulo(ring: &Zn, relations: &SparseMatrix<BigInt>) -> Result<Self> {
        let (n, (count, generators)) = (ring.modulus(), relations.shape());
        let relations = Presentation::Sparse(ring.reduce(relations)?);
        let presentation = match relations.normal_diagonal() {
            Some(mut orders) if orders.len() == count && orders.iter().all(|d| d.divides(n)) => {
                crate::error::check_size::<BigInt>(1, generators)?;
                orders.resize(generators, n.clone());
                Presentation::Cyclic(orders)
            }
            _ => {
                Presentation::Sparse(relations.to_sparse()?.vstack(&rows::scalar(generators, n)?)?)
            }
        };
        Ok(Self::of(presentation, Origin::Modulo(ring.clone())))
    }
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The module with a generator for each column of `relations`, and a relation for each row.
    pub fn new(relations: Matrix<R>) -> Self {
        Self::presented(Presentation::Dense(relations))
    }

    /// As [`new`](Self::new), with no dense copy of a large matrix.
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

    /// The relations, without their zeros.
    pub fn sparse_relations(&self) -> Result<SparseMatrix<R>> {
        Ok(self.presentation().to_sparse()?.into_owned())
    }

    /// The free rank and the torsion factors. No transform is computed.
    pub fn invariants(&self) -> Result<&Invariants<R>> {
        cached(&self.0.invariants, || {
            if let Some(cosets) = self.known_cosets()? {
                return cosets.invariants().cloned();
            }
            let factors = match self.presentation() {
                Presentation::Sparse(matrix) if self.modulus().is_some() => {
                    let ring = self.modulus().expect("it has one");
                    let mut factors = ring.invariant_factors(&*matrix.wide())?;
                    factors.resize(matrix.ncols(), ring.modulus().clone());
                    factors.narrowed()?
                }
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
        Self::of(presentation, Origin::Given)
    }

    /// The module with these relations, which is killed by whatever kills this one.
    pub(crate) fn sibling(&self, relations: Rows<R>) -> Self {
        let origin = self.modulus().cloned().map_or(Origin::Given, Origin::Modulo);
        Self::of(Presentation::Sparse(relations), origin)
    }

    /// The module with these `rows` as further relations.
    pub(crate) fn with_relations(&self, rows: &Rows<R>) -> Result<Self> {
        self.require_length(rows.ncols())?;
        let relations = self.presentation().to_sparse()?.vstack(rows)?;
        // Where entries do not grow a new elimination is quick, and `i64` might overflow in two.
        let is_large = self.generator_count() > FEW_GENERATORS && R::facts().grows;
        let origin = match &self.0.origin {
            Origin::Given if is_large => Origin::Quotient(self.clone(), rows.clone()),
            Origin::Quotient(root, earlier) => {
                Origin::Quotient(root.clone(), earlier.vstack(rows)?)
            }
            _ => return Ok(self.sibling(relations)),
        };
        Ok(Self::of(Presentation::Sparse(relations), origin))
    }

    /// An equal module whose coordinates are those of every other that is got in this way.
    pub(crate) fn plain(&self) -> Result<&Self> {
        match self.0.origin {
            Origin::Given => Ok(self),
            _ => cached(&self.0.plain, || Ok(Self::from_sparse(self.sparse_relations()?))),
        }
    }

    /// The ring Z/n, if it is computed [`modulo`](Module::modulo) n.
    pub(crate) fn modulus(&self) -> Option<&Zn> {
        match &self.0.origin {
            Origin::Modulo(ring) if const { R::INTEGERS.is_some() } => Some(ring),
            _ => None,
        }
    }

    pub(crate) fn require_length(&self, found: usize) -> Result<()> {
        let expected = self.generator_count();
        if found == expected { Ok(()) } else { Err(Error::Length { expected, found }) }
    }

    fn of(presentation: Presentation<R>, origin: Origin<R>) -> Self {
        let (dense, plain, invariants, diagonalisation) = Default::default();
        Self(Arc::new(Shared { presentation, origin, dense, plain, invariants, diagonalisation }))
    }

    pub(crate) fn presentation(&self) -> &Presentation<R> {
        &self.0.presentation
    }

    pub(crate) fn require_same(&self, other: &Self, operation: &'static str) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentModules { operation }) }
    }
}

/// An error is not kept, so a cancelled computation can be tried again.
pub(crate) fn cached<T>(slot: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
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
