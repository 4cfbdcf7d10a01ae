//! The inner loops over vectors of residues.

use super::{Gf, Modulus};
use crate::word::{Factor, WordModulus};

/// From this length on, choosing vector instructions pays.
const VECTOR_LENGTH: usize = 16;

/// Adds `by·source` to `target`, by Shoup's product.
#[inline]
pub(super) fn add_scaled<M>(target: &mut [Gf<M>], by: Factor, source: &[Gf<M>], p: WordModulus) {
    let (mut done, Factor { value: factor, scaled }) = (0, by);
    if target.len().min(source.len()) >= VECTOR_LENGTH {
        done = match u32::try_from(p.get()) {
            Ok(p) => {
                return add_scaled_narrow(
                    target,
                    [factor as u32, (scaled >> 32) as u32, p],
                    source,
                );
            }
            Err(_) => add_scaled_wide(target, [factor, scaled, p.get()], source),
        };
    }
    for (sum, term) in target[done..].iter_mut().zip(&source[done..]) {
        sum.0 = p.add_product(sum.0, by, term.0);
    }
}

/// The same with 2³² for 2⁶⁴, in the 32×32-bit products that every vector unit has.
#[inline(never)]
fn add_scaled_narrow<M>(target: &mut [Gf<M>], [factor, scaled, p]: [u32; 3], source: &[Gf<M>]) {
    pulp::Arch::new().dispatch(
        #[inline(always)]
        move || {
            let times = |a: u32, b: u64| u64::from(a) * u64::from(b as u32);
            let fold = |n: u64| n.min(n.wrapping_sub(p.into()));
            for (sum, term) in target.iter_mut().zip(source) {
                let product = times(factor, term.0) - times(p, times(scaled, term.0) >> 32);
                sum.0 = fold(sum.0 + fold(product));
            }
        },
    );
}

/// The same for a longer prime, on a CPU whose vectors multiply whole words, if only to the low
/// half. Returns how many entries it did.
#[cfg(target_arch = "x86_64")]
#[inline(never)]
fn add_scaled_wide<M>(target: &mut [Gf<M>], constants: [u64; 3], source: &[Gf<M>]) -> usize {
    let Some(simd) = pulp::x86::V4::try_new() else { return 0 };
    let (target, source) = (target.as_chunks_mut::<8>().0, source.as_chunks::<8>().0);
    let done = 8 * target.len().min(source.len());
    simd.vectorize(
        #[inline(always)]
        move || {
            let (f, dq) = (simd.avx512f, simd.avx512dq);
            let [factor, scaled, p] = constants;
            let (factor, p) = (f._mm512_set1_epi64(factor as i64), f._mm512_set1_epi64(p as i64));
            let (low, high) =
                (f._mm512_set1_epi64(scaled as i64), f._mm512_set1_epi64((scaled >> 32) as i64));
            for (sums, terms) in target.iter_mut().zip(source) {
                let (mut y, mut x) = ([0; 8], [0; 8]);
                for lane in 0..8 {
                    (y[lane], x[lane]) = (sums[lane].0, terms[lane].0);
                }
                let x = pulp::cast(x);
                let x_high = f._mm512_srli_epi64::<32>(x);
                // The high word of scaled·x, from the products of their halves.
                let carry = f._mm512_srli_epi64::<32>(f._mm512_mul_epu32(low, x));
                let first = f._mm512_add_epi64(f._mm512_mul_epu32(high, x), carry);
                let second = f._mm512_add_epi64(
                    f._mm512_mul_epu32(low, x_high),
                    f._mm512_maskz_mov_epi32(0x5555, first),
                );
                let carries = f._mm512_add_epi64(
                    f._mm512_srli_epi64::<32>(first),
                    f._mm512_srli_epi64::<32>(second),
                );
                let quotient = f._mm512_add_epi64(f._mm512_mul_epu32(high, x_high), carries);
                let r = f._mm512_sub_epi64(
                    dq._mm512_mullo_epi64(factor, x),
                    dq._mm512_mullo_epi64(quotient, p),
                );
                let r = f._mm512_add_epi64(
                    pulp::cast(y),
                    f._mm512_min_epu64(r, f._mm512_sub_epi64(r, p)),
                );
                y = pulp::cast(f._mm512_min_epu64(r, f._mm512_sub_epi64(r, p)));
                sums.iter_mut().zip(y).for_each(|(sum, y)| sum.0 = y);
            }
        },
    );
    done
}

#[cfg(not(target_arch = "x86_64"))]
fn add_scaled_wide<M>(_: &mut [Gf<M>], _: [u64; 3], _: &[Gf<M>]) -> usize {
    0
}

impl<M: Modulus> Gf<M> {
    /// The sum of the products of the pairs, reduced once.
    #[doc(hidden)]
    #[inline]
    pub fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        Self::reduced(M::modulus().word().dot(0, pairs.map(|(a, b)| (a.0, b.0))))
    }
}
