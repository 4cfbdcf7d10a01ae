//! Row spaces, whose vectors may have fractions for entries.

mod form;

use std::sync::OnceLock;

use edr_matrix::{BigInt, Narrow, SparseMatrix, View, Widen};
use edr_ring::{EuclideanDomain, IntegralDomain};
use edr_smith::zn::Zn;
use edr_smith::{ElementaryDivisorRing, route};
use form::Form;

use crate::module::cached;
use crate::rows::{self, Rows};
use crate::scalar::product;
use crate::{Error, Module, Result};

/// The combinations over R of some rows, each divided by one denominator.
///
/// ```
/// use edr_fpmod::{Lattice, Matrix, SparseMatrix};
///
/// let rows = |m: [[i64; 2]; 2]| SparseMatrix::from_dense(&Matrix::from(m));
/// let (square, checkerboard) = (rows([[2, 0], [0, 2]])?, rows([[1, 1], [1, -1]])?);
/// let (square, checkerboard) = (Lattice::new(square), Lattice::new(checkerboard));
/// assert_eq!(square.index_in(&checkerboard)?, 2);
/// assert!(checkerboard.dual()?.equals(&checkerboard.divided_by(&2)?)?);
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
///
/// It computes its basis when that is first needed, and keeps it. Two lattices in one operation
/// must come from the same constructor, and have vectors of one length.
#[derive(Clone, Debug)]
pub struct Lattice<R> {
    /// The module whose relations are the rows, which decides membership.
    cosets: Module<R>,
    rows: Rows<R>,
    /// Canonical, and coprime to the entries taken together. So it depends on the lattice alone.
    denominator: R,
    form: Form<R>,
    basis: OnceLock<Rows<R>>,
}

impl Lattice<BigInt> {
    /// The row space over Z/n. Its basis is the Howell form, whose rows need not be independent.
    pub fn modulo(ring: &Zn, rows: &SparseMatrix<BigInt>) -> Result<Self> {
        let (cosets, form) = (Module::modulo(ring, rows)?, Form::Howell(ring.clone()));
        Ok(Self { cosets, ..Self::of(ring.reduce(rows)?, form) })
    }
}

impl<R: ElementaryDivisorRing> Lattice<R> {
    /// The row space.
    pub fn new(rows: SparseMatrix<R>) -> Self
    where
        R: EuclideanDomain,
    {
        Self::of(rows, Form::Hermite(form::euclidean))
    }

    /// As [`new`](Self::new), for a ring that need not be Euclidean. In a new ring the basis is
    /// canonical if [`residue`](edr_ring::DvdRing::residue) is a normal form.
    pub fn in_bezout_domain(rows: SparseMatrix<R>) -> Self {
        Self::of(rows, Form::Hermite(form::bezout))
    }

    /// The lattice with each vector divided by `divisor`.
    ///
    /// # Panics
    /// If the divisor is 0, or over Z/n if it is not 1.
    pub fn divided_by(&self, divisor: &R) -> Result<Self> {
        let is_allowed = divisor.is_one() || !divisor.is_zero() && self.ring().is_none();
        assert!(is_allowed, "the lattice cannot be divided by {divisor}");
        self.sibling(self.rows.clone(), &product(&self.denominator, divisor)?)
    }

    /// The length of its vectors.
    pub fn dimension(&self) -> usize {
        self.rows.ncols()
    }

    /// The rows of its Hermite form that are not zero, times the [denominator](Self::denominator).
    pub fn basis(&self) -> Result<&SparseMatrix<R>> {
        cached(&self.basis, || Ok(self.form.of(&self.rows)?))
    }

    /// The least element, up to units, whose multiples of the vectors have no fractions.
    pub fn denominator(&self) -> &R {
        &self.denominator
    }

    /// The fewest vectors that generate it.
    pub fn rank(&self) -> Result<usize> {
        Ok(match (self.ring(), self.basis.get()) {
            (Some(ring), _) => ring.rank(&*self.rows.wide())?,
            (None, Some(basis)) => basis.nrows(),
            (None, None) => route::rank(View::Sparse(&self.rows))?,
        })
    }

