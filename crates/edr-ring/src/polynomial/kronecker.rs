//! Kronecker's substitution: a polynomial with integer coefficients is its value at 2ʷ, as long as
//! every coefficient fits a field of w bits. Long products are then those of long integers.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Polynomial;
use crate::integer::{matrix_product, number};
use crate::{Gf, IntegralDomain, Modulus};

/// `count` fields of `width` bits.
struct Fields {
    limbs: Vec<u64>,
    width: usize,
}

impl Fields {
    fn zeros(count: usize, width: usize) -> Self {
        Self { limbs: vec![0; (count * width).div_ceil(64) + 1], width }
    }

    /// Sets limb `k` of field `i`, which was 0.
    fn set(&mut self, i: usize, k: usize, limb: u64) {
        let at = i * self.width + 64 * k;
        let shifted = u128::from(limb) << (at % 64);
        self.limbs[at / 64] |= shifted as u64;
        self.limbs[at / 64 + 1] |= (shifted >> 64) as u64;
    }

    /// The limbs of field `i`.
    fn get(&self, i: usize) -> impl DoubleEndedIterator<Item = u64> {
        (0..self.width.div_ceil(64)).map(move |k| {
            let at = i * self.width + 64 * k;
            let limb = |i: usize| u128::from(self.limbs.get(i).copied().unwrap_or(0));
            let bits = ((limb(at / 64 + 1) << 64 | limb(at / 64)) >> (at % 64)) as u64;
            bits & u64::MAX >> (64 * k + 64).saturating_sub(self.width)
        })
    }
}

/// The value at 2^`width`, which is more than every coefficient.
pub(super) fn pack(coefficients: &[BigInt], width: usize) -> BigInt {
    let mut parts = [(); 2].map(|()| Fields::zeros(coefficients.len(), width));
    for (i, c) in coefficients.iter().enumerate() {
        let part = &mut parts[usize::from(c.is_negative())];
        c.iter_u64_digits().enumerate().for_each(|(k, limb)| part.set(i, k, limb));
    }
    let [positive, negative] = parts.map(|part| BigInt::from(number(&part.limbs)));
    positive - negative
}

/// The coefficients, at most 2^(`width` − 1) in size, of the polynomial with this value. The last
/// is not 0.
pub(super) fn unpack(value: &BigInt, width: usize) -> Vec<BigInt> {
    let fields = Fields { limbs: value.magnitude().to_u64_digits(), width };
    let (radix, mut limbs, mut carry) = (BigInt::one() << width, Vec::new(), false);
    let digits = (0..=value.bits() as usize / width).map(|i| {
        limbs.clear();
        limbs.extend(fields.get(i));
        while limbs.pop_if(|top| *top == 0).is_some() {}
        let digit = BigInt::from(number(&limbs) + u8::from(carry));
        carry = digit.bits() >= width as u64;
        let digit = if carry { digit - &radix } else { digit };
        if value.is_negative() { -digit } else { digit }
    });
    let mut digits: Vec<BigInt> = digits.collect();
    digits.extend(carry.then(|| value.signum()));
    while digits.pop_if(|top| top.is_zero()).is_some() {}
    digits
}

/// The product of two matrices of polynomials over `K`, as for
/// [`IntegralDomain::inner_products`], if substitution is the fastest way to it.
pub(crate) type Substitution<K> = fn(&[&[K]], &[&[K]], usize) -> Option<Vec<Polynomial<K>>>;

/// The [`Substitution`] of GF(p).
pub(crate) fn product<M: Modulus>(
    left: &[&[Gf<M>]],
    right: &[&[Gf<M>]],
    inner: usize,
) -> Option<Vec<Polynomial<Gf<M>>>> {
    let p = M::modulus();
    let sizes = [left, right].map(|side| Size::new(side, Gf::is_zero));
    let width = width(p.get(), sizes, inner)?;
    let [left, right] = [left, right].map(|side| {
        let pack = |f: &&[Gf<M>]| {
            let mut fields = Fields::zeros(f.len(), width);
            f.iter().enumerate().for_each(|(i, c)| fields.set(i, 0, c.value()));
            number(&fields.limbs).into()
        };
        side.iter().map(pack).collect::<Vec<BigInt>>()
    });
    let unpack = |value: BigInt| {
        let fields = Fields { limbs: value.magnitude().to_u64_digits(), width };
        let horner = |high, limb| p.word().append(high, limb);
        let residues = (0..(value.bits() as usize).div_ceil(width))
            .map(|i| Gf::reduced(fields.get(i).rev().fold(0, horner)));
        Polynomial::new(residues.collect())
    };
    let products = match (&left[..], &right[..]) {
        ([a], [b]) => vec![a.times(b)],
        _ => matrix_product(&Vec::from_iter(&left), &Vec::from_iter(&right), inner),
    };
    Some(products.into_iter().map(unpack).collect())
}

/// Of the entries of a matrix: their number, the greatest length, and the mean number of terms.
#[derive(Clone, Copy)]
struct Size {
    count: f64,
    length: usize,
    terms: f64,
}

impl Size {
    fn new<K>(entries: &[&[K]], is_zero: impl Fn(&K) -> bool) -> Self {
        let terms = entries.iter().flat_map(|f| *f).filter(|c| !is_zero(c)).count();
        let length = entries.iter().map(|f| f.len()).max().unwrap_or(0);
        Self { count: entries.len() as f64, length, terms: terms as f64 / entries.len() as f64 }
    }
}

/// The bits of a field for a product modulo `p`, unless the classical product takes fewer cycles.
fn width(p: u64, [a, b]: [Size; 2], inner: usize) -> Option<usize> {
    let terms = (a.length.min(b.length) * inner).checked_ilog2()? + 1;
    let width = (2 * ((p - 1).ilog2() + 1) + terms) as usize;
    let (inner, length) = (inner as f64, (a.length + b.length) as f64);
    let products = a.count * b.count / inner;
    let sparser = f64::min(a.terms * b.length as f64, b.terms * a.length as f64);
    let classical = products * sparser * if p >> 32 == 0 { 0.6 } else { 2.5 };
    let transforms = a.count + b.count + products / inner;
    let bits = width as f64;
    (length * (transforms * (5.0 + 0.5 * bits) + products * 0.05 * bits) < classical)
        .then_some(width)
}
