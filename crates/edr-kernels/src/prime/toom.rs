//! The product modulo any prime under 2⁶³, by exact products in floating point.
//!
//! Write a centred residue as `a(β)`, for a polynomial a whose L coefficients are balanced limbs. As
//! in the method of Toom and Cook, `a·b` is fixed by its values at 2L − 1 points, and `(a·b)(β)` is
//! a combination of those with weights modulo p. So one, three or five matrix products give the
//! answer. Each sum of terms is kept to 2⁵³ in size, which is exact.

use std::ops::Range;

use edr_ring::PrimeModulus;

use crate::float::gemm::{Left, Packed};
use crate::float::modulus::vectorized;
use crate::{Array, Result, cost, memory, progress, threads};

/// The finite points. The last point is ∞, where the value is the top limb.
const POINTS: [i32; 4] = [0, 1, -1, 2];

/// The most terms of a sum in floating point, and the most rows and columns of the product that are
/// built together. The sums then stay in the second-level cache.
const DEPTH: usize = 512;
const BAND: usize = 96;
const PANEL: usize = 480;

/// The residues in some rows and columns of a factor, row after row.
pub type Reader<'a> = &'a (dyn Fn(Range<usize>, Range<usize>) -> Vec<u64> + Sync);

/// How residues are cut.
pub struct Toom {
    p: PrimeModulus,
    count: u32,
    /// β is 2 to this power.
    width: u32,
    /// For each point, what the value there takes of each limb, and its weight.
    terms: Vec<([i32; 3], i64)>,
}

impl Toom {
    fn count(p: u64) -> u32 {
        if p >> 23 == 0 { 1 } else { (p.ilog2() + 1).div_ceil(22) }
    }

    /// The number of floating-point products that one product takes.
    pub fn terms(p: u64) -> u32 {
        2 * Self::count(p) - 1
    }

    pub fn new(p: PrimeModulus) -> Self {
        let count = Self::count(p.get());
        let width = (p.get().ilog2() + 1).div_ceil(count);
        let points = &POINTS[..2 * count as usize - 2];
        // The product of `at − y` over the finite points y but the `skipped` one.
        let vanishing = |at: i32, skipped: Option<i32>| {
            let others = points.iter().filter(|&&y| Some(y) != skipped);
            others.fold(1, |product, y| {
                p.word().mul_add(product, p.get().wrapping_add_signed((at - y).into()) % p.get(), 0)
            })
        };
        let lagrange = |&x: &i32| {
            let weight = p.word().mul_add(
                vanishing(1 << width, Some(x)),
                p.word().invert(vanishing(x, Some(x))),
                0,
            );
            ([0, 1, 2].map(|i| if i < count { x.pow(i) } else { 0 }), weight as i64)
        };
        let infinity =
            ([1, 2, 3].map(|i| i32::from(i == count)), vanishing(1 << width, None) as i64);
        Self { p, count, width, terms: points.iter().map(lagrange).chain([infinity]).collect() }
    }

    /// The number of terms whose sum is sure to be exact.
    fn depth(&self) -> usize {
        let top = ((self.p.get() / 2) >> (self.width * (self.count - 1))) + 1;
        let limb = |i: u32| if i + 1 == self.count { top } else { 1 << (self.width - 1) };
        let value = |(shares, _): &([i32; 3], i64)| {
            (0..)
                .zip(shares)
                .map(|(i, share)| u64::from(share.unsigned_abs()) * limb(i))
                .sum::<u64>()
        };
        let largest = self.terms.iter().map(value).max().expect("there is a point");
        ((1 << 53) / (largest * largest)).min(DEPTH as u64) as usize
    }

