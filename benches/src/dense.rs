//! Families of matrices.

use std::ops::RangeInclusive;

use edr_smith::edr_ring::{BigRational, IntegralDomain, Polynomial};
use edr_smith::{BigInt, Matrix, SparseMatrix};
use fastrand::Rng;

/// Entries uniform in `range`.
pub fn uniform(m: usize, n: usize, range: RangeInclusive<i64>, rng: &mut Rng) -> Matrix<i64> {
    Matrix::from_fn(m, n, |_, _| rng.i64(range.clone()))
}

/// Entries uniform among the signed integers of so many bits.
pub fn random(m: usize, n: usize, bits: usize, rng: &mut Rng) -> Matrix<BigInt> {
    let mut bytes = vec![0; bits.div_ceil(8)];
    Matrix::from_fn(m, n, |_, _| {
        rng.fill(&mut bytes);
        BigInt::from_signed_bytes_le(&bytes) >> (8 * bytes.len() - bits)
    })
}

/// The product of two random factors with 3-bit entries and this inner size.
pub fn low_rank(m: usize, n: usize, rank: usize, rng: &mut Rng) -> Matrix<BigInt> {
    random(m, rank, 3, rng) * random(rank, n, 3, rng)
}

/// The entries iʲ modulo n. For a prime n, about half of the invariant factors are not 1.
pub fn jaeger(n: usize) -> Matrix<BigInt> {
    Matrix::from_fn(n, n, |i, j| BigInt::from(i).modpow(&j.into(), &n.into()))
}

/// The Laplacian of the graph of the cube of this dimension.
pub fn hypercube(dimension: usize) -> SparseMatrix<BigInt> {
    let n = 1 << dimension;
    let edges = (0..n).flat_map(|v| (0..dimension).map(move |axis| (v, v ^ (1 << axis))));
    let entries = edges.flat_map(|(v, w)| [(v, v, 1.into()), (v, w, (-1).into())]);
    SparseMatrix::from_triplets(n, n, entries).expect("the vertices are in range")
}

/// Entries of this degree with coefficients from −9 to 9.
pub fn polynomial(
    m: usize,
    n: usize,
    degree: usize,
    rng: &mut Rng,
) -> Matrix<Polynomial<BigRational>> {
    Matrix::from_fn(m, n, |_, _| {
        Polynomial::new(
            (0..=degree).map(|_| IntegralDomain::from_integer(rng.i64(-9..=9))).collect(),
        )
    })
}

/// `xI − A`, for a random A with 4-bit entries.
pub fn characteristic(n: usize, rng: &mut Rng) -> Matrix<Polynomial<BigRational>> {
    let a = random(n, n, 4, rng).map(|x| BigRational::from(x.clone()));
    edr_smith::polynomial::characteristic_matrix(&a).expect("A is square")
}
