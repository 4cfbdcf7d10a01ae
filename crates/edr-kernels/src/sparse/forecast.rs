//! What a Schur complement will be like, from a few random combinations of its lines in floating
//! point. Nothing here is proven, and no answer depends on it.

use edr_ring::BigInt;
use fastrand::Rng;
use num_traits::ToPrimitive;

use crate::float::modulus::vectorized;
use crate::rows::Rows;
use crate::sparse::pivots::{Pivot, outside, transposed};

pub const LANES: usize = 8;

/// An entry of each of several vectors.
pub type Lanes = [f64; LANES];

/// The bits of the weights in a random combination.
const WEIGHT_BITS: u32 = 4;

/// Values are scaled down by so many bits whenever one passes them.
const RESCALE_BITS: i32 = 500;

/// The complement of triangular `pivots` on these rows and columns.
pub struct Complement {
    matrix: Rows<f64>,
    pub pivots: Vec<Pivot>,
    /// The entry of each pivot.
    diagonal: Vec<f64>,
    pub rows: Vec<u32>,
    pub cols: Vec<u32>,
}

impl Complement {
    pub fn transposed(&self) -> Self {
        let pivots = transposed(&self.pivots);
        let (rows, cols) = (self.cols.clone(), self.rows.clone());
        let diagonal = self.diagonal.iter().rev().copied().collect();
        Self { matrix: self.matrix.transpose(), pivots, diagonal, rows, cols }
    }

    /// Random combinations of the rows, and the bits that they were scaled down by.
    pub fn combinations(&self, seed: u64) -> (Vec<Lanes>, f64) {
        let (mut rng, most) = (Rng::with_seed(seed), 1 << WEIGHT_BITS);
        let weights =
            || rng.u64(..).to_le_bytes().map(|x| f64::from(x % (2 * most)) - f64::from(most));
        self.combine(self.rows.iter().copied().zip(std::iter::repeat_with(weights)))
    }

    /// Adds multiples of row `i`.
    #[inline(always)]
    fn add(&self, values: &mut [Lanes], i: u32, weights: Lanes) {
        for (j, &x) in self.matrix.row(i as usize) {
            values[j].iter_mut().zip(weights).for_each(|(value, weight)| *value += weight * x);
        }
    }

    fn combine(&self, weighted: impl Iterator<Item = (u32, Lanes)>) -> (Vec<Lanes>, f64) {
        let (mut values, mut scale) = (vec![[0.0; LANES]; self.matrix.ncols], 0.0);
        vectorized(
            #[inline(always)]
            || {
                for (i, weights) in weighted {
                    self.add(&mut values, i, weights);
                }
                for (&Pivot { row, col }, pivot) in self.pivots.iter().zip(&self.diagonal) {
                    let size = largest(&values[col as usize]);
                    if size > 2_f64.powi(RESCALE_BITS) && size.is_finite() {
                        values
                            .as_flattened_mut()
                            .iter_mut()
                            .for_each(|x| *x *= 0.5_f64.powi(RESCALE_BITS));
                        scale += f64::from(RESCALE_BITS);
                    }
                    if size != 0.0 {
                        let weights = values[col as usize].map(|x| -x / pivot);
                        self.add(&mut values, row, weights);
                    }
                }
            },
        );
        (self.cols.iter().map(|&j| values[j as usize]).collect(), scale)
    }
}

#[inline(always)]
pub fn largest(lanes: &Lanes) -> f64 {
    lanes.iter().fold(0.0, |most, x| x.abs().max(most))
}

pub struct Forecast {
    /// Transposed, if that leaves it with fewer nonzero columns.
    pub complement: Complement,
    pub is_transposed: bool,
    /// Its nonzero rows and columns.
    pub shape: (usize, usize),
    /// The share of the entries there that are not zero.
    pub density: f64,
    /// The typical length of the longest entry of a column.
    pub bits: f64,
    /// Whether the combinations are small enough to be exact.
    pub is_exact: bool,
}

impl Forecast {
    /// For a matrix of integers.
    pub fn of_integers(matrix: &Rows<BigInt>, pivots: &[Pivot]) -> Self {
        Self::new(matrix.map(|x| x.to_f64().unwrap_or(f64::INFINITY)), pivots)
    }

    pub fn new(matrix: Rows<f64>, pivots: &[Pivot]) -> Self {
        let [rows, cols] = outside(pivots, matrix.shape());
        let is_finite = matrix.values.iter().all(|x| x.abs() < 2_f64.powi(RESCALE_BITS));
        let diagonal =
            pivots.iter().map(|at| *matrix.at(at.row as usize, at.col as usize)).collect();
        let straight = Complement { matrix, pivots: pivots.to_vec(), diagonal, rows, cols };
        let (mut sides, mut is_exact, mut bits) = (Vec::new(), is_finite, 0.0);
        for complement in [straight.transposed(), straight] {
            let (values, scale) = complement.combinations(0);
            let sizes: Vec<_> = values.iter().map(largest).filter(|&size| size != 0.0).collect();
            is_exact &= scale == 0.0 && sizes.iter().all(|&size| size < 2_f64.powi(50));
            // The exponent of each is its logarithm, and the same on every machine.
            let total: f64 = sizes.iter().map(|size| (size.to_bits() >> 52) as f64 - 1023.0).sum();
            bits = total / sizes.len().max(1) as f64 + scale - f64::from(WEIGHT_BITS);
            sides.push((sizes.len(), complement));
        }
        sides.iter_mut().filter(|_| !is_exact).for_each(|side| side.0 = side.1.cols.len());
        let is_transposed = sides[0].0 < sides[1].0;
        let (width, complement) = sides.swap_remove(usize::from(!is_transposed));
        let shape = (sides[0].0, width);
        let density = density(&complement, shape);
        let bits = if is_finite { bits.max(1.0) } else { f64::INFINITY };
        Self { complement, is_transposed, shape, density, bits, is_exact }
    }

    /// A lower bound on the corank of the matrix: the zero lines on the side with fewer of them.
    pub fn corank(&self) -> usize {
        self.complement.rows.len().min(self.complement.cols.len()) - self.shape.1
    }

    pub fn nnz(&self) -> f64 {
        self.density * self.shape.0 as f64 * self.shape.1 as f64
    }
}

/// From a sample of the rows.
fn density(complement: &Complement, (m, n): (usize, usize)) -> f64 {
    const BATCHES: usize = 3;
    if m == 0 || n == 0 {
        return 0.0;
    }
    let (rows, mut rng) = (&complement.rows, Rng::with_seed(0));
    let batch = |_| {
        let unit = |lane| std::array::from_fn(|k| f64::from(k == lane));
        let sample = (0..LANES).map(|lane| (rows[rng.usize(..rows.len())], unit(lane)));
        complement.combine(sample).0.as_flattened().iter().filter(|&&x| x != 0.0).count()
    };
    let mean = (0..BATCHES).map(batch).sum::<usize>() as f64 / (BATCHES * LANES) as f64;
    (mean * rows.len() as f64 / (m as f64 * n as f64)).min(1.0)
}
