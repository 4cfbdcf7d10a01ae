//! The product of two lists of coefficients.

use crate::IntegralDomain;

const KARATSUBA_LENGTH: usize = 48;

/// Adds `a·b` to `sum`, which has room for it. `add_scaled` is as [`crate::Field::add_scaled`].
#[inline]
pub(super) fn add_product<R: IntegralDomain>(
    sum: &mut [R],
    a: &[R],
    b: &[R],
    add_scaled: impl Fn(&mut [R], &R, &[R]) + Copy,
) {
    let terms = |f: &[R]| f.iter().filter(|c| !c.is_zero()).count();
    let (terms_a, terms_b) = (terms(a), terms(b));
    if terms_a.min(terms_b) >= KARATSUBA_LENGTH {
        return karatsuba(sum, a, b, add_scaled);
    }
    let (outer, inner) = if terms_a <= terms_b { (a, b) } else { (b, a) };
    for (shift, c) in outer.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        add_scaled(&mut sum[shift..], c, inner);
    }
}

fn karatsuba<R: IntegralDomain>(
    sum: &mut [R],
    a: &[R],
    b: &[R],
    add_scaled: impl Fn(&mut [R], &R, &[R]) + Copy,
) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    let (a0, a1) = long.split_at(half);
    if short.len() <= half {
        add_product(sum, a0, short, add_scaled);
        return add_product(&mut sum[half..], a1, short, add_scaled);
    }
    let (b0, b1) = short.split_at(half);
    let accumulate = |target: &mut [R], source: &[R], operation: fn(&R, &R) -> R| {
        target.iter_mut().zip(source).for_each(|(t, s)| *t = operation(t, s));
    };
    let (mut a01, mut b01) = (a0.to_vec(), b0.to_vec());
    accumulate(&mut a01, a1, R::plus);
    accumulate(&mut b01, b1, R::plus);
    add_product(&mut sum[half..], &a01, &b01, add_scaled);
    for (shift, a, b) in [(0, a0, b0), (2 * half, a1, b1)] {
        let mut product = vec![R::zero(); a.len() + b.len() - 1];
        add_product(&mut product, a, b, add_scaled);
        accumulate(&mut sum[shift..], &product, R::plus);
        accumulate(&mut sum[half..], &product, R::minus);
    }
}
