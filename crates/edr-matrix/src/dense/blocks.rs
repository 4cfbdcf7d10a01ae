//! Cutting matrices apart and putting them together.

use std::ops::{Bound, Range, RangeBounds};

use edr_ring::{IntegralDomain, Zero};

use crate::{Matrix, Result};

impl<R: Clone> Matrix<R> {
    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self(self.0.transpose())
    }

    /// The block in these ranges of rows and columns, as in `m.block(1.., ..2)`. Panics if a
    /// range leaves the matrix.
    pub fn block(&self, rows: impl RangeBounds<usize>, cols: impl RangeBounds<usize>) -> Self {
        Self(self.0.block(within(rows, self.0.nrows), within(cols, self.0.ncols)))
    }

    /// The matrix whose entry `(i, j)` is `self[(rows[i], cols[j])]`. The indices may repeat and
    /// come in any order. Panics if one is out of range.
    pub fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Self {
        Self::from_fn(rows.len(), cols.len(), |i, j| self[(rows[i], cols[j])].clone())
    }

    /// The matrix of these rows. Panics if one is out of range.
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        Self::from_fn(rows.len(), self.0.ncols, |i, j| self[(rows[i], j)].clone())
    }

    /// The matrix of these columns. Panics if one is out of range.
    pub fn select_columns(&self, cols: &[usize]) -> Self {
        Self::from_fn(self.0.nrows, cols.len(), |i, j| self[(i, cols[j])].clone())
    }

    /// `self` with `right` beside it.
    pub fn hstack(&self, right: &Self) -> Result<Self> {
        self.require(self.0.nrows == right.0.nrows, "put side by side", right)?;
        Ok(Self::from_fn(self.0.nrows, self.0.ncols + right.0.ncols, |i, j| {
            match j.checked_sub(self.0.ncols) {
                None => self[(i, j)].clone(),
                Some(j) => right[(i, j)].clone(),
            }
        }))
    }

    /// `self` with `below` under it.
    pub fn vstack(&self, below: &Self) -> Result<Self> {
        self.require(self.0.ncols == below.0.ncols, "stack", below)?;
        Self::from_vec(
            self.0.nrows + below.0.nrows,
            self.0.ncols,
            [self.entries(), below.entries()].concat(),
        )
    }

    /// The matrix `[a b; c d]`.
    pub fn from_blocks(a: &Self, b: &Self, c: &Self, d: &Self) -> Result<Self> {
        a.require(a.0.ncols == c.0.ncols, "stack", c)?;
        a.hstack(b)?.vstack(&c.hstack(d)?)
    }

    pub(crate) fn require(&self, fits: bool, operation: &'static str, other: &Self) -> Result<()> {
        crate::require(fits, operation, self.shape(), other.shape())
    }
}

impl<R: IntegralDomain> Matrix<R> {
    /// The block diagonal matrix `[self 0; 0 other]`.
    pub fn direct_sum(&self, other: &Self) -> Self {
        Self::from_fn(self.0.nrows + other.0.nrows, self.0.ncols + other.0.ncols, |i, j| {
            match (i.checked_sub(self.0.nrows), j.checked_sub(self.0.ncols)) {
                (None, None) => self[(i, j)].clone(),
                (Some(i), Some(j)) => other[(i, j)].clone(),
                _ => R::zero(),
            }
        })
    }
}

fn within(range: impl RangeBounds<usize>, length: usize) -> Range<usize> {
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&end) => end.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => length,
    };
    assert!(start <= end && end <= length, "the range {start}..{end} leaves 0..{length}");
    start..end
}

impl<R: Clone> Matrix<R> {
    /// As [`vstack`](Self::vstack), but it moves the entries. The widths agree.
    #[doc(hidden)]
    pub fn above(mut self, mut below: Self) -> Self {
        assert_eq!(self.0.ncols, below.0.ncols);
        if self.0.nrows < below.0.nrows {
            below.0.entries.splice(..0, self.0.entries);
            self.0.entries = below.0.entries;
        } else {
            self.0.entries.append(&mut below.0.entries);
        }
        self.0.nrows += below.0.nrows;
        self
    }

    /// As [`transpose`](Self::transpose), but it moves the entries, in place if the matrix is square.
    #[doc(hidden)]
    pub fn into_transpose(self) -> Self
    where
        R: Zero,
    {
        Self(self.0.into_transpose(R::zero))
    }
}
