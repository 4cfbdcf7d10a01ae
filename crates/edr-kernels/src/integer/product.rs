//! The product of integer matrices, by whichever of three methods is cheapest: entry by entry,
//! which skips zeros; limb by limb in `f64`, when one factor is short; or modulo primes.

use edr_ring::{BigInt, IntegralDomain};
use num_bigint::Sign;

use super::bounds::most_bits;
use crate::cost::PRIME_BITS;
use crate::float::digits::from_sums;
use crate::float::gemm::{Left, Packed};
use crate::float::primes;
use crate::float::primes::Primes;
use crate::lifting::expansion::usual_bits;
use crate::{Array, cost, memory, threads};

/// Rows of the product that are built together, limb by limb.
const BAND: usize = 16;

/// `a · b`, for shapes that match.
pub fn product(a: &Array<BigInt>, b: &Array<BigInt>) -> Array<BigInt> {
    let (m, k, n) = (a.nrows, a.ncols, b.ncols);

    let classical = classical_cost(a, b);
    let usual = [a, b].map(|factor| usual_bits(factor.entries.iter().map(BigInt::bits).collect()));
    let limbs = Cutting::new(k, usual);
    let (volume, edges) = (
        (m.next_multiple_of(8) * k * n.next_multiple_of(24)) as f64,
        (m * k + k * n + m * n) as f64,
    );
    let by_limbs = 0.02 * volume * (limbs.counts[0] * limbs.counts[1]) as f64
        + 4.0 * (m * k * limbs.counts[0] + k * n * limbs.counts[1]) as f64
        + (m * n) as f64 * (30.0 + 2.0 * (limbs.counts[0] * limbs.counts[1]) as f64);
    let bits = (usual[0] + usual[1]) as f64 + (k as f64).log2();
    let by_primes =
        (bits / PRIME_BITS + 1.0) * (0.02 * volume + edges * (8.0 + bits / 128.0) + 2000.0);
    let is_cut = by_limbs <= by_primes || bits > primes::SUPPLY_BITS;
    // The quick methods hold limbs or residues beside the product.
    let scratch = match is_cut {
        true => 8.0 * (n * limbs.counts[1]) as f64 * (2 * k + limbs.counts[0]) as f64,
        false => 4.0 * (m * n) as f64 * bits / PRIME_BITS,
    };
    if classical <= by_limbs.min(by_primes)
        || memory::check((scratch + (m * n) as f64 * bits / 8.0) as u64).is_err()
    {
        return by_entries(a, b, classical);
    }
    if let Some([short, long]) = split(a, usual[0]) {
        return sum(product(&short, b), by_entries(&long, b, classical));
    }
    if let Some([short, long]) = split(b, usual[1]) {
        return sum(product(a, &short), by_entries(a, &long, classical));
    }
    if is_cut { limbs.product(a, b) } else { modulo_primes(a, b, usual, bits) }
}

fn sum(mut a: Array<BigInt>, b: Array<BigInt>) -> Array<BigInt> {
    a.entries.iter_mut().zip(b.entries).for_each(|(x, y)| *x += y);
    a
}

fn classical_cost(a: &Array<BigInt>, b: &Array<BigInt>) -> f64 {
    let add = |[count, words]: [f64; 2], x: &BigInt| {
        let length = x.iter_u64_digits().len();
        [count + length.min(1) as f64, words + length as f64]
    };
    let mut columns = vec![[0.0; 2]; a.ncols];
    a.rows().for_each(|row| {
        columns.iter_mut().zip(row).for_each(|(column, x)| *column = add(*column, x))
    });
    let costs = columns.iter().zip(b.rows()).map(|(column, row)| {
        let row = row.iter().fold([0.0; 2], add);
        column[0] * (25.0 * row[0] + 0.5 * b.ncols as f64) + 0.6 * column[1] * row[1]
    });
    costs.sum()
}

/// The entries of at most `bits` bits and the longer ones, if there are any of those.
fn split(matrix: &Array<BigInt>, bits: u64) -> Option<[Array<BigInt>; 2]> {
    let part =
        |long| matrix.map(|x| if (x.bits() > bits) == long { x.clone() } else { BigInt::ZERO });
    (most_bits(matrix) > bits).then(|| [false, true].map(part))
}

fn by_entries(a: &Array<BigInt>, b: &Array<BigInt>, cost: f64) -> Array<BigInt> {
    let nonzero =
        |row: &[BigInt]| (0..row.len()).filter(|&j| row[j].bits() > 0).collect::<Vec<_>>();
    let supports: Vec<_> = b.rows().map(nonzero).collect();
    let each = cost as usize / (4 * a.nrows * b.ncols).max(1);
    Array::tabulate((a.nrows, b.ncols), each, |i, sums: &mut [BigInt]| {
        for l in nonzero(a.row(i)) {
            supports[l].iter().for_each(|&j| sums[j].add_product(&a[(i, l)], &b[(l, j)]));
        }
    })
}

fn modulo_primes(
    a: &Array<BigInt>,
    b: &Array<BigInt>,
    sizes: [u64; 2],
    bits: f64,
) -> Array<BigInt> {
    let (m, k, n) = (a.nrows, a.ncols, b.ncols);
    let basis = Primes::covering(bits + 1.0, primes::descending()).expect("it is in the supply");
    let count = basis.primes.len();
    let residues: Vec<Vec<f32>> =
        threads::map(count, cost::multiply_adds(count * m * n * (k + 200)), |index| {
            let prime = basis.primes[index];
            let left = prime.residues((m, k), sizes[0], |i, l| &a[(i, l)]);
            let right = prime.residues((k, n), sizes[1], |l, j| &b[(l, j)]);
            let mut product = vec![0.0; m * n];
            Packed::new((k, n), 1.0, |l| right.row(l)).add_product(
                Left::Apart(left.entries.as_slice(), k),
                &mut product,
                n,
                0,
                Some(prime),
            );
            product.into_iter().map(|x| x as f32).collect()
        });
    let entries =
        threads::map(m * n, cost::multiply_adds(m * n * (2000 + 8 * count * count)), |at| {
            basis.combine(|index| residues[index][at].into())
        });
    Array::new(m, n, entries)
}

