//! Transforms over `Q[x]`, from those modulo primes with the product N.
//!
//! `M·Q = P⁻¹·D`, `Q·Q⁻¹ = I` and `P·P⁻¹ = I` hold modulo N. With denominators cleared each is an
//! identity between integers, so it holds exactly once N is larger than they can be.
//!
//! With full row rank the first two are proof enough, as D is known to be the Smith form. Then P,
//! which is by far the largest, is solved for afterwards and only if it is wanted.

use std::ops::ControlFlow;

use edr_matrix::polynomial::rational::{
    Cleared, Qx, in_lowest_terms, lengths, lift_solution, lift_together, more_than, residues,
    shaped,
};
use edr_matrix::{Matrix, Result};
use edr_ring::Polynomial;
use edr_ring::multimodular::{Crt, Image, Scaled};

use super::invariant_factors;
use crate::engine::polynomial::{elimination, hermite};
use crate::{SmithForm, Transforms};

/// Turns a Smith form modulo a prime into another, or passes the prime over.
type Adjustment<'a> =
    &'a (dyn Fn(SmithForm<Polynomial<Image>>) -> Option<SmithForm<Polynomial<Image>>> + Sync);

pub(crate) fn smith(matrix: &Matrix<Qx>, wanted: Transforms) -> Result<SmithForm<Qx>> {
    let factors = invariant_factors(matrix)?;
    if wanted == Transforms::NONE {
        Ok(SmithForm::new(factors))
    } else {
        adjusted_smith(matrix, factors, wanted, 0, &Some)
    }
}

/// The lift of adjusted forms, whose `factors` are associates of the invariant factors. N has
/// `spare_bits` more than the proof needs.
pub(crate) fn adjusted_smith(
    matrix: &Matrix<Qx>,
    factors: Vec<Qx>,
    wanted: Transforms,
    spare_bits: u64,
    adjust: Adjustment,
) -> Result<SmithForm<Qx>> {
    let (m, n) = matrix.shape();
    crate::engine::estimate::rational_transforms(matrix, &factors, wanted, elimination::smith)?;
    let full_row_rank = factors.len() == m;
    let all_but_p = Transforms::P_INVERSE | Transforms::Q | Transforms::Q_INVERSE;
    let kinds = if full_row_rank { all_but_p } else { Transforms::ALL };
    let lifted = lift(matrix, &factors, kinds, spare_bits, adjust)?;
    let square = |k: usize, order| {
        let (coefficients, lengths) = &lifted[k];
        Matrix::from_vec(order, order, in_lowest_terms(coefficients, lengths)?)
    };
    let p = || {
        if full_row_rank {
            lift_solution(&square(1, m)?, &Matrix::identity(m), hermite::solve_left)
        } else {
            square(0, m)
        }
    };
    let has = |kind| wanted.contains(kind);
    Ok(SmithForm {
        invariant_factors: factors,
        p: has(Transforms::P).then(p).transpose()?,
        p_inverse: has(Transforms::P_INVERSE).then(|| square(1, m)).transpose()?,
        q: has(Transforms::Q).then(|| square(2, n)).transpose()?,
        q_inverse: has(Transforms::Q_INVERSE).then(|| square(3, n)).transpose()?,
    })
}

/// For P, P⁻¹, Q and Q⁻¹: the coefficients, and how many each entry has. Those outside `kinds`
/// are empty.
fn lift(
    matrix: &Matrix<Qx>,
    factors: &[Qx],
    kinds: Transforms,
    spare_bits: u64,
    adjust: Adjustment,
) -> Result<Vec<(Scaled, Vec<usize>)>> {
    let d = Scaled::new(factors.iter().flat_map(Qx::coefficients));
    let cleared = Cleared::new(matrix);
    let known_height = cleared.rows.iter().map(Scaled::height).max().unwrap_or(0) + d.height();
    let compute = |image: &_| {
        let Some(form) = adjust(elimination::smith(image, kinds)?) else { return Ok(None) };
        let found = &form.invariant_factors;
        let is_d = lengths(found) == lengths(factors)
            && d.image().is_some_and(|d| d.iter().map(|c| c.value()).eq(residues(found)));
        Ok(is_d.then(|| shaped([form.p, form.p_inverse, form.q, form.q_inverse])))
    };
    let prove = |shape: &[Vec<usize>; 4], crt: &Crt, images: &[Vec<u64>]| {
        let Some(lifted) = lift_together(shape, crt, images) else { return more_than(crt) };
        let [p, p_inverse, q, q_inverse] = [0, 1, 2, 3].map(|k| lifted[k].0.height());
        let products = (p + p_inverse).max(q + q_inverse).max(known_height + q + p_inverse);
        // No coefficient of a product has more terms than the transforms have coefficients.
        match products + spare_bits + u64::from((images[0].len() + 1).ilog2()) + 4 {
            needed if crt.modulus().bits() < needed => ControlFlow::Continue(needed),
            _ => ControlFlow::Break(lifted),
        }
    };
    cleared.lift(2 * known_height + 64, compute, prove)
}
