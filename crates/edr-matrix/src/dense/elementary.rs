//! Elementary row and column operations, in place. Each panics on an index out of range.

use edr_ring::IntegralDomain;

use crate::Matrix;

impl<R> Matrix<R> {
    /// Exchanges two rows.
    pub fn swap_rows(&mut self, i: usize, k: usize) {
        self.0.swap_rows(i, k);
    }

    /// Exchanges two columns.
    pub fn swap_columns(&mut self, j: usize, k: usize) {
        (0..self.0.nrows).for_each(|i| self.row_mut(i).swap(j, k));
    }

    /// Two different rows, to change.
    #[inline]
    pub fn two_rows_mut(&mut self, i: usize, k: usize) -> [&mut [R]; 2] {
        self.0.two_rows_mut(i, k)
    }
}

impl<R: IntegralDomain> Matrix<R> {
    /// Multiplies row `i` by `factor`.
    pub fn scale_row(&mut self, i: usize, factor: &R) {
        self.row_mut(i).iter_mut().for_each(|x| *x = x.times(factor));
    }

    /// Multiplies column `j` by `factor`.
    pub fn scale_column(&mut self, j: usize, factor: &R) {
        (0..self.0.nrows).for_each(|i| self[(i, j)] = self[(i, j)].times(factor));
    }

    /// Adds `factor` times row `source` to another row, `target`.
    pub fn add_row_multiple(&mut self, target: usize, factor: &R, source: usize) {
        let [target, source] = self.two_rows_mut(target, source);
        target.iter_mut().zip(source).for_each(|(t, s)| add_multiple(t, factor, s));
    }

    /// Adds `factor` times column `source` to another column, `target`.
    pub fn add_column_multiple(&mut self, target: usize, factor: &R, source: usize) {
        self.for_column_pairs(target, source, |t, s| add_multiple(t, factor, s));
    }

    /// Replaces two rows Lᵢ and Lₖ by `a·Lᵢ + b·Lₖ` and `c·Lᵢ + d·Lₖ`, given `[[a, b], [c, d]]`.
    pub fn combine_rows(&mut self, i: usize, k: usize, by: &[[R; 2]; 2]) {
        let [first, second] = self.two_rows_mut(i, k);
        first.iter_mut().zip(second).for_each(|(x, y)| combine(x, y, by));
    }

    /// Replaces two columns Cⱼ and Cₖ by `a·Cⱼ + b·Cₖ` and `c·Cⱼ + d·Cₖ`, given `[[a, b], [c, d]]`.
    pub fn combine_columns(&mut self, j: usize, k: usize, by: &[[R; 2]; 2]) {
        self.for_column_pairs(j, k, |x, y| combine(x, y, by));
    }

    fn for_column_pairs(&mut self, j: usize, k: usize, f: impl Fn(&mut R, &mut R)) {
        for i in 0..self.0.nrows {
            let [x, y] = self.row_mut(i).get_disjoint_mut([j, k]).expect("two different columns");
            f(x, y);
        }
    }
}

fn add_multiple<R: IntegralDomain>(target: &mut R, factor: &R, source: &R) {
    if !source.is_zero() {
        target.add_product(factor, source);
    }
}

fn combine<R: IntegralDomain>(x: &mut R, y: &mut R, by: &[[R; 2]; 2]) {
    if !(x.is_zero() && y.is_zero()) {
        [*x, *y] = by.each_ref().map(|[a, b]| {
            let mut sum = a.times(x);
            sum.add_product(b, y);
            sum
        });
    }
}
