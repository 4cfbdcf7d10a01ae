//! The primes that the kernels work modulo, and Chinese remaindering on them.

use edr_ring::multimodular::Crt;
use edr_ring::{BigInt, DvdRing, Zero};

use super::modulus::{MODULUS_LIMIT, Modulus};
use crate::{Result, threads};

/// The product of `descending` primes reaches this many bits before they pass under 2²⁰.
pub const SUPPLY_BITS: f64 = 1e7;

/// Trial division stops here, so a prime's square is a modulus.
const SMALL_LIMIT: u32 = 1 << 11;

/// Strong tests to the bases 2, 3 and 5 are a proof below 25 326 001. [`edr_ring::is_prime`] takes
/// twelve bases in 128 bits, and every small matrix pays for this search.
fn is_prime(n: u32) -> bool {
    if let Some(p) = [2, 3, 5, 7, 11, 13].into_iter().find(|&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 2 {
        return false;
    }
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    let times = |a: u32, b: u32| (u64::from(a) * u64::from(b) % u64::from(n)) as u32;
    [2, 3, 5].into_iter().all(|base| {
        let square_and_multiply =
            |x, bit| times(times(x, x), if odd >> bit & 1 == 1 { base } else { 1 });
        let power = (0..=odd.ilog2()).rev().fold(1, square_and_multiply);
        let squares = std::iter::successors(Some(power), |&x| Some(times(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The primes up to the square root of the largest modulus.
static SIEVING: [u32; 418] = {
    let (mut primes, mut count, mut n) = ([2; 418], 1, 3_u32);
    while count < primes.len() {
        let mut k = 0;
        while primes[k] * primes[k] <= n && !n.is_multiple_of(primes[k]) {
            k += 1;
        }
        primes[count] = n;
        (count, n) = (count + (primes[k] * primes[k] > n) as usize, n + 2);
    }
    primes
};

/// The primes from 2¹² on that are moduli, from the largest down.
pub(crate) fn descending() -> impl Iterator<Item = Modulus> {
    const WINDOW: u32 = 1 << 12;
    (1..MODULUS_LIMIT / WINDOW).rev().flat_map(|index| {
        let (start, mut is_sifted) = (index * WINDOW, vec![false; WINDOW as usize]);
        for &p in &SIEVING {
            let multiples = is_sifted[(start.next_multiple_of(p) - start) as usize..].iter_mut();
            multiples.step_by(p as usize).for_each(|flag| *flag = true);
        }
        (0..WINDOW)
            .rev()
            .filter(move |&n| !is_sifted[n as usize])
            .map(move |n| Modulus::new(start + n))
    })
}

/// A random prime in the upper half under `limit`: inputs with a determinant built from the
/// largest primes are then no slower than others.
pub(crate) fn random(limit: u32, rng: &mut fastrand::Rng) -> Modulus {
    let start = rng.u32(limit / 2..limit);
    Modulus::new((3..start).rfind(|&n| is_prime(n)).expect("the limit is over 8"))
}

/// The prime factors of `n ≠ 0` under 2¹¹, in order, and then what is left of `n` if that is a
/// prime under 2²². These are the primes that [`valuations`](super::valuations) takes.
pub fn small_prime_factors(n: &BigInt) -> Vec<u32> {
    let mut rest = n.canonical();
    let mut factors = Vec::new();
    // The product of five fits a word, so they share one pass over the number.
    for primes in SIEVING[..SIEVING.partition_point(|&p| p < SMALL_LIMIT)].chunks(5) {
        if rest < BigInt::from(primes[0].pow(2)) {
            break;
        }
        let product: u64 = primes.iter().map(|&p| u64::from(p)).product();
        let residue = (&rest % product).iter_u64_digits().next().unwrap_or(0);
        for &p in primes.iter().filter(|&&p| residue.is_multiple_of(p.into())) {
            factors.push(p);
            while (&rest % p).is_zero() {
                rest /= p;
            }
        }
    }
    factors
        .extend(u32::try_from(&rest).ok().filter(|&p| (2..SMALL_LIMIT * SMALL_LIMIT).contains(&p)));
    factors
}

/// The first of `primes` whose product is over `2^(bits + 1)`, or all if there are too few.
pub(crate) fn covering(bits: f64, primes: impl Iterator<Item = Modulus>) -> Vec<Modulus> {
    let mut missing = bits + 1.0;
    let is_needed = |prime: &Modulus| {
        let before = missing;
        missing -= prime.bits();
        before >= 0.0
    };
    primes.take_while(is_needed).collect()
}

/// Distinct primes, with their remainder tree.
pub(crate) struct Primes {
    pub(crate) primes: Vec<Modulus>,
    crt: Crt,
}

impl Primes {
    pub(crate) fn new(primes: Vec<Modulus>) -> Self {
        Self { crt: Crt::new(primes.iter().map(|prime| prime.word()).collect()), primes }
    }

    /// The first of `primes` whose product is over `2^(bits + 1)`, if there are enough.
    pub(crate) fn covering(bits: f64, primes: impl Iterator<Item = Modulus>) -> Option<Self> {
        Some(Self::new(covering(bits, primes)))
            .filter(|this| this.crt.modulus().bits() as f64 > bits + 1.0)
    }

    /// The integer nearest zero with this residue at the prime of each index.
    pub(crate) fn combine(&self, residue: impl Fn(usize) -> f64) -> BigInt {
        self.crt.combine(|k| (residue(k) as i64 + i64::from(self.primes[k].value())) as u64)
    }
}

/// The exact quotient, of at most so many `bits`, of a determinant by a `divisor`. The determinant is
/// `known`, and not 0, modulo one prime; `modulo` finds it at another, with so much work `each`.
/// `None` if too few primes are prime to the divisor.
pub(crate) fn quotient(
    divisor: &BigInt,
    bits: f64,
    (first, known): (Modulus, f64),
    each: usize,
    modulo: &(dyn Fn(Modulus) -> Result<f64> + Sync),
) -> Result<Option<BigInt>> {
    let fresh = descending().filter(|p| p.value() != first.value() && p.residue(divisor) != 0.0);
    let Some(basis) = Primes::covering(bits.max(0.0), [first].into_iter().chain(fresh)) else {
        return Ok(None);
    };
    let over_divisor =
        |prime: Modulus, x: f64| prime.reduce(x * prime.inverse(prime.residue(divisor)));
    let others = &basis.primes[1..];
    let mut residues = threads::jobs("determinant modulo primes", others.len(), each, &|k| {
        Ok(over_divisor(others[k], modulo(others[k])?))
    })?;
    residues.insert(0, over_divisor(first, known));
    Ok(Some(basis.combine(|k| residues[k])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        // The last three fool the base 2, or the bases 2 and 3.
        for n in
            (0..3000).chain(MODULUS_LIMIT - 2000..MODULUS_LIMIT).chain([3277, 1373653, 1530787])
        {
            assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn the_sieve_gives_every_prime_and_the_supply() {
        assert!((2..=MODULUS_LIMIT.isqrt()).filter(|&n| is_prime(n)).eq(SIEVING));
        let tested = (0..MODULUS_LIMIT).rev().filter(|&n| is_prime(n));
        assert!(descending().map(Modulus::value).take(2000).eq(tested.take(2000)));
        let large = descending().take_while(|prime| prime.value() > 1 << 20);
        assert!(large.map(Modulus::bits).sum::<f64>() > SUPPLY_BITS);
    }

    #[test]
    fn integers_up_to_the_bound_come_back() {
        assert!(Primes::covering(100.0, descending().take(4)).is_none());
        for bits in [0_u32, 21, 22, 68, 69, 500, 9000] {
            let basis = Primes::covering(bits.into(), descending()).unwrap();
            let bound = BigInt::from(1) << bits;
            for x in [BigInt::ZERO, -&bound / 3, -&bound, bound] {
                assert_eq!(basis.combine(|k| basis.primes[k].residue(&x)), x);
            }
        }
    }

    #[test]
    fn small_factors_are_prime_and_complete() {
        let factors = |n: i64| small_prime_factors(&n.into());
        assert!(factors(1).is_empty());
        assert_eq!(factors(-360), [2, 3, 5]);
        assert_eq!(factors(8 * 2039 * 4194301), [2, 2039, 4194301]);
        assert_eq!(factors(7 * 2053 * 2053), [7]);
    }
}
