//! The transform, and its transpose.
//!
//! Block j of a layer holds a remainder modulo xᵐ − wⱼ², and a butterfly splits it into blocks 2j
//! and 2j + 1, modulo x^(m/2) ∓ wⱼ. After the first layers there is a block for each lane of a
//! vector. The data is then transposed, so that each lane goes on alone, with no shuffle.
//!
//! The transposed transform has the same twiddles. It takes the values of Σ cᵢxⁱ at the n-th roots
//! of unity to n·c₋ᵢ, with indices modulo n.

use once_cell::race::OnceBox;
use pulp::Simd;

use super::field::{Field, PRIMES, balanced, power, times};

/// The longest transform has 2²² terms.
pub(super) const MAX_LAYERS: usize = 22;

/// So many terms are finished before the next are begun, as they fit the first cache.
const CACHED: usize = 2048;

/// The twiddles of `layer`, a vector for each block. If `apart`, lane l starts from block l of
/// the first layers; otherwise all lanes are alike.
fn twiddles(prime: usize, lanes: usize, apart: bool, layer: usize) -> &'static [f64] {
    // Threads race to fill a table, since a forked child would wait for ever on one half filled.
    type Layers = [OnceBox<Vec<f64>>; MAX_LAYERS];
    static TABLES: [Layers; 24] = [const { [const { OnceBox::new() }; MAX_LAYERS] }; 24];
    let table = &TABLES[(prime * 4 + lanes.ilog2() as usize) * 2 + usize::from(apart)];
    table[layer].get_or_init(|| {
        // wⱼ is the product, over the bits i of j, of a root of order 2^(i+2).
        let p = PRIMES[prime];
        let root = |bit: usize| power(3, p >> (bit + 2), p);
        let mut w = vec![1];
        let of_lanes = (0..lanes.ilog2() as usize).map(|i| if apart { root(layer + i) } else { 1 });
        for factor in of_lanes.chain((0..layer).map(root)) {
            for i in 0..w.len() {
                w.push(times(w[i], factor, p));
            }
        }
        Box::new(w.into_iter().map(|w| balanced(w, p)).collect())
    })
}

/// Transforms of one length modulo one prime.
pub(super) struct Transform<S: Simd> {
    pub(super) field: Field<S>,
    /// The twiddles of every layer.
    layers: Vec<&'static [S::f64s]>,
}

impl<S: Simd> Transform<S> {
    const FIRST_LAYERS: usize = S::F64_LANES.ilog2() as usize;

    /// The length is a power of two, at least 64.
    #[inline(always)]
    pub(super) fn new(simd: S, prime: usize, length: usize) -> Self {
        let layers = (0..length.ilog2() as usize).map(|layer| {
            let later = layer.checked_sub(Self::FIRST_LAYERS);
            S::as_simd_f64s(twiddles(prime, S::F64_LANES, later.is_some(), later.unwrap_or(layer)))
                .0
        });
        Self { field: Field::new(simd, PRIMES[prime]), layers: layers.collect() }
    }

