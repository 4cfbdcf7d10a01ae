//! Cholesky's factorisation in floating point: sparse, then dense.

use super::arithmetic::Arithmetic;
use super::markowitz::{Plan, factor};
use crate::float::cholesky;
use crate::progress::Reporter;
use crate::rows::Rows;
use crate::{Result, cost, memory, parameters, threads};

struct Floats;

impl Arithmetic for Floats {
    type Value = f64;
    type Factor = f64;

    fn is_pivot(&self, x: &f64, on_diagonal: bool) -> bool {
        on_diagonal && *x > 0.0
    }

    fn scales(&self, pivot: &f64) -> [f64; 2] {
        [pivot.sqrt().recip(); 2]
    }

    #[inline]
    fn negated(&self, x: &f64) -> f64 {
        -x
    }

    #[inline]
    fn add_product(&self, sum: &mut f64, factor: &f64, x: &f64) {
        *sum += factor * x;
    }

    /// Fill that decays is dropped far under the rounding error, before it is subnormal and slow.
    #[inline]
    fn times(&self, factor: &f64, x: &f64) -> f64 {
        if (factor * x).abs() < 1e-40 { 0.0 } else { factor * x }
    }
}

/// At least log₂ of the product of the computed pivots of `g + shift·I`, if all are positive. The
/// matrix is symmetric, and has every diagonal entry.
pub(crate) fn determinant_bits(g: &Rows<f64>, shift: f64) -> Result<Option<f64>> {
    // The dense kernel works on one triangle.
    let plan = Plan { dense_speedup: 2 * parameters().dense_speedup, triangles: false };
    let factors = factor(g, |i, j, &x| if i == j { x + shift } else { x }, &Floats, plan)?;
    let (mut pivots, n) = (factors.diagonal, factors.rest.nrows());
    if factors.rest_ids[0] != factors.rest_ids[1] || pivots.len() + n < g.nrows() {
        return Ok(None);
    }
    memory::require(memory::array::<[f32; 3]>(n, n))?;
    let mut tail = vec![0.0; n * n];
    factors.rest.triplets().for_each(|(i, j, &x)| tail[i * n + j] = x);
    drop(factors.rest);
    if n > 0 {
        threads::in_pool(cost::multiply_adds(n * n * n), || {
            cholesky::factor(&mut tail, n, 0, &Reporter::current())
        })?;
        pivots.extend(tail.iter().step_by(n + 1).map(|root| root * root));
    }
    // The margin is far over the rounding of each logarithm and of their sum.
    Ok(Some(pivots.iter().map(|pivot| pivot.log2() + 1e-6).sum())
        .filter(|bits: &f64| bits.is_finite()))
}
