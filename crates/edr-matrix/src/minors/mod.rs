//! Minors, and what is defined by them.

mod subsets;

use edr_ring::{DvdRing, GcdDomain};
use subsets::{binomial, subsets};

use crate::{Error, Matrix, Result, progress, widened};

/// A minor and its place, from [`Matrix::minors`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minor<R> {
    /// The rows, in increasing order.
    pub rows: Vec<usize>,
    /// The columns, in increasing order.
    pub columns: Vec<usize>,
    /// The determinant of the submatrix on them.
    pub value: R,
}

impl<R: DvdRing> Matrix<R> {
    /// The determinant of the [`submatrix`](Self::submatrix) on these indices, which may repeat
    /// and come in any order.
    ///
    /// # Errors
    /// [`Error::NotSquare`] if the two lists differ in length, and [`Error::OutOfRange`] if an
    /// index leaves the matrix.
    pub fn minor(&self, rows: &[usize], columns: &[usize]) -> Result<R> {
        if rows.len() != columns.len() {
            return Err(Error::NotSquare { rows: rows.len(), cols: columns.len() });
        }
        match rows.iter().zip(columns).find(|&(&i, &j)| self.get(i, j).is_none()) {
            Some((&i, &j)) => Err(Error::OutOfRange { index: (i, j), shape: self.shape() }),
            None => self.submatrix(rows, columns).determinant(),
        }
    }

    /// The minors of one order, by rows and then by columns in lexicographic order. Each is
    /// computed when the iterator reaches it. The one minor of order 0 is 1.
    ///
    /// ```
    /// use edr_matrix::Matrix;
    ///
    /// let m = Matrix::<i64>::from([[1, 2, 3], [4, 5, 6]]);
    /// let values: Result<Vec<_>, _> = m.minors(2).map(|minor| minor.map(|m| m.value)).collect();
    /// assert_eq!(values, Ok(vec![-3, -6, -3]));
    /// ```
    pub fn minors(&self, order: usize) -> impl Iterator<Item = Result<Minor<R>>> {
        let usable_rows = if order <= self.ncols() { self.nrows() } else { 0 };
        subsets(usable_rows, order).flat_map(move |rows| {
            subsets(self.ncols(), order).map(move |columns| {
                Ok(Minor { value: self.minor(&rows, &columns)?, rows: rows.clone(), columns })
            })
        })
    }

    /// The Binet–Cauchy sum of a k×l matrix and an l×k one: over each choice of k of the l
    /// indices, the product of the two maximal minors. It equals `det(self·other)`.
    pub fn binet_cauchy(&self, other: &Self) -> Result<R> {
        let fits = other.shape() == (self.ncols(), self.nrows());
        self.require(fits, "form the Binet–Cauchy sum", other)?;
        let a = self;
        widened!(R, |a, other| a.sum_of_products_of_minors(other))
    }

    fn sum_of_products_of_minors(&self, other: &Self) -> Result<R> {
        let (mut sum, total) = (R::zero(), binomial(self.ncols(), self.nrows()));
        for (done, minor) in self.minors(self.nrows()).enumerate() {
            progress::report("minors", done, total)?;
            let Minor { rows, columns, value } = minor?;
            sum.add_product(&value, &other.minor(&columns, &rows)?);
        }
        Ok(sum)
    }
}

impl<R: GcdDomain> Matrix<R> {
    /// The canonical gcd of the minors of one order: 1 for order 0, and 0 above the rank.
    ///
    /// This follows the definition, so it can take exponential time. Over an elementary divisor
    /// ring it is the product of the first `order` invariant factors.
    pub fn determinantal_divisor(&self, order: usize) -> Result<R> {
        let m = self;
        widened!(R, |m| m.gcd_of_minors(order))
    }

    /// The nonzero [determinantal divisors](Self::determinantal_divisor): those of orders 1 to
    /// the rank.
    pub fn determinantal_divisors(&self) -> Result<Vec<R>> {
        (1..)
            .map(|order| self.determinantal_divisor(order))
            .take_while(|divisor| !divisor.as_ref().is_ok_and(R::is_zero))
            .collect()
    }

    fn gcd_of_minors(&self, order: usize) -> Result<R> {
        let total = binomial(self.nrows(), order).saturating_mul(binomial(self.ncols(), order));
        let mut gcd = R::zero();
        for (done, minor) in self.minors(order).enumerate() {
            progress::report("minors", done, total)?;
            gcd = gcd.gcd(&minor?.value);
            if gcd.is_one() {
                break;
            }
        }
        Ok(gcd)
    }
}
