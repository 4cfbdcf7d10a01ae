//! Invariant factors over `Q[x]`, from those modulo primes with the product N.
//!
//! Let the candidates be congruent to the factors modulo every prime, r their number, and cₖ the
//! product of the first k. Once N passes the bounds:
//!
//! - every minor of order r + 1 is 0 modulo N, so it is 0;
//! - the remainder of every k-minor by cₖ is 0 modulo N, so cₖ divides the gcd dₖ of those minors;
//! - some prime keeps the degree of a nonzero k-minor, hence of dₖ, and modulo that prime dₖ
//!   divides cₖ. So cₖ = dₖ.
//!
//! The bound on a remainder grows with the degree of the minor. Where it asks for more primes than
//! all the k-minors would take, they are computed and divided by cₖ instead.

use std::ops::ControlFlow;

use edr_matrix::polynomial::rational::{Bounds, Cleared, Qx, lengths, more_than, residues};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::multimodular::{Crt, PRIME_BITS, Scaled};
use edr_ring::{DvdRing, GcdDomain, One};

use crate::{ElementaryDivisorRing, Transforms};

pub(crate) fn invariant_factors(matrix: &Matrix<Qx>) -> Result<Vec<Qx>> {
    let cleared = Cleared::new(matrix);
    let (bounds, order) = (Bounds::new(&cleared), matrix.nrows().min(matrix.ncols()));
    let compute = |image: &_| {
        let factors = edr_ring::Polynomial::smith_form(image, Transforms::NONE)?.invariant_factors;
        Ok(Some((lengths(&factors), residues(&factors).collect())))
    };
    // One prime shows the rank, which may be far below the order, and with it the bounds.
    cleared.lift(1, compute, |lengths, crt, images| {
        let (least, _) = bounds.minor(lengths.len() + usize::from(lengths.len() < order));
        if crt.modulus().bits() < least + 2 {
            return ControlFlow::Continue(least + 2);
        }
        let Some((factors, lost)) = candidates(lengths, crt, images) else { return more_than(crt) };
        let (mut needed, mut product, mut direct) = (least, Qx::one(), Vec::new());
        for (k, factor) in (1..).zip(&factors).filter(|(_, factor)| !factor.is_unit()) {
            product *= factor;
            let bits = bounds.remainder(k, &Scaled::new(product.coefficients()));
            let minors = binomial(matrix.nrows(), k) * binomial(matrix.ncols(), k);
            let missing = bits.saturating_sub(crt.modulus().bits());
            if minors * ((bounds.minor(k).0 + PRIME_BITS) as f64) < missing as f64 {
                direct.push((k, product.clone()));
            } else {
                needed = needed.max(bits);
            }
        }
        if crt.modulus().bits() < needed + lost + 2 {
            return ControlFlow::Continue(needed + lost + 2);
        }
        for (k, product) in direct {
            for minor in matrix.minors(k) {
                match minor {
                    Ok(minor) if product.divides(&minor.value) => {}
                    Ok(_) => return more_than(crt),
                    Err(error) => return ControlFlow::Break(Err(error)),
                }
            }
        }
        ControlFlow::Break(Ok(factors))
    })?
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n - i) as f64 / (k - i) as f64).product()
}

/// The lifted factors, and the bits of the primes that divide their denominators and so say
/// nothing about them.
fn candidates(lengths: &[usize], crt: &Crt, images: &[Vec<u64>]) -> Option<(Vec<Qx>, u64)> {
    let (mut factors, mut start, mut silent) = (Vec::new(), 0, BigInt::one());
    for length in lengths {
        let factor = crt.fractions(images, start..start + length)?;
        silent = silent.lcm(&factor.denominator.gcd(crt.modulus()));
        factors.push(Qx::new(factor.to_fractions()));
        start += length;
    }
    Some((factors, silent.bits()))
}