    /// Whether every vector of `other` lies in it.
    pub fn includes(&self, other: &Self) -> Result<bool> {
        self.require_same_space(other)?;
        let Some(factor) = self.denominator.divide(&other.denominator) else { return Ok(false) };
        Ok(self.cosets.first_nonzero(&other.rows.try_scale(&factor)?)?.is_none())
    }

    /// Whether the two have the same vectors.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.require_same_space(other)?;
        Ok(self.denominator == other.denominator && self.basis()? == other.basis()?)
    }

    /// The smallest lattice that includes both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let (a, b, denominator) = self.aligned(other)?;
        self.sibling(a.vstack(&b)?, &denominator)
    }

    /// The vectors that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        // Zassenhaus: the vectors (x·A + y·B, x·A) that start with n zeros end with a common one.
        let ((a, b, denominator), n) = (self.aligned(other)?, self.dimension());
        let below = b.hstack(&Rows::zeros(b.nrows(), n)?)?;
        let form = self.form.of(&a.hstack(&a)?.vstack(&below)?)?;
        let first = pivots(&form).take_while(|&(j, _)| j < n).count();
        let basis = rows::block(&form, first..form.nrows(), n..2 * n)?;
        let lattice = self.sibling(basis, &denominator)?;
        if lattice.denominator == denominator {
            _ = lattice.basis.set(lattice.rows.clone());
        }
        Ok(lattice)
    }

    /// The product of the invariant factors of `other` modulo this one, or 0 if that has a free
    /// summand. Over Z and Z/n it is the number of cosets, with 0 for infinitely many.
    ///
    /// # Errors
    /// [`Error::NotIncluded`] unless `other` includes it.
    pub fn index_in(&self, other: &Self) -> Result<R> {
        if !other.includes(self)? {
            return Err(Error::NotIncluded);
        }
        let (ours, theirs) = (self.basis()?, other.basis()?);
        if let Some(ring) = self.ring() {
            let size = |basis: &Rows<R>| -> BigInt {
                pivots(&basis.wide()).map(|(_, pivot)| ring.modulus() / pivot).product()
            };
            return Ok((size(theirs) / size(ours)).narrowed()?);
        }
        if ours.nrows() < theirs.nrows() {
            return Ok(R::zero());
        }
        // The bases have the same pivot columns, so one is a triangular matrix times the other.
        let (factor, mut index) = (other.denominator.divide_exactly(&self.denominator), R::one());
        for ((_, a), (_, b)) in pivots(ours).zip(pivots(theirs)) {
            index = product(&index, &product(a, &factor)?.divide_exactly(b))?;
        }
        Ok(product(&index, &index.canonical_unit())?)
    }

    /// The vectors over R that have a nonzero multiple in it. Over Z/n these are all vectors.
    pub fn saturation(&self) -> Result<Self> {
        let rows = match self.ring() {
            Some(_) => Rows::identity(self.dimension())?,
            None => route::saturation(View::Sparse(&self.rows))?.into_sparse()?,
        };
        self.sibling(rows, &R::one())
    }

    /// The vectors of its span over the fractions whose dot products with it lie in R. Over Z/n it
    /// is the vectors whose dot products with it are 0.
    ///
    /// # Errors
    /// [`Error::Degenerate`] if one of its vectors is orthogonal to them all, which over Z and Q
    /// none is.
    pub fn dual(&self) -> Result<Self> {
        if let Some(ring) = self.ring() {
            return self.sibling(ring.right_kernel(&*self.rows.wide())?.narrowed()?, &R::one());
        }
        // With full rank the dual is the y with B·y over R. Otherwise it is the y·B with B·Bᵀ·y over R.
        let rank = self.rank()?;
        let basis = match rank == self.dimension() {
            true => None,
            false => Some(if rank == self.rows.nrows() { &self.rows } else { self.basis()? }),
        };
        let gram = basis.map(|basis| rows::product(basis, &basis.transpose())).transpose()?;
        let cosets = gram.map_or_else(|| self.cosets.clone(), Module::from_sparse);
        // Those y are generated by the unit vectors, and the columns of Q over their factors.
        let (columns, orders) = (cosets.projection()?.transpose(), cosets.orders()?);
        let exponent = cosets.invariants()?.annihilator();
        if exponent.is_zero() {
            return Err(Error::Degenerate);
        }
        let mut cofactors =
            orders.iter().enumerate().map(|(k, d)| (k, k, exponent.divide_exactly(d)));
        let cofactors = rows::collect((orders.len(), orders.len()), &mut cofactors)?;
        let mut dual = rows::scalar(rank, &exponent)?.vstack(&cofactors.try_mul(&columns)?)?;
        if let Some(basis) = basis {
            dual = rows::product(&self.form.of(&dual)?, basis)?;
        }
        self.sibling(dual.try_scale(&self.denominator)?, &exponent)
    }

    fn of(rows: Rows<R>, form: Form<R>) -> Self {
        let cosets = Module::from_sparse(rows.clone());
        Self { cosets, rows, denominator: R::one(), form, basis: OnceLock::new() }
    }

    /// The lattice of `rows` over a `denominator`, in the same ring.
    #[inline(never)]
    fn sibling(&self, mut rows: Rows<R>, denominator: &R) -> Result<Self> {
        if let Some(ring) = self.ring() {
            let relations =
                rows.vstack(&rows::scalar(rows.ncols(), ring.modulus())?.narrowed()?)?;
            let cosets = self.cosets.sibling(relations);
            return Ok(Self { cosets, ..Self::of(rows, self.form.clone()) });
        }
        let mut content = denominator.clone();
        for x in rows.nonzero_entries() {
            content = if content.divides(x) { content } else { content.gcd(x) };
        }
        if !content.is_unit() {
            rows = rows.map(|x| x.divide_exactly(&content));
        }
        let denominator = denominator.divide_exactly(&content);
        let denominator = product(&denominator, &denominator.canonical_unit())?;
        Ok(Self { denominator, ..Self::of(rows, self.form.clone()) })
    }

    /// The rows of both over a common denominator, and that.
    fn aligned(&self, other: &Self) -> Result<(Rows<R>, Rows<R>, R)> {
        self.require_same_space(other)?;
        let gcd = self.denominator.gcd(&other.denominator);
        let [a, b] = [other, self].map(|lattice| lattice.denominator.divide_exactly(&gcd));
        Ok((self.rows.try_scale(&a)?, other.rows.try_scale(&b)?, product(&a, &self.denominator)?))
    }

    fn ring(&self) -> Option<&Zn> {
        self.cosets.modulus()
    }

    fn require_same_space(&self, other: &Self) -> Result<()> {
        let (expected, found) = (self.dimension(), other.dimension());
        if self.ring() != other.ring() {
            return Err(Error::DifferentModules { operation: "combine lattices over two rings" });
        }
        if expected == found { Ok(()) } else { Err(Error::Dimension { expected, found }) }
    }
}

