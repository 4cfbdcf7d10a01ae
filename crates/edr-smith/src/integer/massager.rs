//! From cyclic generators of the dual of the cokernel (a Smith massager) to the transform Q.
//!
//! Column j of Q must be sⱼ times a generator of order sⱼ, modulo sⱼ. The linear forms of the
//! summands make a unit triangular W with a few tiny entries, and `Z = W·generators` is unit
//! triangular the other way. So `Q = W⁻¹·Z` is unimodular. The entries of Z between two summands
//! are reduced modulo the ratio of their orders, which keeps Z⁻¹, and so P, near the last factor.

use edr_matrix::{BigInt, Matrix, Result, progress};
use edr_ring::{DvdRing, IntegralDomain, Zero};

use super::residues::centered;
use super::row_operation::add_multiples;
use super::subgroup::Cyclic;

pub(super) struct Massager {
    /// By descending order, with the columns of Z for generators.
    summands: Vec<Cyclic>,
    /// The coordinate whose 1 is in each column of Z.
    coordinates: Vec<usize>,
}

impl Massager {
    pub(super) fn new(mut summands: Vec<Cyclic>, rank: usize) -> Result<Self> {
        let forms: Vec<_> =
            summands.iter().map(|summand| (summand.pivot, summand.mix.clone())).collect();
        for Cyclic { generator, order, .. } in &mut summands {
            for (pivot, mix) in &forms {
                let value = mix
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
        let pivots: Vec<usize> = forms.iter().rev().map(|(pivot, _)| *pivot).collect();
        let coordinates =
            (0..rank).filter(|j| !pivots.contains(j)).chain(pivots.iter().copied()).collect();
        Ok(Self { summands, coordinates })
    }

    pub(super) fn q(&self) -> Matrix<BigInt> {
        let r = self.coordinates.len();
        let mut q = Matrix::from_fn(r, r, |i, j| match self.summands.get(r - 1 - j) {
            Some(summand) => summand.generator[i].clone(),
            None => u8::from(i == self.coordinates[j]).into(),
        });
        for summand in self.summands.iter().rev() {
            summand
                .mix
                .iter()
                .for_each(|&(j, c)| q.add_row_multiple(summand.pivot, &(-c).into(), j));
        }
        q
    }

    pub(super) fn q_inverse(&self) -> Result<Matrix<BigInt>> {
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
                .mix
                .iter()
                .for_each(|&(j, c)| inverse.add_column_multiple(j, &c.into(), summand.pivot));
        }
        Ok(inverse)
    }
}
