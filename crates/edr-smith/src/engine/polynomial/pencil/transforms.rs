//! The transforms of `xI − A`, written down from a Frobenius basis U.
//!
//! In a block with basis b₀, b₁, … and factor s, the cokernel has the generators `bᵢ − xⁱ·b₀`,
//! which are 0, and `b₀`, of order s. They are the rows of Q⁻¹. So P, which is dense, has the small
//! coefficients of U, and the large ones of U⁻¹ fall in Q, which is constant but for one column a
//! block.

use edr_matrix::polynomial::{Pencil, PolyMatrix};
use edr_matrix::{Matrix, Result, field};
use edr_ring::{DvdRing, Field, Polynomial};

use super::{frobenius_basis, invariant_factors};
use crate::{SmithForm, Transforms};

/// The rows `start..start + degree` of U, which go with `factor`.
struct Orbit<'a, K> {
    start: usize,
    degree: usize,
    factor: &'a Polynomial<K>,
}

/// A square matrix with a row for each invariant factor. `entry(k, i, j)` is in column `j` of the
/// row that goes with vector `i` of block `k`: a unit for `i > 0`, the block's factor for `i = 0`.
fn by_factors<K: Field>(
    blocks: &[Orbit<'_, K>],
    entry: impl Fn(usize, usize, usize) -> Polynomial<K>,
) -> PolyMatrix<K> {
    let units = blocks.iter().enumerate().flat_map(|(k, b)| (1..b.degree).map(move |i| (k, i)));
    let places: Vec<_> = units.chain((0..blocks.len()).map(|k| (k, 0))).collect();
    Matrix::from_fn(places.len(), places.len(), |row, j| entry(places[row].0, places[row].1, j))
}

/// The Smith form.
pub(crate) fn smith<K: Field>(
    pencil: &Pencil<K>,
    wanted: Transforms,
) -> Result<SmithForm<Polynomial<K>>> {
    let factors = invariant_factors(pencil)?;
    if wanted == Transforms::NONE {
        return Ok(SmithForm::new(factors));
    }
    let proper = &factors[factors.partition_point(Polynomial::is_unit)..];
    let u = frobenius_basis(&pencil.a, proper)?;
    let mut blocks: Vec<Orbit<'_, K>> = Vec::new();
    for factor in proper {
        let start = blocks.last().map_or(0, |block| block.start + block.degree);
        blocks.push(Orbit { start, degree: factor.coefficients().len() - 1, factor });
    }
    let mut form = SmithForm::new(factors.clone());
    if wanted.contains(Transforms::P) {
        form.p = Some(p(&blocks, &(&u * pencil.scale.canonical_unit()))?);
    }
    form.q_inverse = wanted.contains(Transforms::Q_INVERSE).then(|| q_inverse(&blocks, &u));
    if wanted.contains(Transforms::Q) || wanted.contains(Transforms::P_INVERSE) {
        let v = field::inverse(&u)?;
        form.q = wanted.contains(Transforms::Q).then(|| q(&blocks, &v));
        form.p_inverse = (wanted.contains(Transforms::P_INVERSE))
            .then(|| p_inverse(&blocks, &(v * pencil.scale.clone())));
    }
    Ok(form)
}

/// The rows `−Σₜ x^(i−1−t)·bₜ` over `t < i`, and `Σₜ (s div x^(t+1))·bₜ`.
fn p<K: Field>(blocks: &[Orbit<'_, K>], u: &Matrix<K>) -> Result<PolyMatrix<K>> {
    let horner = |&Orbit { start, degree, factor }: &Orbit<'_, K>| {
        let hankel = Matrix::from_fn(degree, degree, |k, t| factor.coefficient(k + t + 1));
        field::product(&hankel, &u.block(start..start + degree, ..))
    };
    let last_rows = blocks.iter().map(horner).collect::<Result<Vec<_>>>()?;
    Ok(by_factors(blocks, |k, i, j| {
        Polynomial::new(match i {
            0 => last_rows[k].column(j).cloned().collect(),
            _ => (0..i).rev().map(|t| u[(blocks[k].start + t, j)].negated()).collect(),
        })
    }))
}

fn q_inverse<K: Field>(blocks: &[Orbit<'_, K>], u: &Matrix<K>) -> PolyMatrix<K> {
    by_factors(blocks, |k, i, j| {
        let b = |i| u[(blocks[k].start + i, j)].clone();
        if i == 0 {
            b(0).into()
        } else {
            Polynomial::constant(b(i)) - Polynomial::monomial(b(0), i)
        }
    })
}

/// With v₀, v₁, … the block's columns of U⁻¹: the columns `vᵢ`, and `Σ xⁱ·vᵢ`.
fn q<K: Field>(blocks: &[Orbit<'_, K>], v: &Matrix<K>) -> PolyMatrix<K> {
    let columns = by_factors(blocks, |k, i, j| {
        let v = &v.row(j)[blocks[k].start..][..blocks[k].degree];
        if i == 0 { Polynomial::new(v.to_vec()) } else { v[i].clone().into() }
    });
    columns.transpose()
}

/// The columns `x·vᵢ − vᵢ₋₁ + sᵢ·v_last`, and `v_last`.
fn p_inverse<K: Field>(blocks: &[Orbit<'_, K>], v: &Matrix<K>) -> PolyMatrix<K> {
    let columns = by_factors(blocks, |k, i, j| {
        let Orbit { start, degree, factor } = blocks[k];
        let (v, last) = (&v.row(j)[start..], &v[(j, start + degree - 1)]);
        let constant = || factor.coefficient(i).times(last).minus(&v[i - 1]);
        if i == 0 { last.clone().into() } else { Polynomial::new(vec![constant(), v[i].clone()]) }
    });
    columns.transpose()
}
