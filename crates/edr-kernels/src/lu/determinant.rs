//! The determinant of a [`Minor`]: a known divisor, times a quotient found modulo primes up to a
//! proven bound.

use std::sync::OnceLock;

use edr_ring::BigInt;

use super::minor::Minor;
use crate::float::primes;
use crate::{Result, Route};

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
        let (square, known) = (OnceLock::new(), (self.prime, self.residue as f64));
        let modulo = |prime| {
            let minor = Minor::modulo(square.get_or_init(|| self.square()), prime, false)?;
            Ok(if minor.rank() == self.rank() { minor.residue as f64 } else { 0.0 })
        };
        let _step = Route::Remaindering.start((self.rank(), self.rank()));
        primes::quotient(divisor, bits, known, self.costs().elimination as usize, &modulo)
    }

    /// A test, given |det B|, of whether det B is positive.
    pub fn sign(&self) -> impl Fn(&BigInt) -> bool + use<> {
        let (words, residue) = (self.prime.word(), self.residue);
        move |magnitude| {
            let found = words.reduce(magnitude);
            debug_assert!(found == residue || found + residue == words.get());
            found == residue
        }
    }
}
