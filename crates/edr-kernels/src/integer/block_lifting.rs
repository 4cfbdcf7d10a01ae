//! The denominator of B⁻¹ from m right-hand sides, each lifted an mth as far as one alone must be.
//! That is the same arithmetic in an mth of the passes over memory, which set the pace.
//!
//! Let `X = V·B⁻¹`, and `Y = X·W` for m random columns W. The [`OrderBasis`] of Y modulo q = pˢ
//! proposes `[D E]`, whose entries have about an mth of the bits of det B. We check that, for a fixed
//! integer c, `c·D·X` is congruent modulo q to a matrix N so small that `N·B ≡ c·D·V` must be an
//! equality. Then `N·W ≡ c·E` is one too, and `Y = D⁻¹·E`. As `[D E]` is part of a basis of a lattice
//! whose index is a power of p, its maximal minors have no other prime in common. So if p does not
//! divide det D, the denominator of Y is the last invariant factor of D. It divides that of X.

use edr_ring::{BigInt, DvdRing, One};

use super::minor::Minor;
use super::order_basis::OrderBasis;
use crate::float::digits::{from_digits, power, push_digits};
use crate::float::gemv::dot;
use crate::float::modulus::vectorized;
use crate::integer::bounds::most_bits;
use crate::integer::minor::SMALL_FACTORS;
use crate::lifting::Lifting;
use crate::lifting::dense::DenseLifting;
use crate::{Array, Result, Side, cost, progress, threads};

/// The bits of the entries of W.
const WEIGHT_BITS: u64 = 8;

impl Minor<'_> {
    /// The D of the header for these `targets`, or `None` if they are too special for it to have rows
    /// of even length.
    pub fn matrix_denominator(
        &self,
        side: Side,
        targets: &Array<BigInt>,
    ) -> Result<Option<Array<BigInt>>> {
        let (m, r) = targets.shape();
        let mut rng = fastrand::Rng::with_seed(4);
        let weights = Array::from_fn(m, r, |_, _| rng.i8(..));
        let spare = 2 * (self.entry_bits + most_bits(targets)) + 256;
        let limit = self.steps_for(2.0 * self.minor_bits() / m as f64 + spare as f64);
        threads::in_pool(cost::multiply_adds((m * r * r).saturating_mul(limit)), || {
            let system = self.system(side, r, m);
            let mut lifting =
                DenseLifting::new(&system, m, &BigInt::one(), |i, j| &targets[(i, j)]);
            let (mut basis, mut digits) = (OrderBasis::new(m, self.prime), Vec::new());
            let mut next = || lifting.step().expect("B is invertible modulo p").to_vec();
            let mut x = next();
            while digits.len() < limit {
                progress::report("p-adic lifting", digits.len(), limit)?;
                let (mut foretold, mut following) = (Ok(false), Vec::new());
                let mut take_in = || {
                    digits.push(x.iter().map(|&digit: &f64| digit as i32).collect());
                    let y = |i: usize, k| (dot(&x[i * r..][..r], weights.row(k)) as i64).into();
                    foretold = basis.push(&Array::from_fn(m, m, y));
                };
                // The reduction is serial, so the next digit is lifted meanwhile.
                threads::join(&mut take_in, &mut || following = next());
                x = following;
                if !foretold? {
                    continue;
                }
                let fraction = basis.shortest();
                match self.is_proven(&fraction.map(|x| x * SMALL_FACTORS), targets, &digits) {
                    None => {}
                    Some(false) => break,
                    Some(true) => return Ok(Some(fraction.block(0..m, 0..m))),
                }
            }
            Ok(None)
        })
    }

    /// The check of the header on `c·[D E]`, or `None` if the `digits` of X are too few for it.
    ///
    /// Digit j of `c·D·X` is a sum of T products of digits, before carries. Only the last w of those
    /// sums are formed, as one number U modulo pʷ. The others add up to less than `T·p·pˢ⁻ʷ`, so
    /// `|N| < (|U| + T·p)·pˢ⁻ʷ`.
    fn is_proven(
        &self,
        fraction: &Array<BigInt>,
        targets: &Array<BigInt>,
        digits: &[Vec<i32>],
    ) -> Option<bool> {
        let ((m, r), bits) = (targets.shape(), most_bits(fraction));
        let ceiling = |n: usize| u64::from(n.ilog2()) + 1;
        let terms = m * (self.steps_for(bits as f64) + 1);
        let u_bits = ceiling(terms) + 23;
        // |N·B| and |N·W| are then under q/4, and |c·D·V| and |c·E| under q/pʷ.
        let w = self.steps_for((u_bits + 3 + ceiling(r) + self.entry_bits.max(WEIGHT_BITS)) as f64);
        let low = digits.len().checked_sub(w)?;
        if low < self.steps_for((bits + most_bits(targets) + ceiling(m * r)) as f64) + 1 {
            return None;
        }
        // The sums must fit an `i64`.
        if terms >= 1 << 18 {
            return Some(false);
        }
        let modulus = power(self.prime, w);
        let is_small = |i: usize| {
            let mut sums = Array::from_fn(w, r, |_, _| 0_i64);
            for (l, entry) in fraction.row(i)[..m].iter().enumerate() {
                let mut factors = Vec::new();
                push_digits(entry, self.prime, &mut factors);
                for (a, j) in (0..factors.len()).flat_map(|a| (0..w).map(move |j| (a, j))) {
                    add_multiple(sums.row_mut(j), factors[a] as i32, &digits[low + j - a][l * r..]);
                }
            }
            (0..r).all(|column| {
                let u =
                    from_digits(&Vec::from_iter(sums.rows().map(|row| row[column])), self.prime)
                        .residue(&modulus);
                u.bits().min((&modulus - &u).bits()) <= u_bits
            })
        };
        Some(
            threads::map(m, cost::multiply_adds(8 * m * w * terms * r), is_small)
                .into_iter()
                .all(|is| is),
        )
    }
}

fn add_multiple(sums: &mut [i64], factor: i32, digits: &[i32]) {
    vectorized(
        #[inline(always)]
        || {
            sums.iter_mut()
                .zip(digits)
                .for_each(|(sum, &x)| *sum += i64::from(factor) * i64::from(x))
        },
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Side;
    use crate::lifting::Lifting;
    use crate::lifting::dense::DenseLifting;

    #[test]
    fn a_wrong_fraction_is_not_proven() {
        let [b, targets] = [3, 1].map(|x| Array::new(1, 1, vec![BigInt::from(x)]));
        let minor = Minor::new(&b, &mut fastrand::Rng::with_seed(0)).unwrap();
        let system = minor.system(Side::Left, 1, 1);
        let mut lifting = DenseLifting::new(&system, 1, &BigInt::one(), |i, j| &targets[(i, j)]);
        let digits: Vec<_> = (0..9).map(|_| vec![lifting.step().unwrap()[0] as i32]).collect();
        let proven = |d: i64, steps| {
            minor.is_proven(&Array::new(1, 2, vec![d.into(), 1.into()]), &targets, &digits[..steps])
        };
        assert_eq!([proven(3, 9), proven(2, 9), proven(3, 2)], [Some(true), Some(false), None]);
    }
}
