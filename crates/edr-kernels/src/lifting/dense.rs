//! The step of lifting on a dense matrix, whose first r columns are B. The residual is itself kept in
//! base p, so no step touches a big integer.

use std::ops::Range;

use edr_ring::BigInt;

use super::expansion::Expansion;
use crate::float::digits::push_digits;
use crate::float::gemm::{Left, Packed};
use crate::float::gemv::Narrow;
use crate::float::modulus::{EXACT_TERMS, MODULUS_LIMIT, Modulus, small_value, vectorized};
use crate::lifting::Lifting;
use crate::{Array, cost};

/// Up to so many right-hand sides cost less than the memory traffic of a matrix in `f64`.
const NARROW_ROWS: usize = 12;

/// A residual of this size, with `digit·A`, stays in the range that is reduced exactly.
const FED_WHOLE: f64 = (1_u64 << 40) as f64;

/// The bound on p that keeps `digit·A` under 2⁵², for r rows with entries of so many bits.
pub(crate) fn prime_limit(r: usize, entry_bits: u64) -> u32 {
    if entry_bits + u64::from(r.next_power_of_two().ilog2()) <= 30 {
        return MODULUS_LIMIT;
    }
    ((1_u64 << 54) / r as u64).isqrt().min(MODULUS_LIMIT.into()) as u32
}

enum Factor {
    Narrow(Narrow),
    Packed(Packed, (usize, usize)),
}

impl Factor {
    fn new(matrix: &Array<f32>, sign: f64, rows: usize) -> Self {
        if rows <= NARROW_ROWS {
            return Self::Narrow(Narrow::new(matrix, sign));
        }
        Self::Packed(Packed::new(matrix.shape(), sign, |l| matrix.row(l)), matrix.shape())
    }

    fn add_product(&self, left: &[f64], c: &mut [f64], modulus: Option<Modulus>) {
        match self {
            Self::Narrow(narrow) => narrow.add_product(left, c, modulus),
            Self::Packed(packed, (depth, width)) => {
                packed.add_product(Left::Apart(left, *depth), c, *width, 0, modulus)
            }
        }
    }
}

/// A and B⁻¹, laid out for a given number of right-hand sides.
pub(crate) struct System {
    pub(crate) prime: Modulus,
    pub(crate) rank: usize,
    width: usize,
    /// The digits of an entry of A that are held densely.
    depth: usize,
    inverse: Factor,
    negated: Factor,
    /// Each column with outliers, and where its high residual digits lie in a row's tail.
    tails: Vec<(usize, Range<usize>)>,
    /// The row, tail position and high digits of each outlier.
    outliers: Vec<(usize, usize, Vec<f32>)>,
}

impl System {
    /// `matrix` has `width` columns; `rows` is the number of right-hand sides to come.
    pub(crate) fn new(
        prime: Modulus,
        inverse: &Array<f32>,
        matrix: Expansion,
        width: usize,
        rows: usize,
    ) -> Self {
        let mut lengths = vec![0; width];
        matrix
            .outliers
            .iter()
            .for_each(|x| lengths[x.column] = lengths[x.column].max(x.digits.len()));
        let starts: Vec<usize> = lengths
            .iter()
            .scan(0, |end, length| Some(std::mem::replace(end, *end + length)))
            .collect();
        Self {
            prime,
            rank: inverse.nrows,
            width,
            depth: matrix.dense.ncols / width,
            inverse: Factor::new(inverse, 1.0, rows),
            negated: Factor::new(&matrix.dense, -1.0, rows),
            tails: (0..width)
                .filter(|&j| lengths[j] > 0)
                .map(|j| (j, starts[j]..starts[j] + lengths[j]))
                .collect(),
            outliers: matrix
                .outliers
                .into_iter()
                .map(|x| (x.row, starts[x.column], x.digits))
                .collect(),
        }
    }

    /// Of one step for so many right-hand sides. A few cost what reading the matrices does.
    pub(crate) fn step_cost(&self, rows: usize) -> usize {
        cost::multiply_adds((rows + 6) * self.rank * (self.rank + self.depth * self.width)) + 300
    }

    fn tail_length(&self) -> usize {
        self.tails.last().map_or(0, |(_, range)| range.end)
    }
}

/// The lifting of some right-hand sides.
pub(crate) struct DenseLifting<'a> {
    system: &'a System,
    feed: Feed,
    /// For each right-hand side, digit after digit, each across the columns.
    residual: Vec<f64>,
    tails: Vec<f64>,
    head: Vec<f64>,
    digit: Vec<f64>,
    steps: usize,
}

