//! A short basis of a lattice of [`Congruences`].
//!
//! The Hermite basis holds the whole index of the lattice in a few columns. Reducing a block of
//! rows that covers those columns spreads it over the block, and any other vector is then
//! shortened by rounding it against the block.

use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::EuclideanDomain;

use super::congruences::{Congruences, Reduced, coordinates_in};
use super::lll;

pub(crate) struct ShortBasis {
    /// The coordinates of the block. There are none if the congruences are too many for one, and
    /// so are spread already.
    block: Vec<usize>,
    others: Vec<usize>,
    /// A reduced basis of the vectors that are zero outside the block.
    short: Matrix<BigInt>,
}

impl ShortBasis {
    pub(crate) fn new(congruences: &Congruences) -> Result<Self> {
        Self::within(congruences, lll::BLOCK)
    }

    /// With a block of at `most` so many coordinates, if the congruences allow.
    pub(crate) fn within(congruences: &Congruences, most: usize) -> Result<Self> {
        let (d, mut block) = (congruences.dimension(), congruences.coordinates());
        if block.len() > lll::BLOCK {
            block.clear();
        }
        let mut others: Vec<usize> = (0..d).filter(|i| !block.contains(i)).collect();
        if !block.is_empty() {
            let size = lll::block_for(congruences.index_bits()).min(most).max(block.len() + 1);
            block.extend(others.split_off(d - d.min(size.min(lll::BLOCK))));
        }
        let short = lll::reduce_roughly(
            congruences.rows(&block, Reduced::Centered).select_columns(&block),
        )?;
        Ok(Self { block, others, short })
    }

    /// The number of vectors in the block.
    pub(crate) fn len(&self) -> usize {
        self.block.len()
    }

    /// The basis, with the block first.
    pub(crate) fn basis(&self, congruences: &Congruences) -> Result<Matrix<BigInt>> {
        let mut first = Matrix::zeros(self.block.len(), congruences.dimension());
        self.set_block(&mut first, &self.short);
        Ok(first.above(self.shorten(congruences.rows(&self.others, Reduced::Centered))?))
    }

    /// Each row less a nearby vector of the lattice.
    pub(crate) fn shorten(&self, mut vectors: Matrix<BigInt>) -> Result<Matrix<BigInt>> {
        let long = vectors.select_columns(&self.block);
        let (coordinates, denominator) =
            MaximalMinor::new(&self.short)?.solve(Side::Left, &long)?;
        // Halves go down.
        let half: BigInt = (&denominator - 1) >> 1_u8;
        let nearest = coordinates.map(|x| (x + &half).euclidean_div(&denominator).0);
        self.set_block(&mut vectors, &long.try_sub(&nearest.try_mul(&self.short)?)?);
        Ok(vectors)
    }

    /// `vectors · basis⁻¹`, for vectors of the lattice and this [`basis`](Self::basis).
    pub(crate) fn coordinates(
        &self,
        vectors: Matrix<BigInt>,
        basis: &Matrix<BigInt>,
    ) -> Result<Matrix<BigInt>> {
        if self.block.is_empty() {
            return Ok(coordinates_in(vectors, basis));
        }
        // Outside the block, the later rows of the basis are unit vectors.
        let later = vectors.select_columns(&self.others);
        let known =
            later.try_mul(&basis.block(self.block.len().., ..).select_columns(&self.block))?;
        let rest = vectors.select_columns(&self.block).try_sub(&known)?;
        let first = MaximalMinor::new(&self.short)?.solve_integral(Side::Left, &rest)?;
        first.expect("the vectors are in the lattice").hstack(&later)
    }

    fn set_block(&self, vectors: &mut Matrix<BigInt>, values: &Matrix<BigInt>) {
        for (i, row) in values.rows().enumerate() {
            self.block.iter().zip(row).for_each(|(&j, x)| vectors[(i, j)] = x.clone());
        }
    }
}
