//! The product of sparse matrices, one row of it at a time.

use edr_kernels::rows::Rows;
use edr_ring::{BigInt, IntegralDomain};

use crate::{Error, Result, SparseMatrix, progress, require};

impl<R: IntegralDomain> SparseMatrix<R> {
    /// The product `self · other`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if the inner sides differ, and [`Error::Overflow`] if an entry of
    /// the product does not fit `R`.
    #[inline(never)]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        require(self.ncols == other.nrows, "multiply", self.shape(), other.shape())?;
        if const { R::INTEGERS.is_none() } {
            return self.product(other, [&self.values, &other.values], R::add_product, Some);
        }
        let z = R::INTEGERS.expect("the type stands for Z");
        let words = |m: &Self| -> Option<Vec<i32>> { m.values.iter().map(R::to_short).collect() };
        if let (Some(a), Some(b)) = (words(self), words(other)) {
            let add_product = |sum: &mut i128, &a: &i32, &b: &i32| *sum += a as i128 * b as i128;
            return self.product(other, [&a, &b], add_product, |sum| (z.narrow)(sum.into()));
        }
        let [a, b]: [Vec<_>; 2] = [self, other].map(|m| m.values.iter().map(z.widen).collect());
        self.product(other, [&a, &b], BigInt::add_product, z.narrow)
    }

    /// The product, computed with `a` and `b` standing for the values of the two factors.
    fn product<T, Sum: edr_ring::Zero>(
        &self,
        other: &Self,
        [a, b]: [&[T]; 2],
        add_product: impl Fn(&mut Sum, &T, &T),
        finish: impl Fn(Sum) -> Option<R>,
    ) -> Result<Self> {
        let (columns, places) = other.column_places();
        let mut product = Self::empty(self.nrows, other.ncols);
        let mut sums: Vec<Option<Sum>> = columns.iter().map(|_| None).collect();
        let mut touched = Vec::new();
        for (done, (i, span)) in self.spans().enumerate() {
            if done % 4096 == 0 {
                progress::report("multiplying", done, self.occupied.len())?;
            }
            for left in span {
                for right in other.span(self.columns[left] as usize) {
                    let place = places[right] as usize;
                    let sum = sums[place].get_or_insert_with(|| {
                        touched.push(place);
                        Sum::zero()
                    });
                    add_product(sum, &a[left], &b[right]);
                }
            }
            touched.retain(|&place| sums[place].take_if(|sum| sum.is_zero()).is_none());
            touched.sort_unstable();
            for place in touched.drain(..) {
                let entry = sums[place].take().and_then(&finish).ok_or(Error::Overflow)?;
                product.push(i, columns[place] as usize, entry);
            }
        }
        Ok(product)
    }

    /// A list of columns, no longer than the number of entries, and each entry's place in it.
    fn column_places(&self) -> (Vec<u32>, Vec<u32>) {
        let mut pattern = Rows {
            ncols: self.ncols,
            starts: Vec::new(),
            columns: self.columns.clone(),
            values: vec![(); self.nnz()],
        };
        (pattern.shed_columns(), pattern.columns)
    }
}
