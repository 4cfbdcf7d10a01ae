//! The product: by the ring's [engine](crate::rings), its inner products, or entry by entry.

use edr_kernels::Array;
use edr_ring::IntegralDomain;

use crate::rings::Engine;
use crate::{Matrix, Result, memory, widened};

impl<R: IntegralDomain> Matrix<R> {
    /// The product, or an error if the shapes do not match or the product does not fit `R` or memory.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.require(self.0.ncols == other.0.nrows, "multiply", other)?;
        let a = self;
        widened!(R, |a, other| a.product(other))
    }

    fn product(&self, other: &Self) -> Result<Self> {
        memory::estimate::product(&self.0, &other.0)?;
        Engine::of()
            .product
            .map_or_else(|| Ok(self.classical_product(other)), |tuned| tuned(self, other))
    }

    #[inline(never)]
    pub(crate) fn classical_product(&self, other: &Self) -> Self {
        if let Some(entries) = R::inner_products(&self.0.entries, &other.0.entries, self.0.ncols) {
            return Self(Array { nrows: self.0.nrows, ncols: other.0.ncols, entries });
        }
        let mut product = Self::zeros(self.0.nrows, other.0.ncols);
        for (i, row) in self.rows().enumerate() {
            for (a, other_row) in row.iter().zip(other.rows()).filter(|(a, _)| !a.is_zero()) {
                for (sum, b) in
                    product.row_mut(i).iter_mut().zip(other_row).filter(|(_, b)| !b.is_zero())
                {
                    sum.add_product(a, b);
                }
            }
        }
        product
    }
}