    /// The layers before the transposition, those over all the data, and those of a cached block.
    #[inline(always)]
    fn stages(&self) -> [&[&'static [S::f64s]]; 3] {
        let (first, later) = self.layers.split_at(Self::FIRST_LAYERS);
        let wide = self.layers.len().saturating_sub(CACHED.ilog2() as usize);
        let (wide, cached) = later.split_at(wide.next_multiple_of(2));
        [first, wide, cached]
    }

    /// Terms of at most 2.2·p give values of at most 2.2·p. `terms` is overwritten.
    #[inline(always)]
    pub(super) fn forward(&self, terms: &mut [f64], values: &mut [f64]) {
        let [first, wide, cached] = self.stages();
        self.split(S::as_mut_simd_f64s(terms).0, first, 0);
        let count = terms.len() / S::F64_LANES;
        for (i, vector) in values.chunks_exact_mut(S::F64_LANES).enumerate() {
            for (lane, value) in vector.iter_mut().enumerate() {
                *value = terms[lane * count + i];
            }
        }
        let values = S::as_mut_simd_f64s(values).0;
        self.split(values, wide, 0);
        for (j, block) in values.chunks_exact_mut(1 << cached.len()).enumerate() {
            self.split(block, cached, j);
        }
    }

    /// Values of at most p give terms of at most p. `values` is overwritten.
    #[inline(always)]
    pub(super) fn transposed(&self, values: &mut [f64], terms: &mut [f64]) {
        let [first, wide, cached] = self.stages();
        let vectors = S::as_mut_simd_f64s(values).0;
        for (j, block) in vectors.chunks_exact_mut(1 << cached.len()).enumerate() {
            self.join(block, cached, j);
        }
        self.join(vectors, wide, 0);
        let count = terms.len() / S::F64_LANES;
        for (i, vector) in values.chunks_exact(S::F64_LANES).enumerate() {
            for (lane, value) in vector.iter().enumerate() {
                terms[lane * count + i] = *value;
            }
        }
        self.join(S::as_mut_simd_f64s(terms).0, first, 0);
    }

    /// Applies `layers`, two at a time, to block `index` of the first of them.
    #[inline(always)]
    fn split(&self, data: &mut [S::f64s], layers: &[&[S::f64s]], index: usize) {
        let (f, odd) = (self.field, layers.len() % 2);
        if odd == 1 {
            let ((low, high), w) = (data.split_at_mut(data.len() / 2), layers[0][index]);
            for (a, b) in low.iter_mut().zip(high) {
                let (x, y) = (f.reduce(*a), f.mul(*b, w));
                (*a, *b) = (f.add(x, y), f.sub(x, y));
            }
        }
        for depth in (odd..layers.len()).step_by(2) {
            for (block, j) in data.chunks_exact_mut(data.len() >> depth).zip(index << depth..) {
                let [w, u, v] = twiddles_of(&layers[depth..], j);
                for ((a, b), (c, d)) in quarters(block) {
                    // In units of p: x ≤ 0.5, y and z ≤ 0.78, s and t ≤ 0.88.
                    let (x, y, z) = (f.reduce(*a), f.mul(*c, w), f.mul(*d, w));
                    let (s, t) = (f.mul(f.add(*b, z), u), f.mul(f.sub(*b, z), v));
                    let (x, y) = (f.add(x, y), f.sub(x, y));
                    (*a, *b, *c, *d) = (f.add(x, s), f.sub(x, s), f.add(y, t), f.sub(y, t));
                }
            }
        }
    }

    /// The transpose of [`Self::split`].
    #[inline(always)]
    fn join(&self, data: &mut [S::f64s], layers: &[&[S::f64s]], index: usize) {
        let (f, odd) = (self.field, layers.len() % 2);
        for depth in (odd..layers.len()).step_by(2).rev() {
            for (block, j) in data.chunks_exact_mut(data.len() >> depth).zip(index << depth..) {
                let [w, u, v] = twiddles_of(&layers[depth..], j);
                for ((a, b), (c, d)) in quarters(block) {
                    // In units of p: x and y ≤ 2, s and t ≤ 0.75.
                    let (x, y) = (f.add(*a, *b), f.add(*c, *d));
                    let (s, t) = (f.mul(f.sub(*a, *b), u), f.mul(f.sub(*c, *d), v));
                    (*a, *b) = (f.reduce(f.add(x, y)), f.reduce(f.add(s, t)));
                    (*c, *d) = (f.mul(f.sub(x, y), w), f.mul(f.sub(s, t), w));
                }
            }
        }
        if odd == 1 {
            let ((low, high), w) = (data.split_at_mut(data.len() / 2), layers[0][index]);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (f.reduce(f.add(*a, *b)), f.mul(f.sub(*a, *b), w));
            }
        }
    }
}

/// The twiddles of block `j` of the first layer, and of its halves in the second.
#[inline(always)]
fn twiddles_of<T: Copy>(layers: &[&[T]], j: usize) -> [T; 3] {
    [layers[0][j], layers[1][2 * j], layers[1][2 * j + 1]]
}

#[inline(always)]
fn quarters<T>(block: &mut [T]) -> impl Iterator<Item = ((&mut T, &mut T), (&mut T, &mut T))> {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    a.iter_mut().zip(b).zip(c.iter_mut().zip(d))
}
