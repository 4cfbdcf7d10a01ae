//! The product of sparse matrices, one row of it at a time.

use edr_kernels::rows::Rows;
use edr_ring::{BigInt, IntegralDomain};

use crate::memory::{self, Shortage};
use crate::{Error, Result, SparseMatrix, progress, require};

/// What an entry takes, with its column.
fn bytes<R: IntegralDomain>(entry: &R) -> u64 {
    (size_of::<R>() + 4) as u64 + entry.weight() / 64 * 8
}

impl<R: IntegralDomain> SparseMatrix<R> {
    /// The product `self · other`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if the inner sides differ, [`Error::Overflow`] if an entry of
    /// the product does not fit `R`, and [`Error::OutOfMemory`] if the product does not fit in memory.
    #[inline(never)]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        require(self.ncols == other.nrows, "multiply", self.shape(), other.shape())?;
        memory::require(self.least_bytes(other))?;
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

    /// Of the product, unless its terms cancel: each row is as long as any that is added to it.
    fn least_bytes(&self, other: &Self) -> u64 {
        let term = |(k, x)| (other.span(k).len() as u64).saturating_mul(bytes(x));
        let longest = |(_, span)| self.entries(span).map(term).max().unwrap_or(0);
        self.spans().map(longest).fold(0, u64::saturating_add)
    }

    /// Makes room for one more entry, and checks that so many more `bytes` are left after that.
    #[cold]
    fn make_room(&mut self, bytes: u64) -> Result<()> {
        let doubled = memory::array::<(u32, R)>(self.nnz(), 1);
        let reserved = self.values.try_reserve(1).and_then(|()| self.columns.try_reserve(1));
        reserved.map_err(|_| Error::OutOfMemory(Shortage::of(doubled)))?;
        memory::require(bytes)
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
        let (mut touched, mut held, mut checked) = (Vec::new(), 0, 0);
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
                held += bytes(&entry);
                if held > checked || product.nnz() == product.values.capacity() {
                    product.make_room(held / 4)?;
                    checked = held + held / 4;
                }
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
