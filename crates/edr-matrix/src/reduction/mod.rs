//! A matrix under elementary operations, with the transforms that record them. This is shared
//! with edr-smith and is not public API.

pub mod kannan_bachem;

use edr_kernels::permutation::transpositions;
use edr_ring::{BezoutDomain, DvdRing, Egcd};

use crate::Matrix;

/// An operation on two rows or two columns, with a unit determinant.
pub type Combination<R> = [[R; 2]; 2];

/// The operations of one side: their product T and the transpose of T⁻¹, each if it is wanted.
/// Both change by row operations.
#[derive(Debug)]
pub struct Record<R> {
    pub forward: Option<Matrix<R>>,
    pub backward: Option<Matrix<R>>,
}

impl<R: DvdRing> Record<R> {
    /// Records nothing.
    pub const NONE: Self = Self { forward: None, backward: None };

    #[inline(never)]
    pub fn new(order: usize, forward: bool, backward: bool) -> Self {
        let start = |wanted: bool| wanted.then(|| Matrix::identity(order));
        Self { forward: start(forward), backward: start(backward) }
    }

    fn apply(&mut self, forward: impl Fn(&mut Matrix<R>), backward: impl Fn(&mut Matrix<R>)) {
        self.forward.iter_mut().for_each(forward);
        self.backward.iter_mut().for_each(backward);
    }

    fn swap(&mut self, i: usize, k: usize) {
        self.apply(|m| m.swap_rows(i, k), |m| m.swap_rows(i, k));
    }

    fn add_multiple(&mut self, target: usize, factor: &R, source: usize) {
        self.apply(
            |m| m.add_row_multiple(target, factor, source),
            |m| m.add_row_multiple(source, &factor.negated(), target),
        );
    }

    fn combine(&mut self, i: usize, k: usize, by: &Combination<R>) {
        self.apply(|m| m.combine_rows(i, k, by), |m| m.combine_rows(i, k, &inverse_transpose(by)));
    }
}

/// Keeps `P·M·Q = current` through every operation.
#[derive(Debug)]
pub struct Reduction<R> {
    pub current: Matrix<R>,
    /// P.
    pub rows: Record<R>,
    /// Q, transposed.
    pub columns: Record<R>,
    /// Whether there was an odd number of swaps.
    pub(crate) odd: bool,
    /// The product of the units that rows were scaled by.
    pub(crate) scale: R,
}

impl<R: DvdRing> Reduction<R> {
    pub fn new(current: Matrix<R>, rows: Record<R>, columns: Record<R>) -> Self {
        Self { current, rows, columns, odd: false, scale: R::one() }
    }

    /// For row operations alone, which `companion` undergoes too in the place of P.
    pub fn beside(current: Matrix<R>, companion: Option<Matrix<R>>) -> Self {
        Self::new(current, Record { forward: companion, backward: None }, Record::NONE)
    }

    /// Turns columns into rows, so that row operations reach them.
    #[inline(never)]
    pub fn transpose(&mut self) {
        self.current = self.current.transpose();
        std::mem::swap(&mut self.rows, &mut self.columns);
    }

    #[inline(never)]
    pub fn swap_rows(&mut self, i: usize, k: usize) {
        self.current.swap_rows(i, k);
        self.rows.swap(i, k);
        self.odd ^= i != k;
    }

    #[inline(never)]
    pub fn swap_columns(&mut self, j: usize, k: usize) {
        self.current.swap_columns(j, k);
        self.columns.swap(j, k);
        self.odd ^= j != k;
    }

    /// Brings each row `order[t]` to the place `first + t`. `order` permutes those places.
    #[inline(never)]
    pub fn permute_rows(&mut self, order: &[usize], first: usize) {
        transpositions(order, first).into_iter().for_each(|(i, k)| self.swap_rows(i, k));
    }

    /// As [`permute_rows`](Self::permute_rows).
    #[inline(never)]
    pub fn permute_columns(&mut self, order: &[usize], first: usize) {
        transpositions(order, first).into_iter().for_each(|(j, k)| self.swap_columns(j, k));
    }

    /// Scales row `i` by the unit that makes its entry in `column` canonical.
    #[inline(never)]
    pub fn normalize(&mut self, i: usize, column: usize) {
        let unit = self.current[(i, column)].canonical_unit();
        if !unit.is_one() {
            self.current.scale_row(i, &unit);
            self.scale = self.scale.times(&unit);
            let inverse = || R::one().divide_exactly(&unit);
            self.rows.apply(|m| m.scale_row(i, &unit), |m| m.scale_row(i, &inverse()));
        }
    }

    #[inline(never)]
    pub fn add_row_multiple(&mut self, target: usize, factor: &R, source: usize) {
        if !factor.is_zero() {
            self.current.add_row_multiple(target, factor, source);
            self.rows.add_multiple(target, factor, source);
        }
    }

    #[inline(never)]
    pub fn add_column_multiple(&mut self, target: usize, factor: &R, source: usize) {
        if !factor.is_zero() {
            self.current.add_column_multiple(target, factor, source);
            self.columns.add_multiple(target, factor, source);
        }
    }

    #[inline(never)]
    pub fn combine_rows(&mut self, i: usize, k: usize, by: &Combination<R>) {
        self.current.combine_rows(i, k, by);
        self.rows.combine(i, k, by);
    }

    #[inline(never)]
    pub fn combine_columns(&mut self, j: usize, k: usize, by: &Combination<R>) {
        self.current.combine_columns(j, k, by);
        self.columns.combine(j, k, by);
    }
}

/// The operation of determinant 1 that takes the column `(a, b)` to `(gcd, 0)`.
pub fn bezout<R: BezoutDomain>(a: &R, b: &R) -> Combination<R> {
    let Egcd { x, y, a_cofactor, b_cofactor, .. } = a.egcd(b);
    [[x, y], [b_cofactor.negated(), a_cofactor]]
}

fn inverse_transpose<R: DvdRing>([[a, b], [c, d]]: &Combination<R>) -> Combination<R> {
    let determinant = a.times(d).minus(&b.times(c));
    [[d.clone(), c.negated()], [b.negated(), a.clone()]]
        .map(|row| row.map(|x| x.divide_exactly(&determinant)))
}
