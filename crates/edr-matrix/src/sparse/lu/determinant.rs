//! The determinant of a [`Minor`]: a known divisor, times a quotient found modulo primes up to a
//! proven bound.

use std::sync::atomic::{AtomicUsize, Ordering};

use edr_ring::BigInt;

use super::minor::Minor;
use crate::Result;
use crate::modular::chinese::Primes;
use crate::modular::modulus::Modulus;
use crate::modular::{primes, threads};
use crate::progress::Reporter;

impl Minor<'_> {
    /// A bound on the bits of `det B / divisor`.
    pub fn quotient_bits(&self, divisor: &BigInt) -> Result<f64> {
        Ok((self.determinant_bits()? - (divisor.bits() - 1) as f64).max(0.0))
    }

    /// `det B / divisor`, where the division is exact and the rows and columns of B ascend. `None`
    /// if that takes more primes than there are.
    pub fn quotient(&self, divisor: &BigInt) -> Result<Option<BigInt>> {
        let bits = self.quotient_bits(divisor)?;
        if bits > primes::SUPPLY_BITS / 2.0 {
            return Ok(None);
        }
        let is_first = |prime: &Modulus| prime.value() == self.prime.value();
        let fresh = primes::descending().filter(|p| !is_first(p) && p.residue(divisor) != 0.0);
        let basis = Primes::covering(bits, [self.prime].into_iter().chain(fresh));
        let (count, done, reporter) =
            (basis.primes.len(), AtomicUsize::new(0), Reporter::current());
        let square = (count > 1).then(|| self.square());
        let residue = |k: usize| {
            let prime = basis.primes[k];
            reporter.report(
                "determinant modulo primes",
                done.fetch_add(1, Ordering::Relaxed),
                count,
            )?;
            let residue = match square.as_ref().filter(|_| k > 0) {
                None => self.residue,
                Some(b) => {
                    let minor = Reporter::default().scope(|| Minor::modulo(b, prime, false))?;
                    if minor.rank() == self.rank() { minor.residue } else { 0 }
                }
            };
            Ok(prime.reduce(residue as f64 * prime.inverse(prime.residue(divisor))))
        };
        let residues: Result<Vec<_>> =
            threads::map(count, (count - 1) * 16 * self.costs().elimination as usize, residue);
        let residues = residues?;
        Ok(Some(basis.combine(|k| residues[k])))
    }

    /// A test, given |det B|, of whether det B is positive.
    pub fn sign(&self) -> impl Fn(&BigInt) -> bool + use<> {
        let (words, residue) = (self.words(), self.residue);
        move |magnitude| {
            let found = words.residue(magnitude);
            debug_assert!(found == residue || found + residue == words.prime);
            found == residue
        }
    }
}
