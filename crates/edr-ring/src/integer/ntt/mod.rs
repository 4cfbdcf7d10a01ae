//! Products of long integers by number-theoretic transforms modulo three primes.
//!
//! The 64-bit limbs of a number are the coefficients of a polynomial. A coefficient of a sum of
//! products adds up at most [`MAX_TERMS`] products of limbs, so it is under 2¹⁴⁸ in size, a quarter
//! of the product of the primes. Its three residues therefore determine it, sign and all.

mod butterflies;
mod field;

use butterflies::{MAX_LAYERS, Transform};
use field::{Field, PRIMES, ROUNDER, balanced, power, times};
use num_bigint::BigInt;
use pulp::{Arch, Simd, WithSimd};

use super::limbs::number;

pub(super) const MAX_TERMS: usize = 1 << 20;
pub(super) const MIN_LENGTH: usize = 64;
pub(super) const MAX_LENGTH: usize = 1 << MAX_LAYERS;

/// A number as its limbs and whether it is negative. It is 0 if it has none.
pub(super) type Operand<'a> = (&'a [u64], bool);

/// A matrix product in which every entry is transformed once. The entries of the result are right
/// modulo 2^(64·`length`) − 1, and exact if the lengths of two factors add up to at most `length`.
pub(super) struct Convolution<'a> {
    /// Rows of `inner` entries.
    pub(super) left: &'a [Operand<'a>],
    /// `inner` rows.
    pub(super) right: &'a [Operand<'a>],
    pub(super) inner: usize,
    /// A power of two, at least the length of every entry.
    pub(super) length: usize,
}

impl Convolution<'_> {
    pub(super) fn run(self) -> Vec<BigInt> {
        let longest = |side: &[Operand]| side.iter().map(|x| x.0.len()).max().unwrap_or(0);
        assert!(self.inner * longest(self.left).min(longest(self.right)) <= MAX_TERMS);
        assert!((MIN_LENGTH..=MAX_LENGTH).contains(&self.length));
        Arch::new().dispatch(self)
    }
}

/// The number of `f64` in a vector of this CPU.
pub(super) fn lanes() -> usize {
    struct Lanes;
    impl WithSimd for Lanes {
        type Output = usize;

        fn with_simd<S: Simd>(self, _: S) -> usize {
            S::F64_LANES
        }
    }
    Arch::new().dispatch(Lanes)
}

impl WithSimd for Convolution<'_> {
    type Output = Vec<BigInt>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<BigInt> {
        let Self { left, right, inner, length: n } = self;
        let cols = right.len() / inner;
        let count = left.len() / inner * cols;
        let mut memory = vec![0.0; (2 + right.len() + inner + 3 * count) * n + 8];
        let aligned = memory.as_ptr().align_offset(64).min(8);
        let (scratch, rest) = memory[aligned..].split_at_mut(n);
        let (sum, rest) = rest.split_at_mut(n);
        let (factors, residues) = rest.split_at_mut((right.len() + inner) * n);
        for (prime, p) in PRIMES.into_iter().enumerate() {
            let transform = Transform::new(simd, prime, n);
            for (i, row) in left.chunks_exact(inner).enumerate() {
                let operands = row.iter().chain(if i == 0 { right } else { &[] });
                for (x, values) in operands.zip(factors.chunks_exact_mut(n)) {
                    if !x.0.is_empty() {
                        load(*x, p as f64, scratch);
                        transform.forward(scratch, values);
                    }
                }
                for j in 0..cols {
                    sum.fill(0.0);
                    for (k, x) in row.iter().enumerate() {
                        if !x.0.is_empty() && !right[k * cols + j].0.is_empty() {
                            let (a, b) =
                                (&factors[k * n..], &factors[(inner + k * cols + j) * n..]);
                            add_products(transform.field, sum, a, b);
                        }
                    }
                    transform
                        .transposed(sum, &mut residues[(3 * (i * cols + j) + prime) * n..][..n]);
                }
            }
        }
        let mut products = Vec::with_capacity(count);
        for residues in residues.chunks_exact_mut(3 * n) {
            mixed_radix(simd, residues);
            products.push(carry(residues));
        }
        products
    }
}

