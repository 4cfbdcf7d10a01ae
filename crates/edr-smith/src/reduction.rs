//! A matrix under elementary operations, with the transforms that record them.

use edr_matrix::Matrix;
use edr_ring::DvdRing;

use crate::{SmithForm, Transforms};

/// Keeps `P·M·Q = current` through every operation, for the wanted transforms.
pub(crate) struct Reduction<R> {
    pub(crate) current: Matrix<R>,
    p: Option<Matrix<R>>,
    q: Option<Matrix<R>>,
    p_inverse: Option<Matrix<R>>,
    q_inverse: Option<Matrix<R>>,
}

impl<R: DvdRing> Reduction<R> {
    pub(crate) fn new(matrix: Matrix<R>, wanted: Transforms) -> Self {
        let (m, n) = matrix.shape();
        let start = |kind, side| wanted.contains(kind).then(|| Matrix::identity(side));
        Self {
            current: matrix,
            p: start(Transforms::P, m),
            q: start(Transforms::Q, n),
            p_inverse: start(Transforms::P_INVERSE, m),
            q_inverse: start(Transforms::Q_INVERSE, n),
        }
    }

    fn on_rows(&mut self, forward: impl Fn(&mut Matrix<R>), inverse: impl Fn(&mut Matrix<R>)) {
        forward(&mut self.current);
        self.p.iter_mut().for_each(forward);
        self.p_inverse.iter_mut().for_each(inverse);
    }

    fn on_columns(&mut self, forward: impl Fn(&mut Matrix<R>), inverse: impl Fn(&mut Matrix<R>)) {
        forward(&mut self.current);
        self.q.iter_mut().for_each(forward);
        self.q_inverse.iter_mut().for_each(inverse);
    }

    pub(crate) fn swap_rows(&mut self, i: usize, k: usize) {
        self.on_rows(|m| m.swap_rows(i, k), |m| m.swap_columns(i, k));
    }

    pub(crate) fn swap_columns(&mut self, j: usize, k: usize) {
        self.on_columns(|m| m.swap_columns(j, k), |m| m.swap_rows(j, k));
    }

    pub(crate) fn scale_row(&mut self, i: usize, unit: &R) {
        if !unit.is_one() {
            self.on_rows(
                |m| m.scale_row(i, unit),
                |m| m.scale_column(i, &R::one().divide_exactly(unit)),
            );
        }
    }

    pub(crate) fn add_row_multiple(&mut self, target: usize, factor: &R, source: usize) {
        if !factor.is_zero() {
            self.on_rows(
                |m| m.add_row_multiple(target, factor, source),
                |m| m.add_column_multiple(source, &factor.negated(), target),
            );
        }
    }

    pub(crate) fn add_column_multiple(&mut self, target: usize, factor: &R, source: usize) {
        if !factor.is_zero() {
            self.on_columns(
                |m| m.add_column_multiple(target, factor, source),
                |m| m.add_row_multiple(source, &factor.negated(), target),
            );
        }
    }

    /// `by` must have a unit determinant.
    pub(crate) fn combine_rows(&mut self, i: usize, k: usize, by: &[[R; 2]; 2]) {
        self.on_rows(
            |m| m.combine_rows(i, k, by),
            |m| m.combine_columns(i, k, &inverse_transpose(by)),
        );
    }

    /// `by` must have a unit determinant.
    pub(crate) fn combine_columns(&mut self, j: usize, k: usize, by: &[[R; 2]; 2]) {
        self.on_columns(
            |m| m.combine_columns(j, k, by),
            |m| m.combine_rows(j, k, &inverse_transpose(by)),
        );
    }

    /// Ends a reduction by row operations: the matrix, and P.
    pub(crate) fn into_row_form(self) -> (Matrix<R>, Option<Matrix<R>>) {
        (self.current, self.p)
    }

    /// Ends a reduction whose matrix is diagonal and sorted by divisibility.
    pub(crate) fn finish(mut self) -> SmithForm<R> {
        let mut invariant_factors = Vec::new();
        for i in 0..self.current.nrows().min(self.current.ncols()) {
            if !self.current[(i, i)].is_zero() {
                self.scale_row(i, &self.current[(i, i)].canonical_unit());
                invariant_factors.push(self.current[(i, i)].clone());
            }
        }
        SmithForm {
            invariant_factors,
            p: self.p,
            q: self.q,
            p_inverse: self.p_inverse,
            q_inverse: self.q_inverse,
        }
    }
}

fn inverse_transpose<R: DvdRing>([[a, b], [c, d]]: &[[R; 2]; 2]) -> [[R; 2]; 2] {
    let determinant = a.times(d).minus(&b.times(c));
    [[d.clone(), c.negated()], [b.negated(), a.clone()]]
        .map(|row| row.map(|x| x.divide_exactly(&determinant)))
}
