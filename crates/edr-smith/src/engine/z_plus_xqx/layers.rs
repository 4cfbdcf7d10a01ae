//! The invariant factors: those over `Q[x]`, each with the right rational multiplier.
//!
//! The multiplier shows in the lowest term, so it can be found over `Z + xQ[[x]]`, where a series
//! with constant term 1 is a unit. There, let xᵛ be the highest power that divides the matrix.
//! Integer transforms bring the coefficient of xᵛ to its Smith form, whose entries, times xᵛ, are
//! the next lowest terms. They divide their rows and columns with quotients that vanish at 0, and
//! the Schur complement is divisible by a higher power of x. Such a step is a *layer*.

use edr_matrix::polynomial::rational::Qx;
use edr_matrix::{BigInt, Matrix, Result, progress};
use edr_ring::{BigRational, DvdRing, IntegralDomain, Zero};
use num_traits::Signed;

use super::{coefficients, constants};
use crate::{ElementaryDivisorRing, Smith, SmithExt, Transforms};

/// The constant terms of P and of Qᵀ, for some transforms over `Z + xQ[[x]]`.
pub(super) type AtZero = [Matrix<BigInt>; 2];

/// The factors, and the constant terms of the transforms if they are `tracked`.
pub(super) fn factors(matrix: &Matrix<Qx>, tracked: bool) -> Result<(Vec<Qx>, Option<AtZero>)> {
    let valuation = |f: &Qx| f.coefficients().iter().take_while(|c| c.is_zero()).count();
    let mut factors = Qx::smith_form(matrix, Transforms::NONE)?.invariant_factors;
    let (rank, last) = (factors.len(), factors.last().map_or(0, valuation));
    let mut at_zero = tracked.then(|| [matrix.nrows(), matrix.ncols()].map(Matrix::identity));
    let (mut rest, mut done) = (matrix.clone(), 0);
    while done < rank {
        progress::report("layers", done, rank)?;
        let v = valuation(&factors[done]);
        let (lowest, denominator) = coefficients(&rest, v)?;
        let wanted = if tracked || v < last { Transforms::BOTH } else { Transforms::NONE };
        let smith = lowest.smith_with(wanted)?;
        if let Some(at_zero) = &mut at_zero {
            for (t, step) in at_zero.iter_mut().zip([smith.p()?, &smith.q()?.transpose()]) {
                *t = t.block(..done, ..).vstack(&step.try_mul(&t.block(done.., ..))?)?;
            }
        }
        for c in smith.invariant_factors() {
            let term = factors[done].coefficient(v).times(&denominator.clone().into());
            if let Some([p, _]) = at_zero.as_mut().filter(|_| term.is_negative()) {
                p.scale_row(done, &BigInt::from(-1));
            }
            factors[done] =
                factors[done].scaled(&BigRational::from(c.clone()).divide_exactly(&term.abs()));
            done += 1;
        }
        if v < last {
            rest = schur_complement(&rest, &smith, v, last)?;
        }
    }
    Ok((factors, at_zero))
}

/// What is left after the layer of xᵛ, whose coefficient has this Smith form. It is right up to the
/// term in x to the `last`.
fn schur_complement(
    matrix: &Matrix<Qx>,
    smith: &Smith<BigInt>,
    v: usize,
    last: usize,
) -> Result<Matrix<Qx>> {
    let truncated =
        matrix.map(|f| Qx::new(f.coefficients().iter().take(last + 1).cloned().collect()));
    let m = constants(smith.p()?).try_mul(&truncated)?.try_mul(&constants(smith.q()?))?;
    let r = smith.rank();
    let (left, mut right) = (m.block(.., ..r), m.block(.., r..));
    // The rows of the pivots are cleared term by term. Their last term changes nothing in range.
    for power in v + 1..last {
        progress::report("Schur complement", power, last)?;
        for (k, j) in (0..r).flat_map(|k| (0..m.ncols() - r).map(move |j| (k, j))) {
            let term = right[(k, j)].coefficient(power);
            if !term.is_zero() {
                let factor = term.divide_exactly(&left[(k, k)].coefficient(v)).negated();
                (0..m.nrows())
                    .for_each(|i| right[(i, j)].add_shifted(&factor, power - v, &left[(i, k)]));
            }
        }
    }
    Ok(right.block(r.., ..))
}