/// Residues of the limbs, each under 0.51·p, and then zeros.
#[inline(always)]
fn load((limbs, negative): Operand, p: f64, terms: &mut [f64]) {
    let (sign, reciprocal) = (if negative { -1.0 } else { 1.0 }, 1.0 / p);
    for (term, &limb) in terms.iter_mut().zip(limbs) {
        let high = f64::from((limb >> 32) as u32) * 4_294_967_296.0;
        let quotient = high.mul_add(reciprocal, ROUNDER) - ROUNDER;
        *term = sign * (quotient.mul_add(-p, high) + f64::from(limb as u32));
    }
    terms[limbs.len()..].fill(0.0);
}

#[inline(always)]
fn add_products<S: Simd>(f: Field<S>, sums: &mut [f64], a: &[f64], b: &[f64]) {
    let pairs = S::as_simd_f64s(a).0.iter().zip(S::as_simd_f64s(b).0);
    for (sum, (&a, &b)) in S::as_mut_simd_f64s(sums).0.iter_mut().zip(pairs) {
        *sum = f.reduce(f.add(*sum, f.mul(f.reduce(a), b)));
    }
}

/// Garner's algorithm: the residues of n·c become digits with c = x + p·y + p·q·z.
#[inline(always)]
fn mixed_radix<S: Simd>(simd: S, residues: &mut [f64]) {
    const P: u64 = PRIMES[0];
    const Q: u64 = PRIMES[1];
    const R: u64 = PRIMES[2];
    let n = residues.len() / 3;
    let [over_n_p, over_n_q, over_n_r] = PRIMES.map(|p| -((p / n as u64) as f64));
    let over_p = balanced(const { power(P, Q - 2, Q) }, Q);
    let over_pq = balanced(const { power(times(P, Q, R), R - 2, R) }, R);
    let (fp, fq, fr) = (Field::new(simd, P), Field::new(simd, Q), Field::new(simd, R));
    let (xs, rest) = S::as_mut_simd_f64s(residues).0.split_at_mut(n / S::F64_LANES);
    let (ys, zs) = rest.split_at_mut(xs.len());
    for (x, (y, z)) in xs.iter_mut().zip(ys.iter_mut().zip(zs)) {
        *x = fp.mul(*x, simd.splat_f64s(over_n_p));
        *y = fq.mul(fq.sub(fq.mul(*y, simd.splat_f64s(over_n_q)), *x), simd.splat_f64s(over_p));
        let known = fr.add(*x, fr.mul(*y, simd.splat_f64s((P - R) as f64)));
        let rest = fr.sub(fr.mul(*z, simd.splat_f64s(over_n_r)), known);
        *z = fr.reduce(fr.mul(rest, simd.splat_f64s(over_pq)));
    }
}

/// Σ cᵢ·2^(64i), from the digits of c₋ᵢ.
fn carry(digits: &[f64]) -> BigInt {
    const PQ: u128 = PRIMES[0] as u128 * PRIMES[1] as u128;
    let n = digits.len() / 3;
    let integer = |x: f64| i128::from((x + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64);
    // PQ = low + high·2⁶⁴, with both signed, so that each product is one instruction.
    let (low, high) = (i128::from(PQ as i64), ((PQ + (1 << 63)) >> 64) as i128);
    let (xs, ys, zs) = (&digits[..n], &digits[n..2 * n], &digits[2 * n..3 * n]);
    let (mut limbs, mut carry) = (Vec::with_capacity(n + 2), 0);
    limbs.resize(n, 0);
    for (i, limb) in limbs.iter_mut().enumerate() {
        let at = i.wrapping_neg() & (n - 1);
        let (x, y, z) = (integer(xs[at]), integer(ys[at]), integer(zs[at]));
        let sum = carry + (x + y * i128::from(PRIMES[0]) + z * low);
        (*limb, carry) = (sum as u64, (sum >> 64) + z * high);
    }
    limbs.extend([carry as u64, (carry >> 64) as u64]);
    if carry >= 0 {
        return number(&limbs).into();
    }
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    -BigInt::from(number(&limbs) + 1_u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_vector_width_multiplies_the_largest_limbs() {
        for length in [64, 128, 4096, 16384] {
            let limbs = vec![u64::MAX; length / 2];
            let (left, right) = (&[(&limbs[..], true)], &[(&limbs[1..], false)]);
            let product = || Convolution { left, right, inner: 1, length };
            let expected = [-BigInt::from(number(&limbs) * number(&limbs[1..]))];
            assert_eq!(product().run(), expected);
            assert_eq!(pulp::Scalar.vectorize(product()), expected);
            assert_eq!(pulp::Scalar128b.vectorize(product()), expected);
            assert_eq!(pulp::Scalar256b.vectorize(product()), expected);
        }
    }
}