/// How the entries of the two factors are cut so that sums of k products of limbs are exact.
struct Cutting {
    widths: [u64; 2],
    counts: [usize; 2],
}

impl Cutting {
    fn new(k: usize, bits: [u64; 2]) -> Self {
        let room = 53 - u64::from(k.next_power_of_two().ilog2());
        let cut = |width| {
            let widths = [width, room - width];
            Self {
                widths,
                counts: [0, 1].map(|side| bits[side].div_ceil(widths[side]).max(1) as usize),
            }
        };
        (1..room)
            .map(cut)
            .min_by_key(|limbs| limbs.counts[0] * limbs.counts[1])
            .expect("there is room")
    }

    fn product(&self, a: &Array<BigInt>, b: &Array<BigInt>) -> Array<BigInt> {
        let (m, k, n) = (a.nrows, a.ncols, b.ncols);
        let [a_count, b_count] = self.counts;
        // Limb s of row i of a is row i·a_count + s; limb t of b is columns t·n onwards.
        let right = {
            let limbs = self.cut(1, b.entries.as_slice(), n);
            Packed::new((k, b_count * n), 1.0, |l| &limbs[l * b_count * n..])
        };
        let band = (4 * BAND / a_count).max(1);
        let mut product = Array::new(m, n, vec![BigInt::ZERO; m * n]);
        threads::for_chunks(
            product.entries.as_mut_slice(),
            band * n,
            cost::multiply_adds(m * n * (k + 200) * a_count * b_count),
            |index, out| {
                let left = self.cut(0, &a.entries[index * band * k..][..out.len() / n * k], k);
                let mut sums = vec![0.0; out.len() * a_count * b_count];
                right.add_product(Left::Apart(&left, k), &mut sums, b_count * n, 0, None);
                let mut words = Vec::new();
                for (out, sums) in out.chunks_mut(n).zip(sums.chunks(a_count * b_count * n)) {
                    (0..n).for_each(|j| out[j] = self.assemble(&sums[j..], n, &mut words));
                }
            },
        );
        product
    }

    /// For each row of `length` entries, its limbs of each place in turn, with the entries' signs.
    fn cut(&self, side: usize, entries: &[BigInt], length: usize) -> Vec<f64> {
        let (width, count) = (self.widths[side], self.counts[side]);
        let mut limbs = vec![0.0; entries.len() * count];
        for (row, out) in entries.chunks(length).zip(limbs.chunks_mut(count * length)) {
            for (j, x) in row.iter().enumerate() {
                let sign = 1 - 2 * i64::from(x.sign() == Sign::Minus);
                let (mut words, mut buffer, mut held) = (x.iter_u64_digits(), 0_u128, 0);
                for out in out[j..].iter_mut().step_by(length) {
                    if held < width {
                        buffer |= u128::from(words.next().unwrap_or(0)) << held;
                        held += 64;
                    }
                    *out = (sign * (buffer as i64 & ((1 << width) - 1))) as f64;
                    (buffer, held) = (buffer >> width, held - width);
                }
            }
        }
        limbs
    }

    /// The integer whose limb products are at every `stride`th place of `sums`.
    fn assemble(&self, sums: &[f64], stride: usize, words: &mut Vec<i128>) -> BigInt {
        let ([a_count, b_count], [a_width, b_width]) =
            (self.counts, self.widths.map(|width| width as usize));
        if self.counts == [1, 1] {
            return (sums[0] as i64).into();
        }
        words.clear();
        words.resize((a_count * a_width + b_count * b_width) / 64 + 3, 0);
        for s in 0..a_count {
            for t in 0..b_count {
                let shift = s * a_width + t * b_width;
                let term = i128::from(sums[(s * b_count + t) * stride] as i64) << (shift % 64);
                words[shift / 64] += i128::from(term as u64);
                words[shift / 64 + 1] += term >> 64;
            }
        }
        from_sums(words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_method_agrees_with_the_classical_product() {
        let mut rng = fastrand::Rng::with_seed(1);
        for sizes in [[1, 1], [8, 8], [26, 26], [300, 5], [5, 300], [64, 64], [200, 330]] {
            for extreme in [false, true] {
                let mut random = |m, n, bits: u64| {
                    Array::from_fn(m, n, |_, _| {
                        let x = BigInt::from_signed_bytes_le(&[(); 48].map(|()| rng.u8(..)));
                        if extreme {
                            1 - (BigInt::from(1) << bits)
                        } else {
                            x % (BigInt::from(1) << bits)
                        }
                    })
                };
                let (a, mut b) = (random(19, 32, sizes[0]), random(32, 26, sizes[1]));
                let expected = crate::oracle::product(&a, &b);
                assert_eq!(Cutting::new(32, sizes).product(&a, &b), expected);
                assert_eq!(
                    modulo_primes(&a, &b, sizes, (sizes[0] + sizes[1] + 5) as f64),
                    expected
                );
                assert_eq!(by_entries(&a, &b, 0.0), expected);
                b[(3, 4)] <<= 2000;
                assert_eq!(product(&a, &b), crate::oracle::product(&a, &b));
            }
        }
    }
}
