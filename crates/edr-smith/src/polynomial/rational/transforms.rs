//! Transforms over `Q[x]`, from those modulo primes with the product N.
//!
//! `M·Q = P⁻¹·D`, `P·P⁻¹ = I` and `Q·Q⁻¹ = I` hold modulo N. With denominators cleared each is an
//! identity between integers, so it holds exactly once N is larger than they can be. All four
//! transforms are lifted whichever are wanted: the proof needs them.

use std::ops::ControlFlow;

use edr_matrix::{Matrix, Result, progress};
use edr_ring::multimodular::{Crt, Scaled};
use rayon::prelude::*;

use super::{Cleared, Qx, invariant_factors, lengths, more_than, pieces, residues};
use crate::polynomial::elimination;
use crate::{SmithForm, Transforms};

/// The bits of all coefficients from which reducing them is worth starting threads for.
const PARALLEL_BITS: u64 = 1 << 21;

pub(in crate::polynomial) fn smith(
    matrix: &Matrix<Qx>,
    wanted: Transforms,
) -> Result<SmithForm<Qx>> {
    let mut form = SmithForm::new(invariant_factors(matrix)?);
    let factors = &form.invariant_factors;
    let d = Scaled::new(factors.iter().flat_map(Qx::coefficients));
    let cleared = Cleared::new(matrix);
    let m_height = cleared.rows.iter().map(Scaled::height).max().unwrap_or(0);

    let compute = |image: &_| {
        let form = elimination::smith(image, Transforms::ALL)?;
        let found = &form.invariant_factors;
        let is_d = lengths(found) == lengths(factors)
            && d.image().is_some_and(|d| d.iter().map(|c| c.value()).eq(residues(found)));
        let all = [form.p, form.p_inverse, form.q, form.q_inverse];
        let all = all.map(|transform| transform.map_or_else(Vec::new, Matrix::into_entries));
        let shape = all.each_ref().map(|entries| lengths(entries));
        Ok(is_d.then(|| (shape, all.iter().flat_map(|entries| residues(entries)).collect())))
    };
    let prove = |shape: &[Vec<usize>; 4], crt: &Crt, images: &[Vec<u64>]| {
        let (mut lifted, mut start) = (Vec::new(), 0);
        for lengths in shape {
            let end = start + lengths.iter().sum::<usize>();
            let Some(transform) = crt.fractions(images, start..end) else { return more_than(crt) };
            lifted.push((transform, lengths.clone()));
            start = end;
        }
        let [p, p_inverse, q, q_inverse] = [0, 1, 2, 3].map(|k| lifted[k].0.height());
        let products =
            (p + p_inverse).max(q + q_inverse).max(m_height + q + p_inverse + d.height());
        // No coefficient of a product has more terms than the transforms have coefficients.
        match products + u64::from((start + 1).ilog2()) + 4 {
            needed if crt.modulus().bits() < needed => ControlFlow::Continue(needed),
            _ => ControlFlow::Break(lifted),
        }
    };
    let lifted = cleared.lift(2 * (m_height + d.height()) + 64, compute, prove)?;

    let slots = [
        (Transforms::P, &mut form.p),
        (Transforms::P_INVERSE, &mut form.p_inverse),
        (Transforms::Q, &mut form.q),
        (Transforms::Q_INVERSE, &mut form.q_inverse),
    ];
    for ((kind, slot), (transform, lengths)) in slots.into_iter().zip(lifted) {
        if wanted.contains(kind) {
            *slot = Some(in_lowest_terms(&transform, &lengths)?);
        }
    }
    Ok(form)
}

/// The square matrix whose entries have these coefficients and lengths.
fn in_lowest_terms(transform: &Scaled, lengths: &[usize]) -> Result<Matrix<Qx>> {
    let (entries, reporter) =
        (pieces(&transform.numerators, lengths), progress::Reporter::current());
    let reduce = |(done, entry): (usize, &&[_])| {
        reporter.report("reducing fractions", done, lengths.len())?;
        Ok(Qx::new(Scaled::reduce(entry, &transform.denominator)))
    };
    let large = transform.denominator.bits() * transform.numerators.len() as u64 >= PARALLEL_BITS;
    let entries: Result<_> = match large {
        true => entries.par_iter().enumerate().map(reduce).collect(),
        false => entries.iter().enumerate().map(reduce).collect(),
    };
    Matrix::from_vec(lengths.len().isqrt(), lengths.len().isqrt(), entries?)
}
