//! Lehmer's batches: the two leading words of two numbers settle about 60 bits of their Euclidean
//! quotients, which one pass over the limbs then applies. The lemma in [`super::gcd`] says why.

use super::limbs::bits;

/// The product of some steps of Euclid's algorithm. It takes (u, v) to ±(a·u − b·v, d·v − c·u).
#[derive(Clone, Copy)]
pub(super) struct Batch {
    /// `[a, b, c, d]`. They are under 2⁶², so sums of their products with limbs fit an `i128`.
    entries: [u64; 4],
    /// Whether the number of steps is odd, and so the sign is minus.
    pub(super) odd: bool,
}

impl Batch {
    const EMPTY: Self = Self { entries: [1, 0, 0, 1], odd: false };

    /// Some first steps on `u ≥ v` that keep them above `floor`, if the leading words settle any.
    /// With no floor, numbers of one word are finished.
    pub(super) fn leading([u, v]: &[Vec<u64>; 2], floor: Option<u64>) -> Option<Self> {
        let length = bits(u);
        let batch = if length <= 62 && floor.is_none() {
            Self::EMPTY.continued(u[0], v[0], 0)
        } else {
            let floor = (floor.unwrap_or(0) + 129).saturating_sub(length).max(66);
            let (u, v) = (head(u, length), head(v, length));
            let first = Self::EMPTY.continued_on_words(u, v, floor);
            let [a, b, c, d] = first.entries.map(u128::from);
            let x = a.wrapping_mul(u).wrapping_sub(b.wrapping_mul(v));
            let y = d.wrapping_mul(v).wrapping_sub(c.wrapping_mul(u));
            let (u, v) = if first.odd { (x.wrapping_neg(), y.wrapping_neg()) } else { (x, y) };
            first.continued_on_words(u, v, floor)
        };
        (batch.entries[1] != 0).then_some(batch)
    }

    /// Adds the steps that the leading word of `u > 2⁶⁴` and `v` settles.
    fn continued_on_words(self, u: u128, v: u128, floor: u64) -> Self {
        let shift = 64 - u.leading_zeros();
        match (floor + 1 - u64::from(shift)).max(33) {
            floor @ ..63 => self.continued((u >> shift) as u64, (v >> shift) as u64, 1 << floor),
            _ => self,
        }
    }

    /// Adds the steps after which v and u − v are at least `least`.
    fn continued(self, mut u: u64, mut v: u64, least: u64) -> Self {
        let Self { entries: [mut a, mut b, mut c, mut d], mut odd } = self;
        while v != 0 {
            let (q, r) = (u / v, u % v);
            if r < least || v - r < least {
                break;
            }
            (u, v, a, b, c, d, odd) = (v, r, c, d, a + q * c, b + q * d, !odd);
        }
        Self { entries: [a, b, c, d], odd }
    }

    pub(super) fn apply_to_remainders(self, r: &mut [Vec<u64>; 2]) {
        let [a, b, c, d] = self.entries.map(u128::from);
        let difference = |plus: u128, minus: u128| plus as i128 - minus as i128;
        if self.odd {
            combine(r, |u, v| [difference(b * v, a * u), difference(c * u, d * v)]);
        } else {
            combine(r, |u, v| [difference(a * u, b * v), difference(d * v, c * u)]);
        }
    }

    /// Coefficients alternate in sign, so their magnitudes add.
    pub(super) fn apply_to_coefficients(self, x: &mut [Vec<u64>; 2]) {
        let [a, b, c, d] = self.entries.map(u128::from);
        combine(x, |u, v| [(a * u + b * v) as i128, (c * u + d * v) as i128]);
    }
}

/// The leading 128 bits of `n`, taken as a number of `length` bits.
fn head(n: &[u64], length: u64) -> u128 {
    let (top, shift) = (length.div_ceil(64) as usize, length.wrapping_neg() % 64);
    let limb = |i: usize| u128::from(n.get(top.wrapping_sub(i)).copied().unwrap_or(0));
    (limb(1) << 64 | limb(2)) << shift | limb(3) << shift >> 64
}

/// Applies a linear map, given on a limb of each, to two numbers that stay non-negative.
#[inline(always)]
fn combine([u, v]: &mut [Vec<u64>; 2], map: impl Fn(u128, u128) -> [i128; 2]) {
    let length = u.len().max(v.len()) + 1;
    u.resize(length, 0);
    v.resize(length, 0);
    let mut carries = [0; 2];
    for (u, v) in u.iter_mut().zip(v.iter_mut()) {
        let [x, y] = map((*u).into(), (*v).into());
        let sums = [x + carries[0], y + carries[1]];
        [*u, *v] = sums.map(|sum| sum as u64);
        carries = sums.map(|sum| sum >> 64);
    }
    for limbs in [u, v] {
        while limbs.pop_if(|top| *top == 0).is_some() {}
    }
}
