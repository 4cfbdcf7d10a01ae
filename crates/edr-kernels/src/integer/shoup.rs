//! The row operation modulo a big integer, where the eliminations on a group spend their time.

use std::sync::OnceLock;

use edr_ring::long::Divisor;
use edr_ring::{BigInt, DvdRing, IntegralDomain, Zero, rational_reconstruction};
use num_bigint::Sign;

use super::fixed_width::{add_product, load};
use crate::threads;

/// Past so many limbs, allocating costs little beside the arithmetic.
const FIXED_LIMBS: usize = 12;

/// Adds `factor·source` to each row, given with its factor. Entries are in `0..modulus`, and stay so.
pub fn add_multiples(
    mut rows: Vec<(&mut Vec<BigInt>, BigInt)>,
    source: &[BigInt],
    modulus: &BigInt,
) {
    let support: Vec<_> = source.iter().enumerate().filter(|(_, y)| !y.is_zero()).collect();
    // With room for three times the modulus.
    let width = (modulus.bits() as usize + 2).div_ceil(64);
    let divisor = OnceLock::new();
    threads::for_each(&mut rows, support.len() * width * (width + 1), |(row, factor)| {
        let factor = factor.residue(modulus);
        match width {
            _ if factor.is_zero() => {}
            1 => shoup::<1>(row, &factor, &support, modulus, 1),
            2 => shoup::<2>(row, &factor, &support, modulus, 2),
            3..=FIXED_LIMBS => shoup::<FIXED_LIMBS>(row, &factor, &support, modulus, width),
            _ => long(row, &factor, &support, divisor.get_or_init(|| Divisor::new(modulus))),
        }
    });
}

/// A factor of small order m is `t·(modulus/m)`, and its products are then found modulo m, in linear
/// time. That is the case for every summand of a group but the largest.
fn long(row: &mut [BigInt], factor: &BigInt, support: &[(usize, &BigInt)], divisor: &Divisor) {
    let modulus = divisor.value();
    let (rest, order) = rational_reconstruction(factor, modulus, modulus.bits() * 7 / 8);
    if !rest.is_zero() {
        support.iter().for_each(|&(j, y)| row[j] = divisor.residue(&(factor.times(y) + &row[j])));
        return;
    }
    let step = modulus.divide_exactly(&order);
    let t = factor.divide_exactly(&step);
    for &(j, y) in support {
        row[j].add_product(&step, &(y.residue(&order) * &t).residue(&order));
        if row[j] >= *modulus {
            row[j] -= modulus;
        }
    }
}

/// Shoup's product in `width ≤ N` limbs: with `factor/modulus` as a binary fraction, each quotient
/// is one product, and is at most one too small.
#[inline(always)]
fn shoup<const N: usize>(
    row: &mut [BigInt],
    factor: &BigInt,
    support: &[(usize, &BigInt)],
    modulus: &BigInt,
    width: usize,
) {
    let limbs = |x: &BigInt| {
        let mut limbs = [0; N];
        load(&mut limbs[..width], x);
        limbs
    };
    let fraction = limbs(&((factor << (64 * width)) / modulus));
    let (factor, m, minus_m) = (limbs(factor), limbs(modulus), limbs(&-modulus));
    for &(j, y) in support {
        let (y, mut sum, mut product) = ([limbs(y), [0; N]], limbs(&row[j]), [[0; N]; 2]);
        let (y, sum) = (&y.as_flattened()[..2 * width], &mut sum[..width]);
        let product = &mut product.as_flattened_mut()[..2 * width];
        add_product(product, &fraction[..width], y);
        add_product(sum, &factor[..width], y);
        add_product(sum, &product[width..], &minus_m);
        for _ in 0..2 {
            let too_large = sum.iter().rev().ge(m[..width].iter().rev());
            add_product(sum, &[too_large.into()], &minus_m);
        }
        if let [word] = *sum {
            row[j] = word.into();
        } else {
            let mut halves = [[0; 2]; N];
            halves
                .iter_mut()
                .zip(&*sum)
                .for_each(|(pair, &limb)| *pair = [limb as u32, (limb >> 32) as u32]);
            row[j].assign_from_slice(Sign::Plus, halves[..width].as_flattened());
        }
    }
}

#[cfg(test)]
mod tests {
    use edr_ring::BigInt;

    use super::*;

    #[test]
    fn every_width_agrees_with_big_integers_at_the_extremes() {
        for bits in [2, 61, 62, 63, 64, 126, 127, 190, 766, 767, 768, 9000] {
            let modulus = (BigInt::from(1) << bits) - 1;
            let values: Vec<BigInt> =
                vec![0.into(), 1.into(), &modulus / 3, &modulus - 2, &modulus - 1];
            for (x, factor) in
                values.iter().flat_map(|x| values.iter().map(move |factor| (x, factor)))
            {
                let mut row = vec![x.clone(); values.len()];
                add_multiples(vec![(&mut row, factor.clone())], &values, &modulus);
                assert_eq!(
                    row,
                    values.iter().map(|y| (x + factor * y) % &modulus).collect::<Vec<_>>()
                );
            }
        }
    }
}
