//! Direct sums.

use edr_matrix::SparseMatrix;
use edr_smith::ElementaryDivisorRing;

use crate::module::Presentation;
use crate::rows;
use crate::{Module, Morphism, Result};

/// A direct sum, with its injections and projections. Its generators and relations are those of
/// the summands, in order.
///
/// ```
/// use edr_fpmod::Module;
///
/// let sum = Module::<i64>::cyclic(2).direct_sum(&Module::cyclic(3))?;
/// assert!(sum.module().is_isomorphic(&Module::cyclic(6))?);
/// assert!(sum.injection(1)?.then(&sum.projection(1)?)?.is_identity()?);
/// # Ok::<(), edr_fpmod::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DirectSum<R> {
    module: Module<R>,
    summands: Vec<Module<R>>,
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// The direct sum of two modules; [`DirectSum::new`] takes any number.
    pub fn direct_sum(&self, other: &Self) -> Result<DirectSum<R>> {
        DirectSum::new([self.clone(), other.clone()])
    }
}

impl<R: ElementaryDivisorRing> DirectSum<R> {
    /// The direct sum of these modules.
    pub fn new(summands: impl IntoIterator<Item = Module<R>>) -> Result<Self> {
        let summands: Vec<_> = summands.into_iter().collect();
        let parts = || summands.iter().map(Module::presentation);
        let orders: Option<Vec<&[R]>> = parts().map(Presentation::orders).collect();
        let module = match orders {
            Some(orders) => Module::cyclic_sum(orders.concat()),
            None if parts().any(|part| matches!(part, Presentation::Sparse(_))) => {
                Module::from_sparse(block_diagonal(parts())?)
            }
            None => Module::new(Presentation::Sparse(block_diagonal(parts())?).to_dense()?),
        };
        Ok(Self { module, summands })
    }

    /// The sum on its own.
    pub fn module(&self) -> &Module<R> {
        &self.module
    }

    /// The summands, in order.
    pub fn summands(&self) -> &[Module<R>] {
        &self.summands
    }

    /// The map from summand `i` into the sum. Panics if there is no such summand.
    pub fn injection(&self, i: usize) -> Result<Morphism<R>> {
        Ok(Morphism::well_defined(&self.summands[i], &self.module, self.selection(i)?))
    }

    /// The map from the sum onto summand `i`. Panics if there is no such summand.
    pub fn projection(&self, i: usize) -> Result<Morphism<R>> {
        Ok(Morphism::well_defined(&self.module, &self.summands[i], self.selection(i)?.transpose()))
    }

    fn selection(&self, i: usize) -> Result<SparseMatrix<R>> {
        let start: usize = self.summands[..i].iter().map(Module::generator_count).sum();
        let (nrows, ncols) = (self.summands[i].generator_count(), self.module.generator_count());
        Ok(rows::collect((nrows, ncols), &mut (0..nrows).map(|i| (i, start + i, R::one())))?)
    }
}

fn block_diagonal<'a, R: ElementaryDivisorRing>(
    parts: impl Iterator<Item = &'a Presentation<R>>,
) -> Result<SparseMatrix<R>> {
    let (mut top, mut left, mut triplets) = (0, 0, Vec::new());
    for part in parts {
        triplets.extend(part.triplets().map(|(i, j, x)| (top + i, left + j, x.clone())));
        let (nrows, ncols) = part.shape();
        (top, left) = (top + nrows, left + ncols);
    }
    Ok(SparseMatrix::from_triplets(top, left, triplets)?)
}
