//! Seeded random elements and matrices.

use std::ops::RangeInclusive;

use edr_smith::Matrix;

use super::Checks;
use super::rings::Ring;
use crate::Outcome;

pub(super) struct Random<R> {
    rng: fastrand::Rng,
    seed: u64,
    span: Vec<R>,
}

/// Checks `property` once for each seed below `seeds`.
pub(super) fn for_seeds<R: Ring>(
    checks: &mut Checks,
    name: &str,
    seeds: u64,
    property: fn(&mut Random<R>) -> Outcome,
) {
    for seed in 0..seeds {
        checks.check(format_args!("{name} over {}, seed {seed}", R::ring_name()), || {
            let span = R::SPAN.iter().map(|text| R::parse(text)).collect::<Result<_, _>>()?;
            property(&mut Random { rng: fastrand::Rng::with_seed(seed), seed, span })
        });
    }
}

impl<R: Ring> Random<R> {
    pub(super) fn size(&mut self, range: RangeInclusive<usize>) -> usize {
        // Drawn as a u32, so that every platform sees the same cases.
        self.rng.u32(*range.start() as u32..=*range.end() as u32) as usize
    }

    pub(super) fn element(&mut self) -> R {
        let mut sum = R::zero();
        for term in &self.span {
            sum.add_product(term, &R::from_integer(self.rng.i64(-2..=2)));
        }
        sum
    }

    /// Products from a short list, so that two of them often share a factor.
    pub(super) fn orders(&mut self, count: usize) -> Vec<R> {
        let last = self.span[self.span.len() - 1].clone();
        let factors = [R::from_integer(-2), R::one().plus(&last), last, R::one()];
        let mut order = |_| match self.size(0..=5) {
            0 => R::zero(),
            _ => factors[self.size(0..=3)].times(&factors[self.size(0..=3)]),
        };
        (0..count).map(&mut order).collect()
    }

    pub(super) fn dense(&mut self, nrows: usize, ncols: usize) -> Matrix<R> {
        Matrix::from_fn(nrows, ncols, |_, _| self.element())
    }

    /// A product of a few elementary matrices.
    pub(super) fn unimodular(&mut self, n: usize) -> Matrix<R> {
        let mut m = Matrix::identity(n);
        for step in 0..if n > 1 { n + 1 } else { 0 } {
            let i = self.size(0..=n - 1);
            let k = (i + self.size(1..=n - 1)) % n;
            m.add_row_multiple(i, &if step % 3 == 0 { self.element() } else { R::one() }, k);
            m.swap_rows(i, self.size(0..=n - 1));
        }
        m
    }

    /// A matrix equivalent to `matrix`.
    pub(super) fn scrambled(&mut self, matrix: &Matrix<R>) -> Matrix<R> {
        self.unimodular(matrix.nrows()) * matrix * self.unimodular(matrix.ncols())
    }

    /// A matrix with sides of at most 5. Any twelve seeds in a row cover every kind.
    pub(super) fn matrix(&mut self) -> Matrix<R> {
        let (m, n) = (self.size(2..=5), self.size(2..=5));
        match self.seed % 12 {
            0 => Matrix::zeros(0, n - 2),
            1 => Matrix::zeros(m, 0),
            2 => Matrix::zeros(m, n),
            3 => self.dense(1, n),
            4 => self.dense(m, 1),
            5 => Matrix::from_diagonal(m, n, &self.orders(5)),
            6 => self.dense(m, m.min(n) - 1) * self.dense(m.min(n) - 1, n),
            7..=9 => {
                let diagonal = Matrix::from_diagonal(m, n, &self.orders(5));
                self.scrambled(&diagonal)
            }
            _ => self.dense(m, n),
        }
    }
}
