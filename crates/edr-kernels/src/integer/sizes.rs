//! The lengths of the entries of an integer matrix, and what each method would cost on them.

use std::sync::OnceLock;

use edr_ring::BigInt;

use crate::cost::PRIME_BITS;
use crate::float::cramer;
use crate::permutation::order_by;
use crate::{Array, cost, parameters, threads};

/// The number of nonzero entries of a row or column, their bits in all, and the most of one.
#[derive(Clone, Copy, Debug, Default)]
struct Line {
    entries: u64,
    bits: u64,
    longest: u64,
}

impl Line {
    #[inline]
    fn with(self, x: &BigInt) -> Self {
        let bits = x.bits();
        Self {
            entries: self.entries + bits.min(1),
            bits: self.bits + bits,
            longest: self.longest.max(bits),
        }
    }
}

/// An integer matrix with the sizes of its lines.
#[derive(Debug)]
pub struct Sizes<'a> {
    pub matrix: &'a Array<BigInt>,
    rows: Vec<Line>,
    columns: OnceLock<Vec<Line>>,
}

impl<'a> Sizes<'a> {
    pub fn new(matrix: &'a Array<BigInt>) -> Self {
        let row = |i| matrix.row(i).iter().fold(Line::default(), Line::with);
        let rows = threads::map(matrix.nrows, matrix.entries.len() / 2, row);
        Self { matrix, rows, columns: OnceLock::new() }
    }

    fn side(&self) -> usize {
        self.matrix.nrows.min(self.matrix.ncols)
    }

    /// The mean bits of an entry.
    pub fn mean_bits(&self) -> f64 {
        self.rows.iter().map(|row| row.bits as f64).sum::<f64>()
            / self.matrix.entries.len().max(1) as f64
    }

    /// The rows with the fewest entries first, and of those the shortest. A triangular matrix is
    /// then taken from its tip, and a long entry last. Rows that are much alike keep their order,
    /// which is the right one for a product of triangular matrices.
    pub fn sparsest_rows(&self) -> Vec<usize> {
        let (m, n) = self.matrix.shape();
        let lengths = || self.rows.iter().map(|row| row.bits);
        let (shortest, longest) = (lengths().min().unwrap_or(0), lengths().max().unwrap_or(0));
        let is_full = 4 * self.rows.iter().map(|row| row.entries).sum::<u64>() > 3 * (m * n) as u64;
        let is_even = longest <= 3 * shortest + 16 * n as u64;
        let key = |line: &Line| {
            (line.entries * u64::from(!is_full)) << 40
                | (line.bits * u64::from(!is_even)).min((1 << 40) - 1)
        };
        order_by(m, &|i| key(&self.rows[i]))
    }

    /// The rows and the columns with the fewest bits first, so that long entries are not pivots
    /// until the end.
    pub fn shortest_lines(&self) -> [Vec<usize>; 2] {
        [&self.rows[..], self.columns()].map(|lines| order_by(lines.len(), &|i| lines[i].bits))
    }

    fn columns(&self) -> &[Line] {
        self.columns.get_or_init(|| {
            let mut columns = vec![Line::default(); self.matrix.ncols];
            for row in self.matrix.rows() {
                columns.iter_mut().zip(row).for_each(|(column, x)| *column = column.with(x));
            }
            columns
        })
    }

    /// About log₂ of a maximal minor of a matrix of these sizes with no structure.
    pub fn minor_bits(&self) -> f64 {
        let (side, mean) = (self.side() as f64, self.mean_bits());
        let even = side * (mean + side.max(1.0).log2() / 2.0);
        let longest = self.rows.iter().map(|row| row.longest).max().unwrap_or(0) as f64;
        if longest < 2.0 * mean + 32.0 {
            return even;
        }
        // Each line gives a term one entry at most, so a long line counts once.
        let bound = |lines: &[Line]| {
            let mut lengths: Vec<u64> = lines.iter().map(|line| line.longest).collect();
            lengths.sort_unstable();
            lengths.iter().rev().take(self.side()).sum::<u64>() as f64
        };
        even.max(bound(&self.rows).min(bound(self.columns())))
    }

    /// Of one elimination modulo a prime and one exact solve, which is the least that the modular
    /// methods do.
    pub fn modular_cost(&self) -> f64 {
        let (side, mean, bits) = (self.side() as f64, self.mean_bits(), self.minor_bits());
        let elimination = 2e4 + self.matrix.entries.len() as f64 * (10.0 + 0.03 * side);
        let by_primes = bits / PRIME_BITS * cramer::cost_of_a_prime(side, 1.0, side * side * mean)
            + cramer::cost_of_combining(1.0, bits);
        elimination + cost::lifting(side, mean, bits).min(by_primes)
    }

    /// Of Bareiss's elimination on the [`shortest_lines`](Self::shortest_lines), or infinity if that
    /// is plainly over `budget`. After k pivots, an entry is as long as it was and they were together.
    pub fn fraction_free_cost(&self, budget: f64) -> f64 {
        self.solving_cost(0.0, 0.0, budget)
    }

    /// Likewise with so many `targets`, whose solutions have numerators of so many `bits`.
    pub fn solving_cost(&self, targets: f64, bits: f64, budget: f64) -> f64 {
        self.elimination_cost(false, budget, |products, minor, left| {
            let each = if minor < parameters().two_adic_bits as f64 { 3.0 } else { 1.1 };
            each * products * (1.0 + targets / left)
                + targets * (left + 4.0) * cost::product(minor, bits) / 2.0
        })
    }

    /// Likewise of the Hermite form by insertion, if there is no structure: more products, and a gcd for each pivot.
    pub fn insertion_cost(&self, budget: f64) -> f64 {
        let step = |products, minor, _| 5.0 * products + cost::gcd(minor);
        self.elimination_cost(true, budget, step)
    }

    /// The sum over the pivots of `step` of: the cost of a product for each entry that is left, the
    /// bits of the pivot, and the number of columns left. The columns may be taken `in_order`.
    fn elimination_cost(
        &self,
        in_order: bool,
        budget: f64,
        step: impl Fn(f64, f64, f64) -> f64,
    ) -> f64 {
        let ((m, n), side) = (self.matrix.shape(), self.side());
        if (m * n * side) as f64 * cost::product(0.0, 0.0) > budget {
            return f64::INFINITY;
        }
        let [rows, columns] =
            if in_order { [self.sparsest_rows(), (0..n).collect()] } else { self.shortest_lines() };
        // The bits of the entries that each pivot is the last to meet, their number, and the most.
        let mut borders = vec![(0.0, 0.0, 0.0_f64); side];
        for (i, j) in (0..m).flat_map(|i| (0..n).map(move |j| (i, j))) {
            let length = self.matrix[(rows[i], columns[j])].bits() as f64;
            let (bits, count, _) = &mut borders[i.min(j)];
            (*bits, *count) = (*bits + length, *count + 1.0);
            // A leading minor is as long as the longest entry that it adds makes it.
            if let Some((.., added)) = borders.get_mut(i.max(j)) {
                *added = added.max(length);
            }
        }
        let (mut bits, mut count) =
            borders.iter().fold((0.0, 0.0), |sum, b| (sum.0 + b.0, sum.1 + b.1));
        let (mut minor, mut total) = (0.0, 0.0);
        for (k, border) in borders[..side.saturating_sub(1)].iter().enumerate() {
            (bits, count, minor) = (bits - border.0, count - border.1, minor + border.2 + 1.0);
            let products = count * cost::product(minor - border.2 + bits / count, minor);
            total += step(products, minor, (n - k - 1) as f64);
        }
        total
    }
}
