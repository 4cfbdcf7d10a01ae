//! A polynomial matrix under elementary operations, with the transforms that record them.

use edr_matrix::Matrix;
use edr_ring::{Field, Polynomial, Zero};

use crate::polynomial::PolyMatrix;
use crate::{SmithForm, Transforms};

/// The transform of one side, and the transpose of its inverse: both change by row operations.
struct Side<K> {
    forward: Option<PolyMatrix<K>>,
    backward: Option<PolyMatrix<K>>,
}

impl<K: Field> Side<K> {
    fn new(order: usize, forward: bool, backward: bool) -> Self {
        let start = |wanted: bool| wanted.then(|| Matrix::identity(order));
        Self { forward: start(forward), backward: start(backward) }
    }

    fn swap(&mut self, i: usize, k: usize) {
        self.forward.iter_mut().chain(&mut self.backward).for_each(|m| m.swap_rows(i, k));
    }

    fn add_multiple(&mut self, target: usize, factor: &Polynomial<K>, source: usize) {
        self.forward.iter_mut().for_each(|m| m.add_row_multiple(target, factor, source));
        self.backward.iter_mut().for_each(|m| m.add_row_multiple(source, &-factor, target));
    }
}

pub(super) struct Tracked<K> {
    pub(super) current: PolyMatrix<K>,
    /// Whether the rows were swapped an odd number of times.
    pub(super) odd: bool,
    /// P, and Q transposed.
    rows: Side<K>,
    columns: Side<K>,
}

impl<K: Field> Tracked<K> {
    pub(super) fn new(matrix: PolyMatrix<K>, wanted: Transforms) -> Self {
        let has = |kind| wanted.contains(kind);
        Self {
            rows: Side::new(matrix.nrows(), has(Transforms::P), has(Transforms::P_INVERSE)),
            columns: Side::new(matrix.ncols(), has(Transforms::Q), has(Transforms::Q_INVERSE)),
            current: matrix,
            odd: false,
        }
    }

    /// Applies the row operations to `companion` too, in the place of the row transform.
    pub(super) fn beside(matrix: PolyMatrix<K>, companion: PolyMatrix<K>) -> Self {
        let rows = Side { forward: Some(companion), backward: None };
        Self { rows, ..Self::new(matrix, Transforms::NONE) }
    }

    /// The rows of that companion, from `first` on.
    pub(super) fn rows_beside(self, first: usize) -> PolyMatrix<K> {
        self.rows.forward.expect("made by `beside`").block(first.., ..)
    }

    /// Turns columns into rows, so that row operations reach them.
    pub(super) fn transpose(&mut self) {
        self.current = self.current.transpose();
        std::mem::swap(&mut self.rows, &mut self.columns);
    }

    /// Runs row operations that are steered by the row transform, if there is one.
    pub(super) fn on_row_transform<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        std::mem::swap(&mut self.current, self.rows.forward.as_mut()?);
        let result = work(self);
        std::mem::swap(&mut self.current, self.rows.forward.as_mut()?);
        Some(result)
    }

    pub(super) fn swap_rows(&mut self, i: usize, k: usize) {
        self.current.swap_rows(i, k);
        self.rows.swap(i, k);
        self.odd ^= i != k;
    }

    pub(super) fn swap_columns(&mut self, j: usize, k: usize) {
        self.current.swap_columns(j, k);
        self.columns.swap(j, k);
    }

    /// Scales row `i` so that its entry in `column` is monic.
    pub(super) fn make_monic(&mut self, i: usize, column: usize) {
        let leading = self.current[(i, column)].leading_coefficient().filter(|c| !c.is_one());
        let Some(leading) = leading.cloned() else { return };
        let inverse = Polynomial::constant(leading.canonical_unit());
        self.current.scale_row(i, &inverse);
        self.rows.forward.iter_mut().for_each(|m| m.scale_row(i, &inverse));
        self.rows.backward.iter_mut().for_each(|m| m.scale_row(i, &leading.clone().into()));
    }

    /// Cancels the leading term of entry `(target, column)` with a multiple of row `source`,
    /// whose entry in that column has no higher degree.
    pub(super) fn cancel(&mut self, target: usize, source: usize, column: usize) {
        let [a, b] = [target, source].map(|i| self.current[(i, column)].coefficients());
        let (shift, ratio) = (a.len() - b.len(), a[a.len() - 1].divide_exactly(&b[b.len() - 1]));
        let add = |m: &mut PolyMatrix<K>, target, factor: &K, source| {
            let [target, source] = m.two_rows_mut(target, source);
            target.iter_mut().zip(source).for_each(|(t, s)| t.add_shifted(factor, shift, s));
        };
        for m in self.rows.forward.iter_mut().chain([&mut self.current]) {
            add(m, target, &ratio.negated(), source);
        }
        self.rows.backward.iter_mut().for_each(|m| add(m, source, &ratio, target));
    }

    pub(super) fn add_row_multiple(
        &mut self,
        target: usize,
        factor: &Polynomial<K>,
        source: usize,
    ) {
        self.current.add_row_multiple(target, factor, source);
        self.rows.add_multiple(target, factor, source);
    }

    pub(super) fn add_column_multiple(
        &mut self,
        target: usize,
        factor: &Polynomial<K>,
        source: usize,
    ) {
        if !factor.is_zero() {
            self.current.add_column_multiple(target, factor, source);
            self.columns.add_multiple(target, factor, source);
        }
    }

    /// The first `rank` diagonal entries, and the `wanted` transforms.
    pub(super) fn finish(self, rank: usize, wanted: Transforms) -> SmithForm<Polynomial<K>> {
        SmithForm {
            invariant_factors: (0..rank).map(|i| self.current[(i, i)].clone()).collect(),
            p: self.rows.forward.filter(|_| wanted.contains(Transforms::P)),
            q: self
                .columns
                .forward
                .filter(|_| wanted.contains(Transforms::Q))
                .map(|m| m.transpose()),
            p_inverse: self.rows.backward.map(|m| m.transpose()),
            q_inverse: self.columns.backward,
        }
    }
}
