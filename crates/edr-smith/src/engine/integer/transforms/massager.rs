//! From a Smith massager of a matrix A of full column rank r to its column transform Q.
//!
//! The massager (Birmpilis, Labahn and Storjohann) is a list of columns g₀, g₁, … with
//! `A·gₜ ≡ 0 (mod sₜ)`, where s₀, s₁, … are the factors that are not 1, largest first, and the
//! `gₜ/sₜ` generate the dual of the torsion. Any unimodular Q whose last columns are congruent to
//! …, g₁, g₀ is a transform: `A·Q·D⁻¹` is then integral with no torsion, so it is the first columns
//! of a unimodular P⁻¹.
//!
//! Each [`Cyclic`] summand t comes with a pivot pₜ and a linear form wₜ, which is 1 at pₜ and 0 at
//! earlier pivots. It is 1 on gₜ and 0 on later generators, modulo their orders. Order the
//! coordinates with the pivots last, as …, p₁, p₀. Then
//!
//! - W, the identity with each row pₜ replaced by wₜ, is unit lower triangular;
//! - Z, the identity with each column pₜ replaced by `W·gₜ mod sₜ`, is unit upper triangular;
//!
//! and so `Q = W⁻¹·Z` will do. For u > t, a multiple of `(sₜ/sᵤ)·gᵤ` may be added to gₜ. We use
//! that to reduce row pᵤ of column pₜ modulo sₜ/sᵤ, which keeps Z⁻¹, and so P, near the size of s₀.

use edr_kernels::integer::shoup::add_multiples;
use edr_kernels::integer::unfactored::centered;
use edr_matrix::{BigInt, Matrix, Result, progress};
use edr_ring::{DvdRing, IntegralDomain, One, Zero};

use crate::engine::integer::group::subgroup::Cyclic;

pub(crate) struct Massager {
    /// By descending order, with the columns of Z for generators.
    summands: Vec<Cyclic>,
    /// The coordinate whose 1 is in each column of Z.
    coordinates: Vec<usize>,
}

impl Massager {
    pub(crate) fn new(mut summands: Vec<Cyclic>, rank: usize) -> Result<Self> {
        let forms: Vec<_> =
            summands.iter().map(|summand| (summand.pivot, summand.form.clone())).collect();
        // Multiply by W in place: a form reads only coordinates that are not changed yet.
        for Cyclic { generator, order, .. } in &mut summands {
            for (pivot, form) in &forms {
                let value = form
                    .iter()
                    .fold(generator[*pivot].clone(), |sum, &(j, c)| sum + &generator[j] * c);
                generator[*pivot] = value.residue(order);
            }
        }
        let count = summands.len();
        for t in (0..count).rev() {
            progress::report("reducing the transform", count - t, count)?;
            let (Cyclic { generator, order, .. }, smaller) =
                summands[t..].split_first_mut().expect("t is in range");
            // Over the denominator of this summand, a smaller one is scaled by the ratio.
            for other in smaller {
                let (ratio, entry) = (&*order / &other.order, &generator[other.pivot]);
                let factor = centered(entry, &ratio) - entry;
                if !order.divides(&factor) {
                    add_multiples(vec![(generator, factor)], &other.generator, order);
                }
            }
        }
        for Cyclic { generator, order, .. } in &mut summands {
            generator.iter_mut().for_each(|x| *x = centered(x, order));
        }
        debug_assert!(
            summands.iter().enumerate().all(|(t, Cyclic { generator, pivot, .. })| {
                generator[*pivot].is_one()
                    && forms[..t].iter().all(|(p, _)| generator[*p].is_zero())
            }),
            "Z is unit upper triangular"
        );
        let pivots: Vec<usize> = forms.iter().rev().map(|(pivot, _)| *pivot).collect();
        let coordinates =
            (0..rank).filter(|j| !pivots.contains(j)).chain(pivots.iter().copied()).collect();
        Ok(Self { summands, coordinates })
    }

    /// `W⁻¹·Z`.
    pub(crate) fn q(&self) -> Matrix<BigInt> {
        let r = self.coordinates.len();
        let mut q = Matrix::from_fn(r, r, |i, j| match self.summands.get(r - 1 - j) {
            Some(summand) => summand.generator[i].clone(),
            None => u8::from(i == self.coordinates[j]).into(),
        });
        for summand in self.summands.iter().rev() {
            summand
                .form
                .iter()
                .for_each(|&(j, c)| q.add_row_multiple(summand.pivot, &(-c).into(), j));
        }
        q
    }

    /// `Z⁻¹·W`.
    pub(crate) fn q_inverse(&self) -> Result<Matrix<BigInt>> {
        let (r, count) = (self.coordinates.len(), self.summands.len());
        let free = r - count;
        // In the order of its columns, Z is [I F; 0 T], whose inverse is [I −F·T⁻¹; 0 T⁻¹].
        let z = |i: usize, j: usize| &self.summands[count - 1 - j].generator[self.coordinates[i]];
        let mut t_inverse = Matrix::<BigInt>::identity(count);
        for i in (0..count).rev() {
            for j in (i + 1..count).filter(|&j| !z(free + i, j).is_zero()) {
                t_inverse.add_row_multiple(i, &z(free + i, j).negated(), j);
            }
        }
        let last = Matrix::from_fn(free, count, |i, j| -z(i, j))
            .try_mul(&t_inverse)?
            .vstack(&t_inverse)?;
        let mut inverse = Matrix::zeros(r, r);
        for (position, &j) in self.coordinates.iter().enumerate() {
            match position.checked_sub(free) {
                Some(k) => (0..r).for_each(|i| inverse[(i, j)] = last[(i, k)].clone()),
                None => inverse[(position, j)] = 1.into(),
            }
        }
        for summand in self.summands.iter().rev() {
            summand
                .form
                .iter()
                .for_each(|&(j, c)| inverse.add_column_multiple(j, &c.into(), summand.pivot));
        }
        Ok(inverse)
    }
}
