//! The Hermite form over `Q[x]`, from those modulo primes with the product N.
//!
//! Let H be its r nonzero rows. `M = V·H`, and `U·M = H` padded with zero rows, hold modulo N, and
//! so exactly once N is large enough. It remains that the rows of H are combinations of those of M,
//! which is so if the r-minors of V are coprime. Take a prime that divides no denominator, and
//! keeps the degree of an r-minor of M in the pivot columns; there is one once their product
//! passes Hadamard's bound. That minor is one of V times the monic pivots, so the prime keeps the
//! degree of a minor of V, and of the gcd of them all. Modulo the prime that gcd is 1.
//!
//! The last rows of U span the kernel, as in [`super::left_kernel`], so U is invertible.

use std::ops::ControlFlow;

use edr_matrix::polynomial::PolyMatrix;
use edr_matrix::polynomial::rational::{
    Bounds, Cleared, Qx, in_lowest_terms, lift_together, more_than, shaped,
};
use edr_ring::multimodular::{Crt, Image, Scaled};
use edr_ring::{GcdDomain, IntegralDomain};

use crate::engine::polynomial::hermite as plain;
use crate::{BigInt, Matrix, Result};

pub(crate) fn hermite(
    matrix: &Matrix<Qx>,
    transform: bool,
) -> Result<(Matrix<Qx>, Option<Matrix<Qx>>)> {
    let ((m, n), cleared) = (matrix.shape(), Cleared::new(matrix));
    let bounds = Bounds::new(&cleared);
    let height = Scaled::new(matrix.entries().iter().flat_map(Qx::coefficients)).height();
    let compute = |image: &PolyMatrix<Image>| {
        let (h, u) = plain::hermite(image, transform)?;
        let v = plain::coordinates(&h, image).expect("they have the same rows");
        Ok(Some(shaped([Some(h), Some(v), u])))
    };
    let prove = |shape: &[Vec<usize>; 3], crt: &Crt, images: &[Vec<u64>]| {
        let Some(lifted) = lift_together(shape, crt, images) else { return more_than(crt) };
        let [h, v, u] = [0, 1, 2].map(|k| lifted[k].0.height());
        let products = height + h + v.max(u) + u64::from((images[0].len() + 1).ilog2()) + 4;
        let denominators = lifted.iter().fold(BigInt::from(1), |d, x| d.times(&x.0.denominator));
        let rank = shape[1].len() / m.max(1);
        match products.max(bounds.minor(rank).0 + denominators.gcd(crt.modulus()).bits() + 2) {
            needed if crt.modulus().bits() < needed => ControlFlow::Continue(needed),
            _ => ControlFlow::Break(lifted),
        }
    };
    let lifted = cleared.lift(2 * height + 64, compute, prove)?;
    let entries =
        |k: usize, width| Matrix::from_vec(m, width, in_lowest_terms(&lifted[k].0, &lifted[k].1)?);
    Ok((entries(0, n)?, transform.then(|| entries(2, m)).transpose()?))
}
