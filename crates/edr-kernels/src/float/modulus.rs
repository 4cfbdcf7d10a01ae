//! Residues held in `f64`, between about −m/2 and m/2.

use edr_ring::word::WordModulus;
use edr_ring::{BezoutDomain, BigInt};
use num_bigint::Sign;

use crate::Array;

/// Every modulus is at most this, so a residue fits an `f32`.
pub const MODULUS_LIMIT: u32 = 1 << 23;

/// So many products of two residues add up to about 2⁵², well inside the exact range.
pub(crate) const EXACT_TERMS: usize = 256;

/// Adding and subtracting 1.5·2⁵² rounds to an integer, with no instruction an old CPU lacks.
pub(crate) const ROUNDER: f64 = (3_u64 << 51) as f64;

/// Runs `f` compiled for the best vector instructions of this CPU. `f` and what it calls in its
/// loops must be `#[inline(always)]`. A closure given straight to pulp is not known to be `FnOnce`, and
/// is called through a shim that may be left outside those instructions.
#[inline(always)]
pub fn vectorized<T>(f: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(f)
}

/// The value of an integer under 2⁵² in size.
#[inline(always)]
pub(crate) fn small_value(x: &BigInt) -> Option<f64> {
    let magnitude = u64::try_from(x.magnitude()).ok().filter(|&m| m < 1 << 52)? as i64;
    Some((magnitude * (1 - 2 * i64::from(x.sign() == Sign::Minus))) as f64)
}

#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    value: f64,
    reciprocal: f64,
}

impl Modulus {
    pub(crate) fn new(value: u32) -> Self {
        assert!((2..=MODULUS_LIMIT).contains(&value));
        Self { value: value.into(), reciprocal: 1.0 / f64::from(value) }
    }

    pub(crate) fn value(self) -> u32 {
        self.value as u32
    }

    /// The same modulus, for residues in words.
    pub(crate) fn word(self) -> WordModulus {
        WordModulus::new(self.value().into())
    }

    /// A little under log₂ of the modulus.
    pub(crate) fn bits(self) -> f64 {
        self.value.log2() - 1e-6
    }

    /// The quotient and remainder of an integer under 1.5·2⁵² and under 2⁵⁰ moduli. The quotient
    /// may be off the nearest by one, but the remainder is exact and at most 2 over half the
    /// modulus, so only 0 stands for the class of 0.
    #[inline(always)]
    pub(crate) fn div_rem(self, x: f64) -> (f64, f64) {
        let quotient = (x * self.reciprocal + ROUNDER) - ROUNDER;
        (quotient, x - quotient * self.value)
    }

    #[inline(always)]
    pub(crate) fn reduce(self, x: f64) -> f64 {
        self.div_rem(x).1
    }

    /// [`reduce`](Self::reduce) on a vector.
    #[inline(always)]
    pub(crate) fn reduce_lanes<S: pulp::Simd>(self, simd: S, x: S::f64s) -> S::f64s {
        let [value, reciprocal, rounder] = [
            simd.splat_f64s(-self.value),
            simd.splat_f64s(self.reciprocal),
            simd.splat_f64s(ROUNDER),
        ];
        let quotient = simd.sub_f64s(simd.add_f64s(simd.mul_f64s(x, reciprocal), rounder), rounder);
        simd.mul_add_e_f64s(quotient, value, x)
    }

    /// The inverse of a unit.
    pub(crate) fn inverse(self, x: f64) -> f64 {
        self.reduce((x as i64).bezout(&(self.value as i64)).0 as f64)
    }

    /// The residue of one integer.
    pub fn residue(self, x: &BigInt) -> f64 {
        Reducer::new(self, x.bits()).residue(x)
    }

    /// The residues of the `rows`×`cols` matrix with these entries, of at most `bits` bits.
    pub(crate) fn residues<'a>(
        self,
        (rows, cols): (usize, usize),
        bits: u64,
        entry: impl Fn(usize, usize) -> &'a BigInt + Sync,
    ) -> Array<f64> {
        let reducer = Reducer::new(self, bits);
        Array::tabulate((rows, cols), 1 + bits as usize / 128, |i, row: &mut [f64]| {
            row.iter_mut().enumerate().for_each(|(j, x)| *x = reducer.residue(entry(i, j)));
        })
    }
}

/// Reduces a big integer as the dot product of its limbs with the residues of 2⁰, 2⁶⁴, ….
struct Reducer {
    modulus: Modulus,
    powers: Vec<u64>,
    /// The residues of 2⁴⁴ and 2⁸⁸, by which a sum is reduced with no division.
    folds: [f64; 2],
}

impl Reducer {
    fn new(modulus: Modulus, bits: u64) -> Self {
        let m = u64::from(modulus.value());
        let base = (u64::MAX % m + 1) % m;
        let powers = std::iter::successors(Some(1), |power| Some(power * base % m));
        let fold = modulus.reduce((1_u64 << 44) as f64);
        let folds = [fold, modulus.reduce(fold * fold)];
        Self { modulus, folds, powers: powers.take(bits as usize / 64 + 1).collect() }
    }

    #[inline(always)]
    fn residue(&self, x: &BigInt) -> f64 {
        let value = small_value(x).filter(|value| value.abs() < 1e15).unwrap_or_else(|| {
            let terms = x.iter_u64_digits().zip(&self.powers);
            let sum: u128 = terms.map(|(limb, &power)| u128::from(limb) * u128::from(power)).sum();
            let piece = |k: u32| ((sum >> (44 * k)) as i64 & ((1 << 44) - 1)) as f64;
            let folded = |k: u32| self.modulus.reduce(piece(k)) * self.folds[k as usize - 1];
            let residue = piece(0) + folded(1) + folded(2);
            if x.sign() == Sign::Minus { -residue } else { residue }
        });
        self.modulus.reduce(value)
    }
}
