//! Sums, multiples and stacks of sparse matrices.

use edr_ring::IntegralDomain;

use crate::{Error, Result, SparseMatrix, memory, require, widened};

impl<R: IntegralDomain> SparseMatrix<R> {
    /// The sum, or an error if the shapes differ or the sum does not fit `R`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        require(self.shape() == other.shape(), "add", self.shape(), other.shape())?;
        self.overlaid(other, (0, 0))
    }

    /// The difference, or an error if the shapes differ or the difference does not fit `R`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        require(self.shape() == other.shape(), "subtract", self.shape(), other.shape())?;
        let a = self;
        widened!(R, |a, other| a.overlaid(&other.map(IntegralDomain::negated), (0, 0)))
    }

    /// Every entry times `scalar`, or an error if a product does not fit `R`.
    pub fn try_scale(&self, scalar: &R) -> Result<Self> {
        let scalar = std::slice::from_ref(scalar);
        memory::estimate::all_products(&self.values, scalar)?;
        let a = self;
        widened!(R, |a, scalar| Ok::<_, Error>(a.map(|x| x.times(&scalar[0]))))
    }

    /// The rows of `self`, then those of `below`, or an error if the widths differ.
    pub fn vstack(&self, below: &Self) -> Result<Self> {
        require(self.ncols == below.ncols, "stack", self.shape(), below.shape())?;
        self.overlaid(below, (self.nrows, 0))
    }

    /// The columns of `self`, then those of `right`, or an error if the heights differ.
    pub fn hstack(&self, right: &Self) -> Result<Self> {
        require(self.nrows == right.nrows, "put side by side", self.shape(), right.shape())?;
        self.overlaid(right, (0, self.ncols))
    }

    /// The sum with `other`, whose corner is at this place and which reaches the far corner.
    #[inline(never)]
    fn overlaid(&self, other: &Self, (top, left): (usize, usize)) -> Result<Self> {
        memory::require(memory::array::<[(R, u64); 2]>(self.nnz() + other.nnz(), 1))?;
        let (nrows, ncols) = (top.saturating_add(other.nrows), left.saturating_add(other.ncols));
        let moved = other.triplets().map(|(i, j, x)| (top + i, left + j, x));
        let entries = self.triplets().chain(moved).map(|(i, j, x)| (i, j, x.clone()));
        Self::from_triplets(nrows, ncols, entries)
    }
}
