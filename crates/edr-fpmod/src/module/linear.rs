//! Linear algebra in a module, on its cyclic summands. One that was given as a sum of cyclic modules
//! keeps those, and any other has the summands of its invariants.

use edr_matrix::modular::Side;
use edr_matrix::{Narrow, SparseMatrix, Stored, View, Widen};
use edr_smith::{ElementaryDivisorRing, route};

use super::{Module, Presentation};
use crate::Result;
use crate::rows::{self, Rows};
use crate::scalar::product;

/// Why a vector b is no combination of the rows of M: a column y and an element d with
/// `M·y ≡ 0` and `b·y ≢ 0` modulo d. From [`Module::witness`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness<R> {
    /// Which of the vectors b is, counting from 0.
    pub index: usize,
    /// The entries of y.
    pub vector: Vec<R>,
    /// d. It is 0 exactly when b is no combination over the field of fractions either.
    pub modulus: R,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The [annihilator](crate::Element::annihilator) of the element in each row of `rows`.
    ///
    /// # Errors
    /// [`Error::Length`](crate::Error::Length) unless there is a column for each generator.
    pub fn annihilators(&self, rows: &SparseMatrix<R>) -> Result<Vec<R>> {
        let (coordinates, orders) = (self.split(rows)?, self.orders()?);
        let annihilator = |i| {
            if coordinates.row(i).any(|(j, _)| orders[j].is_zero()) {
                return Ok(R::zero());
            }
            let mut lcm = R::one();
            for (j, x) in coordinates.row(i) {
                let own = orders[j].divide_exactly(&orders[j].gcd(x));
                lcm = product(&lcm.divide_exactly(&lcm.gcd(&own)), &own)?;
            }
            Ok(product(&lcm, &lcm.canonical_unit())?)
        };
        (0..rows.nrows()).map(annihilator).collect()
    }

    /// A proof that one of the `rows` is no combination of the relations M, which is to say that
    /// `X·M = rows` has no solution; or `None` if they all are.
    ///
    /// ```
    /// use edr_fpmod::{Matrix, Module, SparseMatrix};
    ///
    /// let module = Module::<i64>::new(Matrix::from([[2, 0], [0, 1]]));
    /// let b = SparseMatrix::from_dense(&Matrix::from([[3, 5]]))?;
    /// let witness = module.witness(&b)?.expect("3 is odd");
    /// assert_eq!((witness.vector, witness.modulus), (vec![1, 0], 2));
    /// # Ok::<(), edr_fpmod::Error>(())
    /// ```
    pub fn witness(&self, rows: &SparseMatrix<R>) -> Result<Option<Witness<R>>> {
        let (coordinates, orders) = (self.split(rows)?, self.orders()?);
        let Some((index, ..)) = coordinates.triplets().next() else { return Ok(None) };
        let places = coordinates.row(index).map(|(j, _)| j);
        let j = places.min_by_key(|&j| (!orders[j].is_zero(), orders[j].weight()));
        let (j, projection) = (j.expect("the row is not zero"), self.projection()?);
        let entry = |i| projection.get(i, j).cloned().unwrap_or_else(R::zero);
        let vector = (0..self.generator_count()).map(entry).collect();
        Ok(Some(Witness { index, vector, modulus: orders[j].clone() }))
    }

    /// The order of each summand, 0 for a free one.
    pub(crate) fn orders(&self) -> Result<&[R]> {
        self.presentation().orders().map_or_else(|| self.summand_orders(), Ok)
    }

    /// The residues of each row in the summands: all zero exactly when the row is zero here.
    pub(crate) fn split(&self, rows: &Rows<R>) -> Result<Rows<R>> {
        self.require_length(rows.ncols())?;
        // The orders are asked for, so that the module counts as decomposed.
        let orders = self.orders()?;
        match self.presentation().orders() {
            Some(_) => Ok(rows::residues(rows, orders)?),
            None => self.coordinates(rows),
        }
    }

    /// The way back from [`split`](Self::split).
    pub(crate) fn join(&self, parts: &Rows<R>) -> Result<Rows<R>> {
        match self.presentation().orders() {
            Some(_) => Ok(parts.clone()),
            None => self.combinations(parts),
        }
    }

    /// The generators, split.
    pub(crate) fn projection(&self) -> Result<Rows<R>> {
        self.split(&self.identity_rows()?)
    }

    /// The generators of the summands. Asked for first, it finds the projection too.
    pub(crate) fn section(&self) -> Result<Rows<R>> {
        match self.presentation().orders() {
            Some(_) => self.identity_rows(),
            None => self.summand_generators(),
        }
    }

    /// The generators.
    pub(crate) fn identity_rows(&self) -> Result<Rows<R>> {
        Ok(Rows::identity(self.generator_count())?)
    }

    /// The canonical representative of each row.
    pub(crate) fn normal_forms(&self, rows: &Rows<R>) -> Result<Rows<R>> {
        self.join(&self.split(rows)?)
    }

    /// The first row that is not zero in the module.
    pub(crate) fn first_nonzero(&self, rows: &Rows<R>) -> Result<Option<usize>> {
        self.require_length(rows.ncols())?;
        if rows.is_zero() {
            return Ok(None);
        }
        Ok(self.split(rows)?.triplets().next().map(|(i, ..)| i))
    }

    /// Whether each row of `a` equals that of `b` in the module.
    pub(crate) fn rows_agree(&self, a: &Rows<R>, b: &Rows<R>) -> Result<bool> {
        Ok(a == b || self.first_nonzero(&a.try_sub(b)?)?.is_none())
    }

    /// The quotient by `rows`, with a generator for each summand. Its relations are the `rows`,
    /// split, and then the orders.
    pub(crate) fn cosets(&self, rows: &Rows<R>) -> Result<Self> {
        let orders = Presentation::Cyclic(self.orders()?.to_vec());
        Ok(self.sibling(self.split(rows)?.vstack(&*orders.to_sparse()?)?))
    }

    /// Of [`cosets`](Self::cosets) by `count` rows: generators of the x for which x times those rows
    /// is zero.
    #[inline(never)]
    pub(crate) fn syzygies(&self, count: usize) -> Result<Rows<R>> {
        let relations = self.presentation().to_sparse()?;
        let Some(ring) = self.modulus() else {
            let kernel = route::kernel(View::Sparse(&relations), Side::Left)?;
            return Ok(rows::left(&kernel.into_sparse()?, count)?);
        };
        let kernel = rows::nonzero(&rows::left(&ring.left_kernel(&*relations.wide())?, count)?)?;
        Ok(kernel.vstack(&rows::scalar(count, ring.modulus())?)?.narrowed()?)
    }

    /// Likewise an X for which X times those rows is the `parts`, if there is one.
    #[inline(never)]
    pub(crate) fn express(&self, count: usize, parts: &Rows<R>) -> Result<Option<Rows<R>>> {
        let relations = self.presentation().to_sparse()?;
        let solution: Option<Rows<R>> = match self.modulus() {
            Some(ring) => ring.solve_left(&*relations.wide(), &*parts.wide())?.narrowed()?,
            None => route::solve(View::Sparse(&relations), View::Sparse(parts), Side::Left)?
                .map(Stored::into_sparse)
                .transpose()?,
        };
        Ok(solution.map(|x| rows::left(&x, count)).transpose()?)
    }
}