    /// The value at one point, for each of the residues.
    fn values<T>(&self, shares: [i32; 3], residues: &[u64], convert: impl Fn(i32) -> T) -> Vec<T> {
        let (p, width, half) = (self.p.get(), self.width, 1 << (self.width - 1));
        // Adding β/2 to every limb makes them plain digits, of which the top one may reach β.
        let bias: u64 = (0..self.count).map(|i| half << (width * i)).sum();
        let masks = [1, 2, 3].map(|i| if i == self.count { 4 * half - 1 } else { 2 * half - 1 });
        let offset = shares.iter().sum::<i32>() * half as i32;
        let mut values = Vec::with_capacity(residues.len());
        vectorized(
            #[inline(always)]
            || {
                values.extend(residues.iter().map(move |&x| {
                    let y = (x + bias).wrapping_sub(if x > p / 2 { p } else { 0 });
                    let part = |i: usize| (y >> (width * i as u32) & masks[i]) as i32 * shares[i];
                    convert(part(0) + part(1) + part(2) - offset)
                }))
            },
        );
        values
    }

    /// The product of an m×k and a k×n matrix.
    pub fn product(
        &self,
        (m, k, n): (usize, usize, usize),
        a: Reader<'_>,
        b: Reader<'_>,
    ) -> Result<Array<u64>> {
        let evenly = |length: usize, most| length.div_ceil(length.div_ceil(most).max(1)).max(1);
        let (terms, depth) = (self.terms.len(), evenly(k, self.depth()));
        let (band, panel) =
            (m.div_ceil(2).next_multiple_of(8).min(BAND), evenly(n, PANEL).next_multiple_of(24));
        let panels: Vec<_> =
            (0..n).step_by(panel).map(|first| first..n.min(first + panel)).collect();
        memory::require(memory::array::<u64>(m + terms * depth, n))?;
        let work = (terms * m * n).saturating_mul(depth + 100);
        let mut product = vec![0; m * n];
        threads::in_pool(cost::multiply_adds(work), || {
            (0..k).step_by(depth).try_for_each(|start| {
                progress::report("multiplying", start, k)?;
                let inner = start..k.min(start + depth);
                let pack = |index: usize| {
                    let columns = panels[index / terms].clone();
                    let (width, residues) = (columns.len(), b(inner.clone(), columns));
                    let values = self.values(self.terms[index % terms].0, &residues, |x| x as f32);
                    Packed::new((inner.len(), width), 1.0, |l| &values[l * width..])
                };
                let right = threads::map(terms * panels.len(), 2 * terms * depth * n, |index| {
                    Some(pack(index))
                });
                threads::for_chunks(
                    &mut product,
                    band * n,
                    cost::multiply_adds(work),
                    |index, out| {
                        let rows = out.len() / n;
                        let residues = a(index * band..index * band + rows, inner.clone());
                        let values =
                            |term: &([i32; 3], _)| self.values(term.0, &residues, f64::from);
                        let (left, mut sums): (Vec<_>, _) =
                            (self.terms.iter().map(values).collect(), Vec::new());
                        for (columns, right) in panels.iter().zip(right.chunks(terms)) {
                            let width = columns.len();
                            sums.clear();
                            sums.resize(terms * rows * width, 0.0);
                            for ((left, right), sums) in left
                                .iter()
                                .zip(right.iter().flatten())
                                .zip(sums.chunks_mut(rows * width))
                            {
                                right.add_product(
                                    Left::Apart(left, inner.len()),
                                    sums,
                                    width,
                                    0,
                                    None,
                                );
                            }
                            for (i, row) in out.chunks_mut(n).enumerate() {
                                self.combine(
                                    &sums[i * width..],
                                    rows * width,
                                    &mut row[columns.clone()],
                                    start > 0,
                                );
                            }
                        }
                    },
                );
                Ok(())
            })
        })?;
        Ok(Array::new(m, n, product))
    }

    /// Writes or `adds` to `out` the weighted sums, which for each point are `stride` further on. A
    /// fresh page that is read before it is written faults twice.
    fn combine(&self, sums: &[f64], stride: usize, out: &mut [u64], adds: bool) {
        // Five weighted sums are under p·2⁵⁶ in size.
        let offset = i128::from(self.p.get()) << 56;
        for (j, x) in out.iter_mut().enumerate() {
            let mut total = offset;
            for (t, &(_, weight)) in self.terms.iter().enumerate() {
                total += i128::from(weight) * i128::from(sums[t * stride + j] as i64);
            }
            if adds {
                total += i128::from(*x);
            }
            *x = self.p.word().div_rem(total as u128).1;
        }
    }
}
