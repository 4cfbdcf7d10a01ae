//! The lattice of integer vectors w with `w·y` integral for all y in a [`Subgroup`], and its
//! Hermite basis.
//!
//! Splitting off the coordinates from the last to the first leaves one congruence for each
//! coordinate whose Hermite pivot is not 1. It involves no later coordinate, so a vector of the
//! lattice is filled in from left to right, and comes out reduced.

use std::ops::Range;

use edr_kernels::integer::unfactored::centered;
use edr_kernels::threads;
use edr_matrix::{BigInt, Matrix, Result, progress};
use edr_ring::{DvdRing, IntegralDomain, One, Zero};

use crate::engine::integer::group::subgroup::{Split, Subgroup};

/// Which representative a reduced entry takes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reduced {
    NonNegative,
    Centered,
}

pub(crate) struct Congruences {
    /// The coordinates of the group that the lattice lives in.
    range: Range<usize>,
    /// By ascending coordinate, counted from the start of the range.
    steps: Vec<(usize, Split)>,
}

impl Congruences {
    /// The congruences on these coordinates. `group` becomes its subgroup that vanishes on them.
    pub(crate) fn take(group: &mut Subgroup, range: Range<usize>) -> Result<Self> {
        let mut steps = Vec::new();
        for j in range.clone().rev() {
            progress::report("triangular basis", range.end - j, range.len())?;
            steps
                .extend(group.split_off(group.coordinate(j)).map(|split| (j - range.start, split)));
        }
        steps.reverse();
        Ok(Self { range, steps })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.range.len()
    }

    /// About log₂ of the index of the lattice.
    pub(crate) fn index_bits(&self) -> u64 {
        self.steps.iter().map(|(_, split)| split.order.bits()).sum()
    }

    /// The coordinates whose pivot is not 1.
    pub(crate) fn coordinates(&self) -> Vec<usize> {
        self.steps.iter().map(|(j, _)| *j).collect()
    }

    /// The elements of the group behind the congruences, cut to the coordinates before the range,
    /// as columns.
    pub(crate) fn elements(&self) -> Matrix<BigInt> {
        Matrix::from_fn(self.range.start, self.steps.len(), |i, k| {
            self.steps[k].1.element[i].clone()
        })
    }

    /// The upper triangular basis of the lattice, with the entries above each pivot reduced.
    pub(crate) fn basis(&self, reduced: Reduced) -> Matrix<BigInt> {
        self.rows(&(0..self.dimension()).collect::<Vec<_>>(), reduced)
    }

    /// These rows of the [`basis`](Self::basis).
    pub(crate) fn rows(&self, indices: &[usize], reduced: Reduced) -> Matrix<BigInt> {
        let mut rows = Matrix::zeros(indices.len(), self.dimension());
        self.for_rows(&mut rows, |place, row| {
            let i = indices[place];
            let later = self.steps.partition_point(|(j, _)| *j <= i);
            let own = self.steps[..later].last().filter(|(j, _)| *j == i);
            let pivot = own.map_or_else(BigInt::one, |(_, split)| split.order.clone());
            let filled = self.fill(row, later, reduced, |k| {
                pivot.times(&self.steps[k].1.element[self.range.start + i])
            });
            assert!(filled, "a multiple of the order of a coordinate extends to the lattice");
            row[i] = pivot;
        });
        rows
    }

    /// For each row of `values`, the reduced w that has those products with the whole of the
    /// [`elements`](Self::elements), modulo their moduli, if there is one.
    pub(crate) fn solve(&self, values: &Matrix<BigInt>) -> Option<Matrix<BigInt>> {
        let mut solutions = Matrix::zeros(values.nrows(), self.range.len());
        let solvable = std::sync::atomic::AtomicBool::new(true);
        self.for_rows(&mut solutions, |i, row| {
            let filled = self.fill(row, 0, Reduced::Centered, |k| -&values[(i, k)]);
            solvable.fetch_and(filled, std::sync::atomic::Ordering::Relaxed);
        });
        solvable.into_inner().then_some(solutions)
    }

    /// Sets the coordinates of `w` from step `first` on, so that they cancel `offset` of each step.
    fn fill(
        &self,
        w: &mut [BigInt],
        first: usize,
        reduced: Reduced,
        offset: impl Fn(usize) -> BigInt,
    ) -> bool {
        let mut support = Vec::new();
        for (k, (j, Split { order, element, modulus })) in self.steps.iter().enumerate().skip(first)
        {
            let element = &element[self.range.clone()];
            let sum =
                support.iter().fold(offset(k), |sum, &i: &usize| sum + w[i].times(&element[i]));
            let Some(quotient) = (-sum).residue(modulus).divide(&element[*j]) else { return false };
            w[*j] =
                if reduced == Reduced::Centered { centered(&quotient, order) } else { quotient };
            support.extend((!w[*j].is_zero()).then_some(*j));
        }
        true
    }

    fn for_rows(&self, matrix: &mut Matrix<BigInt>, f: impl Fn(usize, &mut [BigInt]) + Sync) {
        let bits = self.steps.last().map_or(0, |(_, split)| split.modulus.bits() as usize);
        let work = self.steps.len().pow(2) * 8 + (bits / 64).pow(2);
        let work = work * matrix.nrows();
        threads::for_chunks(matrix.entries_mut(), self.range.len(), work, f);
    }
}

/// `matrix · basis⁻¹`, for an upper triangular basis of a lattice that holds the rows of `matrix`.
pub(crate) fn coordinates_in(mut matrix: Matrix<BigInt>, basis: &Matrix<BigInt>) -> Matrix<BigInt> {
    let n = basis.nrows();
    // Reduction leaves nothing above a pivot of 1.
    let above = |j: usize| (0..j).filter(|&i| !basis[(i, j)].is_zero()).collect::<Vec<_>>();
    let columns: Vec<_> =
        (0..n).filter(|&j| !basis[(j, j)].is_one()).map(|j| (j, above(j))).collect();
    let work = matrix.nrows() * columns.iter().map(|(_, above)| 16 * above.len()).sum::<usize>();
    threads::for_chunks(matrix.entries_mut(), n, work, |_, row| {
        for (j, above) in &columns {
            let rest =
                above.iter().fold(row[*j].clone(), |rest, &i| rest - row[i].times(&basis[(i, *j)]));
            row[*j] = rest.divide_exactly(&basis[(*j, *j)]);
        }
    });
    matrix
}
