//! The Smith form of a characteristic matrix `xI − A`.
//!
//! A is cut into the diagonal [`blocks`] that a permutation shows. The factors of each come from the
//! [`relations`] among Krylov vectors, over Q [modulo primes](rational), and are merged into one
//! [`Chain`]. The [`transforms`] come from a Frobenius [`basis`].

mod basis;
mod blocks;

mod rational;
mod relations;
mod sparse;
mod transforms;

pub use basis::frobenius_basis;
use blocks::Square;
use edr_kernels::Side;
use edr_matrix::polynomial::Pencil;
use edr_matrix::{Matrix, Result, field};
use edr_ring::{BigRational, Field, One, Polynomial};
pub(crate) use sparse::sparse_factors;
pub(super) use transforms::smith;

use crate::engine::chain::Chain;

/// `xI − A` for a square `a`. Its Smith form is computed by a Krylov method.
///
/// ```
/// use edr_smith::edr_ring::{Fp, Polynomial};
/// use edr_smith::polynomial::characteristic_matrix;
/// use edr_smith::{Matrix, SmithExt};
///
/// let a = Matrix::from([[1, 1], [0, 1]]).map(|&n| Fp::<2>::new(n));
/// let factors = characteristic_matrix(&a)?.invariant_factors()?;
/// assert_eq!(factors[1], Polynomial::from_integers(&[1, 0, 1]));
/// # Ok::<(), edr_smith::Error>(())
/// ```
pub fn characteristic_matrix<K: Field>(a: &Matrix<K>) -> Result<Matrix<Polynomial<K>>> {
    let n = a.order()?;
    Ok(Matrix::from_fn(n, n, |i, j| {
        Polynomial::new([a[(i, j)].negated()].into_iter().chain((i == j).then(K::one)).collect())
    }))
}

/// The non-unit invariant factors of `xI − A`. This is for edr-fpmod, and is not public API.
#[inline(never)]
pub fn frobenius_factors<K: Field>(a: &Matrix<K>) -> Result<Vec<Polynomial<K>>> {
    Ok(Chain::sum(chains(a, Need::Factors)?)?.factors().collect())
}

/// The last of them. This is for edr-fpmod, and is not public API.
#[inline(never)]
pub fn minimal_polynomial<K: Field>(a: &Matrix<K>) -> Result<Polynomial<K>> {
    Ok(Chain::sum(chains(a, Need::Last)?)?.last())
}

/// Their product. This is for edr-fpmod, and is not public API.
#[inline(never)]
pub fn characteristic_polynomial<K: Field>(a: &Matrix<K>) -> Result<Polynomial<K>> {
    let mut parts: Vec<_> = chains(a, Need::Product)?.into_iter().map(Chain::last).collect();
    while parts.len() > 1 {
        parts = parts.chunks(2).map(|pair| pair.iter().cloned().product()).collect();
    }
    Ok(parts.pop().unwrap_or_else(Polynomial::one))
}

/// The invariant factors of the matrix, most of which are 1.
pub(super) fn invariant_factors<K: Field>(pencil: &Pencil<K>) -> Result<Vec<Polynomial<K>>> {
    Ok(with_units(frobenius_factors(&pencil.a)?, pencil.a.nrows()))
}

fn with_units<K: Field>(factors: Vec<Polynomial<K>>, n: usize) -> Vec<Polynomial<K>> {
    std::iter::repeat_n(Polynomial::one(), n - factors.len()).chain(factors).collect()
}

/// What is asked of a block. Over Q, less takes fewer primes to prove.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    /// Its chain.
    Factors,
    /// A chain with the same largest factor.
    Last,
    /// The product of its factors, as a chain of one.
    Product,
}

/// The chain of each diagonal block.
fn chains<K: Field>(a: &Matrix<K>, need: Need) -> Result<Vec<Chain<Polynomial<K>>>> {
    Square::new(a)?.split().into_iter().map(|(_, block)| block_chain(block, need)).collect()
}

fn block_chain<K: Field>(block: Square<&K>, need: Need) -> Result<Chain<Polynomial<K>>> {
    if block.order == 1 {
        let constant = block.entries.first().map_or_else(K::zero, |(.., c)| c.negated());
        return Ok(Chain::cyclic(Polynomial::new(vec![constant, K::one()])));
    }
    // Unit vectors have long orbits in an upper triangle, which leaves few relations, and end at once
    // in a lower one, which is all that the product needs.
    let block = block.leaning(need != Need::Product);
    (super::methods().pencil.chain)(&block, need)
}

/// The steps that Q does on integers, or modulo primes.
#[allow(clippy::type_complexity)]
#[derive(Debug)]
pub(super) struct Steps<K> {
    chain: fn(&Square<&K>, Need) -> Result<Chain<Polynomial<K>>>,
    orbits: fn(&Matrix<K>, Vec<basis::Seed<K>>, &mut Matrix<K>) -> Result<()>,
    kernel: fn(&Matrix<K>) -> Result<Matrix<K>>,
    /// The first independent rows. A round may miss some, but not every round does.
    independent_rows: fn(&Matrix<K>, usize) -> Result<Vec<usize>>,
}

impl<K: Field> Steps<K> {
    pub(super) const PLAIN: Self = Self {
        chain: |block, need| relations::chain(block.to_dense(|&x| x.clone())?, need),
        orbits: basis::orbits,
        kernel: |matrix| {
            crate::engine::field::linear::kernel(&field::System::new(Side::Left, matrix.array()))
        },
        independent_rows: |matrix, _| Ok(field::profile(matrix)?.rows),
    };
}

impl Steps<BigRational> {
    pub(super) const OVER_Q: Self = Self {
        chain: rational::chain,
        orbits: basis::rational_orbits,
        kernel: basis::rational_kernel,
        independent_rows: basis::rational_rows,
    };
}
