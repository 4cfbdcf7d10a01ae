//! Maps between chain complexes.

use edr_fpmod::Morphism;
use edr_matrix::SparseMatrix;
use edr_smith::ElementaryDivisorRing;

use crate::chain::first_difference;
use crate::{ChainComplex, Error, Result};

/// A map of chain complexes. Row i of its matrix Fₖ is the image of the k-cell i, and it commutes
/// with the boundaries: `Dₖ·Fₖ₋₁ = Fₖ·D′ₖ`.
///
/// ```
/// use edr_homology::prelude::*;
///
/// // A circle of one point and one loop, wound three times round itself.
/// let circle = ChainComplex::<i64>::new(vec![SparseMatrix::zeros(1, 1)?])?;
/// let thrice = SparseMatrix::from_triplets(1, 1, [(0, 0, 3)])?;
/// let map = ChainMap::new(&circle, &circle, vec![SparseMatrix::identity(1)?, thrice])?;
/// assert_eq!(map.induced(1)?.matrix(), &Matrix::from([[3]]));
/// # Ok::<(), edr_homology::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChainMap<'a, R> {
    source: &'a ChainComplex<R>,
    target: &'a ChainComplex<R>,
    /// One for each degree of the source, at least.
    matrices: Vec<SparseMatrix<R>>,
}

impl<'a, R: ElementaryDivisorRing> ChainMap<'a, R> {
    /// The map with the matrices F₀, F₁, …. They may stop once one complex has no more cells.
    ///
    /// # Errors
    /// [`Error::MapShape`], and [`Error::NotAChainMap`] with the first cell for which it fails.
    pub fn new(
        source: &'a ChainComplex<R>,
        target: &'a ChainComplex<R>,
        mut matrices: Vec<SparseMatrix<R>>,
    ) -> Result<Self> {
        for degree in 0..matrices.len().max(source.boundaries().len() + 1) {
            let expected @ (rows, cols) = (source.cells(degree), target.cells(degree));
            match matrices.get(degree).map(SparseMatrix::shape) {
                None if rows == 0 || cols == 0 => matrices.push(SparseMatrix::zeros(rows, cols)?),
                found if found == Some(expected) => {}
                found => return Err(Error::MapShape { degree, expected, found }),
            }
        }
        for (degree, (below, here)) in (1..).zip(matrices.iter().zip(matrices.iter().skip(1))) {
            let (from, to) = (source.boundary(degree)?, target.boundary(degree)?);
            if let Some((cell, _)) = first_difference([&from, below], Some([here, &to]))? {
                return Err(Error::NotAChainMap { degree, cell });
            }
        }
        Ok(Self { source, target, matrices })
    }

    /// The map on homology, between the [modules](ChainComplex::homology_module) of the two
    /// complexes. The maps that chain maps induce compose as these do.
    ///
    /// # Errors
    /// Those of [`homology_with`](ChainComplex::homology_with).
    pub fn induced(&self, degree: usize) -> Result<Morphism<R>> {
        let source = self.source.homology_module(degree)?;
        let other = (!std::ptr::eq(self.source, self.target)).then_some(self.target);
        let target = other.map(|complex| complex.homology_module(degree)).transpose()?;
        let zero = SparseMatrix::zeros(0, self.target.cells(degree))?;
        let matrix = self.matrices.get(degree).unwrap_or(&zero);
        source.induced(matrix, target.as_ref().unwrap_or(&source))
    }
}
