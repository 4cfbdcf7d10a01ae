//! The determinant `a + b·w` over `Z[w]`, by Chinese remaindering up to Hadamard's bound. Modulo a prime at
//! which the discriminant is a square, w has two images, and the two determinants give a and b.

use edr_kernels::{Route, parameters};
use edr_ring::multimodular::{Crt, Image, PRIME_BITS, modulo, prime};
use edr_ring::{IntegralDomain, One, QuadraticInteger};

use crate::route::dense_determinant;
use crate::{BigInt, Matrix, Result, bareiss, progress};

/// The images `(trace ± √D)/2` of w. The root is a power modulo a prime that is 3 modulo 4, and
/// one that is 5 modulo 8 has Atkin's formula.
fn roots(discriminant: i64) -> Option<[Image; 2]> {
    let (p, d, two) = (Image::characteristic(), Image::from(discriminant), Image::new(2));
    let root = match p % 4 {
        3 => d.power(p / 4 + 1),
        _ => {
            let v = (two * d).power(p / 8);
            d * v * (two * d * v * v - Image::one())
        }
    };
    (root * root == d).then(|| [root, -root].map(|r| (Image::from(discriminant & 1) + r) / two))
}

#[inline(never)]
pub(crate) fn determinant<const D: i64>(
    matrix: &Matrix<QuadraticInteger<D>>,
) -> Result<QuadraticInteger<D>> {
    let n = matrix.order()? as u64;
    if matrix.nrows() <= parameters().quadratic_side
        || matrix.entries().iter().any(|z| z.weight() > parameters().quadratic_bits * n * n)
    {
        return bareiss::determinant(matrix);
    }
    let _step = Route::Primes.start(matrix.shape());
    let norms = matrix.map(QuadraticInteger::field_norm);
    let squares = [norms.transpose(), norms]
        .map(|side| side.rows().map(|line| line.iter().sum::<BigInt>().bits()).sum::<u64>());
    // Neither coordinate is over twice the absolute value.
    let count = (squares[0].min(squares[1]) / 2 + 4).div_ceil(PRIME_BITS) as usize;
    let (mut primes, mut images) = (Vec::new(), Vec::new());
    for p in (0..).map(prime) {
        progress::report("primes", primes.len(), count)?;
        let Some([u, v]) = modulo(p, || roots(QuadraticInteger::<D>::ring().discriminant())) else {
            continue;
        };
        images.push(modulo(p, || -> Result<_> {
            let parts = matrix.map(|z| <[_; 2]>::from(z.coordinates()).map(Image::from));
            let at = |w: Image| dense_determinant(&parts.map(|&[a, b]| a + b * w));
            let (at_u, at_v) = (at(u)?, at(v)?);
            let b = (at_u - at_v) / (u - v);
            Ok(vec![(at_u - b * u).value(), b.value()])
        })?);
        primes.push(p.word());
        if primes.len() == count {
            break;
        }
    }
    let crt = Crt::new(primes);
    Ok(QuadraticInteger::new(crt.integer(&images, 0), crt.integer(&images, 1)))
}
