//! Sparse elimination modulo primes, against the dense engines.

use edr_kernels::lu::Minor;
use edr_kernels::rows::Rows;
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, SparseMatrix};
use edr_ring::{Fp, GcdDomain, IntegralDomain, One};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::engine::sparse::{finite, rational};

/// A few entries a row, often a diagonal, and sometimes a full row and column.
fn matrices() -> impl Strategy<Value = SparseMatrix<BigInt>> {
    any::<u64>().prop_map(|seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let m = if rng.u8(..8) == 0 { rng.usize(120..150) } else { rng.usize(1..60) };
        let n = if rng.bool() { m } else { (m + rng.usize(..9)).saturating_sub(4).max(1) };
        let (shift, sign) =
            ([0, 0, 0, 30, 150][rng.usize(..5)] * usize::from(m < 60), rng.i8(..2).max(0));
        let mut places: Vec<_> =
            (0..rng.usize(..3 * m)).map(|_| (rng.usize(..m), rng.usize(..n))).collect();
        places.extend((0..m.min(n) * rng.usize(..3).min(1)).map(|i| (i, i)));
        places.extend((0..n * usize::from(m > 100)).flat_map(|j| [(m / 2, j), (j % m, 0)]));
        let entry =
            |(i, j)| (i, j, (BigInt::from(rng.i8(-3 * sign..3)) << rng.usize(..=shift)) + 1);
        SparseMatrix::from_triplets(m, n, places.into_iter().map(entry)).unwrap()
    })
}

/// Rows in the row space, then one that need not be.
fn targets<R: IntegralDomain>(matrix: &SparseMatrix<R>) -> [SparseMatrix<R>; 2] {
    let (m, n) = matrix.shape();
    let rows = |count, width| {
        let entry = |i: usize, j: usize| R::from_integer(((i * 7 + j * j) % 5 * (i % 3)) as i64);
        SparseMatrix::from_dense(&Matrix::from_fn(count, width, entry)).unwrap()
    };
    [rows(6, m).try_mul(matrix).unwrap(), rows(2, n)]
}

fn over_a_field<const P: u64>(matrix: &SparseMatrix<BigInt>) {
    let matrix = matrix.map(|x| Fp::<P>::from(x));
    let dense = matrix.to_dense();
    let rank = |dense: &Matrix<Fp<P>>| edr_matrix::field::profile(dense).unwrap().rows.len();
    let r = rank(&dense);
    assert_eq!(finite::rank(matrix.to_rows(Clone::clone)), Ok(r));
    if dense.is_square() {
        let sparse = edr_matrix::rings::Engine::of().sparse_determinant.unwrap();
        assert_eq!(sparse(&matrix), edr_matrix::route::dense_determinant(&dense));
    }
    let kernel = finite::kernel(&matrix).unwrap();
    assert!(kernel.try_mul(&matrix).unwrap().is_zero());
    assert_eq!((kernel.nrows(), rank(&kernel.to_dense())), (dense.nrows() - r, dense.nrows() - r));
    for targets in targets(&matrix) {
        let image = finite::solve(&matrix, &targets).unwrap().map(|x| x.try_mul(&matrix).unwrap());
        let solvable = rank(&dense.vstack(&targets.to_dense()).unwrap()) == r;
        assert_eq!(image, solvable.then_some(targets));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(3), ..ProptestConfig::default() })]

    #[test]
    fn prime_fields_agree_with_dense(matrix in matrices()) {
        over_a_field::<2>(&matrix);
        over_a_field::<{ (1 << 63) - 25 }>(&matrix);
    }

    #[test]
    fn rational_solutions_are_exact(matrix in matrices()) {
        let dense = matrix.to_dense();
        let rank = |dense: &Matrix<BigInt>| MaximalMinor::new(dense).unwrap().rank();
        let (r, kernel) = (rank(&dense), rational::kernel_by_lifting(&matrix).unwrap());
        prop_assert!(kernel.try_mul(&matrix).unwrap().is_zero());
        prop_assert_eq!((kernel.nrows(), rank(&kernel.to_dense())), (dense.nrows() - r, dense.nrows() - r));
        for targets in targets(&matrix) {
            let solution = rational::solve_by_lifting(&matrix, &targets).unwrap();
            prop_assert_eq!(solution.is_some(), rank(&dense.vstack(&targets.to_dense()).unwrap()) == r);
            if let Some((x, d)) = solution {
                prop_assert_eq!(x.try_mul(&matrix).unwrap(), targets.map(|t| t * &d));
                prop_assert!(BigInt::gcd_of(x.triplets().map(|entry| entry.2).chain([&d])).is_one());
            }
        }
    }

    #[test]
    fn determinants_agree_with_dense(matrix in matrices(), symmetric in any::<bool>()) {
        // With each entry an edge, a Laplacian.
        let n = matrix.nrows().max(matrix.ncols());
        let edge = |(i, j, x): (usize, usize, &BigInt)| [(i, i, x * x), (j, j, x * x), (i, j, -x * x), (j, i, -x * x)];
        let laplacian = SparseMatrix::from_triplets(n, n, matrix.triplets().flat_map(edge)).unwrap();
        let matrix = if symmetric { laplacian } else { matrix };
        let rows = matrix.to_rows(BigInt::clone);
        let minor = Minor::new(&rows, 0).unwrap();
        let [i, j] = [(Side::Left, matrix.nrows()), (Side::Right, matrix.ncols())].map(|(side, count)| {
            (0..count).filter(|&k| !minor.others(side).contains(&(k as u32))).collect::<Vec<_>>()
        });
        let b = Matrix::from_fn(i.len(), j.len(), |k, l| matrix.get(i[k], j[l]).cloned().unwrap_or_default());
        let determinant = edr_matrix::route::dense_determinant(&b).unwrap();
        prop_assert!(minor.determinant_bits().unwrap() >= (determinant.bits() - 1) as f64);
        prop_assert_eq!(minor.quotient(&BigInt::one()).unwrap(), Some(determinant));
    }
}

#[test]
fn an_unlucky_prime_is_found_out() {
    // Among the primes that divide the second pivot is the first that elimination tries.
    let is_unlucky = |p: &u64| {
        let rows = Rows::gather((1, 1), [(0, 0, BigInt::from(*p))].into_iter());
        edr_ring::is_prime(*p) && Minor::new(&rows, 0).unwrap().rank() == 0
    };
    let drawn = u64::from(fastrand::Rng::with_seed(0).u32(1 << 22..1 << 23));
    let p = BigInt::from((drawn - 1000..drawn).find(is_unlucky).unwrap());
    let entries = [(0, 0, 1.into()), (0, 1, 1.into()), (1, 0, 1.into()), (1, 1, &p + 1)];
    let matrix = SparseMatrix::from_triplets(2, 2, entries).unwrap();
    assert_eq!(rational::kernel_by_lifting(&matrix).unwrap().nrows(), 0);
    let target = SparseMatrix::from_triplets(1, 2, [(0, 1, BigInt::one())]).unwrap();
    assert_eq!(rational::solve_by_lifting(&matrix, &target).unwrap().unwrap().1, p);
}