/// The column and the value of the first entry of each row.
fn pivots<R: IntegralDomain>(basis: &Rows<R>) -> impl Iterator<Item = (usize, &R)> {
    (0..basis.nrows()).filter_map(|i| basis.row(i).next())
}

/// A square matrix, invertible over the ring, whose first rows are `rows`; or `None` if they are
/// not part of a basis.
///
/// ```
/// use edr_fpmod::{Matrix, SparseMatrix, complete_basis};
///
/// let row = SparseMatrix::from_dense(&Matrix::<i64>::from([[6, 10, 15]]))?;
/// let basis = complete_basis(&row)?.expect("the entries are coprime");
/// assert_eq!(basis.to_dense().determinant()?.abs(), 1);
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
pub fn complete_basis<R: ElementaryDivisorRing>(
    rows: &SparseMatrix<R>,
) -> Result<Option<SparseMatrix<R>>> {
    use edr_matrix::modular::Side::{Left, Right};
    // If A·X = I, then the space is the direct sum of the row space of A and the left kernel of X.
    let identity = Rows::identity(rows.nrows())?;
    let Some(x) = route::solve(View::Sparse(rows), View::Sparse(&identity), Right)? else {
        return Ok(None);
    };
    Ok(Some(rows.vstack(&route::kernel(x.view(), Left)?.into_sparse()?)?))
}