impl<'a> DenseLifting<'a> {
    /// Starts on `scale` times the matrix of `rows` right-hand sides with these entries.
    pub(crate) fn new<'b>(
        system: &'a System,
        rows: usize,
        scale: &BigInt,
        entry: impl Fn(usize, usize) -> &'b BigInt,
    ) -> Self {
        let stride = system.depth * system.width;
        let entries = (0..rows).flat_map(|i| (0..system.width).map(move |j| (i, j)));
        let (mut residual, short_scale) = (vec![0.0; rows * stride], small_value(scale));
        // A short product goes into the residual whole.
        let long =
            entries.map(|(i, j)| (i * stride + j, entry(i, j))).filter(
                |&(at, x)| match short_scale.zip(small_value(x)).map(|(scale, x)| scale * x) {
                    Some(product) if product.abs() < FED_WHOLE => {
                        residual[at] = product;
                        false
                    }
                    _ => true,
                },
            );
        Self {
            system,
            feed: Feed::new(system.prime, scale, long),
            residual,
            tails: vec![0.0; rows * system.tail_length()],
            head: vec![0.0; rows * system.rank],
            digit: vec![0.0; rows * system.rank],
            steps: 0,
        }
    }

    #[inline(always)]
    fn step_tails(&mut self) {
        let System { prime, rank, width, depth, .. } = *self.system;
        let tails = self.tails.chunks_mut(self.system.tail_length().max(1));
        for ((tail, digit), residual) in
            tails.zip(self.digit.chunks(rank)).zip(self.residual.chunks_mut(depth * width))
        {
            for (row, start, digits) in &self.system.outliers {
                let factor = digit[*row];
                tail[*start..]
                    .iter_mut()
                    .zip(digits)
                    .for_each(|(x, &y)| *x -= factor * f64::from(y));
            }
            for (column, range) in &self.system.tails {
                residual[(depth - 1) * width + column] += prime.reduce(tail[range.start]);
                divide(&mut tail[range.clone()], 1, prime);
            }
        }
    }
}

impl Lifting for DenseLifting<'_> {
    /// Of the equations past B, it does not tell which fails.
    fn step(&mut self) -> Result<&[f64], usize> {
        let System { prime, rank, width, depth, .. } = *self.system;
        self.feed.add(self.steps, &mut self.residual);
        self.steps += 1;
        vectorized(
            #[inline(always)]
            || {
                for (head, residual) in
                    self.head.chunks_mut(rank).zip(self.residual.chunks(depth * width))
                {
                    head.iter_mut().zip(residual).for_each(|(head, &x)| *head = prime.reduce(x));
                }
            },
        );
        self.digit.fill(0.0);
        self.system.inverse.add_product(&self.head, &mut self.digit, Some(prime));
        self.system.negated.add_product(&self.digit, &mut self.residual, None);
        let exact = vectorized(
            #[inline(always)]
            || {
                let mut exact = true;
                for residual in self.residual.chunks_mut(depth * width) {
                    exact &= divide(residual, width, prime);
                }
                self.step_tails();
                exact
            },
        );
        if exact { Ok(&self.digit) } else { Err(rank) }
    }

    fn is_exact(&self) -> bool {
        self.steps >= self.feed.length && self.residual.iter().chain(&self.tails).all(|&x| x == 0.0)
    }
}

/// Divides by p the `width` numbers whose digits are interleaved in `digits`, passing carries one
/// place so that digits stay small. Says whether the divisions were exact.
#[inline(always)]
fn divide(digits: &mut [f64], width: usize, prime: Modulus) -> bool {
    let mut exact = true;
    for &x in &digits[..width] {
        exact &= prime.reduce(x) == 0.0;
    }
    let top = digits.len() - width;
    for at in 0..top {
        digits[at] = prime.div_rem(digits[at]).0 + prime.reduce(digits[at + width]);
    }
    for x in &mut digits[top..] {
        *x = prime.div_rem(*x).0;
    }
    exact
}

/// The right-hand side, added to the residual a digit a step so that a long one costs no more.
struct Feed {
    scale: Vec<f32>,
    digits: Vec<f32>,
    /// Each nonzero entry: its place in the residual, its digits, and whether they await `scale`.
    entries: Vec<(usize, Range<usize>, bool)>,
    length: usize,
}

impl Feed {
    fn new<'a>(
        prime: Modulus,
        scale: &BigInt,
        entries: impl Iterator<Item = (usize, &'a BigInt)>,
    ) -> Self {
        let mut feed =
            Self { scale: Vec::new(), digits: Vec::new(), entries: Vec::new(), length: 0 };
        push_digits(scale, prime, &mut feed.scale);
        for (at, x) in entries.filter(|(_, x)| x.bits() > 0) {
            let start = feed.digits.len();
            // A digit of the product is a sum over the digits of x, which must stay exact.
            let short = (x.bits() as f64) < (EXACT_TERMS / 4) as f64 * prime.bits();
            let deferred = short && feed.scale != [1.0];
            if deferred {
                push_digits(x, prime, &mut feed.digits);
            } else {
                push_digits(&(x * scale), prime, &mut feed.digits);
            }
            let length =
                feed.digits.len() - start + if deferred { feed.scale.len() - 1 } else { 0 };
            feed.length = feed.length.max(length);
            feed.entries.push((at, start..feed.digits.len(), deferred));
        }
        feed
    }

    fn add(&mut self, step: usize, residual: &mut [f64]) {
        self.entries.retain(|(at, range, deferred)| {
            let digits = &self.digits[range.clone()];
            if !deferred {
                residual[*at] += f64::from(digits[step]);
                return step + 1 < digits.len();
            }
            let first = (step + 1).saturating_sub(self.scale.len());
            let terms = digits[first..].iter().zip(self.scale[..=step - first].iter().rev());
            residual[*at] += terms.map(|(&x, &y)| f64::from(x) * f64::from(y)).sum::<f64>();
            step + 2 < digits.len() + self.scale.len()
        });
    }
}
