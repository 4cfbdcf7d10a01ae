//! GF(pᵏ) in a word: the k coefficients lie in lanes of w bits, the constant term lowest.
//!
//! For p = 2 a lane is a bit, and a sum is an exclusive or. Otherwise the top bit of a lane is spare.
//! Adding `2ʷ⁻¹ − p` to a sum sets that bit just where p must be taken off, so all the lanes of a word
//! are added at once. A word may hold several elements, and sums and products by the generator act
//! on each.

use crate::Polynomial;
use crate::multimodular::Image;

/// Up to so many bits, products are looked up.
const TABLE_BITS: u32 = 16;

/// The arithmetic of one field on words. This is shared with edr-kernels and is not public API.
#[derive(Debug)]
pub struct Packing {
    /// k.
    pub degree: u32,
    /// w.
    pub width: u32,
    /// The bits of a lane that a coefficient may use.
    pub digit_bits: u32,
    /// For an odd p.
    pub lanes: Option<Lanes>,
    /// pᵏ − 1.
    units: u64,
    /// The lowest bit of each element of a word.
    firsts: u64,
    /// aᵏ times 1, 2, 4, …, for each bit of a coefficient.
    tails: Vec<u64>,
    /// The logarithm of each unit, and two periods of the powers of their base; or nothing.
    logarithms: Vec<u16>,
    powers: Vec<u16>,
}

/// Constants that repeat in every lane of a word.
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    primes: u64,
    spares: u64,
    shift: u32,
}

impl Lanes {
    /// Reduces lanes that are under 2p.
    #[inline(always)]
    pub fn fold(self, sum: u64) -> u64 {
        let over = sum.wrapping_add(self.spares.wrapping_sub(self.primes)) & self.spares;
        sum.wrapping_sub(over.wrapping_sub(over >> self.shift) & self.primes)
    }
}

/// A word with a 1 at the start of each whole field of so many `bits`.
fn repeated(bits: u32) -> u64 {
    (0..64 / bits).map(|i| 1 << (i * bits)).sum()
}

impl Packing {
    /// That modulo `f` and the current prime, if an element fits a word.
    pub(super) fn new(f: &Polynomial<Image>, may_tabulate: bool) -> Option<Self> {
        let (p, degree) = (Image::characteristic(), f.degree()? as u32);
        let digit_bits = (p - 1).ilog2() + 1;
        let width = digit_bits + u32::from(p > 2);
        if degree < 2 || degree * width > 64 {
            return None;
        }
        let ones = repeated(width);
        let lanes = (p > 2).then(|| Lanes {
            primes: p * ones,
            spares: ones << digit_bits,
            shift: digit_bits,
        });
        let mut packing = Self {
            degree,
            width,
            digit_bits,
            lanes,
            units: (u128::from(p).pow(degree) - 1) as u64,
            firsts: repeated(degree * width),
            tails: Vec::new(),
            logarithms: Vec::new(),
            powers: Vec::new(),
        };
        let tail = packing.negated(packing.pack(&f.coefficients()[..degree as usize]));
        let doubles = std::iter::successors(Some(tail), |&x| Some(packing.plus(x, x)));
        packing.tails = doubles.take(digit_bits as usize).collect();
        if may_tabulate && degree * width <= TABLE_BITS {
            packing.tabulate(p);
        }
        Some(packing)
    }

    fn tabulate(&mut self, p: u64) {
        let cycle = |base: u64| {
            let next = |&x: &u64| Some(self.times(x, base)).filter(|&x| x != 1);
            Vec::from_iter(std::iter::successors(Some(1), next).map(|x| x as u16))
        };
        let bases = (1 << self.width..1 << (self.degree * self.width))
            .filter(|&x| self.digits(x).all(|digit| digit < p));
        let powers = bases.map(cycle).find(|powers| powers.len() as u64 == self.units);
        let powers = powers.expect("the units of a finite field are cyclic");
        self.logarithms = vec![0; 1 << (self.degree * self.width)];
        (0..=u16::MAX).zip(&powers).for_each(|(i, &x)| self.logarithms[usize::from(x)] = i);
        self.powers = powers.repeat(2);
    }

    /// The element with at most k `coefficients`.
    pub(super) fn pack(&self, coefficients: &[Image]) -> u64 {
        coefficients.iter().rev().fold(0, |word, c| word << self.width | c.value())
    }

    /// The k coefficients of one element.
    #[inline]
    pub fn digits(&self, x: u64) -> impl DoubleEndedIterator<Item = u64> {
        (0..self.degree).map(move |i| x >> (i * self.width) & ((1 << self.width) - 1))
    }

    #[inline(always)]
    pub(super) fn plus(&self, x: u64, y: u64) -> u64 {
        self.lanes.map_or(x ^ y, |lanes| lanes.fold(x + y))
    }

    #[inline]
    pub(super) fn negated(&self, x: u64) -> u64 {
        self.lanes.map_or(x, |lanes| lanes.fold(lanes.primes - x))
    }

    /// Multiplies each element of each word by a.
    #[inline(always)]
    pub fn times_generator<const N: usize>(&self, words: &mut [u64; N]) {
        let last = (self.degree - 1) * self.width;
        let mut tops = *words;
        for (word, top) in words.iter_mut().zip(&mut tops) {
            *top = *word >> last & (self.firsts * ((1 << self.width) - 1));
            *word = (*word ^ *top << last) << self.width;
        }
        for (bit, tail) in self.tails.iter().enumerate() {
            for (word, top) in words.iter_mut().zip(tops) {
                *word = self.plus(*word, (top >> bit & self.firsts) * tail);
            }
        }
    }

    /// `x·a + y`.
    #[inline]
    pub(super) fn horner_step(&self, x: u64, y: u64) -> u64 {
        let mut word = [x];
        self.times_generator(&mut word);
        self.plus(word[0], y)
    }

    #[inline]
    pub(super) fn times(&self, x: u64, y: u64) -> u64 {
        if x == 0 || y == 0 {
            0
        } else if self.powers.is_empty() {
            self.horner(x, y)
        } else {
            let [i, j] = [x, y].map(|x| usize::from(self.logarithms[x as usize]));
            self.powers[i + j].into()
        }
    }

    /// Horner's rule on the coefficients of `y`, and on the bits of each.
    fn horner(&self, x: u64, y: u64) -> u64 {
        let multiple = |digit: u64| {
            let step = |sum, bit: u32| self.plus(self.plus(sum, sum), x * (digit >> bit & 1));
            (0..self.digit_bits).rev().fold(0, step)
        };
        self.digits(y).rev().fold(0, |sum, digit| self.horner_step(sum, multiple(digit)))
    }

    /// Of a unit.
    pub(super) fn inverse(&self, x: u64) -> u64 {
        if !self.powers.is_empty() {
            return self.powers[self.units as usize - usize::from(self.logarithms[x as usize])]
                .into();
        }
        let exponent = self.units - 1;
        (0..=exponent.ilog2()).rev().fold(1, |power, bit| {
            let square = self.times(power, power);
            if exponent >> bit & 1 == 1 { self.times(square, x) } else { square }
        })
    }
}
